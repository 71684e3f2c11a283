#include "tally.h"

#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

static void drop_settled(const fasst_circuit *circuit, fasst_site *site) {
    int kept = 0;
    memset(site->wanted, 0, (size_t)circuit->slot_count * sizeof *site->wanted);
    for (int i = 0; i < site->live_count; i++) {
        const fasst_fault_model *model = &site->list->models[site->live[i]];
        if (fasst_is_live(site, site->live[i])) {
            site->live[kept++] = site->live[i];
            site->wanted[model->slot] |= model->events;
        }
    }
    site->live_count = kept;
}

static fasst_status open_site(fasst_circuit *circuit, const fasst_library *library, int index,
                              fasst_site *site, fasst_error *error) {
    site->list = &library->in[fasst_site_place(circuit, index)];
    const size_t count = (size_t)site->list->count, slots = (size_t)circuit->slot_count;
    site->wanted =
        calloc(1, slots * sizeof *site->wanted + count * (sizeof *site->live + sizeof *site->states));
    if (!site->wanted)
        return FASST_FAIL_MEMORY(error);
    site->live = (uint16_t *)(site->wanted + slots);
    site->states = (fasst_fault_state *)(site->live + count);
    for (int i = 0; i < site->list->count; i++) {
        const fasst_fault fault = {&site->list->models[i], index};
        if (fasst_fault_exists(circuit, fault)) {
            site->states[i].proof = (uint8_t)fasst_prove_quickly(circuit, fault);
            site->live[site->live_count++] = (uint16_t)i;
        }
    }
    drop_settled(circuit, site);
    return FASST_OK;
}

fasst_status fasst_tally_init(fasst_tally *tally, const fasst_library *library,
                              const fasst_kernel_set *kernels, const fasst_plan_set *plans, uint16_t control,
                              fasst_error *error) {
    *tally = (fasst_tally){.budget.total = FASST_UNLIMITED_STEPS};
    fasst_budget_start_phase(&tally->budget, 100);
    FASST_TRY(fasst_circuit_init(&tally->circuit, kernels, plans, control, error));
    tally->sites = calloc((size_t)fasst_site_count(&tally->circuit), sizeof *tally->sites);
    if (!tally->sites)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < fasst_site_count(&tally->circuit); i++)
        FASST_TRY(open_site(&tally->circuit, library, i, &tally->sites[i], error));
    return FASST_OK;
}

void fasst_tally_release(fasst_tally *tally) {
    for (int i = 0; tally->sites && i < fasst_site_count(&tally->circuit); i++)
        free(tally->sites[i].wanted);
    free(tally->sites);
    tally->sites = NULL;
    fasst_circuit_release(&tally->circuit);
}

void fasst_tally_drop_probes(fasst_tally *tally) {
    for (int i = 0; i < fasst_site_count(&tally->circuit); i++) {
        fasst_site *site = &tally->sites[i];
        for (int model = 0; model < site->list->count; model++)
            if (site->list->models[model].is_probe)
                site->states[model].detections = FASST_ENOUGH_DETECTIONS;
        drop_settled(&tally->circuit, site);
    }
}

static int weigh(const fasst_tally *tally, const fasst_fault_model *model, const fasst_response *right,
                 const fasst_response *got) {
    int64_t wrong_lsbs = 0;
    for (int i = 0; i < tally->circuit.size; i++)
        wrong_lsbs += llabs((int64_t)got->words[i] - right->words[i]);
    if (wrong_lsbs == 0 && tally->without_flags)
        return 0;
    return model->is_faint && wrong_lsbs == 1 ? 1 : FASST_ENOUGH_DETECTIONS;
}

static int try_site(fasst_tally *tally, int index, const fasst_events *events, const fasst_run *run) {
    fasst_circuit *circuit = &tally->circuit;
    fasst_site *site = &tally->sites[index];
    /* A difference reaches few of the next units, and nearly all of those much later. */
    const int64_t later = circuit->unit_count - index;
    const int64_t steps = fasst_steps_of_units(
        circuit, later > 0 ? 8 + later * later / (later + 8 * circuit->size) : 3 * circuit->unit_count);
    fasst_events awaited = 0;
    int detections = 0;
    for (int slot = 0; slot < circuit->slot_count; slot++)
        awaited |= site->wanted[slot] & events[slot];
    for (int i = 0; awaited && i < site->live_count; i++) {
        const fasst_fault_model *model = &site->list->models[site->live[i]];
        fasst_response got;
        if (!(events[model->slot] & model->events))
            continue;
        tally->budget.spent += steps;
        const bool is_weighed = model->is_faint || tally->without_flags;
        if (!fasst_run_fault(circuit, (fasst_fault){model, index}, run, is_weighed ? &got : NULL))
            continue;
        const int weight = is_weighed ? weigh(tally, model, &run->response, &got) : FASST_ENOUGH_DETECTIONS;
        site->states[site->live[i]].detections = (uint8_t)(site->states[site->live[i]].detections + weight);
        detections += weight > 0;
    }
    if (detections > 0)
        drop_settled(circuit, site);
    return detections;
}

int fasst_tally_add(fasst_tally *tally, const fasst_run *run) {
    const fasst_circuit *circuit = &tally->circuit;
    fasst_events anywhere[FASST_PLACES][FASST_MAX_SLOTS] = {{FASST_ALWAYS}, {FASST_ALWAYS}, {FASST_ALWAYS}};
    int detections = 0;
    tally->budget.spent += fasst_steps_of_units(circuit, 4 * circuit->unit_count);
    for (int i = 0; i < circuit->unit_count; i++) {
        const fasst_place place = fasst_site_place(circuit, i);
        if (tally->sites[i].live_count == 0 && tally->sites[circuit->unit_count + (int)place].live_count == 0)
            continue;
        fasst_events events[FASST_MAX_SLOTS];
        fasst_unit_events(circuit, &circuit->units[i], run->units[i].in, events);
        for (int slot = 0; slot < circuit->slot_count; slot++)
            anywhere[place][slot] |= events[slot];
        detections += try_site(tally, i, events, run);
    }
    for (int place = 0; place < FASST_PLACES; place++)
        detections += try_site(tally, circuit->unit_count + place, anywhere[place], run);
    return detections;
}

void fasst_tally_prove(fasst_tally *tally, fasst_prover *prover, int site, int model,
                       const fasst_seeker *seeker) {
    fasst_site *at = &tally->sites[site];
    const fasst_fault fault = {&at->list->models[model], site};
    fasst_fault_state *state = &at->states[model];
    if (!fasst_is_live(at, model) || !fasst_fault_exists(&tally->circuit, fault) ||
        (!seeker && (state->is_tried || state->detections > 0)))
        return;
    fasst_budget_start_task(&tally->budget);
    state->proof = (uint8_t)fasst_prove_by_search(prover, fault, seeker);
    state->is_tried = tally->budget.spent <= tally->budget.task_end;
    if (state->proof)
        drop_settled(&tally->circuit, at);
}
