/* The cascade in double precision: what the integer model approximates. */
#ifndef FASST_REFERENCE_H
#define FASST_REFERENCE_H

#include <fasst/kernel.h>

FASST_BEGIN_DECLS

typedef struct fasst_reference fasst_reference;

enum { FASST_REAL_ANGLES = 0 };

/* `angle_bits` is FASST_REAL_ANGLES, or 3 to 16 to quantise the angles as the integer model does. */
FASST_API fasst_status fasst_reference_create(const fasst_kernel *kernel, int angle_bits,
                                              fasst_reference **reference, fasst_error *error);
FASST_API void fasst_reference_free(fasst_reference *reference);

/* One block; `out` may be `in`. Safe from many threads. */
FASST_API void fasst_reference_apply(const fasst_reference *reference, fasst_direction direction,
                                     const double *in, double *out);

/* The size x size matrix, row by row, with out = matrix in. */
FASST_API void fasst_reference_matrix(const fasst_reference *reference, fasst_direction direction,
                                      double *matrix);

FASST_END_DECLS

#endif
