#include "climb.h"

#include "model/core/fixed.h"
#include "support/base/random.h"

#include <string.h>

/* Most moves are of a few last bits, which redraws the roundings and leaves the linear error. */
static void move_one_word(const fasst_plan *plan, fasst_random *random, int32_t *in) {
    const int data_bits = plan->settings.data_bits;
    const int index = fasst_random_between(random, 0, plan->size - 1);
    const int widest = fasst_random_between(random, 0, 3) == 0 ? data_bits : 6;
    const int32_t reach = 1 << fasst_random_between(random, 0, widest);
    bool saturated = false;
    in[index] = fasst_fit((int64_t)in[index] + fasst_random_between(random, -reach, reach), data_bits,
                          FASST_SATURATE, &saturated);
}

double fasst_climb(const fasst_plan *plan, fasst_input_score score, const void *user, int64_t trials,
                   uint64_t seed, int32_t *in) {
    const size_t bytes = (size_t)plan->size * sizeof *in;
    fasst_random random = fasst_random_start(seed, 0);
    double best = score(user, in);
    for (int64_t trial = 0; trial < trials; trial++) {
        int32_t moved[FASST_MAX_SIZE];
        memcpy(moved, in, bytes);
        for (int moves = fasst_random_between(&random, 1, 3); moves > 0; moves--)
            move_one_word(plan, &random, moved);
        const double value = score(user, moved);
        if (value >= best) {
            best = value;
            memcpy(in, moved, bytes);
        }
    }
    return best;
}

void fasst_corner_input(const fasst_plan *plan, const double *weights, int side, int32_t *in) {
    const int32_t full_scale = 1 << (plan->settings.data_bits - 1);
    for (int i = 0; i < plan->size; i++)
        in[i] = side * weights[i] > 0 ? full_scale - 1 : side * weights[i] < 0 ? -full_scale : 0;
}
