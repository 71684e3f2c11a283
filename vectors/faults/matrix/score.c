#include "score.h"

#include "support/base/random.h"
#include "vectors/faults/library/describe.h"

#include <string.h>

fasst_status fasst_matrix_score_blocks(fasst_matrix_tally *tally, const fasst_blocks *blocks,
                                       fasst_error *error) {
    for (size_t i = 0; i < blocks->count; i++) {
        FASST_TRY(fasst_matrix_tally_open(tally, fasst_control_direction(blocks->control[i]), error));
        fasst_matrix_tally_add(tally, blocks->control[i], blocks->input + i * (size_t)blocks->size);
        tally->tables[blocks->control[i]].blocks++;
    }
    return FASST_OK;
}

/* The faults of one fault model at single outputs share an entry, which is then the last but at most one. */
static bool list_fault(fasst_score *score, const fasst_shape_tally *shape, const fasst_output_fault *fault,
                       int first) {
    const fasst_fault_model *model = &shape->datapath->models[fault->model];
    const bool is_single = fault->output < shape->outputs;
    fasst_survivors *entry = NULL;
    for (int i = first; i < score->survivor_count && is_single; i++)
        if ((score->survivors[i].proof != NULL) == fault->is_untestable)
            entry = &score->survivors[i];
    if (!entry)
        entry = fasst_score_list(
            score, &(fasst_survivors){
                       shape->kernels[0], shape->datapath->direction, fasst_datapath_kind(model),
                       is_single ? "word" : "every word", fault->is_untestable ? "out of range" : NULL,
                       fasst_phrase_of("%s%s", fasst_datapath_cause(shape->datapath, model).text,
                                       shape->kernel_count > 1 ? ", in all kernels of this shape" : ""),
                       .site_name = is_single ? "words" : NULL});
    return entry && (!is_single || fasst_numbers_add(&entry->sites, fault->output));
}

static bool count_datapath(fasst_score *score, const fasst_shape_tally *shape) {
    for (int i = 0, first = 0; i < shape->count; i++) {
        const fasst_output_fault *fault = &shape->faults[i];
        const fasst_fault_model *model = &shape->datapath->models[fault->model];
        const bool is_detected = fault->detections > 0;
        first = i > 0 && fault[-1].model == fault->model ? first : score->survivor_count;
        fasst_score_count(score, fasst_datapath_kind(model), is_detected,
                          fault->is_untestable ? "out of range" : NULL, 1);
        if (model->point && (model->is_shared || fault->output < shape->outputs)) {
            fasst_count_fault(&score->all_points, is_detected, fault->is_untestable);
            fasst_count_fault(fasst_score_row(score->points, fasst_point_names[model->point]), is_detected,
                              fault->is_untestable);
        }
        if (!is_detected && (!fault->is_untestable || score->options.lists_untestable) &&
            !list_fault(score, shape, fault, first))
            return false;
    }
    return true;
}

/* One entry for each row of the table that has undetected bits, with their columns. */
static bool count_table(fasst_score *score, const fasst_plan *plan, const fasst_table_tally *table,
                        uint16_t control) {
    const fasst_direction direction = fasst_control_direction(control);
    const int bits = plan->size * plan->keep * table->shape->datapath->weight_bits;
    fasst_score_count(score, "table", true, NULL, bits - table->live_bit_count);
    fasst_score_count(score, "table", false, NULL, table->live_bit_count);
    for (int row = 0; row < plan->keep && table->live_bit_count > 0; row++) {
        fasst_survivors *entry = NULL;
        for (int column = 0; column < plan->size; column++) {
            if (!table->live_bits[direction == FASST_FORWARD ? row * plan->size + column
                                                             : column * plan->keep + row])
                continue;
            if (!entry)
                entry = fasst_score_list(
                    score, &(fasst_survivors){fasst_control_kernel(control), direction, "table", "column",
                                              NULL, fasst_phrase_of("has a wrong bit in row %d", row),
                                              .site_name = "columns"});
            if (!entry || !fasst_numbers_add(&entry->sites, column))
                return false;
        }
    }
    return true;
}

static bool count_other_kernels(fasst_score *score, const fasst_matrix_tally *tally, uint16_t control) {
    const fasst_table_tally *table = &tally->tables[control];
    const int kernel = fasst_control_kernel(control);
    const fasst_integer_matrix *own = tally->plans.plans[kernel]->matrix;
    for (int i = 0; i < table->shape->kernel_count; i++) {
        const int other = table->shape->kernels[i];
        const bool is_same = memcmp(own->at, tally->plans.plans[other]->matrix->at,
                                    (size_t)(own->rows * own->columns) * sizeof *own->at) == 0;
        const char *proof = is_same ? "same circuit" : NULL;
        fasst_score_count(score, "selection", !table->passes_as[other], proof, other != kernel);
        if (table->passes_as[other] && (!is_same || score->options.lists_untestable) &&
            !fasst_score_list(score, &(fasst_survivors){
                                         kernel, fasst_control_direction(control), "selection", "design",
                                         proof, fasst_phrase_of("uses kernel %d", other), .is_point = false}))
            return false;
    }
    return true;
}

static fasst_status count(const fasst_matrix_tally *tally, fasst_score *score, fasst_error *error) {
    *score = (fasst_score){.options = tally->options};
    for (int control = 0; control < 2 * tally->plans.count; control++) {
        const fasst_table_tally *table = &tally->tables[control];
        score->blocks += table->blocks;
        if (table->shape &&
            !(count_table(score, tally->plans.plans[control / 2], table, (uint16_t)control) &&
              count_other_kernels(score, tally, (uint16_t)control) &&
              (table->shape->kernels[0] != control / 2 || count_datapath(score, table->shape))))
            return FASST_FAIL_MEMORY(error);
    }
    return FASST_OK;
}

static fasst_status score_random_blocks(const fasst_matrix_tally *like, fasst_fault_counts *counts,
                                        fasst_error *error) {
    const fasst_config *settings = &like->plans.plans[0]->settings;
    fasst_matrix_tally *tally;
    FASST_TRY(fasst_matrix_tally_create(like->kernels, settings, &like->options, &tally, error));
    for (int control = 0; control < 2 * like->plans.count; control++) {
        fasst_random random = fasst_random_start(0, (uint64_t)control);
        for (int64_t i = 0; i < like->tables[control].blocks; i++) {
            int32_t block[FASST_MAX_SIZE];
            for (int k = 0; k < like->kernels->size; k++)
                block[k] = (int32_t)fasst_random_word(&random) >> (32 - settings->data_bits);
            fasst_matrix_tally_add(tally, (uint16_t)control, block);
        }
    }
    fasst_score score;
    const fasst_status status = count(tally, &score, error);
    *counts = score.all;
    fasst_score_release(&score);
    fasst_matrix_tally_free(tally);
    return status;
}

fasst_status fasst_matrix_score(const fasst_matrix_tally *tally, fasst_score *score, fasst_error *error) {
    if (tally->options.directions == 0)
        return FASST_FAIL(error, "there are no blocks to score");
    FASST_TRY(count(tally, score, error));
    return tally->options.with_random ? score_random_blocks(tally, &score->random, error) : FASST_OK;
}
