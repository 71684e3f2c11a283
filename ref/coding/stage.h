/* The experiment's secondary stage for one kernel set entry: in integers, or a cascade or matrix in floating
 * point.
 */
#ifndef FASST_REF_CODING_STAGE_H
#define FASST_REF_CODING_STAGE_H

#include "spectra.h"

#include "model/core/plan.h"
#include <fasst/reference.h>

typedef struct fasst_coding_stage {
    int size, outputs; /* N and R */
    bool clears;       /* the rest of the block is zeroed */
    /* The entry's inputs and then the other coefficients, as positions in the spectra's scan. */
    uint16_t positions[FASST_MAX_BLOCK_AREA];
    const double *matrix;
    fasst_reference *reference;
    fasst_plan *plan;
    int data_bits;
    double port_scale; /* from orthonormal units to the cascade's integer coefficients */
    fasst_quantiser quantisers[FASST_STUDY_QPS];
    double steps[FASST_STUDY_QPS];
} fasst_coding_stage;

/* One block after the forward transform, which is the same at every QP. */
typedef struct fasst_stage_block {
    double inputs[FASST_MAX_SIZE];
    double outputs[FASST_MAX_SIZE];   /* of a float transform */
    int32_t integers[FASST_MAX_SIZE]; /* of the integer cascade */
    bool overflow;
} fasst_stage_block;

/* Release it after a failure too. */
fasst_status fasst_stage_prepare(fasst_coding_stage *stage, const fasst_contender *contender,
                                 const fasst_spectra *spectra, int primary, const fasst_selection *selection,
                                 fasst_error *error);
void fasst_stage_release(fasst_coding_stage *stage);

void fasst_stage_forward(const fasst_coding_stage *stage, const fasst_spectrum *spectrum,
                         fasst_stage_block *block);

/* The outputs in ticks. `qp` counts from FASST_FIRST_STUDY_QP. */
void fasst_stage_ticks(const fasst_coding_stage *stage, const fasst_stage_block *block, int qp,
                       int32_t *ticks);

/* Decodes the first `length` levels and zeros after them, and returns how much less squared error than
 * zeros that leaves in the inputs. It sets the flag and never clears it. */
double fasst_stage_gain(const fasst_coding_stage *stage, const fasst_stage_block *block, int qp,
                        const int32_t *levels, int length, bool *overflow);

/* To the nearest whole number. The value is well within 32 bits. */
static inline int32_t fasst_nearest_int(double value) {
    return (int32_t)(value + __builtin_copysign(0.5, value));
}

#endif
