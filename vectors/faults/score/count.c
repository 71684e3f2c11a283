#include "count.h"

#include "vectors/faults/library/describe.h"

static const char *const proof_names[FASST_PROOFS] = {
    NULL, "same circuit", "no such fraction", "out of range", "undone", "flag set anyway", "outputs clamp"};

/* `group` is one more than the index of the entry that the fault belongs in, or 0 if that is yet to be made.
 */
static bool list_survivor(fasst_score *score, const fasst_circuit *circuit, fasst_fault fault, int proof,
                          int *group) {
    const bool is_single = fault.site < circuit->unit_count;
    if (*group == 0) {
        const fasst_survivors survivors = {
            circuit->kernel,
            circuit->direction,
            fasst_kind_names[fault.model->kind],
            fasst_site_name(circuit, fault.site),
            proof_names[proof],
            fasst_model_cause(circuit->settings, fault.model, fasst_site_place(circuit, fault.site)),
            fault.model->is_probe,
            .site_name = !is_single                         ? NULL
                         : fault.site < circuit->step_count ? "rotations"
                                                            : "words"};
        if (!fasst_score_list(score, &survivors))
            return false;
        *group = score->survivor_count;
    }
    return !is_single ||
           fasst_numbers_add(&score->survivors[*group - 1].sites, fasst_unit_number(circuit, fault.site));
}

/* One fault model, at the sites from `first` to before `end`. */
static bool count_model(fasst_score *score, const fasst_tally *tally, int first, int end, int index) {
    const fasst_circuit *circuit = &tally->circuit;
    const fasst_fault_model *model = &tally->sites[first].list->models[index];
    const bool is_point = model->point != FASST_NO_POINT && first < circuit->unit_count,
               lists_all = score->options.lists_untestable;
    int groups[FASST_PROOFS] = {0};
    for (int i = first; i < end; i++) {
        const fasst_fault fault = {model, i < circuit->step_count ? fasst_unit_of_rotation(circuit, i) : i};
        const fasst_fault_state state = tally->sites[fault.site].states[index];
        const bool is_detected = state.detections > 0;
        if (!fasst_fault_exists(circuit, fault) || state.proof == FASST_UNLISTED)
            continue;
        if (is_point) {
            fasst_count_fault(&score->all_points, is_detected, state.proof);
            fasst_count_fault(&score->points[model->point - 1], is_detected, state.proof);
        }
        if (!model->is_probe) {
            fasst_count_fault(&score->all, is_detected, state.proof);
            fasst_count_fault(&score->kinds[model->kind], is_detected, state.proof);
            if (state.proof)
                fasst_count_fault(&score->proofs[state.proof - 1], is_detected, true);
        }
        if (!is_detected &&
            (model->is_probe ? !state.proof && is_point && lists_all : !state.proof || lists_all) &&
            !list_survivor(score, circuit, fault, state.proof, &groups[state.proof]))
            return false;
    }
    return true;
}

bool fasst_count_circuit(fasst_score *score, const fasst_tally *tally) {
    const fasst_circuit *circuit = &tally->circuit;
    for (int i = 0; i < FASST_KINDS; i++) {
        score->kinds[i].name = fasst_kind_names[i];
        score->points[i].name = i + 1 < FASST_POINTS ? fasst_point_names[i + 1] : NULL;
        score->proofs[i].name = i + 1 < FASST_PROOFS ? proof_names[i + 1] : NULL;
    }
    for (int first = 0, end; first < fasst_site_count(circuit); first = end) {
        end = first < circuit->step_count   ? circuit->step_count
              : first < circuit->unit_count ? circuit->unit_count
                                            : first + 1;
        for (int model = 0; model < tally->sites[first].list->count; model++)
            if (!count_model(score, tally, first, end, model))
                return false;
    }
    return true;
}
