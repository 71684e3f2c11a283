#include "model/standards/rules.h"
#include "support/files/json.h"
#include "support/files/path.h"
#include "tools/cli.h"
#include "tools/print/score.h"
#include "tools/print/traffic.h"
#include "tools/progress_bar.h"
#include "tools/range_option.h"
#include "vectors/faults/search/directed.h"
#include "vectors/make/recipe.h"

#include <inttypes.h>
#include <limits.h>

enum { NO_SEED = -1 };

typedef struct arguments {
    const char *out, *image, *from, *traffic;
    bool forward, inverse, trace, merge, whole_blocks, ignores_outputs;
    int64_t count, seed, effort;
    cli_shard shard;
    cli_range range;
    /* Read before the folder is opened. */
    fasst_blocks traffic_blocks;
    fasst_traffic_summary traffic_summary;
} arguments;

static fasst_status check_arguments(cli_context *cli, const arguments *given) {
    const bool shapes_the_set = given->forward || given->inverse || given->trace ||
                                given->range.texts.count || given->whole_blocks || given->traffic ||
                                given->count > 0 || given->effort > 0 || given->seed != NO_SEED ||
                                given->shard.count > 0 || cli->settings_given || cli->kernels_given;
    if (given->forward && given->inverse)
        return FASST_FAIL(&cli->error, "give --forward or --inverse, or neither for both directions");
    if ((given->forward || given->inverse) &&
        !fasst_has_direction(&cli->settings, given->inverse ? FASST_INVERSE : FASST_FORWARD))
        return FASST_FAIL(&cli->error, "--%s: the settings' directions leave that direction out",
                          given->inverse ? "inverse" : "forward");
    if (given->merge && (shapes_the_set || given->image || given->from))
        return FASST_FAIL(&cli->error,
                          "--merge takes everything from the shards: give only --out and their folders");
    if (given->from && shapes_the_set)
        return FASST_FAIL(&cli->error,
                          "--from takes everything from the manifest: give only --out, and perhaps --image");
    if (given->effort > 0 && (given->count > 0 || given->image))
        return FASST_FAIL(&cli->error, "--effort is for a directed set: leave out --count and --image");
    if (given->traffic && (given->image || given->effort > 0 || given->seed != NO_SEED))
        return FASST_FAIL(&cli->error,
                          "--traffic gives all the blocks: leave out --image, --effort and --seed");
    if (given->ignores_outputs && !given->traffic)
        return FASST_FAIL(&cli->error, "--ignore-outputs goes with --traffic");
    if (!given->merge && cli->operand_count > 0)
        return FASST_FAIL(&cli->error, "unexpected argument \"%s\"; --help has an example", cli->operands[0]);
    return FASST_OK;
}

static unsigned directions_of(const arguments *given, const fasst_config *settings) {
    return given->forward || !fasst_has_direction(settings, FASST_INVERSE)   ? FASST_FORWARD_ONLY
           : given->inverse || !fasst_has_direction(settings, FASST_FORWARD) ? FASST_INVERSE_ONLY
                                                                             : FASST_BOTH_DIRECTIONS;
}

static fasst_status load_traffic(cli_context *cli, arguments *given) {
    fasst_config settings = cli->settings;
    if (given->forward || given->inverse)
        settings.directions = given->inverse ? FASST_DECODER_ONLY : FASST_ENCODER_ONLY;
    const fasst_traffic_request request = {given->traffic, cli->kernels, &settings, given->ignores_outputs,
                                           given->count};
    given->traffic_blocks =
        (fasst_blocks){.size = given->whole_blocks ? FASST_CORNER_SIZE : cli->kernels->size,
                       .are_whole = given->whole_blocks};
    return fasst_traffic_load(&request, &given->traffic_blocks, &given->traffic_summary, &cli->error);
}

static fasst_status fill_folder(cli_context *cli, const arguments *given, fasst_folder *folder,
                                fasst_manifest *written) {
    if (given->merge)
        return fasst_vectors_merge(folder, cli->operand_count, cli->operands, &cli->progress, written,
                                   &cli->error);
    if (given->from)
        return fasst_vectors_remake(folder, given->from, given->image, cli->raw, &cli->progress, written,
                                    &cli->error);
    const fasst_recipe recipe = {.kernels = cli->kernels,
                                 .settings = cli->settings,
                                 .directions = directions_of(given, &cli->settings),
                                 .seed = given->seed == NO_SEED ? FASST_DEFAULT_SEED : given->seed,
                                 .count = given->count,
                                 .effort = given->effort,
                                 .picture = given->image,
                                 .traffic = given->traffic ? &given->traffic_blocks : NULL,
                                 .traffic_name = given->traffic ? fasst_path_name(given->traffic) : NULL,
                                 .range = &given->range.value,
                                 .raw = cli->raw,
                                 .shard_index = given->shard.index,
                                 .shard_count = given->shard.count,
                                 .has_trace = given->trace,
                                 .whole_blocks = given->whole_blocks,
                                 .progress = &cli->progress};
    return fasst_vectors_add(folder, "", &recipe, written, &cli->error);
}

static void print_summary(const char *out, const fasst_manifest *manifest) {
    const fasst_set_contents *contents = &manifest->contents;
    const fasst_set_spec *spec = &manifest->spec;
    cli_progress_clear();
    const fasst_ports ports = fasst_set_ports(spec);
    char standing[FASST_STANDING_ROOM];
    printf("Wrote %" PRId64 " %sblocks of %s%d %d-bit samples to %s: %" PRId64 " forward, %" PRId64
           " inverse, %" PRId64 " with overflow.\n",
           contents->blocks, ports.whole_blocks ? "whole " : "", ports.counts_vary ? "up to " : "",
           ports.size, ports.input_bits, out, contents->blocks - contents->inverse_blocks,
           contents->inverse_blocks, contents->overflow_blocks);
    if (ports.output_bits != ports.input_bits)
        printf("Outputs have %d bits.\n", ports.output_bits);
    if (*fasst_kernel_set_standing(spec->kernels, standing))
        printf("Kernels: %s.\n", standing);
    if (spec->shard.count > 0)
        printf("This is shard %" PRId64 "/%" PRId64 " of %" PRId64 " blocks, from block %" PRId64 ".\n",
               spec->shard.index, spec->shard.count, spec->shard.total,
               fasst_shard_start(&spec->shard, spec->shard.index));
    if (json_is_string(json_object_get(spec->source, "range")))
        puts("They stay inside the range, and reach its extremes. They are not aimed at faults: `fasst "
             "score` says what they detect.");
    fasst_score score;
    if (fasst_score_read_totals(spec->score, &score))
        cli_print_score_summary(&score);
}

static void note_surprises(const fasst_manifest *manifest) {
    const fasst_set_spec *spec = &manifest->spec;
    const int64_t total = spec->shard.count > 0 ? spec->shard.total : manifest->contents.blocks;
    const json_t *from_picture = json_object_get(json_object_get(spec->source, "picture"), "blocks");
    if (from_picture && json_integer_value(from_picture) < total)
        cli_note("The picture gives %" PRId64 " blocks; corner cases and random blocks follow them.",
                 (int64_t)json_integer_value(from_picture));
    if (total == FASST_UNDIRECTED_BLOCKS && !fasst_faults_are_modelled(spec->kernels))
        cli_note("These kernels are too long for the fault library: the blocks are not aimed at faults.");
    if (manifest->contents.blocks == 0)
        cli_note("This shard is empty, since there are more shards than blocks.");
}

static fasst_status report(cli_context *cli, const arguments *given, const fasst_manifest *manifest) {
    const char *out = given->out;
    note_surprises(manifest);
    if (!cli->json) {
        if (given->traffic)
            cli_print_traffic("", &given->traffic_summary);
        print_summary(out, manifest);
        return FASST_OK;
    }
    json_t *result = json_pack("{so}", "out", fasst_json_text(out));
    json_object_update(result, manifest->root);
    if (given->traffic)
        json_object_set_new(result, "traffic", cli_traffic_json(&given->traffic_summary));
    json_object_del(result, "format");
    json_object_del(result, "version");
    json_object_del(result, "bank");
    return cli_print_json(cli, result);
}

static fasst_status write_folder(cli_context *cli, const arguments *given) {
    fasst_folder *folder;
    FASST_TRY(fasst_folder_open(given->out, &folder, &cli->error));
    fasst_manifest written = {0};
    fasst_status status = fasst_folder_finish(folder, fill_folder(cli, given, folder, &written), &cli->error);
    if (status == FASST_OK)
        status = report(cli, given, &written);
    fasst_manifest_release(&written);
    return status;
}

static fasst_status run(cli_context *cli) {
    arguments given = {.seed = NO_SEED};
    const cli_option options[] = {
        CLI_OUTPUT("out", "DIR", &given.out, "The folder to write"),
        CLI_FLAG("forward", &given.forward, "Only the encoder's direction"),
        CLI_FLAG("inverse", &given.inverse, "Only the decoder's direction"),
        CLI_INPUT("image", "PICTURE", &given.image, "Blocks from a picture, or from a video's first frame"),
        CLI_TRAFFIC_OPTIONS(&given.traffic, &given.ignores_outputs),
        CLI_INTEGER("count", "N", &given.count, 1, FASST_MAX_SET_BLOCKS,
                    "Blocks in all: the picture's, if any, then corner cases and random blocks"),
        CLI_INTEGER("seed", "S", &given.seed, 0, INT64_MAX, "Another seed gives other blocks (default 1)"),
        CLI_INTEGER("effort", "N", &given.effort, 1, FASST_MAX_EFFORT,
                    "Give the directed search N times its budget of steps (default 1)"),
        CLI_FLAG("whole-blocks", &given.whole_blocks,
                 "For VVC and AV2: a block's parameters and top-left 8x8, not a kernel's index and vector"),
        CLI_FLAG("trace", &given.trace, "Also write trace.hex: the two registers after each rotation"),
        CLI_RANGE_OPTION(&given.range),
        CLI_SHARD(&given.shard, "Write only part I of N, counted from 0"),
        CLI_FLAG("merge", &given.merge, "Join the folders of all shards into the whole set"),
        CLI_INPUT("from", "SET", &given.from, "Make a set again, from its folder or its manifest.json"),
        CLI_END};
    const cli_usage usage = {
        .operands = "[--merge SHARD...]",
        .max_operands = INT_MAX,
        .about =
            "Write golden vectors: input.hex, control.hex, expected.hex, flags.hex and manifest.json. With "
            "neither --count nor --image, a small set that is directed at hardware faults.",
        .example = "fasst vectors --out set\n"
                   "fasst vectors --image photo.png --set data_bits=18 --out set\n"
                   "fasst vectors --bank vvc-seeded --inverse --whole-blocks --out set\n"
                   "fasst vectors --count 1000000 --seed 7 --shard 0/2 --out part0\n"
                   "fasst vectors --merge part0 part1 --out set\n"
                   "fasst vectors --from set --out again",
        .shared = CLI_SETTINGS | CLI_KERNELS | CLI_MATRICES | CLI_SHAPES | CLI_THREADS | CLI_PICTURES,
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    FASST_TRY(check_arguments(cli, &given));
    FASST_TRY(cli_range_read(cli, &given.range));
    fasst_status status = given.traffic ? load_traffic(cli, &given) : FASST_OK;
    status = status == FASST_OK ? write_folder(cli, &given)
                                : cli_report_traffic_failure(cli, &given.traffic_summary, status);
    fasst_blocks_release(&given.traffic_blocks);
    return status;
}

const cli_command cli_command_vectors = {"write golden vectors for a testbench", run};
