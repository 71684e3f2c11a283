/* A check with its diagnosis, for check and simulate. */
#ifndef FASST_TOOLS_PRINT_DIAGNOSIS_H
#define FASST_TOOLS_PRINT_DIAGNOSIS_H

#include "tools/cli.h"
#include "vectors/faults/diagnose.h"

#include <stdio.h>

/* The verdict, and all that the diagnosis says. */
void cli_write_diagnosis(FILE *stream, const fasst_diagnosis *diagnosis);

/* Checks a DUT's files against the set in `folder`, and on a failure sets `comparison_failed`. The verdict
 * and the diagnosis go as JSON to `result`, and as text to `report` unless that is NULL. */
fasst_status cli_diagnose(cli_context *cli, const char *folder, const fasst_diagnosis_request *request,
                          FILE *report, json_t **result);

#endif
