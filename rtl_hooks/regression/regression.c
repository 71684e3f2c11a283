#include "regression.h"

#include "excerpt.h"
#include "vectors/set_writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Without a limit to hold, timing is measured on so many blocks. */
enum { TIMED_BLOCKS = 24 };

typedef struct job {
    const fasst_simulation *simulation;
    const fasst_regression_request *request;
    fasst_regression *result;
    fasst_error *error;
    char vectors[FASST_PATH_ROOM];
} job;

static fasst_status choose_blocks(job *j) {
    const fasst_set_contents *contents = &j->request->manifest->contents;
    const fasst_config *settings = &j->simulation->request.settings;
    const bool has_forward = fasst_has_direction(settings, FASST_FORWARD);
    const fasst_direction only = has_forward ? FASST_FORWARD : FASST_INVERSE;
    j->result->blocks = has_forward * (contents->blocks - contents->inverse_blocks) +
                        fasst_has_direction(settings, FASST_INVERSE) * contents->inverse_blocks;
    if (j->result->blocks == 0)
        return FASST_FAIL(j->error, "%s has no %s block for this DUT; `fasst vectors --%s` makes them",
                          j->request->vectors, fasst_direction_name(only), fasst_direction_name(only));
    if (j->result->blocks == contents->blocks)
        return fasst_path_format(j->vectors, j->error, "%s", j->request->vectors);
    j->result->direction = fasst_direction_name(only);
    FASST_TRY(fasst_path_format(j->vectors, j->error, "%s/%s", j->simulation->scratch, j->result->direction));
    return fasst_excerpt_direction(j->request->vectors, only, j->vectors, j->error);
}

static fasst_run run_of(const job *j, const char *name, int64_t seed) {
    return (fasst_run){name, j->vectors, j->request->no_stalls ? "+activity +no_stalls" : "+activity", seed,
                       .waves = j->simulation->request.waves};
}

/* A pass needs both the testbench and the checker, which reads the set and the output for itself. */
static fasst_status check_output(job *j) {
    fasst_regression *result = j->result;
    const fasst_run_result *run = &result->run;
    fasst_diagnosis_release(&result->diagnosis);
    result->diagnosis = (fasst_diagnosis){0};
    result->is_checked = run->outcome == FASST_PASSED || run->outcome == FASST_WRONG_OUTPUT;
    const fasst_diagnosis_request request = {
        .check = {.output_path = run->output, .flags_path = j->simulation->has_flags ? run->flags : NULL},
        .case_folder = j->request->case_folder};
    if (result->is_checked)
        FASST_TRY(fasst_diagnose(j->vectors, &request, &result->diagnosis, j->error));
    result->pass = run->outcome == FASST_PASSED && result->diagnosis.verdict.pass;
    return FASST_OK;
}

/* The first failure keeps its files; later seeds only add their verdicts. */
static fasst_status run_seed(job *j, int64_t seed, fasst_seed_verdict *verdict) {
    fasst_regression *result = j->result;
    const bool decides = result->failed_seeds == 0;
    const fasst_run run = run_of(j, decides ? "main" : "later", seed);
    fasst_run_result later;
    fasst_run_result *ran = decides ? &result->run : &later;
    FASST_TRY(fasst_simulation_run(j->simulation, &run, ran, j->error));
    if (decides) {
        result->seed = seed;
        FASST_TRY(check_output(j));
    }
    verdict->pass = decides ? result->pass : ran->outcome == FASST_PASSED;
    memcpy(verdict->line, ran->verdict, sizeof verdict->line);
    result->failed_seeds += !verdict->pass;
    return verdict->pass ? fasst_cover_run(ran, &result->coverage, j->error) : FASST_OK;
}

static fasst_status measure(job *j) {
    const fasst_regression_request *request = j->request;
    fasst_regression *result = j->result;
    const bool has_limit = request->max_latency || request->max_interval;
    if (request->max_interval && result->blocks < 2)
        return FASST_FAIL(j->error, "an initiation interval needs two blocks, and %s has one",
                          request->vectors);
    fasst_run_result last;
    FASST_TRY(fasst_measure_timing(j->simulation, j->vectors, has_limit ? result->blocks : TIMED_BLOCKS,
                                   &result->timing, &last, j->error));
    const fasst_dut_timing *timing = &result->timing;
    if (last.outcome != FASST_PASSED) {
        result->run = last;
        result->timing = (fasst_dut_timing){0};
        result->is_checked = false;
        strncat(result->run.verdict, ", as its timing was measured",
                sizeof last.verdict - strlen(last.verdict) - 1);
    } else if (request->max_latency && timing->latency.most > request->max_latency) {
        fasst_error_set(&result->broken_limit,
                        "the latency is up to %" PRId64 " cycles, and the limit is %" PRId64,
                        timing->latency.most, request->max_latency);
    } else if (request->max_interval && timing->interval.most > request->max_interval) {
        fasst_error_set(&result->broken_limit,
                        "the initiation interval is up to %" PRId64 " cycles, and the limit is %" PRId64,
                        timing->interval.most, request->max_interval);
    }
    result->pass = last.outcome == FASST_PASSED && !*result->broken_limit.message;
    return FASST_OK;
}

/* A fault of the arithmetic can match a few wrong blocks by chance, so the reruns have the last word. */
static void overrule(fasst_diagnosis *diagnosis, fasst_dependence dependence) {
    const bool blames_previous = diagnosis->category == FASST_CATEGORY_PREVIOUS_BLOCK;
    if (dependence == FASST_DEPENDS_ON_UNKNOWN ||
        dependence == (blames_previous ? FASST_DEPENDS_ON_PREVIOUS : FASST_DEPENDS_ON_BLOCK))
        return;
    fasst_diagnosis_overrule(diagnosis, dependence == FASST_DEPENDS_ON_STALLS ? FASST_CATEGORY_STALL
                                        : dependence == FASST_DEPENDS_ON_PREVIOUS
                                            ? FASST_CATEGORY_PREVIOUS_BLOCK
                                            : FASST_NO_CATEGORY);
    diagnosis->examined = diagnosis->candidate_count = 0;
    diagnosis->has_suspect = false;
}

static fasst_status explain(job *j) {
    fasst_regression *result = j->result;
    fasst_diagnosis *diagnosis = &result->diagnosis;
    const fasst_run failed = run_of(j, "main", result->seed);
    const fasst_rerun_request request = {j->simulation, &j->request->manifest->spec, &failed,
                                         diagnosis->verdict.mismatches ? diagnosis->verdict.first.block : -1,
                                         &diagnosis->smallest.blocks};
    FASST_TRY(fasst_rerun(&request, &result->reruns, j->error));
    overrule(diagnosis, result->reruns.dependence);
    if (result->reruns.is_suggestion_confirmed)
        return FASST_OK;
    fasst_blocks_release(&diagnosis->smallest.blocks);
    const char *folder = j->request->case_folder;
    FASST_TRY(fasst_folder_clear(folder, FASST_SET_FILE_PATTERN, j->error));
    return folder && result->reruns.failing_case.count
               ? fasst_excerpt_save(request.spec, &result->reruns.failing_case, folder, j->error)
               : FASST_OK;
}

fasst_status fasst_run_regression(const fasst_simulation *simulation, const fasst_regression_request *request,
                                  fasst_regression *regression, fasst_error *error) {
    *regression = (fasst_regression){.seed_count = request->last_seed - request->first_seed + 1};
    job j = {simulation, request, regression, .error = error};
    regression->seeds = calloc((size_t)regression->seed_count, sizeof *regression->seeds);
    if (!regression->seeds)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(choose_blocks(&j));
    FASST_TRY(fasst_cover_set(j.vectors, simulation->request.settings.samples_per_beat, &regression->coverage,
                              error));
    for (int64_t i = 0; i < regression->seed_count; i++) {
        if (regression->seed_count > 1)
            fasst_progress_update(request->progress, "seeds", i, regression->seed_count);
        FASST_TRY(run_seed(&j, request->first_seed + i, &regression->seeds[i]));
    }
    if (regression->pass)
        return measure(&j);
    const fasst_outcome outcome = regression->run.outcome;
    return request->no_reruns || (outcome != FASST_WRONG_OUTPUT && outcome != FASST_BROKEN_RULE)
               ? FASST_OK
               : explain(&j);
}

void fasst_regression_release(fasst_regression *regression) {
    free(regression->seeds);
    fasst_diagnosis_release(&regression->diagnosis);
    fasst_blocks_release(&regression->reruns.failing_case);
    *regression = (fasst_regression){0};
}
