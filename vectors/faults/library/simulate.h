/* Fault simulation: what a block gives with one fault, from its fault-free run. */
#ifndef FASST_VECTORS_FAULTS_SIMULATE_H
#define FASST_VECTORS_FAULTS_SIMULATE_H

#include "run.h"

/* Whether the fault changes the response; only then is `response` filled. Without one it is faster. */
bool fasst_run_fault(fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                     fasst_response *response);

#endif
