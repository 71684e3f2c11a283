#ifndef FASST_REF_PRECISION_PRECISION_JSON_H
#define FASST_REF_PRECISION_PRECISION_JSON_H

#include "impact.h"
#include "precision.h"
#include <jansson.h>

/* The format "fasst-precision", which docs/precision.md describes. */
json_t *fasst_precision_to_json(const fasst_precision *study, const fasst_impact *impact,
                                const fasst_sample_source *source);

/* Its text, or null. */
json_t *fasst_range_to_json(const fasst_input_range *range);

/* `bound_lsb` is that of `direction`. */
json_t *fasst_guarantee_to_json(const fasst_guarantee *guarantee, fasst_direction direction);

#endif
