/* The option that states the inputs' range. */
#ifndef FASST_TOOLS_RANGE_OPTION_H
#define FASST_TOOLS_RANGE_OPTION_H

#include "cli.h"
#include "ref/precision/range.h"

typedef struct cli_range {
    cli_list texts;
    fasst_input_range value;
} cli_range;

// clang-format off
#define CLI_RANGE_OPTION(given) \
    CLI_LIST("range", "NAME=VALUE", &(given)->texts, \
             "What the inputs of both directions are known to keep to; may be repeated. residual_bits=B: real " \
             "residuals of that bit depth, quantised at up to max_qp=QP (default 51) or max_step=STEP. " \
             "limit=A,B,...: each input's largest magnitude, the last for the rest. first=R: only the first R " \
             "inputs are nonzero. nonzero=R: any R are")
// clang-format on

static inline fasst_status cli_range_read(cli_context *cli, cli_range *given) {
    FASST_TRY_AT(fasst_range_parse(&given->value, given->texts.items, given->texts.count, &cli->error),
                 &cli->error, "--range");
    return FASST_OK;
}

#endif
