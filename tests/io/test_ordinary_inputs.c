/* Files as users have them: other picture formats, raw YUV, deep samples, pipes, and slips worth a warning.
 */
#include "support/pictures/picture_file.h"
#include "tests/support/suite.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define KERNEL "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 4, \"rotations\": [[0, 1, 0.3]]"
#define VECTORS "fasst vectors --kernel kernel.json "

static void write_pictures(void) {
    expect_exit(0, "cp \"$FASST_SOURCE_DIR\"/tests/io/stored/pictures/* .");
    write_text("kernel.json", KERNEL "}");
}

static void assert_same_picture(const char *path, const char *twin, const char *name) {
    fasst_picture ours, theirs;
    assert_ok(fasst_picture_read(path, NULL, &ours, &test_error));
    assert_ok(fasst_picture_read(twin, NULL, &theirs, &test_error));
    ck_assert_msg(fasst_picture_same_format(&ours, &theirs), "%s", name);
    for (int plane = 0; plane < ours.plane_count; plane++)
        ck_assert_msg(memcmp(ours.planes[plane], theirs.planes[plane], 2 * fasst_plane_area(&ours, plane)) ==
                          0,
                      "%s", name);
    fasst_picture_release(&ours);
    fasst_picture_release(&theirs);
}

START_TEST(each_format_gives_its_twins_pixels_from_a_file_or_a_pipe_and_is_refused_when_cut) {
    write_pictures();
    glob_t twins;
    ck_assert(glob("*.twin", 0, NULL, &twins) == 0 && twins.gl_pathc == 19);
    for (size_t i = 0; i < twins.gl_pathc; i++) {
        const char *twin = twins.gl_pathv[i];
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)(strlen(twin) - strlen(".twin")), twin);
        assert_same_picture(name, twin, name);
        expect_exit(0,
                    "rm -f pipe; mkfifo pipe; head -c $(($(wc -c <%s) * 9 / 10)) %s >cut; "
                    "(timeout 60 sh -c 'cat %s >pipe' >/dev/null 2>&1 &)",
                    name, name, name);
        assert_same_picture("pipe", twin, name);
        fasst_picture picture;
        /* The end of these two holds no pixel. */
        if (strcmp(name, "palette.tif") != 0 && strcmp(name, "bit.tif") != 0)
            assert_refused(fasst_picture_read("cut", NULL, &picture, &test_error), "cut short");
    }
    globfree(&twins);
}
END_TEST

START_TEST(twelve_bits_are_kept_for_vectors_and_reported_where_they_are_lost) {
    static const char *const pictures[] = {
        "twelve.pgm",  "twelve.y4m",    "twelve_19x21_gray12le.yuv",      "deep.tif",
        "shifted.png", "stretched.png", "unscaled.png --picture-depth 12"};
    write_pictures();
    for (size_t i = 0; i < COUNT(pictures); i++) {
        ck_assert_str_eq(
            expect_exit(0, VECTORS "--image %s --out set && cmp set/picture.pgm twelve.pgm", pictures[i]).err,
            "");
        assert_contains(
            expect_exit(0, "fasst encode --kernel kernel.json --qp 40 --out s %s", pictures[i]).err,
            "12-bit samples are reduced to 10 bits");
    }
    expect_exit(0, "fasst vectors --from set --out again && diff -r set again");
    assert_contains(expect_exit(0, VECTORS "--image unscaled.png --out set").err,
                    "unscaled, give --picture-depth 12");
    assert_contains(expect_exit(0, "fasst residuals twelve.pgm --out r").err, "the scale of 8-bit samples");
}
END_TEST

START_TEST(a_raw_files_name_gives_its_format) {
    static const struct {
        const char *name;
        int bytes, width, height, bit_depth, plane_count;
    } cases[] = {{"grey_6x4.yuv", 36, 6, 4, 8, 3},
                 {"Tango2_6x4_60fps_10bit_420.yuv", 72, 6, 4, 10, 3},
                 {"A_5X3_50.YUV", 27, 5, 3, 8, 3},
                 {"a-6x4-yuv422p10le.yuv", 96, 6, 4, 10, 3},
                 {"a_6x4p30_10-bit_P444.yuv", 144, 6, 4, 10, 3},
                 {"x264_take_10_6x4_400_8b.yuv", 24, 6, 4, 8, 1},
                 {"foreman_qcif.yuv", 38016, 176, 144, 8, 3}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        expect_exit(0, "head -c %d /dev/zero >%s", cases[i].bytes, cases[i].name);
        fasst_picture picture;
        assert_ok(fasst_picture_read(cases[i].name, NULL, &picture, &test_error));
        ck_assert_msg(picture.width == cases[i].width && picture.height == cases[i].height &&
                          picture.bit_depth == cases[i].bit_depth &&
                          picture.plane_count == cases[i].plane_count,
                      "%s", cases[i].name);
        fasst_picture_release(&picture);
    }
    static const char *const refusals[][2] = {
        {"clip.yuv", "give --picture-size"},
        {"a_8x8_to_6x4.yuv", "two ways: give --picture-size"},
        {"a_6x4_nv12.yuv", "the name says nv12"},
        {"a_4x4.yuv", "36 bytes are no whole number of 4x4 8-bit 420 frames"}};
    for (size_t i = 0; i < COUNT(refusals); i++) {
        fasst_picture picture;
        expect_exit(0, "cp grey_6x4.yuv %s", refusals[i][0]);
        assert_refused(fasst_picture_read(refusals[i][0], NULL, &picture, &test_error), refusals[i][1]);
    }
}
END_TEST

START_TEST(our_own_raw_output_is_an_input_of_every_command_by_name_option_or_pipe) {
    static const char *const commands[] = {"encode --kernel kernel.json --qp 30",
                                           "vectors --kernel kernel.json --image",
                                           "residuals --qp 20 --qp 30"};
    write_pictures();
    expect_exit(
        0, "set -e; (echo P3 16 8 1023; seq 0 383 | awk '{ print $1 * $1 %% 1024 }') >a.ppm; "
           "fasst encode a.ppm --kernel kernel.json --qp 9 --out s; fasst decode s --out a_16x8_10bit.yuv; "
           "cat s | fasst decode - --out plain.yuv; cmp plain.yuv a_16x8_10bit.yuv; "
           "(printf 'YUV4MPEG2 W16 H8 C420p10\\nFRAME\\n'; cat plain.yuv) >a.y4m");
    for (size_t i = 0; i < COUNT(commands); i++)
        expect_exit(
            0,
            "set -e; same() { fasst %s \"$@\" --out new; diff -rx '*.json' new old; }; rm -rf new old; "
            "fasst %s a.y4m --out old; same a_16x8_10bit.yuv; cat a.y4m | same -; "
            "same plain.yuv --picture-size 16x8 --picture-depth 10; "
            "same <(cat plain.yuv) --picture-size 16x8 --picture-depth 10",
            commands[i], commands[i]);
    assert_contains(expect_exit(0, VECTORS "--image plain.yuv --picture-size 16x8 --out set").err,
                    "every second byte is small");
}
END_TEST

START_TEST(residuals_may_be_archives_and_get_a_warning_if_they_wrapped) {
    static const char *const names[] = {"signed.npz", "magnitudes.npy", "wrapped-u1.npy", "wrapped-u2.npz",
                                        "wrapped-f4.npy"};
    const command_result result =
        expect_exit(0,
                    "mkdir -p r/8x8; cp \"$FASST_SOURCE_DIR\"/tests/io/stored/arrays/%s r/8x8/mode00%s && "
                    "fasst precision --entry 0 --blocks 4 --residuals r",
                    names[_i], strchr(names[_i], '.'));
    ck_assert(!strstr(result.err, "wrapped") == !strstr(names[_i], "wrapped"));
}
END_TEST

START_TEST(an_unknown_member_is_named_and_a_flood_of_values_refused) {
    write_text("kernel.json", KERNEL ", \"name\": \"mine\", \"units\": \"degrees\"}");
    ck_assert_str_eq(
        expect_exit(0, "fasst kernels --kernel kernel.json").err,
        "warning: kernel.json: the member \"units\" of a kernel is unknown, and has no effect\n");
    write_text("set.json",
               "{\"format\": \"fasst-bank\", \"version\": 1, \"size\": 4, \"scale\": 2, \"entries\": "
               "[{\"size\": 2, \"rotations\": []}, {\"size\": 2, \"rotations\": []}]}");
    ck_assert_str_eq(expect_exit(0, "fasst kernels --bank set.json").err,
                     "warning: set.json: the member \"scale\" of a kernel set is unknown, and has no effect\n"
                     "warning: set.json: the member \"size\" of an entry is unknown, and has no effect\n");
    ck_assert_str_eq(
        expect_exit(0, "for b in small vvc-seeded av2-seeded; do fasst kernels --bank $b --out b.json && "
                       "fasst kernels --bank b.json || exit; done >/dev/null")
            .err,
        "");
    assert_contains(
        expect_exit(2, "(echo '{\"a\": ['; yes '{},' | head -n 2100000) | fasst kernels --kernel -").err,
        "too many values");
    assert_contains(
        expect_exit(2, "(echo '{\"a\": ['; yes 0, | head -n 8400000) | fasst kernels --kernel -").err,
        "too many values");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, each_format_gives_its_twins_pixels_from_a_file_or_a_pipe_and_is_refused_when_cut);
    tcase_add_test(tests, twelve_bits_are_kept_for_vectors_and_reported_where_they_are_lost);
    tcase_add_test(tests, a_raw_files_name_gives_its_format);
    tcase_add_test(tests, our_own_raw_output_is_an_input_of_every_command_by_name_option_or_pipe);
    tcase_add_loop_test(tests, residuals_may_be_archives_and_get_a_warning_if_they_wrapped, 0, 5);
    tcase_add_test(tests, an_unknown_member_is_named_and_a_flood_of_values_refused);
}
