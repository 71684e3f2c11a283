#include "search.h"

#include "support/base/fail.h"

enum { LAST_RANDOM_BLOCKS = 64, LAST_PATIENCE = 48 };

static void run_block(fasst_search *search, const int32_t *block) {
    fasst_run_block(search->circuit->plans, fasst_circuit_control(search->circuit), block, &search->run);
    search->tally->budget.spent += fasst_steps_of_units(search->circuit, 2 * search->circuit->unit_count);
    search->run.previous = &search->last_kept;
    search->run.follows_overflow = search->last_kept.follows_overflow || search->last_kept.response.flag;
}

static void keep(fasst_search *search) {
    const fasst_run kept = search->run;
    search->run = search->last_kept;
    search->last_kept = kept;
    search->tally->blocks++;
    if (search->status == FASST_OK)
        search->status =
            fasst_blocks_append(search->kept, fasst_circuit_control(search->circuit), kept.input, NULL);
}

bool fasst_search_shows(fasst_search *search, fasst_fault fault, const int32_t *block) {
    fasst_response got;
    run_block(search, block);
    return fasst_run_fault(search->circuit, fault, &search->run, &got);
}

bool fasst_search_offer(fasst_search *search, const int32_t *block) {
    run_block(search, block);
    if (fasst_tally_add(search->tally, &search->run) == 0)
        return false;
    keep(search);
    return true;
}

void fasst_draw_samples(fasst_search *search, int shift, int count, int32_t *samples) {
    fasst_random_fill(&search->random, (uint32_t *)samples, (size_t)count);
    for (int i = 0; i < count; i++)
        samples[i] >>= 32 - search->circuit->settings->data_bits + shift;
}

/* Mostly blocks that clip nothing, so that every difference shows. It ends after so many that catch nothing.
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
    /* With zeros first, nothing that is caught depends on the blocks of another circuit. */
    run_block(search, (int32_t[FASST_MAX_SIZE]){0});
    keep(search);
    fasst_budget_start_phase(budget, 40);
    fasst_search_ties(search);
    const bool has_ties_left = budget->stopped_early;
    fasst_budget_start_phase(budget, 70);
    fasst_search_limits(search, prover, 1);
    fasst_budget_start_phase(budget, 75);
    offer_random_blocks(search, LAST_RANDOM_BLOCKS);
    fasst_budget_start_phase(budget, has_ties_left ? 85 : 100);
    fasst_search_limits(search, prover, LAST_PATIENCE);
    fasst_budget_start_phase(budget, 100);
    if (has_ties_left)
        fasst_search_ties(search);
}

fasst_status fasst_search_circuit(fasst_tally *tally, uint64_t seed, fasst_blocks *kept, fasst_error *error) {
    fasst_circuit *circuit = &tally->circuit;
    /* The streams below 2^40 are those of numbered blocks. */
    fasst_search search = {.tally = tally,
                           .circuit = circuit,
                           .random = fasst_random_start(seed, UINT64_MAX - fasst_circuit_control(circuit)),
                           .kept = kept};
    fasst_prover prover = {0};
    if (fasst_steering_init(&search.steering, circuit, &tally->budget, error) == FASST_OK &&
        fasst_run_init(&search.run, circuit->plans, error) == FASST_OK &&
        fasst_run_init(&search.last_kept, circuit->plans, error) == FASST_OK &&
        fasst_prover_init(&prover, circuit, &tally->budget, error) == FASST_OK)
        run_search(&search, &prover);
    else
        search.status = FASST_NO_MEMORY;
    fasst_prover_release(&prover);
    fasst_run_release(&search.run);
    fasst_run_release(&search.last_kept);
    fasst_steering_release(&search.steering);
    return search.status == FASST_OK ? FASST_OK : FASST_FAIL_MEMORY(error);
}
