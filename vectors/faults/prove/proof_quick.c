/* Proofs from what one unit knows: its constants, its ranges, and the store that may follow it. */
#include "proof.h"
#include "vectors/faults/library/design.h"

#include <stdlib.h>

static fasst_proof proof_if(bool holds, fasst_proof proof) {
    return holds ? proof : FASST_UNPROVED;
}

/* A fault in one lane. */
typedef struct claim {
    const fasst_circuit *circuit;
    const fasst_unit *unit;
    fasst_wire wire;
    const fasst_fault_model *model;
    const fasst_fault_model *elsewhere;
} claim;

static bool takes_one_value(const fasst_unit *unit) {
    return !unit->step || unit->is_move;
}

/* What becomes of a fitted value in the moves and the store that follow: times two, plus the flag. */
static int64_t sequel(const claim *of, int64_t value, bool flag, bool is_faulty) {
    const fasst_circuit *circuit = of->circuit;
    for (fasst_wire wire = of->wire; circuit->units[wire.unit].step;) {
        const fasst_wire next = circuit->units[wire.unit].reader[wire.lane];
        const fasst_unit *reader = &circuit->units[next.unit];
        int64_t in[2] = {0, 0};
        if (!takes_one_value(reader))
            break;
        in[next.lane] = value;
        const fasst_outcome out =
            is_faulty && of->elsewhere && reader->step
                ? fasst_run_faulty_unit(circuit, reader, of->elsewhere, in, &(fasst_recall){0})
                : fasst_run_unit(circuit->settings, reader, in);
        wire = (fasst_wire){next.unit, reader->step && reader->map.matrix[0][next.lane] == 0};
        value = out.pair[wire.lane];
        flag |= out.flag;
    }
    return 2 * value + flag;
}

/* `faulty` is fitted, and `right` not yet. */
static bool end_alike(const claim *of, int64_t right, int64_t faulty, bool faulty_flag) {
    bool flag = false;
    right = fasst_fit(right, of->unit->bits, of->circuit->settings->overflow, &flag);
    return (right == faulty && flag == faulty_flag) ||
           sequel(of, right, flag, false) == sequel(of, faulty, faulty_flag, true);
}

/* For a fault in the last rounding, `value` is the floor. Each class of fraction is tried. */
static bool is_undone_at(const claim *of, int64_t value) {
    const fasst_unit *unit = of->unit;
    const fasst_config *settings = of->circuit->settings;
    bool flag = false;
    if (!fasst_is_rounding_fault(of->model)) {
        const int64_t faulty = fasst_faulty_fit(settings, of->model, unit->bits, value, &flag);
        return end_alike(of, value, faulty, flag);
    }
    const fasst_lane *lane = &unit->stages[unit->stage_count - 1].lane[of->wire.lane];
    const int64_t one = fasst_power_of_two(lane->shift), step = lane->granule;
    const int64_t fractions[] = {one / 2, 0, step, one / 2 - step, one / 2 + step, one - step};
    for (size_t i = 0; i < sizeof fractions / sizeof *fractions; i++) {
        const int64_t sum = value * one + fractions[i];
        flag = false;
        const int32_t faulty = fasst_fit(fasst_faulty_rounding(settings, of->model, lane, sum), unit->bits,
                                         settings->overflow, &flag);
        if (!end_alike(of, fasst_round_shift(sum, lane->shift, settings->rounding), faulty, flag))
            return false;
    }
    return true;
}

/* Whether a fault at a limit leaves all these values alone. None acts inside the register that it leaves. */
static bool is_fit_alike(const claim *of, int64_t low, int64_t high) {
    const fasst_fault_model *model = of->model;
    const int lost = model->type == FASST_LOSES_TOP                         ? model->value
                     : model->type == FASST_OTHER_WIDTH && model->value < 0 ? -model->value
                                                                            : 0;
    const int64_t limit = fasst_limit_of(of->unit->bits - lost, FASST_HIGH);
    return fasst_is_fit_fault(model) && (high < limit || !fasst_has(model->sides, FASST_HIGH)) &&
           (low > -limit || !fasst_has(model->sides, FASST_LOW));
}

/* Without a wrap, only 0, a word's limit and a register's are special, and a narrower register's. */
static bool keeps_rule_at(const claim *of, int64_t centre) {
    const fasst_config *settings = of->circuit->settings;
    const fasst_fault_model *model = of->model;
    const int64_t size = llabs(centre), limit = fasst_limit_of(of->unit->bits, FASST_LOW);
    return settings->overflow == FASST_SATURATE && model->type != FASST_LOSES_TOP &&
           model->type != FASST_OTHER_OVERFLOW && size != 0 && size != limit >> settings->guard_bits &&
           size != limit &&
           !(model->type == FASST_OTHER_WIDTH &&
             size == fasst_limit_of(of->unit->bits + model->value, FASST_LOW));
}

/* Every fit, right or faulty, changes its rule only beside a multiple of `spacing`, and in between all
 * repeats every two LSBs of a word. So a window around each multiple holds every case, and only its outer
 * values stand for others. */
static bool is_undone(const claim *of) {
    if (!of->unit->step || !takes_one_value(&of->circuit->units[of->unit->reader[of->wire.lane].unit]))
        return false;
    const fasst_config *settings = of->circuit->settings;
    const fasst_range range = of->unit->unfitted[of->wire.lane];
    const int64_t low = range.low - fasst_is_rounding_fault(of->model), high = range.high;
    const int64_t spacing = fasst_power_of_two(settings->data_bits + settings->frac_bits - 2);
    const int64_t beside = fasst_power_of_two(settings->frac_bits) + 2, reach = 3 * beside;
    const int64_t first = low / spacing - 1, count = high / spacing + 2 - first;
    /* From the middle on, where no output clamps and most claims fail. */
    for (int64_t i = count / 2; i < count + count / 2; i++) {
        const int64_t centre = fasst_clamped((first + i % count) * spacing, (fasst_range){low, high});
        if (is_fit_alike(of, centre - reach, centre + reach) ||
            (centre > low && centre < high && spacing > 2 * reach && keeps_rule_at(of, centre)))
            continue;
        for (int64_t value = centre - reach; value <= centre + reach; value++)
            if (value >= low && value <= high && !is_undone_at(of, value) &&
                (llabs(value - centre) > beside || fasst_is_rounding_fault(of->model) ||
                 fasst_may_give(of->circuit, of->unit, of->wire.lane, value)))
                return false;
    }
    return true;
}

static fasst_proof prove_rounding(const claim *of) {
    const fasst_unit *unit = of->unit;
    const fasst_wire wire = of->wire;
    const fasst_fault_model *model = of->model;
    fasst_proof proof = FASST_PROOF_NO_SUCH_FRACTION;
    for (int i = 0; i < unit->stage_count && proof; i++) {
        const fasst_stage *stage = &unit->stages[i];
        if (fasst_model_covers(model, stage, wire.lane) &&
            (unit->possible[fasst_event_slot(stage->number, wire.lane)] & model->events))
            proof = proof_if(i == unit->stage_count - 1 && !stage->lane[wire.lane].keep && is_undone(of),
                             FASST_PROOF_UNDONE);
    }
    return proof;
}

/* Without guard bits a word overflows only from its register's last few values, which the rotation before
 * may be able to give only by clamping. */
static bool overflows_only_after_clamp(const claim *of) {
    const fasst_config *settings = of->circuit->settings;
    const fasst_wire writer = of->unit->writer[0];
    if (settings->guard_bits > 0 || writer.unit < 0 ||
        (of->model->type == FASST_FLAG_AT && of->model->value == 0))
        return false;
    for (int64_t value = of->unit->input[0].high;
         !fasst_fits(fasst_round_shift(value, settings->frac_bits, settings->rounding), of->unit->bits);
         value--)
        if (fasst_may_give(of->circuit, &of->circuit->units[writer.unit], writer.lane, value))
            return false;
    return true;
}

static fasst_proof prove_fit(const claim *of) {
    const fasst_unit *unit = of->unit;
    if (!(unit->possible[fasst_event_slot(0, of->wire.lane)] & of->model->events))
        return FASST_PROOF_OUT_OF_RANGE;
    if (is_undone(of))
        return FASST_PROOF_UNDONE;
    if (!unit->step)
        return proof_if(fasst_is_flag_fault(of->model) && overflows_only_after_clamp(of),
                        FASST_PROOF_FLAG_SET_ANYWAY);
    /* A wrap leaves at least what the overflow lacked of a whole period. */
    const fasst_range range = unit->unfitted[of->wire.lane];
    const int64_t limit = fasst_limit_of(unit->bits, FASST_HIGH);
    const int64_t wrapped = 2 * limit - (range.high > -range.low ? range.high : -range.low);
    const int64_t least = of->circuit->settings->overflow == FASST_WRAP && wrapped < limit ? wrapped : limit;
    return proof_if(fasst_is_flag_fault(of->model) &&
                        fasst_quiet_extent(of->circuit, of->wire) < (double)least,
                    FASST_PROOF_FLAG_SET_ANYWAY);
}

static fasst_proof prove_stuck_bit(const claim *of) {
    const int bit = of->model->value / 2;
    if (!of->unit->step)
        return FASST_UNPROVED;
    const fasst_wire next = of->unit->reader[of->wire.lane];
    if (of->model->value % 2 == 0 &&
        fasst_power_of_two(bit) < of->circuit->units[next.unit].stride[next.lane])
        return FASST_PROOF_NO_SUCH_FRACTION;
    return proof_if(bit < of->circuit->settings->frac_bits && is_undone(of), FASST_PROOF_UNDONE);
}

static bool keeps_value(const fasst_circuit *circuit, fasst_wire wire) {
    if (wire.unit < 0 || fasst_is_idle(&circuit->units[wire.unit]))
        return true;
    const fasst_unit *unit = &circuit->units[wire.unit];
    const bool is_alone =
        unit->step && unit->stride[!wire.lane] == FASST_ZERO_STRIDE && unit->map.noise[wire.lane] == 0;
    return (unit->is_move || is_alone) && unit->map.matrix[wire.lane][wire.lane] == 1;
}

/* The weight of a value that is always 0 does not count. */
static int32_t weight_of(const fasst_stage *stage, const fasst_lane *lane, int from) {
    return stage->stride[from] == FASST_ZERO_STRIDE ? 0 : lane->weight[from];
}

static bool shifts_nothing(const fasst_unit *unit, int lane) {
    for (int i = 0; i < unit->stage_count; i++) {
        const fasst_lane *at = &unit->stages[i].lane[lane];
        if (at->shift > 0 &&
            (weight_of(&unit->stages[i], at, 0) != 0 || weight_of(&unit->stages[i], at, 1) != 0))
            return false;
    }
    return true;
}

/* A whole number can be added before or after a rounding that treats all whole numbers alike. */
static bool rounds_one_product(const fasst_circuit *circuit, fasst_wire wire,
                               const fasst_fault_model *model) {
    const fasst_unit *unit = &circuit->units[wire.unit];
    const fasst_lane *lane = &unit->stages[0].lane[wire.lane];
    const int64_t one = fasst_power_of_two(lane->shift);
    const bool x_is_whole = lane->weight[0] * unit->stride[0] % one == 0;
    const bool y_is_whole = lane->weight[1] * unit->stride[1] % one == 0;
    const int rounding = circuit->settings->rounding;
    if (rounding != FASST_FLOOR && rounding != FASST_HALF_UP)
        return x_is_whole && y_is_whole;
    return x_is_whole || (y_is_whole && !(wire.lane == 1 && model->value));
}

static fasst_proof prove_lane(const fasst_circuit *circuit, fasst_wire wire, const fasst_fault_model *model,
                              const fasst_fault_model *elsewhere) {
    const fasst_unit *unit = &circuit->units[wire.unit];
    const claim of = {circuit, unit, wire, model, elsewhere};
    if (fasst_is_rounding_fault(model))
        return prove_rounding(&of);
    if (fasst_is_fit_fault(model))
        return prove_fit(&of);
    switch (model->type) {
    case FASST_STUCK_BIT:
        return prove_stuck_bit(&of);
    case FASST_LOGICAL_SHIFT:
        return proof_if(shifts_nothing(unit, wire.lane), FASST_PROOF_SAME_CIRCUIT);
    case FASST_ROUNDS_PRODUCTS:
        return proof_if(rounds_one_product(circuit, wire, model), FASST_PROOF_NO_SUCH_FRACTION);
    case FASST_SKIPPED:
        return proof_if(keeps_value(circuit, wire), FASST_PROOF_SAME_CIRCUIT);
    case FASST_STALE_READ:
        return proof_if(keeps_value(circuit, unit->writer[wire.lane]), FASST_PROOF_SAME_CIRCUIT);
    case FASST_SWAPPED:
    case FASST_IN_PLACE:
        if (model->type == FASST_IN_PLACE && unit->stage_count == 1 &&
            keeps_value(circuit, (fasst_wire){wire.unit, 0}))
            return FASST_PROOF_SAME_CIRCUIT;
        return proof_if(unit->is_move && unit->map.matrix[0][1] == 0 &&
                            (model->type == FASST_IN_PLACE || model->value == FASST_BOTH),
                        FASST_PROOF_SAME_CIRCUIT);
    default:
        return FASST_UNPROVED;
    }
}

static fasst_proof prove_constants(const fasst_circuit *circuit, const fasst_unit *unit,
                                   const fasst_fault_model *model) {
    fasst_stage faulty[FASST_MAX_STAGES];
    fasst_proof proof = FASST_PROOF_SAME_CIRCUIT;
    const int count = fasst_faulty_program(circuit, unit, model, faulty);
    for (int i = 0; i < 2 * count && proof; i++) {
        const fasst_stage *stage = &unit->stages[i / 2];
        const fasst_lane *a = &stage->lane[i % 2], *b = &faulty[i / 2].lane[i % 2];
        if (weight_of(stage, a, 0) != weight_of(stage, b, 0) ||
            weight_of(stage, a, 1) != weight_of(stage, b, 1) || a->keep != b->keep || a->sign != b->sign ||
            a->shift != b->shift)
            proof = proof_if(stage->number > 0 && !fasst_reaches_output(unit, stage->number, i % 2),
                             FASST_UNLISTED);
    }
    return proof;
}

/* Whether the fault, in this lane, changes only values that are discarded. */
static bool is_discarded(const fasst_unit *unit, const fasst_fault_model *model, int lane) {
    if (fasst_reaches_output(unit, 0, 0) && (!unit->step || fasst_reaches_output(unit, 0, 1)))
        return false;
    if (model->type == FASST_IN_PLACE)
        return unit->stage_count == 1 && !fasst_reaches_output(unit, 0, 1);
    if (model->type > FASST_OFFSET_AT_NO_SHIFT)
        return !fasst_reaches_output(unit, 0, lane) && !fasst_is_flag_fault(model) &&
               model->type != FASST_STALE_READ && model->type != FASST_NARROW_INSIDE &&
               model->type != FASST_NARROW_NEGATION;
    for (int i = 0; i < unit->stage_count; i++)
        if (fasst_model_covers(model, &unit->stages[i], lane) &&
            !fasst_lane_is_exact(&unit->stages[i].lane[lane]) &&
            fasst_reaches_output(unit, unit->stages[i].number, lane))
            return false;
    return fasst_is_rounding_fault(model) || (unit->stage_count == 1 && !fasst_reaches_output(unit, 0, lane));
}

fasst_proof fasst_prove_at_unit(const fasst_circuit *circuit, int index, const fasst_fault_model *model,
                                const fasst_fault_model *elsewhere) {
    const fasst_unit *unit = &circuit->units[index];
    if (unit->is_discarded)
        return FASST_PROOF_SAME_CIRCUIT;
    if (fasst_is_idle(unit) || (unit->reaches_output == 0 && !fasst_is_flag_fault(model)))
        return FASST_UNLISTED;
    if (fasst_is_constant_fault(model))
        return prove_constants(circuit, unit, model);
    fasst_proof proof = FASST_PROOF_SAME_CIRCUIT;
    for (int lane = 0; lane < fasst_lane_count(unit) && proof; lane++) {
        const fasst_proof own = fasst_has(model->lanes, lane)
                                    ? prove_lane(circuit, (fasst_wire){index, lane}, model, elsewhere)
                                    : proof;
        proof =
            fasst_both_proofs(proof, own ? own : proof_if(is_discarded(unit, model, lane), FASST_UNLISTED));
    }
    return proof;
}

static fasst_proof prove_units(const fasst_circuit *circuit, int first, int end,
                               const fasst_fault_model *model) {
    fasst_proof proof = FASST_PROOF_SAME_CIRCUIT;
    for (int unit = first; unit < end && proof; unit++)
        proof = fasst_both_proofs(proof, fasst_prove_at_unit(circuit, unit, model, model));
    return proof;
}

fasst_proof fasst_prove_quickly(fasst_circuit *circuit, fasst_fault fault) {
    if (fault.site < circuit->unit_count)
        return fasst_prove_at_unit(circuit, fault.site, fault.model, NULL);
    const fasst_place place = fasst_site_place(circuit, fault.site);
    if (place != FASST_IN_DESIGN)
        return place == FASST_IN_WORD
                   ? prove_units(circuit, circuit->step_count, circuit->unit_count, fault.model)
                   : prove_units(circuit, 0, circuit->step_count, fault.model);
    fasst_fault_model everywhere;
    if (fasst_design_as_width_fault(circuit, fault.model, &everywhere))
        return prove_units(circuit, 0, circuit->step_count, &everywhere);
    return proof_if(fasst_design_is_unchanged(circuit, fault.model), FASST_PROOF_SAME_CIRCUIT);
}
