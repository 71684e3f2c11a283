#include "hypothesis.h"

#include "smallest.h"

#include <string.h>

/* A testbench may reset the DUT in mid-run, which the outputs do not show. */
enum { MOST_RESETS = 3, MOST_HELD = 1 << 15, MOST_CANDIDATES = 64 };

typedef struct fasst_held_hypothesis {
    fasst_hypothesis fault;
    fasst_dut_state *state;
    int resets;
} held_hypothesis;

typedef struct sampler {
    fasst_trial *trial;
    int64_t mismatches;
} sampler;

static bool take_sample(void *user, const fasst_observation *block) {
    sampler *at = user;
    fasst_trial *trial = at->trial;
    if (block->is_mismatch &&
        at->mismatches++ * FASST_MOST_SAMPLES >= trial->sample_count * trial->evidence->mismatches)
        fasst_take_excerpt(block, 1, 1, &trial->samples[trial->sample_count++]);
    return trial->sample_count < FASST_MOST_SAMPLES;
}

static fasst_response predict(const fasst_trial *trial, const fasst_hypothesis *fault,
                              const fasst_observation *block, fasst_dut_state *state) {
    fasst_response response = block->expected;
    fault->family->predict(trial->evidence, fault, block, state, &response);
    return response;
}

fasst_response fasst_predict_response(const fasst_trial *trial, const fasst_hypothesis *fault,
                                      const fasst_observation *block) {
    return predict(trial, fault, block, NULL);
}

static bool gives(const fasst_trial *trial, const held_hypothesis *held, const fasst_observation *block,
                  const fasst_response *wanted) {
    const fasst_response response = predict(trial, &held->fault, block, held->state);
    return fasst_responses_agree(trial->evidence, &response, wanted);
}

static void reset(const held_hypothesis *held) {
    if (held->state)
        *held->state = (fasst_dut_state){0};
}

static bool reproduces(const fasst_trial *trial, held_hypothesis *held, const fasst_observation *block) {
    if (gives(trial, held, block, &block->got))
        return true;
    if (held->fault.blocks_before == 0 || held->resets++ >= MOST_RESETS ||
        held->resets * 8 > trial->evidence->mismatches)
        return false;
    fasst_observation alone = *block;
    alone.before = NULL;
    reset(held);
    return gives(trial, held, &alone, &block->got);
}

void fasst_propose(fasst_trial *trial, fasst_hypothesis fault) {
    held_hypothesis held = {fault, NULL, 0};
    for (int i = 0; i < trial->sample_count && !fault.has_state; i++)
        if (!reproduces(trial, &held, &trial->samples[i].block))
            return;
    if (trial->count == MOST_HELD)
        return;
    held_hypothesis *grown = fasst_grown(trial->held, trial->count, sizeof *grown);
    if (grown)
        (trial->held = grown)[trial->count++] = held =
            (held_hypothesis){fault, fault.has_state ? calloc(1, sizeof *held.state) : NULL, 0};
    trial->has_room &= grown && (held.state || !fault.has_state);
}

typedef struct judge {
    fasst_trial *trial;
    const fasst_diagnosis *diagnosis;
} judge;

/* A DUT may have separate hardware for each direction, so a direction without a mismatch refutes nothing. */
static bool drop_refuted(void *user, const fasst_observation *block) {
    fasst_trial *trial = ((judge *)user)->trial;
    const fasst_direction direction = fasst_control_direction(block->control);
    const bool direction_fails = ((judge *)user)->diagnosis->fails_in[direction];
    const bool kernel_fails = trial->evidence->fails[fasst_control_kernel(block->control)][direction];
    int kept = 0;
    for (held_hypothesis *each = trial->held; each < trial->held + trial->count; each++) {
        const bool counts = each->fault.family->is_by_kernel ? kernel_fails : direction_fails;
        if (!counts && each->state)
            predict(trial, &each->fault, block, each->state);
        if (!counts || reproduces(trial, each, block))
            trial->held[kept++] = *each;
        else
            free(each->state);
    }
    trial->count = kept;
    return kept > 0;
}

static bool would_fail(void *user, const fasst_observation *block) {
    const fasst_trial *trial = user;
    for (const held_hypothesis *each = trial->held;
         each < trial->held + trial->count && each < trial->held + MOST_CANDIDATES; each++) {
        reset(each);
        if (each->state && block->before && block->before->before)
            predict(trial, &each->fault, block->before->before, each->state);
        if (each->state && block->before)
            predict(trial, &each->fault, block->before, each->state);
        if (gives(trial, each, block, &block->expected))
            return false;
    }
    return true;
}

static void keep_lowest_rank(fasst_trial *trial) {
    int lowest = INT32_MAX, kept = 0;
    for (int i = 0; i < trial->count; i++)
        lowest = trial->held[i].fault.rank < lowest ? trial->held[i].fault.rank : lowest;
    for (int i = 0; i < trial->count; i++) {
        const held_hypothesis each = trial->held[i];
        trial->held[i].state = NULL;
        if (each.fault.rank == lowest)
            trial->held[kept++] = each;
        else
            free(each.state);
    }
    trial->count = kept;
}

/* Variants of one fault often have the same words. */
static bool add_candidates(const fasst_trial *trial, fasst_diagnosis *diagnosis) {
    const int first = diagnosis->candidate_count;
    for (int i = 0, twins = 0; i < trial->count && diagnosis->candidate_count < first + MOST_CANDIDATES;
         i++) {
        const fasst_hypothesis *fault = &trial->held[i].fault;
        const fasst_candidate candidate = fault->family->describe(trial->evidence, fault);
        bool is_new = true;
        for (const fasst_candidate *old = diagnosis->candidates;
             old < diagnosis->candidates + diagnosis->candidate_count; old++)
            is_new &= old->word != candidate.word || strcmp(old->place, candidate.place) != 0 ||
                      strcmp(old->cause.text, candidate.cause.text) != 0;
        if (diagnosis->has_suspect && candidate.category == FASST_CATEGORY_TABLE_ENTRY && twins++ < 2)
            diagnosis->table_entry = fasst_phrase_of("%s%s%s", diagnosis->table_entry.text,
                                                     twins > 1 ? "; or " : "", candidate.cause.text);
        if (is_new && !diagnosis->has_suspect && !fasst_add_candidate(diagnosis, &candidate))
            return false;
    }
    return true;
}

static fasst_status run(fasst_trial *trial, void (*propose)(fasst_trial *trial), fasst_diagnosis *diagnosis,
                        fasst_error *error) {
    const fasst_evidence *evidence = trial->evidence;
    FASST_TRY(fasst_replay(evidence, evidence->last_mismatch + 1, take_sample, &(sampler){trial, 0}, error));
    propose(trial);
    if (trial->has_room && trial->count > 0)
        FASST_TRY(fasst_replay(evidence, evidence->blocks, drop_refuted, &(judge){trial, diagnosis}, error));
    keep_lowest_rank(trial);
    if (!trial->has_room || !add_candidates(trial, diagnosis))
        return FASST_FAIL_MEMORY(error);
    if (trial->count == 0 || diagnosis->has_suspect)
        return FASST_OK;
    diagnosis->partial_count = 0;
    /* Some value of some table entry fits any one wrong word. */
    if (fasst_explains_all(diagnosis) && (evidence->mismatches > 1 || diagnosis->wrong_words.count > 2))
        fasst_draw_conclusion(diagnosis, diagnosis->candidate_count < MOST_CANDIDATES);
    if (diagnosis->smallest.blocks.count > 0)
        return FASST_OK;
    fasst_explanation explanation = {would_fail, trial, 0, 0};
    for (const held_hypothesis *each = trial->held; each < trial->held + trial->count; each++) {
        explanation.blocks_after |= each->fault.blocks_after;
        if (each->fault.blocks_before > explanation.blocks_before)
            explanation.blocks_before = each->fault.blocks_before;
    }
    return fasst_find_smallest(evidence, &explanation, &diagnosis->smallest, error);
}

fasst_status fasst_try_hypotheses(const fasst_evidence *evidence, void (*propose)(fasst_trial *trial),
                                  fasst_diagnosis *diagnosis, fasst_error *error) {
    fasst_trial *trial = calloc(1, sizeof *trial);
    if (!trial)
        return FASST_FAIL_MEMORY(error);
    trial->evidence = evidence;
    trial->has_room = true;
    const fasst_status status = run(trial, propose, diagnosis, error);
    for (int i = 0; i < trial->count; i++)
        free(trial->held[i].state);
    free(trial->held);
    free(trial);
    return status;
}
