/* The dense engine that the cascade is compared with; fasst_dense.sv describes it. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_DENSE_H
#define FASST_RTL_HOOKS_SYNTHESIS_DENSE_H

#include "model/core/kernel_set.h"
#include "model/timing/rom.h"
#include "support/folder.h"

enum { FASST_DENSE_INPUTS = 32, FASST_DENSE_SHIFT = 7 };

typedef struct fasst_dense {
    int kernels, inputs, outputs, data_bits;
    int terms, lanes; /* terms * lanes multipliers */
    int steps, words; /* cycles for a beat of outputs, and for a block */
    int input_lanes;
    int8_t constants[]; /* by kernel, then input, then output */
} fasst_dense;

/* The engine with the fewest multipliers that takes a block every `interval` cycles. Its matrices are
 * those of `bank`; an entry of rotations stands for 32 seeded orthonormal rows, since a cascade's own
 * matrix is sparse and would make the ROM too cheap. The caller frees it. */
fasst_status fasst_dense_create(const fasst_kernel_set *kernels, int data_bits, int64_t interval,
                                fasst_dense **dense, fasst_error *error);

static inline int fasst_dense_constant(const fasst_dense *dense, int kernel, int input, int output) {
    return dense->constants[(kernel * dense->inputs + input) * dense->outputs + output];
}

fasst_rom fasst_dense_rom(const fasst_dense *dense);

/* The synthesisable files under rtl/, with their names in `file_list`, and fasst_dense_bench.sv. */
fasst_status fasst_write_dense(fasst_folder *folder, const fasst_dense *dense, FILE *file_list,
                               fasst_error *error);

typedef struct fasst_dense_run {
    int blocks, mismatches; /* against the integer matrix product, flag included */
    int latency, interval;
} fasst_dense_run;

/* Simulates, in Icarus Verilog, the engine that was written to `folder` with its list in files.f. */
fasst_status fasst_dense_simulate(const char *folder, const fasst_dense *dense, fasst_dense_run *run,
                                  fasst_error *error);

#endif
