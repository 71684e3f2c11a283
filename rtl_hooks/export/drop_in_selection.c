#include "drop_in_selection.h"

#include "model/standards/standard.h"
#include "ref/residuals/shape.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

enum { VVC_MODES = 67, AV2_SETS = 14, MAX_KINDS = FASST_SHAPES * VVC_MODES * FASST_PRIMARIES };

/* Blocks of one kind get the same answer for every set and index. */
typedef struct answers {
    const fasst_kernel_set *kernels;
    int modes, sets, indices;
    int kind_count, kinds[MAX_KINDS];
    uint16_t choices[MAX_KINDS + 1][AV2_SETS * FASST_MAX_INDEX];
    fasst_selection by_kernel[]; /* not transposed */
} answers;

static uint16_t ask(answers *all, const fasst_block_params *block) {
    fasst_selection selection;
    if (all->kernels->rule->select(all->kernels, block, &selection, NULL) != FASST_OK)
        return 0;
    for (int i = 0; i < selection.shape.primary && selection.is_transposed; i++)
        selection.primary[i] = (fasst_position){selection.primary[i].y, selection.primary[i].x};
    all->by_kernel[selection.kernel] = selection;
    return (uint16_t)(2 * selection.kernel + 2 + selection.is_transposed);
}

static void ask_all(answers *all) {
    const fasst_standard *standard = fasst_standard_of(all->kernels);
    for (int i = 0; i < FASST_SHAPES * all->modes * FASST_PRIMARIES; i++) {
        const fasst_rectangle shape = fasst_shape_at(i / FASST_PRIMARIES / all->modes);
        fasst_block_params block = {.width = shape.width,
                                    .height = shape.height,
                                    .mode = i / FASST_PRIMARIES % all->modes,
                                    .primary = i % FASST_PRIMARIES,
                                    .mode_is_mapped = standard == &fasst_av2};
        uint16_t *choices = all->choices[all->kind_count];
        for (int k = 0; k < all->sets * all->indices; k++) {
            block.set = k / all->indices;
            block.index = standard ? 1 + k % all->indices : 0;
            choices[k] = standard == &fasst_vvc && block.primary != FASST_DCT ? 0 : ask(all, &block);
        }
        while (memcmp(all->choices[all->kinds[i]], choices, sizeof *all->choices) != 0)
            all->kinds[i]++;
        all->kind_count += all->kinds[i] == all->kind_count;
    }
}

static void write_places(FILE *stream, const answers *all, bool is_primary) {
    fprintf(stream, "\n/* Column and row. */\nstatic const uint8_t %s_places[][2] = {",
            is_primary ? "primary" : "secondary");
    for (int kernel = 0; kernel < all->kernels->count; kernel++) {
        const fasst_selection *selection = &all->by_kernel[kernel];
        for (int i = 0; i < fasst_entry_shape(all->kernels, kernel).primary; i++) {
            const fasst_position at = is_primary                       ? selection->primary[i]
                                      : i < selection->shape.secondary ? selection->secondary[i]
                                                                       : (fasst_position){0};
            fprintf(stream, "%s{%d,%d},", i % 16 ? " " : "\n    ", at.x, at.y);
        }
    }
    fputs("\n};\n", stream);
}

static void write_answers(FILE *stream, const answers *all) {
    fprintf(stream, "enum { MODES = %d, SETS = %d, INDICES = %d };\n", all->modes, all->sets, all->indices);
    fputs("\n/* By shape, mode and primary transform: a row of `choices`. */\nstatic const uint16_t "
          "kinds[25][MODES][2] = {",
          stream);
    for (int i = 0; i < FASST_SHAPES * all->modes; i++)
        fprintf(stream, "%s{%d,%d}%s",
                i % all->modes == 0   ? "\n    {"
                : i % all->modes % 12 ? " "
                                      : "\n     ",
                all->kinds[2 * i], all->kinds[2 * i + 1], (i + 1) % all->modes ? "," : "},");
    fputs("\n};\n\nstatic const uint16_t choices[][SETS][INDICES] = {", stream);
    for (int kind = 0; kind < all->kind_count; kind++) {
        fputs("\n    {", stream);
        for (int k = 0; k < all->sets * all->indices; k++)
            fprintf(stream, "%s%d%s", k % all->indices ? "" : "{", all->choices[kind][k],
                    (k + 1) % all->indices ? "," : "},");
        fputs("},", stream);
    }
    fputs("\n};\n", stream);
    write_places(stream, all, true);
    write_places(stream, all, false);
}

fasst_status fasst_write_selection(FILE *stream, const fasst_kernel_set *kernels, bool *clears,
                                   fasst_error *error) {
    answers *all = calloc(1, sizeof *all + (size_t)kernels->count * sizeof *all->by_kernel);
    if (!all)
        return FASST_FAIL_MEMORY(error);
    all->kernels = kernels;
    all->modes = fasst_standard_of(kernels) == &fasst_vvc ? VVC_MODES : FASST_MODES;
    all->sets = fasst_standard_of(kernels) == &fasst_av2 ? AV2_SETS : 1;
    all->indices = 1;
    for (int i = 0; i < kernels->count && fasst_standard_of(kernels); i++)
        all->indices = kernels->entries[i].index > all->indices ? kernels->entries[i].index : all->indices;
    ask_all(all);
    for (int i = 0; i < kernels->count; i++)
        clears[i] = all->by_kernel[i].clears;
    fprintf(stream, "\n#define SELECTS %d\n", all->kind_count > 1);
    if (all->kind_count > 1)
        write_answers(stream, all);
    free(all);
    return FASST_OK;
}
