/* A precision study as JSON; docs/precision.md lists the members. */
#ifndef FASST_REF_PRECISION_PRECISION_JSON_H
#define FASST_REF_PRECISION_PRECISION_JSON_H

#include "precision.h"
#include <jansson.h>

json_t *fasst_precision_to_json(const fasst_precision *study, const fasst_sample_source *source);

#endif
