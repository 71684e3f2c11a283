/* Cycle counts from a schedule alone, with no stall at either port. */
#ifndef FASST_TIMING_ESTIMATE_H
#define FASST_TIMING_ESTIMATE_H

#include "schedule.h"

#include <stddef.h>

FASST_BEGIN_DECLS

/* A block, and the cycles in which it gets on. */
typedef struct fasst_passage {
    int kernel;
    fasst_direction direction;
    int64_t first_beat_in, first_beat_out, last_beat_out;
    int64_t
        loading; /* cycles from the first beat in to the last, if that is more than a beat a cycle takes */
    int64_t first_rotation; /* a slot's operands are read `cycle` cycles after this */
} fasst_passage;

/* Times blocks that are sent back to back into the empty datapath, and returns the cycles from the first beat
 * in to the last beat out. */
int64_t fasst_estimate_run(const fasst_schedule *schedule, fasst_passage *blocks, size_t count);

typedef struct fasst_cycles {
    int64_t latency;        /* first beat in to last beat out, for a block that finds the datapath empty */
    int64_t loaded_latency; /* the same among blocks that come back to back, and so wait at the input */
    int64_t interval;       /* the initiation interval: first beat to first beat, back to back */
    int64_t interval_bound; /* that no schedule on these rotators and ports could beat */
    int64_t latency_bound;  /* likewise, from the ports and the longest chain of rotations */
    int rotations;
} fasst_cycles;

/* Enough equal blocks to fill the datapath and reach its steady pace. */
size_t fasst_burst_blocks(const fasst_schedule *schedule);

/* Reads the first three counts off the cycles of a burst of equal blocks. */
void fasst_count_burst(const fasst_schedule *schedule, const fasst_passage *blocks, size_t count,
                       fasst_cycles *cycles);

fasst_cycles fasst_estimate_block(const fasst_schedule *schedule, int kernel, fasst_direction direction);

/* The largest of each count over the design's directions, and with FASST_WORST_KERNEL over the set too. */
enum { FASST_WORST_KERNEL = -1 };
fasst_cycles fasst_estimate_cycles(const fasst_schedule *schedule, int kernel);

/* The largest of each count. */
fasst_cycles fasst_worse_cycles(fasst_cycles a, fasst_cycles b);

/* The first kernel with the longest period. */
int fasst_slowest_kernel(const fasst_schedule *schedule);

typedef struct fasst_storage {
    int64_t register_bits; /* blocks in the pipeline stages and at the ports */
    int64_t rom_bits;      /* program, directory and orders */
} fasst_storage;

fasst_storage fasst_estimate_storage(const fasst_schedule *schedule);

FASST_END_DECLS

#endif
