#include "conclude.h"

#include "vectors/faults/library/describe.h"

enum { MOST_LIKELIEST = 6 };

typedef struct conclusion {
    const fasst_suspects *first, *end;
    fasst_diagnosis *diagnosis;
    bool has_room;
} conclusion;

static fasst_candidate candidate_of(const fasst_circuit *circuit, fasst_fault fault) {
    const fasst_place place = fasst_site_place(circuit, fault.site);
    fasst_candidate candidate =
        fasst_candidate_of(fasst_site_name(circuit, fault.site), fasst_kind_names[fault.model->kind],
                           fasst_model_cause(circuit->settings, fault.model, place));
    if (fault.site < circuit->unit_count)
        *(place == FASST_IN_ROTATION ? &candidate.rotation : &candidate.word) =
            fasst_unit_number(circuit, fault.site);
    candidate.category = fasst_needs_history(fault.model)           ? FASST_CATEGORY_PREVIOUS_BLOCK
                         : fault.model->type == FASST_OTHER_SETTING ? FASST_CATEGORY_SETTING
                         : place == FASST_IN_ROTATION               ? FASST_CATEGORY_ROTATION
                                                                    : FASST_NO_CATEGORY;
    candidate.kernel = circuit->kernel;
    candidate.direction = circuit->direction;
    return candidate;
}

/* A fault in what a register holds may as well lie where the next rotation reads it. */
static int reader_of(const fasst_circuit *circuit, fasst_fault fault) {
    const fasst_fault_model *model = fault.model;
    const bool narrows =
        (model->type == FASST_OTHER_WIDTH || model->type == FASST_CLAMP_LIMIT) && model->value < 0;
    if (fault.site >= circuit->step_count ||
        !(narrows || model->type == FASST_LOSES_TOP || model->type == FASST_LOSES_LIMIT ||
          model->type == FASST_STUCK_BIT || model->type == FASST_NEGATED || model->type == FASST_STALE_BLOCK))
        return FASST_NONE;
    const fasst_wire *readers = circuit->units[fault.site].reader;
    const int reader = readers[model->lanes == 2].unit;
    return reader < circuit->step_count && (model->lanes != FASST_BOTH || readers[1].unit == reader)
               ? fasst_unit_number(circuit, reader)
               : FASST_NONE;
}

static bool fits_everywhere(const conclusion *of, int key, const fasst_fault_model *model) {
    for (const fasst_suspects *each = of->first; each < of->end; each++)
        if (!fasst_site_fits(each, key, model))
            return false;
    return true;
}

/* One fault for all circuits; or else one site, as when a wrong constant acts differently in each direction.
 * Returns false if all candidates are unscored faults in a register, which are as likely at its reader. */
static bool list_candidates(conclusion *of, bool wants_one_model) {
    const fasst_numbers *traced = &of->diagnosis->trace.rotations;
    const bool has_one_kernel =
        of->end - of->first <= 2 && of->first->circuit.kernel == of->end[-1].circuit.kernel;
    bool is_placed = false;
    for (const fasst_suspects *each = of->first; each < (wants_one_model ? of->first + 1 : of->end); each++)
        for (int i = 0; i < each->count; i++) {
            const fasst_circuit *circuit = &each->circuit;
            const fasst_fault fault = each->list[i].fault;
            const int key = fasst_site_key(circuit, fault.site);
            if (!fasst_reproduces_all(each, i) ||
                (traced->count == 1 && fault.site < circuit->unit_count && key != traced->at[0]) ||
                !fits_everywhere(of, key, wants_one_model ? fault.model : NULL))
                continue;
            fasst_candidate candidate = candidate_of(circuit, fault);
            if (fault.site < circuit->step_count && has_one_kernel) {
                candidate.m = circuit->units[fault.site].registers[0];
                candidate.n = circuit->units[fault.site].registers[1];
            }
            candidate.read_by = of->end - of->first == 1 ? reader_of(circuit, fault) : FASST_NONE;
            candidate.kernel = wants_one_model ? FASST_NONE : candidate.kernel;
            is_placed |= !fault.model->is_probe || candidate.read_by == FASST_NONE;
            of->has_room &= fasst_add_candidate(of->diagnosis, &candidate);
        }
    return is_placed;
}

/* For each circuit, the fault that reproduces most. A single block, or a small share, could be chance. */
static void list_partial(const conclusion *of) {
    fasst_diagnosis *diagnosis = of->diagnosis;
    for (const fasst_suspects *each = of->first; each < of->end; each++) {
        int64_t most = 2 + each->mismatches / 5;
        for (int i = 0; i < each->count; i++)
            most = each->list[i].reproduced > most ? each->list[i].reproduced : most;
        for (int i = 0; i < each->count && diagnosis->partial_count < FASST_MOST_PARTIAL; i++)
            if (each->list[i].reproduced == most) {
                diagnosis->partial[diagnosis->partial_count] =
                    candidate_of(&each->circuit, each->list[i].fault);
                diagnosis->partial[diagnosis->partial_count++].reproduces = most;
            }
    }
}

/* The rotation's mean misfit, or a negative number if it does not feed every wrong word. */
static double misfit_of(const conclusion *of, int rotation) {
    double sum = 0;
    int64_t blocks = 0;
    for (const fasst_suspects *each = of->first; each < of->end; each++) {
        const int unit = fasst_unit_of_rotation(&each->circuit, rotation);
        if (rotation >= each->circuit.step_count || !each->reaches_all[unit])
            return -1;
        sum += each->misfit[unit];
        blocks += each->fitted_blocks;
    }
    return blocks == 0 ? 1 : sum > 0 ? sum / (double)blocks : 0;
}

static void narrow_down(conclusion *of) {
    const fasst_numbers *possible = &of->diagnosis->possible_rotations;
    fasst_numbers *likeliest = &of->diagnosis->likeliest_rotations;
    double least = 1;
    for (int rotation = 0; rotation < of->first->circuit.step_count; rotation++) {
        const double misfit = misfit_of(of, rotation);
        of->has_room &= misfit < 0 || fasst_numbers_add(&of->diagnosis->possible_rotations, rotation);
        least = misfit >= 0 && misfit < least ? misfit : least;
    }
    for (int i = 0; i < possible->count && least < 0.75; i++)
        if (misfit_of(of, possible->at[i]) <= 1.25 * least + 0.002)
            of->has_room &= fasst_numbers_add(likeliest, possible->at[i]);
    likeliest->count = likeliest->count > MOST_LIKELIEST ? 0 : likeliest->count;
}

bool fasst_conclude(const fasst_suspects *circuits, int count, fasst_diagnosis *diagnosis) {
    conclusion of = {circuits, circuits + count, diagnosis, true};
    bool is_placed = list_candidates(&of, true);
    if (diagnosis->candidate_count == 0)
        is_placed = list_candidates(&of, false);
    if (diagnosis->candidate_count == 0)
        list_partial(&of);
    narrow_down(&of);
    if (fasst_explains_all(diagnosis) && !fasst_is_thin(circuits->evidence))
        fasst_draw_conclusion(diagnosis, is_placed);
    return of.has_room;
}
