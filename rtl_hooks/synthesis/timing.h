/* Static timing by OpenSTA, with an ideal clock. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_TIMING_H
#define FASST_RTL_HOOKS_SYNTHESIS_TIMING_H

#include "netlist.h"
#include "script.h"

enum { FASST_END_ROOM = 160 };

typedef struct fasst_critical_path {
    double nanoseconds; /* the shortest clock period at which every setup check is met */
    char from[FASST_END_ROOM], to[FASST_END_ROOM]; /* registers or ports, as the RTL names them */
} fasst_critical_path;

/* What fasst_time_netlist leaves in the design's folder, and then NULL. */
extern const char *const fasst_timing_files[];

fasst_status fasst_time_netlist(const fasst_yosys *design, const fasst_netlist *netlist, double clock_mhz,
                                fasst_critical_path *path, fasst_error *error);

#endif
