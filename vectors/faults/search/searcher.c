#include "searcher.h"

#include <string.h>

static void run_block(fasst_search *search, const int32_t *block) {
    /* A block that shows a fault is offered next. */
    if (!search->has_run ||
        memcmp(search->run.input, block, (size_t)search->circuit->inputs * sizeof *block) != 0)
        fasst_run_block(search->circuit->plans, fasst_circuit_control(search->circuit), block, &search->run);
    search->has_run = true;
    search->tally->budget.spent += fasst_steps_of_units(search->circuit, 2 * search->circuit->unit_count);
    search->run.previous = &search->last_kept;
    search->run.follows_overflow = search->last_kept.follows_overflow || search->last_kept.response.flag;
}

static void keep(fasst_search *search) {
    const fasst_run kept = search->run;
    search->run = search->last_kept;
    search->last_kept = kept;
    search->has_run = false;
    search->tally->blocks++;
    if (search->status == FASST_OK)
        search->status =
            fasst_blocks_append(search->kept, fasst_circuit_control(search->circuit), kept.input, NULL);
}

void fasst_search_keep(fasst_search *search, const int32_t *block) {
    run_block(search, block);
    keep(search);
}

bool fasst_search_shows(fasst_search *search, fasst_fault fault, const int32_t *block) {
    run_block(search, block);
    return fasst_run_fault(search->circuit, fault, &search->run, NULL);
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
