/* One kernel of any engine under study: its integer model, the exact transform that this approximates, and
 * the inputs that it can get. */
#ifndef FASST_REF_PRECISION_SUBJECT_H
#define FASST_REF_PRECISION_SUBJECT_H

#include "inputs.h"
#include "model/core/plan.h"
#include <fasst/reference.h>

/* An integer matrix is its own exact transform, at either. */
typedef enum fasst_angles { FASST_AT_QUANTISED_ANGLES, FASST_AT_REAL_ANGLES } fasst_angles;

typedef struct fasst_subject {
    const fasst_kernel_set *kernels; /* borrowed */
    int entry;
    const fasst_kernel *cascade; /* NULL for an integer matrix */
    fasst_plan *plan;
    fasst_reference *references[2]; /* a cascade's, by fasst_angles */
    fasst_footprint footprint;
    bool has_range;
    int32_t *encoder;
    /* By direction. */
    fasst_inputs inputs[2];
    int outputs[2], output_bits[2];
} fasst_subject;

/* `range` may be NULL. After a failure there is nothing to free. */
fasst_status fasst_subject_create(const fasst_kernel_set *kernels, int entry, const fasst_config *settings,
                                  const fasst_input_range *range, fasst_subject **subject,
                                  fasst_error *error);
void fasst_subject_free(fasst_subject *subject);

/* Both blocks have the kernel's N values, padded with zeros, and nothing is clamped. */
void fasst_exact_transform(const fasst_subject *subject, fasst_direction direction, fasst_angles angles,
                           const int32_t *in, double *out);

/* The integer model, likewise padded. The inputs must fit data_bits. Returns the overflow flag. */
bool fasst_integer_transform(const fasst_subject *subject, fasst_direction direction, const int32_t *in,
                             int32_t *out);

#endif
