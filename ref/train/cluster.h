/* Sharing a mode's blocks out among its four candidates: DCT, ADST, and a secondary transform after each. */
#ifndef FASST_TRAIN_CLUSTER_H
#define FASST_TRAIN_CLUSTER_H

#include "gather.h"

/* What trains one kernel. */
typedef struct fasst_cluster {
    fasst_sample_set set;
    fasst_matrix dense; /* the method's KLT or SOT, where it has one */
    /* Of the blocks that chose that transform, with the quantiser's noise on its diagonal, so that pairs too
     * quiet to code are not worth a rotation. */
    fasst_matrix audible;
    bool is_pooled;
} fasst_cluster;

/* The caller releases the clusters' sets, even after a failure. */
fasst_status fasst_cluster_mode(const fasst_train_options *options, const fasst_mode_samples *samples,
                                fasst_cluster clusters[FASST_PRIMARIES], fasst_error *error);

#endif
