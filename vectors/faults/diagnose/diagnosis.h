/* A check that names the fault behind a failure. docs/faults.md describes the JSON. */
#ifndef FASST_VECTORS_FAULTS_DIAGNOSIS_H
#define FASST_VECTORS_FAULTS_DIAGNOSIS_H

#include "vectors/check.h"

typedef struct fasst_diagnosis_request {
    fasst_check_request check; /* without an observer */
    const char *trace_path;    /* the design's registers after each rotation; may be NULL */
    const char *case_folder;   /* for the smallest failing case, if a block fails; may be NULL */
} fasst_diagnosis_request;

/* `result` is the verdict's JSON with "candidates" and "suspect" filled, and with "diagnosis" and "trace"
 * where there is something to say. A wrong trace fails the verdict. */
fasst_status fasst_diagnose(const char *folder, const fasst_diagnosis_request *request,
                            fasst_verdict *verdict, json_t **result, fasst_error *error);

#endif
