#include "tools/print/precision.h"
#include "ref/precision/precision_json.h"
#include "tools/sample_options.h"

static fasst_status run(cli_context *cli) {
    cli_samples given = {.seed = 1};
    int64_t trials = -1;
    bool by_kernel = false;
    const cli_option options[] = {
        CLI_SAMPLE_OPTIONS(&given, "up to 4096"),
        CLI_INTEGER("trials", "N", &trials, 0, 1000000000,
                    "Of the search for the worst input (default up to 40000)"),
        CLI_FLAG("kernels", &by_kernel, "Print a row for each kernel of a bank; --json always has them"),
        CLI_END};
    const cli_usage usage = {
        .about =
            "Prove the guard bits that a kernel or a bank needs and a bound on its error over all inputs, "
            "and measure what fixed point loses, and to what.",
        .example = "fasst precision --entry 8x8/D135/dct\n"
                   "fasst precision --kernel kernel.json --inverse --set rotator=lifting --json\n"
                   "fasst precision --image photo.png --set coef_bits=8 --kernels",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_THREADS,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    const fasst_sample_source source = cli_sample_source(&given, cli->kernels);
    fasst_precision_request request = cli_precision_request(&given, cli);
    if (trials >= 0)
        request.trials = trials;

    fasst_samples samples;
    FASST_TRY(fasst_samples_load(&samples, cli->kernels, &source, &cli->error));
    fasst_precision study;
    fasst_status status =
        fasst_study_precision(&study, cli->kernels, &cli->settings, &samples, &request, &cli->error);
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, fasst_precision_to_json(&study, &source));
    else if (status == FASST_OK)
        cli_print_precision(&study, &source, by_kernel);
    fasst_precision_release(&study);
    fasst_samples_release(&samples);
    return status;
}

const cli_command cli_command_precision = {
    "prove guard bits and an error bound, and measure what fixed point loses", run};
