/* One `cell` group of a Liberty file. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_CELL_H
#define FASST_RTL_HOOKS_SYNTHESIS_CELL_H

#include "library.h"

/* Its pins, logic and area. False for a cell that synthesis should not use: one that is marked so or is for
 * power domains, scan or pads, or has three states, buses or over FASST_MAX_INPUTS inputs. */
bool fasst_cell_read(const fasst_liberty *group, fasst_cell *cell);

bool fasst_cell_has_role(const fasst_cell *cell, fasst_role role);

#endif
