/* Finding a user's ports in the simulator, and binding them. */
#ifndef FASST_RTL_HOOKS_HARNESS_DUT_PORTS_H
#define FASST_RTL_HOOKS_HARNESS_DUT_PORTS_H

#include "simulation.h"

/* Sets the simulation's binding, with the beat and the directions that follow, and writes any wrapper. The
 * testbench's files must be there, since a DUT may use their package. */
fasst_status fasst_bind_dut(fasst_simulation *simulation, fasst_error *error);

#endif
