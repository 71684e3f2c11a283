/* Runs blocks through the SystemC model, from C. Only with FASST_HAS_SYSTEMC, and one thread at a time. */
#ifndef FASST_MODEL_SYSTEMC_SIMULATE_H
#define FASST_MODEL_SYSTEMC_SIMULATE_H

#include "model/timing/estimate.h"
#include "support/base/progress.h"
#include <fasst/systemc/activity.h>

FASST_BEGIN_DECLS

typedef struct fasst_traffic {
    size_t count;          /* at least 1 */
    fasst_passage *blocks; /* the simulation fills in first_beat_in and last_beat_out */
    size_t burst;          /* unless 0, the datapath drains after each so many blocks */
    /* Each is called once for each block, in order. */
    void (*give)(void *user, size_t block, int32_t *words);
    void (*take)(void *user, size_t block, const int32_t *words, bool overflow);
    void *user;
    int input_stall_percent, output_stall_percent; /* the chance that a side pauses in a cycle */
    uint64_t seed;
    const char *vcd_stem; /* ".vcd" is added; may be NULL */
    const fasst_progress *progress;
} fasst_traffic;

/* Fails with a message if no beat moves for longer than the design and the stalls can explain. */
fasst_status fasst_simulate_traffic(const fasst_kernel_set *kernels, const fasst_config *settings,
                                    const fasst_traffic *traffic, fasst_activity *activity,
                                    fasst_error *error);

FASST_END_DECLS

#endif
