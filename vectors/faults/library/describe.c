#include "describe.h"

#include <stdio.h>

const char *const fasst_kind_names[FASST_KINDS] = {"rounding", "clamp",   "flag",    "width", "constant",
                                                   "sign",     "indices", "skipped", "stale", "design"};

const char *const fasst_point_names[FASST_POINTS] = {
    NULL, "tie", "beside a tie", "at a limit", "just past a limit", "flag alone", "top bits", "stuck bit"};

/* For the fault models whose words do not depend on their value. */
static const char *const plain_causes[FASST_FLAG_LATE + 1] = {
    [FASST_LOGICAL_SHIFT] = "shifts zeros into a negative value",
    [FASST_OFFSET_AT_NO_SHIFT] = "adds a rounding offset although it shifts by 0",
    [FASST_CLAMP_SLIPS] = "lets the value just past the limit wrap",
    [FASST_FLAG_LOST] = "does not flag an overflow",
    [FASST_NARROW_INSIDE] = "keeps the values between its steps no wider than a register",
    [FASST_NARROW_NEGATION] = "negates the most negative value in its own width",
    [FASST_ANGLE_TRUNCATED] = "truncates the angle to its code instead of rounding it",
    [FASST_ANGLE_NEGATED] = "turns the wrong way",
    [FASST_NO_TURN] = "leaves out the quarter turns",
    [FASST_ZERO_IS_NEGATIVE] = "takes a remaining angle of zero as negative",
    [FASST_OTHER_DECISION] = "takes the opposite decision",
    [FASST_NO_ITERATION] = "adds nothing",
    [FASST_UNDO_BY_ROTATING] = "undoes by rotating back instead of retracing its steps",
    [FASST_NEGATED] = "has the wrong sign",
    [FASST_NEXT_WORD] = "changes places with the next word",
    [FASST_SKIPPED] = "is skipped, and leaves the old value",
    [FASST_IN_PLACE] = "computes the second output from the new first one",
    [FASST_STALE_READ] = "reads a value from before the last write",
    [FASST_STALE_BLOCK] = "gives the result of the block before",
    [FASST_OTHER_DIRECTION] = "runs in the other direction",
    [FASST_OTHER_SEQUENCE] = "runs the rotations in the opposite sequence",
    [FASST_NO_ORDER] = "ignores the kernel's order",
    [FASST_ORDER_INVERTED] = "uses the inverse of the kernel's order",
    [FASST_UNSIGNED_INPUT] = "does not sign-extend its input words",
    [FASST_FLAG_NOT_CLEARED] = "never clears the overflow flag",
    [FASST_FLAG_LATE] = "gives the overflow flag one block late"};

static fasst_phrase rounding_cause(const fasst_config *settings, const fasst_fault_model *model) {
    static const char *const modes[FASST_ROUNDINGS] = {
        "down", "toward zero", "half-up", "half-away", "half-even", "half-down", "half-toward-zero", "up"};
    static const char *const fractions[] = {"tie above an even number", "tie above an odd number",
                                            "value just below the threshold",
                                            "value just above the threshold", "whole number"};
    if (model->type == FASST_ROUNDS_ONE_CASE)
        return fasst_phrase_of("rounds a %s %s the wrong way", model->value % 2 ? "negative" : "positive",
                               fractions[model->value / 2]);
    if (model->value == FASST_FLOOR)
        return fasst_phrase_of("truncates where it should round %s", modes[settings->rounding]);
    return fasst_phrase_of("rounds %s where it should round %s", modes[model->value],
                           modes[settings->rounding]);
}

static fasst_phrase constant_cause(const fasst_config *settings, const fasst_fault_model *model) {
    static const char *const slips[] = {
        [FASST_ONE_MORE] = "one too large",
        [FASST_ONE_LESS] = "one too small",
        [FASST_TOP_BIT_WRAPS] = "a bit short at the top, so that it wraps",
        [FASST_TOP_BIT_CLAMPS] = "a bit short at the top, so that 1.0 is clamped",
        [FASST_LOW_BIT_DROPPED] = "without its lowest bit",
        [FASST_ONE_BIT_COARSER] = "rounded to one bit fewer",
        [FASST_TRUNCATED] = "truncated instead of rounded",
        [FASST_SIGN_FLIPPED] = "with the wrong sign",
        [FASST_LEFT_OUT] = "left at 1.0, so that the CORDIC's growth stays in"};
    return fasst_phrase_of("has its %s %s",
                           fasst_rotator_of(settings)->constant_names[model->type != FASST_FIRST_CONSTANT],
                           slips[model->value]);
}

static fasst_phrase fit_cause(const fasst_config *settings, const fasst_fault_model *model) {
    const int value = model->value, bits = value < 0 ? -value : value;
    const bool wraps = settings->overflow == FASST_WRAP;
    switch (model->type) {
    case FASST_OTHER_OVERFLOW:
        return fasst_phrase_of("%s%s", wraps ? "clamps where it should wrap" : "wraps where it should clamp",
                               value ? "" : ", and sets no flag");
    case FASST_CLAMP_LEVEL:
        return fasst_phrase_of("clamps to one %s the limit", value > 0 ? "past" : "short of");
    case FASST_CLAMP_LIMIT:
        return fasst_phrase_of("has its limit one too far %s", value > 0 ? "out" : "in");
    case FASST_LOSES_LIMIT:
        return fasst_phrase_of("gives 0 for the value %s the limit", value ? "just past" : "at");
    case FASST_FLAG_AT:
        return fasst_phrase_of("%s", value ? "does not flag the value just past the limit"
                                           : "flags the value at the limit");
    case FASST_OTHER_WIDTH:
        if (value > 0)
            return fasst_phrase_of("does not %s, and passes on a wider value", wraps ? "wrap" : "clamp");
        return fasst_phrase_of("is %d bit%s short, and %s there", bits, bits > 1 ? "s" : "",
                               wraps ? "wraps" : "clamps");
    default:
        return bits > 1 ? fasst_phrase_of("loses its top %d bits", bits)
                        : fasst_phrase_of("%s", "loses its top bit");
    }
}

static fasst_phrase design_cause(const fasst_fault_model *model) {
    static const char *const ports[] = {"", "input port", "output port", "input and output ports"};
    const fasst_setting *setting = &fasst_setting_table[model->stage];
    char digits[16];
    switch (model->type) {
    case FASST_WORDS_REVERSED:
        return fasst_phrase_of("reverses each %d words at its %s", model->value, ports[model->lanes]);
    case FASST_WORDS_LATE:
        return fasst_phrase_of("gives its output %d word%s late", model->value, model->value > 1 ? "s" : "");
    case FASST_LAST_BEAT_STALE:
        return fasst_phrase_of("repeats the beat before in place of the last, of %d word%s", model->value,
                               model->value > 1 ? "s" : "");
    case FASST_OTHER_SETTING:
        return fasst_phrase_of("has %s=%s", setting->name, fasst_setting_text(setting, model->value, digits));
    case FASST_FIXED_KERNEL:
        return fasst_phrase_of("uses kernel %d", model->value);
    case FASST_KERNEL_OFFSET:
        return fasst_phrase_of("uses the kernel %s the right one", model->value > 0 ? "after" : "before");
    default:
        return fasst_phrase_of("has its overflow flag stuck at %d", model->value);
    }
}

static fasst_phrase bare_cause(const fasst_config *settings, const fasst_fault_model *model,
                               fasst_place place) {
    static const char *const ends[] = {"", "inputs", "outputs", "two indices"};
    if (plain_causes[model->type])
        return fasst_phrase_of("%s", plain_causes[model->type]);
    if (place == FASST_IN_DESIGN)
        return design_cause(model);
    if (fasst_is_rounding_fault(model))
        return rounding_cause(settings, model);
    if (fasst_is_fit_fault(model))
        return fit_cause(settings, model);
    switch (model->type) {
    case FASST_ROUNDS_PRODUCTS:
        return fasst_phrase_of("rounds each product before the %s",
                               model->value ? "sum or difference" : "sum");
    case FASST_STUCK_BIT:
        return fasst_phrase_of("has bit %d stuck at %d", model->value / 2, model->value % 2);
    case FASST_ANGLE_CODE:
        return fasst_phrase_of("has its angle code one too %s", model->value > 0 ? "large" : "small");
    case FASST_QUADRANT_EDGE:
        return fasst_phrase_of("has its quadrant boundary one code %s", model->value > 0 ? "late" : "early");
    case FASST_SWAPPED:
        return fasst_phrase_of("swaps its %s", ends[model->value]);
    default:
        return constant_cause(settings, model);
    }
}

fasst_phrase fasst_model_cause(const fasst_config *settings, const fasst_fault_model *model,
                               fasst_place place) {
    static const char *const sides[] = {"", ", on the positive side", ", on the negative side", ""};
    static const char *const outputs[] = {"", ", in register m", ", in register n", ""};
    static const char *const paths[] = {"", ", in the x path", ", in the y path", ""};
    const fasst_rotator *rotator = fasst_rotator_of(settings);
    const bool has_stages = place == FASST_IN_ROTATION && rotator->stage_name;
    const bool is_inside =
        has_stages && (model->type <= FASST_LOGICAL_SHIFT || fasst_is_constant_fault(model));
    const bool is_lifting_step = is_inside && model->stage > 0 && rotator->undoes_backward;
    char stage[32] = "";
    if (is_inside && rotator->iterates && model->stage > settings->cordic_iterations)
        snprintf(stage, sizeof stage, ", at the gain");
    else if (is_inside && model->stage > 0)
        snprintf(stage, sizeof stage, ", in %s %d", rotator->stage_name, model->stage);
    const char *lanes =
        place != FASST_IN_ROTATION || is_lifting_step ? "" : (is_inside ? paths : outputs)[model->lanes];
    return fasst_phrase_of("%s%s%s%s", bare_cause(settings, model, place).text, stage, sides[model->sides],
                           lanes);
}

const char *fasst_site_name(const fasst_circuit *circuit, int site) {
    static const char *const singles[] = {"rotation", "word", ""};
    static const char *const wholes[] = {"every rotation", "every word", "design"};
    return (site < circuit->unit_count ? singles : wholes)[fasst_site_place(circuit, site)];
}
