#include "datapath.h"

#include "vectors/faults/library/describe.h"
#include "vectors/faults/library/inject.h"

/* Enough for 16-bit hardware under AV2 at 12 bits, or a 16-bit port on VVC's forward outputs. */
enum { MOST_LOST_BITS = 4 };

static void add(fasst_datapath *to, fasst_fault_model model) {
    model.lanes = 1;
    model.sides = model.sides ? model.sides : FASST_BOTH;
    to->models[to->count++] = model;
}

static void add_roundings(fasst_datapath *to) {
    const fasst_fault_kind kind = FASST_KIND_ROUNDING;
    for (int mode = 0; mode < FASST_ROUNDINGS; mode++)
        if (mode != to->settings.rounding)
            add(to, (fasst_fault_model){FASST_OTHER_ROUNDING, mode, .kind = kind});
    for (int event = 0; event < 2 * FASST_WHOLE; event++)
        add(to, (fasst_fault_model){
                    FASST_ROUNDS_ONE_CASE, event, .kind = kind, .is_shared = event >= 2 * FASST_BELOW_EDGE,
                    .point = event >= 2 * FASST_BELOW_EDGE ? FASST_POINT_BESIDE : FASST_POINT_TIE});
    add(to, (fasst_fault_model){FASST_ROUNDS_PRODUCTS, .kind = kind, .is_shared = true});
}

static void add_clamps(fasst_datapath *to, unsigned sides) {
    const fasst_fault_kind kind = FASST_KIND_CLAMP;
    const fasst_point at = sides == FASST_BOTH ? FASST_NO_POINT : FASST_POINT_AT_LIMIT,
                      past = at ? FASST_POINT_PAST_LIMIT : at;
    add(to, (fasst_fault_model){FASST_OTHER_OVERFLOW, 1, .sides = sides, .kind = kind});
    add(to, (fasst_fault_model){FASST_CLAMP_LEVEL, -1, .sides = sides, .kind = kind});
    add(to, (fasst_fault_model){FASST_OTHER_OVERFLOW, 0, .sides = sides, .kind = kind, .is_shared = true});
    add(to, (fasst_fault_model){FASST_CLAMP_LIMIT, -1, .sides = sides, .kind = kind, .is_shared = true});
    add(to, (fasst_fault_model){FASST_CLAMP_SLIPS, .sides = sides, .kind = kind, .is_shared = true});
    add(to, (fasst_fault_model){FASST_FLAG_LOST, .sides = sides, .kind = FASST_KIND_FLAG, .is_shared = true});
    for (int is_past = 0; is_past < 2; is_past++)
        add(to, (fasst_fault_model){FASST_FLAG_AT, is_past, .sides = sides, .kind = FASST_KIND_FLAG,
                                    .is_shared = true, .point = is_past ? past : at});
}

static void add_widths(fasst_datapath *to) {
    const fasst_fault_kind kind = FASST_KIND_WIDTH;
    for (int lost = 1; lost <= MOST_LOST_BITS && lost < to->output_bits - 1; lost++) {
        add(to, (fasst_fault_model){FASST_OTHER_WIDTH, -lost, .kind = kind, .is_shared = lost > 1});
        add(to, (fasst_fault_model){FASST_LOSES_TOP, lost, .kind = kind, .is_shared = lost > 1});
    }
    for (int stuck = 0; stuck < 2 * to->output_bits; stuck++)
        add(to, (fasst_fault_model){FASST_STUCK_BIT, stuck, .kind = kind, .point = FASST_POINT_BIT});
    for (int stuck = 0; stuck < 2 * to->sum_bits; stuck++)
        add(to, (fasst_fault_model){FASST_ACCUMULATOR_STUCK, stuck, .point = FASST_POINT_BIT});
    for (int lost = 1; lost <= 2 * MOST_LOST_BITS && lost < to->sum_bits - 1; lost++)
        add(to,
            (fasst_fault_model){FASST_ACCUMULATOR_WRAPS, to->sum_bits - lost, .point = FASST_POINT_WIDTH});
}

static int signed_bits(int64_t value) {
    return 64 - __builtin_clzll(2 * (uint64_t)(value < 0 ? ~value : value) + 1);
}

void fasst_datapath_init(fasst_datapath *datapath, const fasst_kernel_set *kernels,
                         const fasst_config *settings, fasst_direction direction) {
    *datapath =
        (fasst_datapath){direction,
                         *settings,
                         kernels->arithmetic.shift,
                         fasst_matrix_output_bits(&kernels->arithmetic, settings->data_bits, direction),
                         2,
                         2,
                         .clamps = kernels->arithmetic.clamp[direction] != FASST_NO_CLAMP};
    datapath->settings.rounding = kernels->arithmetic.rounding;
    datapath->settings.overflow = FASST_SATURATE;
    for (int k = 0; k < kernels->count; k++) {
        const fasst_integer_matrix *matrix = kernels->entries[k].integers;
        const int sum_bits = signed_bits(fasst_matrix_gain(matrix, direction)) + settings->data_bits - 1;
        datapath->sum_bits = sum_bits > datapath->sum_bits ? sum_bits : datapath->sum_bits;
        for (int i = 0; i < matrix->rows * matrix->columns; i++)
            if (signed_bits(matrix->at[i]) > datapath->weight_bits)
                datapath->weight_bits = signed_bits(matrix->at[i]);
    }
    add_roundings(datapath);
    for (unsigned sides = 1; sides <= FASST_BOTH && datapath->clamps; sides++)
        add_clamps(datapath, sides);
    add_widths(datapath);
    add(datapath, (fasst_fault_model){FASST_NEGATED, .kind = FASST_KIND_SIGN});
    add(datapath, (fasst_fault_model){FASST_UNSIGNED_INPUT, .kind = FASST_KIND_SIGN, .is_shared = true});
    add(datapath, (fasst_fault_model){FASST_UNSIGNED_WEIGHTS, .kind = FASST_KIND_SIGN, .is_shared = true});
    add(datapath, (fasst_fault_model){FASST_FLAG_STUCK, 1, .kind = FASST_KIND_FLAG, .is_shared = true});
}

fasst_dot_product fasst_dot_product_of(const fasst_integer_matrix *matrix, fasst_direction direction,
                                       int output, const int32_t *input) {
    fasst_dot_product product =
        direction == FASST_FORWARD
            ? (fasst_dot_product){matrix->at + output * matrix->columns, 1, matrix->columns, input, 0}
            : (fasst_dot_product){matrix->at + output, matrix->columns, matrix->rows, input, 0};
    for (int i = 0; input && i < product.count; i++)
        product.sum += (int64_t)fasst_weight_at(&product, i) * input[i];
    return product;
}

static fasst_matrix_output fitted(const fasst_datapath *datapath, int64_t rounded) {
    fasst_matrix_output output = {0, false};
    output.value = fasst_fit(rounded, datapath->output_bits, FASST_SATURATE, &output.flag);
    /* Without a clamp only a faulty sum can be too large, and the port then drops its top bits. */
    return datapath->clamps
               ? output
               : (fasst_matrix_output){(int32_t)fasst_sign_extend((uint64_t)rounded, datapath->output_bits),
                                       false};
}

fasst_matrix_output fasst_finish_sum(const fasst_datapath *datapath, int64_t sum) {
    return fitted(datapath, fasst_round_shift(sum, datapath->shift, datapath->settings.rounding));
}

static fasst_matrix_output with_stuck_accumulator(const fasst_datapath *datapath, int stuck,
                                                  fasst_accumulation how, const fasst_dot_product *product) {
    const int64_t bit = fasst_power_of_two(stuck / 2);
    int64_t sum = how.starts_at_half ? fasst_power_of_two(datapath->shift) / 2 : 0;
    for (int i = 0; i < product->count;) {
        for (const int last = i + how.more_products; i <= last && i < product->count; i++)
            sum += (int64_t)fasst_weight_at(product, i) * product->input[i];
        sum = fasst_sign_extend((uint64_t)(stuck % 2 ? sum | bit : sum & ~bit),
                                datapath->sum_bits + how.more_bits);
    }
    return how.starts_at_half ? fitted(datapath, sum >> datapath->shift) : fasst_finish_sum(datapath, sum);
}

static fasst_matrix_output with_faulty_products(const fasst_datapath *datapath, fasst_fault_type type,
                                                const fasst_dot_product *product) {
    const int64_t input_mask =
        type == FASST_UNSIGNED_INPUT ? fasst_power_of_two(datapath->settings.data_bits) - 1 : -1;
    const int64_t weight_mask =
        type == FASST_UNSIGNED_WEIGHTS ? fasst_power_of_two(datapath->weight_bits) - 1 : -1;
    int64_t sum = 0;
    for (int i = 0; i < product->count; i++) {
        const int64_t term = (fasst_weight_at(product, i) & weight_mask) * (product->input[i] & input_mask);
        sum += type == FASST_ROUNDS_PRODUCTS
                   ? fasst_round_shift(term, datapath->shift, datapath->settings.rounding)
                   : term;
    }
    return type == FASST_ROUNDS_PRODUCTS ? fitted(datapath, sum) : fasst_finish_sum(datapath, sum);
}

fasst_matrix_output fasst_faulty_output(const fasst_datapath *datapath, const fasst_fault_model *model,
                                        fasst_accumulation how, const fasst_dot_product *product) {
    if (model->type == FASST_ACCUMULATOR_STUCK)
        return with_stuck_accumulator(datapath, model->value, how, product);
    if (!fasst_acts_on_sum(model))
        return with_faulty_products(datapath, model->type, product);
    if (model->type == FASST_ACCUMULATOR_WRAPS)
        return fasst_finish_sum(datapath, fasst_sign_extend((uint64_t)product->sum, model->value));
    const fasst_lane lane = {.granule = 1, .shift = (int16_t)datapath->shift};
    const int64_t rounded = fasst_faulty_rounding(&datapath->settings, model, &lane, product->sum);
    if (fasst_is_rounding_fault(model) || model->type == FASST_NEGATED)
        return fitted(datapath, model->type == FASST_NEGATED ? -rounded : rounded);
    fasst_matrix_output output = {0, model->type == FASST_FLAG_STUCK};
    output.value =
        (int32_t)fasst_faulty_fit(&datapath->settings, model, datapath->output_bits, rounded, &output.flag);
    return output;
}

fasst_phrase fasst_datapath_cause(const fasst_datapath *datapath, const fasst_fault_model *model) {
    switch (model->type) {
    case FASST_ACCUMULATOR_STUCK:
        return fasst_phrase_of("has accumulator bit %d stuck at %d", model->value / 2, model->value % 2);
    case FASST_ACCUMULATOR_WRAPS:
        return fasst_phrase_of("has an accumulator of %d bits, which wraps; the largest sums need %d",
                               model->value, datapath->sum_bits);
    case FASST_UNSIGNED_WEIGHTS:
        return fasst_phrase_of("takes the table's entries as unsigned");
    case FASST_FLAG_STUCK:
        return fasst_phrase_of("sets the overflow flag in every block");
    case FASST_OTHER_WIDTH:
        return fasst_phrase_of("clamps to %d bits, and should %s %d", datapath->output_bits + model->value,
                               datapath->clamps ? "clamp to" : "keep all", datapath->output_bits);
    default:
        return fasst_model_cause(&datapath->settings, model, FASST_IN_WORD);
    }
}

const char *fasst_datapath_kind(const fasst_fault_model *model) {
    return model->type == FASST_ACCUMULATOR_STUCK || model->type == FASST_ACCUMULATOR_WRAPS
               ? "accumulator"
               : fasst_kind_names[model->kind];
}
