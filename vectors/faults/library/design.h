/* Faults of the DUT as a whole. */
#ifndef FASST_VECTORS_FAULTS_DESIGN_H
#define FASST_VECTORS_FAULTS_DESIGN_H

#include "run.h"

void fasst_run_design_fault(fasst_circuit *circuit, const fasst_fault_model *model, const fasst_run *run,
                            fasst_response *response);

/* Whether the fault leaves every constant and wire as it is. */
bool fasst_design_is_unchanged(fasst_circuit *circuit, const fasst_fault_model *model);

/* Whether the fault changes only the registers' width; if so, it is the same as `everywhere` at every
 * rotation. */
bool fasst_design_as_width_fault(const fasst_circuit *circuit, const fasst_fault_model *model,
                                 fasst_fault_model *everywhere);

#endif
