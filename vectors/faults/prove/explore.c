/* With each fit decided, as passing or as overflowing, a question is a linear program. The cheap guess is
 * that all pass. Failing that, branch and bound decides the fits one by one. */
#include "explore.h"

#include "faulty_value.h"
#include "simplex.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NODES = 600, MAX_DECISIONS = 48, MAX_LEADS = 6, ROWS_AT_ONCE = 6, NO_OUTPUT = -1 };

/* The share of the margin that a row takes if it has no room for more. */
#define STIFF (1.0 / 1024)

typedef struct wire_state {
    double value; /* at the present point */
    bool has_row[2];
} wire_state;

typedef struct bounded_wire {
    fasst_wire wire;
    const fasst_linear_map *map;
} bounded_wire;

struct fasst_explorer {
    const fasst_circuit *circuit;
    fasst_budget *budget;
    fasst_assumption (*assumed)[2];
    wire_state (*wires)[2];
    bool *cone;
    fasst_question question;
    fasst_linear_map map;
    fasst_form goal;
    const fasst_seeker *seeker;
    int output; /* the store that must not clamp */
    int nodes_left, leads_left;
    bool is_open, is_over; /* some case could not be ruled out; nothing more is wanted */
    int decision_count;
    fasst_wire decisions[MAX_DECISIONS];
    fasst_random random;
    double point[FASST_MAX_COLUMNS];
    bounded_wire sources[FASST_MAX_ROWS]; /* of the program's rows */
    fasst_simplex program;
};

fasst_explorer *fasst_explorer_create(const fasst_circuit *circuit, fasst_budget *budget) {
    fasst_explorer *explorer = malloc(sizeof *explorer);
    if (!explorer)
        return NULL;
    const size_t count = (size_t)circuit->unit_count;
    explorer->circuit = circuit;
    explorer->budget = budget;
    explorer->assumed = calloc(count, sizeof *explorer->assumed);
    explorer->wires = calloc(count, sizeof *explorer->wires);
    explorer->cone = calloc(count, sizeof *explorer->cone);
    if (explorer->assumed && explorer->wires && explorer->cone)
        return explorer;
    fasst_explorer_free(explorer);
    return NULL;
}

void fasst_explorer_free(fasst_explorer *explorer) {
    if (!explorer)
        return;
    free(explorer->assumed);
    free(explorer->wires);
    free(explorer->cone);
    free(explorer);
}

static double limit_at(const fasst_explorer *at, fasst_wire wire, int side) {
    return (double)fasst_limit_of(at->circuit->units[wire.unit].bits, side);
}

static bool may_overflow(const fasst_explorer *at, fasst_wire wire, int side) {
    const fasst_range range = at->circuit->units[wire.unit].unfitted[wire.lane];
    return !at->circuit->units[wire.unit].is_discarded &&
           (double)fasst_range_extent(range, side) + at->assumed[wire.unit][wire.lane].drift >
               limit_at(at, wire, side);
}

/* sign * value <= bound */
static void add_row(fasst_explorer *at, bounded_wire source, const fasst_form *form, int sign, double bound,
                    double give) {
    double weights[FASST_MAX_COLUMNS];
    for (int i = 0; i <= at->circuit->size; i++)
        weights[i] = sign * form->weights[i];
    if (at->program.rows < FASST_MAX_ROWS)
        at->sources[at->program.rows] = source;
    fasst_simplex_add(&at->program, weights, give,
                      bound - sign * form->offset + form->noise + FASST_PROOF_MARGIN);
}

/* Holds a wire to what its fit is assumed to do, on a set of sides. */
static void add_fit_rows(fasst_explorer *at, fasst_wire wire, unsigned sides) {
    const fasst_unit *unit = &at->circuit->units[wire.unit];
    const bounded_wire source = {wire, &unit->map};
    const int past = (int)at->assumed[wire.unit][wire.lane].fit - FASST_FIT_OVERFLOWS;
    /* Without guard bits, a word at its limit leaves its register no room. */
    const bool is_stored = !at->circuit->units[at->question.wire.unit].step &&
                           at->circuit->settings->guard_bits == 0 && unit->step &&
                           unit->reader[wire.lane].unit == at->question.wire.unit;
    const double give = is_stored ? STIFF : unit->step ? 1 : unit->map.matrix[0][0];
    fasst_form form;
    fasst_form_of(at->circuit, at->assumed, 0, wire, &unit->map, &form);
    for (int side = 0; side < 2; side++) {
        const int sign = side == past ? -1 : 1;
        if (past >= 0 ? side == past : (sides >> side) & 1 && may_overflow(at, wire, side))
            add_row(at, source, &form, sign * fasst_side_sign(side), sign * limit_at(at, wire, side), give);
    }
}

/* A difference that can reach the output only through one wire is lost if that wire clamps in both runs. */
static void add_gate_rows(fasst_explorer *at) {
    const fasst_unit *units = at->circuit->units;
    for (fasst_wire wire = units[at->output].writer[0]; wire.unit > at->question.wire.unit;) {
        const fasst_unit *unit = &units[wire.unit];
        fasst_form form;
        bool is_reached[2];
        fasst_form_of(at->circuit, at->assumed, 0, wire, &unit->map, &form);
        for (int i = 0; i < 2; i++) {
            if (may_overflow(at, wire, i))
                add_row(at, (bounded_wire){wire, &unit->map}, &form, fasst_side_sign(i),
                        limit_at(at, wire, i) + at->assumed[wire.unit][wire.lane].drift, 1);
            is_reached[i] = unit->writer[i].unit >= 0 &&
                            at->assumed[unit->writer[i].unit][unit->writer[i].lane].is_reached;
        }
        if (is_reached[0] == is_reached[1])
            break;
        wire = unit->writer[is_reached[1]];
    }
}

static void start_program(fasst_explorer *at) {
    const fasst_question *question = &at->question;
    const fasst_range word = fasst_word_range(at->circuit->settings);
    const int size = at->circuit->size, sign = fasst_side_sign(question->side);
    const bounded_wire source = {question->wire, &at->map};
    memset(at->wires, 0, (size_t)at->circuit->unit_count * sizeof *at->wires);
    for (int i = 0; i < size; i++) {
        at->program.low[i] = (double)word.low;
        at->program.high[i] = (double)word.high;
    }
    at->program.low[size] = (double)(sign > 0 ? question->faulty_from : -question->faulty_to);
    at->program.high[size] = (double)(sign > 0 ? question->faulty_to : -question->faulty_from);
    fasst_simplex_start(&at->program, size + 1,
                        ldexp((double)word.high, at->circuit->settings->frac_bits - 3), &at->random);
    fasst_form_of(at->circuit, at->assumed, 0, question->wire, &at->map, &at->goal);
    const bool is_exact = question->from == question->to;
    const double give = at->circuit->units[question->wire.unit].step ? 1 : at->map.matrix[0][0];
    add_row(at, source, &at->goal, -sign, -(double)question->from, is_exact ? STIFF : give);
    if (is_exact)
        add_row(at, source, &at->goal, sign, (double)question->to, STIFF);
    if (at->output == NO_OUTPUT)
        return;
    at->goal.weights[size] = -1;
    add_row(at, source, &at->goal, -sign, 1, STIFF);
    add_fit_rows(at, (fasst_wire){at->output, 0}, 3);
    if (question->shared_lanes == 0)
        add_gate_rows(at);
}

/* Every fit but the question's own. */
static void assume_all(fasst_explorer *at, fasst_fit_case fit) {
    const fasst_question *question = &at->question;
    for (int i = 0; i < at->circuit->unit_count; i++)
        at->assumed[i][0].fit = at->assumed[i][1].fit = fit;
    fasst_assumption *own = &at->assumed[question->wire.unit][question->wire.lane];
    if (question->demand == FASST_SHOWS)
        own->fit = FASST_FIT_REPLACED;
    else if (question->demand == FASST_ALONE &&
             (double)question->from > limit_at(at, question->wire, question->side))
        own->fit = (fasst_fit_case)(FASST_FIT_OVERFLOWS + question->side);
}

static void offer(fasst_explorer *at, double margin) {
    const fasst_lead lead = {&at->question, at->point, at->goal.weights, margin, NULL};
    at->is_open = true;
    at->is_over = !at->seeker || at->seeker->follow(at->seeker->user, &lead);
    at->leads_left--;
}

/* Fills each wire's value at the point, without rounding and with the other fits passing. */
static void evaluate(fasst_explorer *at) {
    const fasst_circuit *circuit = at->circuit;
    double registers[FASST_MAX_SIZE];
    for (int i = 0; i < circuit->size; i++)
        registers[circuit->pass->load[i]] = at->point[i] * (1 << circuit->settings->frac_bits);
    for (int i = 0; i < circuit->unit_count; i++) {
        const fasst_unit *unit = &circuit->units[i];
        const double x = registers[unit->registers[0]], y = registers[unit->registers[1]];
        for (int lane = 0; lane < fasst_lane_count(unit); lane++) {
            double value = at->wires[i][lane].value =
                unit->map.matrix[lane][0] * x + unit->map.matrix[lane][1] * y;
            const fasst_fit_case fit = at->assumed[i][lane].fit;
            const double limit = copysign((double)fasst_power_of_two(unit->bits - 1), value);
            if (fit == FASST_FIT_REPLACED)
                value = at->point[circuit->size];
            else if (fit >= FASST_FIT_OVERFLOWS || (fit == FASST_FIT_UNKNOWN && value / limit > 1))
                value = circuit->settings->overflow == FASST_WRAP ? value - 2 * limit : limit;
            registers[unit->registers[lane]] = value;
        }
    }
}

/* The wire in the cone that is furthest past its limit, or nearest to it, in LSBs of a register. */
static double tightest_wire(const fasst_explorer *at, fasst_wire *tightest) {
    const fasst_question *question = &at->question;
    double least = INFINITY;
    for (int i = 0; i < at->circuit->unit_count; i++) {
        const fasst_unit *unit = &at->circuit->units[i];
        for (int lane = 0; lane < fasst_lane_count(unit) && at->cone[i]; lane++) {
            const wire_state *state = &at->wires[i][lane];
            const int side = state->value < 0;
            const double room = (limit_at(at, (fasst_wire){i, lane}, side) - fabs(state->value)) *
                                (unit->step ? 1 : 1 << at->circuit->settings->frac_bits);
            const bool is_own = i == question->wire.unit &&
                                (lane == question->wire.lane || question->demand == FASST_REACHES);
            if (room < least && !is_own && !state->has_row[side] &&
                at->assumed[i][lane].fit == FASST_FIT_PASSES &&
                may_overflow(at, (fasst_wire){i, lane}, side)) {
                least = room;
                *tightest = (fasst_wire){i, lane};
            }
        }
    }
    return least;
}

/* The shortest input that gives the value, if there is one. It keeps all other values small. */
static bool aim_straight(fasst_explorer *at) {
    const fasst_question *question = &at->question;
    const int size = at->circuit->size, sign = fasst_side_sign(question->side);
    const double most = (double)fasst_word_range(at->circuit->settings).high;
    const fasst_unit *unit = &at->circuit->units[question->wire.unit];
    /* Without guard bits, only rounding takes a word past its limit. */
    const double furthest =
        unit->step ? INFINITY
                   : (double)fasst_range_extent(unit->input[0], question->side) * at->map.matrix[0][0];
    const double target =
        fmin((double)question->from * (question->from == question->to ? 1 : 1.02), furthest);
    memset(at->point, 0, (size_t)size * sizeof *at->point);
    at->point[size] = sign * (double)question->faulty_from;
    for (int round = 0; round < size; round++) {
        double lacking = sign * target, length = 0;
        for (int i = 0; i < size; i++) {
            lacking -= at->goal.weights[i] * at->point[i];
            length += fabs(at->point[i]) < most ? at->goal.weights[i] * at->goal.weights[i] : 0;
        }
        if (fabs(lacking) < FASST_PROOF_MARGIN || length == 0)
            return fabs(lacking) < FASST_PROOF_MARGIN;
        for (int i = 0; i < size; i++) {
            const double word = at->point[i] + at->goal.weights[i] * lacking / length;
            at->point[i] = word > most ? most : word < -most ? -most : word;
        }
    }
    return false;
}

/* Charges for the program that was just solved. With the budget spent, the question stays open. */
static bool can_go_on(fasst_explorer *at) {
    const int64_t rows = at->program.rows + 2, size = at->circuit->size;
    at->budget->spent += 64 + rows * (4 * at->circuit->step_count + (rows + size) * size / 8);
    if (!fasst_budget_allows(at->budget))
        at->is_open = at->is_over = true;
    return !at->is_over;
}

/* Solves the program, adding a passing fit's row only once it is needed. Returns the margin. */
static double solve_lazily(fasst_explorer *at) {
    for (;;) {
        const double margin = fasst_simplex_solve(&at->program);
        fasst_wire wire = {0, 0};
        int added = 0;
        fasst_simplex_point(&at->program, at->point);
        if (margin < 0 || at->program.rows == FASST_MAX_ROWS)
            return margin;
        evaluate(at);
        for (; added < ROWS_AT_ONCE && tightest_wire(at, &wire) < margin / 2; added++) {
            const int side = at->wires[wire.unit][wire.lane].value < 0;
            at->wires[wire.unit][wire.lane].has_row[side] = true;
            add_fit_rows(at, wire, 1U << side);
        }
        if (added == 0)
            return margin / 2;
    }
}

/* Looks for a lead on which the other fits pass. Returns whether it proves that there is none. */
static bool try_all_passing(fasst_explorer *at) {
    const fasst_circuit *circuit = at->circuit;
    assume_all(at, FASST_FIT_PASSES);
    memset(at->cone, at->question.demand == FASST_ALONE, (size_t)circuit->unit_count);
    fasst_mark_fan_in(circuit, at->output == NO_OUTPUT ? at->question.wire.unit : at->output, at->cone);
    start_program(at);
    if (aim_straight(at)) {
        evaluate(at);
        const double room = tightest_wire(at, &(fasst_wire){0, 0});
        if (room >= -0.5)
            offer(at, room);
    }
    if (at->is_over)
        return false;
    const double margin = solve_lazily(at);
    if (!can_go_on(at))
        return false;
    if (margin >= 0)
        offer(at, margin);
    return margin < 0 && fasst_simplex_refutes(&at->program);
}

/* The undecided fit that most loosens the rows that matter, if there is one. */
static bool find_loosest_fit(fasst_explorer *at, fasst_wire *loosest) {
    double duals[FASST_MAX_ROWS], most = 0;
    fasst_form form;
    fasst_simplex_duals(&at->program, duals);
    for (int row = 0; row < at->program.rows; row++)
        fasst_form_of(at->circuit, at->assumed, duals[row] + STIFF, at->sources[row].wire,
                      at->sources[row].map, &form);
    for (int i = 0; i < at->circuit->step_count; i++)
        for (int lane = 0; lane < 2; lane++) {
            if (at->assumed[i][lane].blame > most) {
                most = at->assumed[i][lane].blame;
                *loosest = (fasst_wire){i, lane};
            }
            at->assumed[i][lane].blame = 0;
        }
    return most > 0;
}

static void branch(fasst_explorer *at) {
    start_program(at);
    for (int i = 0; i < at->decision_count; i++)
        add_fit_rows(at, at->decisions[i], 3);
    const double margin =
        at->question.demand == FASST_ALONE ? solve_lazily(at) : fasst_simplex_solve(&at->program);
    if (!can_go_on(at) || (margin < 0 && fasst_simplex_refutes(&at->program)))
        return;
    fasst_wire wire = {0, 0};
    if (!find_loosest_fit(at, &wire) || at->decision_count == MAX_DECISIONS) {
        fasst_simplex_point(&at->program, at->point);
        offer(at, margin);
        return;
    }
    at->decisions[at->decision_count++] = wire;
    for (int fit = FASST_FIT_PASSES; fit < FASST_FIT_REPLACED && !at->is_over && at->leads_left > 0; fit++) {
        if (fit != FASST_FIT_PASSES && !may_overflow(at, wire, fit - FASST_FIT_OVERFLOWS))
            continue;
        at->assumed[wire.unit][wire.lane].fit = (fasst_fit_case)fit;
        if (at->nodes_left-- > 0)
            branch(at);
        else
            at->is_open = true;
    }
    at->assumed[wire.unit][wire.lane].fit = FASST_FIT_UNKNOWN;
    at->decision_count--;
}

static void try_every_case(fasst_explorer *at) {
    assume_all(at, at->question.demand == FASST_ALONE ? FASST_FIT_PASSES : FASST_FIT_UNKNOWN);
    for (int i = at->question.wire.unit; i < at->question.shared_end; i++)
        for (int lane = 0; lane < 2; lane++)
            if (fasst_shares_fault(&at->question, (fasst_wire){i, lane}))
                at->assumed[i][lane].fit = FASST_FIT_UNKNOWN;
    at->nodes_left = MAX_NODES;
    at->leads_left = MAX_LEADS;
    at->decision_count = 0;
    branch(at);
}

bool fasst_rules_out(fasst_explorer *explorer, const fasst_question *question, const fasst_seeker *seeker) {
    fasst_explorer *at = explorer;
    const fasst_circuit *circuit = at->circuit;
    at->question = *question;
    at->map = fasst_partial_map(circuit, &circuit->units[question->wire.unit], question->stage_count);
    at->seeker = seeker;
    at->is_open = at->is_over = false;
    at->random = fasst_random_start(0, 0);
    memset(at->assumed, 0, (size_t)circuit->unit_count * sizeof *at->assumed);
    int outputs[FASST_MAX_SIZE] = {NO_OUTPUT};
    const int count = question->demand == FASST_SHOWS
                          ? fasst_follow_faulty_value(circuit, question, at->assumed, outputs)
                          : 1;
    for (int i = 0; i < count && !at->is_over; i++) {
        at->output = outputs[i];
        const bool is_refuted = try_all_passing(at);
        if (question->demand == FASST_ALONE && question->shared_lanes == 0)
            return is_refuted && !at->is_open;
    }
    for (int i = 0; i < count && !at->is_over; i++) {
        at->output = outputs[i];
        try_every_case(at);
    }
    /* With no output to clamp, nothing shows that the flag is set in any case. */
    return !at->is_open && count > 0;
}
