/* A kernel with all that is proved of it, and an exact cascade that shares no code with the proof. */
#ifndef FASST_TESTS_PRECISION_CASE_H
#define FASST_TESTS_PRECISION_CASE_H

#include "ref/precision/precision.h"
#include "tests/support/members.h"
#include "tests/support/suite.h"

#define PHOTOGRAPH "/usr/share/libjxl-testdata/external/wesaturate/500px/tmshre_riaphotographs_srgb8.png"

enum { ROTATORS = 3, ROUNDINGS = 5 };

typedef struct proved_case {
    const fasst_kernel *kernel; /* borrowed */
    fasst_direction direction;
    fasst_kernel_set *kernels;
    fasst_subject *subject;
    const fasst_plan *plan;
    fasst_stages stages;
    fasst_headroom headroom;
    fasst_worst_case worst;
    double *exact; /* row by row; worked out in long doubles */
} proved_case;

/* The settings with rotator `index / ROUNDINGS` and rounding `index % ROUNDINGS`. */
fasst_config arithmetic_number(int index, const char *assignments);

proved_case prove_case(const fasst_kernel *kernel, const fasst_config *settings, fasst_direction direction,
                       int64_t trials);
proved_case prove_case_in(const fasst_kernel *kernel, const fasst_config *settings,
                          const fasst_input_range *range, fasst_direction direction, int64_t trials);
void release_case(proved_case *proved);

/* From now on, errors are against the real angles. */
void compare_with_float(proved_case *proved);

/* The error that the bound speaks of, given the integer outputs; and from the input alone. */
double error_of_outputs(const proved_case *proved, const int32_t *in, const int32_t *out);
double error_of(const proved_case *proved, const int32_t *in);

/* The largest error over every input of a kernel of size 2 or 3 with 8 data bits. */
double exhaustive_error(const proved_case *proved);

/* The caller frees it. */
fasst_kernel *kernel_of(int size, int rotation_count, const fasst_rotation *rotations);

/* Butterflies of 45 degrees that mix all of 2^layers inputs equally. The caller frees it. */
fasst_kernel *hadamard_kernel(int layers);

#endif
