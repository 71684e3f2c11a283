/* What `layered` minimises: the cost of rate.h after a cascade, as a function of its angles. */
#ifndef FASST_TRAIN_OBJECTIVE_H
#define FASST_TRAIN_OBJECTIVE_H

#include "samples.h"

typedef struct fasst_objective {
    struct fasst_packed_tile *tiles; /* the samples, one to a lane */
    size_t tile_count;
    double weight, qp;
    /* A block pays the softened lower of its costs with and without the cascade, as it does in an encoder.
     * Otherwise every block takes the cascade. */
    bool is_optional;
} fasst_objective;

/* The set is not empty. Samples with the same `keep` should lie together. */
fasst_status fasst_objective_init(fasst_objective *objective, const fasst_train_options *options,
                                  fasst_sample_set set, fasst_error *error);
void fasst_objective_release(fasst_objective *objective);

/* The mean cost in bits, against no secondary transform, and its derivative by each angle. */
double fasst_objective_cost(const fasst_objective *objective, const fasst_kernel *kernel, double *gradient);

/* The cost around a kernel, were each pair of its outputs p and q turned a little further. */
typedef struct fasst_survey {
    fasst_matrix slopes;     /* by the angle of G(p, q): antisymmetric */
    fasst_matrix curvatures; /* symmetric, and 0 on the diagonal */
} fasst_survey;

void fasst_objective_survey(const fasst_objective *objective, const fasst_kernel *kernel,
                            fasst_survey *survey);

/* Orders the outputs by their falling variance in the blocks that choose the kernel. */
void fasst_objective_sort(const fasst_objective *objective, fasst_kernel *kernel);

#endif
