#include "cascade.h"

#include "conclude.h"
#include "rom_faults.h"
#include "smallest.h"
#include "stale_state.h"

/* The first circuits that fail are swept at every site, the very first more than once. A fault that is
 * to explain everything must fit those too, so later ones are swept only where these found something. */
enum { FULL_CIRCUITS = 6, THOROUGH_CIRCUITS = 2, SWEEPS = 4, MOST_SUSPECTS = 32 };

typedef struct diagnoser {
    const fasst_evidence *evidence;
    fasst_library library;
    fasst_history history;
    int count;
    fasst_suspects circuits[2 * FASST_MAX_ENTRIES]; /* in the order of their first mismatches */
    fasst_suspects *of_control[2 * FASST_MAX_ENTRIES];
    bool has_room;
} diagnoser;

static const fasst_run *run_block(diagnoser *at, const fasst_observation *block) {
    if (block->before)
        fasst_history_run(&at->history, block->number - 1, block->before->control, block->before->input);
    fasst_run *run = fasst_history_run(&at->history, block->number, block->control, block->input);
    run->follows_overflow = block->follows_overflow;
    return run;
}

static bool open_circuit(diagnoser *at, uint16_t control) {
    const int earlier = at->count++;
    fasst_suspects *own = at->of_control[control] = &at->circuits[earlier];
    if (fasst_suspects_init(own, at->evidence, control, NULL) != FASST_OK)
        return false;
    own->sweeps_left = earlier < THOROUGH_CIRCUITS ? SWEEPS : 1;
    for (int site = 0; site < fasst_site_count(&own->circuit) && earlier >= FULL_CIRCUITS; site++) {
        own->is_open[site] = false;
        for (int i = 0; i < FULL_CIRCUITS; i++)
            own->is_open[site] |=
                fasst_site_fits(&at->circuits[i], fasst_site_key(&own->circuit, site), NULL);
    }
    return true;
}

static bool see_block(void *user, const fasst_observation *block) {
    diagnoser *at = user;
    fasst_suspects **own = &at->of_control[block->control];
    if (block->is_mismatch)
        at->has_room = (*own || open_circuit(at, block->control)) &&
                       fasst_suspects_add_mismatch(*own, &at->library, block, run_block(at, block));
    else if (*own && (*own)->count > 0)
        fasst_suspects_add_match(*own, run_block(at, block));
    return at->has_room;
}

static bool see_earlier_match(void *user, const fasst_observation *block) {
    const fasst_suspects *own = ((diagnoser *)user)->of_control[block->control];
    return block->is_mismatch || !own || block->number > own->last_sweep || see_block(user, block);
}

/* Whether each suspect that reproduces the circuit's mismatches would break the block. */
static bool would_fail(void *user, const fasst_observation *block) {
    diagnoser *at = user;
    fasst_suspects *own = at->of_control[block->control];
    int count = 0;
    at->history.numbers[0] = at->history.numbers[1] = INT64_MIN;
    const fasst_run *run = run_block(at, block);
    for (int i = 0; i < own->count && count < MOST_SUSPECTS; i++) {
        if (fasst_reproduces_all(own, i) && fasst_fault_gives(own, own->list[i].fault, run, &run->response))
            return false;
        count += fasst_reproduces_all(own, i);
    }
    return count > 0;
}

static void propose(fasst_trial *trial) {
    fasst_propose_rom_faults(trial);
    fasst_propose_stale_registers(trial);
    fasst_propose_stale_controls(trial);
}

static fasst_status diagnose(diagnoser *at, fasst_diagnosis *diagnosis, fasst_error *error) {
    const fasst_evidence *evidence = at->evidence;
    FASST_TRY(fasst_library_init(&at->library, evidence->spec->kernels, &evidence->spec->settings, error));
    FASST_TRY(fasst_history_init(&at->history, evidence->plans, error));
    FASST_TRY(fasst_replay(evidence, evidence->blocks, see_block, at, error));
    int64_t end = 0;
    fasst_explanation explanation = {would_fail, at, 0, 0};
    for (const fasst_suspects *each = at->circuits; each < at->circuits + at->count; each++)
        end = each->count > 0 && each->last_sweep > end ? each->last_sweep : end;
    if (at->has_room)
        FASST_TRY(fasst_replay(evidence, end, see_earlier_match, at, error));
    if (!at->has_room || !fasst_conclude(at->circuits, at->count, diagnosis))
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < at->circuits->count; i++)
        explanation.blocks_before |=
            fasst_reproduces_all(at->circuits, i) && fasst_needs_history(at->circuits->list[i].fault.model);
    if (diagnosis->candidate_count > 0)
        FASST_TRY(fasst_find_smallest(evidence, &explanation, &diagnosis->smallest, error));
    return fasst_try_hypotheses(evidence, propose, diagnosis, error);
}

fasst_status fasst_diagnose_cascade(const fasst_evidence *evidence, fasst_diagnosis *diagnosis,
                                    fasst_error *error) {
    diagnoser *at = calloc(1, sizeof *at);
    if (!at)
        return FASST_FAIL_MEMORY(error);
    at->evidence = evidence;
    at->has_room = true;
    const fasst_status status = diagnose(at, diagnosis, error);
    for (int i = 0; i < at->count; i++)
        fasst_suspects_release(&at->circuits[i]);
    fasst_history_release(&at->history);
    fasst_library_release(&at->library);
    free(at);
    return status;
}
