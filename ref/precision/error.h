/* The errors of a kernel set of any engine on blocks: quick enough for every point of a sweep. */
#ifndef FASST_REF_PRECISION_ERROR_H
#define FASST_REF_PRECISION_ERROR_H

#include "samples.h"
#include "sums.h"

/* What to measure. */
enum {
    FASST_FORWARD_ERRORS = 1 << FASST_FORWARD,
    FASST_INVERSE_ERRORS = 1 << FASST_INVERSE,
    FASST_PIXEL_ERRORS = 4,  /* brings the inverse's with it */
    FASST_CODING_ERRORS = 8, /* the round trip, the quantiser and the bits */
    FASST_ALL_ERRORS = 15
};

/* In units of an output's last bit. The exact transforms are clamped to the ports, since no choice of
 * arithmetic can carry more through them. */
typedef struct fasst_output_errors {
    fasst_sums signal;
    fasst_sums total;         /* the integer output less the exact one at the real angles */
    fasst_sums arithmetic;    /* less the exact one at the quantised angles */
    fasst_sums angles;        /* the difference of those two */
    fasst_sums port_clipping; /* what the clamp cuts from the exact output */
    size_t flagged_blocks;
} fasst_output_errors;

typedef struct fasst_errors {
    size_t blocks;
    fasst_output_errors of[2]; /* by direction */
    /* The inverse's arithmetic error after the inverse primary transform, in sample values and before they
     * are rounded; and the expected number of pixels that it moves to another whole value. */
    fasst_sums pixels;
    double changed_pixels;
    /* Forward and then inverse; or the other way round, where a kernel keeps fewer coefficients than it
     * takes. */
    fasst_sums round_trip;
    fasst_sums quantiser; /* the error of the secondary coefficients at the samples' QP */
    double round_trip_pixel_squares, quantiser_pixel_squares; /* the same two in the blocks' pixels */
    double bits[2]; /* by fasst_angles: the sum of log2(1 + |coefficient| / step) */
} fasst_errors;

/* `samples` were loaded for this set. One thread; any number of calls may share the samples. */
fasst_status fasst_measure_errors(const fasst_kernel_set *kernels, const fasst_config *settings,
                                  const fasst_samples *samples, unsigned wanted, fasst_errors *errors,
                                  fasst_error *error);

/* Adds one kernel's blocks. */
void fasst_add_errors(const fasst_subject *subject, const fasst_samples *samples, unsigned wanted,
                      fasst_errors *errors);

static inline double fasst_changed_share(const fasst_errors *errors) {
    return errors->changed_pixels / fmax(1, errors->pixels.count);
}

static inline double fasst_pixel_rms(const fasst_errors *errors, double squares) {
    return sqrt(squares / fmax(1, errors->pixels.count));
}

/* What an error with these squares in the pixels takes from the PSNR that the quantiser leaves. */
static inline double fasst_psnr_loss_db(const fasst_errors *errors, double squares) {
    return squares > 0 ? 10 * log10(1 + squares / errors->quantiser_pixel_squares) : 0;
}

/* The bits that the quantised angles add, in percent. */
static inline double fasst_angle_rate_percent(const fasst_errors *errors) {
    const double real = errors->bits[FASST_AT_REAL_ANGLES];
    return real > 0 ? 100 * (errors->bits[FASST_AT_QUANTISED_ANGLES] / real - 1) : 0;
}

#endif
