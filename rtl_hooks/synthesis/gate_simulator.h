/* A netlist without delays, in 64 independent simulations at once: bit i of each value is that of lane i. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_GATE_SIMULATOR_H
#define FASST_RTL_HOOKS_SYNTHESIS_GATE_SIMULATOR_H

#include "netlist.h"

enum { FASST_LANES = 64 };

typedef struct fasst_gate_simulator fasst_gate_simulator;

/* Every flip-flop and latch starts with a random value. The netlist must outlast the simulator. Free
 * it even after a failure. */
fasst_status fasst_gate_simulator_create(const fasst_netlist *netlist, fasst_gate_simulator **simulator,
                                         fasst_error *error);
void fasst_gate_simulator_free(fasst_gate_simulator *run);

uint64_t fasst_gate_value(const fasst_gate_simulator *run, int net);

/* An edge of the clock, and then any number of new inputs, and then the logic settles. */
void fasst_gate_clock(fasst_gate_simulator *run, int net, bool level);
void fasst_gate_drive(fasst_gate_simulator *run, int net, uint64_t value);
fasst_status fasst_gate_settle(fasst_gate_simulator *run, fasst_error *error);

/* Toggles count in these lanes from now on; at first in none. */
void fasst_gate_count_in(fasst_gate_simulator *run, uint64_t lanes);

/* Adds the pJ of the counted toggles: in each cell, and on each of its inputs' capacitance. */
void fasst_gate_energy(const fasst_gate_simulator *run, double energy[FASST_PARTS]);

#endif
