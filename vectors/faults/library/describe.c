#include "describe.h"

#include "model/core/config.h"

#include <stdio.h>

const char *const fasst_kind_names[FASST_KINDS] = {"rounding", "clamp",   "flag",    "width", "constant",
                                                   "sign",     "indices", "skipped", "stale", "design"};

/* For the flaws whose words do not depend on their value. */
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

static json_t *rounding_cause(const fasst_config *settings, const fasst_flaw *flaw) {
    static const char *const modes[FASST_ROUNDINGS] = {
        "down", "toward zero", "half-up", "half-away", "half-even", "half-down", "half-toward-zero", "up"};
    static const char *const fractions[] = {"tie above an even number", "tie above an odd number",
                                            "value just below the threshold",
                                            "value just above the threshold", "whole number"};
    if (flaw->type == FASST_ROUNDS_ONE_CASE)
        return json_sprintf("rounds a %s %s the wrong way", flaw->value % 2 ? "negative" : "positive",
                            fractions[flaw->value / 2]);
    if (flaw->value == FASST_FLOOR)
        return json_sprintf("truncates where it should round %s", modes[settings->rounding]);
    return json_sprintf("rounds %s where it should round %s", modes[flaw->value], modes[settings->rounding]);
}

static json_t *constant_cause(const fasst_config *settings, const fasst_flaw *flaw) {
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
    return json_sprintf("has its %s %s",
                        fasst_rotator_of(settings)->constant_names[flaw->type != FASST_FIRST_CONSTANT],
                        slips[flaw->value]);
}

static json_t *fit_cause(const fasst_config *settings, const fasst_flaw *flaw) {
    const int value = flaw->value, bits = value < 0 ? -value : value;
    const bool wraps = settings->overflow == FASST_WRAP;
    switch (flaw->type) {
    case FASST_OTHER_OVERFLOW:
        return json_sprintf("%s%s", wraps ? "clamps where it should wrap" : "wraps where it should clamp",
                            value ? "" : ", and sets no flag");
    case FASST_CLAMP_LEVEL:
        return json_sprintf("clamps to one %s the limit", value > 0 ? "past" : "short of");
    case FASST_CLAMP_LIMIT:
        return json_sprintf("has its limit one too far %s", value > 0 ? "out" : "in");
    case FASST_LOSES_LIMIT:
        return json_sprintf("gives 0 for the value %s the limit", value ? "just past" : "at");
    case FASST_FLAG_AT:
        return json_string(value ? "does not flag the value just past the limit"
                                 : "flags the value at the limit");
    case FASST_OTHER_WIDTH:
        if (value > 0)
            return json_sprintf("does not %s, and passes on a wider value", wraps ? "wrap" : "clamp");
        return json_sprintf("is %d bit%s short, and %s there", bits, bits > 1 ? "s" : "",
                            wraps ? "wraps" : "clamps");
    default:
        return bits > 1 ? json_sprintf("loses its top %d bits", bits) : json_string("loses its top bit");
    }
}

static json_t *design_cause(const fasst_flaw *flaw) {
    static const char *const ports[] = {"", "input port", "output port", "input and output ports"};
    const fasst_setting *setting = &fasst_setting_table[flaw->stage];
    char digits[16];
    switch (flaw->type) {
    case FASST_WORDS_REVERSED:
        return json_sprintf("reverses each %d words at its %s", flaw->value, ports[flaw->lanes]);
    case FASST_WORDS_LATE:
        return json_sprintf("gives its output %d word%s late", flaw->value, flaw->value > 1 ? "s" : "");
    case FASST_LAST_BEAT_STALE:
        return json_sprintf("repeats the beat before in place of the last, of %d word%s", flaw->value,
                            flaw->value > 1 ? "s" : "");
    case FASST_OTHER_SETTING:
        return json_sprintf("has %s=%s", setting->name, fasst_setting_text(setting, flaw->value, digits));
    case FASST_FIXED_KERNEL:
        return json_sprintf("uses kernel %d", flaw->value);
    case FASST_KERNEL_OFFSET:
        return json_sprintf("uses the kernel %s the right one", flaw->value > 0 ? "after" : "before");
    default:
        return json_sprintf("has its overflow flag stuck at %d", flaw->value);
    }
}

static json_t *bare_cause(const fasst_config *settings, const fasst_flaw *flaw, fasst_place place) {
    static const char *const ends[] = {"", "inputs", "outputs", "two indices"};
    if (plain_causes[flaw->type])
        return json_string(plain_causes[flaw->type]);
    if (place == FASST_IN_DESIGN)
        return design_cause(flaw);
    if (fasst_is_rounding_flaw(flaw))
        return rounding_cause(settings, flaw);
    if (fasst_is_fit_flaw(flaw))
        return fit_cause(settings, flaw);
    switch (flaw->type) {
    case FASST_ROUNDS_PRODUCTS:
        return json_sprintf("rounds each product before the %s", flaw->value ? "sum or difference" : "sum");
    case FASST_STUCK_BIT:
        return json_sprintf("has bit %d stuck at %d", flaw->value / 2, flaw->value % 2);
    case FASST_ANGLE_CODE:
        return json_sprintf("has its angle code one too %s", flaw->value > 0 ? "large" : "small");
    case FASST_QUADRANT_EDGE:
        return json_sprintf("has its quadrant boundary one code %s", flaw->value > 0 ? "late" : "early");
    case FASST_SWAPPED:
        return json_sprintf("swaps its %s", ends[flaw->value]);
    default:
        return constant_cause(settings, flaw);
    }
}

json_t *fasst_flaw_cause(const fasst_config *settings, const fasst_flaw *flaw, fasst_place place) {
    static const char *const sides[] = {"", ", on the positive side", ", on the negative side", ""};
    static const char *const outputs[] = {"", ", in register m", ", in register n", ""};
    static const char *const paths[] = {"", ", in the x path", ", in the y path", ""};
    const fasst_rotator *rotator = fasst_rotator_of(settings);
    const bool has_stages = place == FASST_IN_ROTATION && rotator->stage_name;
    const bool is_inside = has_stages && (flaw->type <= FASST_LOGICAL_SHIFT || fasst_is_constant_flaw(flaw));
    const bool is_lifting_step = is_inside && flaw->stage > 0 && rotator->undoes_backward;
    char stage[32] = "";
    if (is_inside && rotator->iterates && flaw->stage > settings->cordic_iterations)
        snprintf(stage, sizeof stage, ", at the gain");
    else if (is_inside && flaw->stage > 0)
        snprintf(stage, sizeof stage, ", in %s %d", rotator->stage_name, flaw->stage);
    json_t *bare = bare_cause(settings, flaw, place);
    const char *lanes =
        place != FASST_IN_ROTATION || is_lifting_step ? "" : (is_inside ? paths : outputs)[flaw->lanes];
    json_t *cause =
        bare ? json_sprintf("%s%s%s%s", json_string_value(bare), stage, sides[flaw->sides], lanes) : NULL;
    json_decref(bare);
    return cause;
}

const char *fasst_site_name(const fasst_circuit *circuit, int site) {
    static const char *const singles[] = {"rotation", "word", ""};
    static const char *const wholes[] = {"every rotation", "every word", "design"};
    return (site < circuit->unit_count ? singles : wholes)[fasst_site_place(circuit, site)];
}
