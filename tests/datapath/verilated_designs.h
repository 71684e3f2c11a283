/* Many designs' RTL in one Verilator build, loaded into the test's own process. */
#ifndef FASST_TESTS_DATAPATH_VERILATED_DESIGNS_H
#define FASST_TESTS_DATAPATH_VERILATED_DESIGNS_H

#include "designs.h"

FASST_BEGIN_DECLS

/* Each design has a row of 32-bit words for its inputs, and one for its outputs. */
enum { PIN_RST_N, PIN_IN_VALID, PIN_IN_LAST, PIN_IN_INVERSE, PIN_IN_KERNEL, PIN_OUT_READY };
enum { PIN_IN_READY, PIN_OUT_VALID, PIN_OUT_LAST, PIN_OUT_OVERFLOW };
enum { PIN_DATA = 6, PIN_MOST_LANES = 26, PIN_ROW = PIN_DATA + PIN_MOST_LANES };

typedef struct verilated_designs {
    uint32_t *inputs, *outputs;
    void (*settle)(int clk);
} verilated_designs;

/* `edits` has a sed script for each design's sources, or NULL. Registers start with random values. The
 * build fails on any warning of Verilator's -Wall. */
verilated_designs verilate_designs(const test_design *designs, const char *const *edits, int count);

int output_bits_of(const test_design *design);

FASST_END_DECLS

#endif
