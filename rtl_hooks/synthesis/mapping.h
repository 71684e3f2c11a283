/* From RTL to a netlist of a library's cells, by Yosys and ABC. Every design gets the same recipe. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_MAPPING_H
#define FASST_RTL_HOOKS_SYNTHESIS_MAPPING_H

#include "netlist.h"
#include "script.h"

/* Every output drives so many inverters. */
enum { FASST_OUTPUT_LOADS = 4 };

/* Writes the library as cells.lib in a job's folder. */
fasst_status fasst_add_library_input(fasst_job *job, const fasst_cell_library *library, fasst_error *error);

/* Into a netlist that has only been initialised. */
fasst_status fasst_map_design(const fasst_yosys *design, fasst_netlist *netlist, fasst_error *error);

/* Puts the design's wrapper around its netlist, as FASST_PART_OUTSIDE. The ports become the wrapper's. */
fasst_status fasst_map_wrapper(const fasst_yosys *design, fasst_netlist *netlist, fasst_error *error);

#endif
