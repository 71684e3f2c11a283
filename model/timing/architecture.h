/* What the scheduler, the estimates and the area model know of an architecture. */
#ifndef FASST_TIMING_ARCHITECTURE_H
#define FASST_TIMING_ARCHITECTURE_H

#include "area_terms.h"
#include "estimate.h"
#include "model/core/architectures.h"
#include "sizing.h"

typedef struct fasst_architecture {
    bool runs_cascades; /* its schedule starts with their rotations and orders */
    /* Completes a schedule of one pipeline stage and `rotators` rotators, or refuses it. */
    fasst_status (*place)(fasst_schedule *schedule, const fasst_kernel_set *kernels, fasst_error *error);
    /* Fills in the cycles of blocks that are sent back to back into the empty datapath. */
    void (*time_blocks)(const fasst_schedule *schedule, fasst_passage *blocks, size_t count);
    fasst_storage (*count_storage)(const fasst_schedule *schedule);
    void (*count_area)(const fasst_schedule *schedule, fasst_area_terms *terms);
    /* Offers the search those variations of the settings that could be the smallest to keep up. */
    fasst_status (*propose)(fasst_search *search, fasst_config settings, fasst_error *error);
} fasst_architecture;

/* Ends an architecture's file, which must have a function of each of these names. */
#define FASST_DEFINE_ARCHITECTURE(id, runs_cascades)                                                         \
    const fasst_architecture fasst_##id##_architecture = {runs_cascades, place,      time_blocks,            \
                                                          count_storage, count_area, propose}

/* By the setting `architecture`. */
extern const fasst_architecture *const fasst_architectures[FASST_ARCHITECTURE_COUNT];

#endif
