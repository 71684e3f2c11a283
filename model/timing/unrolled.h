/* What the unrolled datapath keeps beside its schedule. */
#ifndef FASST_TIMING_UNROLLED_H
#define FASST_TIMING_UNROLLED_H

#include "schedule.h"

/* The width of each rotator of one direction, in the kernel's order. All start as the registers' width. */
static inline uint8_t *fasst_unrolled_bits(const fasst_schedule *schedule, fasst_direction direction) {
    return (uint8_t *)schedule->own + (int)direction * schedule->kernels[0].rotation_count;
}

#endif
