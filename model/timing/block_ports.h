/* What the folded and unrolled datapaths share: at each port, a register file that holds a whole block. */
#ifndef FASST_TIMING_BLOCK_PORTS_H
#define FASST_TIMING_BLOCK_PORTS_H

#include "architecture.h"
#include "support/base/fail.h"

/* Whole blocks move at once, and each register has several ports. */
static inline fasst_status fasst_check_block_ports(const fasst_schedule *schedule, fasst_error *error) {
    if (schedule->settings.storage == FASST_FLIP_FLOPS)
        return FASST_OK;
    return FASST_FAIL(error,
                      "%s datapath is built of flip-flops: set architecture=in-place for other storage",
                      fasst_is_unrolled(schedule) ? "an unrolled" : "a folded");
}

static inline int fasst_beats_in(const fasst_schedule *schedule, const fasst_passage *block) {
    return fasst_beats(schedule, schedule->kernels[block->kernel].inputs[block->direction]);
}

static inline int fasst_beats_out(const fasst_schedule *schedule, const fasst_passage *block) {
    return fasst_beats(schedule, schedule->kernels[block->kernel].outputs[block->direction]);
}

/* For a block that the core takes and gives up in these cycles; the next may start once it is taken. Data
 * follows control by a cycle. An output beat takes a cycle to read the order ROM, and one to read the words.
 */
static inline void fasst_time_ports(const fasst_schedule *schedule, fasst_passage *blocks, size_t index,
                                    size_t count, int64_t entered, int64_t left) {
    blocks[0].first_beat_in = 0;
    if (index + 1 < count)
        blocks[index + 1].first_beat_in = entered;
    blocks[index].first_rotation = entered + 1 + !fasst_is_unrolled(schedule);
    blocks[index].first_beat_out = left + 3;
    blocks[index].last_beat_out = left + 2 + fasst_beats_out(schedule, &blocks[index]);
}

/* With `blocks` more inside the core. */
static inline int64_t fasst_block_register_bits(const fasst_schedule *schedule, int64_t blocks) {
    return schedule->size *
           (schedule->settings.data_bits + (blocks + 1) * fasst_register_bits(&schedule->settings));
}

static inline void fasst_add_port_terms(const fasst_schedule *schedule, double *counts) {
    const int lanes = schedule->beats > 1 ? schedule->settings.samples_per_beat : schedule->size;
    counts[FASST_TERM_BEAT] += lanes * schedule->settings.data_bits;
    counts[FASST_TERM_COUNTER] += 2 * fasst_index_bits(schedule->beats) + 8;
    counts[FASST_TERM_REGISTER_FILE] += (double)fasst_block_register_bits(schedule, 0);
}

#endif
