#include "suspects.h"

#include "vectors/faults/circuit/build.h"
#include "vectors/faults/library/describe.h"
#include "vectors/faults/score/numbers.h"

#include <string.h>

enum { MAX_SITES = FASST_MAX_SCORED_ROTATIONS + FASST_MAX_SIZE + FASST_PLACES };

fasst_status fasst_suspects_init(fasst_suspects *suspects, const fasst_evidence *evidence, uint16_t control,
                                 fasst_error *error) {
    *suspects = (fasst_suspects){.evidence = evidence};
    FASST_TRY(
        fasst_circuit_init(&suspects->circuit, evidence->spec->kernels, evidence->plans, control, error));
    const size_t sites = (size_t)fasst_site_count(&suspects->circuit);
    suspects->is_open = malloc(sites);
    suspects->reaches_all = malloc(sites);
    suspects->misfit = calloc(sites, sizeof *suspects->misfit);
    if (!suspects->is_open || !suspects->reaches_all || !suspects->misfit)
        return FASST_FAIL_MEMORY(error);
    memset(suspects->is_open, true, sites);
    memset(suspects->reaches_all, true, sites);
    return FASST_OK;
}

void fasst_suspects_release(fasst_suspects *suspects) {
    fasst_circuit_release(&suspects->circuit);
    free(suspects->is_open);
    free(suspects->reaches_all);
    free(suspects->misfit);
    free(suspects->list);
    *suspects = (fasst_suspects){0};
}

int fasst_site_key(const fasst_circuit *circuit, int site) {
    return site < circuit->step_count ? fasst_unit_number(circuit, site)
                                      : FASST_MAX_ROTATIONS + site - circuit->step_count;
}

bool fasst_site_fits(const fasst_suspects *suspects, int key, const fasst_fault_model *model) {
    for (int i = 0; i < suspects->count; i++) {
        const fasst_fault fault = suspects->list[i].fault;
        if ((!model || fault.model == model) && fasst_reproduces_all(suspects, i) &&
            fasst_site_key(&suspects->circuit, fault.site) == key)
            return true;
    }
    return false;
}

bool fasst_fault_gives(fasst_suspects *suspects, fasst_fault fault, const fasst_run *run,
                       const fasst_response *got) {
    fasst_response faulty = run->response;
    fasst_run_fault(&suspects->circuit, fault, run, &faulty);
    return fasst_responses_agree(suspects->evidence, &faulty, got);
}

void fasst_suspects_add_match(fasst_suspects *suspects, const fasst_run *run) {
    int kept = 0;
    for (int i = 0; i < suspects->count; i++)
        if (fasst_fault_gives(suspects, suspects->list[i].fault, run, &run->response))
            suspects->list[kept++] = suspects->list[i];
    suspects->count = kept;
}

/* Clears in `reaches_all` the rotations that do not feed a word. */
static void narrow(const fasst_circuit *circuit, int word, bool *reaches_all) {
    bool cone[MAX_SITES];
    memset(cone, false, (size_t)circuit->unit_count);
    fasst_mark_fan_in(circuit, circuit->step_count + word, cone);
    for (int i = 0; i < circuit->step_count; i++)
        reaches_all[i] &= cone[i];
}

/* Turned back through the later rotations, the error of one rotation lies in its two registers. */
static void add_misfit(fasst_suspects *suspects, const fasst_run *run, const int32_t *got) {
    const fasst_circuit *circuit = &suspects->circuit;
    const fasst_range word = fasst_word_range(circuit->settings);
    double errors[FASST_MAX_SIZE], total = 0;
    for (int i = 0; i < circuit->size; i++) {
        const double difference = errors[circuit->pass->store[i]] = got[i] - run->response.words[i];
        total += difference * difference;
        if (got[i] == word.low || got[i] == word.high)
            return;
    }
    if (run->response.flag || total == 0 || circuit->outputs < circuit->size)
        return;
    for (int i = circuit->step_count - 1; i >= 0; i--) {
        const fasst_unit *unit = &circuit->units[i];
        const double x = errors[unit->registers[0]], y = errors[unit->registers[1]];
        suspects->misfit[i] += 1 - (x * x + y * y) / total;
        for (int lane = 0; lane < 2; lane++)
            errors[unit->registers[lane]] = unit->map.matrix[0][lane] * x + unit->map.matrix[1][lane] * y;
    }
    suspects->fitted_blocks++;
}

static bool sweep_site(fasst_suspects *suspects, const fasst_model_list *list, int site, const fasst_run *run,
                       const fasst_response *got) {
    const fasst_circuit *circuit = &suspects->circuit;
    const bool is_single = site < circuit->unit_count;
    fasst_events events[FASST_MAX_SLOTS];
    if (is_single)
        fasst_unit_events(circuit, &circuit->units[site], run->units[site].in, events);
    for (const fasst_fault_model *model = list->models; model < list->models + list->count; model++) {
        const fasst_fault fault = {model, site};
        if ((is_single && !(events[model->slot] & model->events)) || !fasst_fault_exists(circuit, fault) ||
            !fasst_fault_gives(suspects, fault, run, got))
            continue;
        fasst_suspect *grown = fasst_grown(suspects->list, suspects->count, sizeof *grown);
        if (!grown)
            return false;
        (suspects->list = grown)[suspects->count++] = (fasst_suspect){fault, 1};
    }
    return true;
}

/* Adds every fault that gives this block. */
static bool sweep(fasst_suspects *suspects, const fasst_library *library, const fasst_run *run,
                  const fasst_response *got) {
    const fasst_circuit *circuit = &suspects->circuit;
    bool is_possible[MAX_SITES], has_room = true;
    memcpy(is_possible, suspects->is_open, (size_t)fasst_site_count(circuit));
    for (int i = 0; i < circuit->size; i++)
        if (got->words[i] != run->response.words[i])
            narrow(circuit, i, is_possible);
    for (int site = 0; site < fasst_site_count(circuit) && has_room; site++)
        has_room = !is_possible[site] ||
                   sweep_site(suspects, &library->in[fasst_site_place(circuit, site)], site, run, got);
    return has_room;
}

bool fasst_suspects_add_mismatch(fasst_suspects *suspects, const fasst_library *library,
                                 const fasst_observation *block, const fasst_run *run) {
    suspects->mismatches++;
    for (int i = 0; i < suspects->circuit.size; i++)
        if (block->got.words[i] != run->response.words[i] && !suspects->is_wrong[i]) {
            suspects->is_wrong[i] = true;
            narrow(&suspects->circuit, i, suspects->reaches_all);
        }
    add_misfit(suspects, run, block->got.words);
    bool is_reproduced = false;
    int kept = 0;
    for (int i = 0; i < suspects->count; i++) {
        fasst_suspect suspect = suspects->list[i];
        const bool gives = fasst_fault_gives(suspects, suspect.fault, run, &block->got);
        is_reproduced |= gives;
        suspect.reproduced += gives;
        if (suspect.reproduced * FASST_LEAST_SHARE >= suspects->mismatches)
            suspects->list[kept++] = suspect;
    }
    suspects->count = kept;
    if (is_reproduced || suspects->sweeps_left == 0 || suspects->mismatches > FASST_LEAST_SHARE)
        return true;
    suspects->sweeps_left--;
    suspects->last_sweep = block->number;
    return sweep(suspects, library, run, &block->got);
}
