#include "stale_state.h"

#include "model/core/fixed.h"

/* `type` is the set of parts that take the neighbour's control word, `value` the bits of it that they take,
 * and `row` the number of rotations that do, or 0 for all. */
enum { LOAD = 1, ROTATIONS = 2, STORE = 4, ALL_PARTS = 7, MOST_EARLY_ROTATIONS = 4 };
enum { DIRECTION_BIT = 1, KERNEL_BITS = 0xfffe };

static void predict_control(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                            const fasst_observation *block, fasst_dut_state *state,
                            fasst_response *response) {
    (void)state;
    const fasst_observation *neighbour = fault->blocks_after ? block->after : block->before;
    /* The first block finds the reset value or its own, and the last finds its own. */
    const int stale = neighbour                               ? neighbour->control
                      : fault->blocks_after || fault->variant ? block->control
                                                              : 0;
    const uint16_t controls[2] = {block->control,
                                  (uint16_t)((block->control & ~fault->value) | (stale & fault->value))};
    const fasst_plan *plans[2];
    fasst_direction directions[2];
    for (int i = 0; i < 2; i++) {
        plans[i] = evidence->plans->plans[fasst_control_kernel(controls[i])];
        directions[i] = fasst_control_direction(controls[i]);
    }
    if (controls[0] == controls[1])
        return;
    fasst_response faulty = {{0}, false};
    if (fault->type == ALL_PARTS) {
        fasst_apply(plans[1], directions[1], block->input, faulty.words, &faulty.flag);
    } else {
        const int load = (fault->type & LOAD) != 0, run = (fault->type & ROTATIONS) != 0,
                  store = (fault->type & STORE) != 0;
        const int count =
            fault->row > 0 && fault->row < plans[run]->step_count ? fault->row : plans[run]->step_count;
        int32_t registers[FASST_MAX_SIZE] = {0};
        fasst_load_registers(plans[load], directions[load], block->input, registers);
        fasst_run_steps(plans[run], directions[run], 0, count, registers, &faulty.flag);
        if (fault->row > 0)
            fasst_run_steps(plans[0], directions[0], fault->row, plans[0]->step_count, registers,
                            &faulty.flag);
        fasst_store_registers(plans[store], directions[store], registers, faulty.words, &faulty.flag);
    }
    for (int i = 0; i < fasst_plan_outputs(plans[0], directions[0]); i++)
        response->words[i] = faulty.words[i];
    response->flag = faulty.flag;
}

static fasst_candidate stale_candidate(const char *place, fasst_phrase cause) {
    fasst_candidate candidate = fasst_candidate_of(place, "stale", cause);
    candidate.category = FASST_CATEGORY_PREVIOUS_BLOCK;
    return candidate;
}

static fasst_candidate describe_control(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    static const char *const parts[] = {"",
                                        ", as it loads the inputs",
                                        ", for the rotations",
                                        ", until it stores the outputs",
                                        ", as it stores the outputs",
                                        ", for the order of the inputs and outputs",
                                        ", once it has loaded the inputs",
                                        ""};
    (void)evidence;
    return stale_candidate(
        "design",
        fasst_phrase_of("uses the %s of the block %s%s",
                        fault->value == DIRECTION_BIT ? "direction"
                        : fault->value == KERNEL_BITS ? "kernel index"
                                                      : "kernel index and direction",
                        fault->blocks_after ? "after" : "before",
                        fault->row == 1  ? ", for the first rotation"
                        : fault->row > 1 ? fasst_phrase_of(", for the first %d rotations", fault->row).text
                                         : parts[fault->type]));
}

void fasst_propose_stale_controls(fasst_trial *trial) {
    static const fasst_fault_family family = {predict_control, describe_control, false};
    static const int fields[] = {KERNEL_BITS, DIRECTION_BIT, KERNEL_BITS | DIRECTION_BIT};
    const int last_parts = trial->evidence->spec->kernels->entries->kernel ? 1 : ALL_PARTS;
    for (int field = 0, before = trial->count; field < 3 && (field < 2 || trial->count == before); field++)
        for (int parts = ALL_PARTS, found = trial->count; parts >= last_parts && trial->count == found;
             parts--)
            for (int i = 0; i < 3 * (parts == ROTATIONS ? 1 + MOST_EARLY_ROTATIONS : 1); i++)
                fasst_propose(trial, (fasst_hypothesis){&family, parts, i / 3, .value = fields[field],
                                                        .variant = i % 3 == 1, .blocks_before = i % 3 < 2,
                                                        .blocks_after = i % 3 == 2});
}

/* `value` is the mask of bits, and `row` the register. With two register files in turn, they are two blocks
 * old. */
enum { KEEPS, ORS };
enum { EVERY_REGISTER = -1, ZEROED_REGISTERS = -2 };

static void predict_register(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                             const fasst_observation *block, fasst_dut_state *state,
                             fasst_response *response) {
    const fasst_plan *plan = evidence->plans->plans[fasst_control_kernel(block->control)];
    const fasst_direction direction = fasst_control_direction(block->control);
    int32_t loaded[FASST_MAX_SIZE], *registers = state->registers[block->number % fault->blocks_before];
    fasst_load_registers(plan, direction, block->input, loaded);
    for (int i = 0; i < plan->size; i++) {
        const int at = plan->pass[direction].load[i];
        const bool is_stale = fault->row == at || fault->row == EVERY_REGISTER ||
                              (fault->row == ZEROED_REGISTERS && i >= fasst_plan_inputs(plan, direction));
        const int32_t mask = is_stale ? fault->value : 0;
        registers[at] = (int32_t)fasst_sign_extend(
            (uint32_t)((registers[at] & mask) | (loaded[at] & (fault->type == ORS ? -1 : ~mask))),
            fasst_register_bits(&plan->settings));
    }
    response->flag = false;
    fasst_run_steps(plan, direction, 0, plan->step_count, registers, &response->flag);
    fasst_store_registers(plan, direction, registers, response->words, &response->flag);
}

static fasst_candidate describe_register(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    const int low = __builtin_ctz((unsigned)fault->value),
              top = fasst_register_bits(&evidence->spec->settings) - 1;
    const int high = fault->value < 0 ? top : 31 - __builtin_clz((unsigned)fault->value);
    const fasst_phrase bits =
        low == high ? fasst_phrase_of("bit %d", low) : fasst_phrase_of("bits %d to %d", low, high);
    const fasst_phrase registers =
        fault->row >= 0
            ? fasst_phrase_of("register %d", fault->row)
            : fasst_phrase_of(fault->row == EVERY_REGISTER ? "every register"
                                                           : "the registers that should start at 0");
    fasst_candidate candidate = stale_candidate(
        "design", fasst_phrase_of("%s %s of %s from %s, as it loads the inputs",
                                  fault->type == ORS ? "fails to clear" : "keeps", bits.text, registers.text,
                                  fault->blocks_before == 1 ? "the block before" : "two blocks before"));
    candidate.site = fault->row;
    return candidate;
}

void fasst_propose_stale_registers(fasst_trial *trial) {
    static const fasst_fault_family family = {predict_register, describe_register, false};
    const fasst_config *settings = &trial->evidence->spec->settings;
    const int bits = fasst_register_bits(settings), fraction = (1 << settings->frac_bits) - 1;
    /* Before each single bit: the fraction bits, the guard bits, and all. */
    const int32_t runs[] = {
        settings->frac_bits > 1 ? fraction : 0,
        settings->guard_bits > 1 ? (int32_t)-fasst_power_of_two(bits - settings->guard_bits) : 0, -1};
    for (int row = ZEROED_REGISTERS; row < trial->evidence->size; row++)
        for (int i = -3; i < bits; i++) {
            const int32_t mask = i < 0 ? runs[i + 3] : (int32_t)(1U << i);
            /* A load leaves zeros in the fraction bits, where to keep is to fail to clear. */
            for (int k = 0; mask != 0 && k < ((mask & ~fraction) && row != ZEROED_REGISTERS ? 4 : 2); k++)
                fasst_propose(trial, (fasst_hypothesis){&family, k / 2, row, .value = mask,
                                                        .blocks_before = 1 + k % 2, .has_state = true});
        }
}
