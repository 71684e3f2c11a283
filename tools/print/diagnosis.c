#include "diagnosis.h"

#include "number_list.h"
#include "support/base/names.h"
#include "tools/progress_bar.h"
#include "vectors/verdict.h"

#include <inttypes.h>
#include <string.h>

enum { SHORT_LIST = 10 };

static void write_fault(FILE *stream, const fasst_candidate *fault) {
    if (fault->is_sentence) {
        fputs(fault->cause.text, stream);
        return;
    }
    if (fault->rotation != FASST_NONE)
        fprintf(stream, "rotation %d", fault->rotation);
    else if (fault->word != FASST_NONE)
        fprintf(stream, "output word %d", fault->word);
    else
        fputs(strcmp(fault->place, "design") == 0       ? "the design"
              : strcmp(fault->place, "every word") == 0 ? "every output word"
                                                        : fault->place,
              stream);
    if (fault->m != FASST_NONE)
        fprintf(stream, " (m=%d, n=%d)", fault->m, fault->n);
    fprintf(stream, " %s", fault->cause.text);
    if (fault->read_by != FASST_NONE)
        fprintf(stream, ", as it writes the register or as rotation %d reads it", fault->read_by);
    if (fault->kernel != FASST_NONE)
        fprintf(stream, " (%s, kernel %d)", fasst_direction_name(fault->direction), fault->kernel);
}

static void write_candidates(FILE *stream, const fasst_diagnosis *of) {
    const int count = of->candidate_count;
    if (!fasst_explains_all(of))
        fprintf(stream, "Only %" PRId64 " of them can be read, and those are reproduced by", of->examined);
    else if (of->examined == 1)
        fputs("It is reproduced by", stream);
    else
        fprintf(stream, "All %" PRId64 " are reproduced by", of->examined);
    if (count > 1)
        fprintf(stream, " %s %d faults:\n", of->candidates->kernel != FASST_NONE ? "these" : "each of",
                count);
    for (int i = 0; i < count && i < SHORT_LIST; i++) {
        fputs(count > 1 ? "  " : ": ", stream);
        write_fault(stream, &of->candidates[i]);
        fputs(count > 1 ? "\n" : ".\n", stream);
    }
    if (count > SHORT_LIST)
        fprintf(stream, "  and %d more, which --json lists\n", count - SHORT_LIST);
    if (of->table_entry.text[0])
        fprintf(stream, "A wrong ROM word would do the same: %s.\n", of->table_entry.text);
    if (fasst_explains_all(of) && !of->has_suspect && !of->trace.is_given)
        fprintf(stream, "This does not single out one place; %smore vectors may.\n",
                of->has_rotations ? "a trace (--trace) or " : "");
}

static void write_list(FILE *stream, const char *before, const char *noun, const fasst_numbers *numbers) {
    fprintf(stream, "%s %s%s ", before, noun, fasst_plural(numbers->count));
    cli_write_numbers(stream, numbers);
}

static void write_narrowing(FILE *stream, const fasst_diagnosis *of) {
    fputs("No single fault of the library reproduces every mismatch.\n", stream);
    for (int i = 0; i < of->partial_count; i++) {
        fprintf(stream, "  %" PRId64 " are reproduced by: ", of->partial[i].reproduces);
        write_fault(stream, &of->partial[i]);
        fputc('\n', stream);
    }
    if (of->wrong_words.count == 0)
        return;
    write_list(stream, "The errors are in", "word", &of->wrong_words);
    if (!of->has_rotations) {
        fputs(".\n", stream);
        return;
    }
    if (of->wrong_words.count == 1)
        fputs(" alone, which points at its store or its last rotation", stream);
    if (of->possible_rotations.count == 0)
        fputs(". No one rotation feeds all that is wrong", stream);
    else
        write_list(stream, ". If one rotation is at fault, the wiring allows", "rotation",
                   &of->possible_rotations);
    if (of->likeliest_rotations.count > 0)
        write_list(stream, ", and the errors' pattern best fits", "rotation", &of->likeliest_rotations);
    fputs(".\n", stream);
}

static void write_scope(FILE *stream, const fasst_diagnosis *of) {
    const bool spares_kernels = of->kernels.count < of->kernels_in_set;
    const bool spares_direction =
        of->fails_in[FASST_FORWARD] != of->fails_in[FASST_INVERSE] && of->set_has_both_directions;
    if (of->verdict.mismatches == 1 || (!spares_kernels && !spares_direction))
        return;
    fprintf(stream, "They are all %sblocks",
            !spares_direction             ? ""
            : of->fails_in[FASST_FORWARD] ? "forward "
                                          : "inverse ");
    if (spares_kernels)
        write_list(stream, " of", "kernel", &of->kernels);
    fputs(".\n", stream);
}

static void write_smallest(FILE *stream, const fasst_smallest_case *smallest, const char *steps) {
    int count = 0;
    for (int i = 0; i < smallest->inputs; i++)
        count += (smallest->is_reduced ? &smallest->reduced : &smallest->block)->input[i] != 0;
    fprintf(stream, "Smallest case: block %" PRId64 ", %s %d nonzero word%s", smallest->number,
            smallest->is_reduced ? "reduced to" : "with", count, fasst_plural(count));
    if (smallest->has_neighbours)
        fprintf(stream, ", among %zu blocks, since the fault may depend on those around it",
                smallest->blocks.count);
    if (smallest->folder)
        fprintf(stream, ". It is in %s, where steps.txt has %s.\n", smallest->folder, steps);
    else
        fprintf(stream, ". `fasst check --case DIR` writes it with %s.\n", steps);
}

static void write_trace(FILE *stream, const fasst_trace_verdict *trace) {
    const struct fasst_trace_difference *first = &trace->first;
    if (trace->pass)
        fputs("The trace agrees with the model at every rotation.\n", stream);
    if (trace->mismatches > 0) {
        fprintf(stream,
                "The trace first goes wrong at rotation %d (m=%d, n=%d) of block %" PRId64
                ": from (%d, %d) it should give (%d, %d), and gives",
                first->rotation, first->m, first->n, first->block, first->before[0], first->before[1],
                first->expected[0], first->expected[1]);
        for (int i = 0; i < 2; i++)
            fprintf(stream, first->is_known[i] ? "%s%d" : "%sno value", i == 0 ? " (" : ", ", first->got[i]);
        if (trace->rotations.count > 1)
            write_list(stream, "). In all, it is wrong at", "rotation", &trace->rotations);
        fputs(trace->rotations.count > 1 ? ".\n" : "). No other rotation is wrong.\n", stream);
    }
    if (trace->problem.text[0])
        fprintf(stream, "The trace is not whole: %s.\n", trace->problem.text);
}

void cli_write_diagnosis(FILE *stream, const fasst_diagnosis *diagnosis) {
    cli_progress_clear();
    fasst_verdict_write(stream, &diagnosis->verdict);
    /* A second run of the DUT has told more than the outputs can. */
    const bool is_overruled =
        diagnosis->candidate_count == 0 && diagnosis->category >= FASST_CATEGORY_PREVIOUS_BLOCK;
    if (diagnosis->examined > 0 && !is_overruled) {
        (diagnosis->candidate_count > 0 ? write_candidates : write_narrowing)(stream, diagnosis);
        write_scope(stream, diagnosis);
    }
    write_trace(stream, &diagnosis->trace);
    if (diagnosis->smallest.blocks.count > 0 && diagnosis->category != FASST_CATEGORY_STALL)
        write_smallest(stream, &diagnosis->smallest,
                       diagnosis->has_rotations ? "the registers after each rotation" : "each output's sum");
}

fasst_status cli_diagnose(cli_context *cli, const char *folder, const fasst_diagnosis_request *request,
                          FILE *report, json_t **result) {
    fasst_diagnosis diagnosis;
    fasst_status status = fasst_diagnose(folder, request, &diagnosis, &cli->error);
    *result = status == FASST_OK ? fasst_diagnosis_to_json(&diagnosis) : NULL;
    if (status == FASST_OK && !*result)
        status = FASST_FAIL_MEMORY(&cli->error);
    cli->comparison_failed |= status == FASST_OK && !diagnosis.verdict.pass;
    if (status == FASST_OK && report)
        cli_write_diagnosis(report, &diagnosis);
    fasst_diagnosis_release(&diagnosis);
    return status;
}
