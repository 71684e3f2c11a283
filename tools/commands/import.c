#include "model/import/import.h"
#include "model/files/documents.h"
#include "model/standards/rules.h"
#include "support/base/names.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "tools/cli.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { NOT_GIVEN = -1 };

typedef struct arguments {
    const char *out, *name, *clamp, *forward_clamp;
    cli_list arrays;
    bool is_draft, is_transposed;
    int64_t shift, rows;
    int rounding;
} arguments;

/* An array that the set rests on. */
typedef struct source {
    char place[sizeof((fasst_found_array){0}.place)], shape[96];
    bool is_transposed;
} source;

typedef struct sources {
    source items[CLI_MAX_LIST];
    int count;
    const char *out;
    bool holds_out; /* the output is one of the files that were found in a checkout */
} sources;

static void note_source(void *user, const fasst_found_array *array, bool is_transposed) {
    sources *found = user;
    char path[sizeof array->place];
    const char *line = *array->name ? strstr(array->place, ": line ") : NULL;
    snprintf(path, sizeof path, "%.*s", line ? (int)(line - array->place) : (int)sizeof path - 1,
             array->place);
    found->holds_out |= fasst_same_file(path, found->out);
    if (found->count == CLI_MAX_LIST)
        return;
    source *item = &found->items[found->count++];
    memcpy(item->place, array->place, sizeof item->place);
    fasst_array_shape_text(array, item->shape);
    item->is_transposed = is_transposed;
}

static fasst_status read_clamp(const char *text, int *clamp, fasst_error *error) {
    if (!text)
        return FASST_OK;
    char *end = NULL;
    const long bits = strtol(text, &end, 10);
    if (strcmp(text, "none") == 0 || strcmp(text, "data_bits") == 0)
        *clamp = *text == 'n' ? FASST_NO_CLAMP : FASST_CLAMP_TO_DATA_BITS;
    else if (!*end && bits >= 2 && bits <= 32)
        *clamp = (int)bits;
    else
        return FASST_FAIL(error, "\"%.64s\" is not data_bits, none, or a number of signed bits from 2 to 32",
                          text);
    return FASST_OK;
}

static fasst_status choose_arithmetic(const arguments *given, fasst_import_request *request,
                                      fasst_error *error) {
    fasst_matrix_arithmetic *arithmetic = &request->arithmetic;
    const bool is_given =
        given->shift != NOT_GIVEN || given->rounding != NOT_GIVEN || given->clamp || given->forward_clamp;
    if (request->standard && !given->is_draft && (is_given || given->is_transposed))
        return FASST_FAIL(error, "%s fixes its own arithmetic and orientation; to change them, give --draft",
                          request->standard->title);
    if (request->standard ? given->rows > 0 : given->is_draft)
        return FASST_FAIL(error, "--draft goes with vvc and av2, and --rows with matrix");
    if (!request->standard && given->shift == NOT_GIVEN)
        return FASST_FAIL(error, "--shift is required: 7, say, if 128 stands for 1.0");
    *arithmetic = request->standard ? request->standard->arithmetic
                                    : (fasst_matrix_arithmetic){.rounding = FASST_HALF_UP};
    arithmetic->shift = given->shift != NOT_GIVEN ? (int)given->shift : arithmetic->shift;
    arithmetic->rounding = given->rounding != NOT_GIVEN ? given->rounding : arithmetic->rounding;
    for (int i = 0; i < 2; i++)
        FASST_TRY_AT(read_clamp(given->clamp, &arithmetic->clamp[i], error), error, "--clamp");
    FASST_TRY_AT(read_clamp(given->forward_clamp, &arithmetic->clamp[FASST_FORWARD], error), error,
                 "--forward-clamp");
    return FASST_OK;
}

static void print_clamp(const fasst_matrix_arithmetic *arithmetic, fasst_direction direction) {
    const int clamp = arithmetic->clamp[direction];
    printf("; %s ", fasst_direction_name(direction));
    if (clamp == FASST_NO_CLAMP)
        printf("not clamped (data_bits + %d)", arithmetic->growth);
    else if (clamp == FASST_CLAMP_TO_DATA_BITS)
        printf("clamped to data_bits");
    else
        printf("clamped to %d bits", clamp);
}

static fasst_status report(cli_context *cli, const char *out, const sources *found) {
    const fasst_kernel_set *kernels = cli->kernels;
    char standing[FASST_STANDING_ROOM];
    if (cli->json) {
        json_t *arrays = json_array();
        for (const source *item = found->items; item < found->items + found->count; item++)
            json_array_append_new(arrays, json_pack("{so ss sb}", "place", fasst_json_text(item->place),
                                                    "shape", item->shape, "transposed", item->is_transposed));
        return cli_print_json(
            cli, json_pack("{so ss sb si so so so}", "out", fasst_json_text(out), "rule", kernels->rule->name,
                           "standard", kernels->is_standard, "kernels", kernels->count, "checksum",
                           fasst_checksum_to_json(fasst_kernel_set_checksum(kernels)), "arithmetic",
                           fasst_matrix_arithmetic_to_json(&kernels->arithmetic), "arrays", arrays));
    }
    for (const source *item = found->items; item < found->items + found->count; item++)
        printf("Read %s: %s%s\n", item->place, item->shape, item->is_transposed ? ", transposed" : "");
    printf("Wrote %d kernel%s to %s: %s%s.\n", kernels->count, fasst_plural(kernels->count), out,
           fasst_kernel_set_standing(kernels, standing),
           kernels->is_standard ? ", confirmed by checksum" : "");
    printf("Shift %d, rounding %s", kernels->arithmetic.shift,
           fasst_rounding_names[kernels->arithmetic.rounding]);
    print_clamp(&kernels->arithmetic, FASST_FORWARD);
    print_clamp(&kernels->arithmetic, FASST_INVERSE);
    puts(".");
    return FASST_OK;
}

static fasst_status import_and_save(cli_context *cli, const arguments *given, sources *found) {
    static const char *const kinds[] = {"vvc", "av2", "matrix", NULL};
    static const fasst_standard *const standards[] = {&fasst_vvc, &fasst_av2, NULL};
    int kind = 0;
    FASST_TRY(fasst_name_choose(kinds, cli->operands[0], "kind of table", &kind, &cli->error));
    fasst_import_request request = {cli->operands + 1,    cli->operand_count - 1, given->arrays.items,
                                    given->arrays.count,  standards[kind],        given->is_draft,
                                    given->is_transposed, (int)given->rows,       {0}};
    FASST_TRY(choose_arithmetic(given, &request, &cli->error));
    if (given->name && strlen(given->name) >= FASST_MAX_NAME)
        return FASST_FAIL(&cli->error, "--name: longer than the limit of %d bytes", FASST_MAX_NAME - 1);
    FASST_TRY(fasst_import(&request, note_source, found, &cli->kernels, &cli->error));
    if (found->holds_out)
        return FASST_FAIL(&cli->error, "--out: %s holds a table, and would be overwritten", given->out);
    fasst_kernel_set *kernels = cli->kernels;
    snprintf(kernels->name, sizeof kernels->name, "%s%s", given->name ? given->name : kinds[kind],
             !given->name && given->is_draft ? "-draft" : "");
    snprintf(kernels->origin, sizeof kernels->origin, "fasst import %s%s", kinds[kind],
             given->is_draft ? " --draft" : "");
    FASST_TRY(fasst_kernel_set_save(given->out, kernels, &cli->error));
    return report(cli, given->out, found);
}

static fasst_status run(cli_context *cli) {
    arguments given = {.shift = NOT_GIVEN, .rounding = NOT_GIVEN};
    const cli_option options[] = {
        CLI_OUTPUT("out", "BANK", &given.out, "The kernel set to write"),
        CLI_LIST("array", "NAME", &given.arrays, "Read this array of a source file; may be repeated"),
        CLI_FLAG("draft", &given.is_draft,
                 "Take other values in the standard's shapes, and mark them as not standard"),
        CLI_INTEGER("shift", "BITS", &given.shift, 0, FASST_MAX_MATRIX_SHIFT,
                    "Each sum is divided by 2^BITS"),
        CLI_CHOICE("rounding", "MODE", &given.rounding, fasst_rounding_names,
                   "floor, toward-zero, half-up (the default), half-away or half-even"),
        CLI_TEXT("clamp", "TO", &given.clamp, "data_bits (the default), none, or a number of signed bits"),
        CLI_TEXT("forward-clamp", "TO", &given.forward_clamp,
                 "The same, where the forward direction differs"),
        CLI_INTEGER("rows", "R", &given.rows, 1, FASST_MAX_SIZE,
                    "Rows of each matrix, in a table that stacks several"),
        CLI_FLAG("transposed", &given.is_transposed,
                 "A square matrix has a column for each secondary coefficient"),
        CLI_TEXT("name", "TEXT", &given.name, "The set's name"),
        CLI_END};
    const cli_usage usage = {
        .operands = "vvc|av2|matrix FILE...",
        .min_operands = 2,
        .max_operands = INT_MAX,
        .about = "Make a kernel set of VVC's LFNST or AV2's IST from your copy of the tables, and confirm by "
                 "checksum "
                 "that they are the standard's. FILE is a checkout or a source file of VTM, VVenC, VVdeC, "
                 "FFmpeg or "
                 "AVM, or NPY or CSV. `matrix` takes integer matrices of any shape.",
        .example =
            "fasst import vvc ~/src/vvdec --out vvc.json\n"
            "fasst import av2 avm/av2/common/secondary_tx.h --out av2.json\n"
            "fasst import matrix kernels.npy --shift 8 --rounding half-even --clamp 18 --out mine.json",
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    sources found = {.out = given.out};
    return import_and_save(cli, &given, &found);
}

const cli_command cli_command_import = {
    "read VVC's or AV2's tables, or other integer matrices, as a kernel set", run};
