/* One size and mode's residuals after both primary transforms, ready to be coded many times. */
#ifndef FASST_REF_CODING_SPECTRA_H
#define FASST_REF_CODING_SPECTRA_H

#include "experiment.h"
#include "model/codec/primary.h"
#include "model/codec/quantiser.h"

typedef struct fasst_spectrum {
    float *coefficients; /* orthonormal, of 8-bit samples, in scan order */
    double energy;
    uint16_t reach[FASST_STUDY_QPS]; /* from here on every level is zero, by either rounding */
} fasst_spectrum;

typedef struct fasst_spectra {
    int block_size, area, mode;
    size_t count;
    double loudest;
    uint16_t scans[FASST_PRIMARIES][FASST_MAX_BLOCK_AREA];
    fasst_spectrum *blocks[FASST_PRIMARIES];
    float *storage[FASST_PRIMARIES];
} fasst_spectra;

/* Release the spectra after a failure too. */
fasst_status fasst_spectra_load(fasst_spectra *spectra, const fasst_experiment *experiment, int block_size,
                                int mode, fasst_error *error);
void fasst_spectra_release(fasst_spectra *spectra);

/* The integer quantiser's step in orthonormal units. */
double fasst_real_step(int qp);

#endif
