/* The answers that `precision` and the report open with: what a viewer or a codec would notice. */
#ifndef FASST_TOOLS_PRINT_IMPACT_WORDS_H
#define FASST_TOOLS_PRINT_IMPACT_WORDS_H

#include "precision_words.h"
#include "ref/precision/impact.h"

typedef enum cli_weight { CLI_NEGLIGIBLE, CLI_SLIGHT, CLI_SERIOUS } cli_weight;

typedef struct cli_finding {
    const char *title;
    cli_weight weight;
    cli_phrase figure;
    cli_phrase detail, verdict; /* sentences */
} cli_finding;

/* The angles come last, and stand apart: they are no part of the arithmetic's error. */
enum {
    CLI_ARITHMETIC_FINDING,
    CLI_PIXEL_FINDING,
    CLI_ROUND_TRIP_FINDING,
    CLI_CODING_FINDING,
    CLI_ANGLE_FINDING,
    CLI_FINDINGS
};

cli_finding cli_finding_of(const fasst_impact *impact, const fasst_precision *study,
                           const fasst_sample_source *source, int which);

/* Whether another design's pixel error on the same blocks would matter. */
cli_phrase cli_pixel_verdict(const fasst_impact *impact, double pixel_rms);

/* The table that sets a design beside the yardsticks. Row 0 is the design's own, and column 0 has the names.
 */
enum { CLI_YARDSTICK_COLUMNS = 8 };
extern const char *const cli_yardstick_headings[CLI_YARDSTICK_COLUMNS];
cli_phrase cli_yardstick_cell(const fasst_impact *impact, int row, int column);

#endif
