#include "record.h"

#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "ref/precision/precision_json.h"
#include "support/base/fail.h"
#include "support/files/json.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

static json_t *describe_axes(const fasst_grid *grid) {
    json_t *axes = json_array();
    for (const fasst_axis *axis = grid->axes; axis < grid->axes + grid->axis_count; axis++) {
        char text[16 * FASST_MAX_AXIS_VALUES], digits[16];
        size_t length = (size_t)snprintf(text, sizeof text, "%s", axis->setting->name);
        for (int i = 0; i < axis->count; i++)
            length += (size_t)snprintf(text + length, sizeof text - length, "%c%s", i ? ',' : '=',
                                       fasst_setting_text(axis->setting, axis->values[i], digits));
        json_array_append_new(axes, json_string(text));
    }
    return axes;
}

static json_t *describe_samples(const fasst_samples *samples) {
    uint64_t checksum = 0;
    for (int entry = 0; entry < samples->entry_count; entry++) {
        const size_t count = samples->blocks[entry] * (size_t)samples->size;
        checksum = XXH64(samples->coefficients[entry], count * sizeof(int32_t), checksum);
    }
    return json_pack("{sb sI so}", "noise", samples->is_noise, "blocks", (json_int_t)samples->total,
                     "checksum", fasst_checksum_to_json(checksum));
}

/* Every digit of the float BD-rate stands for the residuals and the choice among them. */
static json_t *describe_coding(const fasst_workload *workload) {
    if (!workload->experiment)
        return json_null();
    return json_pack("{ss sf}", "protocol", workload->experiment->plain ? "plain" : "default",
                     "float_bd_rate", workload->float_bd_rate);
}

fasst_status fasst_record_start(fasst_sweep_record *record, const fasst_sweep *sweep,
                                const fasst_limits *limits, int shard, int shards, fasst_error *error) {
    *record = (fasst_sweep_record){.grid = *sweep->grid,
                                   .limits = *limits,
                                   sweep->workload.direction,
                                   sweep->workload.samples->range,
                                   sweep->workload.samples->is_noise,
                                   sweep->workload.float_bd_rate,
                                   fasst_point_at(&sweep->grid->base)};
    record->study = json_pack(
        "{ss so so so ss so so si so}", "release", FASST_VERSION, "bank",
        fasst_checksum_to_json(fasst_kernel_set_checksum(sweep->workload.kernels)), "vary",
        describe_axes(sweep->grid), "settings", fasst_config_to_json(&sweep->grid->base, FASST_ALL_SETTINGS),
        "direction", fasst_direction_name(sweep->workload.direction), "samples",
        describe_samples(sweep->workload.samples), "coding", describe_coding(&sweep->workload), "bit_depth",
        sweep->workload.samples->bit_depth, "range", fasst_range_to_json(&sweep->workload.samples->range));
    return record->study ? fasst_record_allocate(record, shard, shards, error) : FASST_FAIL_MEMORY(error);
}

fasst_status fasst_record_allocate(fasst_sweep_record *record, int shard, int shards, fasst_error *error) {
    const int64_t size = record->grid.size, parts = shards ? shards : 1;
    record->shard = shard;
    record->shards = shards;
    record->first = (int)(size * shard / parts);
    record->count = (int)(size * (shard + 1) / parts) - record->first;
    record->done = 0;
    record->cheapest = -1;
    record->points = calloc((size_t)record->count + 1, sizeof *record->points);
    return record->points ? FASST_OK : FASST_FAIL_MEMORY(error);
}

void fasst_record_release(fasst_sweep_record *record) {
    json_decref(record->study);
    free(record->points);
    record->study = NULL;
    record->points = NULL;
}

const char *fasst_record_difference(const fasst_sweep_record *a, const fasst_sweep_record *b) {
    const char *key;
    const json_t *value;
    json_object_foreach(a->study, key, value) {
        if (!json_equal(value, json_object_get(b->study, key)))
            return key;
    }
    return NULL;
}

static void write_quoted(FILE *stream, const char *text) {
    fputc('"', stream);
    for (; *text; text++)
        fprintf(stream, *text == '"' ? "\"%c" : "%c", *text);
    fputc('"', stream);
}

/* Columns are only ever added at the end. */
static void write_figures(FILE *stream, const fasst_sweep_point *point, int first, int end) {
    for (int figure = first; figure < end; figure++) {
        fputc(',', stream);
        if (!point)
            fputs(fasst_figure_names[figure], stream);
        else if (!isnan(point->figures[figure]))
            fprintf(stream, "%.*g", fasst_figure_is_cost(figure) || figure == FASST_BOUND ? 15 : 6,
                    point->figures[figure]);
    }
}

static void write_settings(FILE *stream, const fasst_sweep_point *point, bool are_optional) {
    for (const fasst_setting *setting = fasst_setting_table;
         setting < fasst_setting_table + fasst_setting_count; setting++) {
        char digits[16];
        if (fasst_setting_is_optional(setting) == are_optional)
            fprintf(stream, ",%s",
                    point ? fasst_setting_text(setting, fasst_setting_get(&point->settings, setting), digits)
                          : setting->name);
    }
}

void fasst_record_write_csv(FILE *stream, const fasst_sweep_record *record) {
    for (int index = -1; index < record->done; index++) {
        const fasst_sweep_point *point = index < 0 ? NULL : &record->points[index];
        fprintf(stream, point ? "%d" : "point", index);
        write_settings(stream, point, false);
        write_figures(stream, point, 0, FASST_FIRST_RELEASE_FIGURES);
        if (point)
            fprintf(stream, ",%d,%d,", point->on_front, point->within_limits);
        else
            fputs(",on_front,within_limits,refusal", stream);
        if (point && *point->refusal)
            write_quoted(stream, point->refusal);
        write_figures(stream, point, FASST_FIRST_RELEASE_FIGURES, FASST_FIGURES);
        write_settings(stream, point, true);
        fputc('\n', stream);
    }
}
