/* The other designs that a report compares its own with. */
#ifndef FASST_TOOLS_REPORT_RIVALS_H
#define FASST_TOOLS_REPORT_RIVALS_H

#include "findings.h"

/* Each fills `found->sweep`: from the folder that was asked for, or with word lengths near those set. */
fasst_status report_sweep_load(report_findings *found, cli_context *cli);
fasst_status report_sweep_nearby(report_findings *found, const fasst_samples *samples, cli_context *cli);

/* Ranks the sweep, finds the design's own point and the one to advise, and proves those that the page shows.
 */
fasst_status report_advise(report_findings *found, const fasst_samples *samples, fasst_error *error);

#endif
