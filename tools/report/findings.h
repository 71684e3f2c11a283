/* All that a report says, gathered from the engines. */
#ifndef FASST_TOOLS_REPORT_FINDINGS_H
#define FASST_TOOLS_REPORT_FINDINGS_H

#include "model/timing/area.h"
#include "model/timing/estimate.h"
#include "ref/precision/curves.h"
#include "ref/sweep/record.h"
#include "tools/sample_options.h"
#include "vectors/faults/score/score.h"

/* Without limits from a sweep, the advice is the smallest design that loses at most this much SQNR. */
#define REPORT_SPARE_DB 0.5

typedef struct report_request {
    cli_samples samples;
    const char *sweep, *vectors; /* folders, or NULL */
    bool no_bd_rate;
} report_request;

typedef struct report_findings {
    const report_request *request;
    fasst_sample_source source;
    fasst_precision precision; /* which has the bank, the settings and the direction */
    fasst_error_curve curves[FASST_CURVES];
    double float_bd_rate, bd_rate; /* NaN without residuals */

    fasst_sweep_record sweep;
    bool has_given_limits, sweep_has_bd_rate;
    const fasst_sweep_point *own, *advised; /* in the sweep; either may be NULL */
    int advised_guard_bits;                 /* that it is proved to need */

    fasst_schedule *schedule;
    fasst_cycles cycles;
    fasst_area area;
    int slowest_entry;

    fasst_score score; /* of no blocks, if a kernel is too long to score */
} report_findings;

/* Release them after a failure too. */
fasst_status report_gather(report_findings *found, const report_request *request, cli_context *cli);
void report_release(report_findings *found);

json_t *report_to_json(const report_findings *found, const char *page_path);

#endif
