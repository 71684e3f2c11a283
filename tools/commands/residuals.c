#include "model/codec/quantiser.h"
#include "model/core/kernel_set.h"
#include "ref/residuals/picture_residuals.h"
#include "tools/cli.h"
#include "tools/progress_bar.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

enum { DEFAULT_QP = 27 };

static fasst_status parse_qps(const cli_list *texts, int *qps, fasst_error *error) {
    for (int i = 0; i < texts->count; i++) {
        char *end = NULL;
        const long qp = strtol(texts->items[i], &end, 10);
        if (end == texts->items[i] || *end || qp < 0 || qp > FASST_MAX_QP)
            return FASST_FAIL(error, "--qp: \"%.64s\" is not a whole number from 0 to %d", texts->items[i],
                              FASST_MAX_QP);
        qps[i] = (int)qp;
    }
    return FASST_OK;
}

static fasst_status report(cli_context *cli, const char *out, const fasst_harvest_counts *counts) {
    json_t *sizes = json_object();
    int64_t total = 0;
    for (int size_class = 0; size_class < FASST_SIZE_CLASSES; size_class++) {
        static const char *const names[] = {"8x8", "16x16", "32x32"};
        json_t *modes = json_array();
        for (int mode = 0; mode < FASST_MODES; mode++) {
            json_array_append_new(modes, json_integer(counts->blocks[size_class][mode]));
            total += counts->blocks[size_class][mode];
        }
        json_object_set_new(sizes, names[size_class], modes);
    }
    if (cli->json)
        return cli_print_json(
            cli, json_pack("{s:I, s:o}", "blocks", (json_int_t)total, "by_size_and_mode", sizes));
    json_decref(sizes);
    cli_progress_clear();
    printf("%s: %" PRId64 " residual blocks\n\n%-10s %9s %9s %9s\n", out, total, "mode", "8x8", "16x16",
           "32x32");
    for (int mode = 0; mode < FASST_MODES; mode++)
        printf("%-10s %9" PRId64 " %9" PRId64 " %9" PRId64 "\n", fasst_mode_names[mode],
               counts->blocks[0][mode], counts->blocks[1][mode], counts->blocks[2][mode]);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    cli_list qp_texts = {0};
    int64_t frames = 0;
    const cli_option options[] = {
        CLI_OUTPUT("out", "DIR", &out, "The training folder to write"),
        CLI_LIST("qp", "Q", &qp_texts,
                 "Quantiser, 0 to 51 (default 27); may be repeated. A higher one gives more large blocks"),
        CLI_INTEGER("frames", "N", &frames, 1, INT32_MAX, "Take only the first N frames of each file"),
        CLI_END};
    const cli_usage usage = {
        .operands = "PICTURE...",
        .min_operands = 1,
        .max_operands = INT_MAX,
        .about =
            "Code pictures without the cascade, and keep their luma prediction residuals for `fasst train` "
            "and `fasst eval`.",
        .example = "fasst residuals photos/*.png --qp 27 --qp 37 --out residuals",
        .shared = CLI_PICTURES,
        .options = options,
        .required = (const char *const[]){"out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    int qps[CLI_MAX_LIST] = {DEFAULT_QP};
    FASST_TRY(parse_qps(&qp_texts, qps, &cli->error));
    const fasst_harvest harvest = {.pictures = (const char *const *)cli->operands,
                                   .picture_count = cli->operand_count,
                                   .qps = qps,
                                   .qp_count = qp_texts.count ? qp_texts.count : 1,
                                   .max_frames = frames,
                                   .raw = cli->raw,
                                   .progress = &cli->progress};
    fasst_harvest_counts counts;
    FASST_TRY(fasst_harvest_residuals(&harvest, out, &counts, &cli->error));
    return report(cli, out, &counts);
}

const cli_command cli_command_residuals = {"make a training folder from pictures", run};
