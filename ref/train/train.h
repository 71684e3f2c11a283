/* Training a kernel set from a folder of residuals. */
#ifndef FASST_TRAIN_TRAIN_H
#define FASST_TRAIN_TRAIN_H

#include "options.h"
#include "support/base/progress.h"

/* By the kernel set's entry. */
typedef struct fasst_train_report {
    struct fasst_entry_report {
        size_t mode_blocks; /* in the mode's own file */
        size_t blocks;      /* that trained this kernel, mirrored and borrowed ones included */
        fasst_fallback fallback;
    } entries[FASST_TRAINED_ENTRIES];
} fasst_train_report;

/* Entries go by size, then mode, then primary. The kernel set does not depend on OpenMP's number of threads.
 * `progress` and `report` may be NULL. Only in builds with FASST_HAS_TRAINING. */
fasst_status fasst_train(const fasst_train_options *options, const fasst_progress *progress,
                         fasst_kernel_set **kernels, fasst_train_report *report, fasst_error *error);

#endif
