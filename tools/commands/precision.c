#include "tools/print/precision.h"
#include "ref/precision/precision_json.h"
#include "tools/sample_options.h"

static fasst_status run(cli_context *cli) {
    cli_samples given = CLI_SAMPLE_DEFAULTS;
    int64_t trials = -1;
    bool by_kernel = false, by_rotation = false;
    const cli_option options[] = {
        CLI_SAMPLE_OPTIONS(&given, "up to 4096"),
        CLI_INTEGER("trials", "N", &trials, 0, 1000000000,
                    "Of the search for the worst input (default up to 40000)"),
        CLI_FLAG("kernels", &by_kernel, "Print a row for each kernel of a set; --json always has them"),
        CLI_FLAG("widths", &by_rotation,
                 "Print the register width that each rotation needs; --json always has them"),
        CLI_END};
    const cli_usage usage = {
        .about = "Say what a viewer or a codec would notice of fixed point, beside VVC's and AV2's engines. "
                 "Prove the guard bits "
                 "that the kernels need and a bound on their error, for all inputs or for a stated range.",
        .example = "fasst precision --image photo.png --set coef_bits=8 --kernels\n"
                   "fasst precision --kernel kernel.json --inverse --set rotator=lifting --json\n"
                   "fasst precision --entry 8x8/D135/dct --inverse --range residual_bits=10 --range "
                   "max_qp=45 --widths\n"
                   "fasst precision --bank av2-seeded --image photo.png",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES | CLI_THREADS | CLI_PICTURES,
        .options = options};
    FASST_TRY(cli_parse(cli, &usage));
    fasst_sample_source source;
    FASST_TRY(cli_sample_source(cli, &given, &source));
    fasst_precision_request request = cli_precision_request(&given, cli);
    if (trials >= 0)
        request.trials = trials;

    fasst_samples samples;
    FASST_TRY(fasst_samples_load(&samples, cli->kernels, &source, &cli->error));
    fasst_impact impact;
    fasst_precision study = {0};
    fasst_status status = cli_find_impact(cli, &given, &source, &samples, &impact);
    if (status == FASST_OK)
        status = fasst_study_precision(&study, cli->kernels, &cli->settings, &samples, &request, &cli->error);
    if (status == FASST_OK && cli->json) {
        status = cli_print_json(cli, fasst_precision_to_json(&study, &impact, &source));
    } else if (status == FASST_OK) {
        cli_print_precision(&study, &impact, &source);
        if (by_kernel)
            cli_print_kernel_precision(&study);
        if (by_rotation)
            cli_print_rotation_widths(&study);
    }
    fasst_precision_release(&study);
    fasst_samples_release(&samples);
    return status;
}

const cli_command cli_command_precision = {
    "measure what fixed point loses, and prove guard bits and an error bound", run};
