/* One direction of a plan as exact linear maps, each followed by a bounded rounding error. */
#ifndef FASST_REF_PRECISION_STAGES_H
#define FASST_REF_PRECISION_STAGES_H

#include "subject.h"
#include <stddef.h>

/* How a stage makes one of its two outputs. Values are in units of an output's last bit. */
typedef struct fasst_stage_line {
    double from[2];   /* the weights of the stage's inputs; dyadic, so a double holds them exactly */
    double low, high; /* the rounding error lies between these */
    /* The integer model computes (the same input, if `keeps`) + sign * rs(a sum of products). */
    bool keeps;
    int8_t sign;
    int8_t lost_bits; /* how many of the bits that rs() drops can be other than zero */
} fasst_stage_line;

/* A quarter turn, a table rotation, a CORDIC iteration, its gain, or a lifting step. */
typedef struct fasst_linear_stage {
    fasst_stage_line to[2];
    int registers[2];
} fasst_linear_stage;

typedef struct fasst_stages {
    const fasst_subject *subject; /* borrowed, as are its plan and its inputs in this direction */
    const fasst_plan *plan;
    const fasst_inputs *inputs;
    fasst_direction direction;
    int per_step; /* stages in one rotation */
    size_t count;
    fasst_linear_stage *list;               /* in running order */
    fasst_stage_line store[FASST_MAX_SIZE]; /* the last rounding of each register; `from` is (1, 0) */
} fasst_stages;

/* An integer matrix has none. They are safe to release after a failure. */
fasst_status fasst_stages_init(fasst_stages *stages, const fasst_subject *subject, fasst_direction direction,
                               fasst_error *error);
void fasst_stages_release(fasst_stages *stages);

/* The range of rs(v) - v, where v is a multiple of 2^-lost_bits. */
void fasst_rounding_range(int rounding, int lost_bits, double *low, double *high);

/* 2^(data_bits - 1). */
static inline double fasst_full_scale(const fasst_plan *plan) {
    return (double)(1 << (plan->settings.data_bits - 1));
}

/* One value of the cascade, for every input at once: weights . input + an error from `low` to `high`. */
typedef struct fasst_row {
    double weights[FASST_MAX_SIZE];
    double low, high;
} fasst_row;

/* A register after `steps` rotations. `largest` must bound every register before the last of them; the
 * interval then also covers the floating-point error of the weights. See docs/precision-proofs.md. */
void fasst_register_row(const fasst_stages *stages, int steps, int register_index, double largest,
                        fasst_row *row);

/* The same for an output, before it is fitted to data_bits. */
void fasst_output_row(const fasst_stages *stages, int output, double largest, fasst_row *row);

/* An upper bound on `side` (1 or -1) times a row's value, over the inputs. */
double fasst_row_reach(const fasst_stages *stages, const fasst_row *row, int side);

#endif
