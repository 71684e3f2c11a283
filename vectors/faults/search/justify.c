#include "justify.h"

#include "support/base/fail.h"
#include "vectors/faults/library/inject.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each step rounds anew on the way to the unit, and lands with a chance of about one in four. */
enum { MAX_STEPS = 8, SMALL_MISS = 4 };

static void inherit(fasst_justifier *justifier, int index, int input) {
    const fasst_circuit *circuit = justifier->circuit;
    const fasst_unit *unit = &circuit->units[index];
    const fasst_wire from = unit->writer[input];
    double *weights = fasst_input_weights(justifier, index, input);
    if (from.unit < 0) {
        for (int i = 0; i < circuit->size; i++)
            weights[i] = i < circuit->inputs && circuit->pass->load[i] == unit->registers[input]
                             ? 1 << circuit->settings->frac_bits
                             : 0;
        return;
    }
    const double *row = circuit->units[from.unit].map.matrix[from.lane];
    const double *x = fasst_input_weights(justifier, from.unit, 0),
                 *y = fasst_input_weights(justifier, from.unit, 1);
    for (int i = 0; i < circuit->size; i++)
        weights[i] = row[0] * x[i] + row[1] * y[i];
    uint64_t *cone = justifier->cones + index * justifier->cone_length;
    for (int i = 0; i < justifier->cone_length; i++)
        cone[i] |= justifier->cones[from.unit * justifier->cone_length + i];
    cone[from.unit / 64] |= (uint64_t)1 << (from.unit % 64);
}

fasst_status fasst_justifier_init(fasst_justifier *justifier, const fasst_circuit *circuit,
                                  fasst_budget *budget, fasst_error *error) {
    const size_t count = (size_t)circuit->unit_count;
    *justifier =
        (fasst_justifier){.circuit = circuit, .budget = budget, .cone_length = circuit->step_count / 64 + 1};
    justifier->weights = calloc(2 * count * (size_t)circuit->size, sizeof *justifier->weights);
    justifier->cones = calloc(count * (size_t)justifier->cone_length, sizeof *justifier->cones);
    justifier->feeders = calloc(count, sizeof *justifier->feeders);
    if (!justifier->feeders || !justifier->weights || !justifier->cones)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < circuit->unit_count; i++)
        for (int input = 0; input < fasst_lane_count(&circuit->units[i]); input++) {
            inherit(justifier, i, input);
            for (int word = 0; word < circuit->size; word++)
                justifier->feeders[i][word / 64] |=
                    (uint64_t)(fasst_input_weights(justifier, i, input)[word] != 0) << (word % 64);
        }
    return FASST_OK;
}

void fasst_justifier_release(fasst_justifier *justifier) {
    free(justifier->weights);
    free(justifier->cones);
    free(justifier->feeders);
    *justifier = (fasst_justifier){0};
}

FASST_INLINED void values_at(const fasst_config settings, const fasst_justifier *justifier, int unit,
                             int stage_count, const int32_t *block, int64_t pair[2]) {
    const fasst_circuit *circuit = justifier->circuit;
    int32_t registers[FASST_MAX_SIZE];
    fasst_load_registers(circuit->plan, circuit->direction, block, registers);
    int count = 4;
    for (int i = 0; i < justifier->cone_length; i++)
        for (uint64_t left = justifier->cones[unit * justifier->cone_length + i]; left;
             left &= left - 1, count++) {
            const fasst_unit *before = &circuit->units[64 * i + __builtin_ctzll(left)];
            int32_t *x = &registers[before->registers[0]], *y = &registers[before->registers[1]];
            const fasst_outcome out = fasst_run_unit(&settings, before, (int64_t[2]){*x, *y});
            *x = (int32_t)out.pair[0];
            *y = (int32_t)out.pair[1];
        }
    justifier->budget->spent += fasst_steps_of_units(circuit, count) + 4 * circuit->size;
    const fasst_unit *last = &circuit->units[unit];
    pair[0] = registers[last->registers[0]];
    pair[1] = last->step ? registers[last->registers[1]] : 0;
    for (int i = 0; i < stage_count; i++)
        fasst_run_stage(&last->stages[i], settings.rounding, pair);
}

void fasst_values_at(const fasst_justifier *justifier, int unit, int stage_count, const int32_t *block,
                     int64_t pair[2]) {
    FASST_SPECIALISED(values_at, justifier->circuit->settings, justifier, unit, stage_count, block, pair);
}

typedef struct gram {
    double xx, xy, yy;
} gram;

static gram gram_of(const fasst_objective *goal) {
    gram sums = {0, 0, goal->count == 1};
    for (int i = 0; i < goal->word_count; i++) {
        const double x = goal->weights[0][i], y = goal->count == 2 ? goal->weights[1][i] : 0;
        sums = (gram){sums.xx + x * x, sums.xy + x * y, sums.yy + y * y};
    }
    return sums;
}

double fasst_controllability(const fasst_objective *goal) {
    const gram sums = gram_of(goal);
    return goal->count == 1 || sums.xx == 0 ? sums.xx
                                            : (sums.xx * sums.yy - sums.xy * sums.xy) / (sums.xx + sums.yy);
}

typedef struct correction {
    const fasst_objective *goal;
    fasst_range word;
    int32_t *block;
    double miss[2]; /* as predicted */
    bool has_moved;
} correction;

static double second_weight(const fasst_objective *goal, int index) {
    return goal->count == 2 ? goal->weights[1][index] : 0;
}

static void move_word(correction *now, int index, double by, double most) {
    if (fabs(by) <= 0.5)
        return;
    int32_t *word = &now->block[now->goal->words[index]];
    const int64_t step = (int64_t)(by > most ? most : by < -most ? -most : by < 0 ? by - 0.5 : by + 0.5);
    const int32_t moved = (int32_t)fasst_clamped(*word + step, now->word) - *word;
    *word += moved;
    now->miss[0] -= moved * now->goal->weights[0][index];
    now->miss[1] -= moved * second_weight(now->goal, index);
    now->has_moved |= moved != 0;
}

/* The shortest change that closes the gap, and then word by word for what its rounding leaves. */
static void correct(correction *now, const gram *sums, int first) {
    const fasst_objective *goal = now->goal;
    const double *miss = now->miss, determinant = sums->xx * sums->yy - sums->xy * sums->xy;
    if (fabs(miss[0]) + fabs(miss[1]) > SMALL_MISS && determinant > 0) {
        const double of_x = (miss[0] * sums->yy - miss[1] * sums->xy) / determinant;
        const double of_y = (miss[1] * sums->xx - miss[0] * sums->xy) / determinant;
        for (int i = 0; i < goal->word_count; i++)
            move_word(now, i, of_x * goal->weights[0][i] + of_y * second_weight(goal, i),
                      (double)now->word.high);
    }
    for (int done = 0; done < 2 * goal->word_count && fabs(miss[0]) + fabs(miss[1]) > 0.25; done++) {
        const int i = (first + done) % goal->word_count;
        const double x = goal->weights[0][i], y = second_weight(goal, i);
        move_word(now, i, (miss[0] * x + miss[1] * y) / (x * x + y * y),
                  (double)(int64_t)(2 * SMALL_MISS + fabs(miss[0])));
    }
}

bool fasst_justify(const fasst_justifier *justifier, const fasst_objective *goal, fasst_random *random,
                   int32_t *block, int64_t pair[2]) {
    const gram sums = gram_of(goal);
    for (int step = 0;; step++) {
        correction now = {goal, fasst_word_range(justifier->circuit->settings), block, {0, 0}, false};
        for (int i = 0; i < goal->count; i++)
            now.miss[i] = (double)(goal->targets[i] - pair[goal->lanes[i]]);
        if (now.miss[0] == 0 && now.miss[1] == 0)
            return true;
        if (step == MAX_STEPS || goal->word_count == 0)
            return false;
        correct(&now, &sums, (int)(fasst_random_word(random) % (uint32_t)goal->word_count));
        if (!now.has_moved)
            return false;
        fasst_values_at(justifier, goal->unit, goal->stage_count, block, pair);
    }
}
