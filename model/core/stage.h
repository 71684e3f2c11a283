/* A rotator as a short list of stages, so that faults and proofs treat all rotators alike. */
#ifndef FASST_CORE_STAGE_H
#define FASST_CORE_STAGE_H

#include <stdint.h>

/* A quarter turn, 24 CORDIC iterations and the gain. */
enum { FASST_MAX_STAGES = 26 };

/* One of a stage's two values becomes keep * itself + sign * rs(weight[0] * x + weight[1] * y, shift). */
typedef struct fasst_lane {
    int32_t weight[2];
    int32_t granule; /* a power of two that divides the sum; 2^shift where nothing is ever rounded */
    int16_t keep, sign, shift;
} fasst_lane;

typedef struct fasst_stage {
    fasst_lane lane[2];
    int number;        /* from 1 among the stages that round; 0 for the quarter turns */
    int32_t stride[2]; /* a power of two that divides each value that comes in, once an analysis knows one */
} fasst_stage;

static inline fasst_lane fasst_replacing(int32_t of_x, int32_t of_y, int shift) {
    const fasst_lane lane = {{of_x, of_y}, 1, 0, 1, (int16_t)shift};
    return lane;
}

static inline fasst_lane fasst_adding(int sign, int32_t of_x, int32_t of_y, int shift) {
    const fasst_lane lane = {{of_x, of_y}, 1, 1, (int16_t)sign, (int16_t)shift};
    return lane;
}

static inline fasst_stage fasst_stage_of(int number, fasst_lane x, fasst_lane y) {
    const fasst_stage stage = {{x, y}, number, {0, 0}};
    return stage;
}

static inline fasst_stage fasst_turning(int turns) {
    const int32_t c = turns & 1 ? 0 : 1 - (turns & 2), s = turns & 1 ? 1 - (turns & 2) : 0;
    return fasst_stage_of(0, fasst_replacing(c, s, 0), fasst_replacing(-s, c, 0));
}

#endif
