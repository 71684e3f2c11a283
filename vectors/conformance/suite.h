/* A conformance suite: a folder of streams for one kernel set and one set of settings, with their MD5s. */
#ifndef FASST_CONFORMANCE_SUITE_H
#define FASST_CONFORMANCE_SUITE_H

#include "trial.h"

#define FASST_SUITE_INDEX "suite.json"

typedef struct fasst_suite_recipe {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    uint64_t seed;
    const char *const *pictures; /* each gives one more ordinary stream */
    fasst_raw_format raw;        /* of those that are raw YUV */
    int picture_count, picture_qp;
    const fasst_progress *progress;
} fasst_suite_recipe;

/* Writes the streams, decodes them again, and returns the index with its coverage, which the caller frees. */
fasst_status fasst_suite_write(const char *folder, const fasst_suite_recipe *recipe, json_t **index,
                               fasst_error *error);

/* Sets the trial's streams from a folder's index. The caller frees them, even after a failure. */
fasst_status fasst_suite_load(const char *folder, fasst_trial *trial, fasst_error *error);

#endif
