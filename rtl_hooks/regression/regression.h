/* One vector set through one build of a DUT, with any number of seeds, to one verdict. */
#ifndef FASST_RTL_HOOKS_REGRESSION_REGRESSION_H
#define FASST_RTL_HOOKS_REGRESSION_REGRESSION_H

#include "activity.h"
#include "reruns.h"
#include "vectors/faults/diagnose.h"

typedef struct fasst_regression_request {
    const char *vectors;
    const fasst_manifest *manifest; /* of that set, which has been verified */
    int64_t first_seed, last_seed;
    bool no_stalls, no_reruns;
    int64_t max_latency, max_interval; /* 0 for no limit */
    const char *case_folder;           /* for a failing case; may be NULL */
    const fasst_progress *progress;
} fasst_regression_request;

typedef struct fasst_seed_verdict {
    bool pass;
    char line[FASST_VERDICT_ROOM];
} fasst_seed_verdict;

/* Zeroed, it is safe to release. */
typedef struct fasst_regression {
    bool pass;
    int64_t blocks;        /* that ran: a DUT of one direction gets only those */
    const char *direction; /* the name of that direction if the set has others too; or NULL */
    int64_t seed_count, failed_seeds;
    fasst_seed_verdict *seeds;
    /* The first run that failed, or else the last seed's. */
    int64_t seed;
    fasst_run_result run;
    bool is_checked; /* its output was whole, so the diagnosis has a verdict of its own */
    fasst_diagnosis diagnosis;
    fasst_reruns reruns;
    fasst_port_coverage coverage;
    fasst_dut_timing timing;  /* once every seed has passed */
    fasst_error broken_limit; /* or empty */
} fasst_regression;

/* An error means that there is no verdict. Release the regression even then. */
fasst_status fasst_run_regression(const fasst_simulation *simulation, const fasst_regression_request *request,
                                  fasst_regression *regression, fasst_error *error);
void fasst_regression_release(fasst_regression *regression);

#endif
