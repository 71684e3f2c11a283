#include "directed.h"

#include "score.h"
#include "sums.h"

enum { RANDOM_FAILURES = 96, TABLE_TRIES = 64, SUMS_OF_AN_OUTPUT = 12, TRIES_OF_A_FAULT = 400 };

typedef struct director {
    fasst_matrix_tally *tally;
    fasst_random random;
    fasst_blocks *blocks;
    fasst_status status;
} director;

/* Keeps the block if it detects a live fault, or `in_any_case`. Returns whether it did. */
static bool offer(director *at, uint16_t control, const int32_t *input, bool in_any_case) {
    if (!fasst_matrix_tally_add(at->tally, control, input) && !in_any_case)
        return false;
    at->tally->tables[control].blocks++;
    if (at->status == FASST_OK)
        at->status = fasst_blocks_append(at->blocks, control, input, NULL);
    return true;
}

static fasst_dot_product weights_of(const director *at, uint16_t control, int output) {
    return fasst_dot_product_of(at->tally->plans.plans[fasst_control_kernel(control)]->matrix,
                                fasst_control_direction(control), output, NULL);
}

typedef enum style { TIES, QUARTER_SCALE, ANY_SCALE, LARGEST_SUM, SMALLEST_SUM, STYLES } style;

/* With inputs that are multiples of half an output LSB, about half of the outputs are ties. */
static bool offer_styled(director *at, uint16_t control, style kind, int output, bool in_any_case) {
    const fasst_datapath *datapath = at->tally->tables[control].shape->datapath;
    const fasst_dot_product weights = weights_of(at, control, output);
    const int bits = datapath->settings.data_bits,
              shift = kind == ANY_SCALE ? fasst_random_between(&at->random, 0, bits - 2) : 2;
    const int32_t mask = kind == TIES && datapath->shift > 0 && datapath->shift < bits - 3
                             ? -(1 << (datapath->shift - 1))
                             : -1;
    const fasst_range word = fasst_word_range(&datapath->settings);
    int32_t input[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < weights.count; i++)
        input[i] = kind < LARGEST_SUM
                       ? ((int32_t)fasst_random_word(&at->random) >> (32 - bits + shift)) & mask
                       : (int32_t)((fasst_weight_at(&weights, i) < 0) == (kind == LARGEST_SUM) ? word.low
                                                                                               : word.high);
    return offer(at, control, input, in_any_case);
}

/* An impulse of 2^shift gives one line of the table, as it is stored, at the outputs. */
static void read_out_table(director *at, uint16_t control) {
    const fasst_table_tally *table = &at->tally->tables[control];
    const fasst_datapath *datapath = table->shape->datapath;
    const int64_t height =
        fasst_clamped(fasst_power_of_two(datapath->shift), fasst_word_range(&datapath->settings));
    int32_t input[FASST_MAX_SIZE] = {0};
    for (int i = 0; i < weights_of(at, control, 0).count; i++) {
        input[i] = (int32_t)height;
        offer(at, control, input, true);
        input[i] = 0;
    }
    for (int i = 0; i < TABLE_TRIES && table->live_bit_count > 0; i++)
        offer_styled(at, control, i % 2 ? QUARTER_SCALE : ANY_SCALE, 0, false);
}

static bool shows_at(const fasst_datapath *datapath, const fasst_fault_model *model,
                     const fasst_dot_product *product) {
    const fasst_matrix_output got = fasst_faulty_output(datapath, model, (fasst_accumulation){0}, product),
                              right = fasst_finish_sum(datapath, product->sum);
    return got.value != right.value || got.flag != right.flag;
}

/* Returns how many sums it tried. A fault inside the sum is tried beside the rounding's thresholds. */
static int aim_at_output(director *at, uint16_t control, const fasst_output_fault *fault, int output) {
    const fasst_datapath *datapath = at->tally->tables[control].shape->datapath;
    const fasst_fault_model *model = &datapath->models[fault->model];
    fasst_dot_product product = weights_of(at, control, output);
    int64_t sums[FASST_MAX_TELLING_SUMS];
    int32_t input[FASST_MAX_SIZE] = {0};
    const int count = fasst_telling_sums(datapath, &product, sums),
              first = fasst_random_between(&at->random, 0, count - 1);
    int tries = 0;
    product.input = input;
    for (int i = 0; i < count && tries < SUMS_OF_AN_OUTPUT && fault->detections < FASST_WANTED_DETECTIONS;
         i++) {
        product.sum = sums[(first + i) % count];
        if (fasst_acts_on_sum(model) && !fasst_shows_on_sum(datapath, model, product.sum))
            continue;
        tries++;
        if (fasst_justify_sum(datapath, &product, product.sum, &at->random, input) &&
            shows_at(datapath, model, &product))
            offer(at, control, input, false);
    }
    return tries;
}

static void test_datapath(director *at, const fasst_shape_tally *shape) {
    const fasst_direction direction = shape->datapath->direction;
    for (int i = 0, failures = 0; failures < RANDOM_FAILURES && shape->live_count > 0; i++)
        failures +=
            !offer_styled(at, fasst_control(shape->kernels[i / STYLES % shape->kernel_count], direction),
                          (style)(i % STYLES), i / STYLES % shape->outputs, false);
    for (const fasst_output_fault *fault = shape->faults; fault < shape->faults + shape->count; fault++) {
        const int outputs = fault->output == shape->outputs ? shape->outputs : 1,
                  places = outputs * shape->kernel_count;
        for (int i = 0, tries = 0; !fault->is_untestable && fault->detections < FASST_WANTED_DETECTIONS &&
                                   tries < TRIES_OF_A_FAULT && (i < places || tries > 0);
             i++)
            tries += aim_at_output(at, fasst_control(shape->kernels[i % shape->kernel_count], direction),
                                   fault, outputs > 1 ? i / shape->kernel_count % outputs : fault->output);
    }
}

/* Each kernel has ties and both extremes of its own, in case a DUT has hardware for each. Those come first,
 * and change kernel at every block. */
static void generate(director *at, const fasst_progress *progress) {
    const fasst_table_tally *tables = at->tally->tables;
    const int controls = 2 * at->tally->plans.count;
    for (style kind = TIES; kind < STYLES; kind++)
        for (int control = 0; control < controls; control++)
            if (tables[control].shape)
                offer_styled(at, (uint16_t)control, kind, control / 2 % tables[control].shape->outputs, true);
    for (int control = 0; control < 2 * controls; control++) {
        const fasst_shape_tally *shape = tables[control % controls].shape;
        if (shape && control < controls)
            read_out_table(at, (uint16_t)control);
        else if (shape && shape->kernels[0] == (control - controls) / 2)
            test_datapath(at, shape);
        fasst_progress_update(progress, "searching for directed blocks", control + 1, 2 * controls);
    }
}

fasst_status fasst_direct_matrices(const fasst_directed_request *request, fasst_blocks *blocks,
                                   fasst_score *score, fasst_error *error) {
    const fasst_score_options options = {.directions = request->directions,
                                         .lists_untestable = request->kernels->count == 1,
                                         .with_random = true};
    director at = {.random = fasst_random_start(request->seed, UINT64_MAX), .blocks = blocks};
    FASST_TRY(fasst_matrix_tally_create(request->kernels, request->settings, &options, &at.tally, error));
    generate(&at, request->progress);
    const fasst_status status = at.status != FASST_OK ? FASST_FAIL_MEMORY(error)
                                : score               ? fasst_matrix_score(at.tally, score, error)
                                                      : FASST_OK;
    fasst_matrix_tally_free(at.tally);
    return status;
}
