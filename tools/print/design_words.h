/* The phrases about a proposed design that sweeps, `optimise` and the report share. */
#ifndef FASST_TOOLS_PRINT_DESIGN_WORDS_H
#define FASST_TOOLS_PRINT_DESIGN_WORDS_H

#include "precision_words.h"
#include "ref/sweep/point.h"

/* "rotator=lifting coef_bits=8", with `before` ahead of each setting in which `other` differs; or nothing. */
cli_phrase cli_changes_phrase(const fasst_config *own, const fasst_config *other, const char *before);

/* "-" if it was not measured. */
cli_phrase cli_point_figure(const fasst_sweep_point *point, int figure);

/* "at most 0.5". */
cli_phrase cli_limit_phrase(const fasst_limits *limits, int figure);

/* Whether the proposed design can overflow, and its bound beside the present design's. */
cli_phrase cli_price_sentences(const fasst_sweep_point *proposed, const fasst_sweep_point *present,
                               fasst_direction direction, const fasst_input_range *range);

#endif
