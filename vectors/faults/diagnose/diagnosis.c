#include "diagnosis.h"

#include "findings.h"
#include "support/base/fail.h"
#include "vectors/faults/score/score.h"
#include "vectors/verdict.h"

#include <stdlib.h>
#include <string.h>

/* The first circuits that fail are searched at every site, the very first more than once. A fault that is
 * to explain everything must fit those too, so later ones are searched only where these found something. */
enum { FULL_INQUIRIES = 6, THOROUGH_INQUIRIES = 2, ROUND_UPS = 4 };

typedef struct diagnoser {
    fasst_findings findings;
    fasst_library library;
    fasst_history history;
    fasst_inquiry *of_control[2 * FASST_MAX_ENTRIES];
    fasst_seen_block last; /* of the blocks before this chunk */
    int64_t first_overflow, smallest_size;
    /* Blocks that the design damaged, or whose flag it did, say nothing. Rereading ends at the first. */
    int64_t first_damage;
} diagnoser;

static fasst_seen_block sample_of(const fasst_blocks *blocks, size_t index, int64_t first_block) {
    fasst_seen_block sample = {.number = first_block + (int64_t)index, .control = blocks->control[index]};
    memcpy(sample.input, blocks->input + index * (size_t)blocks->size,
           (size_t)blocks->size * sizeof *sample.input);
    return sample;
}

static const fasst_run *run_block(diagnoser *at, const fasst_blocks *blocks, size_t index,
                                  int64_t first_block) {
    const int64_t number = first_block + (int64_t)index;
    const int32_t *input = blocks->input + index * (size_t)blocks->size;
    if (number > 0)
        fasst_history_run(&at->history, number - 1, index > 0 ? blocks->control[index - 1] : at->last.control,
                          index > 0 ? input - blocks->size : at->last.input);
    fasst_run *run = fasst_history_run(&at->history, number, blocks->control[index], input);
    run->follows_overflow = number > at->first_overflow;
    return run;
}

static bool is_suspected(const fasst_findings *findings, int key) {
    for (const fasst_inquiry *full = findings->inquiries; full < findings->inquiries + FULL_INQUIRIES; full++)
        for (int i = 0; i < full->suspect_count; i++)
            if (fasst_explains_all(full, &full->suspects[i]) &&
                fasst_site_key(&full->circuit, full->suspects[i].fault.site) == key)
                return true;
    return false;
}

static fasst_status open_inquiry(diagnoser *at, uint16_t control, fasst_error *error) {
    fasst_findings *findings = &at->findings;
    const int earlier = findings->inquiry_count++;
    fasst_inquiry *inquiry = at->of_control[control] = &findings->inquiries[earlier];
    FASST_TRY(fasst_inquiry_init(inquiry, findings->spec->kernels, findings->plans, control, error));
    inquiry->round_ups_left = earlier < THOROUGH_INQUIRIES ? ROUND_UPS : 1;
    for (int site = 0; site < fasst_site_count(&inquiry->circuit) && earlier >= FULL_INQUIRIES; site++)
        inquiry->is_open[site] = is_suspected(findings, fasst_site_key(&inquiry->circuit, site));
    return FASST_OK;
}

static void note_if_smallest(diagnoser *at, const fasst_comparison *seen, size_t index) {
    fasst_findings *findings = &at->findings;
    const size_t size = (size_t)seen->set->size;
    int64_t measure = 0;
    for (const int32_t *word = seen->set->input + index * size; word < seen->set->input + (index + 1) * size;
         word++)
        measure += *word == 0 ? 0 : ((int64_t)1 << 32) + abs(*word);
    if (measure >= at->smallest_size)
        return;
    at->smallest_size = measure;
    findings->smallest_inquiry = at->of_control[seen->set->control[index]];
    findings->smallest = sample_of(seen->set, index, seen->first_block);
    findings->before_smallest = index > 0 ? sample_of(seen->set, index - 1, seen->first_block) : at->last;
    memcpy(findings->smallest_got, seen->got + index * size, size * sizeof *seen->got);
}

static fasst_status see_block(diagnoser *at, const fasst_comparison *seen, size_t index, fasst_error *error) {
    const fasst_blocks *set = seen->set;
    const size_t size = (size_t)set->size;
    const int64_t number = seen->first_block + (int64_t)index;
    const uint8_t flag = seen->got_flags ? seen->got_flags[index] : FASST_NO_FLAG;
    const fasst_evidence got = {seen->got + index * size, flag != FASST_NO_FLAG, flag == 1};
    bool is_damaged = seen->got_flags && !got.has_flag;
    for (size_t i = 0; i < size && seen->mismatches > 0; i++)
        is_damaged |= seen->damage[index * size + i] != FASST_HEX_SOUND;
    if (is_damaged) {
        at->first_damage = number < at->first_damage ? number : at->first_damage;
        return FASST_OK;
    }
    fasst_inquiry **inquiry = &at->of_control[set->control[index]];
    if ((!got.has_flag || flag == set->overflow[index]) &&
        memcmp(got.words, set->output + index * size, size * sizeof *got.words) == 0) {
        if (*inquiry && (*inquiry)->suspect_count > 0)
            fasst_inquiry_add_match(*inquiry, run_block(at, set, index, seen->first_block), got.has_flag);
        return FASST_OK;
    }
    if (!*inquiry)
        FASST_TRY(open_inquiry(at, set->control[index], error));
    note_if_smallest(at, seen, index);
    return fasst_inquiry_add_mismatch(*inquiry, &at->library, number,
                                      run_block(at, set, index, seen->first_block), &got, error);
}

static fasst_status see(void *user, const fasst_comparison *seen, fasst_error *error) {
    diagnoser *at = user;
    const uint8_t *overflow = memchr(seen->set->overflow, 1, seen->set->count);
    if (overflow && at->first_overflow == INT64_MAX)
        at->first_overflow = seen->first_block + (overflow - seen->set->overflow);
    for (size_t i = 0; i < seen->set->count && (seen->mismatches > 0 || at->findings.inquiry_count > 0); i++)
        FASST_TRY(see_block(at, seen, i, error));
    at->last = sample_of(seen->set, seen->set->count - 1, seen->first_block);
    return FASST_OK;
}

/* Suspects have yet to meet the right blocks from before they were rounded up. */
static fasst_status reread(diagnoser *at, fasst_set_reader *set, fasst_error *error) {
    int64_t end = 0;
    for (const fasst_inquiry *each = at->findings.inquiries;
         each < at->findings.inquiries + at->findings.inquiry_count; each++)
        end = each->suspect_count > 0 && each->last_round_up > end ? each->last_round_up : end;
    end = end < at->first_damage ? end : at->first_damage;
    const fasst_blocks *chunk;
    for (int64_t first = 0; first < end; first += (int64_t)chunk->count) {
        FASST_TRY(fasst_set_read(set, &chunk, error));
        if (chunk->count == 0)
            return FASST_FAIL(error, "the set changed during the check");
        for (size_t i = 0; i < chunk->count && first + (int64_t)i < end; i++) {
            fasst_inquiry *inquiry = at->of_control[chunk->control[i]];
            if (inquiry && inquiry->suspect_count > 0 && fasst_was_match(inquiry, first + (int64_t)i))
                fasst_inquiry_add_match(inquiry, run_block(at, chunk, i, first), at->findings.has_flags);
        }
        at->last = sample_of(chunk, chunk->count - 1, first);
    }
    return FASST_OK;
}

static fasst_status add_trace(const char *folder, const char *path, fasst_verdict *verdict, json_t **trace,
                              fasst_error *error) {
    FASST_TRY(fasst_check_trace(folder, path, trace, error));
    if (json_is_true(json_object_get(*trace, "pass")) || !verdict->pass)
        return FASST_OK;
    verdict->pass = false;
    fasst_error_set(&verdict->problems[verdict->problem_count++], "Its words agree, but its trace does not");
    return FASST_OK;
}

static fasst_status run(diagnoser *at, fasst_set_reader *set, const fasst_diagnosis_request *request,
                        fasst_verdict *verdict, json_t **result, fasst_error *error) {
    const char *folder = fasst_set_folder(set);
    const fasst_set_spec *spec = at->findings.spec = &fasst_set_manifest(set)->spec;
    const fasst_set_contents *contents = &fasst_set_manifest(set)->contents;
    const fasst_check_observer observer = {see, at};
    fasst_check_request check = request->check;
    json_t *trace = NULL;
    at->findings.plans = fasst_set_plans(set);
    at->findings.has_flags = check.flags_path != NULL;
    at->findings.has_both_directions =
        contents->inverse_blocks > 0 && contents->inverse_blocks < contents->blocks;
    at->last.number = -1;
    at->first_overflow = at->first_damage = at->smallest_size = INT64_MAX;
    check.observer = fasst_faults_are_modelled(spec->kernels) ? &observer : NULL;
    FASST_TRY(fasst_library_init(&at->library, spec->kernels, &spec->settings, error));
    FASST_TRY(fasst_history_init(&at->history, at->findings.plans, error));
    FASST_TRY(fasst_check(set, &check, verdict, error));
    if (request->trace_path)
        FASST_TRY(add_trace(folder, request->trace_path, verdict, &trace, error));
    *result = fasst_verdict_to_json(verdict);
    if (trace ? json_object_set_new(*result, "trace", trace) != 0 : !*result)
        return FASST_FAIL_MEMORY(error);
    if (at->findings.inquiry_count > 0) {
        fasst_set_reader *again;
        FASST_TRY(fasst_set_open_inputs(folder, &again, error));
        const fasst_status status = reread(at, again, error);
        fasst_set_close(again);
        FASST_TRY(status);
    }
    FASST_TRY(fasst_conclude(&at->findings, *result, error));
    if (at->findings.inquiry_count == 0)
        return FASST_OK;
    return fasst_smallest_case(&at->findings, request->case_folder, json_object_get(*result, "diagnosis"),
                               error);
}

fasst_status fasst_diagnose(const char *folder, const fasst_diagnosis_request *request,
                            fasst_verdict *verdict, json_t **result, fasst_error *error) {
    fasst_set_reader *set;
    *result = NULL;
    FASST_TRY(fasst_set_open(folder, &set, error));
    diagnoser *at = calloc(1, sizeof *at);
    const fasst_status status = at ? run(at, set, request, verdict, result, error) : FASST_FAIL_MEMORY(error);
    if (at) {
        for (int i = 0; i < at->findings.inquiry_count; i++)
            fasst_inquiry_release(&at->findings.inquiries[i]);
        fasst_history_release(&at->history);
        fasst_library_release(&at->library);
    }
    free(at);
    fasst_set_close(set);
    if (status != FASST_OK) {
        json_decref(*result);
        *result = NULL;
    }
    return status;
}
