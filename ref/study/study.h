/* The paper's whole study: every method trained on one folder of residuals and measured on another. Each
 * kernel set and each measurement is kept in the study's folder as soon as it is made, and is not made again.
 */
#ifndef FASST_REF_STUDY_STUDY_H
#define FASST_REF_STUDY_STUDY_H

#include "curves.h"
#include "ref/coding/experiment.h"

#include <jansson.h>

enum { FASST_MAX_STUDY_SETS = 96, FASST_QUICK_BLOCKS = 8000 };

typedef struct fasst_study_options {
    const char *folder, *training;
    fasst_experiment experiment; /* on the test residuals */
    fasst_config settings;
    bool in_float;
    bool quick; /* one size, fewer budgets, and FASST_QUICK_BLOCKS training blocks a mode */
} fasst_study_options;

typedef struct fasst_study_set {
    char name[64];
    const fasst_curve *curve;
    double budget;
    char command[sizeof((fasst_kernel_set *)0)->origin]; /* that trains it */
    uint64_t checksum;
    json_t *gain; /* as from fasst_gain_put_members; the study's ledger owns it */
} fasst_study_set;

/* The kernel sets of a curve lie together, in its order. */
typedef struct fasst_study {
    fasst_study_options options;
    int size_count, sizes[FASST_BLOCK_SIZES];
    json_t *ledger;     /* the training residuals' checksum, and every gain measured in this folder */
    json_t *conditions; /* all that decides a gain, but for the kernel set */
    int count;
    fasst_study_set sets[FASST_MAX_STUDY_SETS];
} fasst_study;

/* Reads all residuals once, and refuses a folder whose kernel sets came from others. Release the study after
 * a failure too. */
fasst_status fasst_study_open(fasst_study *study, const fasst_study_options *options, fasst_error *error);
void fasst_study_release(fasst_study *study);

/* Trains a kernel set unless the folder has it. `trained` is then the caller's to free, and otherwise NULL.
 */
fasst_status fasst_study_provide(fasst_study *study, int index, const fasst_progress *progress,
                                 fasst_kernel_set **trained, fasst_train_report *report, fasst_error *error);

/* Once every kernel set has been provided. */
fasst_status fasst_study_measure(fasst_study *study, const fasst_progress *progress, fasst_error *error);
fasst_status fasst_study_load(const fasst_study *study, const fasst_study_set *which,
                              fasst_kernel_set **kernels, fasst_error *error);

/* 16, as in the paper's figures, or else the smallest that the study has. */
int fasst_study_main_size(const fasst_study *study);

/* The first kernel set of a curve, and how many it has, which may be 0. */
const fasst_study_set *fasst_study_sets_of(const fasst_study *study, const fasst_curve *curve, int *count);

/* A member of a measured kernel set's gain, such as "bd_rate". */
static inline double fasst_study_figure(const fasst_study_set *kernels, const char *name) {
    return json_number_value(json_object_get(kernels->gain, name));
}

#endif
