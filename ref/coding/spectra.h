/* One shape and mode's residuals after both primary transforms, ready to be coded many times. */
#ifndef FASST_REF_CODING_SPECTRA_H
#define FASST_REF_CODING_SPECTRA_H

#include "conditions.h"
#include "model/codec/primary.h"
#include "model/codec/quantiser.h"
#include "ref/residuals/corners.h"

typedef struct fasst_spectrum {
    float *coefficients; /* orthonormal, of 8-bit samples, in scan order */
    double energy;       /* of the whole block; infinite if a dump has it under the other primary transform */
    uint16_t reach[FASST_STUDY_QPS]; /* from here on every level is zero, by either rounding */
} fasst_spectrum;

typedef struct fasst_spectra {
    fasst_rectangle shape, coded; /* the part that has coefficients */
    int area, mode;               /* of that part */
    size_t count;
    double loudest;
    int pictures, *picture_of; /* 0 if the blocks do not tell them apart; by block */
    uint16_t scans[FASST_PRIMARIES][FASST_MAX_BLOCK_AREA];
    fasst_spectrum *blocks[FASST_PRIMARIES];
    float *storage[FASST_PRIMARIES];
} fasst_spectra;

/* From `labelled`, unless that is NULL. Release the spectra after a failure too. */
fasst_status fasst_spectra_load(fasst_spectra *spectra, const fasst_experiment *experiment,
                                const fasst_corners *labelled, fasst_rectangle shape, int mode,
                                fasst_error *error);
void fasst_spectra_release(fasst_spectra *spectra);

/* The integer quantiser's step in orthonormal units. */
double fasst_real_step(int qp);

#endif
