/* A kernel: Givens rotations at real angles, and the order of its outputs. */
#ifndef FASST_KERNEL_H
#define FASST_KERNEL_H

#include <fasst/error.h>

FASST_BEGIN_DECLS

enum { FASST_MAX_SIZE = 256, FASST_MAX_ROTATIONS = 65536, FASST_MAX_NAME = 256 };

typedef enum fasst_direction {
    FASST_FORWARD, /* the encoder's y = S'x */
    FASST_INVERSE  /* the decoder's x = S y */
} fasst_direction;

typedef struct fasst_rotation {
    int m, n;     /* two different registers, counted from 0 */
    double theta; /* radians */
} fasst_rotation;

typedef struct fasst_kernel {
    int size;
    int rotation_count;
    fasst_rotation *rotations;
    int order[FASST_MAX_SIZE]; /* forward output i is register order[i] */
    char name[FASST_MAX_NAME]; /* UTF-8; may be empty */
} fasst_kernel;

/* A kernel in the identity order, with room for rotations that the caller fills in. */
FASST_API fasst_status fasst_kernel_create(int size, int rotation_count, fasst_kernel **kernel,
                                           fasst_error *error);
FASST_API fasst_status fasst_kernel_copy(const fasst_kernel *kernel, fasst_kernel **copy, fasst_error *error);
FASST_API void fasst_kernel_free(fasst_kernel *kernel);

FASST_API fasst_status fasst_kernel_check(const fasst_kernel *kernel, fasst_error *error);

/* The number of layers when rotations on disjoint pairs run side by side. */
FASST_API int fasst_kernel_depth(const fasst_kernel *kernel);

FASST_END_DECLS

#endif
