/* Cycle counts from the SystemC model, with every output compared with the C model's. */
#ifndef FASST_MODEL_SYSTEMC_MEASURE_H
#define FASST_MODEL_SYSTEMC_MEASURE_H

#include "simulate.h"

FASST_BEGIN_DECLS

typedef struct fasst_clocked_trial {
    const fasst_kernel_set *kernels;
    const fasst_schedule *schedule;
    uint64_t seed;
    const fasst_progress *progress;
} fasst_clocked_trial;

typedef struct fasst_observation {
    int64_t blocks, mismatches; /* blocks whose words or flag are not the C model's */
    int64_t overflows;          /* blocks with the flag set */
    int64_t run_cycles;         /* from the first beat in to the last beat out */
    fasst_activity activity;
} fasst_observation;

/* Sends a burst of blocks of each kernel into the empty datapath. It fills latency, loaded_latency and
 * interval of `cycles`, which has an element for each kernel. */
fasst_status fasst_measure_kernels(const fasst_clocked_trial *trial, fasst_direction direction,
                                   fasst_cycles *cycles, fasst_observation *seen, fasst_error *error);

typedef struct fasst_clocked_run {
    fasst_passage *blocks;
    size_t count; /* at least 1 */
    int input_stall_percent, output_stall_percent;
    const char *vcd; /* the file to write, or NULL */
} fasst_clocked_run;

/* Sends these blocks, one after another. */
fasst_status fasst_measure_run(const fasst_clocked_trial *trial, const fasst_clocked_run *run,
                               fasst_observation *seen, fasst_error *error);

FASST_END_DECLS

#endif
