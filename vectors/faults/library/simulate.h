/* Fault simulation: what a block gives with one fault, from its fault-free run. */
#ifndef FASST_VECTORS_FAULTS_SIMULATE_H
#define FASST_VECTORS_FAULTS_SIMULATE_H

#include "run.h"

/* Whether the fault changes the response; only then is `response` filled. */
bool fasst_run_fault(fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                     fasst_response *response);

/* The same for a unit that gives `outcome`, for whatever reason. */
bool fasst_run_from(const fasst_circuit *circuit, int unit, fasst_outcome outcome, const fasst_run *run,
                    fasst_response *response);

#endif
