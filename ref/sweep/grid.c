#include "grid.h"

#include "support/base/fail.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_ROOM = 2048 };

/* A value that is given twice counts once, so an axis never holds more than its setting's range. */
static void add_value(fasst_axis *axis, int value) {
    for (int i = 0; i < axis->count; i++)
        if (axis->values[i] == value)
            return;
    if (axis->count < FASST_MAX_AXIS_VALUES)
        axis->values[axis->count++] = value;
}

static fasst_status read_value(const fasst_setting *setting, const char *text, int *value,
                               fasst_error *error) {
    fasst_config settings = fasst_config_default();
    FASST_TRY(fasst_config_set(&settings, setting->name, text, error));
    *value = fasst_setting_get(&settings, setting);
    return FASST_OK;
}

static fasst_status add_range(fasst_axis *axis, char *text, char *dots, fasst_error *error) {
    long step = 1;
    char *colon = strchr(dots, ':');
    if (colon) {
        char *end = NULL;
        step = strtol(colon + 1, &end, 10);
        if (*end || step < 1 || step > FASST_MAX_AXIS_VALUES)
            return FASST_FAIL(error, "the step \"%.64s\" is not a whole number from 1 to %d", colon + 1,
                              FASST_MAX_AXIS_VALUES);
        *colon = '\0';
    }
    *dots = '\0';
    int first = 0, last = 0;
    FASST_TRY(read_value(axis->setting, text, &first, error));
    FASST_TRY(read_value(axis->setting, dots + 2, &last, error));
    if (first > last)
        return FASST_FAIL(error,
                          "the range %s..%s is empty, so the sweep has 0 points; put the lower end first",
                          text, dots + 2);
    for (int value = first; value <= last; value += (int)step)
        add_value(axis, value);
    return FASST_OK;
}

static fasst_status add_item(fasst_axis *axis, char *text, fasst_error *error) {
    const fasst_setting *setting = axis->setting;
    char *dots = strstr(text, "..");
    if (dots)
        return add_range(axis, text, dots, error);
    if (strcmp(text, "all") == 0) {
        for (int value = setting->min; value <= setting->max; value++)
            add_value(axis, value);
        return FASST_OK;
    }
    if (!setting->choices && strpbrk(text + 1, "-:"))
        return FASST_FAIL(
            error, "\"%.64s\" is not a value; write a range as in 4..12, or 4..12:2 with a step", text);
    int value = 0;
    FASST_TRY(read_value(setting, text, &value, error));
    add_value(axis, value);
    return FASST_OK;
}

static fasst_status parse_axis(fasst_axis *axis, const char *text, fasst_error *error) {
    char copy[TEXT_ROOM];
    if (snprintf(copy, sizeof copy, "%s", text) >= TEXT_ROOM)
        return FASST_FAIL(error, "longer than %d characters", TEXT_ROOM - 1);
    char *values = strchr(copy, '='), *rest = NULL;
    if (!values)
        return FASST_FAIL(error, "expected NAME=VALUES, as in coef_bits=6..12 or rotator=table,lifting");
    *values++ = '\0';
    FASST_TRY(fasst_setting_find(copy, &axis->setting, error));
    for (char *item = strtok_r(values, ", ", &rest); item; item = strtok_r(NULL, ", ", &rest))
        FASST_TRY(add_item(axis, item, error));
    return axis->count > 0 ? FASST_OK : FASST_FAIL(error, "there are no values, so the sweep has 0 points");
}

static fasst_status insert_axis(fasst_grid *grid, const fasst_axis *axis, fasst_error *error) {
    int place = 0;
    while (place < grid->axis_count && grid->axes[place].setting < axis->setting)
        place++;
    if (place < grid->axis_count && grid->axes[place].setting == axis->setting)
        return FASST_FAIL(error, "%s is varied twice; give all its values in one list", axis->setting->name);
    memmove(&grid->axes[place + 1], &grid->axes[place], (size_t)(grid->axis_count++ - place) * sizeof *axis);
    grid->axes[place] = *axis;
    return FASST_OK;
}

fasst_status fasst_grid_parse(fasst_grid *grid, const fasst_config *base, const char *const *texts, int count,
                              fasst_error *error) {
    *grid = (fasst_grid){.base = *base};
    if (count == 0)
        return FASST_FAIL(error,
                          "no setting is varied, so the sweep has 0 points; try --vary coef_bits=6..12");
    double size = 1;
    for (int i = 0; i < count; i++) {
        fasst_axis axis = {0};
        FASST_TRY_AT(parse_axis(&axis, texts[i], error), error, "%.64s", texts[i]);
        FASST_TRY(insert_axis(grid, &axis, error));
        size *= axis.count;
        /* So that a value which no point has cannot tell two sweeps apart. */
        fasst_setting_put(&grid->base, axis.setting, axis.values[0], NULL);
    }
    if (size > FASST_MAX_SWEEP_POINTS)
        return FASST_FAIL(error, "the sweep has %.0f points, and the limit is %d", size,
                          FASST_MAX_SWEEP_POINTS);
    grid->size = (int)size;
    return FASST_OK;
}

fasst_config fasst_grid_point(const fasst_grid *grid, int index) {
    fasst_config settings = grid->base;
    for (int i = grid->axis_count - 1; i >= 0; i--) {
        const fasst_axis *axis = &grid->axes[i];
        fasst_setting_put(&settings, axis->setting, axis->values[index % axis->count], NULL);
        index /= axis->count;
    }
    return settings;
}
