#include "directed.h"

#include "limit_search.h"
#include "support/base/fail.h"
#include "tie_search.h"
#include "vectors/faults/score/scorer.h"
#include "vectors/stimulus.h"

enum { LAST_RANDOM_BLOCKS = 64, MANY_RANDOM_BLOCKS = 16384, LAST_PATIENCE = 48 };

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

/* Mostly blocks that clip nothing, so that every difference shows. It ends after `failures` blocks that
 * detect nothing.
 */
static void offer_random_blocks(fasst_search *search, int failures) {
    static const int shifts[] = {2, 1, 2, 0, 3, 1, 0, 6};
    int32_t block[FASST_MAX_SIZE];
    for (size_t round = 0; failures > 0 && fasst_budget_allows(&search->tally->budget); round++) {
        fasst_draw_samples(search, shifts[round % (sizeof shifts / sizeof *shifts)], search->circuit->size,
                           block);
        failures -= !fasst_search_offer(search, block);
    }
}

static void run_search(fasst_search *search, fasst_prover *prover) {
    fasst_budget *budget = &search->tally->budget;
    /* With few inputs to adjust, or few outputs to show one LSB, chance does better than justification: one
     * random block tries the ties of all rotations at once. */
    const bool keeps_all = search->circuit->plan->keep == search->circuit->size;
    /* With zeros first, nothing that is detected depends on the blocks of another circuit. */
    fasst_search_keep(search, (int32_t[FASST_MAX_SIZE]){0});
    fasst_budget_start_phase(budget, keeps_all ? 40 : 15);
    fasst_search_ties(search);
    const bool has_ties_left = budget->stopped_early;
    fasst_budget_start_phase(budget, keeps_all ? 70 : 35);
    fasst_search_limits(search, prover, 1);
    fasst_budget_start_phase(budget, 75);
    offer_random_blocks(search, keeps_all ? LAST_RANDOM_BLOCKS : MANY_RANDOM_BLOCKS);
    fasst_budget_start_phase(budget, has_ties_left ? 85 : 100);
    fasst_search_limits(search, prover, LAST_PATIENCE);
    fasst_budget_start_phase(budget, 100);
    if (has_ties_left)
        fasst_search_ties(search);
}

static fasst_status search_circuit(fasst_scorer *scorer, fasst_tally *tally, void *user) {
    findings *found = user;
    fasst_blocks *kept = &found->of_control[fasst_circuit_control(&tally->circuit)];
    kept->size = scorer->kernels->size;
    fasst_circuit *circuit = &tally->circuit;
    /* The streams below 2^40 are those of numbered blocks. */
    fasst_search search = {.tally = tally,
                           .circuit = circuit,
                           .random =
                               fasst_random_start(found->seed, UINT64_MAX - fasst_circuit_control(circuit)),
                           .kept = kept};
    fasst_prover prover = {0};
    if (fasst_justifier_init(&search.justifier, circuit, &tally->budget, NULL) == FASST_OK &&
        fasst_run_init(&search.run, circuit->plans, NULL) == FASST_OK &&
        fasst_run_init(&search.last_kept, circuit->plans, NULL) == FASST_OK &&
        fasst_prover_init(&prover, circuit, &tally->budget, NULL) == FASST_OK)
        run_search(&search, &prover);
    else
        search.status = FASST_NO_MEMORY;
    fasst_prover_release(&prover);
    fasst_run_release(&search.run);
    fasst_run_release(&search.last_kept);
    fasst_justifier_release(&search.justifier);
    return search.status;
}

static fasst_status generate(fasst_scorer *scorer, findings *found, const fasst_progress *progress,
                             fasst_blocks *blocks, fasst_error *error) {
    const size_t start = blocks->count;
    FASST_TRY(add_opening(scorer, found->seed, blocks, error));
    const fasst_blocks opening = fasst_blocks_view(blocks, start, blocks->count - start);
    FASST_TRY(fasst_scorer_add(scorer, &opening, error));
    FASST_TRY(fasst_for_each_circuit(scorer, search_circuit, found, 100,
                                     "searching for directed blocks, percent", progress, error));
    for (int control = 0; control < FASST_MAX_CONTROLS; control++) {
        const fasst_blocks *kept = &found->of_control[control];
        for (size_t i = 0; i < kept->count; i++)
            FASST_TRY(
                fasst_blocks_append(blocks, kept->control[i], kept->input + i * (size_t)kept->size, error));
    }
    scorer->blocks = (int64_t)(blocks->count - start);
    return FASST_OK;
}

fasst_status fasst_direct_cascades(const fasst_directed_request *request, fasst_blocks *blocks,
                                   fasst_score *score, fasst_error *error) {
    const fasst_kernel_set *kernels = request->kernels;
    /* For a kernel set these two would take megabytes and seconds; fasst_score_set gives them on request. */
    const fasst_score_options options = {.directions = request->directions,
                                         .effort = request->effort,
                                         .lists_untestable = kernels->count == 1,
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
