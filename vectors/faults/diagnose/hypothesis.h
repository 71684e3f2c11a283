/* Faults that no list could hold, such as any value in any word of a table. They are proposed from a few
 * mismatches, and then held against every block. */
#ifndef FASST_VECTORS_FAULTS_HYPOTHESIS_H
#define FASST_VECTORS_FAULTS_HYPOTHESIS_H

#include "diagnosis.h"
#include "evidence.h"

typedef struct fasst_hypothesis fasst_hypothesis;

/* What a DUT with the fault keeps from block to block; zeros after a reset. */
typedef struct fasst_dut_state {
    int32_t registers[2][FASST_MAX_SIZE];
} fasst_dut_state;

typedef struct fasst_fault_family {
    /* `response` starts as the expected one. `state` is NULL unless the hypothesis has state. */
    void (*predict)(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                    const fasst_observation *block, fasst_dut_state *state, fasst_response *response);
    fasst_candidate (*describe)(const fasst_evidence *evidence, const fasst_hypothesis *fault);
    /* A DUT may have such a fault for some kernels only, so it is not held against the others. */
    bool is_by_kernel;
} fasst_fault_family;

struct fasst_hypothesis {
    const fasst_fault_family *family;
    int type, row, column, value, variant, first, period; /* as its family has them */
    int blocks_before, blocks_after;                      /* that it needs in order to show */
    bool has_state;
    int rank; /* only the survivors of the lowest rank count: the others say the same in more words */
};

enum { FASST_MOST_SAMPLES = 16 };

typedef struct fasst_trial {
    const fasst_evidence *evidence;
    int sample_count;
    fasst_excerpt samples[FASST_MOST_SAMPLES]; /* mismatches from all over the set, and the first of all */
    int count;
    struct fasst_held_hypothesis *held;
    bool has_room;
} fasst_trial;

/* Keeps the hypothesis for the full replay, unless a sample refutes it. */
void fasst_propose(fasst_trial *trial, fasst_hypothesis fault);

/* For a hypothesis without state. */
fasst_response fasst_predict_response(const fasst_trial *trial, const fasst_hypothesis *fault,
                                      const fasst_observation *block);

/* Adds the hypotheses that survive as candidates, with the smallest case if there is none yet. They change no
 * suspect that is named already. */
fasst_status fasst_try_hypotheses(const fasst_evidence *evidence, void (*propose)(fasst_trial *trial),
                                  fasst_diagnosis *diagnosis, fasst_error *error);

#endif
