/* The experiment's results as JSON. */
#ifndef FASST_REF_CODING_GAIN_JSON_H
#define FASST_REF_CODING_GAIN_JSON_H

#include "experiment.h"

#include <jansson.h>

/* Adds the BD-rate, the complexity and "sizes" to `object`. In detail, each size has its curves and its
 * modes. */
void fasst_gain_put_members(json_t *object, const fasst_kernel_set_gain *gain, bool in_detail);

#endif
