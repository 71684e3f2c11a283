#include "codec_files.h"

#include "model/codec/stream_bank.h"
#include "model/files/documents.h"
#include "support/files/path.h"

#include <stdlib.h>
#include <unistd.h>

static fasst_status encode_frames(fasst_picture_reader *reader, const fasst_encoding *encoding, FILE *file,
                                  fasst_encoder **encoder, fasst_error *error) {
    const fasst_picture *picture = NULL;
    FASST_TRY(fasst_picture_reader_next(reader, &picture, error));
    const fasst_stream_header header = {.format = *picture,
                                        .display = fasst_picture_reader_display(reader),
                                        .settings = encoding->settings,
                                        .has_cascade = encoding->has_cascade,
                                        .holds_bank = encoding->holds_bank};
    FASST_TRY(fasst_encoder_open(file, &header, encoding->kernels, encoder, error));
    (*encoder)->coder.observer = encoding->observer;
    (*encoder)->progress = encoding->progress;
    while (picture) {
        FASST_TRY(fasst_encode_picture(*encoder, picture, encoding->qp, error));
        if ((*encoder)->coder.frame == encoding->max_frames)
            break;
        FASST_TRY(fasst_picture_reader_next(reader, &picture, error));
    }
    return fasst_encoder_end(*encoder, error);
}

fasst_status fasst_encode_file(const char *picture_path, const fasst_encoding *encoding, FILE *file,
                               fasst_encoder **encoder, fasst_error *error) {
    *encoder = NULL;
    fasst_picture_reader *reader = NULL;
    FASST_TRY(fasst_picture_reader_open(picture_path, &(fasst_picture_request){.raw = encoding->raw}, &reader,
                                        error));
    const fasst_status status = encode_frames(reader, encoding, file, encoder, error);
    fasst_picture_reader_close(reader);
    return status;
}

/* It leaves a damaged stream for the decoder to report. */
static fasst_status look_for_bank(fasst_stream_file *file, const char *path, const fasst_kernel_set *at_hand,
                                  fasst_error *error) {
    fasst_stream stream;
    if (fasst_stream_parse(file->bytes, file->size, &stream, NULL) != FASST_OK || stream.header.holds_bank)
        return FASST_OK;
    if (at_hand && fasst_kernel_set_checksum(at_hand) == stream.header.bank_checksum) {
        file->kernels = at_hand;
        return FASST_OK;
    }
    char beside[FASST_PATH_ROOM];
    FASST_TRY(fasst_path_format(beside, error, "%.*s" FASST_BANK_BESIDE_STREAM,
                                (int)(fasst_path_name(path) - path), path));
    if (access(beside, F_OK) != 0 || fasst_kernel_set_is_built_in(stream.header.bank_checksum))
        return FASST_OK;
    FASST_TRY(fasst_kernel_set_load(beside, &file->bank_beside, error));
    file->kernels = file->bank_beside;
    return FASST_OK;
}

fasst_status fasst_stream_file_open(fasst_stream_file *file, const char *path, fasst_kernel_set_offer banks,
                                    fasst_error *error) {
    *file = (fasst_stream_file){.kernels = banks.required};
    FASST_TRY(fasst_read_file(path, FASST_MAX_STREAM_BYTES, &file->bytes, &file->size, error));
    if (!banks.required)
        FASST_TRY(look_for_bank(file, path, banks.at_hand, error));
    FASST_TRY_AT(fasst_decoder_start(file->bytes, file->size, file->kernels, &file->decoder, error), error,
                 "%s", path);
    return FASST_OK;
}

void fasst_stream_file_release(fasst_stream_file *file) {
    fasst_decoder_close(file->decoder);
    fasst_kernel_set_free(file->bank_beside);
    free(file->bytes);
    *file = (fasst_stream_file){0};
}
