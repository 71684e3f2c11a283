/* What `simulate` says, as text, JSON and JUnit XML. */
#ifndef FASST_TOOLS_PRINT_REGRESSION_H
#define FASST_TOOLS_PRINT_REGRESSION_H

#include "rtl_hooks/regression/regression.h"

typedef struct cli_regression_report {
    const fasst_simulation *simulation;
    const fasst_regression_request *request;
    const fasst_regression *regression;
} cli_regression_report;

/* One line, which starts with PASS or FAIL and ends with the DUT and the simulator. */
void cli_regression_verdict(const cli_regression_report *report, fasst_error *line);

void cli_write_regression(FILE *stream, const cli_regression_report *report);
json_t *cli_regression_json(const cli_regression_report *report);
fasst_status cli_save_regression_junit(const char *path, const cli_regression_report *report,
                                       fasst_error *error);

#endif
