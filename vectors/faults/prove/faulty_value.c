#include "faulty_value.h"

typedef struct tracker {
    const fasst_circuit *circuit;
    const fasst_question *question;
    fasst_assumption (*assumed)[2];
} tracker;

/* How far the faulty value of a wire that shares the fault can be from its value. */
static double slack_of(const tracker *at, fasst_wire wire) {
    const fasst_range range = at->circuit->units[wire.unit].unfitted[wire.lane];
    const double extent =
        fmax((double)range.high, -(double)range.low) + at->assumed[wire.unit][wire.lane].drift;
    return fasst_shares_fault(at->question, wire) ? fmax(extent + 2 - (double)at->question->faulty_from, 0)
                                                  : 0;
}

/* With a cosine of exactly 1, the other output adds a rounded product of the faulty value alone, and the few
 * values next to a limit may all give the same. */
static bool ignores_faulty_value(const tracker *at, const fasst_unit *unit, int output, int input) {
    const fasst_question *question = at->question;
    const fasst_lane *lane = &unit->stages[0].lane[output];
    const int64_t one = fasst_power_of_two(lane->shift), far = fasst_power_of_two(40);
    const int64_t others[] = {far, far + 1, -far, -far - 1};
    if (unit->writer[input].unit != question->wire.unit || unit->writer[input].lane != question->wire.lane ||
        !unit->step || unit->stage_count > 1 || lane->weight[!input] % one != 0 ||
        lane->weight[!input] == 0 || question->faulty_to - question->faulty_from > 2)
        return false;
    const int64_t weight = fasst_side_sign(question->side) * lane->weight[input];
    const int rounding = at->circuit->settings->rounding;
    for (int i = 0; i < 4; i++)
        if (fasst_round_shift(others[i] * one + weight * question->faulty_from, lane->shift, rounding) !=
            fasst_round_shift(others[i] * one + weight * question->faulty_to, lane->shift, rounding))
            return false;
    return true;
}

typedef struct influence {
    double drift, effect;
    bool is_reached;
} influence;

/* Sets each later wire's drift and slack. `of_register` ends with what the faulty value does to each output.
 */
static void follow(const tracker *at, influence *of_register) {
    const fasst_question *question = at->question;
    for (int i = question->wire.unit; i < at->circuit->unit_count; i++) {
        const fasst_unit *unit = &at->circuit->units[i];
        const influence in[2] = {of_register[unit->registers[0]], of_register[unit->registers[1]]};
        for (int to = 0; to < fasst_lane_count(unit); to++) {
            influence out = {0, 0, false};
            for (int from = 0; from < fasst_lane_count(unit); from++) {
                const double weight = unit->map.matrix[to][from];
                if (in[from].drift > 0 && fasst_unit_reads(unit, to, from))
                    out = (influence){out.drift + fabs(weight) * in[from].drift + 2 * unit->map.noise[to],
                                      out.effect + weight * in[from].effect,
                                      out.is_reached ||
                                          (in[from].is_reached && !ignores_faulty_value(at, unit, to, from))};
            }
            at->assumed[i][to].drift = out.drift;
            out.drift += at->assumed[i][to].slack = slack_of(at, (fasst_wire){i, to});
            if (i == question->wire.unit && to == question->wire.lane)
                out = (influence){(double)(question->faulty_to - question->faulty_from), 1, true};
            of_register[unit->registers[to]] = out;
            at->assumed[i][to].is_reached = out.is_reached;
        }
    }
}

int fasst_follow_faulty_value(const fasst_circuit *circuit, const fasst_question *question,
                              fasst_assumption (*assumed)[2], int *outputs) {
    const tracker *at = &(tracker){circuit, question, assumed};
    const fasst_unit *units = at->circuit->units;
    influence on[FASST_MAX_SIZE] = {{0, 0, false}};
    int count = 0;
    follow(at, on);
    for (int i = at->circuit->step_count; i < circuit->step_count + circuit->outputs; i++) {
        const influence *own = &on[units[i].registers[0]];
        if (!own->is_reached)
            continue;
        int place = count++;
        for (; place > 0 && fabs(on[units[outputs[place - 1]].registers[0]].effect) < fabs(own->effect);
             place--)
            outputs[place] = outputs[place - 1];
        outputs[place] = i;
    }
    return count;
}
