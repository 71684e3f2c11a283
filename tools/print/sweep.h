/* The results of a sweep. */
#ifndef FASST_TOOLS_PRINT_SWEEP_H
#define FASST_TOOLS_PRINT_SWEEP_H

#include "ref/sweep/record.h"
#include "tools/cli.h"

/* As text or JSON. Limits that no point meets count as a failed comparison. `folder` may be NULL. */
fasst_status cli_report_sweep(cli_context *cli, const fasst_sweep_record *record, const char *folder);

#endif
