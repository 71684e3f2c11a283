/* Running a DUT that has failed again, to learn what the failure depends on, and a small case that fails. */
#ifndef FASST_RTL_HOOKS_REGRESSION_RERUNS_H
#define FASST_RTL_HOOKS_REGRESSION_RERUNS_H

#include "rtl_hooks/harness/simulation.h"
#include "vectors/manifest.h"

typedef enum fasst_dependence {
    FASST_DEPENDS_ON_UNKNOWN,
    FASST_DEPENDS_ON_BLOCK,    /* on nothing but the block itself, so its diagnosis holds */
    FASST_DEPENDS_ON_PREVIOUS, /* the one or two blocks before */
    FASST_DEPENDS_ON_OTHERS,   /* earlier or later blocks */
    FASST_DEPENDS_ON_POWER_UP,
    FASST_DEPENDS_ON_STALLS,
    FASST_DEPENDS_ON_RESETS,
    FASST_DEPENDS_ON_NOISE,
    FASST_DEPENDENCES
} fasst_dependence;

typedef struct fasst_rerun_request {
    const fasst_simulation *simulation;
    const fasst_set_spec *spec;
    const fasst_run *failed;        /* the run, whose set has that spec */
    int64_t first_wrong;            /* its first wrong block, or -1 if that is not known */
    const fasst_blocks *suggestion; /* a failing case to try first; may be NULL */
} fasst_rerun_request;

typedef struct fasst_reruns {
    fasst_dependence dependence;
    int64_t block; /* that was studied, or -1 */
    /* Blocks on which the DUT has been seen to fail with that run's seed and plusargs; perhaps none. */
    fasst_blocks failing_case;
    bool is_suggestion_confirmed; /* and so is the case */
} fasst_reruns;

/* Release the failing case even after an error. */
fasst_status fasst_rerun(const fasst_rerun_request *request, fasst_reruns *reruns, fasst_error *error);

#endif
