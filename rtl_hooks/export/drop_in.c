#include "drop_in_selection.h"
#include "for_codecs.h"
#include "model/core/plan.h"
#include "model/standards/rules.h"
#include "support/base/embedded.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>

extern const fasst_embedded fasst_drop_in_sources[];

static const char interface[] =
    " * It is C99 and needs no library. Both functions return 0, or 1 if a value overflowed, or -1 if there "
    "is no such\n"
    " * kernel. An input outside DATA_BITS is saturated, and counts as an overflow. `inverse` is 1 in a "
    "decoder. */\n"
    "#include <stddef.h>\n#include <stdint.h>\n\n"
    "/* Forward, N primary coefficients give R secondary ones; the inverse goes back. `out` may be `in`. */\n"
    "int @_vector(int kernel, int inverse, const int32_t *in, int32_t *out);\n\n"
    "/* In place, on a block whose coefficient (x, y) is block[y * stride + x]; of a side of 64, only the "
    "first 32 are\n"
    " * touched. It exists only if the set's kernels have keys. `primary` is 0 for the DCT and 1 for the "
    "ADST, and\n"
    " * index 0 leaves the block alone.\n"
    " *   AV2's rule: `mode` is 0 to 11, after the wide-angle step, and 0 in an inter block; `set` is 0 to "
    "13.\n"
    " *   VVC's rule: `mode` is 0 to 66, before the wide-angle step, and 0 with MIP; `set` is 0.\n"
    " *   By size and mode: `mode` is 0 to 11, `set` is 0, and `index` is 1. */\n"
    "int @_block(int inverse, int32_t *block, ptrdiff_t stride, int width, int height,\n"
    "        int mode, int primary, int set, int index);\n\n"
    "enum { FLOOR, TOWARD_ZERO, HALF_UP, HALF_AWAY, HALF_EVEN };\n";

static void write_with_prefix(FILE *stream, const char *text, const char *prefix) {
    for (; *text; text++)
        if (*text == '@')
            fputs(prefix, stream);
        else
            fputc(*text, stream);
}

static void write_rounding(FILE *stream, int rounding) {
    static const char *const names[] = {[FASST_FLOOR] = "FLOOR",
                                        [FASST_TOWARD_ZERO] = "TOWARD_ZERO",
                                        [FASST_HALF_UP] = "HALF_UP",
                                        [FASST_HALF_AWAY] = "HALF_AWAY",
                                        [FASST_HALF_EVEN] = "HALF_EVEN"};
    fprintf(stream, "static const int ROUNDING = %s;\n", names[rounding]);
}

static void write_rotator(FILE *stream, const fasst_config *settings, int code, fasst_direction direction) {
    const fasst_constants by = fasst_constants_for(settings, code, direction);
    fasst_stage stages[FASST_MAX_STAGES];
    const int count = fasst_rotator_program(settings, &by, stages);
    fprintf(stream, "    /* code %d */ {", code);
    for (int i = 0; i < 2 * count; i++) {
        const fasst_lane *lane = &stages[i / 2].lane[i % 2];
        fprintf(stream, "%s{%" PRId32 ",%" PRId32 ",%d,%d,%d}%s",
                i % 2             ? ""
                : i && i % 4 == 0 ? "\n        {"
                                  : "{",
                lane->weight[0], lane->weight[1], lane->keep, lane->sign, lane->shift, i % 2 ? "}," : ",");
    }
    fputs("},\n", stream);
}

/* Only the angles that occur, and code 0 so that there is one. `numbers` gets each code's place among them.
 */
static void write_rotators(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings,
                           int *numbers) {
    const fasst_constants by = fasst_constants_for(settings, 0, FASST_FORWARD);
    fasst_stage stages[FASST_MAX_STAGES];
    int count = 0;
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++)
        for (int j = 0; j < entry->kernel->rotation_count; j++)
            numbers[fasst_angle_code(entry->kernel->rotations[j].theta, settings->angle_bits)] = 1;
    for (int code = 0; code < 1 << settings->angle_bits; code++)
        numbers[code] = numbers[code] || code == 0 ? count++ : -1;
    fprintf(stream,
            "\n/* The %s rotator, by direction and angle. In each stage, x and y both become\n * keep * "
            "itself + sign * round_shift(of_x * x + of_y * y, shift). */\nenum { STAGES = %d };\n"
            "static const struct lane { int32_t of_x, of_y; int8_t keep, sign, shift; } "
            "rotators[2][%d][STAGES][2] = {",
            fasst_rotator_of(settings)->title, fasst_rotator_program(settings, &by, stages), count);
    for (int direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
        fputs("{\n", stream);
        for (int code = 0; code < 1 << settings->angle_bits; code++)
            if (numbers[code] >= 0)
                write_rotator(stream, settings, code, (fasst_direction)direction);
        fputs(direction == FASST_FORWARD ? "}, " : "}};\n", stream);
    }
}

static fasst_status write_cascades(FILE *stream, const fasst_kernel_set *kernels,
                                   const fasst_config *settings, fasst_error *error) {
    int *numbers = calloc((size_t)1 << settings->angle_bits, sizeof *numbers);
    if (!numbers)
        return FASST_FAIL_MEMORY(error);
    write_rounding(stream, settings->rounding);
    fprintf(stream, "enum { FRAC_BITS = %d, REGISTER_BITS = %d, WRAPS = %d };\n", settings->frac_bits,
            fasst_register_bits(settings), settings->overflow == FASST_WRAP);
    write_rotators(stream, kernels, settings, numbers);
    fputs("\nstatic const struct rotation { uint8_t m, n; uint16_t angle; } rotations[] = {", stream);
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++)
        for (int j = 0; j < entry->kernel->rotation_count; j++) {
            const fasst_rotation by = entry->kernel->rotations[j];
            fprintf(stream, "%s{%d,%d,%d},", j % 8 ? " " : "\n    ", by.m, by.n,
                    numbers[fasst_angle_code(by.theta, settings->angle_bits)]);
        }
    fputs("\n    {0,0,0} /* not run */\n};\n\n/* Secondary coefficient i is in this register. */\nstatic "
          "const uint8_t orders[] = {",
          stream);
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++)
        for (int i = 0; i < entry->kernel->size; i++)
            fprintf(stream, "%s%d,", i % 24 ? " " : "\n    ", entry->kernel->order[i]);
    fputs("\n};\n", stream);
    free(numbers);
    return FASST_OK;
}

static void write_matrices(FILE *stream, const fasst_kernel_set *kernels, const fasst_config *settings) {
    write_rounding(stream, kernels->arithmetic.rounding);
    fprintf(stream,
            "enum { SHIFT = %d };\nstatic const int output_bits[2] = {%d, %d};\n\nstatic const int16_t "
            "weights[] = {",
            kernels->arithmetic.shift, fasst_output_bits(kernels, settings, FASST_FORWARD),
            fasst_output_bits(kernels, settings, FASST_INVERSE));
    for (const fasst_entry *entry = kernels->entries; entry < kernels->entries + kernels->count; entry++)
        for (int i = 0; i < entry->integers->rows * entry->integers->columns; i++)
            fprintf(stream, "%s%d,", i % 24 ? " " : "\n    ", entry->integers->at[i]);
    fputs("\n};\n", stream);
}

static void write_kernels(FILE *stream, const fasst_kernel_set *kernels, const bool *clears) {
    fputs("\nstatic const struct kernel { int16_t inputs, outputs, clears; int32_t first_input, first, "
          "count; } kernels[] = {\n",
          stream);
    for (int i = 0, first_input = 0, first = 0; i < kernels->count; i++) {
        const fasst_kernel_shape shape = fasst_entry_shape(kernels, i);
        const int count = kernels->entries[i].kernel ? kernels->entries[i].kernel->rotation_count
                                                     : shape.primary * shape.secondary;
        char label[FASST_LABEL_ROOM];
        fprintf(stream, "    {%d, %d, %d, %d, %d, %d}, /* %d: %s */\n", shape.primary, shape.secondary,
                clears[i], first_input, first, count, i, fasst_entry_label(kernels, i, label));
        first_input += shape.primary;
        first += count;
    }
    fputs("};\n", stream);
}

fasst_status fasst_write_drop_in(FILE *stream, const fasst_tables *tables, fasst_error *error) {
    const fasst_kernel_set *kernels = tables->kernels;
    const fasst_engine *engine = fasst_kernel_set_engine(kernels);
    bool clears[FASST_MAX_ENTRIES];
    char standing[FASST_STANDING_ROOM];
    if (engine != &fasst_cascade_engine && engine != &fasst_matrix_engine)
        return FASST_FAIL(error, "a drop-in needs a set of cascades alone, or of integer matrices alone");
    fprintf(stream, "/* A secondary transform, written by `fasst export`. Fingerprint %016" PRIx64 ".\n",
            tables->fingerprint);
    if (*fasst_kernel_set_standing(kernels, standing))
        fprintf(stream, " * Kernels: %s.\n", standing);
    write_with_prefix(stream, interface, tables->prefix);
    fprintf(stream, "#define IS_CASCADE %d\nenum { KERNELS = %d, LARGEST_SIZE = %d, DATA_BITS = %d };\n",
            engine == &fasst_cascade_engine, kernels->count, kernels->size, tables->settings.data_bits);
    if (engine == &fasst_cascade_engine)
        FASST_TRY(write_cascades(stream, kernels, &tables->settings, error));
    else
        write_matrices(stream, kernels, &tables->settings);
    FASST_TRY(fasst_write_selection(stream, kernels, clears, error));
    write_kernels(stream, kernels, clears);
    write_with_prefix(stream, fasst_drop_in_sources[0].text, tables->prefix);
    return FASST_OK;
}
