/* All that a failed check has shown, and what is made of it. */
#ifndef FASST_VECTORS_FAULTS_FINDINGS_H
#define FASST_VECTORS_FAULTS_FINDINGS_H

#include "inquiry.h"
#include "vectors/manifest.h"

/* A block as it ran. */
typedef struct fasst_seen_block {
    int64_t number; /* -1 for none */
    uint16_t control;
    int32_t input[FASST_MAX_SIZE];
} fasst_seen_block;

typedef struct fasst_findings {
    const fasst_set_spec *spec;
    const fasst_plan_set *plans;
    bool has_flags, has_both_directions;
    int inquiry_count;
    fasst_inquiry inquiries[2 * FASST_MAX_ENTRIES]; /* in the order of their first mismatches */
    /* The failing block with the fewest and smallest words. */
    fasst_inquiry *smallest_inquiry;
    fasst_seen_block smallest, before_smallest;
    int32_t smallest_got[FASST_MAX_SIZE];
} fasst_findings;

/* Sets "candidates", "suspect" and "diagnosis" in a verdict's JSON, which may hold a "trace" already. */
fasst_status fasst_conclude(fasst_findings *findings, json_t *result, fasst_error *error);

/* Adds "smallest" to `diagnosis`, and writes it as a vector set if `folder` is not NULL. */
fasst_status fasst_smallest_case(fasst_findings *findings, const char *folder, json_t *diagnosis,
                                 fasst_error *error);

/* Holds each rotation of a design's trace against the model, on the values that the trace gives it. */
fasst_status fasst_check_trace(const char *folder, const char *path, json_t **trace, fasst_error *error);

#endif
