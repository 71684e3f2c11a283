#include "diagnose.h"

#include "datapath.h"
#include "vectors/faults/diagnose/stale_state.h"
#include "wrong_table.h"

/* `type` is the fault model in the datapath of direction `column`. It acts at output `first`, and at every
 * `period` after it. `row` is a kernel to whose shape it is confined, or FASST_NONE. `value` is a DUT's
 * products a cycle, and `variant` its other choices. */
enum {
    SETS_NO_FLAG = 1,
    STARTS_AT_HALF = 2,
    ONE_MORE_BIT = 4,
    WIDE_ACCUMULATOR = 8,
    ONE_OUTPUT = FASST_MAX_SIZE
};

static const fasst_datapath *datapath_of(const fasst_evidence *evidence, int direction) {
    return (const fasst_datapath *)evidence->context + direction;
}

static void predict(const fasst_evidence *evidence, const fasst_hypothesis *fault,
                    const fasst_observation *block, fasst_dut_state *state, fasst_response *response) {
    (void)state;
    const fasst_direction direction = fasst_control_direction(block->control);
    const fasst_plan *plan = evidence->plans->plans[fasst_control_kernel(block->control)];
    const fasst_plan *like = fault->row == FASST_NONE ? plan : evidence->plans->plans[fault->row];
    const fasst_datapath *datapath = datapath_of(evidence, (int)direction),
                         *own = datapath_of(evidence, fault->column);
    fasst_fault_model model = own->models[fault->type];
    if (like->size != plan->size || like->keep != plan->keep)
        return;
    /* Hardware that both directions share has one width, where their outputs and sums have two. */
    if (model.type == FASST_OTHER_WIDTH || model.type == FASST_LOSES_TOP) {
        const int lost = datapath->output_bits - own->output_bits + abs(model.value);
        if (lost <= 0)
            return;
        model.value = model.value < 0 ? -lost : lost;
    }
    const int widest = own->sum_bits > datapath->sum_bits ? own->sum_bits : datapath->sum_bits;
    const int bits = fault->variant & WIDE_ACCUMULATOR ? (widest > 32 ? widest : 32)
                                                       : widest + !!(fault->variant & ONE_MORE_BIT);
    const fasst_accumulation how = {fault->value - 1, bits - datapath->sum_bits,
                                    fault->variant & STARTS_AT_HALF};
    response->flag = false;
    for (int i = 0; i < fasst_plan_outputs(plan, direction); i++) {
        const bool is_faulty = i % fault->period == fault->first;
        if (!is_faulty && !block->expected.flag)
            continue;
        const fasst_dot_product product = fasst_dot_product_of(plan->matrix, direction, i, block->input);
        const fasst_matrix_output got = is_faulty ? fasst_faulty_output(datapath, &model, how, &product)
                                                  : fasst_finish_sum(datapath, product.sum);
        response->words[i] = got.value;
        response->flag |= got.flag;
    }
    if (fault->variant & SETS_NO_FLAG)
        response->flag = block->expected.flag;
}

static fasst_candidate describe(const fasst_evidence *evidence, const fasst_hypothesis *fault) {
    const fasst_datapath *datapath = datapath_of(evidence, fault->column);
    const fasst_fault_model *model = &datapath->models[fault->type];
    fasst_candidate candidate =
        fasst_candidate_of(fault->period == 1            ? "every word"
                           : fault->period == ONE_OUTPUT ? "word"
                                                         : "lane",
                           fasst_datapath_kind(model), fasst_datapath_cause(datapath, model));
    candidate.word = fault->period == ONE_OUTPUT ? fault->first : FASST_NONE;
    candidate.is_sentence = fault->period > 1 && fault->period < ONE_OUTPUT;
    if (candidate.is_sentence)
        candidate.cause =
            fasst_phrase_of("lane %d of %d, which gives output words %d, %d and so on, %s", fault->first,
                            fault->period, fault->first, fault->first + fault->period, candidate.cause.text);
    candidate.site = fault->period;
    return candidate;
}

static void propose_variants(fasst_trial *trial, fasst_hypothesis fault) {
    static const int products[] = {1, 2, 3, 4, 6, 8, 12, 16, FASST_MAX_SIZE},
                     widths[] = {0, ONE_MORE_BIT, WIDE_ACCUMULATOR};
    const fasst_datapath *datapath = datapath_of(trial->evidence, fault.column);
    const fasst_fault_type type = datapath->models[fault.type].type;
    const int count = type == FASST_ACCUMULATOR_STUCK ? 3 * (int)(sizeof products / sizeof *products) : 1;
    for (int i = 0; i < count; i++) {
        fault.value = products[i / 3];
        fault.variant = widths[i % 3];
        fasst_propose(trial, fault);
        fault.variant |= type == FASST_ACCUMULATOR_STUCK ? STARTS_AT_HALF : SETS_NO_FLAG;
        if (type == FASST_OTHER_WIDTH ||
            (type == FASST_ACCUMULATOR_STUCK && datapath->settings.rounding == FASST_HALF_UP))
            fasst_propose(trial, fault);
    }
}

/* A DUT with a few multiply-accumulate lanes gives each lane every so-manyth output. */
static void propose_datapath(fasst_trial *trial, const fasst_fault_family *family, int like) {
    static const int periods[] = {1, 2, 3, 4, 6, 8, 12, 16, ONE_OUTPUT};
    const fasst_evidence *evidence = trial->evidence;
    int first = FASST_NONE, apart = 0;
    bool has_direction[2] = {false, false};
    for (int k = 0; k < trial->sample_count; k++)
        has_direction[fasst_control_direction(trial->samples[k].block.control)] = true;
    for (int i = 0; i < evidence->size; i++) {
        if (!evidence->is_wrong[i])
            continue;
        first = first == FASST_NONE ? i : first;
        apart = (int)fasst_common_divisor(i - first, apart);
    }
    for (int direction = 0, found = trial->count; direction < 2 && trial->count == found; direction++)
        for (int model = 0; has_direction[direction] && model < datapath_of(evidence, direction)->count;
             model++)
            for (size_t i = 0; i < sizeof periods / sizeof *periods && (i == 0 || first != FASST_NONE); i++)
                if (apart == 0 ? periods[i] == 1 || periods[i] == ONE_OUTPUT : apart % periods[i] == 0)
                    propose_variants(trial, (fasst_hypothesis){family, model, like, direction,
                                                               .first = i == 0 ? 0 : first % periods[i],
                                                               .period = periods[i]});
}

static void propose_shared_faults(fasst_trial *trial) {
    static const fasst_fault_family family = {predict, describe, false};
    fasst_propose_wrong_entries(trial);
    fasst_propose_wrong_kernels(trial);
    fasst_propose_stale_controls(trial);
    propose_datapath(trial, &family, FASST_NONE);
    propose_datapath(trial, &family, fasst_control_kernel(trial->samples->block.control));
}

static void propose_faults_of_some_kernels(fasst_trial *trial) {
    static const fasst_fault_family family = {predict, describe, true};
    propose_datapath(trial, &family, FASST_NONE);
}

fasst_status fasst_diagnose_matrix(const fasst_evidence *evidence, fasst_diagnosis *diagnosis,
                                   fasst_error *error) {
    fasst_datapath datapaths[2];
    fasst_evidence own = *evidence;
    own.context = datapaths;
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
        fasst_datapath_init(&datapaths[direction], evidence->spec->kernels, &evidence->spec->settings,
                            direction);
    FASST_TRY(fasst_try_hypotheses(&own, propose_shared_faults, diagnosis, error));
    return diagnosis->candidate_count > 0
               ? FASST_OK
               : fasst_try_hypotheses(&own, propose_faults_of_some_kernels, diagnosis, error);
}
