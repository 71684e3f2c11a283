/* The two halves of a search for the smallest design. Each changes its own settings and leaves the others. */
#ifndef FASST_REF_SWEEP_CHOOSE_H
#define FASST_REF_SWEEP_CHOOSE_H

#include "grid.h"
#include "trials.h"

/* The values that a search may give each setting. */
typedef struct fasst_space {
    const fasst_grid *grid;     /* its axes alone; or NULL for all that a search knows how to choose */
    const fasst_config *pinned; /* without a grid, those that are not FASST_ANY_VALUE stay as they are */
} fasst_space;

/* The word lengths, the dearest first. */
enum { FASST_WIDTHS = 5 };
extern const char *const fasst_width_names[FASST_WIDTHS];

/* In rising order; just the value in `settings` if the setting is not searched. */
fasst_axis fasst_space_axis(const fasst_space *space, const fasst_config *settings, const char *name);

/* Rotator, rounding and word lengths. If none are within the limits it returns false, and `settings` become
 * the widest that miss them by least. */
bool fasst_choose_arithmetic(fasst_trials *trials, const fasst_space *space, fasst_config *settings);

/* The smallest datapath within the limits on cycles, or else the nearest. binds[figure] is set if a smaller
 * one missed that limit. */
void fasst_choose_datapath(fasst_trials *trials, const fasst_space *space, fasst_config *settings,
                           bool *binds);

#endif
