/* Charts, drawn by gnuplot in one house style. */
#ifndef FASST_SUPPORT_CHART_H
#define FASST_SUPPORT_CHART_H

#include <fasst/error.h>
#include <stdio.h>

/* Line types 1 to 8 are the house colours, each with its own filled point. The script also has the
 * colours `ink`, `muted` and `pale`, for `lc rgb muted`. Text is not "enhanced": _ and ^ are themselves.
 * gnuplot runs `commands` even inside strings, so no text of a user's may go into a script. */
typedef struct fasst_chart {
    FILE *script;      /* write gnuplot commands here, with data inline: "$name << END" */
    int width, height; /* in pixels; they may change until the chart is drawn */
    char *text;
    size_t size;
} fasst_chart;

/* The chart must stay where it is until one of the three functions at the end releases it. */
fasst_status fasst_chart_open(fasst_chart *chart, int width, int height, fasst_error *error);

/* Draws into a file, whole or not at all: a PNG at twice the size if `path` ends in .png, else an SVG. */
fasst_status fasst_chart_save(fasst_chart *chart, const char *path, fasst_error *error);

/* Draws an <svg> element, which is also a whole SVG file. The caller frees it. */
fasst_status fasst_chart_svg(fasst_chart *chart, char **svg, fasst_error *error);

/* Does nothing to a chart that is zeroed or already drawn. */
void fasst_chart_discard(fasst_chart *chart);

#endif
