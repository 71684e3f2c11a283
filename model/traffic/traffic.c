#include "traffic.h"

#include "support/base/fail.h"
#include "support/tables/npy.h"
#include "support/tables/rows.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COLUMNS = 1024 };

typedef struct reader {
    const fasst_traffic_request *request;
    const fasst_standard *standard;
    fasst_plan_set plans;
    fasst_blocks *blocks;
    fasst_traffic_summary *summary;
    fasst_error first_mismatch;
} reader;

fasst_block_params fasst_params_of_row(const fasst_standard *standard, const int32_t *row) {
    fasst_block_params block = {0};
    for (const fasst_descriptor_field *field = standard->fields; field->bits; field++)
        fasst_block_put(&block, field->field, *row++);
    return block;
}

static fasst_status check_columns(const fasst_standard *standard, int columns, fasst_error *error) {
    const int fields = fasst_descriptor_field_count(standard->fields), plain = 1 + fields + FASST_CORNER_SIZE;
    if (columns == plain || columns == plain + FASST_CORNER_SIZE)
        return FASST_OK;
    char names[256] = "";
    for (int i = 0; i < fields; i++)
        snprintf(names + strlen(names), sizeof names - strlen(names), ", %s",
                 fasst_block_field_name((int)standard->fields[i].field));
    return FASST_FAIL(
        error, "%d columns, but a dump of %s has %d or %d: inverse%s, 64 inputs, and perhaps 64 outputs",
        columns, standard->title, plain, plain + FASST_CORNER_SIZE, names);
}

/* An encoder may leave the zero-out to its quantiser, so an input that it has not touched is no difference.
 * Returns the first place that differs, or -1. */
static int compare(reader *at, const fasst_selection *selection, fasst_direction direction, const int32_t *in,
                   const int32_t *model, const int32_t *codec) {
    bool is_written[FASST_CORNER_SIZE] = {false}, is_left = false;
    for (int i = 0; i < selection->shape.secondary; i++)
        is_written[selection->secondary[i].y * FASST_CORNER_SIDE + selection->secondary[i].x] = true;
    for (int i = 0; i < selection->shape.primary; i++)
        is_written[selection->primary[i].y * FASST_CORNER_SIDE + selection->primary[i].x] = true;
    for (int i = 0; i < FASST_CORNER_SIZE; i++) {
        if (codec[i] != model[i] && (direction == FASST_INVERSE || is_written[i] || codec[i] != in[i]))
            return i;
        is_left |= codec[i] != model[i];
    }
    at->summary->not_cleared += is_left;
    return -1;
}

static fasst_status append(const reader *at, const fasst_block_params *block,
                           const fasst_selection *selection, fasst_direction direction, const int32_t *in,
                           fasst_error *error) {
    if (at->blocks->are_whole)
        return fasst_blocks_append_block(at->blocks, at->plans.kernels, block, direction, in, error);
    int32_t vector[FASST_CORNER_SIZE] = {0};
    for (int i = 0; i < fasst_input_count(selection->shape, direction); i++) {
        const fasst_position from =
            direction == FASST_FORWARD ? selection->primary[i] : selection->secondary[i];
        vector[i] = in[from.y * FASST_CORNER_SIDE + from.x];
    }
    return fasst_blocks_append(at->blocks, fasst_control(selection->kernel, direction), vector, error);
}

/* `unit` and `number` are the row's place, as in "line 7". */
static fasst_status take_row(reader *at, const int32_t *row, int columns, const char *unit, int64_t number,
                             fasst_error *error) {
    fasst_traffic_summary *summary = at->summary;
    FASST_TRY(check_columns(at->standard, columns, error));
    if (row[0] != 0 && row[0] != 1)
        return FASST_FAIL(error, "inverse is %d, not 0 or 1", row[0]);
    const fasst_direction direction = row[0] ? FASST_INVERSE : FASST_FORWARD;
    const fasst_block_params block = fasst_params_of_row(at->standard, row + 1);
    const int32_t *in = row + 1 + fasst_descriptor_field_count(at->standard->fields),
                  *codec = in + FASST_CORNER_SIZE;
    const bool is_wanted = fasst_has_direction(at->request->settings, direction);
    summary->rows++;
    summary->off += block.index == 0;
    summary->other_direction += block.index != 0 && !is_wanted;
    if (is_wanted && block.width > 0 && block.width <= 128 && block.height > 0 && block.height <= 128)
        summary->samples += (int64_t)block.width * block.height;
    if (block.index == 0)
        return FASST_OK;
    fasst_selection selection;
    int32_t model[FASST_CORNER_SIZE];
    FASST_TRY(at->standard->rule.select(at->plans.kernels, &block, &selection, error));
    FASST_TRY(fasst_apply_8x8(&at->plans, direction, &block, in, model, NULL, error));
    const bool has_outputs = codec < row + columns && !at->request->ignores_outputs;
    const int wrong = has_outputs ? compare(at, &selection, direction, in, model, codec) : -1;
    char text[FASST_BLOCK_TEXT_ROOM], label[FASST_LABEL_ROOM];
    summary->checked += has_outputs;
    if (wrong >= 0 && summary->mismatches++ == 0)
        fasst_error_set(
            &at->first_mismatch,
            "%s %" PRId64 ", column %d of row %d: the codec has %d, and the model %d (%s, %s; %s)", unit,
            number, wrong % FASST_CORNER_SIDE, wrong / FASST_CORNER_SIDE, codec[wrong], model[wrong],
            fasst_direction_name(direction), fasst_entry_label(at->plans.kernels, selection.kernel, label),
            fasst_block_text(&block, text));
    return is_wanted ? append(at, &block, &selection, direction, in, error) : FASST_OK;
}

static bool wants_more(const reader *at) {
    return at->request->limit == 0 || (int64_t)at->blocks->count < at->request->limit;
}

static fasst_status take_text(reader *at, fasst_rows *rows, fasst_error *error) {
    for (bool got = true; got && wants_more(at);) {
        int32_t row[MAX_COLUMNS];
        FASST_TRY(fasst_rows_next_integers(rows, 32, row, &got, error));
        const int64_t line = fasst_rows_line(rows);
        if (got)
            FASST_TRY_AT(take_row(at, row, fasst_rows_columns(rows), "line", line, error), error,
                         "%s: line %" PRId64, at->request->path, line);
    }
    return FASST_OK;
}

static fasst_status take_array(reader *at, const fasst_array *array, fasst_error *error) {
    if (array->rank != 2 || array->shape[1] > MAX_COLUMNS)
        return FASST_FAIL(error, "a dump has two dimensions, with a row for each block");
    const size_t columns = array->shape[1];
    FASST_TRY(check_columns(at->standard, (int)columns, error));
    for (size_t number = 0; number < array->shape[0] && wants_more(at); number++) {
        int32_t row[MAX_COLUMNS] = {0};
        for (size_t i = 0; i < columns; i++) {
            const double value = array->exact[number * columns + i];
            if (!(value >= INT32_MIN && value <= INT32_MAX) || value != floor(value))
                return FASST_FAIL(error, "block %zu: column %zu is %.15g, not an integer of 32 bits", number,
                                  i, value);
            row[i] = (int32_t)value;
        }
        FASST_TRY_AT(take_row(at, row, (int)columns, "block", (int64_t)number, error), error, "block %zu",
                     number);
    }
    return FASST_OK;
}

static fasst_status read_file(reader *at, fasst_error *error) {
    const char *path = at->request->path;
    if (fasst_is_numpy_file(path)) {
        fasst_array array = {0};
        FASST_TRY(fasst_npy_read_exact(path, &array, error));
        const fasst_status status = take_array(at, &array, error);
        free(array.exact);
        FASST_TRY_AT(status, error, "%s", path);
        return FASST_OK;
    }
    fasst_rows *rows = NULL;
    FASST_TRY(fasst_rows_open_any(path, MAX_COLUMNS, &rows, error));
    const fasst_status status = take_text(at, rows, error);
    fasst_rows_close(rows);
    return status;
}

fasst_status fasst_traffic_load(const fasst_traffic_request *request, fasst_blocks *blocks,
                                fasst_traffic_summary *summary, fasst_error *error) {
    reader at = {request, fasst_standard_of(request->kernels), .blocks = blocks, .summary = summary};
    *summary = (fasst_traffic_summary){0};
    if (!at.standard)
        return FASST_FAIL(
            error,
            "a dump needs a kernel set under VVC's or AV2's rule: give --bank, as `fasst import` writes it");
    FASST_TRY(fasst_plan_set_init(&at.plans, request->kernels, request->settings, error));
    const fasst_status status = read_file(&at, error);
    fasst_plan_set_release(&at.plans);
    if (status != FASST_OK) {
        summary->mismatches = 0;
        return status;
    }
    if (summary->mismatches > 0)
        return FASST_FAIL(
            error,
            "%s: the codec's outputs are not the model's in %" PRId64 " of %" PRId64 " blocks. First: %s%s",
            request->path, summary->mismatches, summary->checked, at.first_mismatch.message,
            request->kernels->is_standard
                ? ""
                : ". The kernels are not the standard's; --ignore-outputs takes the inputs alone");
    if (blocks->count == 0)
        return FASST_FAIL(error, "%s: none of its %" PRId64 " blocks has a secondary transform%s",
                          request->path, summary->rows,
                          summary->other_direction ? " in the wanted direction" : "");
    return FASST_OK;
}
