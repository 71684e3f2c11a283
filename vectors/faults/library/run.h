/* The fault-free run of a block, with the values at every unit. */
#ifndef FASST_VECTORS_FAULTS_RUN_H
#define FASST_VECTORS_FAULTS_RUN_H

#include "inject.h"
#include "response.h"

typedef struct fasst_unit_values {
    int64_t in[2];
    fasst_outcome out;
} fasst_unit_values;

/* The fault-free run of one block. */
typedef struct fasst_run {
    int32_t input[FASST_MAX_SIZE];
    fasst_response response;
    int step_count, outputs, flagged_units;
    fasst_unit_values *units;
    /* For stale values; the caller sets these. */
    const struct fasst_run *previous; /* the block before, of any kernel; NULL after reset */
    bool follows_overflow;            /* some earlier block set the flag */
} fasst_run;

/* With room for any kernel of the plans. Zeroed, or after a failure, a run is safe to release. */
fasst_status fasst_run_init(fasst_run *run, const fasst_plan_set *plans, fasst_error *error);
void fasst_run_release(fasst_run *run);

void fasst_run_block(const fasst_plan_set *plans, uint16_t control, const int32_t *input, fasst_run *run);

/* The fault-free runs of the last two of some numbered blocks. */
typedef struct fasst_history {
    const fasst_plan_set *plans;
    fasst_run runs[2];
    int64_t numbers[2];
} fasst_history;

/* Zeroed, or after a failure, a history is safe to release. */
fasst_status fasst_history_init(fasst_history *history, const fasst_plan_set *plans, fasst_error *error);
void fasst_history_release(fasst_history *history);

/* Runs the block unless it is held already. Its `previous` is the block numbered before it, if that is held.
 */
fasst_run *fasst_history_run(fasst_history *history, int64_t number, uint16_t control, const int32_t *input);

/* Fills a mask for each of the circuit's slots. */
void fasst_unit_events(const fasst_circuit *circuit, const fasst_unit *unit, const int64_t in[2],
                       fasst_events *events);

#endif
