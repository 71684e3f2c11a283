#include "rom_faults.h"

#include "rom_dut.h"
#include "support/base/bits.h"

enum { DESCENT_ROUNDS = 8, MOST_FITTED_WORDS = 256 };

/* The one rotation of the failing circuits that reads a word of the angle table, or FASST_NONE. */
static int only_reader(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    int reader = FASST_NONE;
    for (int control = 0; control < 2 * evidence->plans->count; control++) {
        const fasst_plan *plan = evidence->plans->plans[control / 2];
        for (int i = 0; i < plan->step_count && evidence->fails[control / 2][control % 2]; i++) {
            const fasst_step *step = &plan->pass[control % 2].steps[i];
            if (fasst_angle_row(&plan->settings, step, (fasst_direction)(control % 2), fault->variant) !=
                fault->row)
                continue;
            if (reader != FASST_NONE && reader != step->rotation)
                return FASST_NONE;
            reader = step->rotation;
        }
    }
    return reader;
}

static fasst_phrase field_phrase(const fasst_evidence *evidence, const fasst_hypothesis *fault, int column,
                                 int value) {
    static const char *const tables[] = {"directory", "rotations", "order", "angles", "arctangents"};
    const fasst_rom_field right = fasst_rom_field_at(evidence, (fasst_rom)fault->type, fault->row, column);
    const unsigned flipped = (unsigned)(value ^ right.value) & ((1U << right.bits) - 1);
    return fasst_phrase_of("%s[%d].%s is %d, and should be %d%s", tables[fault->type], fault->row, right.name,
                           value, right.value,
                           __builtin_popcount(flipped) == 1
                               ? fasst_phrase_of(": bit %d is wrong", __builtin_ctz(flipped)).text
                               : "");
}

static fasst_candidate describe(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    const fasst_plan_set *plans = evidence->plans;
    fasst_candidate candidate =
        fasst_candidate_of("table", "table", field_phrase(evidence, fault, fault->column, fault->value));
    fasst_phrase remark = {""};
    int kernel = 0, row = fault->row;
    if (fault->type == FASST_ROM_ROTATIONS) {
        for (; row >= plans->plans[kernel]->step_count; kernel++)
            row -= plans->plans[kernel]->step_count;
        remark = fasst_phrase_of(" (rotation %d of kernel %d)", candidate.rotation = row, kernel);
        row = fault->row;
    } else if (fault->type == FASST_ROM_ANGLES) {
        candidate.rotation = only_reader(evidence, fault);
        if (fault->variant & FASST_SECOND_FIELD_TOO)
            remark = fasst_phrase_of("; and %s", field_phrase(evidence, fault, 1, fault->first).text);
        if (fault->variant & FASST_NEGATES_THE_SINE)
            remark = fasst_phrase_of("%s, if the forward direction reads that word and negates its sine",
                                     remark.text);
        if (candidate.rotation != FASST_NONE)
            remark =
                fasst_phrase_of("%s (only rotation %d reads it, so the fault may be that rotation's own)",
                                remark.text, candidate.rotation);
        /* The two ways of reading the table put one fault at opposite codes. */
        row = abs((int)fasst_sign_extend((uint64_t)row, evidence->spec->settings.angle_bits));
    }
    candidate.cause = fasst_phrase_of("%s%s", candidate.cause.text, remark.text);
    candidate.category = FASST_CATEGORY_TABLE_ENTRY;
    candidate.is_sentence = true;
    candidate.site = 8 * row + fault->type;
    return candidate;
}

static const fasst_fault_family family = {fasst_run_from_roms, describe, false};

/* A wrong index may name a register twice, or none, and what follows then depends on the DUT. */
static void propose_index(fasst_trial *trial, fasst_hypothesis fault) {
    const fasst_evidence *evidence = trial->evidence;
    fasst_propose(trial, fault);
    if (fault.type == FASST_ROM_ROTATIONS &&
        fault.value == fasst_rom_field_at(evidence, FASST_ROM_ROTATIONS, fault.row, !fault.column).value) {
        fault.variant = FASST_WRITES_M_LAST;
        fasst_propose(trial, fault);
    } else if (fault.type == FASST_ROM_ORDER || fault.value >= evidence->size) {
        fault.has_state = true;
        fault.blocks_before = 1;
        fasst_propose(trial, fault);
    }
}

static void propose_bits(fasst_trial *trial, fasst_rom table, int row, int variant) {
    fasst_rom_field field;
    for (int column = 0; (field = fasst_rom_field_at(trial->evidence, table, row, column)).name; column++)
        for (int bit = 0; bit < field.bits; bit++) {
            const int value = field.value ^ (1 << bit);
            const bool is_index = table == FASST_ROM_ORDER || (table == FASST_ROM_ROTATIONS && column < 2);
            (is_index ? propose_index : fasst_propose)(
                trial, (fasst_hypothesis){
                           &family, (int)table, row, column,
                           field.is_signed ? (int)fasst_sign_extend((uint64_t)value, field.bits) : value,
                           variant, .first = 0});
        }
}

static double squared_error(const fasst_trial *trial, const fasst_hypothesis *fault) {
    double sum = 0;
    for (int k = 0; k < trial->sample_count; k++) {
        const fasst_observation *block = &trial->samples[k].block;
        const fasst_response response = fasst_predict_response(trial, fault, block);
        for (int i = 0; i < trial->evidence->size; i++) {
            const double error = (double)response.words[i] - block->got.words[i];
            sum += error * error;
        }
    }
    return sum;
}

/* The outputs are nearly linear in a constant, so halving steps find the value that fits the samples best. */
static void fit_word(fasst_trial *trial, int row, int variant) {
    /* Where outputs clamp, the two constants are no longer independent, and the last steps must move both. */
    static const int moves[8][2] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}};
    const fasst_rom_field fields[2] = {fasst_rom_field_at(trial->evidence, FASST_ROM_ANGLES, row, 0),
                                       fasst_rom_field_at(trial->evidence, FASST_ROM_ANGLES, row, 1)};
    fasst_hypothesis fault = {&family,
                              FASST_ROM_ANGLES,
                              row,
                              0,
                              fields[0].value,
                              variant | FASST_SECOND_FIELD_TOO,
                              .first = fields[1].value};
    double least = squared_error(trial, &fault), before = 4 * least;
    for (int round = 0; round < DESCENT_ROUNDS && least > 0 && least < 0.8 * before; round++) {
        before = least;
        for (int step = 1 << (fields[0].bits - 1); step > 0 && least > 0; step /= 2)
            for (int i = 0; i < (step > 4 ? 4 : 8); i++) {
                fasst_hypothesis next = fault;
                next.value += step * moves[i][0];
                next.first += step * moves[i][1];
                const bool fits =
                    fasst_fits(next.value, fields[0].bits) && fasst_fits(next.first, fields[1].bits);
                const double error = fits ? squared_error(trial, &next) : least;
                fault = error < least ? next : fault;
                least = error < least ? error : least;
            }
    }
    if (fault.value == fields[0].value || fault.first == fields[1].value) {
        fault.column = fault.value == fields[0].value;
        fault.value = fault.column ? fault.first : fault.value;
        fault.variant = variant;
    }
    if (least == 0)
        fasst_propose(trial, fault);
}

static bool is_read_by(const fasst_evidence *evidence, const fasst_observation *block, int row, int variant,
                       int end) {
    const fasst_plan *plan = evidence->plans->plans[fasst_control_kernel(block->control)];
    const fasst_direction direction = fasst_control_direction(block->control);
    for (int i = 0; i < plan->step_count && i < end; i++)
        if (fasst_angle_row(&plan->settings, &plan->pass[direction].steps[i], direction, variant) == row)
            return true;
    return false;
}

/* A wrong word is one that every failing block reads. */
static void propose_angles(fasst_trial *trial, int variant) {
    const fasst_evidence *evidence = trial->evidence;
    const fasst_observation *first = &trial->samples->block;
    const fasst_plan *plan = evidence->plans->plans[fasst_control_kernel(first->control)];
    const fasst_direction direction = fasst_control_direction(first->control);
    for (int i = 0, fitted = 0; i < plan->step_count; i++) {
        const int row = fasst_angle_row(&plan->settings, &plan->pass[direction].steps[i], direction, variant);
        bool is_new = !is_read_by(evidence, first, row, variant, i);
        for (int k = 1; k < trial->sample_count && is_new; k++)
            is_new = is_read_by(evidence, &trial->samples[k].block, row, variant, FASST_MAX_ROTATIONS);
        const int before = trial->count;
        if (is_new)
            propose_bits(trial, FASST_ROM_ANGLES, row, variant);
        if (is_new && trial->count == before && !fasst_rotator_of(&plan->settings)->iterates &&
            fitted++ * plan->step_count < MOST_FITTED_WORDS * MOST_FITTED_WORDS)
            fit_word(trial, row, variant);
    }
}

void fasst_propose_rom_faults(fasst_trial *trial) {
    const fasst_evidence *evidence = trial->evidence;
    const fasst_rotator *rotator = fasst_rotator_of(&evidence->spec->settings);
    const int kernel = fasst_control_kernel(trial->samples->block.control);
    const fasst_plan *plan = evidence->plans->plans[kernel];
    bool is_alone = true, forward_fails = false;
    for (int i = 0; i < evidence->plans->count; i++) {
        is_alone &= i == kernel || !(evidence->fails[i][FASST_FORWARD] || evidence->fails[i][FASST_INVERSE]);
        forward_fails |= evidence->fails[i][FASST_FORWARD];
    }
    if (is_alone)
        propose_bits(trial, FASST_ROM_DIRECTORY, kernel, 0);
    for (int i = 0; is_alone && i < plan->step_count; i++)
        propose_bits(trial, FASST_ROM_ROTATIONS, fasst_first_rom_row(evidence->plans, kernel) + i, 0);
    for (int i = 0; is_alone && i < plan->size; i++)
        propose_bits(trial, FASST_ROM_ORDER, kernel * evidence->spec->kernels->size + i, 0);
    propose_angles(trial, 0);
    if (forward_fails && !rotator->turns_the_pair)
        propose_angles(trial, FASST_NEGATES_THE_SINE);
    for (int i = 0; rotator->iterates && i < plan->settings.cordic_iterations; i++)
        propose_bits(trial, FASST_ROM_ARCTANGENTS, i, 0);
}
