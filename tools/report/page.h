/* The report as one HTML page that needs nothing else. */
#ifndef FASST_TOOLS_REPORT_PAGE_H
#define FASST_TOOLS_REPORT_PAGE_H

#include "charts.h"

typedef struct report_page {
    FILE *stream;
    const report_findings *found;
    const report_charts *charts;
    char *const *arguments; /* of the command that made it; NULL-ended */
} report_page;

void report_write_page(const report_page *page);

/* Its parts. */
void report_write_precision(const report_page *page);
void report_write_hardware(const report_page *page);
void report_write_tradeoff(const report_page *page);

#endif
