/* The integer cascade's error against floating point: quick enough for every point of a sweep. */
#ifndef FASST_REF_PRECISION_ERROR_H
#define FASST_REF_PRECISION_ERROR_H

#include "samples.h"

#include "model/core/config.h"

/* Errors are in units of an output's last bit. The reference is the float cascade at the real angles,
 * clamped to data_bits, since no choice of arithmetic can carry more through the ports. */
typedef struct fasst_error_figures {
    double rms, largest;
    double bias;    /* the mean error */
    double sqnr_db; /* infinite without any error */
    size_t blocks;
    size_t flagged_blocks; /* with the overflow flag set */
} fasst_error_figures;

/* `samples` were loaded for this bank. One thread; any number of calls may share the samples. */
fasst_status fasst_measure_error(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 const fasst_samples *samples, fasst_direction direction,
                                 fasst_error_figures *figures, fasst_error *error);

#endif
