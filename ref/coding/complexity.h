/* What kernels cost by the paper's count. `fasst cost` gives what they cost in gates. */
#ifndef FASST_REF_CODING_COMPLEXITY_H
#define FASST_REF_CODING_COMPLEXITY_H

#include "model/core/kernel_set.h"
#include "ref/residuals/shape.h"

/* Sums over kernels. Start from zero. */
typedef struct fasst_complexity {
    int kernels;
    int depth; /* of the deepest; a dense matrix has none */
    int64_t rotations, multiplications, additions, rom_bits;
} fasst_complexity;

/* A rotation is 4 multiplications, 2 additions, and two indices and an angle code of ROM. A dense matrix
 * has constants of 8 bits. */
void fasst_complexity_add(fasst_complexity *sum, const fasst_kernel_set *kernels, int entry, int angle_bits);

/* The block shape for which the set's kernels need the most multiplications for each sample. */
typedef struct fasst_worst_shape {
    fasst_rectangle shape;
    double per_sample;
} fasst_worst_shape;

fasst_worst_shape fasst_worst_shape_of(const fasst_kernel_set *kernels);

static inline double fasst_per_kernel(const fasst_complexity *sum, int64_t total) {
    return sum->kernels ? (double)total / sum->kernels : 0;
}

#endif
