#include "options.h"

#include "model/core/config.h"
#include "support/base/names.h"

#include <argp.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Above the characters, so that argp makes no short options. */
enum { FIRST_KEY = 1000 };

typedef struct parse_state {
    cli_context *cli;
    cli_options *options;
    fasst_status status;
} parse_state;

void cli_options_add(cli_options *options, const cli_option *list) {
    for (; list && list->name && options->count < CLI_MAX_OPTIONS; list++)
        options->items[options->count++] = *list;
}

/* The text after the number, or NULL. */
static const char *read_integer(const char *text, int64_t *value) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return end == text || errno ? NULL : end;
}

static fasst_status store_integer(const cli_option *option, const char *text, fasst_error *error) {
    int64_t value = 0;
    const char *end = read_integer(text, &value);
    if (!end || *end || value < option->min || value > option->max)
        return FASST_FAIL(error, "\"%.64s\" is not a whole number from %" PRId64 " to %" PRId64, text,
                          option->min, option->max);
    *option->to.integer = value;
    return FASST_OK;
}

static fasst_status store_real(const cli_option *option, const char *text, fasst_error *error) {
    char *end = NULL;
    const double value = strtod(text, &end);
    if (end == text || *end || !(value >= option->real_min && value <= option->real_max))
        return FASST_FAIL(error, "\"%.64s\" is not a number from %g to %g", text, option->real_min,
                          option->real_max);
    *option->to.real = value;
    return FASST_OK;
}

static fasst_status store_shard(cli_shard *shard, const char *text, fasst_error *error) {
    const char *end = read_integer(text, &shard->index);
    end = end && *end == '/' ? read_integer(end + 1, &shard->count) : NULL;
    if (!end || *end || shard->index < 0 || shard->index >= shard->count || shard->count > 1000000)
        return FASST_FAIL(error, "\"%.64s\" is not I/N with I from 0 to N - 1 and N at most a million", text);
    return FASST_OK;
}

static fasst_status store(const cli_option *option, const char *text, fasst_error *error) {
    switch (option->kind) {
    case CLI_KIND_FLAG:
        *option->to.flag = true;
        return FASST_OK;
    case CLI_KIND_INTEGER:
        return store_integer(option, text, error);
    case CLI_KIND_REAL:
        return store_real(option, text, error);
    case CLI_KIND_CHOICE:
        return fasst_name_choose(option->choices, text, option->name, option->to.choice, error);
    case CLI_KIND_SHARD:
        return store_shard(option->to.shard, text, error);
    case CLI_KIND_LIST:
        if (option->to.list->count == CLI_MAX_LIST)
            return FASST_FAIL(error, "given more than %d times", CLI_MAX_LIST);
        option->to.list->items[option->to.list->count++] = text;
        return FASST_OK;
    default:
        *option->to.text = text;
        return FASST_OK;
    }
}

static error_t on_argument(int key, char *text, struct argp_state *argp) {
    parse_state *state = argp->input;
    if (key == ARGP_KEY_ARGS) {
        state->cli->operands = argp->argv + argp->next;
        state->cli->operand_count = argp->argc - argp->next;
        return 0;
    }
    /* argp then neither prints its advice nor exits after a malformed option. */
    if (key == ARGP_KEY_INIT)
        argp->err_stream = NULL;
    const int index = key - FIRST_KEY;
    if (index < 0 || index >= state->options->count)
        return ARGP_ERR_UNKNOWN;
    const cli_option *option = &state->options->items[index];
    fasst_error *error = &state->cli->error;
    /* Of two files, using the last in silence would hide a mistake. */
    if (state->options->given[index] && (option->kind == CLI_KIND_INPUT || option->kind == CLI_KIND_OUTPUT))
        state->status = FASST_FAIL(error, "given twice");
    else
        state->status = store(option, text, error);
    state->options->given[index] = true;
    if (state->status == FASST_OK)
        return 0;
    fasst_error_prefix(error, "--%s", option->name);
    return EINVAL;
}

static void write_settings_help(FILE *stream) {
    fputs("\nSettings, with their defaults (`fasst settings` explains them):\n ", stream);
    for (int i = 0, column = 0; i < fasst_setting_count; i++) {
        const fasst_setting *setting = &fasst_setting_table[i];
        char digits[16];
        if (column > 56) {
            fputs("\n ", stream);
            column = 0;
        }
        column +=
            fprintf(stream, " %s=%s", setting->name, fasst_setting_text(setting, setting->fallback, digits));
    }
    fputc('\n', stream);
}

/* argp prints what follows a vertical tab after the options. */
static char *compose_help(const cli_usage *usage) {
    char *help = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&help, &size);
    if (!stream)
        return NULL;
    fprintf(stream, "%s\vExample:\n", usage->about);
    for (const char *line = usage->example; line && *line; line += strspn(line, "\n")) {
        const int length = (int)strcspn(line, "\n");
        fprintf(stream, "  %.*s\n", length, line);
        line += length;
    }
    if (usage->shared & CLI_SETTINGS)
        write_settings_help(stream);
    fclose(stream);
    return help;
}

/* getopt prints its complaint to standard error, as "fasst check: unrecognized option". */
static fasst_status run_argp(const struct argp *parser, parse_state *state) {
    cli_context *cli = state->cli;
    char complaint[256] = "";
    FILE *real = stderr, *memory = fmemopen(complaint, sizeof complaint - 1, "w");
    if (!memory)
        return FASST_FAIL_MEMORY(&cli->error);
    stderr = memory;
    const error_t result = argp_parse(parser, cli->argc, cli->argv, 0, NULL, state);
    stderr = real;
    fclose(memory);
    if (result == 0 || state->status != FASST_OK)
        return state->status;
    const char *cause = strstr(complaint, ": ");
    return cause ? FASST_FAIL(&cli->error, "%.*s; --help lists the options", (int)strcspn(cause + 2, "\n"),
                              cause + 2)
                 : FASST_FAIL_MEMORY(&cli->error);
}

/* Those that follow a malformed option. */
static void find_outputs(const cli_context *cli, const cli_options *options) {
    for (const cli_option *option = options->items; option < options->items + options->count; option++)
        for (int i = 1; i < cli->argc && option->kind == CLI_KIND_OUTPUT; i++) {
            const char *word = cli->argv[i];
            const size_t end = 2 + strlen(option->name);
            if (strncmp(word, "--", 2) == 0 && strncmp(word + 2, option->name, end - 2) == 0 &&
                (word[end] == '=' || !word[end]))
                *option->to.text = word[end] ? word + end + 1 : cli->argv[i + 1];
        }
}

fasst_status cli_options_parse(cli_context *cli, const cli_usage *usage, cli_options *options) {
    struct argp_option table[CLI_MAX_OPTIONS + 1] = {0};
    for (int i = 0; i < options->count; i++) {
        const cli_option *option = &options->items[i];
        table[i] = (struct argp_option){
            option->name, FIRST_KEY + i, option->argument, 0, option->help, i < options->own_count ? 1 : 2};
    }
    /* Static, since argp exits after --help and the text should not then count as leaked. */
    static char *help;
    help = compose_help(usage);
    /* Wide enough that examples are not folded, and can be copied. */
    setenv("ARGP_HELP_FMT", "rmargin=110", 0);
    const struct argp parser = {
        .options = table, .parser = on_argument, .args_doc = usage->operands, .doc = help};
    parse_state state = {cli, options, FASST_OK};
    const fasst_status status = run_argp(&parser, &state);
    free(help);
    if (status != FASST_OK)
        find_outputs(cli, options);
    return status;
}
