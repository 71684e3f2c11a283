#include "climb.h"

#include <string.h>

/* Most moves are of a few last bits, which redraws the roundings and leaves the linear error. */
static void move_one_input(const fasst_inputs *inputs, fasst_random *random, int32_t *in) {
    const int index = fasst_random_between(random, 0, inputs->count - 1);
    const int widest = fasst_random_between(random, 0, 3) == 0 ? inputs->data_bits : 6;
    const int32_t reach = 1 << fasst_random_between(random, 0, widest);
    const int32_t moved = in[index] + fasst_random_between(random, -reach, reach);
    if (in[index] != 0 || inputs->nonzero == inputs->count)
        in[index] = moved < inputs->low[index]    ? inputs->low[index]
                    : moved > inputs->high[index] ? inputs->high[index]
                                                  : moved;
}

double fasst_climb(const fasst_inputs *inputs, fasst_input_score score, const void *user, int64_t trials,
                   uint64_t seed, int32_t *in) {
    const size_t bytes = (size_t)inputs->size * sizeof *in;
    fasst_random random = fasst_random_start(seed, 0);
    double best = score(user, in);
    for (int64_t trial = 0; trial < trials && !inputs->amplitude; trial++) {
        int32_t moved[FASST_MAX_SIZE];
        memcpy(moved, in, bytes);
        for (int moves = fasst_random_between(&random, 1, 3); moves > 0; moves--)
            move_one_input(inputs, &random, moved);
        const double value = score(user, moved);
        if (value >= best) {
            best = value;
            memcpy(in, moved, bytes);
        }
    }
    return best;
}
