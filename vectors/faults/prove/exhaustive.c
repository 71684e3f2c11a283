/* A rotation that undoes the one before gives its value back, up to rounding. Whether that passes a limit
 * hangs on single roundings, which no linear bound can tell, so every pair of values near the limit is tried.
 */
#include "exhaustive.h"
#include "vectors/faults/library/inject.h"

enum { MAX_REGISTER_BITS = 20, MAX_TRIALS = 1 << 23, MAX_HITS = 2048 };

typedef struct twins {
    const fasst_circuit *circuit;
    const fasst_question *question;
    const fasst_unit *first, *second;
    int main, direction; /* the first's input that comes back, and the way that drives it to the limit */
    double noise;
} twins;

/* Both paths from the main input have one sign, so without rounding the value rises with it, clamps or not.
 */
static bool find_twins(twins *at) {
    const fasst_unit *second = at->second;
    const double *row = second->map.matrix[at->question->wire.lane];
    at->noise = second->map.noise[at->question->wire.lane] + FASST_PROOF_MARGIN;
    for (int lane = 0; lane < 2; lane++)
        at->noise += fabs(row[lane]) * at->first->map.noise[second->writer[lane].lane];
    for (at->main = 0; at->main < 2; at->main++) {
        const double through_x = row[0] * at->first->map.matrix[second->writer[0].lane][at->main];
        const double through_y = row[1] * at->first->map.matrix[second->writer[1].lane][at->main];
        at->direction = (through_x + through_y < 0 ? -1 : 1) * fasst_side_sign(at->question->side);
        if (through_x * through_y >= 0 && fabs(fabs(through_x + through_y) - 1) < 0.002)
            return true;
    }
    return false;
}

static fasst_pair second_result(const twins *at, const int64_t in[2]) {
    const fasst_unit *second = at->second;
    const fasst_outcome between = fasst_run_unit(at->circuit->settings, at->first, in);
    const fasst_pair pair = {between.pair[second->writer[0].lane], between.pair[second->writer[1].lane]};
    return fasst_rotate_unfitted(at->circuit->settings, pair, &second->step->by);
}

static int64_t value_of(const twins *at, const int64_t in[2]) {
    const fasst_pair out = second_result(at, in);
    return fasst_side_sign(at->question->side) * (at->question->wire.lane == 0 ? out.x : out.y);
}

/* Nothing else overflows, for as long as the two registers stay together. */
static bool is_alone(const twins *at, const int64_t in[2]) {
    const fasst_circuit *circuit = at->circuit;
    const fasst_pair result = second_result(at, in);
    if (!fasst_fits(at->question->wire.lane == 0 ? result.y : result.x, at->second->bits))
        return false;
    fasst_outcome out = fasst_run_unit(circuit->settings, at->first, in);
    for (const fasst_unit *unit = at->first; !out.flag || unit == at->second;) {
        if (unit->reader[0].unit != unit->reader[1].unit)
            return true;
        unit = &circuit->units[unit->reader[0].unit];
        out = fasst_run_unit(circuit->settings, unit,
                             (int64_t[2]){out.pair[unit->writer[0].lane], out.pair[unit->writer[1].lane]});
    }
    return false;
}

static bool try_all(const twins *at, fasst_budget *budget, const fasst_seeker *seeker) {
    const fasst_question *question = at->question;
    const fasst_range main = at->first->input[at->main], other = at->first->input[!at->main];
    const int64_t main_step = at->direction * at->first->stride[at->main],
                  other_step = at->first->stride[!at->main];
    const bool must_be_alone = question->demand == FASST_ALONE && question->shared_lanes == 0;
    int trials = 0, hits = 0;
    int64_t in[2];
    /* Small values first: they are the easiest to get from the ports. */
    for (int64_t count = 0; count * other_step <= 2 * (other.high - other.low); count++) {
        in[!at->main] = (count % 2 ? -(count + 1) / 2 : count / 2) * other_step;
        if (in[!at->main] < other.low || in[!at->main] > other.high)
            continue;
        in[at->main] = (at->direction > 0 ? main.high : main.low) / main_step * main_step;
        for (;; in[at->main] -= main_step) {
            budget->spent += fasst_steps_of_units(at->circuit, 2);
            if (!fasst_budget_allows(budget))
                return false;
            const int64_t value = value_of(at, in);
            if ((double)value + 2 * at->noise < (double)question->from)
                break;
            const bool is_hit =
                value >= question->from && value <= question->to && (!must_be_alone || is_alone(at, in));
            if (++trials > MAX_TRIALS ||
                (is_hit && (++hits > MAX_HITS || !seeker ||
                            seeker->follow(seeker->user, &(fasst_lead){.question = question, .pair = in}))))
                return false;
        }
    }
    return hits == 0;
}

bool fasst_rules_out_exhaustively(const fasst_circuit *circuit, fasst_budget *budget,
                                  const fasst_question *question, const fasst_seeker *seeker) {
    const fasst_unit *second = &circuit->units[question->wire.unit];
    const int first = second->writer[0].unit;
    if (!second->step || first < 0 || second->writer[1].unit != first ||
        question->stage_count < second->stage_count || second->bits > MAX_REGISTER_BITS ||
        circuit->settings->overflow != FASST_SATURATE)
        return false;
    twins at = {circuit, question, &circuit->units[first], second, 0, 0, 0};
    /* Further inside, the value has room on both sides, and the linear programs find it. */
    return find_twins(&at) &&
           (double)fasst_range_extent(at.first->input[at.main], at.direction < 0) <
               (double)question->from + MAX_HITS &&
           try_all(&at, budget, seeker);
}
