#include "cases.h"

#include "model/core/kernel_set.h"
#include "support/pictures/picture_file.h"
#include "vectors/conformance/card.h"

const char *const golden_suites[GOLDEN_SUITES] = {"table", "cordic", "lifting", "narrow"};

fasst_kernel_set *mixed_bank(void) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(12, 5, &kernels, &test_error));
    kernels->entries[1] = (fasst_entry){8, FASST_MODE_D135, FASST_ADST, .scan = {0, 9, 18, 1, 63}};
    kernels->entries[3] = (fasst_entry){32, FASST_MODE_DC, FASST_DCT, .scan = {2, 1, 0, 64, 32}};
    for (int i = 0; i < kernels->count; i++) {
        kernels->entries[i].kernel = random_kernel(kernels->size, 14 + 3 * i, (uint64_t)i);
        if (kernels->entries[i].block_size)
            fasst_scan_complete(kernels->entries[i].scan, 5, kernels->entries[i].block_size);
    }
    return kernels;
}

fasst_kernel_set *shipped_bank(const char *name) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_shipped(name, &kernels, &test_error));
    return kernels;
}

void write_card(const char *path, fasst_picture format, int frames) {
    fasst_picture card;
    fasst_picture_writer *writer = NULL;
    assert_ok(fasst_picture_init(&card, format.width, format.height, format.bit_depth, format.plane_count,
                                 &test_error));
    assert_ok(fasst_picture_writer_open(path, NULL, &writer, &test_error));
    for (int frame = 0; frame < frames; frame++) {
        fasst_draw_card(&card, frame, 7);
        assert_ok(fasst_picture_writer_add(writer, &card, &test_error));
    }
    assert_ok(fasst_picture_writer_finish(writer, FASST_OK, &test_error));
    fasst_picture_release(&card);
}

const char *encode_to(const char *stream_path, const char *picture_path, const fasst_encoding *encoding) {
    static char md5[FASST_MD5_ROOM];
    fasst_encoder *encoder = NULL;
    FILE *file = fopen(stream_path, "wb");
    ck_assert_ptr_nonnull(file);
    assert_ok(fasst_encode_file(picture_path, encoding, file, &encoder, &test_error));
    ck_assert_int_eq(fclose(file), 0);
    fasst_digest_text(&encoder->digest, md5);
    fasst_encoder_close(encoder);
    return md5;
}
