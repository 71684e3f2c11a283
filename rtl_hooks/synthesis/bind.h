/* The cells that Yosys leaves generic: latches, clock gates and full adders. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_BIND_H
#define FASST_RTL_HOOKS_SYNTHESIS_BIND_H

#include "blif.h"

/* Adds the library's smallest cells for it. Any other type is an error. */
fasst_status fasst_bind_cell(fasst_netlist *netlist, const fasst_blif_cell *cell, fasst_error *error);

#endif
