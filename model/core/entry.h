/* The inside of a kernel set: entries, each with a key from the set's rule and a kernel of some engine. */
#ifndef FASST_CORE_ENTRY_H
#define FASST_CORE_ENTRY_H

#include "matrix.h"
#include <fasst/bank.h>
#include <fasst/kernel_set.h>
#include <stdbool.h>

typedef struct fasst_entry {
    /* The key under the size-and-mode rule. */
    int block_size; /* 8, 16 or 32; 0 for a kernel that has no place in a codec */
    int mode;
    int primary;
    /* Coefficient i is at row * block_size + column = scan[i]; the row is the vertical frequency. */
    uint16_t scan[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];

    /* The key under the other rules, together with the kernel's shape. */
    int set, index;    /* from 0, and from 1 */
    bool has_own_scan; /* in place of the standard's: `scan`, as in a block of size 8 */

    /* Exactly one of these kernels, each a single allocation. */
    fasst_kernel *kernel;
    int keep; /* a cascade's first outputs, which alone are kept; 0 for all */
    fasst_integer_matrix *integers;
    /* A floating-point baseline: y = matrix x, in `matrix_rows` rows of the set's size. */
    double *matrix;
    int matrix_rows;
} fasst_entry;

struct fasst_kernel_set {
    int size;  /* the most primary coefficients of any kernel */
    int count; /* an entry's position is its kernel index in vectors and RTL */
    fasst_entry *entries;
    const struct fasst_rule *rule;
    fasst_matrix_arithmetic arithmetic; /* of its integer matrices */
    bool is_standard; /* they are the tables of the rule's standard, as fasst_kernel_set_check confirms */
    char name[FASST_MAX_NAME];
    char origin[1024]; /* how it was made; may be empty */
};

/* A kernel links N primary coefficients with R secondary ones. If R is less than N, the rest of the block is
 * zeroed. */
typedef struct fasst_kernel_shape {
    int primary, secondary;
} fasst_kernel_shape;

static inline int fasst_input_count(fasst_kernel_shape shape, fasst_direction direction) {
    return direction == FASST_FORWARD ? shape.primary : shape.secondary;
}

static inline int fasst_output_count(fasst_kernel_shape shape, fasst_direction direction) {
    return direction == FASST_FORWARD ? shape.secondary : shape.primary;
}

#endif
