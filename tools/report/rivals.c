#include "rivals.h"

#include "model/files/documents.h"
#include "ref/sweep/sweep_folder.h"
#include "support/files/path.h"

#include <inttypes.h>
#include <string.h>

fasst_status report_sweep_load(report_findings *found, cli_context *cli) {
    char path[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(path, &cli->error, "%s/" FASST_SWEEP_NAME, found->request->sweep));
    FASST_TRY(fasst_record_load(path, &found->sweep, &cli->error));
    if (!fasst_record_is_whole(&found->sweep))
        return FASST_FAIL(&cli->error, "%s: this is only a part of a sweep", path);
    const char *swept = json_string_value(json_object_get(found->sweep.study, "bank"));
    if (!swept ||
        strcmp(swept, cli_phrase_of("%016" PRIx64, fasst_kernel_set_checksum(cli->kernels)).text) != 0)
        return FASST_FAIL(&cli->error,
                          "%s: the sweep is of other kernels; give its --kernel, --bank or --entry", path);
    found->has_given_limits = fasst_has_limits(&found->sweep.limits);
    return FASST_OK;
}

/* "name=4,6,8": the value that is set, and those of the offsets from it that the setting allows. */
static cli_phrase axis_around(const fasst_config *settings, const char *name, const int *offsets, int count) {
    const fasst_setting *setting = NULL;
    fasst_setting_find(name, &setting, NULL);
    const int own = fasst_setting_get(settings, setting);
    cli_phrase axis = cli_phrase_of("%s=%d", name, own);
    for (int i = 0; i < count; i++)
        if (own + offsets[i] >= setting->min && own + offsets[i] <= setting->max)
            axis = cli_phrase_of("%s,%d", axis.text, own + offsets[i]);
    return axis;
}

fasst_status report_sweep_nearby(report_findings *found, const fasst_samples *samples, cli_context *cli) {
    const cli_phrase angles = axis_around(&cli->settings, "angle_bits", (const int[]){-2, -1, 1, 2}, 4),
                     constants = axis_around(&cli->settings, "coef_bits", (const int[]){-4, -2, 2}, 3),
                     fractions = axis_around(&cli->settings, "frac_bits", (const int[]){-2}, 1);
    const char *const axes[] = {"rotator=all", angles.text, constants.text, fractions.text};
    fasst_grid grid;
    FASST_TRY(fasst_grid_parse(&grid, &cli->settings, axes, 4, &cli->error));
    fasst_sweep sweep = {
        .grid = &grid, .kernels = cli->kernels, .samples = samples, .direction = found->precision.direction};
    FASST_TRY(fasst_sweep_start(&sweep, &cli->progress, &cli->error));
    FASST_TRY(fasst_record_start(&found->sweep, &sweep, &(fasst_limits){0}, 0, 0, &cli->error));
    return fasst_sweep_complete(&found->sweep, &sweep, NULL, &cli->progress, &cli->error);
}

cli_phrase report_changes(const fasst_config *own, const fasst_config *other, const char *before) {
    cli_phrase changes = {""};
    for (const fasst_setting *setting = fasst_setting_table;
         setting < fasst_setting_table + fasst_setting_count; setting++) {
        const int value = fasst_setting_get(other, setting);
        const bool is_unused = setting->offset == offsetof(fasst_config, cordic_iterations) &&
                               !fasst_rotator_of(other)->iterates;
        char digits[16];
        if (value != fasst_setting_get(own, setting) && !is_unused)
            changes = cli_phrase_of("%s%s%s%s=%s", changes.text, *changes.text ? " " : "", before,
                                    setting->name, fasst_setting_text(setting, value, digits));
    }
    return changes;
}

static void ask_for_as_good(fasst_limits *limits, const fasst_sweep_point *own) {
    limits->has_min[FASST_SQNR_DB] = limits->has_max[FASST_INTERVAL] = true;
    limits->min[FASST_SQNR_DB] = own->figures[FASST_SQNR_DB] - REPORT_SPARE_DB;
    limits->max[FASST_INTERVAL] = own->figures[FASST_INTERVAL];
}

fasst_status report_advise(report_findings *found, fasst_error *error) {
    fasst_sweep_record *sweep = &found->sweep;
    for (const fasst_sweep_point *point = sweep->points; point < sweep->points + sweep->count; point++) {
        found->sweep_has_bd_rate |= !isnan(point->figures[FASST_BD_LOSS]);
        if (!found->own && !*point->refusal &&
            !*report_changes(&found->precision.settings, &point->settings, "").text)
            found->own = point;
    }
    if (!found->has_given_limits && found->own)
        ask_for_as_good(&sweep->limits, found->own);
    FASST_TRY(fasst_sweep_rank(sweep->points, sweep->count, &sweep->limits, &sweep->cheapest, error));
    if (!fasst_has_limits(&sweep->limits) || sweep->cheapest < 0)
        return FASST_OK;
    found->advised = &sweep->points[sweep->cheapest];
    return fasst_kernel_set_guard_bits(found->precision.kernels, &found->advised->settings,
                                       &found->advised_guard_bits, error);
}
