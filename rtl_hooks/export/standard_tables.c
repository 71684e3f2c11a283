#include "for_codecs.h"
#include "model/standards/rules.h"
#include "ref/factor/rows.h"
#include "support/base/warn.h"

#include <math.h>

enum { LARGEST = 48 };

typedef struct table {
    int sets, indices, rows, columns;
} table;

/* Rows that no entry has stay zero. Each comes from the entry with the most rows. */
static fasst_status round_kernel(const fasst_tables *tables, table shape, int set, int index, int *weights,
                                 bool *differs, fasst_error *error) {
    const fasst_kernel_set *kernels = tables->kernels;
    const fasst_standard *standard = fasst_standard_of(kernels);
    for (int i = 0, filled = 0; i < FASST_MAX_STANDARD_SHAPES; i++) {
        const fasst_kernel_shape own = standard->shapes[i].shape;
        const int entry = own.primary == shape.columns
                              ? fasst_standard_find(kernels, (fasst_standard_key){own, set, index})
                              : -1;
        double rows[LARGEST * LARGEST];
        if (entry < 0)
            continue;
        if (kernels->entries[entry].has_own_scan)
            return FASST_FAIL(error, "a kernel has a scan of its own, which %s's tables cannot hold",
                              standard->title);
        FASST_TRY(fasst_entry_rows(kernels, entry, tables->settings.angle_bits, rows, error));
        for (int k = 0; k < own.secondary * own.primary; k++) {
            const int weight =
                (int)fmax(INT8_MIN, fmin(INT8_MAX, round(ldexp(rows[k], standard->arithmetic.shift))));
            *differs |= k < filled && weight != weights[k];
            weights[k] = weight;
        }
        filled = own.secondary * own.primary;
    }
    return FASST_OK;
}

static fasst_status write_table(FILE *stream, const fasst_tables *tables, table shape, bool *differs,
                                fasst_error *error) {
    fprintf(stream, "\nstatic const int8_t %s_kernels_%d[%d][%d][%d][%d] = {\n", tables->prefix,
            shape.columns, shape.sets, shape.indices, shape.rows, shape.columns);
    for (int kernel = 0; kernel < shape.sets * shape.indices; kernel++) {
        const int set = kernel / shape.indices, index = 1 + kernel % shape.indices;
        int weights[LARGEST * LARGEST] = {0};
        FASST_TRY(round_kernel(tables, shape, set, index, weights, differs, error));
        fprintf(stream, "%s    { /* set %d, index %d */\n", index == 1 ? "  {\n" : "", set, index);
        for (int i = 0; i < shape.rows * shape.columns; i++)
            fprintf(stream, "%s%d%s", i % shape.columns ? "" : "      {", weights[i],
                    (i + 1) % shape.columns ? "," : "},\n");
        fputs(index == shape.indices ? "    },\n  },\n" : "    },\n", stream);
    }
    fputs("};\n", stream);
    return FASST_OK;
}

static table table_for(const fasst_kernel_set *kernels, int columns) {
    const fasst_standard *standard = fasst_standard_of(kernels);
    table shape = {.indices = standard->indices, .columns = columns};
    for (int i = 0; i < kernels->count; i++)
        shape.indices = kernels->entries[i].index > shape.indices ? kernels->entries[i].index : shape.indices;
    for (int i = 0; i < FASST_MAX_STANDARD_SHAPES; i++)
        if (standard->shapes[i].shape.primary == columns) {
            shape.sets = standard->shapes[i].sets > shape.sets ? standard->shapes[i].sets : shape.sets;
            shape.rows = standard->shapes[i].shape.secondary;
        }
    return shape;
}

fasst_status fasst_write_standard_tables(FILE *stream, const fasst_tables *tables, fasst_error *error) {
    const fasst_kernel_set *kernels = tables->kernels;
    const fasst_standard *standard = fasst_standard_of(kernels);
    char standing[FASST_STANDING_ROOM];
    bool differs = false;
    if (!standard)
        return FASST_FAIL(
            error, "--format tables needs a set under VVC's or AV2's rule, as from `fasst train --rule`");
    if (kernels->count < fasst_standard_key_count(standard, table_for(kernels, LARGEST).indices))
        fasst_warn("the set lacks some of %s's kernels, whose tables are left zero", standard->title);
    fprintf(stream,
            "/* Written by `fasst export`. Kernels: %s.\n * [set][index - 1][r][n] is %d times the weight of "
            "primary coefficient n in secondary coefficient r, rounded\n * into 8 bits. A codec that "
            "multiplies by these is not bit-exact with a cascade. */\n#include <stdint.h>\n",
            fasst_kernel_set_standing(kernels, standing), 1 << standard->arithmetic.shift);
    FASST_TRY(write_table(stream, tables, table_for(kernels, 16), &differs, error));
    FASST_TRY(write_table(stream, tables, table_for(kernels, LARGEST), &differs, error));
    if (differs)
        fasst_warn("kernels that share one of %s's tables differ, so each table holds the one with more rows",
                   standard->title);
    return FASST_OK;
}
