/* Transistor counts from Yosys, without a cell library. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_YOSYS_H
#define FASST_RTL_HOOKS_SYNTHESIS_YOSYS_H

#include "script.h"

/* Everything but the ROMs. */
typedef struct fasst_gates {
    int64_t arithmetic, control, storage; /* transistors */
    int longest_path;                     /* gates in the longest stage of the arithmetic */
} fasst_gates;

fasst_status fasst_yosys_logic(const fasst_yosys *design, fasst_gates *gates, fasst_error *error);

/* One instance of the ROM module in rtl/<name>.sv, built from gates. */
fasst_status fasst_yosys_rom(const fasst_yosys *design, const char *name, int64_t *transistors,
                             fasst_error *error);

#endif
