#include "matrix_dut.h"

#include "model/standards/standard.h"
#include "tests/support/suite.h"
#include "vectors/set_reader.h"

#include <stdlib.h>
#include <string.h>

loaded_set load_set(const char *folder) {
    loaded_set set = {0};
    assert_ok(fasst_set_load(folder, 1 << 16, &set.manifest, &set.blocks, &test_error));
    return set;
}

void release_set(loaded_set *set) {
    fasst_manifest_release(&set->manifest);
    fasst_blocks_release(&set->blocks);
}

static int64_t wrap(int64_t value, int bits) {
    const int64_t range = (int64_t)1 << bits, low = value & (range - 1);
    return low < range / 2 ? low : low - range;
}

static int weight(matrix_dut dut, const fasst_kernel_set *kernels, const fasst_entry *entry, int row,
                  int column) {
    const fasst_entry *spoilt = &kernels->entries[dut.kernel];
    const int right = entry->integers->at[row * entry->integers->columns + column];
    if (dut.bug > TABLE_VALUE || dut.bug == NO_MATRIX_BUG || row != dut.row || column != dut.column ||
        entry->set != spoilt->set || entry->index != spoilt->index ||
        entry->integers->columns != spoilt->integers->columns)
        return right;
    return dut.bug == TABLE_BIT ? (int)wrap(right ^ (1 << dut.number), 8) : dut.number;
}

static int64_t accumulate(matrix_dut dut, int output, int input, int64_t sum, int64_t product) {
    if (dut.bug == TABLE_VALUE) /* its number is no bit */
        return sum + product;
    const int64_t bit = (int64_t)1 << dut.number;
    if (dut.bug == CARRY_BREAKS_IN_SUM)
        return sum + product - (((sum & (bit - 1)) + (product & (bit - 1))) & bit);
    sum += product;
    if ((dut.bug == ACCUMULATOR_BIT && output == dut.row) ||
        (dut.bug == ACCUMULATOR_BIT_OF_A_LANE && output % 4 == dut.row && input % 2 == 1))
        return wrap(dut.column ? sum | bit : sum & ~bit, 32);
    return dut.bug == SHORT_ACCUMULATOR ? wrap(sum, dut.number) : sum;
}

static int32_t finish(matrix_dut dut, bool is_av2, bool clamps, int64_t sum, bool *flag) {
    const int64_t below = sum >> 7, rest = sum - 128 * below;
    bool goes_up = rest > 64 || (rest == 64 && (sum > 0 || !is_av2));
    if (rest == 64 && dut.bug == (sum < 0 ? NEGATIVE_TIES : POSITIVE_TIES))
        goes_up = !goes_up;
    const int64_t value = below + (goes_up && dut.bug != TRUNCATION);
    if (!clamps)
        return (int32_t)wrap(value, 19);
    *flag |= value > 32767 || value < -32768;
    if (value > 32767)
        return dut.bug == NO_HIGH_CLAMP ? (int32_t)wrap(value, 16) : 32767;
    if (value < -32768)
        return dut.bug == NO_LOW_CLAMP             ? (int32_t)wrap(value, 16)
               : dut.bug == LOW_CLAMP_IS_SYMMETRIC ? -32767
                                                   : -32768;
    return (int32_t)value;
}

static bool multiply(matrix_dut dut, const fasst_kernel_set *kernels, int kernel, bool is_inverse,
                     const int32_t *in, int32_t *out) {
    const fasst_entry *entry = &kernels->entries[kernel];
    const int rows = entry->integers->rows, columns = entry->integers->columns;
    const bool is_av2 = fasst_standard_of(kernels) == &fasst_av2;
    bool flag = false;
    if (dut.bug == WRONG_SET && entry->set == 2)
        entry -= fasst_standard_of(kernels)->indices;
    for (int output = 0; output < (is_inverse ? columns : rows); output++) {
        int64_t sum = 0;
        for (int i = 0; i < (is_inverse ? rows : columns); i++)
            sum = accumulate(dut, output, i, sum,
                             (int64_t)in[i] * weight(dut, kernels, entry, is_inverse ? i : output,
                                                     is_inverse ? output : i));
        out[output] = finish(dut, is_av2, is_inverse || is_av2, sum, &flag);
    }
    return flag;
}

static int place(fasst_position at, bool is_flipped) {
    return is_flipped ? 8 * at.x + at.y : 8 * at.y + at.x;
}

static bool run_whole_block(matrix_dut dut, const fasst_kernel_set *kernels, fasst_block_params params,
                            bool is_inverse, const int32_t *in, int32_t *out) {
    fasst_selection chosen, square;
    int primary[64] = {0}, secondary[64] = {0};
    int32_t gathered[64] = {0}, results[64] = {0};
    const bool is_mode = params.mode == dut.number;
    ck_assert(kernels->rule->select(kernels, &params, &chosen, NULL) == FASST_OK);
    bool flips = (dut.bug == TRANSPOSITION_OF_ONE_MODE && is_mode) ||
                 (dut.bug == NO_TRANSPOSITION && chosen.is_transposed);
    const int indices = fasst_standard_of(kernels)->indices, set = kernels->entries[chosen.kernel].set;
    if (dut.bug == SET_OF_ONE_MODE && is_mode && set == 2)
        chosen.kernel -= indices;
    params.width = params.height = params.width < params.height ? params.width : params.height;
    params.coding_width = params.coding_height = 0;
    if (dut.bug == NO_WIDE_ANGLES && kernels->rule->select(kernels, &params, &square, NULL) == FASST_OK) {
        chosen.kernel += indices * (kernels->entries[square.kernel].set - set);
        flips = square.is_transposed != chosen.is_transposed;
    }
    for (int i = 0; i < chosen.shape.primary; i++)
        primary[dut.bug == PRIMARY_SCAN && (i == 5 || i == 9) ? 14 - i : i] = place(chosen.primary[i], flips);
    for (int i = 0; i < chosen.shape.secondary; i++)
        secondary[dut.bug == SECONDARY_SCAN && (i == 1 || i == 2) ? 3 - i : i] =
            place(chosen.secondary[i], false);
    for (int i = 0; i < (is_inverse ? chosen.shape.secondary : chosen.shape.primary); i++)
        gathered[i] = in[(is_inverse ? secondary : primary)[i]];
    const bool flag = multiply(dut, kernels, chosen.kernel, is_inverse, gathered, results);
    for (int i = 0; i < 64; i++)
        out[i] = dut.bug == NO_ZERO_OUT || (dut.bug == ONE_POSITION_KEPT && i == 8 * 6 + 7) ? in[i] : 0;
    for (int i = 0; i < (is_inverse ? chosen.shape.primary : chosen.shape.secondary); i++)
        out[(is_inverse ? primary : secondary)[i]] = results[i];
    return flag;
}

bool matrix_dut_run(matrix_dut dut, const loaded_set *set, bool writes) {
    const fasst_blocks *blocks = &set->blocks;
    const fasst_ports ports = fasst_set_ports(&set->manifest.spec);
    FILE *output = writes ? fopen("output.hex", "w") : NULL,
         *flags = writes ? fopen("given_flags.hex", "w") : NULL;
    bool is_wrong = false;
    for (size_t i = 0; i < blocks->count && (writes || !is_wrong); i++) {
        const int32_t *in = blocks->input + i * (size_t)blocks->size;
        const int control = blocks->control[i];
        int32_t out[64] = {0};
        const bool flag = blocks->are_whole
                              ? run_whole_block(dut, ports.kernels, blocks->params[i], control % 2, in, out)
                              : multiply(dut, ports.kernels, control / 2, control % 2, in, out);
        is_wrong |= flag != blocks->overflow[i] || memcmp(out, blocks->output + i * (size_t)blocks->size,
                                                          (size_t)blocks->size * sizeof *out) != 0;
        for (int k = 0; output && k < fasst_ports_outputs(&ports, blocks->control[i]); k++)
            fprintf(output, "%0*x\n", (ports.output_bits + 3) / 4, out[k] & ((1 << ports.output_bits) - 1));
        if (flags)
            fprintf(flags, "%d\n", flag);
    }
    ck_assert(!writes || (output && flags && fclose(output) == 0 && fclose(flags) == 0));
    return is_wrong;
}
