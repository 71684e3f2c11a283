/* What can happen in one rotation, as bits of a mask. A fault is simulated only where one of its events
 * occurs, and is untestable where none can. */
#ifndef FASST_VECTORS_FAULTS_EVENTS_H
#define FASST_VECTORS_FAULTS_EVENTS_H

#include "model/core/rotator.h"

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

typedef uint64_t fasst_events;

/* The bits that a rounding drops. The edge is where the right rounding changes its mind: the tie, or for
 * floor and toward-zero the whole number. "Even" and "odd" describe the floor. */
typedef enum fasst_fraction {
    FASST_EVEN_TIE,
    FASST_ODD_TIE,
    FASST_BELOW_EDGE,
    FASST_ABOVE_EDGE,
    FASST_WHOLE,
    FASST_ELSEWHERE,
    FASST_FRACTIONS
} fasst_fraction;

/* Sides of a range; a side's sign is +1 or -1. */
enum { FASST_HIGH, FASST_LOW };

/* Bits 0 to 11 are 2 * fraction + is_negative. Each side then has a field with bit n set where the value
 * would not fit a word n bits shorter, and bits for the limit itself and the value just past it. */
enum { FASST_MAX_LOST_BITS = 8, FASST_AT_LIMIT, FASST_PAST_LIMIT, FASST_SIDE_EVENTS };
#define FASST_ANY_FRACTION (((fasst_events)1 << (2 * FASST_FRACTIONS)) - 1)
#define FASST_INNER_OVERFLOW ((fasst_events)1 << 40)
#define FASST_ALWAYS ((fasst_events)1 << 41)

/* Events are kept in slots: one for each lane of each rounding stage and of the fit, which counts as
 * stage 0, and one that gathers them all. */
enum { FASST_ANY_SLOT = 0, FASST_MAX_SLOTS = 2 * FASST_MAX_STAGES + 1 };

static inline int fasst_event_slot(int stage, int lane) {
    return 1 + 2 * stage + lane;
}

static inline int fasst_side_sign(int side) {
    return side == FASST_HIGH ? 1 : -1;
}

/* The magnitude of the last value that fits on that side. */
static inline int64_t fasst_limit_of(int bits, int side) {
    return fasst_power_of_two(bits - 1) - (side == FASST_HIGH);
}

static inline fasst_events fasst_side_event(int side, int event) {
    return (fasst_events)1 << (2 * FASST_FRACTIONS + side * FASST_SIDE_EVENTS + event);
}

static inline int fasst_fraction_event(const fasst_lane *lane, int64_t sum, bool is_nearest) {
    const int64_t mask = fasst_power_of_two(lane->shift) - 1, half = (mask + 1) / 2, dropped = sum & mask;
    const int64_t from_edge = (dropped - (is_nearest ? half : 0)) & mask;
    const int fraction = dropped == 0                            ? FASST_WHOLE
                         : dropped == half                       ? (int)((sum >> lane->shift) & 1)
                         : from_edge == mask + 1 - lane->granule ? FASST_BELOW_EDGE
                         : from_edge == lane->granule            ? FASST_ABOVE_EDGE
                                                                 : FASST_ELSEWHERE;
    return 2 * fraction + (sum < 0);
}

static inline fasst_events fasst_fit_events(int64_t value, int bits) {
    /* With the complement, both sides have the same limit. */
    const int side = value < 0 ? FASST_LOW : FASST_HIGH;
    const int64_t size = value < 0 ? ~value : value, limit = fasst_limit_of(bits, FASST_HIGH);
    const int spare = bits - (63 - __builtin_clzll(2 * (uint64_t)size + 1));
    const fasst_events widths = ((fasst_events)1 << FASST_AT_LIMIT) - 1;
    const fasst_events field = (spare > 0 ? (widths << spare) & widths : widths) |
                               (fasst_events)(size == limit) << FASST_AT_LIMIT |
                               (fasst_events)(size == limit + 1) << FASST_PAST_LIMIT;
    return field * fasst_side_event(side, 0);
}

#endif
