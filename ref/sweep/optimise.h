/* The smallest design within limits, without measuring a whole grid. */
#ifndef FASST_REF_SWEEP_OPTIMISE_H
#define FASST_REF_SWEEP_OPTIMISE_H

#include "choose.h"

typedef struct fasst_optimisation {
    const fasst_workload *parts; /* FASST_SAMPLE_PARTS of them, started; the later ones may have no block */
    fasst_config present;        /* what is not searched stays as it is here */
    fasst_space space;
    fasst_limits limits;
    const fasst_progress *progress;
} fasst_optimisation;

/* The design with one bit more or less of one word length. */
typedef struct fasst_neighbour {
    const fasst_setting *setting;
    int change;
    fasst_sweep_point point;
} fasst_neighbour;

typedef struct fasst_optimum {
    fasst_sweep_point design, present; /* `design` is the nearest, unless it is `within_limits` */
    bool binds[FASST_FIGURES];         /* a smaller design next to it misses this limit */
    bool keeps_angles;                 /* because no limit would notice coarser ones */
    int neighbour_count;
    fasst_neighbour neighbours[2 * FASST_WIDTHS];
    size_t searched_blocks;
    int rounds; /* a choice that fails on unused blocks is made again with those too */
    /* The design on blocks that no round has used; there are none if the source has run out. */
    size_t unused_blocks;
    fasst_sweep_point confirmation;
    int evaluations;       /* of arithmetics, on blocks or by proof, before the first choice */
    int other_evaluations; /* for neighbours, further rounds and the present design */
    int cost_estimates;
} fasst_optimum;

fasst_status fasst_optimise(const fasst_optimisation *request, fasst_optimum *optimum, fasst_error *error);

#endif
