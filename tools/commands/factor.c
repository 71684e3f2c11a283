#include "model/files/documents.h"
#include "ref/factor/matrix_file.h"
#include "support/base/warn.h"
#include "support/files/output.h"
#include "tools/cli.h"
#include "tools/print/factoring.h"

#include <stdlib.h>

typedef struct request {
    const char *matrix, *out, *chart, *coefficients;
    int64_t rotations, small_rotations, depth, seed;
    double error, effort;
} request;

static fasst_status parse(cli_context *cli, request *asked) {
    const cli_option options[] = {
        CLI_INPUT("matrix", "FILE", &asked->matrix,
                  "In place of a kernel set: NPY of shape (..., R, N), or R rows of text, at any scale"),
        CLI_OUTPUT("out", "BANK", &asked->out, "The kernel set to write"),
        CLI_INTEGER("rotations", "J", &asked->rotations, 0, FASST_MAX_FACTORS,
                    "The most rotations in a kernel"),
        CLI_INTEGER("rotations-16", "J", &asked->small_rotations, 0, FASST_MAX_FACTORS,
                    "The same for kernels of at most 16 inputs (default: --rotations)"),
        CLI_INTEGER("depth", "D", &asked->depth, 1, FASST_MAX_FACTORS,
                    "The most layers of disjoint rotations"),
        CLI_REAL("error", "E", &asked->error, 1e-6, 1,
                 "Take only the rotations that this relative error needs; 0.05 is 5%"),
        CLI_INPUT(
            "coefficients", "PATH", &asked->coefficients,
            "Weigh the error by real blocks: a folder as for `fasst train`, or a table of input vectors"),
        CLI_OUTPUT("chart", "FILE", &asked->chart, "Draw error against rotations, as .svg or .png"),
        CLI_REAL("effort", "E", &asked->effort, 0, 1000, "Multiplies the time of the search (default 1)"),
        CLI_INTEGER("seed", "S", &asked->seed, 0, INT64_MAX, "Of the search (default 1)"),
        CLI_END};
    const cli_usage usage = {
        .about = "Approximate a matrix, or each matrix of a kernel set, by a cascade of rotations, within "
                 "limits on rotations, depth or error. The cascades are not bit-exact with the matrices, nor "
                 "with any standard.",
        .example = "fasst factor --bank av2-seeded --rotations 128 --rotations-16 32 --depth 24 --out "
                   "cascades.json\n"
                   "fasst factor --matrix kernel.csv --error 0.05 --chart error.svg --out cascade.json",
        .shared = CLI_KERNELS | CLI_DENSE | CLI_MATRICES | CLI_SHAPES | CLI_THREADS,
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    if (!asked->matrix == !cli->kernels_given)
        return FASST_FAIL(&cli->error, "give what to factor: either --bank or --matrix");
    if (asked->rotations < 0 && asked->depth == 0 && asked->error == 0)
        return FASST_FAIL(&cli->error, "give a limit: --rotations, --depth or --error");
    FASST_TRY(fasst_output_check(asked->out, &cli->error));
    return asked->chart ? fasst_output_check(asked->chart, &cli->error) : FASST_OK;
}

static fasst_set_factoring factoring_of(const cli_context *cli, const request *asked) {
    const int64_t in_layers = asked->depth * (cli->kernels->size / 2);
    const int64_t most = asked->depth && in_layers < FASST_MAX_FACTORS ? in_layers : FASST_MAX_FACTORS;
    const int rotations = (int)(asked->rotations >= 0 && asked->rotations < most ? asked->rotations : most);
    return (fasst_set_factoring){
        {rotations, (int)asked->depth, asked->error, asked->effort, (uint64_t)asked->seed},
        asked->small_rotations >= 0 ? (int)asked->small_rotations : rotations,
        asked->coefficients,
        &cli->progress};
}

/* An error limit that is missed is a failed comparison, though the best cascades are still written. */
static fasst_status save_and_print(cli_context *cli, const request *asked, fasst_kernel_set *cascades,
                                   const fasst_factor_result *results) {
    const cli_factoring done = {cascades, results, asked->coefficients != NULL, asked->out};
    int missed = 0;
    for (int i = 0; i < cascades->count; i++)
        missed += asked->error > 0 && results[i].weighted_error > asked->error;
    if (missed)
        fasst_warn("%d of %d kernels miss --error %g: the other limits, or the matrix's own distance from "
                   "orthonormal, keep them above it",
                   missed, cascades->count, asked->error);
    cli->comparison_failed = missed > 0;
    snprintf(cascades->name, sizeof cascades->name, "%.200s%sfactored", cli->kernels->name,
             *cli->kernels->name ? "-" : "");
    snprintf(cascades->origin, sizeof cascades->origin,
             "fasst factor: cascades that approximate matrices, and are not bit-exact with them");
    FASST_TRY(fasst_kernel_set_save(asked->out, cascades, &cli->error));
    if (asked->chart)
        FASST_TRY(cli_draw_factoring(&done, asked->chart, &cli->error));
    if (cli->json)
        return cli_print_json(cli, cli_factoring_json(&done));
    cli_print_factoring(&done);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    request asked = {.rotations = -1, .small_rotations = -1, .seed = 1, .effort = 1};
    double scale = 1;
    FASST_TRY(parse(cli, &asked));
    if (asked.matrix) {
        fasst_kernel_set_free(cli->kernels);
        FASST_TRY(fasst_matrix_file_load(asked.matrix, &cli->kernels, &scale, &cli->error));
    }
    if (scale != 1)
        cli_note("%s: taken as %g times an orthonormal matrix", asked.matrix, scale);
    fasst_factor_result *results = calloc((size_t)cli->kernels->count, sizeof *results);
    if (!results)
        return FASST_FAIL_MEMORY(&cli->error);
    const fasst_set_factoring factoring = factoring_of(cli, &asked);
    fasst_kernel_set *cascades;
    fasst_status status = fasst_factor_set(cli->kernels, &factoring, &cascades, results, &cli->error);
    if (status == FASST_OK)
        status = save_and_print(cli, &asked, cascades, results);
    fasst_kernel_set_free(cascades);
    free(results);
    return status;
}

const cli_command cli_command_factor = {"approximate matrices by cascades of rotations", run};
