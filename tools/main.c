/* Picks the subcommand, and turns its outcome into an exit status. */
#include "cli.h"
#include "interrupt.h"
#include "progress_bar.h"
#include "support/base/names.h"
#include "support/base/warn.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

enum { EXIT_DONE = 0, EXIT_COMPARISON_FAILED = 1, EXIT_BAD_INPUT = 2 };

#define COMMAND(name) extern const cli_command cli_command_##name;
#include "command_list.inc"
#undef COMMAND

#define COMMAND(name) #name,
static const char *const names[] = {
#include "command_list.inc" // NOLINT(readability-duplicate-include)
    NULL};
#undef COMMAND

#define COMMAND(name) &cli_command_##name,
static const cli_command *const commands[] = {
#include "command_list.inc" // NOLINT(readability-duplicate-include)
};
#undef COMMAND

static void print_overview(FILE *stream) {
    fputs("Usage: fasst COMMAND [OPTION...]\n"
          "A bit-exact hardware reference for secondary transforms made of Givens rotations.\n\nCommands:\n",
          stream);
    for (int i = 0; names[i]; i++)
        fprintf(stream, "  %-12s %s\n", names[i], commands[i]->summary);
    fputs("\nExample:\n"
          "  fasst vectors --image photo.png --out set && fasst simulate set\n\n"
          "`fasst COMMAND --help` gives a command's options, and `fasst --version` the release.\n"
          "Exit status: 0 done, 1 a comparison failed, 2 bad usage or input.\n",
          stream);
}

/* The command line is searched, since parsing may have stopped before --json. */
static int refuse(const char *title, cli_context *cli) {
    cli_note("%s: %s", title, cli->error.message);
    for (int i = 1; i < cli->argc && strcmp(cli->argv[i], "--") != 0; i++)
        cli->json |= strcmp(cli->argv[i], "--json") == 0;
    if (cli->json && !cli->has_printed_json)
        cli_print_json(cli, json_pack("{so}", "error", fasst_json_text(cli->error.message)));
    return EXIT_BAD_INPUT;
}

static int run_command(int index, int argc, char **argv) {
    /* argp takes the program's name from the first argument. */
    char title[64];
    snprintf(title, sizeof title, "fasst %s", names[index]);
    argv[0] = title;
    cli_context cli = {
        .argc = argc, .argv = argv, .settings = fasst_config_default(), .progress = cli_progress_bar()};
    fasst_status status = commands[index]->run(&cli);
    if (status == FASST_OK && (fflush(stdout) != 0 || ferror(stdout)))
        status = FASST_FAIL_ERRNO(&cli.error, "standard output", "write");
    fasst_kernel_set_free(cli.kernels);
    cli_progress_clear();
    if (status != FASST_OK)
        return refuse(title, &cli);
    return cli.comparison_failed ? EXIT_COMPARISON_FAILED : EXIT_DONE;
}

/* A threaded OpenBLAS starts a pool when it loads, which spins on every other core for a tenth of a second.
 * The trainers never use that pool. Other builds of OpenBLAS lack this function, and the pool. */
extern int blas_thread_shutdown_(void) __attribute__((weak));

int main(int argc, char **argv) {
    cli_catch_interrupts(argc, argv);
    if (blas_thread_shutdown_)
        blas_thread_shutdown_();
    /* A closed pipe or a size limit then fails the write, and unfinished outputs are cleared away. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    fasst_set_warning_handler(cli_warn);
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("fasst " FASST_VERSION);
        return EXIT_DONE;
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 || strcmp(argv[1], "help") == 0) {
        if (argc < 3) {
            print_overview(stdout);
            return EXIT_DONE;
        }
        static char help[] = "--help";
        argv[1] = argv[2];
        argv[2] = help;
    }
    int index = 0;
    cli_context unknown = {.argc = argc, .argv = argv};
    if (fasst_name_choose(names, argv[1], "command", &index, &unknown.error) != FASST_OK)
        return refuse("fasst", &unknown);
    return run_command(index, argc - 1, argv + 1);
}
