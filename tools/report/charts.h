/* The charts of a report. */
#ifndef FASST_TOOLS_REPORT_CHARTS_H
#define FASST_TOOLS_REPORT_CHARTS_H

#include "findings.h"

typedef enum report_chart {
    REPORT_BITS_CHART,
    REPORT_SPLIT_CHART,
    REPORT_HEADROOM_CHART,
    REPORT_FRONT_CHART,
    REPORT_SCHEDULE_CHART,
    REPORT_TRADEOFF_CHART,
    REPORT_CHARTS
} report_chart;

typedef struct report_charts {
    char *svg[REPORT_CHARTS]; /* NULL for one that does not apply */
} report_charts;

/* Release them after a failure too. */
fasst_status report_draw(const report_findings *found, report_charts *charts, fasst_error *error);
void report_charts_release(report_charts *charts);

/* Each as a file of its own, in a folder. */
fasst_status report_charts_save(const report_charts *charts, const char *path, fasst_error *error);

#endif
