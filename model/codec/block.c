#include "block.h"

#include "support/base/fail.h"
#include "support/base/picture.h"

#include <string.h>

fasst_status fasst_coder_init(fasst_coder *coder, const fasst_picture *format,
                              const fasst_kernel_set *kernels, const fasst_config *settings, bool has_cascade,
                              fasst_error *error) {
    *coder = (fasst_coder){.has_cascade = has_cascade};
    if (format->bit_depth != 8 && format->bit_depth != 10)
        return FASST_FAIL(error, "a coded picture has 8 or 10 bits, not %d bits", format->bit_depth);
    FASST_TRY(fasst_secondary_open(kernels, settings, &coder->secondary, error));
    FASST_TRY(fasst_picture_init(&coder->picture, format->width, format->height, format->bit_depth,
                                 format->plane_count, error));
    fasst_primary_init(&coder->transforms, format->bit_depth, settings->data_bits);
    return FASST_OK;
}

void fasst_coder_release(fasst_coder *coder) {
    fasst_secondary_free(coder->secondary);
    coder->secondary = NULL;
    fasst_picture_release(&coder->picture);
}

void fasst_coder_set_qp(fasst_coder *coder, int qp) {
    coder->qp = qp;
    for (int i = 0; i < FASST_SIZE_CLASSES; i++)
        coder->quantisers[i] =
            fasst_quantiser_for(qp, FASST_MIN_BLOCK_SIZE << i, coder->transforms.data_bits);
}

fasst_plane fasst_plane_of(const fasst_picture *picture, int plane) {
    return (fasst_plane){picture->planes[plane], fasst_plane_width(picture, plane),
                         fasst_plane_height(picture, plane), picture->bit_depth};
}

const fasst_block_kind *fasst_block_slot(const fasst_coder *coder, const fasst_block *block) {
    const int size_class = fasst_size_class(block->size);
    return block->plane ? &coder->secondary->chroma[size_class]
                        : &coder->secondary->luma[size_class][block->mode][block->primary];
}

bool fasst_block_may_cascade(const fasst_coder *coder, const fasst_block *block) {
    return coder->has_cascade && fasst_block_slot(coder, block)->kernel != FASST_NO_KERNEL;
}

static fasst_status run_cascade(const fasst_coder *coder, const fasst_block *block, fasst_block_trace *trace,
                                fasst_error *error) {
    if (!coder->inverse)
        return fasst_apply(coder->secondary->plans.plans[trace->kernel], FASST_INVERSE, trace->cascade_input,
                           trace->cascade_output, NULL);
    const fasst_block_place place = {block->x,       block->y,      block->size, block->mode,
                                     block->primary, trace->kernel, coder->frame};
    memcpy(trace->cascade_output, trace->cascade_input, (size_t)coder->secondary->size * sizeof(int32_t));
    return coder->inverse(coder->inverse_user, &place, trace->cascade_output, error);
}

fasst_status fasst_block_restore(const fasst_coder *coder, const fasst_block *block, fasst_block_trace *trace,
                                 fasst_error *error) {
    const size_t area = (size_t)block->size * (size_t)block->size;
    const fasst_block_kind *slot = fasst_block_slot(coder, block);
    trace->kernel = block->has_cascade ? slot->kernel : FASST_NO_KERNEL;
    trace->is_residual_saturated = false;
    if (block->length == 0) {
        memset(trace->residual, 0, area * sizeof *trace->residual);
        return FASST_OK;
    }
    const fasst_quantiser *quantiser = &coder->quantisers[fasst_size_class(block->size)];
    int32_t coefficients[FASST_MAX_BLOCK_AREA];
    bool saturated = false;
    memset(coefficients, 0, area * sizeof *coefficients);
    for (int i = 0; i < block->length; i++)
        coefficients[slot->scan[i]] = fasst_dequantise(quantiser, block->levels[i], &saturated);
    if (block->has_cascade) {
        for (int i = 0; i < coder->secondary->size; i++)
            trace->cascade_input[i] = coefficients[slot->scan[i]];
        FASST_TRY(run_cascade(coder, block, trace, error));
        for (int i = 0; i < coder->secondary->size; i++)
            coefficients[slot->scan[i]] = trace->cascade_output[i];
    }
    trace->is_residual_saturated =
        fasst_primary_inverse(&coder->transforms, block->primary, block->size, coefficients, trace->residual);
    return FASST_OK;
}

void fasst_block_place_samples(fasst_coder *coder, const fasst_block *block, const fasst_block_trace *trace) {
    const fasst_plane plane = fasst_plane_of(&coder->picture, block->plane);
    const int size = block->size, top = (1 << plane.bit_depth) - 1;
    const int columns = fasst_visible(block->x, size, plane.width);
    for (int row = 0; row < fasst_visible(block->y, size, plane.height); row++) {
        uint16_t *samples = plane.samples + (block->y + row) * plane.width + block->x;
        for (int column = 0; column < columns; column++) {
            const int sum = trace->prediction[row * size + column] + trace->residual[row * size + column];
            samples[column] = (uint16_t)(sum < 0 ? 0 : sum > top ? top : sum);
        }
    }
}

fasst_status fasst_block_reconstruct(fasst_coder *coder, const fasst_block *block, fasst_error *error) {
    const fasst_plane plane = fasst_plane_of(&coder->picture, block->plane);
    fasst_edge edge;
    fasst_block_trace trace;
    fasst_edge_gather(&plane, block->x, block->y, block->size, &edge);
    fasst_predict(&edge, block->mode, trace.prediction);
    FASST_TRY(fasst_block_restore(coder, block, &trace, error));
    fasst_block_place_samples(coder, block, &trace);
    return coder->observer.see ? coder->observer.see(coder->observer.user, block, &trace, error) : FASST_OK;
}
