/* The rounds of the layered trainer, which lower an objective by moving and refitting a kernel's rotations.
 */
#ifndef FASST_TRAIN_LAYERED_H
#define FASST_TRAIN_LAYERED_H

#include "objective.h"

typedef struct fasst_growth {
    const fasst_train_options *options;
    fasst_objective objective;
    fasst_survey survey;
    fasst_kernel *kernel; /* with room for `limit` rotations */
    int limit, depth;
} fasst_growth;

/* Orders the outputs, inserts rotations up to the limits, and fits all angles. */
fasst_status fasst_fill_and_fit(fasst_growth *run, int iterations, fasst_error *error);

/* After that: the same again, without the rotations that would be missed least. */
fasst_status fasst_replace_weakest(fasst_growth *run, fasst_error *error);

/* The last fit, on the grid of angles if there is one. */
fasst_status fasst_finish_growth(fasst_growth *run, fasst_error *error);

#endif
