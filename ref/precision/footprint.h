/* Where a kernel's primary coefficients lie in a block, and the primary transform of those alone. */
#ifndef FASST_REF_PRECISION_FOOTPRINT_H
#define FASST_REF_PRECISION_FOOTPRINT_H

#include "model/codec/primary.h"

typedef struct fasst_footprint {
    int side, primary;
    int scale_side;  /* the coefficients are scaled as the codec scales those of a block of this side */
    int count, rows; /* coefficients, and the rows of the block that they reach */
    uint16_t scan[FASST_MAX_SIZE];
    const double *basis; /* the codec's integer basis over 2^FASST_BASIS_BITS, a function a row */
} fasst_footprint;

/* A kernel without a block size gets the DCT of the smallest block that holds it. Its scan is the diagonal
 * one, or its standard's. */
fasst_footprint fasst_footprint_of(const fasst_kernel_set *kernels, int entry);

/* Both are orthonormal but for the rounding of the basis, and each is the other's transpose. */
void fasst_footprint_pixels(const fasst_footprint *at, const double *coefficients, double *pixels);
void fasst_footprint_coefficients(const fasst_footprint *at, const double *pixels, double *coefficients);

#endif
