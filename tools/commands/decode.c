#include "support/pictures/picture_file.h"
#include "tools/trial/trial_options.h"

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    cli_trial given;
    const cli_option options[] = {
        CLI_OUTPUT("out", "PICTURE", &out, "The frames, as .y4m, .yuv, .png (one frame) or .pgm (luma only)"),
        CLI_TRIAL_OPTIONS(&given), CLI_END};
    const cli_usage usage = {
        .operands = "STREAM",
        .min_operands = 1,
        .max_operands = 1,
        .about = "Decode a stream and check its MD5s, with the model's inverse cascade or with a DUT in its "
                 "place. The stream gives the arithmetic, and the kernel set unless it holds only the "
                 "checksum of your own; --set chooses the architecture of RTL.",
        .example = "fasst decode photo.fasst --out photo.y4m\n"
                   "fasst decode photo.fasst --design my_cascade.sv --top my_cascade\n"
                   "fasst decode photo.fasst --vectors set\n"
                   "fasst decode photo.fasst --from output.hex --flags output_flags.hex",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_DENSE,
        .options = options};
    FASST_TRY(cli_parse_trial(cli, &usage, &given));
    fasst_trial_stream stream = {0};
    FASST_TRY(fasst_path_format(stream.path, &cli->error, "%s", cli->operands[0]));
    const fasst_trial trial = {.streams = &stream, .stream_count = 1, .picture_path = out};
    json_t *result = json_object();
    fasst_status status = cli_run_trial(cli, &given, stream.path, trial, result);
    if (status == FASST_OK && out && stream.format.plane_count > 1 && fasst_picture_name_is_lossy(out))
        cli_note("%s cannot hold 4:2:0 samples as they are, so the MD5 is not that of its pixels; .y4m and "
                 ".yuv can.",
                 out);
    if (status == FASST_OK && cli->json)
        status = cli_print_json(cli, json_incref(result));
    json_decref(result);
    return status;
}

const cli_command cli_command_decode = {"decode a stream, with the model or with a DUT in the loop", run};
