#include "library.h"

#include "model/core/config.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

/* Each list is made twice: to count it, with no array to write to, and to fill it. */
typedef struct builder {
    const fasst_kernel_set *kernels;
    const fasst_config *settings;
    fasst_place place;
    fasst_model_list *list;
} builder;

int64_t fasst_round_any(int64_t value, int shift, int rounding) {
    switch (rounding) {
    case FASST_HALF_DOWN:
        return -fasst_round_shift(-value, shift, FASST_HALF_UP);
    case FASST_HALF_TOWARD_ZERO:
        return value < 0 ? fasst_round_shift(value, shift, FASST_HALF_UP)
                         : -fasst_round_shift(-value, shift, FASST_HALF_UP);
    case FASST_CEILING:
        return -fasst_round_shift(-value, shift, FASST_FLOOR);
    default:
        return fasst_round_shift(value, shift, rounding);
    }
}

static bool is_single(unsigned set) {
    return set != FASST_BOTH;
}

static fasst_events fractions_that_differ(int rounding, const fasst_config *settings) {
    const fasst_lane sample = {.granule = 1, .shift = 4};
    fasst_events events = 0;
    for (int64_t sum = -32; sum < 32; sum++)
        if (fasst_round_any(sum, sample.shift, rounding) !=
            fasst_round_any(sum, sample.shift, settings->rounding))
            events |= (fasst_events)1
                      << fasst_fraction_event(&sample, sum, fasst_rounds_to_nearest(settings));
    return events;
}

static fasst_events side_events(const fasst_fault_model *model, int side) {
    const fasst_events overflow = fasst_side_event(side, 0);
    switch (model->type) {
    case FASST_CLAMP_LIMIT:
        return overflow | (model->value < 0 ? fasst_side_event(side, FASST_AT_LIMIT) : 0);
    case FASST_CLAMP_SLIPS:
        return fasst_side_event(side, FASST_PAST_LIMIT);
    case FASST_LOSES_LIMIT:
    case FASST_FLAG_AT:
        return fasst_side_event(side, FASST_AT_LIMIT + model->value);
    case FASST_OTHER_WIDTH:
        return model->value < 0 ? fasst_side_event(side, -model->value) : overflow;
    case FASST_LOSES_TOP:
        return fasst_side_event(side, model->value);
    default:
        return overflow;
    }
}

void fasst_model_find_events(fasst_fault_model *model, const fasst_config *settings) {
    const int lane = model->lanes == 2;
    model->slot = FASST_ANY_SLOT;
    model->events = FASST_ALWAYS;
    if (fasst_is_rounding_fault(model)) {
        model->events = model->type == FASST_OTHER_ROUNDING ? fractions_that_differ(model->value, settings)
                                                            : (fasst_events)1 << model->value;
        if (model->stage > 0 && is_single(model->lanes))
            model->slot = fasst_event_slot(model->stage, lane);
    } else if (fasst_is_fit_fault(model)) {
        model->events = (fasst_has(model->sides, FASST_HIGH) ? side_events(model, FASST_HIGH) : 0) |
                        (fasst_has(model->sides, FASST_LOW) ? side_events(model, FASST_LOW) : 0);
        if (is_single(model->lanes))
            model->slot = fasst_event_slot(0, lane);
    } else if (model->type == FASST_NARROW_INSIDE || model->type == FASST_NARROW_NEGATION) {
        model->events = FASST_INNER_OVERFLOW;
    }
}

static void add(builder *to, fasst_fault_model model) {
    if (to->list->models) {
        model.lanes = model.lanes ? model.lanes : to->place == FASST_IN_WORD ? 1 : FASST_BOTH;
        model.sides = model.sides ? model.sides : FASST_BOTH;
        fasst_model_find_events(&model, to->settings);
        to->list->models[to->list->count] = model;
    }
    to->list->count++;
}

/* In either output, and in both. A point is always in one output. */
static void add_in_lanes(builder *to, fasst_fault_model model) {
    const unsigned last = to->place == FASST_IN_WORD ? 1 : model.is_probe ? 2 : FASST_BOTH;
    for (model.lanes = 1; model.lanes <= last; model.lanes++) {
        model.point = is_single(model.lanes) ? model.point : FASST_NO_POINT;
        add(to, model);
    }
}

static void add_on_sides(builder *to, fasst_fault_model model) {
    for (model.sides = 1; model.sides <= (model.is_probe ? 2U : FASST_BOTH); model.sides++) {
        model.point = is_single(model.sides) ? model.point : FASST_NO_POINT;
        add_in_lanes(to, model);
    }
}

/* The last rounding has none of a rotator's traits. */
static const fasst_rotator *rotator(const builder *to) {
    static const fasst_rotator none = {0};
    return to->place == FASST_IN_ROTATION ? fasst_rotator_of(to->settings) : &none;
}

/* A lifting step has one rounding: steps 1 and 3 change x, and step 2 changes y. */
static void add_in_stages(builder *to, fasst_fault_model model) {
    const int count = to->place == FASST_IN_WORD ? 1 : fasst_rounding_stages(to->settings);
    if (count > 1 && !model.is_probe) {
        add(to, model);
        for (model.lanes = 1; model.lanes <= (rotator(to)->undoes_backward ? 1U : 2U); model.lanes++)
            add(to, model);
    }
    for (model.stage = 1; model.stage <= count; model.stage++) {
        model.lanes = model.stage == 2 ? 2 : 1;
        (rotator(to)->undoes_backward ? add : add_in_lanes)(to, model);
    }
}

static void add_rounding_models(builder *to) {
    const fasst_fault_kind kind = FASST_KIND_ROUNDING;
    for (int mode = 0; mode < FASST_ROUNDINGS; mode++)
        if (mode != to->settings->rounding)
            add_in_stages(to,
                          (fasst_fault_model){FASST_OTHER_ROUNDING, mode, .kind = kind, .is_faint = true});
    const int fractions = fasst_rounds_to_nearest(to->settings) ? FASST_WHOLE : FASST_ELSEWHERE;
    for (int event = 0; event < 2 * fractions; event++)
        add_in_stages(to, (fasst_fault_model){FASST_ROUNDS_ONE_CASE, event, .kind = kind, .is_probe = true,
                                              .point = event / 2 <= FASST_ODD_TIE ? FASST_POINT_TIE
                                                                                  : FASST_POINT_BESIDE});
    if (to->place == FASST_IN_WORD && to->settings->frac_bits == 0)
        add(to, (fasst_fault_model){FASST_OFFSET_AT_NO_SHIFT, .kind = kind});
    else
        add_in_lanes(to, (fasst_fault_model){FASST_LOGICAL_SHIFT, .kind = FASST_KIND_SIGN});
    for (int is_subtracted = 0;
         is_subtracted < 2 && to->place == FASST_IN_ROTATION && fasst_rounding_stages(to->settings) == 1;
         is_subtracted++)
        add(to, (fasst_fault_model){FASST_ROUNDS_PRODUCTS, is_subtracted, .kind = kind});
}

static void add_limit_models(builder *to) {
    const fasst_fault_kind kind = FASST_KIND_CLAMP;
    for (int past = 1; past >= 0; past--) {
        add_on_sides(to, (fasst_fault_model){FASST_FLAG_AT, past, .kind = FASST_KIND_FLAG,
                                             .point = FASST_POINT_FLAG_ALONE});
        add_on_sides(to, (fasst_fault_model){FASST_LOSES_LIMIT, past, .kind = kind, .is_probe = true,
                                             .point = past ? FASST_POINT_PAST_LIMIT : FASST_POINT_AT_LIMIT});
    }
    add_on_sides(to, (fasst_fault_model){FASST_FLAG_LOST, .kind = FASST_KIND_FLAG});
    if (to->settings->overflow == FASST_SATURATE) {
        add_on_sides(to, (fasst_fault_model){FASST_CLAMP_SLIPS, .kind = kind});
        /* A port has no room for a value one past its limit. */
        for (int outward = -1; outward <= (to->place == FASST_IN_WORD ? -1 : 1); outward += 2) {
            add_on_sides(to, (fasst_fault_model){FASST_CLAMP_LEVEL, outward, .kind = kind, .is_faint = true});
            add_on_sides(to, (fasst_fault_model){FASST_CLAMP_LIMIT, outward, .kind = kind, .is_faint = true});
        }
    }
    for (int is_flagged = 1; is_flagged >= 0; is_flagged--)
        add_on_sides(to, (fasst_fault_model){FASST_OTHER_OVERFLOW, is_flagged, .kind = kind});
    if (to->place == FASST_IN_ROTATION)
        add_in_lanes(to, (fasst_fault_model){FASST_OTHER_WIDTH, 1, .kind = kind});
}

static void add_width_models(builder *to) {
    const fasst_fault_kind kind = FASST_KIND_WIDTH;
    const bool is_word = to->place == FASST_IN_WORD;
    add_in_lanes(to, (fasst_fault_model){FASST_OTHER_WIDTH, -1, .kind = kind});
    add_in_lanes(to, (fasst_fault_model){FASST_LOSES_TOP, 1, .kind = kind});
    for (int lost = 1; lost == 1 || (!is_word && lost <= to->settings->guard_bits); lost++) {
        add_on_sides(to, (fasst_fault_model){FASST_OTHER_WIDTH, -lost, .kind = kind,
                                             .point = FASST_POINT_WIDTH, .is_probe = true});
        add_on_sides(to, (fasst_fault_model){FASST_LOSES_TOP, lost, .kind = kind, .point = FASST_POINT_WIDTH,
                                             .is_probe = true});
        if (lost == 1)
            continue;
        for (unsigned lanes = 1; lanes <= FASST_BOTH; lanes++) {
            add(to, (fasst_fault_model){FASST_OTHER_WIDTH, -lost, .lanes = lanes, .kind = kind,
                                        .is_probe = true});
            add(to,
                (fasst_fault_model){FASST_LOSES_TOP, lost, .lanes = lanes, .kind = kind, .is_probe = true});
        }
    }
    /* The lowest bit stuck at 0 is a register a bit short at the other end. */
    const int bits = is_word ? to->settings->data_bits : fasst_register_bits(to->settings);
    for (int stuck = 0; stuck < 2 * bits; stuck++)
        add_in_lanes(to, (fasst_fault_model){FASST_STUCK_BIT, stuck, .kind = kind, .point = FASST_POINT_BIT,
                                             .is_probe = stuck > 0});
    if (rotator(to)->turns_the_pair) {
        add(to, (fasst_fault_model){FASST_NARROW_INSIDE, .kind = kind});
        add(to, (fasst_fault_model){FASST_NARROW_NEGATION, .kind = kind});
    }
}

static void add_constant_slip(builder *to, fasst_fault_type which, fasst_constant_slip slip) {
    const fasst_fault_model model = {
        which, (int)slip, .kind = slip == FASST_SIGN_FLIPPED ? FASST_KIND_SIGN : FASST_KIND_CONSTANT};
    if (!rotator(to)->undoes_backward) {
        add_in_lanes(to, model);
        return;
    }
    add(to, model);
    for (int stage = 1; stage <= 3 && which == FASST_FIRST_CONSTANT; stage += 2)
        add(to, (fasst_fault_model){which, (int)slip, stage, .kind = model.kind});
}

static void add_constant_models(builder *to) {
    const fasst_fault_kind kind = FASST_KIND_CONSTANT;
    for (fasst_constant_slip slip = 0; slip <= FASST_SIGN_FLIPPED; slip++) {
        /* The constants of a residual angle stay below 1.0. */
        if (rotator(to)->turns_the_pair && slip == FASST_TOP_BIT_CLAMPS)
            continue;
        add_constant_slip(to, FASST_FIRST_CONSTANT, slip);
        if (rotator(to)->constant_names[1])
            add_constant_slip(to, FASST_SECOND_CONSTANT, slip);
    }
    for (int step = -1; step <= 1; step += 2) {
        add(to, (fasst_fault_model){FASST_ANGLE_CODE, step, .kind = kind});
        if (rotator(to)->turns_the_pair)
            add(to, (fasst_fault_model){FASST_QUADRANT_EDGE, step, .kind = kind});
    }
    add(to, (fasst_fault_model){FASST_ANGLE_TRUNCATED, .kind = kind, .is_shared = true});
    add(to, (fasst_fault_model){FASST_ANGLE_NEGATED, .kind = FASST_KIND_SIGN});
    if (rotator(to)->turns_the_pair)
        add(to, (fasst_fault_model){FASST_NO_TURN, .kind = FASST_KIND_SKIPPED});
    /* With a symmetric rounding the two ways of undoing agree. */
    if (rotator(to)->undoes_backward &&
        (to->settings->rounding == FASST_FLOOR || to->settings->rounding == FASST_HALF_UP))
        add(to, (fasst_fault_model){FASST_UNDO_BY_ROTATING, .kind = FASST_KIND_ROUNDING, .is_shared = true});
    if (!rotator(to)->iterates)
        return;
    add_constant_slip(to, FASST_FIRST_CONSTANT, FASST_LEFT_OUT);
    add(to, (fasst_fault_model){FASST_ZERO_IS_NEGATIVE, .kind = kind});
    for (int stage = 1; stage <= to->settings->cordic_iterations; stage++) {
        add(to, (fasst_fault_model){FASST_OTHER_DECISION, .stage = stage, .kind = FASST_KIND_SIGN});
        add(to, (fasst_fault_model){FASST_NO_ITERATION, .stage = stage, .kind = FASST_KIND_SKIPPED});
    }
}

static void add_wiring_models(builder *to) {
    add_in_lanes(to, (fasst_fault_model){FASST_NEGATED, .kind = FASST_KIND_SIGN});
    /* To read one stale register is to lose the write before it, which is counted as a skipped output. */
    add_in_lanes(to, (fasst_fault_model){FASST_STALE_READ, .kind = FASST_KIND_STALE, .is_probe = true});
    add_in_lanes(to, (fasst_fault_model){FASST_STALE_BLOCK, .kind = FASST_KIND_STALE});
    if (to->place == FASST_IN_WORD) {
        add(to, (fasst_fault_model){FASST_NEXT_WORD, .kind = FASST_KIND_INDICES});
        return;
    }
    add(to, (fasst_fault_model){FASST_STALE_READ, .kind = FASST_KIND_STALE});
    for (int ends = 1; ends <= FASST_BOTH; ends++)
        add(to, (fasst_fault_model){FASST_SWAPPED, ends, .kind = FASST_KIND_INDICES});
    add_in_lanes(to, (fasst_fault_model){FASST_SKIPPED, .kind = FASST_KIND_SKIPPED});
    if (!rotator(to)->undoes_backward)
        add(to, (fasst_fault_model){FASST_IN_PLACE, .kind = FASST_KIND_STALE});
}

static void add_to_design(builder *to, fasst_fault_type type, int value) {
    add(to, (fasst_fault_model){type, value, .kind = FASST_KIND_DESIGN});
}

/* A design with other ports would not fit the testbench. */
static void add_other_settings(builder *to) {
    for (int row = 0; row < fasst_setting_count; row++) {
        const fasst_setting *setting = &fasst_setting_table[row];
        if (setting->group != FASST_ARITHMETIC_SETTINGS || strcmp(setting->name, "data_bits") == 0 ||
            (strcmp(setting->name, "cordic_iterations") == 0 && !fasst_rotator_of(to->settings)->iterates))
            continue;
        for (int value = setting->min; value <= setting->max; value++) {
            fasst_config other = *to->settings;
            fasst_setting_put(&other, setting, value, NULL);
            if (value != fasst_setting_get(to->settings, setting) && fasst_register_bits(&other) <= 32)
                add(to, (fasst_fault_model){FASST_OTHER_SETTING, value, row, .kind = FASST_KIND_DESIGN});
        }
    }
}

static void add_design_models(builder *to) {
    const fasst_fault_type plain[] = {FASST_OTHER_DIRECTION, FASST_OTHER_SEQUENCE,  FASST_NO_ORDER,
                                      FASST_ORDER_INVERTED,  FASST_UNSIGNED_INPUT,  FASST_FLAG_STUCK,
                                      FASST_FLAG_LATE,       FASST_FLAG_NOT_CLEARED};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++)
        add_to_design(to, plain[i], 0);
    add_to_design(to, FASST_FLAG_STUCK, 1);
    const int size = to->kernels->size;
    for (int beat = 1; beat < size; beat++) {
        if (size % beat != 0)
            continue;
        add_to_design(to, FASST_WORDS_LATE, beat);
        add_to_design(to, FASST_LAST_BEAT_STALE, beat);
        add_in_lanes(to, (fasst_fault_model){FASST_WORDS_REVERSED, size / beat, .kind = FASST_KIND_DESIGN});
    }
    add_other_settings(to);
    for (int kernel = 0; kernel < to->kernels->count && to->kernels->count > 1; kernel++)
        add_to_design(to, FASST_FIXED_KERNEL, kernel);
    for (int offset = -1; offset <= 1 && to->kernels->count > 1; offset += 2)
        add_to_design(to, FASST_KERNEL_OFFSET, offset);
}

static void add_models(builder *to) {
    to->list->count = 0;
    if (to->place == FASST_IN_DESIGN) {
        add_design_models(to);
        return;
    }
    add_rounding_models(to);
    add_limit_models(to);
    add_width_models(to);
    if (to->place == FASST_IN_ROTATION)
        add_constant_models(to);
    add_wiring_models(to);
}

int fasst_faulty_kernel(const fasst_circuit *circuit, const fasst_fault_model *model) {
    const int count = circuit->plans->count;
    return model->type == FASST_FIXED_KERNEL    ? model->value
           : model->type == FASST_KERNEL_OFFSET ? (circuit->kernel + model->value + count) % count
                                                : circuit->kernel;
}

/* A kernel of another shape, or a beat that does not divide a block, is for the testbench's framing to find.
 */
bool fasst_fault_exists(const fasst_circuit *circuit, fasst_fault fault) {
    const fasst_fault_model *model = fault.model;
    if (fault.site < circuit->unit_count)
        return !model->is_shared && !circuit->units[fault.site].is_discarded &&
               (model->type != FASST_NEXT_WORD || circuit->outputs > 1);
    const fasst_plan *other = circuit->plans->plans[fasst_faulty_kernel(circuit, model)];
    switch (model->type) {
    case FASST_FIXED_KERNEL:
    case FASST_KERNEL_OFFSET:
        return other != circuit->plan && other->size == circuit->size && other->keep == circuit->plan->keep;
    case FASST_WORDS_REVERSED:
        return (!fasst_has(model->lanes, 0) || circuit->inputs % model->value == 0) &&
               (!fasst_has(model->lanes, 1) || circuit->outputs % model->value == 0);
    case FASST_WORDS_LATE:
    case FASST_LAST_BEAT_STALE:
        return circuit->outputs % model->value == 0 && model->value < circuit->outputs;
    default:
        return fasst_site_place(circuit, fault.site) != FASST_IN_ROTATION || circuit->step_count > 0;
    }
}

fasst_status fasst_library_init(fasst_library *library, const fasst_kernel_set *kernels,
                                const fasst_config *settings, fasst_error *error) {
    *library = (fasst_library){0};
    for (fasst_place place = 0; place < FASST_PLACES; place++) {
        builder to = {kernels, settings, place, &library->in[place]};
        add_models(&to);
        to.list->models = calloc((size_t)to.list->count + 1, sizeof *to.list->models);
        if (!to.list->models)
            return FASST_FAIL_MEMORY(error);
        add_models(&to);
    }
    return FASST_OK;
}

void fasst_library_release(fasst_library *library) {
    for (int place = 0; place < FASST_PLACES; place++)
        free(library->in[place].models);
    *library = (fasst_library){0};
}
