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

static void print_counts(const json_t *shapes) {
    const char *name;
    const json_t *modes;
    printf("%-6s", "shape");
    for (int mode = 0; mode < FASST_MODES; mode++)
        printf(" %*s", mode < FASST_MODES - 2 ? 6 : 8, fasst_mode_names[mode]);
    json_object_foreach((json_t *)shapes, name, modes) {
        printf("\n%-6s", name);
        for (size_t mode = 0; mode < FASST_MODES; mode++)
            printf(" %*lld", mode < FASST_MODES - 2 ? 6 : 8, json_integer_value(json_array_get(modes, mode)));
    }
    putchar('\n');
}

static fasst_status report(cli_context *cli, const char *out, bool all_shapes,
                           const fasst_harvest_counts *counts) {
    json_t *shapes = json_object();
    int64_t total = 0;
    for (int number = 0; number < FASST_SHAPES; number++) {
        const fasst_rectangle shape = fasst_shape_at(number);
        if (!all_shapes && !fasst_is_paper_shape(shape))
            continue;
        char name[32];
        snprintf(name, sizeof name, "%dx%d", shape.width, shape.height);
        json_t *modes = json_array();
        for (int mode = 0; mode < FASST_MODES; mode++) {
            json_array_append_new(modes, json_integer(counts->blocks[number][mode]));
            total += counts->blocks[number][mode];
        }
        json_object_set_new(shapes, name, modes);
    }
    if (cli->json)
        return cli_print_json(
            cli, json_pack("{s:I, s:o}", "blocks", (json_int_t)total, "by_size_and_mode", shapes));
    cli_progress_clear();
    printf("%s: %" PRId64 " residual blocks\n\n", out, total);
    print_counts(shapes);
    json_decref(shapes);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    const char *out = NULL;
    cli_list qp_texts = {0};
    int64_t frames = 0;
    bool all_shapes = false;
    const cli_option options[] = {
        CLI_OUTPUT("out", "DIR", &out, "The training folder to write"),
        CLI_LIST("qp", "Q", &qp_texts,
                 "Quantiser, 0 to 51 (default 27); may be repeated. A higher one gives more large blocks"),
        CLI_INTEGER("frames", "N", &frames, 1, INT32_MAX, "Take only the first N frames of each file"),
        CLI_FLAG("all-shapes", &all_shapes,
                 "Blocks of every shape from 4x4 to 64x64, for `fasst train --rule`; otherwise 8x8, 16x16 "
                 "and 32x32"),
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
                                   .all_shapes = all_shapes,
                                   .raw = cli->raw,
                                   .progress = &cli->progress};
    fasst_harvest_counts counts;
    FASST_TRY(fasst_harvest_residuals(&harvest, out, &counts, &cli->error));
    return report(cli, out, all_shapes, &counts);
}

const cli_command cli_command_residuals = {"make a training folder from pictures", run};
