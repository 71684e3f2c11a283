#include "tools/cli.h"

#if FASST_HAS_TRAINING

#include "ref/study/results.h"
#include "tools/experiment_options.h"
#include "tools/print/study.h"
#include "tools/print/training.h"

#include <stdlib.h>

static fasst_status provide_sets(cli_context *cli, fasst_study *study) {
    int trained_count = 0;
    for (int i = 0; i < study->count; i++) {
        fasst_kernel_set *trained = NULL;
        fasst_train_report report;
        const fasst_status status =
            fasst_study_provide(study, i, &cli->progress, &trained, &report, &cli->error);
        /* The warnings are about the residuals, so one kernel set's stand for all. */
        if (status == FASST_OK && trained && trained_count++ == 0)
            cli_warn_of_training(trained, &report);
        if (status == FASST_OK && trained)
            cli_note("trained %s (%d of %d)", study->sets[i].name, i + 1, study->count);
        fasst_kernel_set_free(trained);
        FASST_TRY(status);
    }
    if (trained_count == 0)
        cli_note("%s holds all the kernel sets already", study->options.folder);
    return FASST_OK;
}

static fasst_status carry_out(cli_context *cli, const fasst_study_options *options, fasst_study *study) {
    FASST_TRY(fasst_study_open(study, options, &cli->error));
    FASST_TRY(provide_sets(cli, study));
    FASST_TRY(fasst_study_measure(study, &cli->progress, &cli->error));
    cli_warn_of_study(study);
    FASST_TRY(fasst_study_write_tables(study, &cli->error));
    FASST_TRY_AT(fasst_study_draw(study, &cli->error), &cli->error,
                 "the tables are in %s, but not the figures", options->folder);
    if (cli->json)
        return cli_print_json(cli, fasst_study_to_json(study));
    cli_print_study(study);
    return FASST_OK;
}

static fasst_status run(cli_context *cli) {
    fasst_study_options asked = {0};
    cli_experiment given = {0};
    const cli_option options[] = {
        CLI_INPUT("train", "DIR", &asked.training, "Residuals to train on: 8x8/mode00.npy and so on"),
        CLI_INPUT("test", "DIR", &given.residuals, "Residuals of other pictures, to measure on"),
        CLI_OUTPUT("out", "DIR", &asked.folder,
                   "For the kernel sets, the tables and the figures. The same command resumes from it"),
        CLI_FLAG("quick", &asked.quick, "A first look: one size and fewer kernel sets"),
        CLI_FLAG("float", &asked.in_float, "Run the cascades in floating point, at their real angles"),
        CLI_PROTOCOL_OPTIONS(&given),
        CLI_END};
    const cli_usage usage = {
        .about =
            "Repeats the paper's study: trains every method at several budgets, measures each kernel set as "
            "`fasst eval` does, compares each with the trained 32x48 matrix, and draws the paper's figures.",
        .example = "fasst study --train RESIDUALS/train --test RESIDUALS/test --quick --out first-look\n"
                   "fasst study --train RESIDUALS/train --test RESIDUALS/test --out study",
        .shared = CLI_SETTINGS | CLI_THREADS,
        .options = options,
        .required = (const char *const[]){"train", "test", "out", NULL}};
    FASST_TRY(cli_parse(cli, &usage));
    asked.experiment = cli_experiment_of(&given);
    asked.settings = cli->settings;
    fasst_study *study = malloc(sizeof *study);
    if (!study)
        return FASST_FAIL_MEMORY(&cli->error);
    const fasst_status status = carry_out(cli, &asked, study);
    fasst_study_release(study);
    free(study);
    return status;
}

#else

#include "tools/no_trainers.h"

static fasst_status run(cli_context *cli) {
    return cli_no_trainers(cli);
}

#endif

const cli_command cli_command_study = {"train and compare every method, and draw the paper's figures", run};
