#include "dense.h"

#include "rtl_hooks/writer/rom_module.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <math.h>
#include <stdlib.h>

extern const fasst_embedded fasst_dense_sources[], fasst_rotator_sources[];

/* Gram-Schmidt on normal noise. */
static void seed_rows(double *rows, int count, int size, uint64_t stream) {
    fasst_random random = fasst_random_start(1, stream);
    for (double *row = rows; row < rows + count * size; row += size) {
        for (int i = 0; i < size; i++)
            row[i] = fasst_random_normal(&random);
        for (const double *other = rows; other <= row; other += size) {
            double product = 0;
            for (int i = 0; i < size; i++)
                product += row[i] * other[i];
            for (int i = 0; i < size; i++)
                row[i] = other == row ? row[i] / sqrt(product) : row[i] - product * other[i];
        }
    }
}

static int rows_of(const fasst_kernel_set *kernels, int index) {
    if (kernels->entries[index].matrix)
        return kernels->entries[index].matrix_rows;
    return kernels->size < FASST_DENSE_INPUTS ? kernels->size : FASST_DENSE_INPUTS;
}

static void fill_constants(fasst_dense *dense, const fasst_kernel_set *kernels) {
    double seeded[FASST_DENSE_INPUTS * FASST_MAX_SIZE];
    for (int k = 0; k < kernels->count; k++) {
        const double *matrix = kernels->entries[k].matrix;
        if (!matrix)
            seed_rows(seeded, rows_of(kernels, k), kernels->size, (uint64_t)k);
        int8_t *constants = &dense->constants[k * dense->inputs * dense->outputs];
        for (int i = 0; i < rows_of(kernels, k) * kernels->size; i++)
            constants[i] = (int8_t)fmax(
                -127, fmin(127, round(ldexp(matrix ? matrix[i] : seeded[i], FASST_DENSE_SHIFT))));
    }
}

/* A lane's accumulator, rounding and saturation cost about half a multiplier. */
static void choose_shape(fasst_dense *dense, int64_t interval) {
    int least = INT32_MAX;
    dense->words = 1; /* a multiplier for every constant keeps up with any interval */
    for (int lanes = 1; lanes <= dense->outputs; lanes++)
        for (int terms = 1; terms <= dense->inputs; terms++) {
            const int steps = fasst_divide_up(dense->inputs, terms);
            const int words = steps * fasst_divide_up(dense->outputs, lanes);
            if (words > interval || lanes * (2 * terms + 1) >= least)
                continue;
            least = lanes * (2 * terms + 1);
            dense->lanes = lanes;
            dense->terms = terms;
            dense->steps = steps;
            dense->words = words;
        }
    dense->input_lanes = fasst_divide_up(dense->inputs, dense->words);
}

fasst_status fasst_dense_create(const fasst_kernel_set *kernels, int data_bits, int64_t interval,
                                fasst_dense **dense, fasst_error *error) {
    int inputs = 0;
    for (int k = 0; k < kernels->count; k++)
        inputs = rows_of(kernels, k) > inputs ? rows_of(kernels, k) : inputs;
    *dense = calloc(1, sizeof **dense + (size_t)(kernels->count * inputs * kernels->size));
    if (!*dense)
        return FASST_FAIL_MEMORY(error);
    **dense = (fasst_dense){
        .kernels = kernels->count, .inputs = inputs, .outputs = kernels->size, .data_bits = data_bits};
    fill_constants(*dense, kernels);
    choose_shape(*dense, interval);
    return FASST_OK;
}

/* No wider than these very constants need. */
static int sum_bits(const fasst_dense *dense) {
    int largest = 1 << FASST_DENSE_SHIFT;
    for (int k = 0; k < dense->kernels; k++)
        for (int output = 0; output < dense->outputs; output++) {
            int sum = 0;
            for (int input = 0; input < dense->inputs; input++)
                sum += abs(fasst_dense_constant(dense, k, input, output));
            largest = sum > largest ? sum : largest;
        }
    return dense->data_bits + fasst_index_bits(largest + 1);
}

static void write_package(FILE *stream, const fasst_dense *dense) {
    fprintf(stream,
            "// Written by fasst. The shape of the dense engine.\n"
            "package fasst_dense_pkg;\n"
            "  /* verilator lint_off UNUSEDPARAM */\n"
            "  localparam int DATA_BITS = %d, SUM_BITS = %d, INPUTS = %d, OUTPUTS = %d;\n"
            "  localparam int TERMS = %d, LANES = %d, IN_LANES = %d, IN_BEATS = %d;\n"
            "  localparam int STEPS = %d;  // cycles for a beat of outputs\n"
            "  localparam int WORDS = %d;  // cycles, and words of ROM, for a block\n"
            "  localparam int KERNEL_BITS = %d, ADDRESS_BITS = %d;\n"
            "  /* verilator lint_on UNUSEDPARAM */\n"
            "endpackage\n",
            dense->data_bits, sum_bits(dense), dense->inputs, dense->outputs, dense->terms, dense->lanes,
            dense->input_lanes, fasst_divide_up(dense->inputs, dense->input_lanes), dense->steps,
            dense->words, fasst_index_bits(dense->kernels), fasst_index_bits(dense->kernels * dense->words));
}

static uint32_t rom_field(const void *contents, int part, int word, int field) {
    (void)part;
    const fasst_dense *dense = contents;
    const int cycle = word % dense->words;
    const int input = cycle % dense->steps * dense->terms + field % dense->terms;
    const int output = cycle / dense->steps * dense->lanes + field / dense->terms;
    if (input >= dense->inputs || output >= dense->outputs)
        return 0;
    return (uint8_t)fasst_dense_constant(dense, word / dense->words, input, output);
}

fasst_rom fasst_dense_rom(const fasst_dense *dense) {
    return (fasst_rom){.parts = 1,
                       .words = dense->kernels * dense->words,
                       .fields = dense->terms * dense->lanes,
                       .field_bits = 8,
                       .field = rom_field,
                       .contents = dense};
}

static fasst_status copy_source(fasst_folder *folder, const fasst_embedded *table, const char *name,
                                const char *path, fasst_error *error) {
    const fasst_embedded *source = fasst_embedded_find(table, name);
    if (!source)
        return FASST_FAIL(error, "this build lacks rtl_hooks/%s", name);
    return fasst_folder_write(folder, path, source->text, source->size, error);
}

fasst_status fasst_write_dense(fasst_folder *folder, const fasst_dense *dense, FILE *file_list,
                               fasst_error *error) {
    FILE *stream = NULL;
    fputs("rtl/fasst_dense_pkg.sv\nrtl/fasst_dense_rom.sv\n", file_list);
    FASST_TRY(fasst_folder_add(folder, "rtl/fasst_dense_pkg.sv", &stream, error));
    write_package(stream, dense);
    FASST_TRY(fasst_folder_add(folder, "rtl/fasst_dense_rom.sv", &stream, error));
    const fasst_rom rom = fasst_dense_rom(dense);
    fasst_write_rom_module(stream, "fasst_dense_rom", "A constant for each multiplier in each cycle.", &rom);
    static const char *const sources[] = {"rtl/fasst_add_rounded.sv",
                                          "rtl/fasst_round.sv",
                                          "rtl/fasst_fit.sv",
                                          "synthesis/fasst_dense_bank.sv",
                                          "synthesis/fasst_dense_lane.sv",
                                          "synthesis/fasst_dense.sv"};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        char path[64];
        snprintf(path, sizeof path, "rtl%s", strchr(sources[i], '/'));
        fprintf(file_list, "%s\n", path);
        const bool is_shared = strcmp(path, sources[i]) == 0;
        FASST_TRY(copy_source(folder, is_shared ? fasst_rotator_sources : fasst_dense_sources, sources[i],
                              path, error));
    }
    return copy_source(folder, fasst_dense_sources, "synthesis/fasst_dense_bench.sv", "fasst_dense_bench.sv",
                       error);
}
