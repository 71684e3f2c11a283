/* A design on FPGAs: cell counts for the Xilinx 7 series, and a placed clock rate on an iCE40. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_FPGA_H
#define FASST_RTL_HOOKS_SYNTHESIS_FPGA_H

#include "script.h"

/* Block RAMs are counted in halves, of 18 kbit. */
typedef struct fasst_fpga_cells {
    int64_t luts, flip_flops, dsps, block_rams;
} fasst_fpga_cells;

fasst_status fasst_yosys_fpga(const fasst_yosys *design, fasst_fpga_cells *cells, fasst_error *error);

#define FASST_ICE40_DEVICE "iCE40 HX8K"

typedef struct fasst_placement {
    bool fits;
    double mhz;         /* if it fits */
    int logic_cells;    /* 0 if it was not tried */
    char shortage[128]; /* otherwise, as in "it needs 9000 logic cells of 7680" */
} fasst_placement;

/* `rom_bits` may be 0; with far more than the device holds, no tool is run. */
fasst_status fasst_place_on_ice40(const fasst_yosys *design, int64_t rom_bits, fasst_placement *placement,
                                  fasst_error *error);

#endif
