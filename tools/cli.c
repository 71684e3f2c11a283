#include "cli.h"

#include "interrupt.h"
#include "kernel_choice.h"
#include "model/core/config.h"
#include "options.h"
#include "progress_bar.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include "model/files/documents.h"
#include <omp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef struct shared_values {
    const char *config, *kernel, *kernels, *entry;
    cli_list assignments;
    int64_t threads, picture_depth;
    const char *picture_size;
    int chroma; /* an index of chroma_names, or -1 */
} shared_values;

static const char *const chroma_names[] = {"400", "420", "422", "444", NULL};

static void add_shared_options(cli_options *options, unsigned groups, shared_values *values, bool *json) {
    const cli_option settings[] = {
        CLI_INPUT("config", "FILE", &values->config, "Settings, as a flat JSON object"),
        CLI_LIST("set", "NAME=VALUE", &values->assignments,
                 "Change one setting, after --config; may be repeated"),
        CLI_END};
    const cli_option kernels[] = {
        CLI_INPUT("kernel", "FILE", &values->kernel, "One kernel"),
        CLI_INPUT("bank", "BANK", &values->kernels,
                  "A kernel set: a file, or default, small, compact, av2-cascade, vvc-seeded or av2-seeded"),
        CLI_TEXT("entry", "ENTRY", &values->entry,
                 "One kernel of the set, by index or as in 8x8/D135/dct or n48r20/3/1"),
        CLI_END};
    const cli_option threads[] = {
        CLI_INTEGER("threads", "N", &values->threads, 1, 1024,
                    "Threads to use (default: one a core); results do not depend on it"),
        CLI_END};
    const cli_option pictures[] = {
        CLI_TEXT("picture-size", "WxH", &values->picture_size,
                 "Of raw YUV, unless its name says so, as clip_1920x1080_10bit.yuv does"),
        CLI_INTEGER("picture-depth", "BITS", &values->picture_depth, 8, 16,
                    "Of raw YUV (default: 8), or of samples stored unscaled in 16 bits"),
        CLI_CHOICE("chroma", "FORMAT", &values->chroma, chroma_names,
                   "Of raw YUV: 400, 420 (default), 422 or 444"),
        CLI_END};
    const cli_option always[] = {CLI_FLAG("json", json, "Print the result as one JSON object"), CLI_END};
    cli_options_add(options, groups & CLI_SETTINGS ? settings : NULL);
    cli_options_add(options, groups & CLI_KERNELS ? kernels : NULL);
    cli_options_add(options, groups & CLI_THREADS ? threads : NULL);
    cli_options_add(options, groups & CLI_PICTURES ? pictures : NULL);
    cli_options_add(options, always);
}

static fasst_status check_complete(cli_context *cli, const cli_usage *usage, const cli_options *options) {
    if (cli->operand_count < usage->min_operands)
        return FASST_FAIL(&cli->error, "expected %s; --help has an example", usage->operands);
    if (cli->operand_count > usage->max_operands)
        return FASST_FAIL(&cli->error, "unexpected argument \"%s\"; --help has an example",
                          cli->operands[usage->max_operands]);
    for (const char *const *name = usage->required; name && *name; name++)
        for (int i = 0; i < options->count; i++)
            if (!options->given[i] && strcmp(options->items[i].name, *name) == 0)
                return FASST_FAIL(&cli->error, "--%s %s is required; --help has an example", *name,
                                  options->items[i].argument);
    return FASST_OK;
}

static bool is_used_elsewhere(const cli_context *cli, const cli_options *options, int output) {
    const char *path = *options->items[output].to.text;
    for (int i = 0; i < cli->operand_count; i++)
        if (fasst_same_file(path, cli->operands[i]))
            return true;
    for (int i = 0; i < options->count; i++) {
        const cli_option *other = &options->items[i];
        if (i == output || !options->given[i] ||
            (other->kind != CLI_KIND_INPUT && other->kind != CLI_KIND_OUTPUT))
            continue;
        if (other->kind == CLI_KIND_INPUT ? fasst_same_file(path, *other->to.text)
                                          : strcmp(path, *other->to.text) == 0)
            return true;
    }
    return false;
}

/* The command line names only the folder of residuals, but its files are inputs too. */
static bool is_residual_file(const cli_options *options, const char *path) {
    const char *name = fasst_path_name(path);
    if (strncmp(name, "mode", 4) != 0)
        return false;
    for (int i = 0; i < options->count; i++) {
        if (!options->given[i] || options->items[i].kind != CLI_KIND_INPUT)
            continue;
        const char *folder = *options->items[i].to.text;
        char inside[FASST_PATH_ROOM];
        for (int side = 8; side <= FASST_MAX_BLOCK_SIZE; side *= 2)
            if (fasst_path_format(inside, NULL, "%s/%dx%d/%s", folder, side, side, name) == FASST_OK &&
                fasst_same_file(path, inside))
                return true;
    }
    return false;
}

static fasst_status guard_outputs(cli_context *cli, const cli_options *options) {
    for (int i = 0; i < options->count; i++) {
        const cli_option *option = &options->items[i];
        if (!options->given[i] || option->kind != CLI_KIND_OUTPUT)
            continue;
        if (is_used_elsewhere(cli, options, i))
            return FASST_FAIL(&cli->error,
                              "--%s: %s is named twice on this command line, and would be overwritten",
                              option->name, *option->to.text);
        if (is_residual_file(options, *option->to.text))
            return FASST_FAIL(&cli->error, "--%s: %s is one of the residual files, and would be overwritten",
                              option->name, *option->to.text);
        cli_remove_on_interrupt(*option->to.text);
    }
    return FASST_OK;
}

static fasst_status apply_assignment(fasst_config *settings, const char *assignment, fasst_error *error) {
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return FASST_FAIL(error, "expected NAME=VALUE, as in coef_bits=12");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)(equals - assignment), assignment);
    return fasst_config_set(settings, name, equals + 1, error);
}

static fasst_status read_settings(cli_context *cli, const shared_values *values) {
    cli->settings_given = values->config || values->assignments.count > 0;
    fasst_config *named = memset(&cli->named_settings, -1, sizeof cli->named_settings);
    memset(&cli->assigned_settings, -1, sizeof cli->assigned_settings);
    if (values->config)
        FASST_TRY(fasst_config_load(values->config, named, &cli->error));
    for (int i = 0; i < values->assignments.count; i++) {
        const char *assignment = values->assignments.items[i];
        FASST_TRY_AT(apply_assignment(named, assignment, &cli->error), &cli->error, "--set %.64s",
                     assignment);
        apply_assignment(&cli->assigned_settings, assignment, NULL);
    }
    for (const fasst_setting *item = fasst_setting_table; item < fasst_setting_table + fasst_setting_count;
         item++)
        if (fasst_setting_get(named, item) != -1)
            FASST_TRY(fasst_setting_put(&cli->settings, item, fasst_setting_get(named, item), &cli->error));
    FASST_TRY_AT(fasst_config_check(&cli->settings, &cli->error), &cli->error, "%s",
                 values->config && values->assignments.count == 0 ? values->config : "--set");
    return FASST_OK;
}

static fasst_status read_raw_format(cli_context *cli, const shared_values *values) {
    cli->raw.bit_depth = (int)values->picture_depth;
    cli->raw.chroma = values->chroma < 0 ? 0 : (int)strtol(chroma_names[values->chroma], NULL, 10);
    if (!values->picture_size)
        return FASST_OK;
    char *end = NULL;
    const long width = strtol(values->picture_size, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : -1;
    if (*end || width < 0 || height < 0 || width > INT32_MAX || height > INT32_MAX)
        return FASST_FAIL(&cli->error, "--picture-size: \"%.64s\" is not WIDTHxHEIGHT, as in 1920x1080",
                          values->picture_size);
    FASST_TRY_AT(fasst_picture_check_size(width, height, &cli->error), &cli->error, "--picture-size");
    cli->raw.width = (int)width;
    cli->raw.height = (int)height;
    return FASST_OK;
}

fasst_status cli_parse(cli_context *cli, const cli_usage *usage) {
    shared_values values = {.chroma = -1};
    cli_options options = {0};
    cli_options_add(&options, usage->options);
    options.own_count = options.count;
    add_shared_options(&options, usage->shared, &values, &cli->json);
    FASST_TRY(cli_options_parse(cli, usage, &options));
    FASST_TRY(check_complete(cli, usage, &options));
    FASST_TRY(guard_outputs(cli, &options));
    FASST_TRY(read_settings(cli, &values));
    FASST_TRY(read_raw_format(cli, &values));
    if (values.threads > 0)
        omp_set_num_threads((int)values.threads);
    cli->kernels_given = values.kernel || values.kernels || values.entry;
    if (usage->shared & CLI_KERNELS)
        FASST_TRY(cli_load_kernels(values.kernel, values.kernels, values.entry, &cli->kernels, &cli->error));
    if (values.kernels)
        FASST_TRY(cli_require_kinds(cli->kernels, usage->shared, values.kernels, &cli->error));
    if (cli->kernels)
        cli_warn_of_unused_settings(cli->kernels, &cli->named_settings);
    return FASST_OK;
}

fasst_status cli_print_json(cli_context *cli, json_t *result) {
    if (!result)
        return FASST_FAIL_MEMORY(&cli->error);
    cli_progress_clear();
    fasst_json_write(stdout, result);
    json_decref(result);
    cli->has_printed_json = true;
    return FASST_OK;
}

void cli_note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    cli_progress_clear();
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

/* A file may be read several times in one run. */
void cli_warn(const char *message) {
    static json_t *shown;
    flockfile(stderr);
    shown = shown ? shown : json_object();
    if (!json_object_get(shown, message))
        cli_note("warning: %s", message);
    json_object_set_new_nocheck(shown, message, json_null());
    funlockfile(stderr);
}
