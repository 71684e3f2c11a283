/* The inside of a plan, and the stages of the cascade for code that needs them one by one. */
#ifndef FASST_CORE_PLAN_H
#define FASST_CORE_PLAN_H

#include "kernel_set.h"
#include "rotators.h"
#include <fasst/cascade.h>

typedef struct fasst_step {
    fasst_constants by;
    int rotation; /* its place in the kernel */
    int code;     /* of the kernel's angle, in either direction */
    int m, n;
} fasst_step;

/* One direction of a plan. */
typedef struct fasst_pass {
    fasst_step *steps;             /* in running order */
    uint8_t load[FASST_MAX_SIZE];  /* input i goes to register load[i] */
    uint8_t store[FASST_MAX_SIZE]; /* output i comes from register store[i] */
    int safe_bits;                 /* see safe_bits.h */
} fasst_pass;

struct fasst_plan {
    fasst_config settings;
    int size, keep; /* N and R: the forward direction takes N coefficients and gives R */
    /* The engine's part of fasst_apply, which has checked the direction and the inputs. */
    void (*apply)(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int32_t *out,
                  bool *overflow);
    /* An integer matrix's. */
    const fasst_integer_matrix *matrix;
    fasst_matrix_arithmetic arithmetic;
    /* A cascade's; other engines have no steps. */
    int step_count;
    fasst_pass pass[2]; /* by fasst_direction */
};

static inline int fasst_plan_inputs(const fasst_plan *plan, fasst_direction direction) {
    return fasst_input_count((fasst_kernel_shape){plan->size, plan->keep}, direction);
}

static inline int fasst_plan_outputs(const fasst_plan *plan, fasst_direction direction) {
    return fasst_output_count((fasst_kernel_shape){plan->size, plan->keep}, direction);
}

fasst_status fasst_plan_of_entry(const fasst_kernel_set *kernels, int index, const fasst_config *settings,
                                 fasst_plan **plan, fasst_error *error);
fasst_status fasst_plan_of_kernel(const fasst_kernel *kernel, const fasst_config *settings, fasst_plan **plan,
                                  fasst_error *error);

/* The cascade and its stages check nothing, and only ever set the flag. */
void fasst_cascade_apply(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int32_t *out,
                         bool *overflow);
void fasst_load_registers(const fasst_plan *plan, fasst_direction direction, const int32_t *in,
                          int32_t *registers);
void fasst_run_steps(const fasst_plan *plan, fasst_direction direction, int first, int end,
                     int32_t *registers, bool *overflow);
void fasst_store_registers(const fasst_plan *plan, fasst_direction direction, const int32_t *registers,
                           int32_t *out, bool *overflow);

/* A plan for each entry of a bank, by kernel index. */
typedef struct fasst_plan_set {
    const fasst_kernel_set *kernels; /* borrowed, for its rule */
    int count;
    fasst_plan *plans[FASST_MAX_ENTRIES];
} fasst_plan_set;

/* Refuses floating-point matrices. On failure the set is empty. */
fasst_status fasst_plan_set_init(fasst_plan_set *set, const fasst_kernel_set *kernels,
                                 const fasst_config *settings, fasst_error *error);
void fasst_plan_set_release(fasst_plan_set *set);

#endif
