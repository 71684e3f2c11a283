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
    fasst_observation block, before;
} finder;

/* Cuts the block off from all that the case will not hold. */
static void isolate(const finder *at, const fasst_observation *seen, fasst_observation *block,
                    fasst_observation *before) {
    *block = *seen;
    block->before = block->after = NULL;
    block->follows_overflow = false;
    if (!seen->before || !at->explanation || at->explanation->blocks_before == 0)
        return;
    *before = *seen->before;
    before->before = NULL;
    block->before = before;
    block->follows_overflow = before->expected.flag;
}

/* The fewest nonzero words, and then the smallest; before both, that the candidates would break it alone. */
static bool keep_if_smallest(void *user, const fasst_observation *seen) {
    finder *at = user;
    int64_t measure = 0;
    for (int i = 0; i < at->evidence->size && seen->is_mismatch; i++)
        measure += seen->input[i] == 0 ? 0 : ((int64_t)1 << 32) + abs(seen->input[i]);
    if (!seen->is_mismatch || measure >= at->least_measure)
        return true;
    fasst_observation block, before;
    isolate(at, seen, &block, &before);
    if (at->explanation && !at->explanation->would_fail(at->explanation->user, &block))
        measure += (int64_t)1 << 48;
    if (measure < at->least_measure) {
        at->least_measure = measure;
        isolate(at, seen, &at->block, &at->before);
    }
    return true;
}

/* Divides a run of words, or with no divisor clears it, if the block then still fails. */
static bool try_smaller(const finder *at, fasst_observation *block, int first, int end, int divisor) {
    fasst_observation trial = *block;
    for (int i = first; i < end; i++)
        trial.input[i] = divisor ? trial.input[i] / divisor : 0;
    if (memcmp(trial.input, block->input, (size_t)end * sizeof *trial.input) == 0 ||
        !at->explanation->would_fail(at->explanation->user, &trial))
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

static void copy_block(const fasst_blocks *blocks, size_t index, fasst_failing_block *to) {
    const size_t size = (size_t)blocks->size;
    memcpy(to->input, blocks->input + index * size, size * sizeof *to->input);
    memcpy(to->expected.words, blocks->output + index * size, size * sizeof *to->input);
    to->expected.flag = blocks->overflow[index];
}

/* The reduced block fails only if the diagnosis is right, so the block that did fail follows it. */
fasst_status fasst_find_smallest(const fasst_evidence *evidence, const fasst_explanation *explanation,
                                 fasst_smallest_case *smallest, fasst_error *error) {
    finder at = {evidence, explanation, .least_measure = INT64_MAX};
    FASST_TRY(fasst_replay(evidence, evidence->last_mismatch + 1, keep_if_smallest, &at, error));
    fasst_observation reduced = at.block;
    const fasst_plan *plan = evidence->plans->plans[fasst_control_kernel(reduced.control)];
    const fasst_direction direction = fasst_control_direction(reduced.control);
    fasst_blocks *blocks = &smallest->blocks;
    *smallest = (fasst_smallest_case){at.block.number,
                                      at.block.control,
                                      fasst_plan_inputs(plan, direction),
                                      fasst_plan_outputs(plan, direction),
                                      .got = at.block.got,
                                      .is_reduced = explanation && explanation->blocks_before == 0 &&
                                                    shrink(&at, &reduced),
                                      .blocks.size = evidence->size};
    if (smallest->is_reduced)
        FASST_TRY(fasst_blocks_append(blocks, reduced.control, reduced.input, error));
    if (at.block.before)
        FASST_TRY(fasst_blocks_append(blocks, at.before.control, at.before.input, error));
    FASST_TRY(fasst_blocks_append(blocks, at.block.control, at.block.input, error));
    FASST_TRY(fasst_blocks_apply(evidence->plans, blocks));
    copy_block(blocks, 0, &smallest->reduced);
    copy_block(blocks, blocks->count - 1, &smallest->block);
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
