#include "mutant.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *const mutant_bug_names[MUTANT_BUGS] = {"none",
                                                   "truncates",
                                                   "ties away from zero",
                                                   "ties to even",
                                                   "wraps",
                                                   "clamps symmetrically",
                                                   "one bit short",
                                                   "constant plus one",
                                                   "negates",
                                                   "skips",
                                                   "swaps indices",
                                                   "tie follows an input's sign",
                                                   "ties to odd",
                                                   "rounds twice",
                                                   "jams the low bit",
                                                   "ones' complement",
                                                   "product loses low bits",
                                                   "a sum's bit stuck",
                                                   "a carry breaks",
                                                   "a constant's bit flips",
                                                   "two input bits cross",
                                                   "two output bits bridge",
                                                   "an input is narrow",
                                                   "clamp clears low bits",
                                                   "reads the next register",
                                                   "an angle's bit flips"};

/* One rotation of one block. */
typedef struct visit {
    const fasst_config *settings;
    mutation change;
    int width;
    int64_t x_in;
    bool flag;
} visit;

static int64_t two_to(int exponent) {
    return (int64_t)1 << exponent;
}

static mutant_bug bug_in(const visit *at, int lane) {
    return (at->change.lanes >> lane) & 1 ? at->change.bug : NO_BUG;
}

static int64_t divide(int64_t value, int shift, int rounding) {
    const int64_t floor = value >> shift, twice_rest = 2 * (value - floor * two_to(shift)),
                  one = two_to(shift);
    if (twice_rest == 0 || rounding == FASST_FLOOR)
        return floor;
    if (rounding == FASST_TOWARD_ZERO)
        return floor + (value < 0);
    if (twice_rest != one)
        return floor + (twice_rest > one);
    return floor + (rounding == FASST_HALF_UP || (rounding == FASST_HALF_AWAY ? value > 0 : floor % 2 != 0));
}

/* (a + b) / 2^shift. */
static int64_t rounded_sum(const visit *at, int lane, int64_t a, int64_t b, int shift) {
    const int rounding = at->settings->rounding, bit = at->change.bit;
    const int64_t sum = a + b, floor = sum >> shift, mask = two_to(bit % (at->width + shift - 3)) - 1;
    const bool is_tie = 2 * (sum - floor * two_to(shift)) == two_to(shift);
    switch (bug_in(at, lane)) {
    case TRUNCATES:
        return floor;
    case TIES_AWAY:
        return divide(sum, shift, FASST_HALF_AWAY);
    case TIES_TO_EVEN:
        return divide(sum, shift, FASST_HALF_EVEN);
    case TIE_FOLLOWS_INPUT_SIGN:
        return is_tie && at->x_in < 0 ? floor : divide(sum, shift, rounding);
    case TIES_TO_ODD:
        return is_tie ? floor | 1 : divide(sum, shift, rounding);
    case ROUNDS_TWICE:
        return divide(divide(sum, bit % shift, rounding), shift - bit % shift, rounding);
    case JAMS_LOW_BIT:
        return floor | (sum != floor * two_to(shift));
    case ONES_COMPLEMENT:
        return divide(sum - (a < 0 || b < 0), shift, rounding);
    case PRODUCT_LOSES_LOW_BITS:
        return divide((a & -two_to(1 + bit % 4)) + (b & -two_to(1 + bit % 4)), shift, rounding);
    case SUM_BIT_STUCK:
        return divide(sum | (mask + 1), shift, rounding);
    case CARRY_BREAKS:
        return divide((a & ~mask) + (b & ~mask) + (sum & mask), shift, rounding);
    default:
        return divide(sum, shift, rounding);
    }
}

static int64_t narrowed(int64_t value, int bits, bool wraps, bool *flag) {
    const int64_t half = two_to(bits - 1);
    if (value >= -half && value < half)
        return value;
    *flag = true;
    return wraps ? ((value + half) & (2 * half - 1)) - half : value < 0 ? -half : half - 1;
}

static int64_t to_register(visit *at, int lane, int64_t value) {
    const mutant_bug bug = bug_in(at, lane);
    const int bit = at->change.bit % (at->width - 2);
    const bool wraps = at->settings->overflow == FASST_WRAP || bug == WRAPS;
    const int64_t held =
        narrowed(bug == NEGATES ? -value : value, at->width - (bug == ONE_BIT_SHORT), wraps, &at->flag);
    if (bug == CLAMPS_SYMMETRICALLY && held == -two_to(at->width - 1)) {
        at->flag = true;
        return held + 1;
    }
    if (bug == CLAMP_CLEARS_LOW_BITS && held != value)
        return held & -two_to(at->settings->frac_bits);
    return bug == OUTPUT_BITS_BRIDGE && (held >> bit) & 3 ? held | 3 * two_to(bit) : held;
}

static int64_t from_register(const visit *at, int lane, int64_t value) {
    const int bit = at->change.bit % (at->width - 2);
    bool ignored;
    if (bug_in(at, lane) == INPUT_BITS_CROSS && ((value >> bit) ^ (value >> (bit + 1))) & 1)
        return value ^ 3 * two_to(bit);
    return bug_in(at, lane) == INPUT_IS_NARROW ? narrowed(value, at->width - 1 - bit % 4, true, &ignored)
                                               : value;
}

static void turn(int64_t v[2], int quarters) {
    for (int i = 0; i < (quarters & 3); i++) {
        const int64_t x = v[0];
        v[0] = v[1];
        v[1] = -x;
    }
}

static void rotate(const visit *at, const mutant_angle *by, fasst_direction direction, int64_t v[2]) {
    const int shift = at->settings->coef_bits;
    int64_t x = v[0];
    if (at->settings->rotator == FASST_TABLE) {
        v[0] = rounded_sum(at, 0, by->first * x, by->second * v[1], shift);
        v[1] = rounded_sum(at, 1, by->first * v[1], -by->second * x, shift);
    } else if (at->settings->rotator == FASST_LIFTING) {
        const int sign = direction == FASST_FORWARD ? -1 : 1;
        turn(v, sign > 0 ? by->quarters : 0);
        v[0] += sign * rounded_sum(at, 0, by->first * v[1], 0, shift);
        v[1] -= sign * rounded_sum(at, 1, by->second * v[0], 0, shift);
        v[0] += sign * rounded_sum(at, 0, by->first * v[1], 0, shift);
        turn(v, sign < 0 ? 4 - by->quarters : 0);
    } else {
        turn(v, by->quarters);
        for (int i = 1; i <= at->settings->cordic_iterations; i++) {
            const int sign = (by->goes_back >> i) & 1 ? -1 : 1;
            x = v[0];
            v[0] += sign * rounded_sum(at, 0, v[1], 0, i);
            v[1] -= sign * rounded_sum(at, 1, x, 0, i);
        }
        for (int lane = 0; lane < 2; lane++)
            v[lane] = rounded_sum(at, lane, by->first * v[lane], 0, shift);
    }
}

static mutation change_at(const mutant *design, int rotation) {
    for (int i = 0; i < 2; i++)
        if (design->changes[i].bug &&
            (design->changes[i].rotation == rotation || design->changes[i].rotation == EVERY_ROTATION))
            return design->changes[i];
    return (mutation){NO_BUG, 0, 0, 0};
}

static mutant_angle angle_of(const fasst_config *settings, double theta, fasst_direction direction,
                             mutation change) {
    const double full = 2 * M_PI, one = (double)two_to(settings->coef_bits);
    const int64_t codes = two_to(settings->angle_bits);
    int64_t code = llround(theta / full * (double)codes);
    code ^= change.bug == ANGLE_BIT_FLIPS ? two_to(1 + change.bit % (settings->angle_bits - 1)) : 0;
    code = (direction == FASST_FORWARD && settings->rotator != FASST_LIFTING ? -code : code) & (codes - 1);
    mutant_angle by = {.quarters = (int)((code + codes / 8) / (codes / 4))};
    const int64_t rest = code - by.quarters * codes / 4;
    const double angle = full * (double)(settings->rotator == FASST_TABLE ? code : rest) / (double)codes;
    double growth = 1;
    int64_t left = rest * (two_to(32) / codes);
    for (int i = 1; i <= settings->cordic_iterations; i++) {
        by.goes_back |= (uint32_t)(left < 0) << i;
        left -= (left < 0 ? -1 : 1) * llround(atan(pow(2, -i)) / full * pow(2, 32));
        growth *= hypot(1, pow(2, -i));
    }
    by.first = llround(one * (settings->rotator == FASST_TABLE    ? cos(angle)
                              : settings->rotator == FASST_CORDIC ? 1 / growth
                                                                  : tan(angle / 2)));
    by.second = llround(one * sin(angle));
    by.first += change.bug == CONSTANT_PLUS_ONE;
    if (change.bug == CONSTANT_BIT_FLIPS)
        *(change.lanes == 2 && settings->rotator != FASST_CORDIC ? &by.second : &by.first) ^=
            two_to(1 + change.bit % (settings->coef_bits - 1));
    return by;
}

void mutant_init(mutant *design, const fasst_kernel *kernel, const fasst_config *settings, mutation first,
                 mutation second) {
    *design = (mutant){.kernel = kernel, .settings = *settings, .changes = {first, second}};
    for (int i = 0; i < kernel->rotation_count; i++)
        for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
            design->angles[direction][i] =
                angle_of(settings, kernel->rotations[i].theta, direction, change_at(design, i));
}

mutation random_mutation(fasst_random *random, mutant_bug bug, const fasst_kernel *kernel) {
    const int rotation = fasst_random_between(random, 0, kernel->rotation_count - 1);
    const int lanes = fasst_random_between(random, 1, 3);
    return (mutation){bug, rotation, (unsigned)lanes, fasst_random_between(random, 0, 9999)};
}

bool mutant_run(const mutant *design, fasst_direction direction, const int32_t *in, int32_t *out,
                int32_t *trace) {
    const fasst_kernel *kernel = design->kernel;
    const fasst_config *settings = &design->settings;
    const bool is_forward = direction == FASST_FORWARD;
    visit at = {.settings = settings,
                .width = settings->data_bits + settings->guard_bits + settings->frac_bits};
    int64_t registers[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < kernel->size; i++)
        registers[is_forward ? i : kernel->order[i]] = in[i] * two_to(settings->frac_bits);
    for (int step = 0; step < kernel->rotation_count; step++) {
        const int index = is_forward ? step : kernel->rotation_count - 1 - step;
        const int places[2] = {kernel->rotations[index].m, kernel->rotations[index].n};
        at.change = change_at(design, index);
        const int swapped = at.change.bug == SWAPS_INDICES;
        int64_t v[2];
        for (int lane = 0; lane < 2; lane++)
            v[lane] = from_register(
                &at, lane,
                registers[(places[lane ^ swapped] + (bug_in(&at, lane) == READS_NEIGHBOUR)) % kernel->size]);
        at.x_in = v[0];
        rotate(&at, &design->angles[direction][index], direction, v);
        for (int lane = 0; lane < 2 && at.change.bug != SKIPS; lane++)
            registers[places[lane ^ swapped]] = to_register(&at, lane, v[lane]);
        for (int lane = 0; lane < 2 && trace; lane++)
            trace[2 * step + lane] = (int32_t)registers[places[lane]];
    }
    for (int i = 0; i < kernel->size - (is_forward ? design->discarded : 0); i++)
        out[i] = (int32_t)narrowed(
            divide(registers[is_forward ? kernel->order[i] : i], settings->frac_bits, settings->rounding),
            settings->data_bits, settings->overflow == FASST_WRAP, &at.flag);
    return at.flag;
}

bool mutant_is_detected(const mutant *design, const fasst_blocks *blocks) {
    const size_t size = (size_t)blocks->size;
    for (size_t i = 0; i < blocks->count; i++) {
        int32_t out[FASST_MAX_SIZE];
        const bool flag = mutant_run(design, fasst_control_direction(blocks->control[i]),
                                     blocks->input + i * size, out, NULL);
        if (flag != blocks->overflow[i] || memcmp(out, blocks->output + i * size, size * sizeof *out) != 0)
            return true;
    }
    return false;
}

static void write_line(FILE *file, const int32_t *words, int count, int bits) {
    for (int i = 0; i < count; i++)
        fprintf(file, "%0*llx%c", (bits + 3) / 4, (long long)(words[i] & (two_to(bits) - 1)),
                i + 1 < count ? ' ' : '\n');
}

bool mutant_write(const mutant *design, const fasst_blocks *blocks, const char *folder, bool has_trace) {
    static const char *const names[] = {"output.hex", "given_flags.hex", "given_trace.hex"};
    const fasst_config *settings = &design->settings;
    FILE *files[3];
    bool is_fine = true;
    for (int i = 0; i < 3; i++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", folder, names[i]);
        is_fine &= (files[i] = fopen(path, "w")) != NULL;
    }
    for (size_t i = 0; i < blocks->count && is_fine; i++) {
        int32_t out[FASST_MAX_SIZE] = {0}, trace[2 * MUTANT_MAX_ROTATIONS] = {0};
        const int32_t flag = mutant_run(design, fasst_control_direction(blocks->control[i]),
                                        blocks->input + i * (size_t)blocks->size, out, trace);
        write_line(files[0], out, blocks->size, settings->data_bits);
        write_line(files[1], &flag, 1, 1);
        for (int step = 0; step < design->kernel->rotation_count && has_trace; step++)
            write_line(files[2], trace + 2 * step, 2,
                       settings->data_bits + settings->guard_bits + settings->frac_bits);
    }
    for (int i = 0; i < 3; i++)
        is_fine &= files[i] && fclose(files[i]) == 0;
    return is_fine;
}
