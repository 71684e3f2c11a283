/* round_trip PICTURE STREAM...: codes the picture at every QP and decodes it again, then decodes each stream.
 * It prints every MD5, so that builds can be compared. */
#include "model/codec/files/codec_files.h"
#include "support/base/fail.h"

#include <stdlib.h>

static fasst_status decode(const char *path, const fasst_kernel_set *kernels, fasst_error *error) {
    fasst_stream_file file;
    fasst_status status =
        fasst_stream_file_open(&file, path, (fasst_kernel_set_offer){.at_hand = kernels}, error);
    const fasst_picture *picture = NULL;
    for (int frame = 0; status == FASST_OK && frame < file.decoder->stream.frame_count; frame++)
        status = fasst_decoder_next(file.decoder, &picture, NULL, error);
    if (status == FASST_OK) {
        char stream_md5[FASST_MD5_ROOM], picture_md5[FASST_MD5_ROOM];
        fasst_digest_text(&file.decoder->digest, picture_md5);
        printf("%s %s %s\n", path, MD5Data(file.bytes, file.size, stream_md5), picture_md5);
    }
    fasst_stream_file_release(&file);
    return status;
}

static fasst_status encode(const char *picture, const fasst_kernel_set *kernels, int qp, const char *path,
                           fasst_error *error) {
    fasst_encoding encoding = {kernels, fasst_config_default(), qp, .has_cascade = true};
    encoding.settings.rotator = qp % 3;
    encoding.settings.rounding = qp % 5;
    encoding.settings.data_bits = 24 - 4 * (qp % 4);
    FILE *file = fopen(path, "wb");
    if (!file)
        return FASST_FAIL_IO(error, "cannot write %s", path);
    fasst_encoder *encoder = NULL;
    const fasst_status status = fasst_encode_file(picture, &encoding, file, &encoder, error);
    fasst_encoder_close(encoder);
    fclose(file);
    return status;
}

static fasst_status run(int argc, char **argv, fasst_kernel_set **kernels, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_shipped("default", kernels, error));
    for (int qp = 0; qp <= FASST_MAX_QP; qp++) {
        FASST_TRY(encode(argv[1], *kernels, qp, "own.fasst", error));
        FASST_TRY(decode("own.fasst", *kernels, error));
    }
    for (int i = 2; i < argc; i++)
        FASST_TRY(decode(argv[i], *kernels, error));
    return FASST_OK;
}

int main(int argc, char **argv) {
    fasst_kernel_set *kernels = NULL;
    fasst_error error = {"usage: round_trip PICTURE STREAM..."};
    const bool has_passed = argc > 1 && run(argc, argv, &kernels, &error) == FASST_OK;
    if (!has_passed)
        fprintf(stderr, "%s\n", error.message);
    fasst_kernel_set_free(kernels);
    return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
