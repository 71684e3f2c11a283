#include "wrong_table.h"

#include "datapath.h"
#include "model/standards/standard.h"

enum { MOST_VALUES = 16, USUAL_WEIGHT_BITS = 8 };

/* `type` is the kernel, and `value` its entry at `row` and `column`. Kernels that are the first rows of one
 * table share the fault, unless `variant` is set. */
static void predict_entry(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                          const fasst_observation *block, fasst_dut_state *state, fasst_response *response) {
    (void)state;
    const fasst_entry *entries = evidence->spec->kernels->entries, *own = &entries[fault->type],
                      *used = &entries[fasst_control_kernel(block->control)];
    const fasst_direction direction = fasst_control_direction(block->control);
    if (used != own &&
        (fault->variant || used->set != own->set || used->index != own->index ||
         used->integers->columns != own->integers->columns || fault->row >= used->integers->rows))
        return;
    const fasst_datapath *datapath = (const fasst_datapath *)evidence->context + direction;
    const int output = direction == FASST_FORWARD ? fault->row : fault->column,
              input = fault->row + fault->column - output;
    const fasst_dot_product product = fasst_dot_product_of(used->integers, direction, output, block->input);
    const fasst_matrix_output got =
        fasst_finish_sum(datapath, product.sum + (int64_t)(fault->value - fasst_weight_at(&product, input)) *
                                                     block->input[input]);
    response->words[output] = got.value;
    response->flag = got.flag;
    for (int i = 0; block->expected.flag && !response->flag &&
                    i < fasst_output_count(
                            (fasst_kernel_shape){used->integers->columns, used->integers->rows}, direction);
         i++)
        response->flag =
            i != output &&
            fasst_finish_sum(datapath, fasst_dot_product_of(used->integers, direction, i, block->input).sum)
                .flag;
}

static fasst_candidate describe_entry(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    const fasst_entry *entry = &evidence->spec->kernels->entries[fault->type];
    const int at = fault->row * entry->integers->columns + fault->column;
    fasst_candidate candidate = fasst_candidate_of(
        "table", "table",
        fasst_phrase_of(
            "set %d, index %d, row %d, column %d is %d, and should be %d (in the table of %d columns)",
            entry->set, entry->index, fault->row, fault->column, fault->value, entry->integers->at[at],
            entry->integers->columns));
    candidate.category = FASST_CATEGORY_TABLE_ENTRY;
    candidate.is_sentence = true;
    candidate.site = at;
    return candidate;
}

/* The least value from `low` to `high`, or one more, at which the sample's output has come to `wanted`, as it
 * moves one way with the entry. */
static int first_reaching(const fasst_trial *trial, fasst_hypothesis fault, const fasst_observation *block,
                          fasst_range values, int past) {
    const bool is_forward = fasst_control_direction(block->control) == FASST_FORWARD;
    const int output = is_forward ? fault.row : fault.column,
              sign = block->input[is_forward ? fault.column : fault.row] < 0 ? -1 : 1;
    for (values.high++; values.low < values.high;) {
        fault.value = (int)((values.low + values.high) >> 1);
        if (sign * ((int64_t)fasst_predict_response(trial, &fault, block).words[output] -
                    block->got.words[output]) >=
            past)
            values.high = fault.value;
        else
            values.low = fault.value + 1;
    }
    return (int)values.low;
}

void fasst_propose_wrong_entries(fasst_trial *trial) {
    static const fasst_fault_family family = {predict_entry, describe_entry, false};
    const fasst_observation *first = &trial->samples->block;
    const fasst_direction direction = fasst_control_direction(first->control);
    const int kernel = fasst_control_kernel(first->control),
              least_bits = ((const fasst_datapath *)trial->evidence->context)->weight_bits;
    const int64_t limit =
        fasst_power_of_two((least_bits > USUAL_WEIGHT_BITS ? least_bits : USUAL_WEIGHT_BITS) - 1);
    const fasst_plan *plan = trial->evidence->plans->plans[kernel];
    int output = 0;
    while (output < fasst_plan_outputs(plan, direction) &&
           first->got.words[output] == first->expected.words[output])
        output++;
    for (int input = 0;
         input < fasst_plan_inputs(plan, direction) && output < fasst_plan_outputs(plan, direction);
         input++) {
        fasst_hypothesis fault = {&family, kernel, direction == FASST_FORWARD ? output : input,
                                  direction == FASST_FORWARD ? input : output, .value = 0};
        fasst_range values = {-limit, limit - 1};
        for (int k = 0; k < trial->sample_count; k++)
            values = (fasst_range){first_reaching(trial, fault, &trial->samples[k].block, values, 0),
                                   first_reaching(trial, fault, &trial->samples[k].block, values, 1) - 1};
        for (int i = 0; i < 2 * MOST_VALUES && values.low + i / 2 <= values.high; i++) {
            fault.value = (int)values.low + i / 2;
            fault.variant = i % 2;
            fasst_propose(trial, fault);
        }
    }
}

/* `type` is a part of the key, in which `value` is taken for `row`. */
enum { KERNEL, SET, INDEX, TRANSPOSED };
enum { REPLACES, SWAPS, ALWAYS, ADDS, WAYS };

static int part_of(const fasst_kernel_set *kernels, int kernel, int part) {
    return part == KERNEL ? kernel
           : part == SET  ? kernels->entries[kernel].set
                          : kernels->entries[kernel].index;
}

static void predict_kernel(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                           const fasst_observation *block, fasst_dut_state *state, fasst_response *response) {
    (void)state;
    const fasst_kernel_set *kernels = evidence->spec->kernels;
    const int kernel = fasst_control_kernel(block->control), right = part_of(kernels, kernel, fault->type);
    const fasst_direction direction = fasst_control_direction(block->control);
    const fasst_plan *plan = evidence->plans->plans[kernel];
    if (fault->type == TRANSPOSED) {
        if (plan->size == plan->keep)
            fasst_apply(plan, direction == FASST_FORWARD ? FASST_INVERSE : FASST_FORWARD, block->input,
                        response->words, &response->flag);
        return;
    }
    const int taken = fault->variant == ADDS                             ? right + fault->value - fault->row
                      : fault->variant == ALWAYS || right == fault->row  ? fault->value
                      : fault->variant == SWAPS && right == fault->value ? fault->row
                                                                         : right;
    const fasst_entry *entry = &kernels->entries[kernel];
    const int other =
        fault->type == KERNEL
            ? taken
            : fasst_standard_find(kernels, (fasst_standard_key){{plan->size, plan->keep},
                                                                fault->type == SET ? taken : entry->set,
                                                                fault->type == INDEX ? taken : entry->index});
    /* What a DUT reads past the end of a table is its own affair. */
    if (other < 0 || other >= kernels->count || evidence->plans->plans[other]->size != plan->size ||
        evidence->plans->plans[other]->keep != plan->keep)
        *response = block->got;
    else if (other != kernel)
        fasst_apply(evidence->plans->plans[other], direction, block->input, response->words, &response->flag);
}

static fasst_phrase name_of(const fasst_kernel_set *kernels, int part, int value) {
    char label[FASST_LABEL_ROOM];
    return part == KERNEL ? fasst_phrase_of("kernel %s", fasst_entry_label(kernels, value, label))
                          : fasst_phrase_of("%s %d", part == SET ? "set" : "index", value);
}

static fasst_candidate describe_kernel(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    static const char *const parts[] = {"kernel", "set", "index"};
    if (fault->type == TRANSPOSED)
        return fasst_candidate_of("design", "selection",
                                  fasst_phrase_of("multiplies by the transpose of each square matrix"));
    const fasst_phrase right = name_of(evidence->spec->kernels, fault->type, fault->row),
                       taken = name_of(evidence->spec->kernels, fault->type, fault->value);
    return fasst_candidate_of(
        "design", "selection",
        fault->variant == REPLACES ? fasst_phrase_of("uses %s in place of %s", taken.text, right.text)
        : fault->variant == SWAPS  ? fasst_phrase_of("swaps %s and %s", right.text, taken.text)
        : fault->variant == ALWAYS ? fasst_phrase_of("always uses %s", taken.text)
                                   : fasst_phrase_of("uses the %s %s the right one", parts[fault->type],
                                                     fault->value > fault->row ? "after" : "before"));
}

/* Only a kernel that gives one of the samples is taken further. */
void fasst_propose_wrong_kernels(fasst_trial *trial) {
    static const fasst_fault_family family = {predict_kernel, describe_kernel, false};
    const fasst_kernel_set *kernels = trial->evidence->spec->kernels;
    fasst_propose(trial, (fasst_hypothesis){&family, TRANSPOSED, .value = 0});
    for (int k = 0, found = 0; k < trial->sample_count && found == 0; k++) {
        const fasst_observation *block = &trial->samples[k].block;
        const int kernel = fasst_control_kernel(block->control);
        const fasst_plan *plan = trial->evidence->plans->plans[kernel];
        for (int other = 0; other < kernels->count; other++) {
            const fasst_plan *taken = trial->evidence->plans->plans[other];
            const fasst_response response = fasst_predict_response(
                trial, &(fasst_hypothesis){&family, KERNEL, kernel, .value = other}, block);
            if (taken->size != plan->size || taken->keep != plan->keep ||
                !fasst_responses_agree(trial->evidence, &response, &block->got))
                continue;
            found++;
            for (int i = 0; i < TRANSPOSED * WAYS; i++) {
                const int from = part_of(kernels, kernel, i / WAYS), to = part_of(kernels, other, i / WAYS);
                if (from != to && (i % WAYS != ADDS || abs(to - from) == 1))
                    fasst_propose(
                        trial, (fasst_hypothesis){&family, i / WAYS, from, .value = to, .variant = i % WAYS});
            }
        }
    }
}
