/* The codec between files. Errors name the file. */
#ifndef FASST_CODEC_FILES_CODEC_FILES_H
#define FASST_CODEC_FILES_CODEC_FILES_H

#include "model/codec/decoder.h"
#include "model/codec/encoder.h"
#include "support/pictures/picture_file.h"

#define FASST_BANK_BESIDE_STREAM "bank.json"

typedef struct fasst_encoding {
    const fasst_kernel_set *kernels;
    fasst_config settings;
    int qp;
    bool has_cascade, holds_bank;
    int64_t max_frames; /* 0 for all */
    fasst_block_observer observer;
    const fasst_progress *progress;
    fasst_raw_format raw; /* if the picture is raw YUV */
} fasst_encoding;

/* Writes a whole stream to `file`, which may be NULL. `*encoder` is set before the first block and holds
 * the totals afterwards; the caller closes it, even after a failure. */
fasst_status fasst_encode_file(const char *picture_path, const fasst_encoding *encoding, FILE *file,
                               fasst_encoder **encoder, fasst_error *error);

/* Either may be NULL. */
typedef struct fasst_kernel_set_offer {
    const fasst_kernel_set *required; /* a stream made with another is refused */
    const fasst_kernel_set *at_hand;  /* spares the search for a kernel set, if it is the stream's */
} fasst_kernel_set_offer;

typedef struct fasst_stream_file {
    uint8_t *bytes;
    size_t size;
    fasst_kernel_set *bank_beside;
    const fasst_kernel_set *kernels; /* what fasst_decoder_open needs for a second decoder */
    fasst_decoder *decoder;
} fasst_stream_file;

/* A stream that names a kernel set which is neither offered nor built in looks for FASST_BANK_BESIDE_STREAM
 * in its folder. Release the file even after a failure. */
fasst_status fasst_stream_file_open(fasst_stream_file *file, const char *path, fasst_kernel_set_offer banks,
                                    fasst_error *error);
void fasst_stream_file_release(fasst_stream_file *file);

#endif
