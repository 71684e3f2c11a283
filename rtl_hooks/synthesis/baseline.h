/* The matrix datapath that a design is compared with. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_BASELINE_H
#define FASST_RTL_HOOKS_SYNTHESIS_BASELINE_H

#include "model/timing/schedule.h"

enum { FASST_BASELINE_ROWS = 32 };

/* Seeded orthonormal rows for each of a set's kernels, rounded as trained matrices are: as many as the kernel
 * keeps, up to FASST_BASELINE_ROWS. A cascade's own matrix is sparse, and would make the ROM too cheap. */
fasst_status fasst_seed_baseline(const fasst_kernel_set *like, fasst_kernel_set **matrices,
                                 fasst_error *error);

/* The smallest that keeps up with `interval`, or where none does, with the next interval that one can. It has
 * the design's data_bits, and one direction: the inverse, unless the design has none. `storage` may be
 * FASST_ANY. */
fasst_status fasst_size_baseline(const fasst_kernel_set *matrices, const fasst_config *design, int storage,
                                 int64_t interval, fasst_schedule **schedule, fasst_error *error);

/* Runs seeded blocks through its RTL in Icarus Verilog, and counts those that differ from the model's. */
fasst_status fasst_simulate_baseline(const fasst_kernel_set *matrices, const fasst_config *settings,
                                     int *blocks, int *mismatches, fasst_error *error);

#endif
