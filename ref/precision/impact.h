/* What a viewer or a codec would notice of a design, and the same for the standards' engines. */
#ifndef FASST_REF_PRECISION_IMPACT_H
#define FASST_REF_PRECISION_IMPACT_H

#include "error.h"
#include "guarantee.h"
#include "ref/coding/experiment.h"

enum { FASST_MAX_YARDSTICKS = 8 };

typedef struct fasst_yardstick {
    char name[FASST_MAX_NAME + 80];
    int data_bits;
    fasst_errors errors;
    fasst_guarantee guarantee;
} fasst_yardstick;

typedef struct fasst_impact {
    int qp, bit_depth;
    bool has_angles;
    fasst_errors errors;
    fasst_guarantee guarantee; /* with both bounds and the guard bits needed */
    /* In percent, with the exact transform at each fasst_angles and with the integer one; or NaN. */
    double exact_bd_rate[2], bd_rate;
    int yardstick_count;
    fasst_yardstick yardsticks[FASST_MAX_YARDSTICKS];
} fasst_impact;

typedef struct fasst_impact_request {
    const fasst_sample_source *source;  /* of the samples */
    const fasst_experiment *experiment; /* for the BD-rates; may be NULL */
    /* Other kernel sets. A standard that is neither among them nor the subject is stood in for by seeded
     * matrices, which round as its own do. */
    const fasst_kernel_set *const *yardsticks;
    int yardstick_count; /* at most FASST_MAX_YARDSTICKS - 2 */
    const fasst_progress *progress;
} fasst_impact_request;

fasst_status fasst_find_impact(const fasst_kernel_set *kernels, const fasst_config *settings,
                               const fasst_samples *samples, const fasst_impact_request *request,
                               fasst_impact *impact, fasst_error *error);

/* The coding experiment needs cascades that have block sizes. */
static inline bool fasst_can_be_coded(const fasst_kernel_set *kernels) {
    return kernels->entries[0].block_size != 0 && kernels->entries[0].kernel;
}

#endif
