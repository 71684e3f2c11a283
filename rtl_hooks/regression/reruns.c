#include "reruns.h"

#include "excerpt.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { NEIGHBOURS = 8, BLOCKS_IN_FLIGHT = 64, LONGEST_CASE = 256, MOST_PROBES = 2 * (2 * NEIGHBOURS + 2) };

typedef struct study {
    const fasst_rerun_request *request;
    fasst_reruns *found;
    fasst_error *error;
    char set[FASST_PATH_ROOM]; /* where trial blocks go */
    fasst_run_result last;
    fasst_blocks around, trial;
    size_t at; /* of the studied block in `around` */
} study;

static fasst_status run(study *s, const char *vectors, const char *plusargs) {
    const fasst_run again = {"rerun", vectors, plusargs, .seed = s->request->failed->seed, .is_extra = true};
    return fasst_simulation_run(s->request->simulation, &again, &s->last, s->error);
}

static bool has_passed(const study *s) {
    return s->last.outcome == FASST_PASSED;
}

static fasst_status run_blocks(study *s, const fasst_blocks *blocks, const char *plusargs) {
    FASST_TRY(fasst_excerpt_save(s->request->spec, blocks, s->set, s->error));
    return run(s, s->set, plusargs);
}

static bool has_case(const study *s) {
    return s->found->failing_case.count > 0;
}

/* Keeps the blocks as the case if they fail as the user would run them. */
static fasst_status try_case(study *s, const fasst_blocks *blocks) {
    if (has_case(s) || !blocks || blocks->count == 0)
        return FASST_OK;
    FASST_TRY(run_blocks(s, blocks, s->request->failed->plusargs));
    for (size_t i = 0; i < blocks->count && !has_passed(s); i++)
        FASST_TRY(fasst_excerpt_append(&s->found->failing_case, blocks, i, s->error));
    return FASST_OK;
}

static fasst_status try_beginnings(study *s) {
    fasst_blocks_release(&s->trial);
    FASST_TRY(fasst_excerpt_load(s->request->failed->vectors, 0, LONGEST_CASE, &s->trial, s->error));
    for (size_t count = 1; count / 4 < s->trial.count; count *= 4) {
        const fasst_blocks beginning =
            fasst_blocks_view(&s->trial, 0, count < s->trial.count ? count : s->trial.count);
        FASST_TRY(try_case(s, &beginning));
    }
    return FASST_OK;
}

/* Mixes each line of a file into its block's digest. An x or a z is text like any other. */
static void digest_lines(const char *folder, const char *name, uint64_t digests[MOST_PROBES]) {
    char path[FASST_PATH_ROOM];
    FILE *stream =
        fasst_path_format(path, NULL, "%s/%s", folder, name) == FASST_OK ? fopen(path, "re") : NULL;
    for (int line = 0, c; stream && line < MOST_PROBES && (c = fgetc(stream)) != EOF; line += c == '\n')
        digests[line] = (digests[line] ^ (uint64_t)c) * 0x100000001b3;
    if (stream)
        fclose(stream);
}

typedef struct answers {
    uint64_t got[MOST_PROBES], right[MOST_PROBES];
    bool are_whole;
} answers;

static fasst_status ask(study *s, const fasst_blocks *blocks, const char *plusargs, answers *heard) {
    FASST_TRY(run_blocks(s, blocks, plusargs));
    *heard = (answers){.are_whole = has_passed(s) || s->last.outcome == FASST_WRONG_OUTPUT};
    digest_lines(s->last.folder, "output.hex", heard->got);
    digest_lines(s->set, "expected.hex", heard->right);
    if (s->request->simulation->has_flags) {
        digest_lines(s->last.folder, "output_flags.hex", heard->got);
        digest_lines(s->set, "flags.hex", heard->right);
    }
    return FASST_OK;
}

/* The block from power-up, then after itself, after zeros, and after each of its neighbours: it is every
 * second one from the third on, and the first two. */
static fasst_status make_probe(study *s) {
    fasst_blocks *probe = &s->trial;
    for (int i = 0; i < 4; i++)
        FASST_TRY(fasst_excerpt_append(probe, &s->around, s->at, s->error));
    memset(probe->input + 2 * (size_t)probe->size, 0, (size_t)probe->size * sizeof *probe->input);
    for (size_t i = 0; i < s->around.count; i++)
        if (i != s->at) {
            FASST_TRY(fasst_excerpt_append(probe, &s->around, i, s->error));
            FASST_TRY(fasst_excerpt_append(probe, &s->around, s->at, s->error));
        }
    return FASST_OK;
}

/* The fewest blocks before it with which the block goes wrong at full rate. */
static fasst_status study_history(study *s) {
    static const size_t lengths[] = {1, 2, NEIGHBOURS};
    s->found->dependence = FASST_DEPENDS_ON_OTHERS;
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        const size_t before = lengths[i] < s->at ? lengths[i] : s->at;
        const fasst_blocks history = fasst_blocks_view(&s->around, s->at - before, before + 1);
        answers heard;
        FASST_TRY(ask(s, &history, "+no_stalls +no_noise", &heard));
        if (heard.are_whole && heard.got[before] != heard.right[before]) {
            s->found->dependence = before == 0   ? FASST_DEPENDS_ON_POWER_UP
                                   : before <= 2 ? FASST_DEPENDS_ON_PREVIOUS
                                                 : FASST_DEPENDS_ON_OTHERS;
            return try_case(s, &history);
        }
    }
    return try_case(s, &s->around);
}

static fasst_status try_suggestion(study *s) {
    FASST_TRY(try_case(s, s->request->suggestion));
    s->found->is_suggestion_confirmed = has_case(s);
    return FASST_OK;
}

static fasst_status study_block(study *s, int64_t block) {
    s->found->block = block;
    s->at = (size_t)(block < NEIGHBOURS ? block : NEIGHBOURS);
    FASST_TRY(fasst_excerpt_load(s->request->failed->vectors, block - (int64_t)s->at,
                                 (int64_t)s->at + 1 + NEIGHBOURS, &s->around, s->error));
    FASST_TRY(make_probe(s));
    answers heard;
    FASST_TRY(ask(s, &s->trial, "+alone +no_noise", &heard));
    if (!heard.are_whole)
        return FASST_OK;
    bool is_steady = heard.got[0] == heard.got[1];
    size_t wrong = 0;
    for (size_t i = 1; i < s->trial.count; i += 2) {
        is_steady &= heard.got[i] == heard.got[1];
        wrong = heard.got[i] != heard.right[i] ? i : wrong;
    }
    if (!wrong)
        return study_history(s);
    s->found->dependence = is_steady ? FASST_DEPENDS_ON_BLOCK : FASST_DEPENDS_ON_PREVIOUS;
    FASST_TRY(try_suggestion(s));
    const fasst_blocks shortest = fasst_blocks_view(&s->trial, wrong - !is_steady, 1 + !is_steady);
    return try_case(s, &shortest);
}

/* The DUT is right at full rate with steady inputs. Stalls, noise and resets are put back one at a time. */
static fasst_status study_stimulus(study *s) {
    const fasst_run *failed = s->request->failed;
    fasst_dependence *dependence = &s->found->dependence;
    if (strstr(failed->plusargs, "+no_stalls")) {
        *dependence = FASST_DEPENDS_ON_NOISE;
        return FASST_OK;
    }
    FASST_TRY(run(s, failed->vectors, "+no_noise +idle_resets +fail_fast"));
    if (!has_passed(s)) {
        *dependence =
            strstr(s->last.verdict, "at full rate") ? FASST_DEPENDS_ON_RESETS : FASST_DEPENDS_ON_STALLS;
        return FASST_OK;
    }
    FASST_TRY(run(s, failed->vectors, "+idle_resets +fail_fast"));
    *dependence = has_passed(s) ? FASST_DEPENDS_ON_RESETS : FASST_DEPENDS_ON_NOISE;
    return FASST_OK;
}

static fasst_status investigate(study *s) {
    const fasst_rerun_request *request = s->request;
    static const char differs[] = "FAIL block ";
    char calm[96] = "+no_stalls +no_noise +fail_fast";
    if (request->first_wrong >= 0)
        snprintf(calm + strlen(calm), sizeof calm - strlen(calm), " +blocks=%" PRId64,
                 request->first_wrong + BLOCKS_IN_FLIGHT);
    FASST_TRY(fasst_path_format(s->set, s->error, "%s/trial", request->simulation->scratch));
    FASST_TRY(run(s, request->failed->vectors, calm));
    if (has_passed(s))
        FASST_TRY(study_stimulus(s));
    else if (strncmp(s->last.verdict, differs, strlen(differs)) == 0)
        FASST_TRY(study_block(s, strtoll(s->last.verdict + strlen(differs), NULL, 10)));
    return has_case(s) ? FASST_OK : try_beginnings(s);
}

fasst_status fasst_rerun(const fasst_rerun_request *request, fasst_reruns *reruns, fasst_error *error) {
    *reruns = (fasst_reruns){.block = -1};
    study s = {request, reruns, .error = error};
    const fasst_status status = investigate(&s);
    fasst_blocks_release(&s.around);
    fasst_blocks_release(&s.trial);
    return status;
}
