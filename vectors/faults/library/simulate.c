#include "simulate.h"

#include "design.h"

#include <string.h>

enum { MAX_UNITS = FASST_MAX_SCORED_ROTATIONS + FASST_MAX_SIZE };

/* Only the units that a difference reaches are run again. */
typedef struct spread {
    uint64_t is_pending[MAX_UNITS / 64];
    int64_t difference[FASST_MAX_SIZE]; /* by register */
    int flagged_units, wrong_words;
} spread;

static inline void pass_on(const fasst_unit *unit, const fasst_outcome *right, const fasst_outcome *got,
                           spread *now) {
    now->flagged_units += got->flag - right->flag;
    now->difference[unit->registers[0]] = got->pair[0] - right->pair[0];
    if (!unit->step) {
        now->wrong_words += got->pair[0] != right->pair[0];
        return;
    }
    now->difference[unit->registers[1]] = got->pair[1] - right->pair[1];
    for (int lane = 0; lane < 2; lane++) {
        const unsigned reader = (unsigned)unit->reader[lane].unit;
        now->is_pending[reader / 64] |= (uint64_t)(got->pair[lane] != right->pair[lane]) << (reader % 64);
    }
}

/* Through the units in `mask`, or with NULL through all. */
FASST_INLINED void propagate(const fasst_config settings, const fasst_circuit *circuit, int unit,
                             const uint64_t *mask, const fasst_run *run, spread *now) {
    const int groups = (circuit->unit_count + 63) / 64;
    for (int group = unit / 64; group < groups; group++)
        for (const uint64_t open = mask ? mask[group] : UINT64_MAX; now->is_pending[group] & open;) {
            const int index = 64 * group + __builtin_ctzll(now->is_pending[group] & open);
            const fasst_unit *next = &circuit->units[index];
            const fasst_unit_values *values = &run->units[index];
            const int64_t in[2] = {values->in[0] + now->difference[next->registers[0]],
                                   values->in[1] + now->difference[next->registers[1]]};
            const fasst_outcome got = fasst_run_unit(&settings, next, in);
            now->is_pending[group] ^= (uint64_t)1 << (index % 64);
            pass_on(next, &values->out, &got, now);
        }
}

static bool run_from(const fasst_circuit *circuit, int unit, fasst_outcome outcome, const fasst_run *run,
                     fasst_response *response) {
    const fasst_outcome *right = &run->units[unit].out;
    if (outcome.pair[0] == right->pair[0] && outcome.pair[1] == right->pair[1] && outcome.flag == right->flag)
        return false;
    const int groups = (circuit->unit_count + 63) / 64;
    spread now;
    memset(now.is_pending, 0, (size_t)groups * sizeof *now.is_pending);
    memset(now.difference, 0, (size_t)circuit->size * sizeof *now.difference);
    now.flagged_units = run->flagged_units;
    now.wrong_words = 0;
    pass_on(&circuit->units[unit], right, &outcome, &now);
    /* Most differences show at the output that they reach most strongly, and few units lie on the way there.
     */
    const uint64_t *way =
        circuit->units[circuit->units[unit].witness[outcome.pair[0] == right->pair[0]]].fan_in;
    for (int pass = response != NULL; pass < 2 && (response || now.wrong_words == 0); pass++)
        FASST_SPECIALISED(propagate, circuit->settings, circuit, unit, pass == 0 ? way : NULL, run, &now);
    const bool shows = now.wrong_words > 0 || (now.flagged_units > 0) != run->response.flag;
    if (!shows || !response)
        return shows;
    response->flag = now.flagged_units > 0;
    memset(response->words + circuit->outputs, 0,
           (size_t)(circuit->size - circuit->outputs) * sizeof *response->words);
    for (int i = 0; i < circuit->outputs; i++)
        response->words[i] = (int32_t)(run->response.words[i] + now.difference[circuit->pass->store[i]]);
    return true;
}

static void recall_last_block(const fasst_circuit *circuit, int index, const fasst_run *previous,
                              fasst_recall *recall) {
    recall->last_block[0] = recall->last_block[1] = 0;
    if (previous && index >= circuit->step_count)
        recall->last_block[0] = previous->response.words[index - circuit->step_count];
    else if (previous && index < previous->step_count)
        memcpy(recall->last_block, previous->units[index].out.pair, sizeof recall->last_block);
}

static bool differs(const fasst_circuit *circuit, const fasst_response *a, const fasst_response *b) {
    return a->flag != b->flag || memcmp(a->words, b->words, (size_t)circuit->size * sizeof *a->words) != 0;
}

static void swap_with_next(const fasst_circuit *circuit, int word, fasst_response *response) {
    const int32_t kept = response->words[word];
    response->words[word] = response->words[(word + 1) % circuit->outputs];
    response->words[(word + 1) % circuit->outputs] = kept;
}

static bool run_at_unit(const fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                        fasst_response *response) {
    const fasst_unit *unit = &circuit->units[fault.site];
    const int64_t *in = run->units[fault.site].in;
    fasst_recall recall = {{in[0], in[1]}, {0, 0}};
    for (int lane = 0; lane < fasst_lane_count(unit); lane++)
        if (unit->writer[lane].unit >= 0)
            recall.before_last_write[lane] = run->units[unit->writer[lane].unit].in[unit->writer[lane].lane];
    if (fault.model->type == FASST_STALE_BLOCK)
        recall_last_block(circuit, fault.site, run->previous, &recall);
    return run_from(circuit, fault.site, fasst_run_faulty_unit(circuit, unit, fault.model, in, &recall), run,
                    response);
}

static void run_everywhere(const fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                           fasst_response *response) {
    int64_t value[FASST_MAX_SIZE] = {0}, before[FASST_MAX_SIZE];
    for (int i = 0; i < circuit->size; i++)
        value[circuit->pass->load[i]] = run->input[i] * fasst_power_of_two(circuit->settings->frac_bits);
    memcpy(before, value, sizeof before);
    response->flag = false;
    for (int i = 0; i < circuit->unit_count; i++) {
        const fasst_unit *unit = &circuit->units[i];
        const int m = unit->registers[0], n = unit->registers[1];
        const int64_t in[2] = {value[m], unit->step ? value[n] : 0};
        fasst_recall recall = {{before[m], before[n]}, {0, 0}};
        if (fault.model->type == FASST_STALE_BLOCK)
            recall_last_block(circuit, i, run->previous, &recall);
        const fasst_outcome out =
            !unit->is_discarded && fasst_site_place(circuit, i) == fasst_site_place(circuit, fault.site)
                ? fasst_run_faulty_unit(circuit, unit, fault.model, in, &recall)
                : fasst_run_unit(circuit->settings, unit, in);
        for (int lane = 0; lane < fasst_lane_count(unit); lane++) {
            before[unit->registers[lane]] = in[lane];
            value[unit->registers[lane]] = out.pair[lane];
        }
        response->flag |= out.flag;
    }
    for (int i = 0; i < circuit->size; i++)
        response->words[i] = (int32_t)value[circuit->pass->store[i]];
    for (int i = 0; i + 1 < circuit->outputs && fault.model->type == FASST_NEXT_WORD; i++)
        swap_with_next(circuit, i, response);
}

bool fasst_run_fault(fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                     fasst_response *response) {
    if (fault.site < circuit->unit_count && fault.model->type != FASST_NEXT_WORD)
        return run_at_unit(circuit, fault, run, response);
    fasst_response unwanted = run->response;
    response = response ? response : &unwanted;
    if (fault.site < circuit->unit_count) {
        *response = run->response;
        swap_with_next(circuit, fault.site - circuit->step_count, response);
    } else if (fasst_site_place(circuit, fault.site) == FASST_IN_DESIGN) {
        fasst_run_design_fault(circuit, fault.model, run, response);
    } else {
        run_everywhere(circuit, fault, run, response);
    }
    return differs(circuit, response, &run->response);
}
