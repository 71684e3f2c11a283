/* Looking for a counterexample by evaluation, which is far cheaper than a solver, and proves nothing. */
#ifndef FASST_RTL_HOOKS_FORMAL_SEARCH_H
#define FASST_RTL_HOOKS_FORMAL_SEARCH_H

#include "model/core/config.h"
#include "terms.h"

typedef struct fasst_search {
    const fasst_terms *terms;
    const fasst_config *settings;
    fasst_term truth;     /* to be made 1 */
    fasst_int128 *values; /* of every term; after a success, at the input that was found */
} fasst_search;

/* One seeded input. */
bool fasst_search_draw(const fasst_search *search, int sample);
bool fasst_search_samples(const fasst_search *search);

/* Inputs at the threshold of each comparison, and ones that just overflow each uninterpreted rotation. */
bool fasst_search_thresholds(const fasst_search *search);

/* The input in `values`, and with `roams` seeded ones around it. */
bool fasst_search_nearby(const fasst_search *search, bool roams);

#endif
