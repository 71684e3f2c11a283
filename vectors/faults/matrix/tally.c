#include "tally.h"

#include "sums.h"

#include <string.h>

static bool same_shape(const fasst_plan *a, const fasst_plan *b) {
    return a->size == b->size && a->keep == b->keep;
}

/* A fault is untestable if it is so at each of its outputs, in every kernel of the shape. */
static void prove(const fasst_matrix_tally *tally, fasst_shape_tally *shape) {
    const fasst_datapath *datapath = shape->datapath;
    int64_t sums[FASST_MAX_TELLING_SUMS];
    for (int i = 0; i < shape->kernel_count * shape->outputs; i++) {
        const int output = i % shape->outputs;
        const fasst_dot_product weights =
            fasst_dot_product_of(tally->plans.plans[shape->kernels[i / shape->outputs]]->matrix,
                                 datapath->direction, output, NULL);
        int count = 0;
        for (fasst_output_fault *fault = shape->faults; fault < shape->faults + shape->count; fault++) {
            if (!fault->is_untestable || (fault->output != output && fault->output != shape->outputs))
                continue;
            count = count ? count : fasst_telling_sums(datapath, &weights, sums);
            fault->is_untestable =
                fasst_is_untestable(datapath, &datapath->models[fault->model], &weights, sums, count);
        }
    }
}

static bool open_shape(fasst_matrix_tally *tally, int first, fasst_direction direction) {
    const fasst_datapath *datapath = &tally->datapaths[direction];
    const int outputs = fasst_plan_outputs(tally->plans.plans[first], direction);
    const size_t room = (size_t)datapath->count * (size_t)(outputs + 1);
    fasst_shape_tally *shape =
        calloc(1, sizeof *shape + room * (sizeof *shape->live + sizeof *shape->faults));
    if (!shape)
        return false;
    *shape = (fasst_shape_tally){datapath, outputs, .live = (int *)(shape + 1)};
    shape->faults = (fasst_output_fault *)(shape->live + room);
    for (int kernel = first; kernel < tally->plans.count; kernel++)
        if (same_shape(tally->plans.plans[kernel], tally->plans.plans[first])) {
            shape->kernels[shape->kernel_count++] = kernel;
            tally->tables[fasst_control(kernel, direction)].shape = shape;
        }
    for (int model = 0; model < datapath->count; model++)
        for (int output = datapath->models[model].is_shared ? outputs : 0; output <= outputs; output++)
            shape->faults[shape->count++] = (fasst_output_fault){(int16_t)model, (int16_t)output, 0, true};
    prove(tally, shape);
    for (int i = 0; i < shape->count; i++)
        if (!shape->faults[i].is_untestable)
            shape->live[shape->live_count++] = i;
    return true;
}

fasst_status fasst_matrix_tally_open(fasst_matrix_tally *tally, fasst_direction direction,
                                     fasst_error *error) {
    const int bits = tally->datapaths[direction].weight_bits;
    tally->options.directions |= 1U << direction;
    for (int kernel = 0; kernel < tally->plans.count; kernel++) {
        fasst_table_tally *table = &tally->tables[fasst_control(kernel, direction)];
        const int entries = tally->plans.plans[kernel]->size * tally->plans.plans[kernel]->keep;
        if (table->live_bits)
            break;
        if ((!table->shape && !open_shape(tally, kernel, direction)) ||
            !(table->live_bits = calloc((size_t)entries + 1, sizeof *table->live_bits)))
            return FASST_FAIL_MEMORY(error);
        for (int i = 0; i < entries; i++)
            table->live_bits[i] = (uint16_t)((1 << bits) - 1);
        table->live_bit_count = entries * bits;
        for (int i = 0; i < table->shape->kernel_count; i++)
            table->passes_as[table->shape->kernels[i]] = table->shape->kernels[i] != kernel;
    }
    return FASST_OK;
}

fasst_status fasst_matrix_tally_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                       const fasst_score_options *options, fasst_matrix_tally **tally,
                                       fasst_error *error) {
    fasst_matrix_tally *made = *tally = calloc(1, sizeof *made);
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->kernels = kernels;
    made->options = *options;
    fasst_status status = fasst_plan_set_init(&made->plans, kernels, settings, error);
    for (fasst_direction direction = FASST_FORWARD; direction <= FASST_INVERSE && status == FASST_OK;
         direction++) {
        fasst_datapath_init(&made->datapaths[direction], kernels, settings, direction);
        if (fasst_has(options->directions, (int)direction))
            status = fasst_matrix_tally_open(made, direction, error);
    }
    if (status != FASST_OK) {
        fasst_matrix_tally_free(made);
        *tally = NULL;
    }
    return status;
}

void fasst_matrix_tally_free(fasst_matrix_tally *tally) {
    if (!tally)
        return;
    /* A shape goes with its first kernel, and so last. */
    for (int control = 2 * tally->plans.count - 1; control >= 0; control--) {
        fasst_table_tally *table = &tally->tables[control];
        free(table->live_bits);
        if (table->shape && table->shape->kernels[0] == fasst_control_kernel((uint16_t)control))
            free(table->shape);
    }
    fasst_plan_set_release(&tally->plans);
    free(tally);
}

/* The fault-free run of a block. */
typedef struct matrix_run {
    const fasst_datapath *datapath;
    bool has_flags;
    int outputs, flagged;
    fasst_dot_product products[FASST_MAX_SIZE];
    fasst_matrix_output right[FASST_MAX_SIZE];
} matrix_run;

static bool flag_differs(const matrix_run *run, int flagged) {
    return run->has_flags && (flagged > 0) != (run->flagged > 0);
}

static bool shows(const matrix_run *run, const fasst_output_fault *fault) {
    const bool is_everywhere = fault->output == run->outputs;
    int flagged = run->flagged;
    for (int i = is_everywhere ? 0 : fault->output; i < (is_everywhere ? run->outputs : fault->output + 1);
         i++) {
        const fasst_matrix_output got = fasst_faulty_output(
            run->datapath, &run->datapath->models[fault->model], (fasst_accumulation){0}, &run->products[i]);
        if (got.value != run->right[i].value)
            return true;
        flagged += got.flag - run->right[i].flag;
    }
    return flag_differs(run, flagged);
}

static bool try_datapath(const matrix_run *run, fasst_shape_tally *shape) {
    bool detects = false;
    int kept = 0;
    for (int i = 0; i < shape->live_count; i++) {
        fasst_output_fault *fault = &shape->faults[shape->live[i]];
        if (shows(run, fault)) {
            fault->detections++;
            detects = true;
        }
        if (fault->detections < FASST_WANTED_DETECTIONS)
            shape->live[kept++] = shape->live[i];
    }
    shape->live_count = kept;
    return detects;
}

static bool try_table_bits(const matrix_run *run, fasst_table_tally *table) {
    const int before = table->live_bit_count, inputs = run->products->count;
    for (int input = 0; input < inputs && table->live_bit_count > 0; input++)
        for (int output = 0; output < run->outputs && run->products->input[input] != 0; output++) {
            const fasst_dot_product *product = &run->products[output];
            uint16_t *live = &table->live_bits[output * inputs + input];
            for (unsigned left = *live; left; left &= left - 1) {
                const int weight = fasst_weight_at(product, input), bit = (int)(left & -left);
                const int64_t flipped =
                    fasst_sign_extend((uint64_t)(weight ^ bit), run->datapath->weight_bits);
                const fasst_matrix_output got = fasst_finish_sum(
                    run->datapath, product->sum + (flipped - weight) * product->input[input]);
                if (got.value != run->right[output].value ||
                    flag_differs(run, run->flagged + got.flag - run->right[output].flag)) {
                    *live ^= (uint16_t)bit;
                    table->live_bit_count--;
                }
            }
        }
    return table->live_bit_count < before;
}

static bool try_other_kernels(const matrix_run *run, const fasst_plan_set *plans, fasst_table_tally *table) {
    bool detects = false;
    for (int kernel = 0; kernel < plans->count; kernel++)
        for (int i = 0; i < run->outputs && table->passes_as[kernel]; i++) {
            const fasst_dot_product product = fasst_dot_product_of(
                plans->plans[kernel]->matrix, run->datapath->direction, i, run->products->input);
            table->passes_as[kernel] =
                fasst_finish_sum(run->datapath, product.sum).value == run->right[i].value;
            detects |= !table->passes_as[kernel];
        }
    return detects;
}

bool fasst_matrix_tally_add(fasst_matrix_tally *tally, uint16_t control, const int32_t *input) {
    fasst_table_tally *table = &tally->tables[control];
    matrix_run run;
    run.datapath = table->shape->datapath;
    run.has_flags = !tally->options.without_flags;
    run.outputs = table->shape->outputs;
    run.flagged = 0;
    int output = 0;
    do {
        run.products[output] = fasst_dot_product_of(tally->plans.plans[fasst_control_kernel(control)]->matrix,
                                                    run.datapath->direction, output, input);
        run.right[output] = fasst_finish_sum(run.datapath, run.products[output].sum);
        run.flagged += run.right[output].flag;
    } while (++output < run.outputs);
    const bool detects[] = {try_datapath(&run, table->shape), try_table_bits(&run, table),
                            try_other_kernels(&run, &tally->plans, table)};
    return detects[0] || detects[1] || detects[2];
}
