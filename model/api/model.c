#include "model.h"

#include "model/core/whole_block.h"
#include "model/standards/av2.h"
#include "model/standards/standard.h"
#include "support/base/bits.h"
#include "support/base/fail.h"

#include <stdlib.h>

fasst_status fasst_model_create(const fasst_kernel_set *kernels, const fasst_config *config,
                                fasst_model **model, fasst_error *error) {
    FASST_REQUIRE(kernels && model, error);
    fasst_model *made = *model = calloc(1, sizeof *made);
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->settings = config ? *config : fasst_config_default();
    fasst_status status = fasst_kernel_set_copy(kernels, 0, kernels->count, &made->kernels, error);
    if (status == FASST_OK)
        status = fasst_plan_set_init(&made->plans, made->kernels, &made->settings, error);
    if (status != FASST_OK) {
        fasst_model_free(made);
        *model = NULL;
    }
    return status;
}

void fasst_model_free(fasst_model *model) {
    if (!model)
        return;
    fasst_plan_set_release(&model->plans);
    fasst_kernel_set_free(model->kernels);
    free(model);
}

static fasst_status check_direction(fasst_direction direction, fasst_error *error) {
    return direction == FASST_FORWARD || direction == FASST_INVERSE
               ? FASST_OK
               : FASST_FAIL(error, "the direction is %d, not FASST_FORWARD or FASST_INVERSE", (int)direction);
}

int fasst_model_input_bits(const fasst_model *model) {
    return model ? model->settings.data_bits : 0;
}

int fasst_model_output_bits(const fasst_model *model, fasst_direction direction) {
    return model && check_direction(direction, NULL) == FASST_OK
               ? fasst_output_bits(model->kernels, &model->settings, direction)
               : 0;
}

const fasst_plan *fasst_model_plan(const fasst_model *model, int kernel) {
    return model && kernel >= 0 && kernel < model->plans.count ? model->plans.plans[kernel] : NULL;
}

fasst_status fasst_model_check_vector(const fasst_model *model, int kernel, fasst_direction direction,
                                      const int32_t *in, size_t available, fasst_error *error) {
    const fasst_plan *plan = fasst_model_plan(model, kernel);
    FASST_TRY(check_direction(direction, error));
    if (!plan)
        return FASST_FAIL(error, "kernel %d is outside a set of %d", kernel, model->plans.count);
    const int inputs = fasst_plan_inputs(plan, direction), bits = model->settings.data_bits;
    if ((size_t)inputs > available)
        return FASST_FAIL(error, "the %s of kernel %d takes %d coefficients, but there are %zu",
                          fasst_direction_name(direction), kernel, inputs, available);
    /* This loop has no exit, so it runs in vectors. */
    uint32_t magnitudes = 0;
    for (int i = 0; i < inputs; i++)
        magnitudes |= (uint32_t)(in[i] ^ (in[i] >> 31));
    for (int i = 0; i < inputs && magnitudes >> (bits - 1); i++)
        if (!fasst_fits(in[i], bits))
            return FASST_FAIL(error, "coefficient %d is %d, outside %d signed bits (%d to %d)", i, in[i],
                              bits, -(1 << (bits - 1)), (1 << (bits - 1)) - 1);
    return FASST_OK;
}

fasst_status fasst_model_apply(const fasst_model *model, int kernel, fasst_direction direction,
                               const int32_t *in, int32_t *out, bool *overflow, fasst_error *error) {
    FASST_REQUIRE(model && in && out, error);
    FASST_TRY(fasst_model_check_vector(model, kernel, direction, in, FASST_MAX_SIZE, error));
    return fasst_apply(model->plans.plans[kernel], direction, in, out, overflow);
}

fasst_status fasst_model_apply_block(const fasst_model *model, fasst_direction direction,
                                     const int32_t *fields, int field_count, int32_t *coefficients,
                                     int columns, int rows, ptrdiff_t stride, bool *overflow,
                                     fasst_error *error) {
    FASST_REQUIRE(model && fields && coefficients, error);
    FASST_TRY(check_direction(direction, error));
    if (columns < 1 || rows < 1 || (stride < columns && stride > -columns))
        return FASST_FAIL(error, "%d rows of %d columns cannot have a stride of %td", rows, columns, stride);
    fasst_block_params block = {0};
    for (int i = 0; i < field_count; i++) {
        if (fasst_block_field_name(i))
            fasst_block_put(&block, (fasst_block_field)i, fields[i]);
        else if (fields[i] != 0)
            return FASST_FAIL(error, "block parameter %d is set, and this release does not know it", i);
    }
    if (block.set_is_symbol && fasst_standard_of(model->kernels) == &fasst_av2)
        FASST_TRY(fasst_av2_resolve_symbol(&block, error));
    return fasst_apply_block(&model->plans, direction, &block,
                             (fasst_corner){coefficients, columns, rows, stride}, overflow, error);
}

fasst_status fasst_model_unpack_descriptor(const fasst_model *model, uint32_t descriptor, int32_t *fields,
                                           int field_count, fasst_error *error) {
    FASST_REQUIRE(model && fields, error);
    const fasst_standard *standard = fasst_standard_of(model->kernels);
    if (!standard)
        return FASST_FAIL(error, "only a set under VVC's or AV2's rule has descriptors");
    if (descriptor >> fasst_descriptor_bits(standard->fields))
        return FASST_FAIL(error, "the descriptor %x has more than %d bits", descriptor,
                          fasst_descriptor_bits(standard->fields));
    const fasst_block_params block = fasst_descriptor_unpack(standard->fields, descriptor);
    for (int i = 0; i < field_count || fasst_block_field_name(i); i++) {
        const int value = fasst_block_field_name(i) ? fasst_block_get(&block, (fasst_block_field)i) : 0;
        if (i < field_count)
            fields[i] = value;
        else if (value != 0)
            return FASST_FAIL(error, "%s is set, and there is room for only %d parameters",
                              fasst_block_field_name(i), field_count);
    }
    return FASST_OK;
}
