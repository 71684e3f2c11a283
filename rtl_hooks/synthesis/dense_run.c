/* The dense engine's RTL against a plain matrix product. */
#include "dense.h"

#include "model/core/fixed.h"
#include "support/base/random.h"
#include "support/files/output.h"
#include "support/files/path.h"
#include "support/tables/rows.h"
#include "tool.h"

#include <inttypes.h>

/* Each half of the run has every kernel, and enough blocks to reach the steady state. */
static int block_count(const fasst_dense *dense) {
    return 2 * (dense->kernels < 8 ? 8 : dense->kernels);
}

/* Noise at two levels; and full scale with the signs of one column, for the largest sum there is. */
static void make_block(const fasst_dense *dense, int block, int32_t *words) {
    fasst_random random = fasst_random_start(1, (uint64_t)block);
    const int kind = fasst_random_between(&random, 0, 3);
    const int column = fasst_random_between(&random, 0, dense->outputs - 1);
    const int32_t limit = 1 << (dense->data_bits - (kind < 2 ? 1 : 3));
    for (int i = 0; i < dense->inputs; i++) {
        const bool is_negative = fasst_dense_constant(dense, block % dense->kernels, i, column) < 0;
        words[i] = kind ? fasst_random_between(&random, -limit, limit - 1) : is_negative ? limit - 1 : -limit;
    }
}

static fasst_status write_stimulus(const char *folder, const fasst_dense *dense, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    fasst_output output;
    FASST_TRY(fasst_path_format(path, error, "%s/stimulus.hex", folder));
    FASST_TRY(fasst_output_open(&output, path, error));
    for (int block = 0; block < block_count(dense); block++) {
        int32_t words[FASST_MAX_SIZE];
        make_block(dense, block, words);
        fprintf(output.stream, "%x", (unsigned)(block % dense->kernels));
        for (int i = 0; i < dense->inputs; i++)
            fprintf(output.stream, " %" PRIx32, (uint32_t)words[i]);
        fputc('\n', output.stream);
    }
    return fasst_output_commit(&output, error);
}

static bool is_right(const fasst_dense *dense, int block, const int32_t *got) {
    int32_t words[FASST_MAX_SIZE];
    bool overflow = false, is_same = true;
    make_block(dense, block, words);
    for (int output = 0; output < dense->outputs; output++) {
        int64_t sum = 0;
        for (int i = 0; i < dense->inputs; i++)
            sum += (int64_t)words[i] * fasst_dense_constant(dense, block % dense->kernels, i, output);
        const int64_t rounded = fasst_round_shift(sum, FASST_DENSE_SHIFT, FASST_HALF_AWAY);
        is_same &= got[output] == fasst_fit(rounded, dense->data_bits, FASST_SATURATE, &overflow);
    }
    return is_same && got[dense->outputs] == overflow;
}

static fasst_status compare(fasst_rows *rows, const fasst_dense *dense, fasst_dense_run *run,
                            fasst_error *error) {
    *run = (fasst_dense_run){.blocks = block_count(dense)};
    int32_t row[FASST_MAX_SIZE + 3], previous_start = 0;
    for (int block = 0; block < run->blocks; block++) {
        bool got = false;
        FASST_TRY(fasst_rows_next_integers(rows, 32, row, &got, error));
        if (!got)
            return FASST_FAIL(error, "the dense engine gave %d of %d blocks", block, run->blocks);
        const int32_t start = row[dense->outputs + 1], end = row[dense->outputs + 2];
        run->mismatches += !is_right(dense, block, row);
        if (block == 0)
            run->latency = end - start;
        if (block < run->blocks / 2)
            run->interval = start - previous_start;
        previous_start = start;
    }
    return FASST_OK;
}

fasst_status fasst_dense_simulate(const char *folder, const fasst_dense *dense, fasst_dense_run *run,
                                  fasst_error *error) {
    char blocks[64], path[FASST_PATH_ROOM];
    snprintf(blocks, sizeof blocks, "-Pfasst_dense_bench.BLOCKS=%d", block_count(dense));
    FASST_TRY(write_stimulus(folder, dense, error));
    FASST_TRY(fasst_run_tool((const char *const[]){"iverilog", "-g2012", blocks, "-o", "bench.vvp", "-f",
                                                   "files.f", "fasst_dense_bench.sv", NULL},
                             folder, NULL, error));
    FASST_TRY(fasst_run_tool((const char *const[]){"vvp", "-n", "bench.vvp", NULL}, folder, NULL, error));
    fasst_rows *rows = NULL;
    FASST_TRY(fasst_path_format(path, error, "%s/results.txt", folder));
    FASST_TRY(fasst_rows_open(path, dense->outputs + 3, &rows, error));
    const fasst_status status = compare(rows, dense, run, error);
    fasst_rows_close(rows);
    return status;
}
