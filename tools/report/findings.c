#include "findings.h"

#include "model/core/arithmetic_settings.h"
#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "ref/precision/precision_json.h"
#include "rivals.h"
#include "support/files/json.h"
#include "vectors/faults/directed.h"
#include "vectors/faults/score_files.h"
#include "vectors/make/recipe.h"

#include <stdlib.h>

/* Shared among a set's kernels. Some hundred settings are measured on them. */
enum { USUAL_BLOCKS = 2304 };

static fasst_status find_timing(report_findings *found, cli_context *cli) {
    const fasst_status status =
        fasst_schedule_create(cli->kernels, &cli->settings, &found->schedule, &cli->error);
    /* The rest of the page still serves kernels that the default architecture does not run. */
    if (status == FASST_INVALID && cli->named_settings.architecture == FASST_ANY_VALUE &&
        !fasst_kernel_set_is_version_1(cli->kernels)) {
        found->no_schedule = cli->error;
        return FASST_OK;
    }
    FASST_TRY(status);
    found->cycles = fasst_estimate_cycles(found->schedule, FASST_WORST_KERNEL);
    found->area = fasst_estimate_area(found->schedule);
    found->slowest_entry = fasst_slowest_kernel(found->schedule);
    return FASST_OK;
}

/* The score of another design's vectors would mislead a review. */
static fasst_status check_set_fits(const fasst_set_spec *spec, const cli_context *cli, fasst_error *error) {
    if (fasst_kernel_set_checksum(spec->kernels) != fasst_kernel_set_checksum(cli->kernels))
        return FASST_FAIL(error, "the set is for other kernels; give its --kernel, --bank or --entry");
    fasst_setting_conflict conflict;
    if (fasst_arithmetic_differs(&cli->settings, &spec->settings, &conflict))
        return FASST_FAIL(error, "the set is for %s=%s, and this report is not", conflict.name,
                          conflict.found);
    return FASST_OK;
}

static fasst_status score_given_set(report_findings *found, cli_context *cli) {
    const char *folder = found->request->vectors;
    fasst_manifest manifest;
    FASST_TRY(fasst_manifest_load(folder, &manifest, &cli->error));
    const fasst_status status = check_set_fits(&manifest.spec, cli, &cli->error);
    fasst_manifest_release(&manifest);
    FASST_TRY_AT(status, &cli->error, "%s", folder);
    if (!fasst_faults_are_modelled(cli->kernels))
        return FASST_OK;
    return fasst_score_set(folder, &(fasst_score_options){.with_random = true}, &cli->progress, &found->score,
                           &cli->error);
}

/* One kernel stands for a set, whose directed set takes a hundred times as long. */
static fasst_status score_directed_set(report_findings *found, cli_context *cli) {
    if (!fasst_faults_are_modelled(cli->kernels))
        return FASST_OK;
    fasst_kernel_set *lone = NULL;
    FASST_TRY(fasst_kernel_set_copy(cli->kernels, found->slowest_entry, 1, &lone, &cli->error));
    fasst_blocks blocks = {.size = lone->size};
    const fasst_directed_request request = {.kernels = lone,
                                            .settings = &cli->settings,
                                            .directions = FASST_BOTH_DIRECTIONS,
                                            .seed = FASST_DEFAULT_SEED,
                                            .progress = &cli->progress};
    const fasst_status status = fasst_directed_blocks(&request, &blocks, &found->score, &cli->error);
    fasst_blocks_release(&blocks);
    fasst_kernel_set_free(lone);
    return status;
}

static fasst_status measure(report_findings *found, const fasst_samples *samples, cli_context *cli) {
    const fasst_precision_request request = cli_precision_request(&found->request->samples, cli);
    FASST_TRY(fasst_study_precision(&found->precision, cli->kernels, &cli->settings, samples, &request,
                                    &cli->error));
    FASST_TRY(cli_find_impact(cli, &found->request->samples, &found->source, samples, &found->impact));
    if (report_has_cascades(found))
        FASST_TRY(fasst_measure_curves(cli->kernels, &cli->settings, samples, request.direction,
                                       &cli->progress, found->curves, &cli->error));
    if (report_has_cascades(found) && found->schedule && !found->request->sweep)
        FASST_TRY(report_sweep_nearby(found, samples, cli));
    if (report_has_rivals(found))
        FASST_TRY(report_advise(found, samples, &cli->error));
    return found->request->vectors ? FASST_OK : score_directed_set(found, cli);
}

fasst_status report_gather(report_findings *found, report_request *request, cli_context *cli) {
    *found = (report_findings){.request = request};
    FASST_TRY(cli_sample_source(cli, &request->samples, &found->source));
    const size_t usual_blocks = (size_t)(USUAL_BLOCKS / cli->kernels->count);
    if (!request->samples.blocks && found->source.blocks > usual_blocks)
        found->source.blocks = usual_blocks;
    /* What can be refused at once comes first. */
    FASST_TRY(find_timing(found, cli));
    if (request->tradeoff)
        FASST_TRY(cli_tradeoff_load(request->tradeoff, &found->tradeoff, &cli->error));
    if (request->sweep)
        FASST_TRY(report_sweep_load(found, cli));
    if (request->vectors)
        FASST_TRY(score_given_set(found, cli));
    fasst_samples samples;
    FASST_TRY(fasst_samples_load(&samples, cli->kernels, &found->source, &cli->error));
    const fasst_status status = measure(found, &samples, cli);
    fasst_samples_release(&samples);
    return status;
}

void report_release(report_findings *found) {
    fasst_precision_release(&found->precision);
    fasst_record_release(&found->sweep);
    fasst_schedule_free(found->schedule);
    fasst_score_release(&found->score);
    *found = (report_findings){0};
}

static json_t *curve_to_json(const fasst_error_curve *curve) {
    const fasst_setting *rotators = NULL;
    fasst_setting_find("rotator", &rotators, NULL);
    json_t *list = json_array();
    for (const fasst_error_point *point = curve->points; point < curve->points + curve->count; point++)
        for (int rotator = 0; rotator < FASST_ROTATOR_COUNT; rotator++)
            if (!isnan(point->as_set[rotator]))
                json_array_append_new(
                    list, json_pack("{s:s, s:i, s:o, s:o}", "rotator", rotators->choices[rotator], "value",
                                    point->value, "rms_lsb", fasst_json_number(point->as_set[rotator]),
                                    "alone_rms_lsb", fasst_json_number(point->alone[rotator])));
    return list;
}

static json_t *advice_to_json(const report_findings *found) {
    if (!found->advised)
        return json_null();
    const int needed = found->advised_guarantee.guard_bits;
    json_t *advice = json_pack("{s:o, s:o, s:o, s:I, s:o}", "settings",
                               fasst_config_to_json(&found->advised->settings, FASST_ALL_SETTINGS),
                               "guard_bits_both_directions",
                               needed < FASST_TOO_MANY_GUARD_BITS ? json_integer(needed) : json_null(),
                               "sqnr_db", fasst_json_number(found->advised->figures[FASST_SQNR_DB]), "area",
                               (json_int_t)found->advised->figures[FASST_AREA], "pixel_rms",
                               fasst_json_number(found->advised_pixel_rms));
    json_object_update_new(advice,
                           fasst_guarantee_to_json(&found->advised_guarantee, found->precision.direction));
    return advice;
}

static json_t *cost_to_json(const report_findings *found, int64_t value) {
    return found->schedule ? json_integer(value) : json_null();
}

json_t *report_to_json(const report_findings *found, const char *page_path) {
    json_t *root = fasst_json_document("fasst-report", 1), *curves = json_object();
    for (int i = 0; i < FASST_CURVES && report_has_cascades(found); i++)
        json_object_set_new(curves, found->curves[i].setting->name, curve_to_json(&found->curves[i]));
    json_object_update_new(
        root,
        json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o?, s:o, s:o}", "page", fasst_json_text(page_path),
                  "cheapest", advice_to_json(found), "bd_rate", fasst_json_number(found->impact.bd_rate),
                  "float_bd_rate", fasst_json_number(found->impact.exact_bd_rate[FASST_AT_REAL_ANGLES]),
                  "latency", cost_to_json(found, found->cycles.latency), "interval",
                  cost_to_json(found, found->cycles.interval), "area",
                  cost_to_json(found, fasst_area_total(&found->area)), "score",
                  found->score.blocks > 0 ? fasst_score_to_json(&found->score) : NULL, "curves", curves,
                  "precision", fasst_precision_to_json(&found->precision, &found->impact, &found->source)));
    return root;
}
