#include "bind.h"

#include "support/base/fail.h"

#include <string.h>

static int add_gate(fasst_netlist *netlist, fasst_role role, fasst_part part, int a, int b) {
    fasst_instance gate = {netlist->library->role[role], part, {a, b}};
    const int output = gate.nets[gate.cell->inputs] = fasst_netlist_add_net(netlist, NULL);
    fasst_netlist_add(netlist, gate);
    return output;
}

/* A latch or a clock gate. Any other input, such as one for scan, is tied low. */
static void add_clocked(fasst_netlist *netlist, fasst_role role, fasst_part part, int clock, int data,
                        int output) {
    fasst_instance instance = {netlist->library->role[role], part, {FASST_LOW}};
    const fasst_cell *cell = instance.cell;
    instance.nets[fasst_function_variable(&cell->clock, role != FASST_HIGH_LATCH)] = clock;
    instance.nets[fasst_function_variable(&cell->data, false)] = data;
    instance.nets[cell->inputs] = output;
    instance.nets[cell->inputs + 1] = FASST_NO_NET;
    fasst_netlist_add(netlist, instance);
}

static fasst_status add_latch(fasst_netlist *netlist, fasst_part part, bool opens_low, int enable, int data,
                              int output, fasst_error *error) {
    fasst_role role = opens_low ? FASST_LOW_LATCH : FASST_HIGH_LATCH;
    if (!netlist->library->role[role]) {
        role = opens_low ? FASST_HIGH_LATCH : FASST_LOW_LATCH;
        enable = add_gate(netlist, FASST_INVERTER, part, enable, FASST_NO_NET);
    }
    if (!netlist->library->role[role])
        return FASST_FAIL(error, "the design has latches, and the library has none");
    add_clocked(netlist, role, part, enable, data, output);
    return FASST_OK;
}

static fasst_status add_clock_gate(fasst_netlist *netlist, const fasst_blif_cell *cell, fasst_error *error) {
    const int clock = fasst_blif_net(cell, "clk"), enable = fasst_blif_net(cell, "enable");
    const int gated = fasst_blif_net(cell, "gated");
    const fasst_part part = cell->part == FASST_PART_ROM ? FASST_PART_CONTROL : cell->part;
    if (netlist->library->role[FASST_GATING_CELL]) {
        add_clocked(netlist, FASST_GATING_CELL, part, clock, enable, gated);
        return FASST_OK;
    }
    const int held = fasst_netlist_add_net(netlist, NULL);
    FASST_TRY(add_latch(netlist, part, true, clock, enable, held, error));
    const bool has_and = netlist->library->role[FASST_AND];
    const int both = add_gate(netlist, has_and ? FASST_AND : FASST_NAND, part, clock, held);
    fasst_netlist_join(netlist, gated,
                       has_and ? both : add_gate(netlist, FASST_INVERTER, part, both, FASST_NO_NET));
    return FASST_OK;
}

fasst_status fasst_bind_cell(fasst_netlist *netlist, const fasst_blif_cell *cell, fasst_error *error) {
    const fasst_cell *adder = netlist->library->role[FASST_FULL_ADDER];
    if (adder && strcmp(cell->type, "fasst_full_adder") == 0) {
        fasst_instance instance = {
            adder,
            cell->part,
            {fasst_blif_net(cell, "a"), fasst_blif_net(cell, "b"), fasst_blif_net(cell, "c")}};
        instance.nets[adder->inputs + !fasst_is_sum_first(adder)] = fasst_blif_net(cell, "sum");
        instance.nets[adder->inputs + fasst_is_sum_first(adder)] = fasst_blif_net(cell, "carry");
        fasst_netlist_add(netlist, instance);
        return FASST_OK;
    }
    if (strcmp(cell->type, "fasst_clock_gate") == 0)
        return add_clock_gate(netlist, cell, error);
    if (strcmp(cell->type, "$_DLATCH_P_") == 0 || strcmp(cell->type, "$_DLATCH_N_") == 0)
        return add_latch(netlist, cell->part, strcmp(cell->type, "$_DLATCH_N_") == 0,
                         fasst_blif_net(cell, "E"), fasst_blif_net(cell, "D"), fasst_blif_net(cell, "Q"),
                         error);
    if (strcmp(cell->type, "_const0_") == 0 || strcmp(cell->type, "_const1_") == 0) {
        fasst_netlist_join(netlist, fasst_blif_net(cell, "z"), strcmp(cell->type, "_const1_") == 0);
        return FASST_OK;
    }
    return FASST_FAIL(error, "the design has a %.80s, for which the library has no cell", cell->type);
}
