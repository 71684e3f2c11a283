/* Running a rotator's stages, with the right rounding or a wrong one. */
#ifndef FASST_VECTORS_FAULTS_PROGRAM_H
#define FASST_VECTORS_FAULTS_PROGRAM_H

#include "model/core/rotator.h"

/* Roundings that no setting offers, but that hardware has by mistake. */
enum { FASST_HALF_DOWN = FASST_HALF_EVEN + 1, FASST_HALF_TOWARD_ZERO, FASST_CEILING, FASST_ROUNDINGS };

/* The store rounds x alone. Returns the number of stages. */
int fasst_store_program(const fasst_config *settings, fasst_stage *stages);

/* As fasst_round_shift, for any of FASST_ROUNDINGS. */
int64_t fasst_round_any(int64_t value, int shift, int rounding);

static inline bool fasst_rounds_to_nearest(const fasst_config *settings) {
    return settings->rounding != FASST_FLOOR && settings->rounding != FASST_TOWARD_ZERO;
}

static inline bool fasst_lane_is_exact(const fasst_lane *lane) {
    return lane->granule == 1 << lane->shift;
}

static inline int64_t fasst_lane_sum(const fasst_lane *lane, const int64_t pair[2]) {
    return lane->weight[0] * pair[0] + lane->weight[1] * pair[1];
}

static inline void fasst_run_stage(const fasst_stage *stage, int rounding, int64_t pair[2]) {
    const int64_t sums[2] = {fasst_lane_sum(&stage->lane[0], pair), fasst_lane_sum(&stage->lane[1], pair)};
    for (int i = 0; i < 2; i++) {
        const fasst_lane *lane = &stage->lane[i];
        pair[i] = lane->keep * pair[i] + lane->sign * fasst_round_shift(sums[i], lane->shift, rounding);
    }
}

#endif
