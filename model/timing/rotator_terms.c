/* The area terms of the rotators in rtl_hooks/rtl. */
#include "area_terms.h"

#include "model/core/rotators.h"

typedef struct rotator {
    const fasst_config *settings;
    int width;
    const fasst_constants *fixed; /* NULL where the angle is an input */
    double *counts;
} rotator;

static int set_bits(int64_t factor, int bits) {
    return __builtin_popcountll((uint64_t)factor & ((UINT64_C(1) << bits) - 1));
}

/* Sign extension adds a triangle to a multiplier's rectangle. */
static void add_multiplier(const rotator *self, int bits, int factor_bits, const int32_t *factor) {
    const double row = bits + factor_bits / 2.0;
    if (!factor)
        self->counts[FASST_TERM_PRODUCT] += row * factor_bits;
    else if (*factor)
        self->counts[FASST_TERM_CONSTANT_PRODUCT] += row * (set_bits(*factor, factor_bits) - (*factor > 0));
}

/* The OR of the dropped bits is too small to fit by itself: a gate is about a quarter of a half adder. */
static void add_stickiness(const rotator *self, int dropped_bits) {
    if (self->settings->rounding != FASST_FLOOR && self->settings->rounding != FASST_HALF_UP)
        self->counts[FASST_TERM_INCREMENTER] += dropped_bits / 4.0;
}

static void add_rounders(const rotator *self) {
    if (self->settings->rounding != FASST_FLOOR)
        self->counts[FASST_TERM_INCREMENTER] += 2 * self->width;
    add_stickiness(self, 2 * self->settings->coef_bits);
}

static void add_rounded_sum(const rotator *self, int dropped_bits) {
    self->counts[self->fixed ? FASST_TERM_ADDER : FASST_TERM_ADDER_SUBTRACTOR] += self->width + 1;
    add_stickiness(self, dropped_bits);
}

/* A fixed turn is wiring, and a negation or two. */
static void add_turn(const rotator *self, int bits) {
    static const int negations[] = {0, 1, 2, 1};
    if (self->fixed)
        self->counts[FASST_TERM_INCREMENTER] += negations[self->fixed->turns & 3] * bits;
    else
        self->counts[FASST_TERM_QUARTER_TURN] += 2 * bits;
}

/* The registers after a step, as fasst_cut.sv spreads them. A fixed rotator has none for its constants, but
 * each of the others has an enable, which makes 16 transistors 28. */
static void add_cut(const rotator *self, int step, int steps, int data_bits, int constant_bits) {
    const int stages = self->settings->stages, ranks = (step + 1) * stages / steps - step * stages / steps;
    self->counts[FASST_TERM_PIPELINE] +=
        ranks * (self->fixed ? data_bits * 28.0 / 16 : data_bits + constant_bits);
}

static void add_table_rotator(const rotator *self) {
    const int width = self->width, constant = self->settings->coef_bits + 2, sum = width + constant - 1;
    const fasst_constants by = self->fixed ? *self->fixed : (fasst_constants){0};
    const int32_t factors[] = {by.c, by.s - by.c, by.s + by.c};
    for (int i = 0; i < 3; i++)
        add_multiplier(self, width, constant, self->fixed ? &factors[i] : NULL);
    self->counts[FASST_TERM_ADDER] += width + 2 * sum + (self->fixed ? 0 : 2 * constant);
    if (!self->fixed)
        add_turn(self, constant);
    add_rounders(self);
    add_cut(self, 0, 4, 2 * width, 2 * constant);
    add_cut(self, 1, 4, 3 * sum, 0);
    add_cut(self, 2, 4, 2 * sum, 0);
    add_cut(self, 3, 4, 2 * width + 1, 0);
}

static void add_cordic_rotator(const rotator *self) {
    const int wide = self->width + 1, coef_bits = self->settings->coef_bits;
    const int iterations = self->settings->cordic_iterations, steps = iterations + 3;
    const int32_t gain = fasst_cordic_gain(iterations, coef_bits);
    add_turn(self, wide);
    for (int i = 0; i <= iterations; i++) {
        for (int side = 0; side < 2 && i > 0; side++)
            add_rounded_sum(self, i < wide ? i : wide);
        add_cut(self, i, steps, 2 * wide, iterations - i);
    }
    for (int side = 0; side < 2; side++)
        add_multiplier(self, wide, coef_bits + 2, &gain);
    add_rounders(self);
    add_cut(self, steps - 2, steps, 2 * (wide + coef_bits), 0);
    add_cut(self, steps - 1, steps, 2 * wide - 1, 0);
}

static void add_lifting_rotator(const rotator *self) {
    const int wide = self->width + 1, coef_bits = self->settings->coef_bits;
    for (int step = 0; step < 3; step++) {
        const int32_t *factor = !self->fixed ? NULL : step == 1 ? &self->fixed->s : &self->fixed->c;
        add_multiplier(self, wide, coef_bits + (step == 1), factor);
        if (!factor || *factor)
            add_rounded_sum(self, coef_bits);
        add_cut(self, step, 4, 2 * wide, step < 2 ? 2 * coef_bits + 4 : coef_bits + 3);
    }
    for (int end = 0; end < (self->fixed ? 1 : 2); end++)
        add_turn(self, wide);
    add_cut(self, 3, 4, 2 * wide - 1, 0);
}

void fasst_add_rotator_terms(const fasst_config *settings, const fasst_constants *fixed, double *counts) {
    const rotator self = {settings, fasst_register_bits(settings), fixed, counts};
#define ADD_ROTATOR(NAME, name) add_##name##_rotator,
    static void (*const add[])(const rotator *) = {FASST_ROTATORS(ADD_ROTATOR)};
    add[settings->rotator](&self);
    if (settings->overflow == FASST_SATURATE)
        counts[FASST_TERM_SATURATION] += 2 * self.width;
}

static uint32_t angle_field(const void *contents, int part, int word, int field) {
    (void)part;
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS];
    fasst_angle_rom_fields(contents, word, fields);
    return (uint32_t)fields[field].value;
}

void fasst_add_angle_table_terms(const fasst_config *settings, int copies, double *counts) {
    fasst_rom_field fields[FASST_MAX_ROM_FIELDS];
    const int count = fasst_angle_rom_fields(settings, 0, fields);
    const fasst_rom_gates table =
        fasst_count_rom_gates(&(fasst_rom){.parts = 1,
                                           .words = 1 << (settings->angle_bits - 2),
                                           .fields = count,
                                           .field_bits = fasst_larger(fields[0].bits, fields[count - 1].bits),
                                           .field = angle_field,
                                           .contents = settings});
    counts[FASST_TERM_ANGLE_TABLE] += copies * (table.leaves + table.branches);
}
