/* Builds by gcc and clang, at -O0 and -O3, write the same streams and decode the same pictures. */
#include "cases.h"

#include <string.h>

#define ARGUMENTS "card.y4m '" GOLDEN "'/{narrow/*,{cordic,lifting}/stress-[kc]*-8bit}.fasst"

/* All that computes a bit of a stream or of a picture. */
#define SOURCES                                                                                              \
    "model/codec/"                                                                                           \
    "{block,cabac,coefficients,decoder,digest,encoder,predict,primary,quantiser,search,secondary,"           \
    "stream,syntax}.c model/core/{cascade,constants,plan,rotator*}.c tests/codec/round_trip/round_trip.c"

static const char *const compilers[] = {"gcc -O0", "gcc -O3", "clang -O0", "clang -O3"};

START_TEST(every_build_agrees_with_this_one) {
    write_card("card.y4m", (fasst_picture){19, 13, 8, 3, {NULL}}, 1);
    const char *expected = expect_exit(0, "\"$FASST_BINARY_DIR/tests/codec_round_trip\" " ARGUMENTS).out;
    assert_contains(expected, "lifting/stress-kernels-8bit");
    for (size_t i = 0; i < sizeof compilers / sizeof *compilers; i++) {
        expect_exit(
            0,
            "out=$PWD/round_trip; cd \"$FASST_SOURCE_DIR\" && %s -std=c11 -D_GNU_SOURCE -I. "
            "-Iinclude -o \"$out\" " SOURCES " \"$FASST_BINARY_DIR\"/{libfasst_jobs,tests/libcodec_model}.a "
            "$(pkg-config --cflags --libs jansson libpng libmd libxxhash libjpeg libtiff-4 libwebp stb) -lm",
            compilers[i]);
        ck_assert_msg(strcmp(expect_exit(0, "./round_trip " ARGUMENTS).out, expected) == 0, "%s differs",
                      compilers[i]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_build_agrees_with_this_one);
}
