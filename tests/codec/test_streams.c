/* Encoder, decoder and a second decoder agree; damaged streams are refused; stored streams keep decoding. */
#include "cases.h"
#include "model/files/documents.h"
#include "second_decoder.h"
#include "support/files/path.h"
#include "support/pictures/picture_file.h"

#include <glob.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

typedef struct stream {
    uint8_t *bytes;
    size_t size;
} stream;

/* Offsets in a stream, by docs/stream.md. */
enum { VERSION_AT = 8, HEADER_AT = 9, WIDTH_AT = 14, SECOND_CHUNK_AT = 54, END_BYTES = 13 };

static stream load(const char *path) {
    stream loaded = {0};
    assert_ok(fasst_read_file(path, 1 << 20, &loaded.bytes, &loaded.size, &test_error));
    return loaded;
}

static fasst_status decode(stream from, const fasst_kernel_set *kernels, char md5[FASST_MD5_ROOM]) {
    fasst_decoder *decoder = NULL;
    const fasst_picture *picture = NULL;
    FASST_TRY(fasst_decoder_start(from.bytes, from.size, kernels, &decoder, &test_error));
    fasst_status status = FASST_OK;
    do
        status = fasst_decoder_next(decoder, &picture, NULL, &test_error);
    while (picture);
    if (status == FASST_OK && md5)
        fasst_digest_text(&decoder->digest, md5);
    fasst_decoder_close(decoder);
    return status;
}

static void assert_all_agree(const char *picture_path, const fasst_encoding *encoding) {
    const char *encoded = encode_to("stream", picture_path, encoding);
    const fasst_kernel_set *given = encoding->holds_bank ? NULL : encoding->kernels;
    const stream written = load("stream");
    char decoded[FASST_MD5_ROOM];
    assert_ok(decode(written, given, decoded));
    ck_assert_str_eq(decoded, encoded);
    ck_assert_str_eq(second_decoder_md5("stream", given, NO_SLIP), encoded);
    free(written.bytes);
}

START_TEST(all_agree_at_every_qp) {
    fasst_kernel_set *kernels = shipped_bank("small");
    fasst_encoding encoding = {.kernels = kernels, .settings = fasst_config_default(), .has_cascade = true};
    write_card("card.y4m",
               _i ? (fasst_picture){27, 18, 10, 1, {NULL}} : (fasst_picture){21, 30, 8, 3, {NULL}}, 1);
    for (; encoding.qp <= 51; encoding.qp++) {
        encoding.settings.rotator = encoding.qp / 2 % 3;
        assert_all_agree("card.y4m", &encoding);
    }
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(all_agree_at_every_size) {
    static const int sides[] = {1, 2, 3, 7, 8, 9, 16, 17, 31, 32, 33, 65};
    fasst_kernel_set *kernels = mixed_bank();
    fasst_encoding encoding = {.kernels = kernels, .settings = fasst_config_default(), .has_cascade = true};
    for (int i = 0; i < COUNT(sides) * COUNT(sides); i++) {
        const int width = sides[i % COUNT(sides)], height = sides[i / COUNT(sides)],
                  kind = i + i / COUNT(sides);
        write_card("card.y4m",
                   (fasst_picture){width, height, kind % 2 ? 10 : 8, kind % 4 < 2 ? 1 : 3, {NULL}},
                   1 + (i < 4));
        encoding.qp = 7 * i % 52;
        encoding.holds_bank = i % 3;
        encoding.has_cascade = i % 7;
        assert_all_agree("card.y4m", &encoding);
    }
    fasst_kernel_set_free(kernels);
}
END_TEST

/* A step of q leaves an error of at most about q^2 / 9 with the dead zone, whatever the picture. */
START_TEST(the_picture_is_as_near_as_the_step_says) {
    fasst_kernel_set *kernels = shipped_bank("default");
    fasst_encoding encoding = {.kernels = kernels, .settings = fasst_config_default(), .has_cascade = true};
    const int depth = _i ? 10 : 8;
    write_card("card.y4m", (fasst_picture){48, 40, depth, 3, {NULL}}, 1);
    fasst_picture source;
    assert_ok(fasst_picture_read("card.y4m", NULL, &source, &test_error));
    int64_t bytes_before = INT64_MAX;
    for (encoding.qp = 4; encoding.qp <= 46; encoding.qp += 14) {
        fasst_encoder *encoder = NULL;
        assert_ok(fasst_encode_file("card.y4m", &encoding, NULL, &encoder, &test_error));
        const double step = exp2((encoding.qp - 4) / 6.0 + depth - 8);
        for (int plane = 0; plane < 3; plane++) {
            int64_t sum = 0;
            for (size_t i = 0; i < fasst_plane_area(&source, plane); i++) {
                const int error = source.planes[plane][i] - encoder->coder.picture.planes[plane][i];
                sum += error * error;
            }
            ck_assert_int_eq(sum, encoder->squared_error[plane]);
            ck_assert_double_lt((double)sum / (double)fasst_plane_area(&source, plane),
                                step * step / 6 + 0.1);
        }
        ck_assert_int_gt(encoder->cascade_blocks, 0);
        ck_assert_int_lt(encoder->writer.bytes, bytes_before);
        bytes_before = encoder->writer.bytes;
        fasst_encoder_close(encoder);
    }
    fasst_picture_release(&source);
    fasst_kernel_set_free(kernels);
}
END_TEST

/* Two frames, with or without the kernel set. */
static stream small_stream(const fasst_kernel_set *kernels, bool holds_bank) {
    const fasst_encoding encoding = {kernels, fasst_config_default(), .qp = 30, true, holds_bank};
    write_card("card.y4m", (fasst_picture){12, 10, 8, 3, {NULL}}, 2);
    encode_to("stream", "card.y4m", &encoding);
    return load("stream");
}

static size_t chunk_bytes(stream in, size_t at) {
    fasst_bytes length = {in.bytes + at + 1, 4, false};
    return 9 + (size_t)fasst_take(&length, 4);
}

static void mend_checksum(stream in, size_t chunk) {
    const size_t covered = chunk_bytes(in, chunk) - 4;
    fasst_put(in.bytes + chunk + covered, 4, XXH32(in.bytes + chunk, covered, 0));
}

START_TEST(every_cut_and_every_changed_bit_is_refused) {
    fasst_kernel_set *kernels = mixed_bank();
    const stream whole = small_stream(kernels, true);
    assert_ok(decode(whole, NULL, NULL));
    for (size_t size = 0; size < whole.size; size++)
        assert_refused(decode((stream){whole.bytes, size}, NULL, NULL), size ? "cut short" : "empty");
    size_t refused = 0;
    for (size_t bit = 0; bit < 8 * whole.size; bit++) {
        whole.bytes[bit / 8] ^= 1 << bit % 8;
        refused += decode(whole, NULL, NULL) == FASST_INVALID;
        whole.bytes[bit / 8] ^= 1 << bit % 8;
    }
    ck_assert_uint_eq(refused, 8 * whole.size);
    free(whole.bytes);
    fasst_kernel_set_free(kernels);
}
END_TEST

/* As a faulty encoder would write them. */
START_TEST(a_wrong_frame_with_a_right_checksum_is_refused) {
    fasst_kernel_set *kernels = mixed_bank();
    const stream s = small_stream(kernels, false);
    for (size_t at = SECOND_CHUNK_AT + 5; at < SECOND_CHUNK_AT + chunk_bytes(s, SECOND_CHUNK_AT) - 4; at++) {
        s.bytes[at] ^= 1 << at % 8;
        mend_checksum(s, SECOND_CHUNK_AT);
        assert_refused(decode(s, kernels, NULL), "frame 0");
        s.bytes[at] ^= 1 << at % 8;
    }
    free(s.bytes);
    fasst_kernel_set_free(kernels);
}
END_TEST

static const struct {
    int at, bytes;
    uint64_t value;
    const char *message;
} bad_fields[] = {
    {VERSION_AT, 1, 2, "the stream has version 2, and this release reads version 1"},
    {5, 1, '\n', "not a FaSST stream"},
    {WIDTH_AT, 4, 0, "header: a picture of 0x10 has no samples"},
    {WIDTH_AT, 4, 16385, "past the limit of 16384 samples a side"},
    {WIDTH_AT, 8, UINT64_MAX, "4294967295x4294967295 is past the limit"},
    {WIDTH_AT, 8, 8192 + (8193ULL << 32), "8192x8193 is past the limit"},
    {WIDTH_AT, 8, 8192 + (8192ULL << 32), "frame 0: plane 0, x "},
    {WIDTH_AT + 8, 1, 12, "not 12 bits"},
    {WIDTH_AT + 9, 1, 2, "and 2 planes"},
    {WIDTH_AT + 10, 1, 11, "flags 0x0b are not all known"},
    {WIDTH_AT + 10, 1, 1, "expected a chunk of type F"},
    {WIDTH_AT + 19, 1, 3, "rotator is 3"},
    {WIDTH_AT + 20, 3, 0x080818, "a register has at most 32 bits"},
    {WIDTH_AT + 23, 1, 3, "does not fit 3 bits"},
    {SECOND_CHUNK_AT + 5, 2, 257, "bank: size 257"},
    {SECOND_CHUNK_AT + 7, 2, 6, "bank: entry 5: it runs past the end"},
    {SECOND_CHUNK_AT + 7, 2, 4, "more bytes follow its last entry"},
    {SECOND_CHUNK_AT + 9, 1, 33, "does not suit block size 33"},
    {SECOND_CHUNK_AT + 9, 1, 4, "block_size 4 is not 8, 16 or 32"},
    {SECOND_CHUNK_AT + 14, 3, 0xffffff, "bank: entry 0: it runs past the end"},
    {SECOND_CHUNK_AT + 17, 1, 12, "bank: entry 0: rotation 0"},
};

START_TEST(a_bad_field_is_named) {
    fasst_kernel_set *kernels = mixed_bank();
    const stream s = small_stream(kernels, true);
    fasst_put(s.bytes + bad_fields[_i].at, (size_t)bad_fields[_i].bytes, bad_fields[_i].value);
    mend_checksum(s, HEADER_AT);
    mend_checksum(s, SECOND_CHUNK_AT);
    assert_refused(decode(s, NULL, NULL), bad_fields[_i].message);
    free(s.bytes);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(lost_frames_and_extra_bytes_are_refused) {
    fasst_kernel_set *kernels = mixed_bank();
    const stream s = small_stream(kernels, false);
    const size_t second_frame = SECOND_CHUNK_AT + chunk_bytes(s, SECOND_CHUNK_AT);
    uint8_t copy[1024] = {0};
    ck_assert_uint_lt(s.size, sizeof copy);
    memcpy(copy, s.bytes, s.size);
    assert_refused(decode((stream){copy, s.size + 3}, kernels, NULL), "3 more bytes follow");
    memcpy(copy + second_frame, s.bytes + s.size - END_BYTES, END_BYTES);
    assert_refused(decode((stream){copy, second_frame + END_BYTES}, kernels, NULL), "frames are missing");
    memcpy(copy + SECOND_CHUNK_AT, s.bytes + second_frame, s.size - second_frame);
    assert_refused(decode((stream){copy, SECOND_CHUNK_AT + s.size - second_frame}, kernels, NULL),
                   "frame 0, at byte 54: the stream is damaged: this frame is missing");
    free(s.bytes);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(another_bank_is_refused) {
    fasst_kernel_set *kernels = mixed_bank();
    const stream s = small_stream(kernels, false);
    assert_refused(decode(s, NULL, NULL), "give the kernel set that it was made with");
    kernels->entries[4].kernel->rotations[0].theta += 1e-9;
    assert_refused(decode(s, kernels, NULL), "and the given kernel set has");
    free(s.bytes);
    fasst_kernel_set_free(kernels);
}
END_TEST

static fasst_status refuse_block(void *user, const fasst_block_place *place, int32_t *words,
                                 fasst_error *error) {
    (void)words;
    *(fasst_block_place *)user = *place;
    return FASST_FAIL_IO(error, "the board is unplugged");
}

static fasst_status give_extremes(void *user, const fasst_block_place *place, int32_t *words,
                                  fasst_error *error) {
    (void)place;
    (void)error;
    for (int i = 0; i < *(const int *)user; i++)
        words[i] = i % 3 ? INT32_MAX : INT32_MIN;
    return FASST_OK;
}

START_TEST(a_callback_may_fail_or_give_any_words) {
    const stream s = load(GOLDEN "/table/stress-kernels-8bit.fasst");
    fasst_decoder *decoder = NULL;
    const fasst_picture *picture = NULL;
    fasst_block_place place = {0};
    assert_ok(fasst_decoder_start(s.bytes, s.size, NULL, &decoder, &test_error));
    fasst_decoder_set_inverse(decoder, refuse_block, &place);
    ck_assert_int_eq(fasst_decoder_next(decoder, &picture, NULL, &test_error), FASST_IO);
    ck_assert_str_eq(test_error.message, "frame 0: the board is unplugged");
    ck_assert_int_eq(place.kernel,
                     fasst_kernel_set_find(decoder->kernels, place.size, place.mode, place.primary));
    assert_refused(fasst_decoder_next(decoder, &picture, NULL, &test_error), "has stopped");
    int size = decoder->kernels->size;
    fasst_decoder_close(decoder);

    bool matches = true;
    assert_ok(fasst_decoder_start(s.bytes, s.size, NULL, &decoder, &test_error));
    fasst_decoder_set_inverse(decoder, give_extremes, &size);
    assert_ok(fasst_decoder_next(decoder, &picture, &matches, &test_error));
    ck_assert(picture && !matches);
    fasst_decoder_close(decoder);
    free(s.bytes);
}
END_TEST

#define STORED FASST_SOURCE_DIR "/tests/codec/stored"

START_TEST(stored_streams_keep_decoding) {
    glob_t found;
    ck_assert_int_eq(glob(STORED "/*.fasst", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const stream s = load(found.gl_pathv[i]);
        ck_assert_msg(
            decode(s, NULL, NULL) == FASST_OK,
            "%s: %s\nUsers have such streams. If a kernel set was retrained, keep the old file too, as "
            "model/kernels/retired-N.json.",
            found.gl_pathv[i], test_error.message);
        free(s.bytes);
    }
    globfree(&found);
}
END_TEST

START_TEST(each_shipped_bank_has_a_stored_stream) {
    glob_t found;
    ck_assert_int_eq(glob(FASST_SOURCE_DIR "/model/kernels/*.json", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        fasst_kernel_set *kernels = NULL;
        char path[FASST_PATH_ROOM];
        assert_ok(fasst_kernel_set_load(found.gl_pathv[i], &kernels, &test_error));
        const uint64_t checksum = fasst_kernel_set_checksum(kernels);
        assert_ok(fasst_path_format(path, &test_error, STORED "/%016" PRIx64 ".fasst", checksum));
        ck_assert_msg(path_exists(path), "Add one: fasst encode PICTURE --qp 30 --bank %s --out %s",
                      found.gl_pathv[i], path);
        const stream s = load(path);
        fasst_stream parsed;
        assert_ok(fasst_stream_parse(s.bytes, s.size, &parsed, &test_error));
        ck_assert(!parsed.header.holds_bank && parsed.header.bank_checksum == checksum);
        free(s.bytes);
        fasst_kernel_set_free(kernels);
    }
    globfree(&found);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, all_agree_at_every_qp, 0, 2);
    tcase_add_test(tests, all_agree_at_every_size);
    tcase_add_loop_test(tests, the_picture_is_as_near_as_the_step_says, 0, 2);
    tcase_add_test(tests, every_cut_and_every_changed_bit_is_refused);
    tcase_add_test(tests, a_wrong_frame_with_a_right_checksum_is_refused);
    tcase_add_loop_test(tests, a_bad_field_is_named, 0, COUNT(bad_fields));
    tcase_add_test(tests, lost_frames_and_extra_bytes_are_refused);
    tcase_add_test(tests, another_bank_is_refused);
    tcase_add_test(tests, a_callback_may_fail_or_give_any_words);
    tcase_add_test(tests, stored_streams_keep_decoding);
    tcase_add_test(tests, each_shipped_bank_has_a_stored_stream);
}
