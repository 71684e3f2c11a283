/* What a DUT keeps from one block to the next by mistake. */
#ifndef FASST_VECTORS_FAULTS_STALE_STATE_H
#define FASST_VECTORS_FAULTS_STALE_STATE_H

#include "hypothesis.h"

/* For any engine: the kernel index or the direction of a neighbouring block. */
void fasst_propose_stale_controls(fasst_trial *trial);

/* For cascades: bits that the load leaves in a register. */
void fasst_propose_stale_registers(fasst_trial *trial);

#endif
