/* What vectors and score say of a score. */
#ifndef FASST_TOOLS_PRINT_SCORE_H
#define FASST_TOOLS_PRINT_SCORE_H

#include "vectors/faults/score/score.h"

/* Two or three lines. */
void cli_print_score_summary(const fasst_score *score);

/* The summary, the tables, and the first survivors or all. */
void cli_print_score(const fasst_score *score);

#endif
