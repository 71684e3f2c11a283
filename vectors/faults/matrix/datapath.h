/* The faults of one output of a matrix engine: in its accumulator, its rounding and its clamp. */
#ifndef FASST_VECTORS_FAULTS_MATRIX_DATAPATH_H
#define FASST_VECTORS_FAULTS_MATRIX_DATAPATH_H

#include "vectors/faults/library/library.h"
#include "vectors/faults/library/phrase.h"

enum { FASST_MAX_DATAPATH_MODELS = 288 };

/* One direction of a set's engine. A model that `is_shared` exists only at every output at once. */
typedef struct fasst_datapath {
    fasst_direction direction;
    fasst_config settings; /* with the set's rounding */
    int shift, output_bits;
    int sum_bits, weight_bits; /* the least that hold every sum and every weight of the set */
    bool clamps;
    int count;
    fasst_fault_model models[FASST_MAX_DATAPATH_MODELS];
} fasst_datapath;

void fasst_datapath_init(fasst_datapath *datapath, const fasst_kernel_set *kernels,
                         const fasst_config *settings, fasst_direction direction);

/* One output's weights, with the inputs of a block. */
typedef struct fasst_dot_product {
    const int16_t *weights;
    ptrdiff_t stride;
    int count;
    const int32_t *input;
    int64_t sum;
} fasst_dot_product;

/* `input` may be NULL, for the weights alone. */
fasst_dot_product fasst_dot_product_of(const fasst_integer_matrix *matrix, fasst_direction direction,
                                       int output, const int32_t *input);

static inline int fasst_weight_at(const fasst_dot_product *product, int input) {
    return product->weights[input * product->stride];
}

typedef struct fasst_matrix_output {
    int32_t value;
    bool flag;
} fasst_matrix_output;

fasst_matrix_output fasst_finish_sum(const fasst_datapath *datapath, int64_t sum);

/* How a DUT accumulates, which shows only with a fault there. Scores are for the zeroed choice: one product a
 * cycle, in the order of the inputs, from 0, and in `sum_bits`. */
typedef struct fasst_accumulation {
    int more_products; /* in each cycle */
    int more_bits;
    bool starts_at_half; /* in place of a rounding offset at the end */
} fasst_accumulation;

fasst_matrix_output fasst_faulty_output(const fasst_datapath *datapath, const fasst_fault_model *model,
                                        fasst_accumulation how, const fasst_dot_product *product);

/* Whether the fault's output depends on the inputs only through the right sum. */
static inline bool fasst_acts_on_sum(const fasst_fault_model *model) {
    return model->type != FASST_ACCUMULATOR_STUCK && model->type != FASST_ROUNDS_PRODUCTS &&
           model->type != FASST_UNSIGNED_INPUT && model->type != FASST_UNSIGNED_WEIGHTS;
}

fasst_phrase fasst_datapath_cause(const fasst_datapath *datapath, const fasst_fault_model *model);

/* Its row in a score. */
const char *fasst_datapath_kind(const fasst_fault_model *model);

#endif
