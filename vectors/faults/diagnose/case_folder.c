#include "case_folder.h"

#include "model/standards/descriptor.h"
#include "vectors/faults/library/corner.h"
#include "vectors/faults/library/run.h"
#include "vectors/set_writer.h"

#include <inttypes.h>

static void write_words(FILE *stream, const char *title, const int32_t *words, int size) {
    fputs(title, stream);
    for (int i = 0; i < size; i++)
        fprintf(stream, " %" PRId32, words[i]);
    fputc('\n', stream);
}

static void write_sums(FILE *stream, const fasst_plan_set *plans, uint16_t control, const int32_t *input,
                       size_t block) {
    const int kernel = fasst_control_kernel(control);
    const fasst_direction direction = fasst_control_direction(control);
    const fasst_plan *plan = plans->plans[kernel];
    fasst_response right;
    char label[FASST_LABEL_ROOM];
    fasst_apply(plan, direction, input, right.words, &right.flag);
    fprintf(stream, "Block %zu: kernel %d (%s), %s. Sums have %d fraction bits.\n", block, kernel,
            fasst_entry_label(plans->kernels, kernel, label), fasst_direction_name(direction),
            plan->arithmetic.shift);
    write_words(stream, "input", input, fasst_plan_inputs(plan, direction));
    fprintf(stream, "%6s %16s %11s\n", "output", "sum", "result");
    for (int output = 0; output < fasst_plan_outputs(plan, direction); output++) {
        int64_t sum = 0;
        for (int i = 0; i < fasst_plan_inputs(plan, direction); i++)
            sum += (int64_t)fasst_matrix_weight(plan->matrix, direction, output, i) * input[i];
        fprintf(stream, "%6d %16" PRId64 " %11" PRId32 "\n", output, sum, right.words[output]);
    }
    fprintf(stream, "overflow %d\n\n", right.flag);
}

static void write_steps(FILE *stream, const fasst_plan_set *plans, uint16_t control, const int32_t *input,
                        size_t block, fasst_run *run) {
    const int kernel = fasst_control_kernel(control);
    const fasst_direction direction = fasst_control_direction(control);
    const fasst_plan *plan = plans->plans[kernel];
    fasst_run_block(plans, control, input, run);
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
    for (size_t i = 0; i < blocks->count; i++) {
        int32_t input[FASST_MAX_SIZE];
        char text[FASST_BLOCK_TEXT_ROOM];
        memcpy(input, blocks->input + i * (size_t)blocks->size, (size_t)blocks->size * sizeof *input);
        if (blocks->are_whole) {
            const fasst_selection selection = fasst_selection_of(plans->kernels, &blocks->params[i]);
            fasst_gather(fasst_scan_of(&selection, fasst_control_direction(blocks->control[i]), false),
                         input);
            fprintf(stream, "A block of %s, %stransposed. Its vectors follow.\n",
                    fasst_block_text(&blocks->params[i], text), selection.is_transposed ? "" : "not ");
        }
        if (plans->plans[0]->matrix)
            write_sums(stream, plans, blocks->control[i], input, i);
        else
            write_steps(stream, plans, blocks->control[i], input, i, &run);
    }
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
        .has_trace = !evidence->plans->plans[0]->matrix && !evidence->spec->whole_blocks,
        .whole_blocks = evidence->spec->whole_blocks};
    fasst_status status =
        spec.source ? add_steps(evidence->plans, &smallest->blocks, folder, error) : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        status = fasst_set_add(folder, "", &spec, &smallest->blocks, error);
    json_decref(spec.source);
    smallest->folder = path;
    return fasst_folder_finish(folder, status, error);
}
