/* A sweep's record as JSON, and back. */
#include "record.h"

#include "model/files/documents.h"
#include "support/base/fail.h"
#include "support/files/json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <xxhash.h>

#define WHOLE_FORMAT "fasst-sweep"
#define PART_FORMAT "fasst-sweep-part"

enum { CHECKSUM_ROOM = 17, MAX_SHARDS = 1000000 };

/* Of the figures and their places, so that a damaged or edited part is not merged. The first release's reader
 * checks its own figures, so all of them have a second checksum. */
static const char *checksum_of(const fasst_sweep_record *record, int figures, char text[CHECKSUM_ROOM]) {
    uint64_t checksum = (uint64_t)record->first;
    for (const fasst_sweep_point *point = record->points; point < record->points + record->done; point++) {
        checksum = XXH64(point->refusal, strlen(point->refusal), checksum);
        for (int figure = 0; figure < figures; figure++) {
            char digits[40] = "";
            if (isfinite(point->figures[figure]))
                snprintf(digits, sizeof digits, "%.17g", point->figures[figure] + 0.0);
            checksum = XXH64(digits, strlen(digits), checksum);
        }
    }
    snprintf(text, CHECKSUM_ROOM, "%016" PRIx64, checksum);
    return text;
}

static json_t *bounds_to_json(const bool *has_bound, const double *bounds) {
    json_t *object = json_object();
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (has_bound[figure])
            json_object_set_new(object, fasst_figure_names[figure], json_real(bounds[figure]));
    return object;
}

static void bounds_from_json(const json_t *object, bool *has_bound, double *bounds) {
    for (int figure = 0; figure < FASST_FIGURES; figure++) {
        const json_t *value = json_object_get(object, fasst_figure_names[figure]);
        has_bound[figure] = json_is_number(value);
        bounds[figure] = json_number_value(value);
    }
}

json_t *fasst_limits_to_json(const fasst_limits *limits) {
    return json_pack("{so so}", "min", bounds_to_json(limits->has_min, limits->min), "max",
                     bounds_to_json(limits->has_max, limits->max));
}

json_t *fasst_point_to_json(const fasst_sweep_point *point) {
    json_t *object =
        json_pack("{so}", "settings", fasst_config_to_json(&point->settings, FASST_ALL_SETTINGS));
    if (*point->refusal)
        json_object_set_new(object, "refusal", fasst_json_text(point->refusal));
    for (int figure = 0; figure < FASST_FIGURES && !*point->refusal; figure++) {
        const double value = point->figures[figure];
        const bool is_count = figure == FASST_FLAGGED_BLOCKS || fasst_figure_is_cost(figure);
        json_object_set_new(object, fasst_figure_names[figure],
                            figure == FASST_MAY_OVERFLOW && !isnan(value) ? json_boolean(value != 0)
                            : is_count && fabs(value) < 1e18              ? json_integer((json_int_t)value)
                                                                          : fasst_json_number(value));
    }
    return object;
}

static json_t *point_to_json(const fasst_sweep_record *record, int index) {
    const fasst_sweep_point *point = &record->points[index];
    json_t *object = json_pack("{si}", "point", record->first + index);
    json_object_update_new(object, fasst_point_to_json(point));
    if (fasst_record_is_whole(record)) {
        json_object_set_new(object, "on_front", json_boolean(point->on_front));
        json_object_set_new(object, "within_limits", json_boolean(point->within_limits));
    }
    return object;
}

static void put_ranking(json_t *root, const fasst_sweep_record *record) {
    json_t *front = json_array();
    for (int i = 0; i < record->done; i++)
        if (record->points[i].on_front)
            json_array_append_new(front, json_integer(i));
    json_object_set_new(root, "cheapest",
                        record->cheapest < 0 ? json_null() : point_to_json(record, record->cheapest));
    json_object_set_new(root, "front", front);
}

json_t *fasst_record_to_json(const fasst_sweep_record *record) {
    const fasst_limits *limits = &record->limits;
    /* The first release would drop a limit on a later figure, and choose another point. */
    int version = 1;
    for (int figure = FASST_FIRST_RELEASE_FIGURES; figure < FASST_FIGURES; figure++)
        version = fasst_is_limited(limits, figure) ? 2 : version;
    json_t *root = fasst_json_document(fasst_record_is_whole(record) ? WHOLE_FORMAT : PART_FORMAT, version);
    json_object_set(root, "study", record->study);
    json_object_set_new(root, "size", json_integer(record->grid.size));
    json_object_set_new(root, "limits", fasst_limits_to_json(limits));
    json_object_set_new(root, "present",
                        json_pack("{so sb so}", "settings",
                                  fasst_config_to_json(&record->present.settings, FASST_ALL_SETTINGS),
                                  "may_overflow", record->present.figures[FASST_MAY_OVERFLOW] != 0,
                                  "bound_lsb", fasst_json_number(record->present.figures[FASST_BOUND])));
    if (record->shards > 0)
        json_object_set_new(root, "shard",
                            json_pack("{si si}", "index", record->shard, "count", record->shards));
    if (fasst_record_is_whole(record))
        put_ranking(root, record);
    json_t *points = json_array();
    for (int i = 0; i < record->done; i++)
        json_array_append_new(points, point_to_json(record, i));
    json_object_set_new(root, "points", points);
    char checksum[CHECKSUM_ROOM];
    json_object_set_new(root, "checksum",
                        json_string(checksum_of(record, FASST_FIRST_RELEASE_FIGURES, checksum)));
    json_object_set_new(root, "full_checksum", json_string(checksum_of(record, FASST_FIGURES, checksum)));
    return root;
}

static fasst_status grid_from_json(const json_t *study, fasst_grid *grid, fasst_error *error) {
    fasst_config base = fasst_config_default();
    const json_t *settings = json_object_get(study, "settings");
    json_t *axes = NULL;
    FASST_TRY(fasst_json_get_array(study, "vary", &axes, error));
    /* One by one, since the first point of a grid may be impossible. */
    for (const fasst_setting *setting = fasst_setting_table;
         setting < fasst_setting_table + fasst_setting_count; setting++) {
        const char *choice = json_string_value(json_object_get(settings, setting->name));
        int value = 0;
        if (fasst_setting_is_optional(setting) && !json_object_get(settings, setting->name))
            continue;
        if (choice) {
            FASST_TRY(fasst_config_set(&base, setting->name, choice, error));
            continue;
        }
        FASST_TRY(fasst_json_get_int(settings, setting->name, setting->min, setting->max, &value, error));
        FASST_TRY(fasst_setting_put(&base, setting, value, error));
    }
    const char *texts[FASST_MAX_AXES];
    int count = 0;
    for (; count < FASST_MAX_AXES && json_is_string(json_array_get(axes, (size_t)count)); count++)
        texts[count] = json_string_value(json_array_get(axes, (size_t)count));
    return fasst_grid_parse(grid, &base, texts, count, error);
}

static void point_from_json(const json_t *object, fasst_sweep_point *point) {
    const char *refusal = json_string_value(json_object_get(object, "refusal"));
    snprintf(point->refusal, sizeof point->refusal, "%s", refusal ? refusal : "");
    for (int figure = 0; figure < FASST_FIGURES; figure++) {
        const json_t *value = json_object_get(object, fasst_figure_names[figure]);
        point->figures[figure] = json_is_number(value)    ? json_number_value(value)
                                 : json_is_boolean(value) ? (double)json_is_true(value)
                                                          : NAN;
    }
    /* JSON has no infinity. */
    if (!refusal && point->figures[FASST_RMS_ERROR] == 0)
        point->figures[FASST_SQNR_DB] = INFINITY;
    if (!isnan(point->figures[FASST_MAY_OVERFLOW]) && isnan(point->figures[FASST_BOUND]))
        point->figures[FASST_BOUND] = INFINITY;
}

static fasst_status study_from_json(const json_t *study, fasst_sweep_record *record, fasst_error *error) {
    const char *direction = NULL, *range = json_string_value(json_object_get(study, "range"));
    const json_t *in_float = json_object_get(json_object_get(study, "coding"), "float_bd_rate");
    FASST_TRY(grid_from_json(study, &record->grid, error));
    FASST_TRY(fasst_json_get_string(study, "direction", &direction, error));
    record->direction =
        strcmp(direction, fasst_direction_name(FASST_INVERSE)) == 0 ? FASST_INVERSE : FASST_FORWARD;
    record->is_on_noise = json_is_true(json_object_get(json_object_get(study, "samples"), "noise"));
    record->float_bd_rate = json_is_number(in_float) ? json_number_value(in_float) : NAN;
    return fasst_range_parse(&record->range, &range, range != NULL, error);
}

static fasst_status record_from_json(const json_t *root, fasst_sweep_record *record, fasst_error *error) {
    if (fasst_json_check_format(root, WHOLE_FORMAT, 2, NULL) != FASST_OK)
        FASST_TRY(fasst_json_check_format(root, PART_FORMAT, 2, error));
    record->study = json_incref(json_object_get(root, "study"));
    FASST_TRY_AT(study_from_json(record->study, record, error), error, "study");
    const json_t *present = json_object_get(root, "present");
    record->present.settings = fasst_config_default();
    if (present)
        FASST_TRY_AT(
            fasst_config_from_json(json_object_get(present, "settings"), &record->present.settings, error),
            error, "present");
    point_from_json(present, &record->present);
    const json_t *limits = json_object_get(root, "limits"), *place = json_object_get(root, "shard");
    bounds_from_json(json_object_get(limits, "min"), record->limits.has_min, record->limits.min);
    bounds_from_json(json_object_get(limits, "max"), record->limits.has_max, record->limits.max);
    int shard = 0, shards = 0;
    if (place) {
        FASST_TRY_AT(fasst_json_get_int(place, "count", 1, MAX_SHARDS, &shards, error), error, "shard");
        FASST_TRY_AT(fasst_json_get_int(place, "index", 0, shards - 1, &shard, error), error, "shard");
    }
    FASST_TRY(fasst_record_allocate(record, shard, shards, error));
    json_t *points = NULL;
    FASST_TRY(fasst_json_get_array(root, "points", &points, error));
    if (json_array_size(points) > (size_t)record->count)
        return FASST_FAIL(error, "%zu points, where %d belong", json_array_size(points), record->count);
    for (; (size_t)record->done < json_array_size(points); record->done++) {
        fasst_sweep_point *point = &record->points[record->done];
        point->settings = fasst_grid_point(&record->grid, record->first + record->done);
        point_from_json(json_array_get(points, (size_t)record->done), point);
    }
    const char *stored = NULL;
    char checksum[CHECKSUM_ROOM];
    const bool is_full = json_object_get(record->study, "range") != NULL;
    FASST_TRY(fasst_json_get_string(root, is_full ? "full_checksum" : "checksum", &stored, error));
    if (strcmp(stored,
               checksum_of(record, is_full ? FASST_FIGURES : FASST_FIRST_RELEASE_FIGURES, checksum)) != 0)
        return FASST_FAIL(
            error, "the points do not match their checksum: the file was changed after it was written");
    return FASST_OK;
}

fasst_status fasst_record_load(const char *path, fasst_sweep_record *record, fasst_error *error) {
    *record = (fasst_sweep_record){0};
    json_t *root = NULL;
    FASST_TRY(fasst_json_load(path, &root, error));
    const fasst_status status = record_from_json(root, record, error);
    json_decref(root);
    if (status != FASST_OK)
        fasst_error_prefix(error, "%s", path);
    return status;
}
