/* Writing a stream: from pictures, or straight from chosen syntax values. */
#ifndef FASST_CODEC_ENCODER_H
#define FASST_CODEC_ENCODER_H

#include "search.h"
#include "stream.h"
#include "support/base/progress.h"

typedef struct fasst_encoder {
    fasst_stream_writer writer;
    fasst_coder coder; /* set its observer to see each block */
    fasst_syntax syntax;
    fasst_digest digest;
    const fasst_progress *progress; /* may be NULL */
    const fasst_picture *source;    /* while a picture is being coded */
    fasst_tree tree;
    int tree_blocks_written;
    /* Over all frames. */
    int64_t squared_error[3];
    int64_t luma_blocks, cascade_blocks;
} fasst_encoder;

/* It fills in the header's checksum. The file stays the caller's. */
fasst_status fasst_encoder_open(FILE *file, const fasst_stream_header *header,
                                const fasst_kernel_set *kernels, fasst_encoder **encoder, fasst_error *error);
void fasst_encoder_close(fasst_encoder *encoder);

fasst_status fasst_encode_picture(fasst_encoder *encoder, const fasst_picture *source, int qp,
                                  fasst_error *error);

/* Is given a block's plane and position and the largest size it may have, and sets all else. */
typedef void (*fasst_block_chooser)(void *user, const fasst_coder *coder, fasst_block *block);

fasst_status fasst_encode_choices(fasst_encoder *encoder, int qp, fasst_block_chooser choose, void *user,
                                  fasst_error *error);

/* Of one plane over all pictures so far. Scripts compare PSNRs, so an exact plane gets 100 dB. */
double fasst_encoder_psnr(const fasst_encoder *encoder, int plane);

/* After at least one frame. */
fasst_status fasst_encoder_end(fasst_encoder *encoder, fasst_error *error);

#endif
