/* The smallest design that keeps up with a rate of blocks. */
#ifndef FASST_TIMING_SIZING_H
#define FASST_TIMING_SIZING_H

#include "schedule.h"

/* In place of an architecture or a storage, this leaves the choice to the search. */
enum { FASST_ANY = -1 };

/* Chooses rotators, samples_per_beat and blocks_in_flight for the least modelled area at which the worst load
 * (see load.h) takes at most `interval`. `smallest` is NULL if no design keeps up; otherwise the caller frees
 * it. */
fasst_status fasst_smallest_design(const fasst_kernel_set *kernels, const fasst_config *settings,
                                   int64_t interval, fasst_schedule **smallest, fasst_error *error);

/* The settings, with FASST_ANY for those two unless they are `named`, where the others are -1. */
static inline fasst_config fasst_open_choices(fasst_config settings, const fasst_config *named) {
    settings.architecture = named->architecture < 0 ? FASST_ANY : settings.architecture;
    settings.storage = named->storage < 0 ? FASST_ANY : settings.storage;
    return settings;
}

/* That search, as an architecture sees it. */
typedef struct fasst_search {
    const fasst_kernel_set *kernels;
    int interval;
    bool keeps_storage;
    int size, rotations, depth; /* the most of any kernel, for the area of a reference block */
    /* Keeps the design if it is the smallest so far that keeps up. `is_settled` says that it keeps up, is
     * too large or is impossible, so that a larger one is not worth trying. */
    fasst_status (*try_design)(struct fasst_search *search, const fasst_config *settings, fasst_error *error);
    bool is_settled;
    fasst_schedule *best;
    int64_t best_area;
} fasst_search;

/* Has each architecture that `settings` allow offer its designs. The search has kernels, interval and
 * try_design. */
fasst_status fasst_propose_designs(fasst_search *search, const fasst_config *settings, fasst_error *error);

#endif
