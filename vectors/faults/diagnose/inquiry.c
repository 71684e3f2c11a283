#include "inquiry.h"

#include "support/base/fail.h"
#include "vectors/faults/library/describe.h"

#include <stdlib.h>
#include <string.h>

fasst_status fasst_inquiry_init(fasst_inquiry *inquiry, const fasst_kernel_set *kernels,
                                const fasst_plan_set *plans, uint16_t control, fasst_error *error) {
    *inquiry = (fasst_inquiry){0};
    FASST_TRY(fasst_circuit_init(&inquiry->circuit, kernels, plans, control, error));
    const size_t sites = (size_t)fasst_site_count(&inquiry->circuit);
    inquiry->is_open = malloc(sites);
    inquiry->reaches_all = malloc(2 * sites);
    inquiry->misfit = calloc(sites, sizeof *inquiry->misfit);
    if (!inquiry->is_open || !inquiry->reaches_all || !inquiry->misfit)
        return FASST_FAIL_MEMORY(error);
    memset(inquiry->is_open, true, sites);
    memset(inquiry->reaches_all, true, sites);
    return FASST_OK;
}

void fasst_inquiry_release(fasst_inquiry *inquiry) {
    fasst_circuit_release(&inquiry->circuit);
    free(inquiry->is_open);
    free(inquiry->reaches_all);
    free(inquiry->misfit);
    free(inquiry->suspects);
    *inquiry = (fasst_inquiry){0};
}

int fasst_site_key(const fasst_circuit *circuit, int site) {
    return site < circuit->step_count ? fasst_unit_number(circuit, site)
                                      : FASST_MAX_ROTATIONS + site - circuit->step_count;
}

bool fasst_fault_gives(fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                       const fasst_evidence *got) {
    fasst_response flawed;
    const fasst_response *response = fasst_run_fault(circuit, fault, run, &flawed) ? &flawed : &run->response;
    return (!got->has_flag || response->flag == got->flag) &&
           memcmp(response->words, got->words, (size_t)circuit->size * sizeof *got->words) == 0;
}

void fasst_inquiry_add_match(fasst_inquiry *inquiry, const fasst_run *run, bool has_flag) {
    const fasst_evidence right = {run->response.words, has_flag, run->response.flag};
    int kept = 0;
    for (int i = 0; i < inquiry->suspect_count; i++)
        if (fasst_fault_gives(&inquiry->circuit, inquiry->suspects[i].fault, run, &right))
            inquiry->suspects[kept++] = inquiry->suspects[i];
    inquiry->suspect_count = kept;
}

bool fasst_was_match(const fasst_inquiry *inquiry, int64_t block) {
    bool is_match = block < inquiry->last_round_up;
    for (int i = 0; i < inquiry->mismatches && i < FASST_LEAST_SHARE && is_match; i++)
        is_match = inquiry->first_mismatches[i] != block;
    return is_match;
}

/* Clears in `reaches_all` the rotations that do not feed a word. `cone` is scratch. */
static void narrow(const fasst_circuit *circuit, int word, bool *reaches_all, bool *cone) {
    memset(cone, false, (size_t)circuit->unit_count);
    fasst_mark_fan_in(circuit, circuit->step_count + word, cone);
    for (int i = 0; i < circuit->step_count; i++)
        reaches_all[i] &= cone[i];
}

/* Turned back through the later rotations, the error of one rotation lies in its two registers. */
static void add_misfit(fasst_inquiry *inquiry, const fasst_run *run, const int32_t *got) {
    const fasst_circuit *circuit = &inquiry->circuit;
    const fasst_range word = fasst_word_range(circuit->settings);
    double errors[FASST_MAX_SIZE], total = 0;
    for (int i = 0; i < circuit->size; i++) {
        const double difference = errors[circuit->pass->store[i]] = got[i] - run->response.words[i];
        total += difference * difference;
        if (got[i] == word.low || got[i] == word.high)
            return;
    }
    if (run->response.flag || total == 0)
        return;
    for (int i = circuit->step_count - 1; i >= 0; i--) {
        const fasst_unit *unit = &circuit->units[i];
        const double x = errors[unit->registers[0]], y = errors[unit->registers[1]];
        inquiry->misfit[i] += 1 - (x * x + y * y) / total;
        for (int lane = 0; lane < 2; lane++)
            errors[unit->registers[lane]] = unit->map.matrix[0][lane] * x + unit->map.matrix[1][lane] * y;
    }
    inquiry->fitted_blocks++;
}

static fasst_status add_suspect(fasst_inquiry *inquiry, fasst_fault fault, fasst_error *error) {
    if (inquiry->suspect_count == inquiry->suspect_room) {
        const int room = 2 * inquiry->suspect_room + 64;
        fasst_suspect *grown = realloc(inquiry->suspects, (size_t)room * sizeof *grown);
        if (!grown)
            return FASST_FAIL_MEMORY(error);
        inquiry->suspects = grown;
        inquiry->suspect_room = room;
    }
    inquiry->suspects[inquiry->suspect_count++] = (fasst_suspect){fault, 1};
    return FASST_OK;
}

static fasst_status round_up_at(fasst_inquiry *inquiry, const fasst_flaw_list *list, int site,
                                const fasst_run *run, const fasst_evidence *got, fasst_error *error) {
    fasst_circuit *circuit = &inquiry->circuit;
    const bool is_single = site < circuit->unit_count;
    fasst_events events[FASST_MAX_SLOTS];
    if (is_single)
        fasst_unit_events(circuit, &circuit->units[site], run->units[site].in, events);
    for (const fasst_flaw *flaw = list->flaws; flaw < list->flaws + list->count; flaw++) {
        const fasst_fault fault = {flaw, site};
        if ((!is_single || (events[flaw->slot] & flaw->events)) && fasst_fault_exists(circuit, fault) &&
            fasst_fault_gives(circuit, fault, run, got))
            FASST_TRY(add_suspect(inquiry, fault, error));
    }
    return FASST_OK;
}

/* Every fault that gives this block. */
static fasst_status round_up(fasst_inquiry *inquiry, const fasst_library *library, const fasst_run *run,
                             const fasst_evidence *got, fasst_error *error) {
    const fasst_circuit *circuit = &inquiry->circuit;
    const size_t sites = (size_t)fasst_site_count(circuit);
    bool *is_possible = malloc(2 * sites);
    if (!is_possible)
        return FASST_FAIL_MEMORY(error);
    memcpy(is_possible, inquiry->is_open, sites);
    for (int i = 0; i < circuit->size; i++)
        if (got->words[i] != run->response.words[i])
            narrow(circuit, i, is_possible, is_possible + sites);
    fasst_status status = FASST_OK;
    for (int site = 0; site < (int)sites && status == FASST_OK; site++)
        if (is_possible[site])
            status =
                round_up_at(inquiry, &library->in[fasst_site_place(circuit, site)], site, run, got, error);
    free(is_possible);
    return status;
}

fasst_status fasst_inquiry_add_mismatch(fasst_inquiry *inquiry, const fasst_library *library, int64_t block,
                                        const fasst_run *run, const fasst_evidence *got, fasst_error *error) {
    const fasst_circuit *circuit = &inquiry->circuit;
    if (inquiry->mismatches++ < FASST_LEAST_SHARE)
        inquiry->first_mismatches[inquiry->mismatches - 1] = block;
    for (int i = 0; i < circuit->size; i++) {
        inquiry->wrong_lsbs += abs(got->words[i] - run->response.words[i]);
        if (got->words[i] != run->response.words[i] && !inquiry->is_wrong[i]) {
            inquiry->is_wrong[i] = true;
            narrow(circuit, i, inquiry->reaches_all, inquiry->reaches_all + fasst_site_count(circuit));
        }
    }
    inquiry->has_wrong_flag |= got->has_flag && got->flag != run->response.flag;
    add_misfit(inquiry, run, got->words);
    bool is_reproduced = false;
    int kept = 0;
    for (int i = 0; i < inquiry->suspect_count; i++) {
        fasst_suspect suspect = inquiry->suspects[i];
        const bool gives = fasst_fault_gives(&inquiry->circuit, suspect.fault, run, got);
        is_reproduced |= gives;
        suspect.reproduced += gives;
        if (suspect.reproduced * FASST_LEAST_SHARE >= inquiry->mismatches)
            inquiry->suspects[kept++] = suspect;
    }
    inquiry->suspect_count = kept;
    if (is_reproduced || inquiry->round_ups_left == 0 || inquiry->mismatches > FASST_LEAST_SHARE)
        return FASST_OK;
    inquiry->round_ups_left--;
    inquiry->last_round_up = block;
    return round_up(inquiry, library, run, got, error);
}
