#include "regression.h"

#include "activity.h"
#include "diagnosis.h"
#include "support/base/names.h"
#include "support/files/json.h"
#include "tools/design_options.h"
#include "vectors/verdict.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SEEDS_SHOWN = 20, WORD_AND_SPACE = sizeof "PASS" };

static const struct {
    const char *name, *sentence;
} dependences[FASST_DEPENDENCES] = {
    [FASST_DEPENDS_ON_BLOCK] = {"block",
                                "the block is wrong in the same way alone and after any other, so stalls "
                                "and history play no part"},
    [FASST_DEPENDS_ON_PREVIOUS] = {"previous-block",
                                   "the block's result depends on the block before it. Look for a "
                                   "kernel index, a flag or register bits that are left over"},
    [FASST_DEPENDS_ON_OTHERS] = {"other-blocks",
                                 "the block is right alone and after the block before it, so the "
                                 "fault needs a longer history, or the blocks that follow"},
    [FASST_DEPENDS_ON_POWER_UP] = {"power-up",
                                   "the block is wrong only as the first after power-up. Look for a "
                                   "register that has no reset"},
    [FASST_DEPENDS_ON_STALLS] = {"stalls",
                                 "the DUT is right at full rate, and wrong with stalls. Look for a write "
                                 "that is lost, or a register that moves on, while a port waits"},
    [FASST_DEPENDS_ON_RESETS] = {"resets",
                                 "the DUT is right with stalls, and wrong after a reset. Look for state "
                                 "that the reset leaves"},
    [FASST_DEPENDS_ON_NOISE] = {
        "undefined-inputs",
        "the DUT is right while undefined inputs are held steady. It reads a port while valid "
        "is low, a spare lane, or kernel or direction after a block's first beat"}};

static const char *simulator_of(const cli_regression_report *report) {
    return fasst_simulator_names[report->simulation->request.simulator];
}

void cli_regression_verdict(const cli_regression_report *report, fasst_error *line) {
    const fasst_regression *of = report->regression;
    const char *reason = *of->broken_limit.message                      ? of->broken_limit.message
                         : !of->pass && of->run.outcome == FASST_PASSED ? "the output is not that of the set"
                                                                        : of->run.verdict + WORD_AND_SPACE;
    fasst_error_set(line, "%s %.700s (%.200s in %s)", of->pass ? "PASS" : "FAIL", reason,
                    fasst_dut_name(&report->simulation->request), simulator_of(report));
}

static void write_seeds(FILE *stream, const cli_regression_report *report) {
    const fasst_regression *of = report->regression;
    if (of->seed_count == 1)
        return;
    fprintf(stream, "Seeds %" PRId64 "..%" PRId64 ": %" PRId64 " of %" PRId64 " pass",
            report->request->first_seed, report->request->last_seed, of->seed_count - of->failed_seeds,
            of->seed_count);
    for (int64_t i = 0, shown = 0; i < of->seed_count && shown < SEEDS_SHOWN; i++)
        if (!of->seeds[i].pass)
            fprintf(stream, "%s%" PRId64, shown++ ? ", " : "; failing: ", report->request->first_seed + i);
    fprintf(stream, "%s. The lines above are seed %" PRId64 "'s.\n",
            of->failed_seeds > SEEDS_SHOWN ? " and more" : "", of->seed);
}

static void write_reruns(FILE *stream, const cli_regression_report *report) {
    const fasst_reruns *reruns = &report->regression->reruns;
    const char *sentence = dependences[reruns->dependence].sentence, *folder = report->request->case_folder;
    if (sentence && reruns->block >= 0)
        fprintf(stream, "Reruns of block %" PRId64 ": %s.\n", reruns->block, sentence);
    else if (sentence)
        fprintf(stream, "Reruns: %s.\n", sentence);
    const int64_t count = (int64_t)reruns->failing_case.count;
    if (count > 0)
        fprintf(stream, "Confirmed: with seed %" PRId64 " the DUT fails on %s %" PRId64 " block%s%s%s.\n",
                report->regression->seed, reruns->is_suggestion_confirmed ? "that case of" : "a case of",
                count, fasst_plural(count), folder ? ", in " : ", which --case DIR writes",
                folder ? folder : "");
    else if (folder && !report->regression->pass && !report->regression->diagnosis.smallest.blocks.count)
        fprintf(stream, "No small case was found to fail, so %s was not written.\n", folder);
}

void cli_write_regression(FILE *stream, const cli_regression_report *report) {
    const fasst_regression *of = report->regression;
    const fasst_simulation *simulation = report->simulation;
    if (of->is_checked && !*of->broken_limit.message) {
        cli_write_diagnosis(stream, &of->diagnosis);
        write_reruns(stream, report);
        fprintf(stream, "Testbench (%s in %s): %s.\n", fasst_dut_name(&simulation->request),
                simulator_of(report), of->run.verdict + WORD_AND_SPACE);
    } else {
        fasst_error verdict;
        cli_regression_verdict(report, &verdict);
        fprintf(stream, "%s.\n", verdict.message);
        write_reruns(stream, report);
    }
    write_seeds(stream, report);
    if (of->direction)
        fprintf(stream,
                "The DUT has one direction, so only the set's %" PRId64 " %s blocks ran, numbered from 0.\n",
                of->blocks, of->direction);
    cli_write_binding(stream, simulation);
    cli_write_dut_timing(stream, &of->timing);
    if (of->failed_seeds == 0)
        cli_write_port_coverage(stream, &of->coverage, simulation->request.kernels->count);
}

static json_t *seeds_json(const cli_regression_report *report) {
    json_t *seeds = json_array();
    for (int64_t i = 0; i < report->regression->seed_count; i++) {
        const fasst_seed_verdict *verdict = &report->regression->seeds[i];
        json_array_append_new(seeds, json_pack("{s:I, s:b, s:o}", "seed",
                                               (json_int_t)report->request->first_seed + i, "pass",
                                               verdict->pass, "bench", fasst_json_text(verdict->line)));
    }
    return seeds;
}

static json_t *case_json(const cli_regression_report *report) {
    const size_t count = report->regression->reruns.failing_case.count;
    const char *folder = report->request->case_folder;
    return count ? json_pack("{s:I, s:b, s:o?}", "blocks", (json_int_t)count, "confirmed", true, "folder",
                             folder ? fasst_json_text(folder) : NULL)
                 : json_null();
}

json_t *cli_regression_json(const cli_regression_report *report) {
    const fasst_regression *of = report->regression;
    const fasst_category category = of->diagnosis.category;
    json_t *result = of->is_checked ? fasst_diagnosis_to_json(&of->diagnosis) : json_object();
    json_object_update_new(
        result,
        json_pack("{s:b, s:o, s:b, s:s?, s:s?, s:o, s:I, s:o, s:s?, s:s?, s:o?}", "pass", of->pass, "bench",
                  fasst_json_text(of->run.verdict), "flags_checked", report->simulation->has_flags,
                  "category", category == FASST_NO_CATEGORY ? NULL : fasst_category_names[category],
                  "depends_on", dependences[of->reruns.dependence].name, "case", case_json(report), "seed",
                  (json_int_t)of->seed, "seeds", seeds_json(report), "only_direction", of->direction,
                  "broken_limit", *of->broken_limit.message ? of->broken_limit.message : NULL, "coverage",
                  of->failed_seeds
                      ? NULL
                      : cli_port_coverage_json(&of->coverage, report->simulation->request.kernels->count)));
    cli_add_dut_timing_json(result, &of->timing);
    cli_add_dut_json(result, report->simulation);
    return result;
}

enum { CASE_NAME_ROOM = 320 };

/* The whole report goes with the run that decided, and timing is a case of its own if it has limits or fails.
 */
static size_t list_cases(const cli_regression_report *report, const char *text, fasst_junit_case *cases,
                         char (*names)[CASE_NAME_ROOM]) {
    const fasst_regression *of = report->regression;
    const char *dut = fasst_dut_name(&report->simulation->request);
    size_t count = 0;
    for (; count < (size_t)of->seed_count; count++) {
        const int64_t seed = report->request->first_seed + (int64_t)count;
        const bool decides = seed == of->seed && of->pass == of->seeds[count].pass;
        snprintf(names[count], CASE_NAME_ROOM, "%.128s on %.128s, seed %" PRId64, dut,
                 report->request->vectors, seed);
        cases[count] =
            (fasst_junit_case){names[count], of->seeds[count].pass ? FASST_JUNIT_PASS : FASST_JUNIT_FAILURE,
                               decides ? text : of->seeds[count].line};
    }
    if (of->failed_seeds || (of->pass && !report->request->max_latency && !report->request->max_interval))
        return count;
    snprintf(names[count], CASE_NAME_ROOM, "%.128s on %.128s, timing", dut, report->request->vectors);
    cases[count] = (fasst_junit_case){names[count], of->pass ? FASST_JUNIT_PASS : FASST_JUNIT_FAILURE, text};
    return count + 1;
}

fasst_status cli_save_regression_junit(const char *path, const cli_regression_report *report,
                                       fasst_error *error) {
    const size_t room = (size_t)report->regression->seed_count + 1;
    fasst_junit_case *cases = calloc(room, sizeof *cases);
    char(*names)[CASE_NAME_ROOM] = calloc(room, sizeof *names);
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (stream)
        cli_write_regression(stream, report);
    const fasst_status status =
        stream && fclose(stream) == 0 && cases && names
            ? fasst_junit_save_cases(path, "simulate", cases, list_cases(report, text, cases, names), error)
            : FASST_FAIL_MEMORY(error);
    free(text);
    free(names);
    free(cases);
    return status;
}
