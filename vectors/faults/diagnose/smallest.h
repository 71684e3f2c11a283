/* The smallest failing case: a few blocks that fail straight after a reset. */
#ifndef FASST_VECTORS_FAULTS_SMALLEST_H
#define FASST_VECTORS_FAULTS_SMALLEST_H

#include "diagnosis.h"
#include "evidence.h"

/* What the candidates predict. */
typedef struct fasst_explanation {
    /* Whether all would break the block, if only the blocks that it links to ran since the reset. */
    bool (*would_fail)(void *user, const fasst_observation *block);
    void *user;
    int blocks_before, blocks_after; /* that the fault needs in order to show */
} fasst_explanation;

/* `explanation` is NULL if there is no candidate. */
fasst_status fasst_find_smallest(const fasst_evidence *evidence, const fasst_explanation *explanation,
                                 fasst_smallest_case *smallest, fasst_error *error);

#endif
