/* All that a report says, gathered from the engines. */
#ifndef FASST_TOOLS_REPORT_FINDINGS_H
#define FASST_TOOLS_REPORT_FINDINGS_H

#include "model/timing/area.h"
#include "model/timing/estimate.h"
#include "ref/precision/curves.h"
#include "ref/sweep/record.h"
#include "tools/print/tradeoff.h"
#include "tools/sample_options.h"
#include "vectors/faults/score/score.h"

/* Without limits from a sweep, the advice is the smallest design that loses at most this much SQNR. */
#define REPORT_SPARE_DB 0.5

/* A longer front is thinned to about this many rows. */
enum { REPORT_FRONT_ROWS = 8 };

typedef struct report_request {
    cli_samples samples;
    const char *sweep, *vectors, *tradeoff; /* folders, or NULL */
} report_request;

typedef struct report_findings {
    const report_request *request;
    fasst_sample_source source;
    fasst_precision precision; /* which has the kernels, the settings and the direction */
    fasst_error_curve curves[FASST_CURVES];
    fasst_impact impact;

    fasst_sweep_record sweep;
    bool has_given_limits, sweep_has_bd_rate;
    const fasst_sweep_point *own, *advised; /* in the sweep; either may be NULL */
    fasst_guarantee advised_guarantee;
    double advised_pixel_rms;
    /* Copies of some points along the front, smallest first, with this report's proofs. */
    int front_count;
    fasst_sweep_point front[REPORT_FRONT_ROWS + 1];

    fasst_schedule *schedule; /* NULL if the settings give no datapath for these kernels */
    fasst_error no_schedule;
    fasst_cycles cycles;
    fasst_area area;
    int slowest_entry;

    cli_tradeoff tradeoff; /* if one was asked for */

    fasst_score score; /* of no blocks, if a kernel is too long to score */
} report_findings;

/* Only cascades have word lengths to compare. */
static inline bool report_has_cascades(const report_findings *found) {
    return found->precision.sum_bits == 0;
}

static inline bool report_has_rivals(const report_findings *found) {
    return found->sweep.count > 0;
}

/* Release them after a failure too. */
fasst_status report_gather(report_findings *found, report_request *request, cli_context *cli);
void report_release(report_findings *found);

json_t *report_to_json(const report_findings *found, const char *page_path);

#endif
