#include "sample_options.h"

#include "kernel_choice.h"

enum { MOST_YARDSTICKS = FASST_MAX_YARDSTICKS - 2 };

fasst_status cli_sample_source(cli_context *cli, cli_samples *given, fasst_sample_source *source) {
    FASST_TRY(cli_range_read(cli, &given->range));
    if (given->every && (!given->residuals || given->no_bd_rate))
        return FASST_FAIL(&cli->error,
                          "--every is for the BD-rate, which needs --residuals without --no-bd-rate");
    if (given->yardsticks.count > MOST_YARDSTICKS)
        return FASST_FAIL(&cli->error, "--yardstick: give at most %d", MOST_YARDSTICKS);
    *source = (fasst_sample_source){.residuals = given->residuals,
                                    .picture = given->image,
                                    .raw = cli->raw,
                                    .bit_depth = (int)given->bit_depth,
                                    .qp = (int)given->qp,
                                    .seed = (uint64_t)given->seed,
                                    .blocks = given->blocks ? (size_t)given->blocks
                                                            : fasst_usual_blocks(cli->kernels),
                                    .range = &given->range.value};
    return FASST_OK;
}

static fasst_status open_yardstick(const char *name, fasst_kernel_set **kernels, fasst_error *error) {
    FASST_TRY_AT(cli_load_kernels(NULL, name, NULL, kernels, error), error, "--yardstick");
    return cli_require_kinds(*kernels, CLI_MATRICES | CLI_SHAPES, name, error);
}

fasst_status cli_find_impact(cli_context *cli, const cli_samples *given, const fasst_sample_source *source,
                             const fasst_samples *samples, fasst_impact *impact) {
    fasst_kernel_set *yardsticks[MOST_YARDSTICKS] = {NULL};
    const fasst_experiment experiment = {
        .residuals = given->residuals, .every = (int)given->every, .bit_depth = samples->bit_depth};
    const bool has_bd_rate = given->residuals && !given->no_bd_rate && fasst_can_be_coded(cli->kernels);
    const fasst_impact_request request = {source, has_bd_rate ? &experiment : NULL,
                                          (const fasst_kernel_set *const *)yardsticks,
                                          given->yardsticks.count, &cli->progress};
    fasst_status status = FASST_OK;
    for (int i = 0; i < given->yardsticks.count && status == FASST_OK; i++)
        status = open_yardstick(given->yardsticks.items[i], &yardsticks[i], &cli->error);
    if (status == FASST_OK)
        status = fasst_find_impact(cli->kernels, &cli->settings, samples, &request, impact, &cli->error);
    for (int i = 0; i < given->yardsticks.count; i++)
        fasst_kernel_set_free(yardsticks[i]);
    return status;
}
