/* What `fasst factor` says and draws. */
#ifndef FASST_TOOLS_PRINT_FACTORING_H
#define FASST_TOOLS_PRINT_FACTORING_H

#include "ref/factor/whole_set.h"

#include <jansson.h>

typedef struct cli_factoring {
    const fasst_kernel_set *cascades;
    const fasst_factor_result *results;
    bool is_weighted;
    const char *path;
} cli_factoring;

void cli_print_factoring(const cli_factoring *done);
json_t *cli_factoring_json(const cli_factoring *done);

/* Error against rotations, as an SVG or PNG. */
fasst_status cli_draw_factoring(const cli_factoring *done, const char *path, fasst_error *error);

#endif
