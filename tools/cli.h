/* What every subcommand shares: option parsing, settings, the choice of kernels, and output. */
#ifndef FASST_TOOLS_CLI_H
#define FASST_TOOLS_CLI_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "support/base/fail.h"
#include "support/base/progress.h"
#include "support/pictures/picture_file.h"
#include <jansson.h>
#include <stdbool.h>

enum { CLI_MAX_LIST = 64 };

typedef struct cli_list {
    int count;
    const char *items[CLI_MAX_LIST];
} cli_list;

typedef struct cli_shard {
    int64_t index, count;
} cli_shard;

typedef enum cli_kind {
    CLI_KIND_FLAG,
    CLI_KIND_TEXT,
    CLI_KIND_INPUT,
    CLI_KIND_OUTPUT,
    CLI_KIND_INTEGER,
    CLI_KIND_REAL,
    CLI_KIND_CHOICE,
    CLI_KIND_LIST,
    CLI_KIND_SHARD,
} cli_kind;

/* An option writes to its variable only when it is given. Lists end with CLI_END. */
typedef struct cli_option {
    const char *name, *argument, *help;
    cli_kind kind;
    union {
        bool *flag;
        const char **text;
        int64_t *integer;
        double *real;
        int *choice;
        cli_list *list;
        cli_shard *shard;
    } to;
    int64_t min, max;
    double real_min, real_max;
    const char *const *choices;
} cli_option;

// clang-format off
#define CLI_FLAG(name, variable, help) {name, NULL, help, CLI_KIND_FLAG, .to.flag = (variable)}
#define CLI_TEXT(name, argument, variable, help) {name, argument, help, CLI_KIND_TEXT, .to.text = (variable)}
/* Paths. An output that is also an input, an operand, the kernel, the kernel set or the config is refused. */
#define CLI_INPUT(name, argument, variable, help) {name, argument, help, CLI_KIND_INPUT, .to.text = (variable)}
#define CLI_OUTPUT(name, argument, variable, help) {name, argument, help, CLI_KIND_OUTPUT, .to.text = (variable)}
#define CLI_INTEGER(name, argument, variable, low, high, help) \
    {name, argument, help, CLI_KIND_INTEGER, .to.integer = (variable), .min = (low), .max = (high)}
#define CLI_REAL(name, argument, variable, low, high, help) \
    {name, argument, help, CLI_KIND_REAL, .to.real = (variable), .real_min = (low), .real_max = (high)}
#define CLI_CHOICE(name, argument, variable, names, help) \
    {name, argument, help, CLI_KIND_CHOICE, .to.choice = (variable), .choices = (names)}
#define CLI_LIST(name, argument, variable, help) {name, argument, help, CLI_KIND_LIST, .to.list = (variable)}
#define CLI_SHARD(variable, help) {"shard", "I/N", help, CLI_KIND_SHARD, .to.shard = (variable)}
#define CLI_END {0}
// clang-format on

/* Groups of shared options. Every command has --json and --help. */
enum {
    CLI_SETTINGS = 1,   /* --config, --set */
    CLI_KERNELS = 2,    /* --kernel, --bank, --entry */
    CLI_THREADS = 4,    /* --threads, which sets OpenMP's count */
    CLI_PICTURES = 256, /* --picture-size, --picture-depth and --chroma, for raw YUV */
    /* With CLI_KERNELS, entries may be more than cascades of one size that keep every output: */
    CLI_DENSE = 8,          /* floating-point matrices */
    CLI_MATRICES = 1 << 12, /* integer matrices */
    CLI_SHAPES = 1 << 13,   /* cascades that keep fewer outputs, or are under a standard's rule */
};

typedef struct cli_usage {
    const char *operands; /* as in "DIR OUTPUT.hex"; NULL for none */
    int min_operands, max_operands;
    const char *about;
    const char *example; /* whole commands, one a line */
    unsigned shared;
    const cli_option *options;
    const char *const *required; /* NULL-ended names of options that must be given; may be NULL */
} cli_usage;

/* One run of one subcommand. main() owns it, prints `error` on failure and picks the exit status. */
typedef struct cli_context {
    int argc;
    char **argv;
    /* Filled by cli_parse. */
    char **operands;
    int operand_count;
    bool json;
    fasst_config settings;
    bool settings_given;
    fasst_config named_settings;    /* by --config and --set, with -1 for the others */
    fasst_config assigned_settings; /* likewise, by --set alone */
    fasst_kernel_set *kernels;      /* with CLI_KERNELS: --kernel and --entry give a set of one entry */
    bool kernels_given;
    fasst_raw_format raw;    /* with CLI_PICTURES */
    fasst_progress progress; /* a bar on a terminal, and an occasional line elsewhere */
    /* Set by the command. */
    bool comparison_failed; /* exit status 1 */
    bool has_printed_json;
    fasst_error error;
} cli_context;

/* Each tools/commands/NAME.c defines `const cli_command cli_command_NAME`; the build lists them. */
typedef struct cli_command {
    const char *summary; /* one line, lower case, no full stop */
    fasst_status (*run)(cli_context *cli);
} cli_command;

/* Call this first. It exits after --help. Even if it fails, the variables of CLI_OUTPUT options are set, so
 * that a command can withdraw an earlier verdict. */
fasst_status cli_parse(cli_context *cli, const cli_usage *usage);

/* For commands that work on one kernel: refuses a set of several, and says how to pick one. */
fasst_status cli_one_kernel(cli_context *cli, const fasst_kernel **kernel);

/* Prints the one object of --json, and frees it. */
fasst_status cli_print_json(cli_context *cli, json_t *result);

/* A line on standard error. */
void cli_note(const char *format, ...) FASST_PRINTF(1);

/* The handler for fasst_warn: each warning is shown once. */
void cli_warn(const char *message);

#endif
