#ifndef FASST_TOOLS_PRINT_OPTIMISE_H
#define FASST_TOOLS_PRINT_OPTIMISE_H

#include "ref/sweep/optimise.h"
#include "tools/cli.h"

/* As text or JSON, and sets the exit status. `path` is the settings file that was written, or NULL. */
fasst_status cli_report_optimum(cli_context *cli, const fasst_optimisation *request,
                                const fasst_optimum *optimum, const fasst_sample_source *source,
                                const char *path);

#endif
