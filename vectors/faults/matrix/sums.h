/* The sums that one output can have: which of them show a fault, and an input that gives one. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_SUMS_H
#define FASST_VECTORS_FAULTS_MATRIX_SUMS_H

#include "datapath.h"
#include "support/base/random.h"

enum { FASST_MAX_TELLING_SUMS = 3200 };

/* Every rounding and clamp, right or faulty, changes its rule only beside 0 and the powers of two, and in
 * between repeats every two LSBs. So if a fault that acts on the sum shows on any sum of this output, it
 * shows on one of these. The largest and the smallest come first. Returns their number. */
int fasst_telling_sums(const fasst_datapath *datapath, const fasst_dot_product *weights, int64_t *sums);

/* For a fault that acts on the sum. */
bool fasst_shows_on_sum(const fasst_datapath *datapath, const fasst_fault_model *model, int64_t sum);

/* Whether no input shows the fault at this output, given its telling sums. */
bool fasst_is_untestable(const fasst_datapath *datapath, const fasst_fault_model *model,
                         const fasst_dot_product *weights, const int64_t *sums, int count);

/* Looks for a short input with exactly that sum. Short inputs leave the other outputs small. */
bool fasst_justify_sum(const fasst_datapath *datapath, const fasst_dot_product *weights, int64_t sum,
                       fasst_random *random, int32_t *input);

#endif
