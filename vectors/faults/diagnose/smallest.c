#include "smallest.h"

#include "vectors/faults/library/run.h"
#include "vectors/set_writer.h"

#include <inttypes.h>
#include <string.h>

enum { LARGEST_DIVISOR = 9 };

typedef struct finder {
    const fasst_evidence *evidence;
    const fasst_explanation *explanation;
    int64_t least_measure;
    fasst_excerpt first, least, trial; /* of the mismatches */
} finder;

/* Added to the measure of a block that no candidate is known to break in the case. */
#define UNCONFIRMED ((int64_t)1 << 48)

/* The fewest nonzero words, and then the smallest. */
static bool keep_if_smallest(void *user, const fasst_observation *seen) {
    finder *at = user;
    const fasst_explanation *why = at->explanation;
    int64_t measure = 0;
    for (int i = 0; i < at->evidence->size && seen->is_mismatch; i++)
        measure += seen->input[i] == 0 ? 0 : ((int64_t)1 << 32) + abs(seen->input[i]);
    if (!seen->is_mismatch || measure + (why ? 0 : UNCONFIRMED) >= at->least_measure)
        return true;
    if (at->least_measure == INT64_MAX)
        fasst_take_excerpt(seen, 2, 1, &at->first);
    fasst_take_excerpt(seen, why ? why->blocks_before : 1, why ? why->blocks_after : 0, &at->trial);
    measure += why && why->would_fail(why->user, &at->trial.block) ? 0 : UNCONFIRMED;
    if (measure < at->least_measure) {
        at->least_measure = measure;
        fasst_take_excerpt(&at->trial.block, 2, 1, &at->least);
    }
    return true;
}

/* Divides a run of words, or with no divisor clears it, if the block then still fails. */
static bool try_smaller(const finder *at, fasst_observation *block, int first, int end, int divisor) {
    fasst_observation trial = *block;
    for (int i = first; i < end; i++)
        trial.input[i] = divisor ? trial.input[i] / divisor : 0;
    if (memcmp(trial.input, block->input, (size_t)end * sizeof *trial.input) == 0)
        return false;
    fasst_renew_expected(at->evidence, &trial);
    if (!at->explanation->would_fail(at->explanation->user, &trial))
        return false;
    *block = trial;
    return true;
}

static bool shrink(const finder *at, fasst_observation *block) {
    const int size = at->evidence->size;
    int rounds = 0;
    for (bool has_shrunk = true; has_shrunk; rounds++) {
        has_shrunk = false;
        for (int i = 0; i < size; i++)
            has_shrunk |= try_smaller(at, block, i, i + 1, 0);
        for (int divisor = 2; divisor <= LARGEST_DIVISOR && !has_shrunk; divisor++) {
            has_shrunk = try_smaller(at, block, 0, size, divisor);
            for (int i = 0; i < size; i++)
                has_shrunk |= try_smaller(at, block, i, i + 1, divisor);
        }
    }
    return rounds > 1;
}

static fasst_failing_block copy_of(const fasst_observation *block) {
    fasst_failing_block copy = {.expected = block->expected};
    memcpy(copy.input, block->input, sizeof copy.input);
    return copy;
}

/* Appends the block and those that it links to, from number `first` on. */
static fasst_status add_with_neighbours(fasst_blocks *blocks, const fasst_observation *block, int64_t first,
                                        fasst_error *error) {
    while (block->before)
        block = block->before;
    for (; block; block = block->after)
        if (block->number >= first)
            FASST_TRY(fasst_blocks_append(blocks, block->control, block->input, error));
    return FASST_OK;
}

/* The reduced block fails only if the diagnosis is right, so the block that did fail follows it. Without a
 * diagnosis the fault may need any history, and the first mismatch has the shortest. */
fasst_status fasst_find_smallest(const fasst_evidence *evidence, const fasst_explanation *explanation,
                                 fasst_smallest_case *smallest, fasst_error *error) {
    finder at = {evidence, explanation, .least_measure = INT64_MAX};
    FASST_TRY(fasst_replay(evidence, evidence->last_mismatch + 1, keep_if_smallest, &at, error));
    const fasst_observation *block = &at.least.block;
    const fasst_plan *plan = evidence->plans->plans[fasst_control_kernel(block->control)];
    const fasst_direction direction = fasst_control_direction(block->control);
    const bool is_confirmed = explanation && at.least_measure < UNCONFIRMED;
    fasst_observation reduced = *block;
    *smallest = (fasst_smallest_case){block->number,
                                      block->control,
                                      fasst_plan_inputs(plan, direction),
                                      fasst_plan_outputs(plan, direction),
                                      copy_of(block),
                                      .got = block->got,
                                      .blocks.size = evidence->size};
    smallest->is_reduced =
        is_confirmed && explanation->blocks_before + explanation->blocks_after == 0 && shrink(&at, &reduced);
    smallest->reduced = copy_of(&reduced);
    if (smallest->is_reduced || !is_confirmed)
        FASST_TRY(
            add_with_neighbours(&smallest->blocks, is_confirmed ? &reduced : &at.first.block, 0, error));
    const int64_t last = at.first.block.number + (at.first.block.after != NULL);
    FASST_TRY(add_with_neighbours(&smallest->blocks, block,
                                  !is_confirmed && block->number <= last + 1 ? last + 1 : 0, error));
    smallest->has_neighbours = smallest->blocks.count > 1U + smallest->is_reduced;
    return FASST_OK;
}

static void write_words(FILE *stream, const char *title, const int32_t *words, int size) {
    fputs(title, stream);
    for (int i = 0; i < size; i++)
        fprintf(stream, " %" PRId32, words[i]);
    fputc('\n', stream);
}

static void write_steps(FILE *stream, const fasst_plan_set *plans, const fasst_blocks *blocks, size_t block,
                        fasst_run *run) {
    const int kernel = fasst_control_kernel(blocks->control[block]);
    const fasst_direction direction = fasst_control_direction(blocks->control[block]);
    const fasst_plan *plan = plans->plans[kernel];
    const int32_t *input = blocks->input + block * (size_t)blocks->size;
    fasst_run_block(plans, blocks->control[block], input, run);
    fprintf(stream, "Block %zu: kernel %d, %s. Registers have %d fraction bits.\n", block, kernel,
            fasst_direction_name(direction), plan->settings.frac_bits);
    write_words(stream, "input", input, fasst_plan_inputs(plan, direction));
    fprintf(stream, "%8s %3s %3s %5s %11s %11s %11s %11s\n", "rotation", "m", "n", "code", "m before",
            "n before", "m after", "n after");
    for (int i = 0; i < plan->step_count; i++) {
        const fasst_step *step = &plan->pass[direction].steps[i];
        const fasst_unit_values *values = &run->units[i];
        fprintf(stream, "%8d %3d %3d %5d %11" PRId64 " %11" PRId64 " %11" PRId64 " %11" PRId64 "%s\n",
                step->rotation, step->m, step->n, step->code, values->in[0], values->in[1],
                values->out.pair[0], values->out.pair[1], values->out.flag ? " overflow" : "");
    }
    write_words(stream, "output", run->response.words, run->outputs);
    fprintf(stream, "overflow %d\n\n", run->response.flag);
}

static fasst_status add_steps(const fasst_plan_set *plans, const fasst_blocks *blocks, fasst_folder *folder,
                              fasst_error *error) {
    FILE *stream;
    fasst_run run;
    FASST_TRY(fasst_folder_add(folder, "steps.txt", &stream, error));
    FASST_TRY(fasst_run_init(&run, plans, error));
    for (size_t i = 0; i < blocks->count; i++)
        write_steps(stream, plans, blocks, i, &run);
    fasst_run_release(&run);
    return FASST_OK;
}

fasst_status fasst_write_smallest(const fasst_evidence *evidence, fasst_smallest_case *smallest,
                                  const char *path, fasst_error *error) {
    fasst_folder *folder;
    FASST_TRY(fasst_folder_open(path, &folder, error));
    const fasst_set_spec spec = {
        .kernels = evidence->spec->kernels,
        .settings = evidence->spec->settings,
        .source = json_pack("{ss sI}", "kind", "failing case", "block", (json_int_t)smallest->number),
        .has_trace = true};
    fasst_status status =
        spec.source ? add_steps(evidence->plans, &smallest->blocks, folder, error) : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        status = fasst_set_add(folder, "", &spec, &smallest->blocks, error);
    json_decref(spec.source);
    smallest->folder = path;
    return fasst_folder_finish(folder, status, error);
}
