#include "smallest.h"

#include <string.h>

enum { LARGEST_DIVISOR = 9 };

typedef struct finder {
    const fasst_evidence *evidence;
    const fasst_explanation *explanation;
    int64_t least_measure;
    fasst_excerpt first, least, trial; /* of the mismatches */
} finder;

/* Added to the measure of a block that no candidate is known to break in the case. */
#define UNCONFIRMED ((int64_t)1 << 48)

/* The fewest nonzero words, and then the smallest. */
static bool keep_if_smallest(void *user, const fasst_observation *seen) {
    finder *at = user;
    const fasst_explanation *why = at->explanation;
    int64_t measure = 0;
    for (int i = 0; i < at->evidence->size && seen->is_mismatch; i++)
        measure += seen->input[i] == 0 ? 0 : ((int64_t)1 << 32) + abs(seen->input[i]);
    if (!seen->is_mismatch || measure + (why ? 0 : UNCONFIRMED) >= at->least_measure)
        return true;
    if (at->least_measure == INT64_MAX)
        fasst_take_excerpt(seen, 2, 1, &at->first);
    fasst_take_excerpt(seen, why ? why->blocks_before : 1, why ? why->blocks_after : 0, &at->trial);
    measure += why && why->would_fail(why->user, &at->trial.block) ? 0 : UNCONFIRMED;
    if (measure < at->least_measure) {
        at->least_measure = measure;
        fasst_take_excerpt(&at->trial.block, 2, 1, &at->least);
    }
    return true;
}

/* Divides a run of words, or with no divisor clears it, if the block then still fails. */
static bool try_smaller(const finder *at, fasst_observation *block, int first, int end, int divisor) {
    fasst_observation trial = *block;
    for (int i = first; i < end; i++)
        trial.input[i] = divisor ? trial.input[i] / divisor : 0;
    if (memcmp(trial.input, block->input, (size_t)end * sizeof *trial.input) == 0)
        return false;
    fasst_renew_expected(at->evidence, &trial);
    if (!at->explanation->would_fail(at->explanation->user, &trial))
        return false;
    *block = trial;
    return true;
}

static bool shrink(const finder *at, fasst_observation *block) {
    const int size = at->evidence->size;
    int rounds = 0;
    for (bool has_shrunk = true; has_shrunk; rounds++) {
        has_shrunk = false;
        for (int i = 0; i < size; i++)
            has_shrunk |= try_smaller(at, block, i, i + 1, 0);
        for (int divisor = 2; divisor <= LARGEST_DIVISOR && !has_shrunk; divisor++) {
            has_shrunk = try_smaller(at, block, 0, size, divisor);
            for (int i = 0; i < size; i++)
                has_shrunk |= try_smaller(at, block, i, i + 1, divisor);
        }
    }
    return rounds > 1;
}

static fasst_failing_block copy_of(const fasst_evidence *evidence, const fasst_observation *block) {
    const fasst_observation at_ports = fasst_at_ports(evidence, block);
    fasst_failing_block copy = {.expected = at_ports.expected};
    memcpy(copy.input, at_ports.input, sizeof copy.input);
    return copy;
}

/* Appends the block and those that it links to, from number `first` on. */
static fasst_status add_with_neighbours(const fasst_evidence *evidence, fasst_blocks *blocks,
                                        const fasst_observation *block, int64_t first, fasst_error *error) {
    while (block->before)
        block = block->before;
    for (; block; block = block->after) {
        if (block->number < first)
            continue;
        FASST_TRY(fasst_blocks_append(blocks, block->control, copy_of(evidence, block).input, error));
        if (blocks->are_whole)
            blocks->params[blocks->count - 1] = block->params;
    }
    return FASST_OK;
}

/* The reduced block fails only if the diagnosis is right, so the block that did fail follows it. Without a
 * diagnosis the fault may need any history, and the first mismatch has the shortest. */
fasst_status fasst_find_smallest(const fasst_evidence *evidence, const fasst_explanation *explanation,
                                 fasst_smallest_case *smallest, fasst_error *error) {
    finder at = {evidence, explanation, .least_measure = INT64_MAX};
    FASST_TRY(fasst_replay(evidence, evidence->last_mismatch + 1, keep_if_smallest, &at, error));
    const fasst_observation *block = &at.least.block;
    const fasst_ports ports = fasst_set_ports(evidence->spec);
    const bool is_confirmed = explanation && at.least_measure < UNCONFIRMED;
    fasst_observation reduced = *block;
    *smallest = (fasst_smallest_case){block->number,
                                      block->control,
                                      fasst_ports_inputs(&ports, block->control),
                                      fasst_ports_outputs(&ports, block->control),
                                      copy_of(evidence, block),
                                      .got = fasst_at_ports(evidence, block).got,
                                      .blocks = fasst_ports_blocks(&ports)};
    smallest->is_reduced =
        is_confirmed && explanation->blocks_before + explanation->blocks_after == 0 && shrink(&at, &reduced);
    smallest->reduced = copy_of(evidence, &reduced);
    if (smallest->is_reduced || !is_confirmed)
        FASST_TRY(add_with_neighbours(evidence, &smallest->blocks, is_confirmed ? &reduced : &at.first.block,
                                      0, error));
    const int64_t last = at.first.block.number + (at.first.block.after != NULL);
    FASST_TRY(add_with_neighbours(evidence, &smallest->blocks, block,
                                  !is_confirmed && block->number <= last + 1 ? last + 1 : 0, error));
    smallest->has_neighbours = smallest->blocks.count > 1U + smallest->is_reduced;
    return FASST_OK;
}
