#include "search_options.h"

/* Shared among the set's entries, unless --blocks is given. */
enum { DEFAULT_BLOCKS = 2304 };

fasst_status cli_search_read(cli_context *cli, cli_search *given, bool can_code, fasst_limits *limits,
                             fasst_sample_source *source) {
    if (given->picture && given->coding.residuals)
        return FASST_FAIL(&cli->error, "give --image or --residuals, not both");
    *limits = (fasst_limits){0};
    for (int is_max = 0; is_max < 2; is_max++) {
        const cli_list *list = is_max ? &given->maxima : &given->minima;
        for (int i = 0; i < list->count; i++)
            FASST_TRY_AT(fasst_limits_add(limits, is_max, list->items[i], &cli->error), &cli->error,
                         "--%s %.64s", is_max ? "max" : "min", list->items[i]);
    }
    for (int figure = FASST_BD_RATE; figure <= FASST_BD_LOSS && !can_code; figure++)
        if (fasst_is_limited(limits, figure))
            return FASST_FAIL(&cli->error,
                              "a limit on %s needs --residuals, a kernel set with kernels for their blocks, "
                              "and the BD-rate",
                              fasst_figure_names[figure]);
    FASST_TRY(cli_range_read(cli, &given->range));
    *source = (fasst_sample_source){
        .residuals = given->coding.residuals,
        .picture = given->picture,
        .raw = cli->raw,
        .bit_depth = (int)given->coding.bit_depth,
        .qp = FASST_USUAL_QP,
        .seed = given->seed == CLI_NO_SEED ? 1 : (uint64_t)given->seed,
        .blocks = (size_t)(given->blocks ? given->blocks : DEFAULT_BLOCKS / cli->kernels->count),
        .range = &given->range.value};
    return FASST_OK;
}
