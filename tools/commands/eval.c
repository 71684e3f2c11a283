#include "model/files/documents.h"
#include "ref/coding/gain_json.h"
#include "ref/residuals/choices.h"
#include "support/files/json.h"
#include "tools/experiment_options.h"
#include "tools/print/gain.h"

static fasst_status print_json(cli_context *cli, const fasst_contender *contender, bool plain,
                               const fasst_kernel_set_gain *gain, json_t *warnings) {
    json_t *result = fasst_json_document("fasst-eval", 1);
    fasst_gain_put_members(result, gain, true);
    const bool in_float = contender->kernels->entries[0].matrix ||
                          (contender->in_float && contender->kernels->entries[0].kernel);
    const fasst_worst_shape worst = fasst_worst_shape_of(contender->kernels);
    json_object_set_new(result, "worst_case",
                        json_pack("{si si sf}", "width", worst.shape.width, "height", worst.shape.height,
                                  "multiplications_per_sample", worst.per_sample));
    json_object_set_new(result, "protocol", json_string(plain ? "plain" : "default"));
    json_object_set_new(result, "float", json_boolean(in_float));
    json_object_set_new(result, "settings", fasst_config_to_json(&cli->settings, FASST_ARITHMETIC_SETTINGS));
    json_object_set(result, "warnings", warnings);
    return cli_print_json(cli, result);
}

static fasst_status run(cli_context *cli) {
    cli_experiment given = {0};
    bool in_float = false, bank_scans = false, by_mode = false;
    int64_t choices = 0;
    const cli_option options[] = {
        CLI_INPUT("residuals", "DIR", &given.residuals,
                  "A folder of 8x8/mode00.npy and so on, or a codec's dump: blocks.npy and labels.npy"),
        CLI_FLAG("float", &in_float, "Run the cascades in floating point, at their real angles"),
        CLI_FLAG("modes", &by_mode, "Print a row for each mode; --json always has them"),
        CLI_EXPERIMENT_OPTIONS(&given),
        CLI_FLAG("bank-scans", &bank_scans,
                 "Give the baseline the kernel set's scans, not ones sorted on the residuals"),
        CLI_INTEGER("choices", "K", &choices, 1, FASST_MAX_CHOICES,
                    "Under a standard's rule: a block tries only its first K kernels (default: all)"),
        CLI_END};
    const cli_usage usage = {
        .about = "Codes every residual block at QP 26 to 31 with DCT and ADST alone, and again with the "
                 "kernel set's "
                 "secondary transforms, and gives the BD-rate between them. Negative is better.",
        .example = "fasst eval --residuals test\n"
                   "fasst eval --residuals test --bank mine.json --set angle_bits=6 --modes",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_DENSE | CLI_MATRICES | CLI_SHAPES | CLI_THREADS,
        .options = options,
        .required = (const char *const[]){"residuals", NULL}};
    FASST_TRY(cli_parse(cli, &usage));

    fasst_experiment experiment = cli_experiment_of(&given);
    experiment.choices = (int)choices;
    experiment.bootstrap = true;
    experiment.scans = bank_scans ? cli->kernels : NULL;
    const fasst_contender contender = {cli->kernels, cli->settings, in_float};
    fasst_kernel_set_gain gain;
    FASST_TRY(fasst_experiment_run(&experiment, &contender, 1, &cli->progress, &gain, &cli->error));

    json_t *warnings = cli_gain_warnings(&gain, experiment.bit_depth);
    for (size_t i = 0; i < json_array_size(warnings); i++)
        cli_note("warning: %s", json_string_value(json_array_get(warnings, i)));
    fasst_status status = fasst_gain_check(&gain, &experiment, &cli->error);
    if (status == FASST_OK && cli->json)
        status = print_json(cli, &contender, given.plain, &gain, warnings);
    else if (status == FASST_OK)
        cli_print_gain(&gain, cli->kernels, by_mode);
    json_decref(warnings);
    return status;
}

const cli_command cli_command_eval = {"measure a kernel set's coding gain on residuals, as a BD-rate", run};
