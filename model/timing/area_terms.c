/* These counts follow the modules in rtl_hooks/rtl. */
#include "area_terms.h"

#include "model/core/config.h"
#include "model/core/constants.h"

#include <stdlib.h>

/* Of a program that is too large to lay out. */
static const double BITS_FOR_EACH_MULTIPLEXER = 20;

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

static void add_rotator(const fasst_config *settings, const fasst_constants *fixed, double *counts) {
    const rotator self = {settings, fasst_register_bits(settings), fixed, counts};
    if (settings->rotator == FASST_TABLE)
        add_table_rotator(&self);
    else if (settings->rotator == FASST_CORDIC)
        add_cordic_rotator(&self);
    else
        add_lifting_rotator(&self);
    if (settings->overflow == FASST_SATURATE)
        counts[FASST_TERM_SATURATION] += 2 * self.width;
}

static uint32_t angle_field(const void *contents, int part, int word, int field) {
    (void)part;
    const fasst_config *settings = contents;
    const int quarter = 1 << (settings->angle_bits - 2);
    const fasst_constants by =
        fasst_constants_for(settings, word < quarter / 2 ? word : word + 3 * quarter, FASST_INVERSE);
    return settings->rotator == FASST_CORDIC ? by.decisions : (uint32_t)(field ? by.s : by.c);
}

static void add_shared_rotators(const fasst_schedule *schedule, double *counts) {
    const fasst_config *settings = &schedule->settings;
    const bool is_cordic = settings->rotator == FASST_CORDIC;
    const fasst_rom_gates table = fasst_count_rom_gates(
        &(fasst_rom){.parts = 1,
                     .words = 1 << (settings->angle_bits - 2),
                     .fields = is_cordic ? 1 : 2,
                     .field_bits = is_cordic ? settings->cordic_iterations : settings->coef_bits + 2,
                     .field = angle_field,
                     .contents = settings});
    for (int i = 0; i < schedule->rotators; i++) {
        add_rotator(settings, NULL, counts);
        counts[FASST_TERM_ANGLE_TABLE] += table.leaves + table.branches;
        counts[FASST_TERM_PIPELINE] += settings->stages * (2 * fasst_index_bits(schedule->size) + 1);
    }
}

void fasst_add_rom_terms(fasst_area_terms *terms, const fasst_rom *rom, int copies) {
    const fasst_rom_gates gates = fasst_count_rom_gates(rom);
    terms->counts[FASST_TERM_ROM_LEAF] += copies * gates.leaves;
    terms->counts[FASST_TERM_ROM_BRANCH] += copies * gates.branches;
    if (rom->words > 1)
        terms->counts[FASST_TERM_ROM_OUTPUT] += copies * rom->parts * rom->fields * rom->field_bits;
}

static void add_roms(const fasst_schedule *schedule, fasst_area_terms *terms) {
    const fasst_rom order = fasst_order_rom(schedule), directory = fasst_directory_rom(schedule);
    fasst_add_rom_terms(terms, &order, 2);
    const fasst_rom_gates listing = fasst_count_rom_gates(&directory);
    terms->counts[FASST_TERM_ROM_LEAF] += listing.leaves;
    terms->counts[FASST_TERM_ROM_BRANCH] += listing.branches;
    fasst_program program = {schedule, NULL};
    const fasst_rom rom = fasst_program_rom(&program);
    if (fasst_program_create(schedule, &program.instructions, NULL) == FASST_OK)
        fasst_add_rom_terms(terms, &rom, 1);
    else
        terms->counts[FASST_TERM_ROM_BRANCH] += (double)fasst_rom_bits(&rom) / BITS_FOR_EACH_MULTIPLEXER;
    free(program.instructions);
}

static void add_folded_core(const fasst_schedule *schedule, double *counts) {
    const fasst_shape *shape = &schedule->shape;
    const double size = schedule->size, width = fasst_register_bits(&schedule->settings);
    const int lanes = schedule->settings.samples_per_beat, index_bits = fasst_index_bits(schedule->size);
    const int ports = 2 * shape->lanes * shape->stations,
              kernel_bits = fasst_index_bits(schedule->kernel_count);
    const int listing_bits = fasst_index_bits(schedule->program_words) + fasst_phase_bits(schedule);
    counts[FASST_TERM_BANK] += size * width * shape->stations;
    /* One port of the input bank is the multiplexer that every bank has. */
    counts[FASST_TERM_WRITE_PORT] += size * (width * ports + schedule->settings.data_bits * (lanes - 1));
    counts[FASST_TERM_READ_PORT] += (size - 1) * width * (ports + lanes);
    counts[FASST_TERM_DECODER] += size * (ports + lanes);
    counts[FASST_TERM_BEAT_INDEX] += 2 * lanes * index_bits;
    counts[FASST_TERM_TICKET] += shape->stations * (listing_bits + kernel_bits + 2);
    counts[FASST_TERM_STEERING] += 2 * shape->lanes * width * (shape->stations - 1);
    counts[FASST_TERM_COUNTER] +=
        2 * fasst_index_bits(schedule->kernel_count * schedule->beats) + listing_bits;
}

static void add_chains(const fasst_schedule *schedule, double *counts) {
    const fasst_config *settings = &schedule->settings;
    const fasst_kernel_schedule *kernel = &schedule->kernels[0];
    const double size = schedule->size, width = fasst_register_bits(settings);
    for (int direction = 0; direction < 2; direction++)
        for (int i = 0; i < kernel->rotation_count; i++) {
            const fasst_constants by =
                fasst_constants_for(settings, kernel->slots[direction][i].code, (fasst_direction)direction);
            add_rotator(settings, &by, counts);
        }
    counts[FASST_TERM_DELAY] +=
        2 * width * (size * schedule->shape.stations - 2 * kernel->rotation_count * settings->stages);
    counts[FASST_TERM_READ_PORT] += width * fasst_larger(0, schedule->size - settings->samples_per_beat);
    counts[FASST_TERM_DECODER] += size;
    counts[FASST_TERM_TICKET] += 2 * schedule->shape.stations;
    counts[FASST_TERM_STEERING] += size * width;
}

fasst_area_terms fasst_count_area_terms(const fasst_schedule *schedule) {
    const fasst_config *settings = &schedule->settings;
    const int width = fasst_register_bits(settings);
    const int lanes =
        settings->samples_per_beat < schedule->size ? settings->samples_per_beat : schedule->size;
    fasst_area_terms terms = {{[FASST_TERM_BEAT] = lanes * settings->data_bits,
                               [FASST_TERM_COUNTER] = 2 * fasst_index_bits(schedule->beats) + 8,
                               [FASST_TERM_BANK] = schedule->size * (settings->data_bits + width)}};
    if (fasst_is_unrolled(schedule)) {
        add_chains(schedule, terms.counts);
    } else {
        add_shared_rotators(schedule, terms.counts);
        add_folded_core(schedule, terms.counts);
        add_roms(schedule, &terms);
    }
    return terms;
}
