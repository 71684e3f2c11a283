/* Proofs for faults at a limit, by ruling out every input on which one would show. */
#include "proof.h"

#include "exhaustive.h"
#include "support/base/fail.h"
#include "vectors/faults/library/design.h"

#include <string.h>

/* After so many searches in vain, a question's leads are taken to be of no use. */
enum { MAX_FAILED_SEARCHES = 2 };

fasst_status fasst_prover_init(fasst_prover *prover, fasst_circuit *circuit, fasst_budget *budget,
                               fasst_error *error) {
    prover->circuit = circuit;
    prover->budget = budget;
    prover->answer_count = 0;
    prover->explorer = fasst_explorer_create(circuit, budget);
    return prover->explorer ? FASST_OK : FASST_FAIL_MEMORY(error);
}

void fasst_prover_release(fasst_prover *prover) {
    fasst_explorer_free(prover->explorer);
    prover->explorer = NULL;
}

typedef struct attempt {
    fasst_prover *prover;
    const fasst_seeker *seeker;
    const fasst_fault_model *everywhere; /* the whole fault, if it is in every unit */
    bool is_detected;
    int shared_end;
} attempt;

static bool pass_lead_on(void *user, const fasst_lead *lead) {
    attempt *now = user;
    return now->is_detected = now->seeker->follow(now->seeker->user, lead);
}

static bool rules_out(attempt *now, const fasst_question *question, bool is_sought) {
    fasst_prover *prover = now->prover;
    fasst_answer *answer = NULL;
    for (int i = 0; i < prover->answer_count && i < FASST_REMEMBERED_ANSWERS; i++)
        if (memcmp(&prover->answers[i].question, question, sizeof *question) == 0)
            answer = &prover->answers[i];
    is_sought &= now->seeker != NULL;
    if (answer && (answer->is_ruled_out || !is_sought || answer->failed_searches == MAX_FAILED_SEARCHES))
        return answer->is_ruled_out;
    if (!fasst_budget_allows(prover->budget))
        return false;
    if (!answer) {
        answer = &prover->answers[prover->answer_count++ % FASST_REMEMBERED_ANSWERS];
        *answer = (fasst_answer){.question = *question};
    }
    const fasst_seeker seeker = {pass_lead_on, now};
    answer->is_ruled_out =
        fasst_rules_out(prover->explorer, question, is_sought ? &seeker : NULL) ||
        (!now->is_detected &&
         fasst_rules_out_exhaustively(prover->circuit, prover->budget, question, is_sought ? &seeker : NULL));
    answer->failed_searches += is_sought && !now->is_detected;
    return answer->is_ruled_out;
}

/* The values on which a fault in a fit acts. */
static fasst_question where_it_acts(const fasst_unit *unit, fasst_wire wire, const fasst_fault_model *model,
                                    int side) {
    const int64_t limit = fasst_limit_of(unit->bits, side);
    fasst_question question = {
        .from = limit + 1, .to = INT64_MAX, .wire = wire, .stage_count = unit->stage_count, .side = side};
    if (model->type == FASST_CLAMP_SLIPS)
        question.to = question.from;
    else if (model->type == FASST_LOSES_LIMIT || model->type == FASST_FLAG_AT)
        question.from = question.to = limit + model->value;
    else if (model->type == FASST_CLAMP_LIMIT && model->value < 0)
        question.from = limit;
    else if (model->type == FASST_LOSES_TOP)
        question.from = fasst_limit_of(unit->bits - model->value, side) + 1;
    else if (model->type == FASST_OTHER_WIDTH && model->value < 0)
        question.from = fasst_limit_of(unit->bits + model->value, side) + 1;
    return question;
}

/* A fault that moves a clamp leaves the value between the clamp's two places, where the outputs may hide
 * it. The bounds on rounding hold only if later units assume nothing of its low bits. */
static void add_demand(const fasst_circuit *circuit, const fasst_fault_model *model,
                       fasst_question *question) {
    const fasst_unit *unit = &circuit->units[question->wire.unit];
    const fasst_wire next = unit->reader[question->wire.lane];
    const int64_t limit = fasst_limit_of(unit->bits, question->side);
    const int64_t extent = fasst_range_extent(unit->unfitted[question->wire.lane], question->side);
    if (fasst_is_flag_fault(model)) {
        question->demand = FASST_ALONE;
    } else if (unit->step && circuit->settings->overflow == FASST_SATURATE &&
               circuit->units[next.unit].stride[next.lane] == 1 &&
               (model->type == FASST_OTHER_WIDTH || model->type == FASST_CLAMP_LEVEL ||
                model->type == FASST_CLAMP_LIMIT)) {
        const bool is_wider = model->type == FASST_OTHER_WIDTH && model->value > 0;
        question->demand = FASST_SHOWS;
        question->faulty_from = model->type == FASST_OTHER_WIDTH ? question->from - 1 : limit - 1;
        question->faulty_to = is_wider || extent < limit ? extent : limit + 1;
    }
}

/* That a later overflow sets the flag is no proof where that may be the fault's too. */
static fasst_proof prove_first(const attempt *now, int unit, const fasst_fault_model *model) {
    const fasst_proof quick = fasst_prove_at_unit(now->prover->circuit, unit, model, now->everywhere);
    return quick == FASST_PROOF_FLAG_SET_ANYWAY && now->everywhere ? FASST_UNPROVED : quick;
}

/* Whether the fault may act in another place on the same input, in a way that the question must allow for. */
static bool is_shared(const attempt *now, fasst_wire wire, const fasst_fault_model *model) {
    fasst_fault_model other = *model;
    other.lanes &= ~(1U << wire.lane);
    if (model->type == FASST_FLAG_AT && model->value == 0)
        return false;
    if (now->everywhere || other.lanes == 0)
        return now->everywhere != NULL;
    const fasst_proof quick = fasst_prove_at_unit(now->prover->circuit, wire.unit, &other, NULL);
    return quick == FASST_UNPROVED || quick > FASST_PROOF_UNDONE;
}

static fasst_proof prove_side(attempt *now, fasst_wire wire, const fasst_fault_model *model, int side) {
    const fasst_circuit *circuit = now->prover->circuit;
    fasst_fault_model part = *model;
    part.lanes = 1U << wire.lane;
    part.sides = 1U << side;
    fasst_model_find_events(&part, circuit->settings);
    const fasst_proof quick = prove_first(now, wire.unit, &part);
    if (quick)
        return quick;
    const fasst_question acts = where_it_acts(&circuit->units[wire.unit], wire, model, side);
    fasst_question matters = acts;
    add_demand(circuit, model, &matters);
    if (rules_out(now, &acts, matters.demand == FASST_REACHES))
        return FASST_PROOF_OUT_OF_RANGE;
    if (matters.demand == FASST_REACHES || !rules_out(now, &matters, true))
        return FASST_UNPROVED;
    if (is_shared(now, wire, model)) {
        matters.shared_lanes = model->lanes;
        matters.shared_end = now->everywhere ? now->shared_end : wire.unit + 1;
        if (!rules_out(now, &matters, true))
            return FASST_UNPROVED;
    }
    return matters.demand == FASST_ALONE ? FASST_PROOF_FLAG_SET_ANYWAY : FASST_PROOF_OUTPUTS_CLAMP;
}

static fasst_proof prove_fit(attempt *now, int unit, const fasst_fault_model *model) {
    fasst_proof of_lane[2] = {FASST_PROOF_SAME_CIRCUIT, FASST_PROOF_SAME_CIRCUIT};
    for (int i = 0; i < 4 && !now->is_detected; i++) {
        const int lane = i / 2, side = i % 2;
        if (fasst_has(model->lanes, lane) && fasst_has(model->sides, side) && (now->seeker || of_lane[lane]))
            of_lane[lane] =
                fasst_both_proofs(of_lane[lane], prove_side(now, (fasst_wire){unit, lane}, model, side));
    }
    return fasst_both_proofs(of_lane[0], of_lane[1]);
}

/* Faults between a rotator's stages act only where a value there would not fit a register. */
static fasst_proof prove_inside(attempt *now, int index, const fasst_fault_model *model) {
    const fasst_circuit *circuit = now->prover->circuit;
    const fasst_unit *unit = &circuit->units[index];
    const bool is_negation = model->type == FASST_NARROW_NEGATION;
    fasst_proof proof = FASST_PROOF_OUT_OF_RANGE;
    for (int stage = 0; stage < unit->stage_count - !is_negation; stage++) {
        const fasst_linear_map map = fasst_partial_map(circuit, unit, stage + 1);
        for (int i = 0; i < 4 && !now->is_detected && (proof || now->seeker); i++) {
            const int lane = i / 2, side = i % 2;
            const fasst_lane *at = &unit->stages[stage].lane[lane];
            const int64_t from = fasst_limit_of(unit->bits, side) + 1;
            const bool is_negated = unit->stages[stage].number == 0 && at->weight[0] + at->weight[1] < 0;
            const fasst_question question = {.from = from,
                                             .to = is_negation && stage > 0 ? from : INT64_MAX,
                                             .wire = {index, lane},
                                             .stage_count = stage + 1,
                                             .side = side};
            if ((!is_negation || (is_negated && side == FASST_HIGH)) &&
                fasst_range_extent(fasst_partial_range(unit, &map, lane), side) >= from &&
                !rules_out(now, &question, true))
                proof = FASST_UNPROVED;
        }
    }
    return proof;
}

static fasst_proof prove_unit(attempt *now, int unit, const fasst_fault_model *model) {
    if (model->type == FASST_NARROW_INSIDE || model->type == FASST_NARROW_NEGATION)
        return prove_inside(now, unit, model);
    return fasst_is_fit_fault(model) ? prove_fit(now, unit, model) : FASST_UNPROVED;
}

/* On any input, some unit is the first at which the fault acts, and all before it is right. */
static fasst_proof prove_units(attempt *now, int first, int end, const fasst_fault_model *model) {
    fasst_proof proof = FASST_PROOF_SAME_CIRCUIT;
    now->everywhere = model;
    now->shared_end = end;
    for (int unit = first; unit < end && !now->is_detected && (proof || now->seeker); unit++) {
        const fasst_proof quick = prove_first(now, unit, model);
        proof = fasst_both_proofs(proof, quick ? quick : prove_unit(now, unit, model));
    }
    return proof;
}

fasst_proof fasst_prove_by_search(fasst_prover *prover, fasst_fault fault, const fasst_seeker *seeker) {
    const fasst_circuit *circuit = prover->circuit;
    attempt now = {prover, seeker, NULL, false, 0};
    fasst_fault_model everywhere;
    if (fault.site < circuit->unit_count)
        return prove_unit(&now, fault.site, fault.model);
    switch (fasst_site_place(circuit, fault.site)) {
    case FASST_IN_ROTATION:
        return prove_units(&now, 0, circuit->step_count, fault.model);
    case FASST_IN_WORD:
        return prove_units(&now, circuit->step_count, circuit->unit_count, fault.model);
    default:
        return fasst_design_as_width_fault(circuit, fault.model, &everywhere)
                   ? prove_units(&now, 0, circuit->step_count, &everywhere)
                   : FASST_UNPROVED;
    }
}
