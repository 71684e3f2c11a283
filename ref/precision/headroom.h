/* How far the registers can grow over the inputs, and so how many guard bits a kernel needs. */
#ifndef FASST_REF_PRECISION_HEADROOM_H
#define FASST_REF_PRECISION_HEADROOM_H

#include "stages.h"
#include "support/base/progress.h"

/* Stands for any number of guard bits above the 8 that the settings allow. */
enum { FASST_TOO_MANY_GUARD_BITS = 9 };

/* Growth is the most that a register has to hold, as a multiple of full scale. */
typedef struct fasst_headroom {
    double growth;  /* proved: no input goes further. Infinite with FASST_TOO_MANY_GUARD_BITS */
    int guard_bits; /* proved to be enough */
    /* The input of most growth that was found. It overflows with fewer than `witness_guard_bits`, which is
     * `guard_bits` unless a power of two lies within the rounding errors of `growth`. */
    int32_t witness[FASST_MAX_SIZE];
    double witness_growth;
    int witness_guard_bits;
    int witness_rotation; /* in the kernel's order: the first to overflow with one bit fewer; or -1 */
} fasst_headroom;

/* `curve` may be NULL; otherwise curve[k] becomes the proved growth within the first k rotations, up to all
 * of them. Both have passed fasst_recheck_growth. The time grows with the square of the rotations. */
fasst_status fasst_find_headroom(const fasst_stages *stages, const fasst_progress *progress,
                                 fasst_headroom *headroom, double *curve, fasst_error *error);

int fasst_guard_bits_for(double growth);

#endif
