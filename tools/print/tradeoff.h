/* Coding gain against area and energy, for `fasst tradeoff` and the report. */
#ifndef FASST_TOOLS_PRINT_TRADEOFF_H
#define FASST_TOOLS_PRINT_TRADEOFF_H

#include "support/chart.h"
#include "tools/cli.h"

enum { CLI_MOST_CANDIDATES = 8, CLI_TRADEOFF_WIDTH = 900, CLI_TRADEOFF_HEIGHT = 380 };

#define CLI_TRADEOFF_FILE "tradeoff.json"

/* A kernel set on the smallest decoder that keeps up. A figure that was not measured is NAN. */
typedef struct cli_candidate {
    char name[48];    /* letters, digits and a few marks, so that it may go into a chart */
    char design[160]; /* or why there is none */
    double bd_rate, interval;
    double area, area_without_rom; /* in thousands of gate equivalents, or without a library of transistors */
    double energy_pj, path_ns;
} cli_candidate;

typedef struct cli_tradeoff {
    int width, height;
    double fps, clock_mhz;
    char library[96]; /* empty if the areas are the model's */
    int count;
    cli_candidate candidates[CLI_MOST_CANDIDATES];
} cli_tradeoff;

void cli_name_candidate(cli_candidate *candidate, const char *name, size_t length);

static inline bool cli_candidate_misses_clock(const cli_tradeoff *study, const cli_candidate *candidate) {
    return candidate->path_ns > 1e3 / study->clock_mhz;
}

static inline const char *cli_tradeoff_unit(const cli_tradeoff *study) {
    return *study->library ? "thousands of gate equivalents" : "thousands of transistors, by the area model";
}

json_t *cli_tradeoff_json(const cli_tradeoff *study);
fasst_status cli_tradeoff_load(const char *folder, cli_tradeoff *study, fasst_error *error);
void cli_print_tradeoff(const cli_tradeoff *study);

/* Whether any candidate has both a gain and an area. */
bool cli_tradeoff_has_points(const cli_tradeoff *study);
void cli_chart_tradeoff(fasst_chart *chart, const cli_tradeoff *study);

#endif
