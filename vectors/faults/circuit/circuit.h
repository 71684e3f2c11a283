/* One kernel in one direction, as a list of units: the rotations in running order, then a store for each
 * register. Each unit knows what holds for every input. */
#ifndef FASST_VECTORS_FAULTS_CIRCUIT_H
#define FASST_VECTORS_FAULTS_CIRCUIT_H

#include "budget.h"
#include "events.h"
#include "model/core/blocks.h"

#include <math.h>

/* The work grows with the square of a kernel's length. In a kernel set each counts as the longest. */
enum { FASST_MAX_SCORED_ROTATIONS = 2048, FASST_MAX_SCORED_IN_BANK = 65536 };

/* For integer matrices: all their entries, and all their rows and columns. */
enum { FASST_MAX_SCORED_ENTRIES = 1 << 20, FASST_MAX_SCORED_LINES = 1 << 14 };

bool fasst_faults_are_modelled(const fasst_kernel_set *kernels);

typedef struct fasst_range {
    int64_t low, high;
} fasst_range;

/* Added to every bound, in LSBs, for the rounding of doubles. Values are below 2^36 and pass through at
 * most 2^12 operations, each good to 2^-53. */
#define FASST_PROOF_MARGIN 0.125

/* The integers between two bounds that were worked out in doubles. */
static inline fasst_range fasst_integers_between(double low, double high) {
    return (fasst_range){(int64_t)ceil(low - FASST_PROOF_MARGIN), (int64_t)floor(high + FASST_PROOF_MARGIN)};
}

/* Output i lies within noise[i] of matrix[i] times the unit's inputs. */
typedef struct fasst_linear_map {
    double matrix[2][2], noise[2];
} fasst_linear_map;

/* A lane of a unit. */
typedef struct fasst_wire {
    int unit, lane;
} fasst_wire;

typedef struct fasst_unit {
    const fasst_step *step; /* NULL for a store */
    fasst_stage *stages;
    int stage_count;
    int bits;
    int registers[2];
    fasst_wire writer[2], reader[2]; /* of each register, before and after; unit -1 is the load */
    int64_t stride[2];               /* a power of two that divides each input */
    fasst_range input[2], unfitted[2];
    fasst_linear_map map;
    bool is_discarded;       /* a store whose output the kernel does not keep: it gives 0, and no flag */
    uint64_t reaches_output; /* a bit for each event slot whose value some kept output depends on */
    /* By lane: the store that a difference reaches most strongly along one path, and that path's gain. */
    int witness[2];
    double gain[2];
    const uint64_t *fan_in; /* of a store: a bit for each unit that it depends on, and its own */
    bool is_move;           /* it only swaps and negates */
    fasst_events *possible; /* by slot */
} fasst_unit;

/* Larger strides tell nothing more, so this one marks a value that is always 0. */
enum { FASST_ZERO_STRIDE = 1 << 30 };

/* The inverse of a kernel that keeps only some outputs starts with zeros in the other registers. */
static inline bool fasst_is_idle(const fasst_unit *unit) {
    return unit->stride[0] == FASST_ZERO_STRIDE && (!unit->step || unit->stride[1] == FASST_ZERO_STRIDE);
}

static inline bool fasst_reaches_output(const fasst_unit *unit, int stage, int lane) {
    return (unit->reaches_output >> fasst_event_slot(stage, lane)) & 1;
}

static inline int fasst_lane_count(const fasst_unit *unit) {
    return unit->step ? 2 : 1;
}

typedef struct fasst_circuit {
    const fasst_kernel_set *kernels;
    const fasst_plan_set *plans;
    const fasst_plan *plan;
    const fasst_config *settings;
    const fasst_pass *pass;
    int kernel;
    fasst_direction direction;
    int inputs, outputs; /* fewer than `size`, on the secondary side of a kernel that keeps only some */
    int size, step_count, unit_count, slot_count;
    fasst_unit *units;
    /* Where a whole-design fault keeps its own steps, and for which fault they were last made. */
    fasst_step *other_steps;
    const void *other_steps_owner;
} fasst_circuit;

static inline uint16_t fasst_circuit_control(const fasst_circuit *circuit) {
    return fasst_control(circuit->kernel, circuit->direction);
}

/* The budget's steps for running so many units. */
static inline int64_t fasst_steps_of_units(const fasst_circuit *circuit, int64_t count) {
    return count * (1 + circuit->slot_count / 2);
}

/* The map of a unit's first `stage_count` stages, and the range that it gives one lane. */
fasst_linear_map fasst_partial_map(const fasst_circuit *circuit, const fasst_unit *unit, int stage_count);
fasst_range fasst_partial_range(const fasst_unit *unit, const fasst_linear_map *map, int lane);

/* Before the fit. Near the load, a sum is a multiple of a large number, and its rounding skips some values.
 */
bool fasst_may_give(const fasst_circuit *circuit, const fasst_unit *unit, int lane, int64_t value);

/* Whether an output of a unit depends on an input, if only through a rounding. */
static inline bool fasst_unit_reads(const fasst_unit *unit, int output, int input) {
    return unit->map.matrix[output][input] != 0 || (unit->stage_count > 1 && unit->map.noise[output] > 0);
}

/* The furthest that a range goes toward one side. */
static inline int64_t fasst_range_extent(fasst_range range, int side) {
    return side == FASST_HIGH ? range.high : -range.low;
}

static inline int64_t fasst_common_divisor(int64_t a, int64_t b) {
    return b == 0 ? (a < 0 ? -a : a) : fasst_common_divisor(b, a % b);
}

static inline int64_t fasst_clamped(int64_t value, fasst_range range) {
    return value < range.low ? range.low : value > range.high ? range.high : value;
}

/* The values of an input word. */
static inline fasst_range fasst_word_range(const fasst_config *settings) {
    return (fasst_range){-fasst_limit_of(settings->data_bits, FASST_LOW),
                         fasst_limit_of(settings->data_bits, FASST_HIGH)};
}

/* Marks in `cone`, a flag for each unit, all that `unit` depends on, and itself. Other marks stay. */
void fasst_mark_fan_in(const fasst_circuit *circuit, int unit, bool *cone);

#endif
