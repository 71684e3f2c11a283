/* What the SystemC model did with its cycles. */
#ifndef FASST_SYSTEMC_ACTIVITY_H
#define FASST_SYSTEMC_ACTIVITY_H

#include <stdint.h>

typedef struct fasst_activity {
    int64_t cycles;
    int64_t input_stalled;  /* cycles of in_valid without in_ready */
    int64_t output_stalled; /* cycles of out_valid without out_ready */
    /* Each cycle of each rotator counts as one of these. */
    int64_t rotating;
    int64_t waiting_for_operands; /* the schedule has a gap: no rotation's inputs are ready */
    int64_t waiting_for_results;  /* the block's last rotations are still in the pipeline */
    int64_t waiting_for_others;   /* a block with a longer kernel holds up the pipeline */
    int64_t waiting_for_output;   /* the output is still sending an earlier block */
    int64_t waiting_for_input;    /* there is no block to work on */
} fasst_activity;

#endif
