#include "directed.h"

#include "search.h"
#include "support/base/fail.h"
#include "vectors/faults/score/scorer.h"
#include "vectors/stimulus.h"

#include <stdlib.h>

typedef struct findings {
    uint64_t seed;
    fasst_blocks of_control[FASST_MAX_CONTROLS];
} findings;

/* The search keeps each circuit's blocks together. These come first: they switch between kernels and
 * directions, and hold the corner cases, which are among the even-numbered blocks of any seeded set. */
static fasst_status add_opening(const fasst_scorer *scorer, uint64_t seed, fasst_blocks *blocks,
                                fasst_error *error) {
    const fasst_stimulus stimulus = {.directions = scorer->options.directions, .seed = seed};
    const int directions = scorer->options.directions == FASST_BOTH_DIRECTIONS ? 2 : 1;
    const int count = directions * (8 * (blocks->size + 2) + 2 * scorer->plans.count);
    FASST_TRY(fasst_blocks_reserve(blocks, blocks->count + (size_t)count, error));
    for (int i = 0; i < count; i++) {
        const fasst_blocks one = fasst_blocks_view(blocks, blocks->count++, 1);
        fasst_stimulus_fill(&stimulus, &scorer->plans, 2 * i, &one);
    }
    return FASST_OK;
}

static fasst_status search(fasst_scorer *scorer, fasst_tally *tally, void *user) {
    findings *found = user;
    fasst_blocks *kept = &found->of_control[fasst_circuit_control(&tally->circuit)];
    kept->size = scorer->kernels->size;
    return fasst_search_circuit(tally, found->seed, kept, NULL);
}

static fasst_status generate(fasst_scorer *scorer, findings *found, const fasst_progress *progress,
                             fasst_blocks *blocks, fasst_error *error) {
    const size_t start = blocks->count;
    FASST_TRY(add_opening(scorer, found->seed, blocks, error));
    const fasst_blocks opening = fasst_blocks_view(blocks, start, blocks->count - start);
    FASST_TRY(fasst_scorer_add(scorer, &opening, error));
    FASST_TRY(fasst_for_each_circuit(scorer, search, found, 100, "searching for directed blocks, percent",
                                     progress, error));
    for (int control = 0; control < FASST_MAX_CONTROLS; control++) {
        const fasst_blocks *kept = &found->of_control[control];
        for (size_t i = 0; i < kept->count; i++)
            FASST_TRY(
                fasst_blocks_append(blocks, kept->control[i], kept->input + i * (size_t)kept->size, error));
    }
    scorer->blocks = (int64_t)(blocks->count - start);
    return FASST_OK;
}

fasst_status fasst_directed_blocks(const fasst_directed_request *request, fasst_blocks *blocks,
                                   json_t **score, fasst_error *error) {
    const fasst_kernel_set *kernels = request->kernels;
    /* For a bank these two would take megabytes and seconds; fasst_score_set gives them on request. */
    const fasst_score_options options = {.directions = request->directions,
                                         .effort = request->effort,
                                         .lists_harmless = kernels->count == 1,
                                         .with_random = kernels->count == 1};
    fasst_scorer *scorer;
    FASST_TRY(fasst_scorer_create(kernels, request->settings, &options, &scorer, error));
    scorer->is_searching = true;
    findings found = {.seed = request->seed};
    fasst_status status = generate(scorer, &found, request->progress, blocks, error);
    /* What makes the search slow makes the comparison slow too. */
    scorer->options.with_random &= !fasst_scorer_stopped_early(scorer);
    if (status == FASST_OK && score)
        status = fasst_scorer_finish(scorer, NULL, score, error);
    for (int control = 0; control < FASST_MAX_CONTROLS; control++)
        fasst_blocks_release(&found.of_control[control]);
    fasst_scorer_free(scorer);
    return status;
}
