/* The smallest failing case. */
#include "findings.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "support/files/json.h"
#include "vectors/faults/library/describe.h"
#include "vectors/set_writer.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_SUSPECTS = 32, LARGEST_DIVISOR = 9 };

typedef struct shrinker {
    fasst_findings *findings;
    fasst_inquiry *inquiry;
    fasst_run run;
    int32_t reduced[FASST_MAX_SIZE];
    bool is_reduced, needs_history;
} shrinker;

static void run_alone(shrinker *at, const int32_t *input) {
    fasst_run_block(at->findings->plans, at->findings->smallest.control, input, &at->run);
}

/* How many of the faults that fit would break the block, straight after a reset; or -1 if some would not. */
static int count_failing(shrinker *at, const int32_t *input) {
    const fasst_inquiry *inquiry = at->inquiry;
    int count = 0;
    run_alone(at, input);
    const fasst_evidence right = {at->run.response.words, at->findings->has_flags, at->run.response.flag};
    for (int i = 0; i < inquiry->suspect_count && count < MOST_SUSPECTS; i++) {
        if (!fasst_explains_all(inquiry, &inquiry->suspects[i]))
            continue;
        if (fasst_fault_gives(&at->inquiry->circuit, inquiry->suspects[i].fault, &at->run, &right))
            return -1;
        count++;
    }
    return count;
}

/* Divides a run of words, or with no divisor clears it, if the block then still fails. */
static bool try_smaller(shrinker *at, int first, int end, int divisor) {
    int32_t trial[FASST_MAX_SIZE];
    memcpy(trial, at->reduced, sizeof trial);
    for (int i = first; i < end; i++)
        trial[i] = divisor ? trial[i] / divisor : 0;
    if (memcmp(trial, at->reduced, sizeof trial) == 0 || count_failing(at, trial) <= 0)
        return false;
    memcpy(at->reduced, trial, sizeof trial);
    return at->is_reduced = true;
}

static void shrink(shrinker *at) {
    const int size = at->inquiry->circuit.size;
    memcpy(at->reduced, at->findings->smallest.input, sizeof at->reduced);
    const int failing = count_failing(at, at->reduced);
    at->needs_history = failing < 0 && at->findings->before_smallest.number >= 0;
    for (bool has_shrunk = failing > 0; has_shrunk;) {
        has_shrunk = false;
        for (int i = 0; i < size; i++)
            has_shrunk |= try_smaller(at, i, i + 1, 0);
        for (int divisor = 2; divisor <= LARGEST_DIVISOR && !has_shrunk; divisor++) {
            has_shrunk = try_smaller(at, 0, size, divisor);
            for (int i = 0; i < size; i++)
                has_shrunk |= try_smaller(at, i, i + 1, divisor);
        }
    }
}

static json_t *words_to_json(const int32_t *words, int size) {
    json_t *list = json_array();
    for (int i = 0; i < size; i++)
        json_array_append_new(list, json_integer(words[i]));
    return list;
}

static json_t *block_to_json(shrinker *at, const int32_t *input) {
    const int size = at->inquiry->circuit.size;
    run_alone(at, input);
    return json_pack("{so so sb}", "input", words_to_json(input, size), "expected",
                     words_to_json(at->run.response.words, size), "overflow", at->run.response.flag);
}

static void write_words(FILE *stream, const char *title, const int32_t *words, int size) {
    fputs(title, stream);
    for (int i = 0; i < size; i++)
        fprintf(stream, " %" PRId32, words[i]);
    fputc('\n', stream);
}

static void write_steps(FILE *stream, shrinker *at, size_t block, const int32_t *input) {
    const fasst_circuit *circuit = &at->inquiry->circuit;
    run_alone(at, input);
    fprintf(stream, "Block %zu: kernel %d, %s. Registers have %d fraction bits.\n", block, circuit->kernel,
            fasst_direction_name(circuit->direction), circuit->settings->frac_bits);
    write_words(stream, "input", input, circuit->size);
    fprintf(stream, "%8s %3s %3s %5s %11s %11s %11s %11s\n", "rotation", "m", "n", "code", "m before",
            "n before", "m after", "n after");
    for (int i = 0; i < circuit->step_count; i++) {
        const fasst_step *step = circuit->units[i].step;
        const fasst_unit_values *values = &at->run.units[i];
        fprintf(stream, "%8d %3d %3d %5d %11" PRId64 " %11" PRId64 " %11" PRId64 " %11" PRId64 "%s\n",
                step->rotation, step->m, step->n, step->code, values->in[0], values->in[1],
                values->out.pair[0], values->out.pair[1], values->out.flag ? " overflow" : "");
    }
    write_words(stream, "output", at->run.response.words, circuit->size);
    fprintf(stream, "overflow %d\n\n", at->run.response.flag);
}

/* The reduced block fails only if the diagnosis is right, so the block that did fail follows it. */
static fasst_status fill_case(shrinker *at, fasst_folder *folder, fasst_blocks *blocks, json_t *source,
                              fasst_error *error) {
    const fasst_seen_block *seen = &at->findings->smallest, *before = &at->findings->before_smallest;
    FILE *steps;
    FASST_TRY(fasst_folder_add(folder, "steps.txt", &steps, error));
    if (at->is_reduced) {
        write_steps(steps, at, blocks->count, at->reduced);
        FASST_TRY(fasst_blocks_append(blocks, seen->control, at->reduced, error));
    }
    if (at->needs_history)
        FASST_TRY(fasst_blocks_append(blocks, before->control, before->input, error));
    write_steps(steps, at, blocks->count, seen->input);
    FASST_TRY(fasst_blocks_append(blocks, seen->control, seen->input, error));
    const fasst_set_spec spec = {.kernels = at->findings->spec->kernels,
                                 .settings = at->findings->spec->settings,
                                 .source = source,
                                 .has_trace = true};
    return fasst_set_add(folder, "", &spec, blocks, error);
}

static fasst_status write_case(shrinker *at, const char *path, fasst_error *error) {
    fasst_folder *folder;
    FASST_TRY(fasst_folder_open(path, &folder, error));
    fasst_blocks blocks = {.size = at->inquiry->circuit.size};
    json_t *source =
        json_pack("{ss sI}", "kind", "failing case", "block", (json_int_t)at->findings->smallest.number);
    const fasst_status status =
        source ? fill_case(at, folder, &blocks, source, error) : FASST_FAIL_MEMORY(error);
    json_decref(source);
    fasst_blocks_release(&blocks);
    return fasst_folder_finish(folder, status, error);
}

fasst_status fasst_smallest_case(fasst_findings *findings, const char *folder, json_t *diagnosis,
                                 fasst_error *error) {
    shrinker at = {.findings = findings, .inquiry = findings->smallest_inquiry};
    const fasst_circuit *circuit = &at.inquiry->circuit;
    FASST_TRY(fasst_run_init(&at.run, findings->plans, error));
    shrink(&at);
    json_t *smallest = json_pack("{sI si ss}", "block", (json_int_t)findings->smallest.number, "kernel",
                                 circuit->kernel, "direction", fasst_direction_name(circuit->direction));
    int failed = json_object_update_new(smallest, block_to_json(&at, findings->smallest.input));
    failed |= json_object_update_new(
        smallest, json_pack("{so so? so?}", "got", words_to_json(findings->smallest_got, circuit->size),
                            "reduced", at.is_reduced ? block_to_json(&at, at.reduced) : NULL, "folder",
                            folder ? fasst_json_text(folder) : NULL));
    failed |= json_object_set_new(diagnosis, "smallest", smallest);
    const fasst_status status = failed   ? FASST_FAIL_MEMORY(error)
                                : folder ? write_case(&at, folder, error)
                                         : FASST_OK;
    fasst_run_release(&at.run);
    return status;
}
