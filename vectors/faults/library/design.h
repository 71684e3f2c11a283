/* Mistakes in the design as a whole. */
#ifndef FASST_VECTORS_FAULTS_DESIGN_H
#define FASST_VECTORS_FAULTS_DESIGN_H

#include "simulate.h"

void fasst_run_design_flaw(fasst_circuit *circuit, const fasst_flaw *flaw, const fasst_run *run,
                           fasst_response *response);

/* Whether the flaw leaves every constant and wire as it is. */
bool fasst_design_is_unchanged(fasst_circuit *circuit, const fasst_flaw *flaw);

/* Whether the flaw changes only the registers' width; if so, it is the same as `everywhere` at every
 * rotation. */
bool fasst_design_as_width_flaw(const fasst_circuit *circuit, const fasst_flaw *flaw, fasst_flaw *everywhere);

#endif
