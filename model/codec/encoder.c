#include "encoder.h"

#include "model/files/documents.h"
#include "support/base/fail.h"

#include <math.h>
#include <stdlib.h>

static fasst_status start_encoder(fasst_encoder *encoder, fasst_stream_header header,
                                  const fasst_kernel_set *kernels, fasst_error *error) {
    FASST_TRY(fasst_coder_init(&encoder->coder, &header.format, kernels, &header.settings, header.has_cascade,
                               error));
    header.bank_checksum = fasst_kernel_set_checksum(kernels);
    return fasst_stream_write_start(&encoder->writer, &header, kernels, error);
}

fasst_status fasst_encoder_open(FILE *file, const fasst_stream_header *header,
                                const fasst_kernel_set *kernels, fasst_encoder **encoder,
                                fasst_error *error) {
    *encoder = calloc(1, sizeof **encoder);
    if (!*encoder)
        return FASST_FAIL_MEMORY(error);
    (*encoder)->writer.file = file;
    const fasst_status status = start_encoder(*encoder, *header, kernels, error);
    if (status != FASST_OK) {
        fasst_encoder_close(*encoder);
        *encoder = NULL;
    }
    return status;
}

void fasst_encoder_close(fasst_encoder *encoder) {
    if (encoder)
        fasst_coder_release(&encoder->coder);
    free(encoder);
}

static fasst_status write_blocks(fasst_encoder *encoder, fasst_cabac_encoder *bins,
                                 fasst_block_chooser choose, void *user, fasst_error *error) {
    fasst_coder *coder = &encoder->coder;
    fasst_block block;
    fasst_syntax_init(&encoder->syntax);
    fasst_walk_start(&block);
    do {
        choose(user, coder, &block);
        fasst_block_write(bins, &encoder->syntax, coder, &block);
        FASST_TRY(fasst_block_reconstruct(coder, &block, error));
        encoder->luma_blocks += block.plane == 0;
        encoder->cascade_blocks += block.has_cascade;
    } while (fasst_walk_on(&coder->picture, &block));
    FASST_TRY(fasst_cabac_encoder_finish(bins, error));
    fasst_coded_frame frame = {.qp = coder->qp, .bins = {bins->bytes, bins->size, false}};
    fasst_digest_add(&encoder->digest, &coder->picture, frame.md5);
    coder->frame++;
    return fasst_stream_write_frame(&encoder->writer, &frame, error);
}

fasst_status fasst_encode_choices(fasst_encoder *encoder, int qp, fasst_block_chooser choose, void *user,
                                  fasst_error *error) {
    if (qp < 0 || qp > FASST_MAX_QP)
        return FASST_FAIL(error, "QP %d is outside 0 to %d", qp, FASST_MAX_QP);
    fasst_coder_set_qp(&encoder->coder, qp);
    fasst_cabac_encoder bins;
    fasst_cabac_encoder_start(&bins);
    const fasst_status status = write_blocks(encoder, &bins, choose, user, error);
    fasst_cabac_encoder_free(&bins);
    return status;
}

static void report_progress(const fasst_encoder *encoder, const fasst_block *block) {
    const fasst_picture *source = encoder->source;
    int64_t done = (int64_t)block->y * fasst_plane_width(source, block->plane), total = 0;
    for (int plane = 0; plane < source->plane_count; plane++) {
        total += (int64_t)fasst_plane_area(source, plane);
        done += plane < block->plane ? (int64_t)fasst_plane_area(source, plane) : 0;
    }
    char task[32];
    snprintf(task, sizeof task, "frame %d", encoder->coder.frame);
    fasst_progress_update(encoder->progress, task, done, total);
}

static void choose_by_search(void *user, const fasst_coder *coder, fasst_block *block) {
    (void)coder;
    fasst_encoder *encoder = user;
    if (block->size == FASST_MAX_BLOCK_SIZE) {
        if (block->x == 0)
            report_progress(encoder, block);
        fasst_search_tree(&encoder->coder, &encoder->syntax, encoder->source, block->plane, block->x,
                          block->y, &encoder->tree);
        encoder->tree_blocks_written = 0;
    }
    *block = encoder->tree.blocks[encoder->tree_blocks_written++];
}

fasst_status fasst_encode_picture(fasst_encoder *encoder, const fasst_picture *source, int qp,
                                  fasst_error *error) {
    if (!fasst_picture_same_format(source, &encoder->coder.picture))
        return FASST_FAIL(error, "frame %d does not have the stream's size, depth and planes",
                          encoder->coder.frame);
    encoder->source = source;
    FASST_TRY(fasst_encode_choices(encoder, qp, choose_by_search, encoder, error));
    for (int i = 0; i < source->plane_count; i++) {
        const fasst_plane given = fasst_plane_of(source, i),
                          made = fasst_plane_of(&encoder->coder.picture, i);
        encoder->squared_error[i] += fasst_squared_error(&given, &made, 0, 0, given.width, given.height);
    }
    return FASST_OK;
}

double fasst_encoder_psnr(const fasst_encoder *encoder, int plane) {
    const fasst_picture *picture = &encoder->coder.picture;
    const double peak = (1 << picture->bit_depth) - 1, exact = 100;
    const double samples = (double)fasst_plane_area(picture, plane) * encoder->coder.frame;
    const double error = (double)encoder->squared_error[plane];
    return error > 0 ? fmin(10 * log10(peak * peak * samples / error), exact) : exact;
}

fasst_status fasst_encoder_end(fasst_encoder *encoder, fasst_error *error) {
    return fasst_stream_write_end(&encoder->writer, error);
}
