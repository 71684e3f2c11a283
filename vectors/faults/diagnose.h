/* A check that names the fault behind a failure. */
#ifndef FASST_VECTORS_FAULTS_DIAGNOSE_H
#define FASST_VECTORS_FAULTS_DIAGNOSE_H

#include "vectors/faults/diagnose/diagnosis.h"

typedef struct fasst_diagnosis_request {
    fasst_check_request check; /* without an observer */
    const char *trace_path;    /* the DUT's registers after each rotation; may be NULL */
    const char *case_folder;   /* for the smallest failing case, if a block fails; may be NULL */
} fasst_diagnosis_request;

/* A wrong trace fails the verdict. Release the diagnosis even after a failure. */
fasst_status fasst_diagnose(const char *folder, const fasst_diagnosis_request *request,
                            fasst_diagnosis *diagnosis, fasst_error *error);

#endif
