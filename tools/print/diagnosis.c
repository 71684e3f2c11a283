#include "diagnosis.h"

#include "members.h"
#include "support/base/names.h"
#include "tools/progress_bar.h"
#include "vectors/verdict.h"

#include <string.h>

enum { SHORT_LIST = 10 };

static void write_fault(FILE *stream, const json_t *fault) {
    const char *place = cli_text_at(fault, "place");
    if (json_is_integer(json_object_get(fault, "rotation")))
        fprintf(stream, "rotation %lld", cli_integer_at(fault, "rotation"));
    else if (json_is_integer(json_object_get(fault, "word")))
        fprintf(stream, "output word %lld", cli_integer_at(fault, "word"));
    else
        fputs(strcmp(place, "design") == 0       ? "the design"
              : strcmp(place, "every word") == 0 ? "every output word"
                                                 : place,
              stream);
    if (json_object_get(fault, "m"))
        fprintf(stream, " (m=%lld, n=%lld)", cli_integer_at(fault, "m"), cli_integer_at(fault, "n"));
    fprintf(stream, " %s", cli_text_at(fault, "cause"));
    if (json_object_get(fault, "read_by"))
        fprintf(stream, ", as it writes the register or as rotation %lld reads it",
                cli_integer_at(fault, "read_by"));
    if (json_object_get(fault, "kernel"))
        fprintf(stream, " (%s, kernel %lld)", cli_text_at(fault, "direction"),
                cli_integer_at(fault, "kernel"));
}

static void write_candidates(FILE *stream, const json_t *result, const json_t *diagnosis) {
    const json_t *candidates = json_object_get(result, "candidates");
    const size_t count = json_array_size(candidates);
    const long long examined = cli_integer_at(diagnosis, "examined");
    if (!json_is_true(json_object_get(diagnosis, "explains_all")))
        fprintf(stream, "Only %lld of them can be read, and those are reproduced by", examined);
    else if (examined == 1)
        fputs("It is reproduced by", stream);
    else
        fprintf(stream, "All %lld are reproduced by", examined);
    if (count > 1)
        fprintf(stream,
                json_object_get(json_array_get(candidates, 0), "kernel") ? " these %zu faults:\n"
                                                                         : " each of %zu faults:\n",
                count);
    for (size_t i = 0; i < count && i < SHORT_LIST; i++) {
        fputs(count > 1 ? "  " : ": ", stream);
        write_fault(stream, json_array_get(candidates, i));
        fputs(count > 1 ? "\n" : ".\n", stream);
    }
    if (count > SHORT_LIST)
        fprintf(stream, "  and %zu more, which --json lists\n", count - SHORT_LIST);
    if (json_is_true(json_object_get(diagnosis, "explains_all")) &&
        json_is_null(json_object_get(result, "suspect")) && !json_object_get(result, "trace"))
        fputs("This does not single out one place; a trace (--trace) or more vectors may.\n", stream);
}

static void write_list(FILE *stream, const char *before, const char *noun, const json_t *numbers) {
    fprintf(stream, "%s %s%s ", before, noun, json_array_size(numbers) > 1 ? "s" : "");
    cli_write_numbers(stream, numbers);
}

static void write_narrowing(FILE *stream, const json_t *diagnosis) {
    const json_t *words = json_object_get(diagnosis, "wrong_words"), *fault;
    const json_t *possible = json_object_get(diagnosis, "possible_rotations");
    const json_t *likeliest = json_object_get(diagnosis, "likeliest_rotations");
    size_t index;
    fputs("No single fault of the library reproduces every mismatch.\n", stream);
    json_array_foreach(json_object_get(diagnosis, "partial"), index, fault) {
        fprintf(stream, "  %lld are reproduced by: ", cli_integer_at(fault, "reproduces"));
        write_fault(stream, fault);
        fputc('\n', stream);
    }
    if (json_array_size(words) == 0)
        return;
    write_list(stream, "The errors are in", "word", words);
    if (json_array_size(words) == 1)
        fputs(" alone, which points at its store or its last rotation", stream);
    if (json_array_size(possible) == 0) {
        fputs(". No one rotation feeds all that is wrong.\n", stream);
        return;
    }
    write_list(stream, ". If one rotation is at fault, the wiring allows", "rotation", possible);
    if (json_array_size(likeliest) > 0)
        write_list(stream, ", and the errors' pattern best fits", "rotation", likeliest);
    fputs(".\n", stream);
}

static void write_scope(FILE *stream, const json_t *result, const json_t *diagnosis) {
    const json_t *kernels = json_object_get(diagnosis, "kernels"),
                 *directions = json_object_get(diagnosis, "directions");
    const bool spares_kernels =
        (long long)json_array_size(kernels) < cli_integer_at(diagnosis, "kernels_in_bank");
    const bool spares_direction = json_array_size(directions) == 1 &&
                                  json_is_true(json_object_get(diagnosis, "set_has_both_directions"));
    if (cli_integer_at(result, "mismatches") == 1 || (!spares_kernels && !spares_direction))
        return;
    fputs("They are all", stream);
    if (spares_direction)
        fprintf(stream, " %s", json_string_value(json_array_get(directions, 0)));
    fputs(" blocks", stream);
    if (spares_kernels)
        write_list(stream, " of", "kernel", kernels);
    fputs(".\n", stream);
}

static int count_nonzero(const json_t *block) {
    const json_t *word;
    size_t index;
    int count = 0;
    json_array_foreach(json_object_get(block, "input"), index, word) {
        count += json_integer_value(word) != 0;
    }
    return count;
}

static void write_smallest(FILE *stream, const json_t *smallest) {
    const json_t *reduced = json_object_get(smallest, "reduced");
    const int count = count_nonzero(json_is_object(reduced) ? reduced : smallest);
    fprintf(stream, "Smallest case: block %lld, %s %d nonzero word%s", cli_integer_at(smallest, "block"),
            json_is_object(reduced) ? "reduced to" : "with", count, fasst_plural(count));
    if (cli_text_at(smallest, "folder"))
        fprintf(stream, ". It is in %s, where steps.txt has the registers after each rotation.\n",
                cli_text_at(smallest, "folder"));
    else
        fputs(". `fasst check --case DIR` writes it with the registers after each rotation.\n", stream);
}

static void write_pair(FILE *stream, const char *before, const json_t *pair) {
    for (size_t i = 0; i < 2; i++) {
        fputs(i == 0 ? before : ", ", stream);
        if (json_is_null(json_array_get(pair, i)))
            fputs("no value", stream);
        else
            fprintf(stream, "%lld", (long long)json_integer_value(json_array_get(pair, i)));
    }
}

static void write_trace(FILE *stream, const json_t *trace) {
    const json_t *first = json_object_get(trace, "first"), *rotations = json_object_get(trace, "rotations");
    if (json_is_true(json_object_get(trace, "pass")))
        fputs("The trace agrees with the model at every rotation.\n", stream);
    if (json_is_object(first)) {
        fprintf(stream, "The trace first goes wrong at rotation %lld (m=%lld, n=%lld) of block %lld",
                cli_integer_at(first, "rotation"), cli_integer_at(first, "m"), cli_integer_at(first, "n"),
                cli_integer_at(first, "block"));
        write_pair(stream, ": from (", json_object_get(first, "before"));
        write_pair(stream, ") it should give (", json_object_get(first, "expected"));
        write_pair(stream, "), and gives (", json_object_get(first, "got"));
        if (json_array_size(rotations) > 1)
            write_list(stream, "). In all, it is wrong at", "rotation", rotations);
        fputs(json_array_size(rotations) > 1 ? ".\n" : "). No other rotation is wrong.\n", stream);
    }
    if (cli_text_at(trace, "problem"))
        fprintf(stream, "The trace is not whole: %s.\n", cli_text_at(trace, "problem"));
}

fasst_status cli_diagnose(cli_context *cli, const char *folder, const fasst_diagnosis_request *request,
                          FILE *report, json_t **result) {
    fasst_verdict verdict;
    FASST_TRY(fasst_diagnose(folder, request, &verdict, result, &cli->error));
    cli->comparison_failed |= !verdict.pass;
    if (!report)
        return FASST_OK;
    const json_t *diagnosis = json_object_get(*result, "diagnosis"),
                 *trace = json_object_get(*result, "trace");
    cli_progress_clear();
    fasst_verdict_write(report, &verdict);
    if (diagnosis) {
        if (json_array_size(json_object_get(*result, "candidates")) > 0)
            write_candidates(report, *result, diagnosis);
        else
            write_narrowing(report, diagnosis);
        write_scope(report, *result, diagnosis);
    }
    if (trace)
        write_trace(report, trace);
    if (diagnosis)
        write_smallest(report, json_object_get(diagnosis, "smallest"));
    return FASST_OK;
}
