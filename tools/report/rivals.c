#include "rivals.h"

#include "model/files/documents.h"
#include "ref/sweep/sweep_folder.h"
#include "support/files/path.h"
#include "tools/print/design_words.h"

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
        &grid, {cli->kernels, samples, .direction = found->precision.direction}, .skips_proofs = true};
    FASST_TRY(fasst_workload_start(&sweep.workload, &cli->progress, &cli->error));
    FASST_TRY(fasst_record_start(&found->sweep, &sweep, &(fasst_limits){0}, 0, 0, &cli->error));
    return fasst_sweep_complete(&found->sweep, &sweep, NULL, &cli->progress, &cli->error);
}

static void ask_for_as_good(fasst_limits *limits, const fasst_sweep_point *own) {
    limits->has_min[FASST_SQNR_DB] = limits->has_max[FASST_INTERVAL] = true;
    limits->min[FASST_SQNR_DB] = own->figures[FASST_SQNR_DB] - REPORT_SPARE_DB;
    limits->max[FASST_INTERVAL] = own->figures[FASST_INTERVAL];
}

/* The front's next point in the order of area, after `last`, which may be NULL. Of equals, only the first. */
static const fasst_sweep_point *next_on_front(const fasst_sweep_record *sweep,
                                              const fasst_sweep_point *last) {
    const fasst_sweep_point *next = NULL;
    for (const fasst_sweep_point *point = sweep->points; point < sweep->points + sweep->count; point++) {
        const double area = point->figures[FASST_AREA];
        if (point->on_front && (!last || area > last->figures[FASST_AREA]) &&
            (!next || area < next->figures[FASST_AREA]))
            next = point;
    }
    return next;
}

static fasst_status prove_front(report_findings *found, const fasst_samples *samples, fasst_error *error) {
    int count = 0, index = 0;
    for (const fasst_sweep_point *point = NULL; (point = next_on_front(&found->sweep, point));)
        count++;
    const int stride = fasst_divide_up(count > 0 ? count : 1, REPORT_FRONT_ROWS);
    const fasst_workload decoder = {found->precision.kernels, samples, .direction = FASST_INVERSE};
    for (const fasst_sweep_point *point = NULL; (point = next_on_front(&found->sweep, point)); index++)
        if (index % stride == 0 || index == count - 1) {
            found->front[found->front_count] = *point;
            FASST_TRY(fasst_point_proofs(&decoder, &found->front[found->front_count++], error));
        }
    return FASST_OK;
}

fasst_status report_advise(report_findings *found, const fasst_samples *samples, fasst_error *error) {
    fasst_sweep_record *sweep = &found->sweep;
    for (const fasst_sweep_point *point = sweep->points; point < sweep->points + sweep->count; point++) {
        found->sweep_has_bd_rate |= !isnan(point->figures[FASST_BD_LOSS]);
        if (!found->own && !*point->refusal &&
            !*cli_changes_phrase(&found->precision.settings, &point->settings, "").text)
            found->own = point;
    }
    if (!found->has_given_limits && found->own)
        ask_for_as_good(&sweep->limits, found->own);
    FASST_TRY(fasst_sweep_rank(sweep->points, sweep->count, &sweep->limits, &sweep->cheapest, error));
    FASST_TRY(prove_front(found, samples, error));
    if (!fasst_has_limits(&sweep->limits) || sweep->cheapest < 0)
        return FASST_OK;
    found->advised = &sweep->points[sweep->cheapest];
    const fasst_kernel_set *kernels = found->precision.kernels;
    fasst_errors errors;
    FASST_TRY(fasst_measure_errors(kernels, &found->advised->settings, samples, FASST_PIXEL_ERRORS, &errors,
                                   error));
    found->advised_pixel_rms = fasst_sums_rms(&errors.pixels);
    return fasst_find_guarantee(kernels, &found->advised->settings, &samples->range,
                                FASST_BOTH_BOUNDS | FASST_NEEDED_GUARD_BITS, &found->advised_guarantee,
                                error);
}
