/* Builds a circuit from a plan, and works out each unit's ranges and possible events. */
#ifndef FASST_VECTORS_FAULTS_BUILD_H
#define FASST_VECTORS_FAULTS_BUILD_H

#include "circuit.h"

/* The kernel set and the plans must outlast the circuit. Zeroed, or after a failure, it is safe to release.
 */
fasst_status fasst_circuit_init(fasst_circuit *circuit, const fasst_kernel_set *kernels,
                                const fasst_plan_set *plans, uint16_t control, fasst_error *error);
void fasst_circuit_release(fasst_circuit *circuit);

#endif
