/* The pinned suites, suites for other banks and settings, and a simulator's output as the device. */
#include "cases.h"
#include "model/files/documents.h"
#include "second_decoder.h"
#include "support/pictures/picture_file.h"
#include "vectors/conformance/difference.h"
#include "vectors/conformance/suite.h"

#include <stdlib.h>
#include <string.h>

static int streams_wrong_in_second_decoder(const char *folder, const fasst_kernel_set *kernels,
                                           decoder_slip slip) {
    fasst_trial trial = {0};
    int wrong = 0;
    assert_ok(fasst_suite_load(folder, &trial, &test_error));
    /* The stress streams come last, and one wrong stream shows a slip. */
    for (int i = trial.stream_count - 1; i >= 0 && !(slip && wrong); i--)
        wrong += strcmp(second_decoder_md5(trial.streams[i].path, kernels, slip),
                        trial.streams[i].listed_md5) != 0;
    free(trial.streams);
    return wrong;
}

/* Every point is reached, or the bank and settings rule it out. Returns how many they do. */
static int assert_all_possible_is_reached(const json_t *coverage) {
    const json_t *missed = json_object_get(coverage, "not_reached");
    for (size_t i = 0; i < json_array_size(missed); i++)
        ck_assert_msg(json_is_string(json_object_get(json_array_get(missed, i), "reason")), "not reached: %s",
                      text_at(json_array_get(missed, i), "point"));
    ck_assert(json_is_true(json_object_get(coverage, "complete")) == (json_array_size(missed) == 0));
    return (int)json_array_size(missed);
}

START_TEST(a_pinned_suite_decodes_to_its_md5s) {
    char folder[FASST_PATH_ROOM];
    assert_ok(fasst_path_format(folder, &test_error, GOLDEN "/%s", golden_suites[_i]));
    const json_t *result =
        parse_json(expect_exit(0, "fasst conformance '%s' --bank default --json", folder).out);
    const json_t *suite = json_array_get(json_object_get(result, "suites"), 0);
    const json_t *coverage = json_object_get(suite, "coverage");
    const bool is_narrow = strcmp(golden_suites[_i], "narrow") == 0;
    ck_assert(json_is_true(json_object_get(result, "pass")));
    ck_assert_str_eq(text_at(json_object_get(suite, "settings"), "rotator"),
                     is_narrow ? "table" : golden_suites[_i]);
    /* Three guard bits leave no register overflow of either sign. */
    ck_assert_int_eq(assert_all_possible_is_reached(coverage), is_narrow ? 0 : 2);
    fasst_kernel_set *kernels = shipped_bank("default");
    ck_assert_int_eq(integer_at(json_array_get(json_object_get(coverage, "groups"), 0), "reached"),
                     kernels->count);
    ck_assert_int_eq(streams_wrong_in_second_decoder(folder, kernels, NO_SLIP), 0);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(the_md5s_alone_fail_a_decoder_with_one_slip) {
    fasst_kernel_set *kernels = shipped_bank("default");
    for (decoder_slip slip = NO_SLIP + 1; slip < SLIP_COUNT; slip++)
        ck_assert_msg(streams_wrong_in_second_decoder(GOLDEN "/table", kernels, slip) > 0, "slip %d passes",
                      slip);
    fasst_kernel_set_free(kernels);
}
END_TEST

static const char *const corners[] = {
    "rotator=lifting guard_bits=0 frac_bits=0 overflow=wrap rounding=floor angle_bits=3 coef_bits=2",
    "rotator=cordic data_bits=24 guard_bits=1 frac_bits=7 rounding=half-even angle_bits=16 coef_bits=18",
    "data_bits=8 guard_bits=8 rounding=toward-zero",
};

START_TEST(a_suite_for_any_bank_and_settings) {
    fasst_kernel_set *kernels = mixed_bank();
    const fasst_suite_recipe recipe = {kernels, settings_from(corners[_i]), .seed = 5};
    json_t *index = NULL;
    assert_ok(fasst_suite_write("suite", &recipe, &index, &test_error));
    assert_all_possible_is_reached(json_object_get(index, "coverage"));
    ck_assert_int_eq(streams_wrong_in_second_decoder("suite", kernels, NO_SLIP), 0);
    assert_contains(expect_exit(0, "fasst decode suite/stress-levels-8bit.fasst").out, "md5");
    json_decref(index);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(what_a_suite_misses_is_reported) {
    write_text("one.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 2, \"rotations\": []}");
    const char *made = expect_exit(0, "fasst conformance --kernel one.json --out suite").out;
    assert_contains(made, "output overflow, negative: the kernels grow no value");
    expect_exit(
        0,
        "mkdir part && cp suite/{card-1x1.fasst,bank.json} part && "
        "echo '{\"format\": \"fasst-conformance\", \"version\": 1, \"streams\": [{\"file\": "
        "\"card-1x1.fasst\", \"md5\": \"'$(awk '/1x1/ { print $1 }' suite/yuv.md5)'\"}]}' >part/suite.json");
    assert_contains(expect_exit(0, "fasst conformance part").out, "  QP 9\n  QP 11\n");
    expect_exit(0, "sed -i -E 's/[0-9a-f]{32}/0123456789abcdef0123456789abcdef/' part/suite.json");
    assert_contains(expect_exit(1, "fasst conformance part").out, "FAIL 1 of 1 streams do not have the MD5");
    expect_exit(0, "sed -i 's|card-1x1|../suite/card-1x1|' part/suite.json");
    assert_contains(expect_exit(2, "fasst conformance part").err, "part/suite.json: streams[0]: file:");
}
END_TEST

typedef struct watcher {
    int blocks, wanted;
    fasst_block_place place;
} watcher;

static fasst_status watch(void *user, const fasst_block_place *place, int32_t *words, fasst_error *error) {
    (void)words;
    (void)error;
    watcher *w = user;
    if (w->blocks++ == w->wanted)
        w->place = *place;
    return FASST_OK;
}

/* Where the stream's block of that number lies, and how many there are. */
static watcher find_block(const char *path, int wanted) {
    watcher found = {.wanted = wanted};
    fasst_stream_file file;
    const fasst_picture *picture = NULL;
    bool matches = false;
    assert_ok(fasst_stream_file_open(&file, path, (fasst_kernel_set_offer){0}, &test_error));
    fasst_decoder_set_inverse(file.decoder, watch, &found);
    do
        assert_ok(fasst_decoder_next(file.decoder, &picture, &matches, &test_error));
    while (picture);
    fasst_stream_file_release(&file);
    return found;
}

static void assert_shows_the_difference(const char *path, fasst_block_place block) {
    fasst_picture map, frames[2];
    assert_ok(fasst_picture_read(path, NULL, &map, &test_error));
    /* The second frame of each. */
    expect_exit(0, "for f in right wrong; do tail -c $(($(wc -c <$f.pgm) / 2)) $f.pgm >$f.1.pgm; done");
    assert_ok(fasst_picture_read("right.1.pgm", NULL, &frames[0], &test_error));
    assert_ok(fasst_picture_read("wrong.1.pgm", NULL, &frames[1], &test_error));
    int in_block = 0, outline = 0, misdrawn = 0;
    for (int i = 0; i < map.width * map.height; i++) {
        const int x = i % map.width - block.x, y = i / map.width - block.y;
        const bool differs = frames[0].planes[0][i] != frames[1].planes[0][i];
        misdrawn += differs != (map.planes[0][i] >= FASST_LEAST_DIFFERENCE_SHADE);
        in_block += differs && x >= 0 && x < block.size && y >= 0 && y < block.size;
        outline += map.planes[0][i] == FASST_OUTLINE_SHADE;
    }
    ck_assert(misdrawn == 0 && in_block > 0 && outline > 0);
    fasst_picture_release(&map);
    fasst_picture_release(&frames[0]);
    fasst_picture_release(&frames[1]);
}

START_TEST(a_wrong_word_is_traced_to_its_block) {
    expect_exit(0,
                "cp '" GOLDEN
                "/table/card-420-8bit.fasst' s.fasst && fasst decode s.fasst --vectors set --out right.pgm");
    const int wrong = find_block("s.fasst", 0).blocks - 5;
    const fasst_block_place place = find_block("s.fasst", wrong).place;
    ck_assert_int_eq(place.frame, 1);
    expect_exit(0, "awk 'NR == %d { $4 = \"1234\" } 1' set/expected.hex >output.hex", wrong + 1);
    const json_t *result =
        parse_json(expect_exit(1, "fasst decode s.fasst --from output.hex --out wrong.pgm --json").out);
    const json_t *first = json_object_get(result, "first");
    ck_assert_int_eq(integer_at(result, "mismatches"), 1);
    ck_assert_int_eq(integer_at(result, "wrong_frames"), 1);
    const struct {
        const char *key;
        int value;
    } members[] = {{"frame", 1},         {"x", place.x},           {"y", place.y},
                   {"size", place.size}, {"kernel", place.kernel}, {"block", wrong},
                   {"index", 3},         {"got", 0x1234}};
    for (size_t i = 0; i < sizeof members / sizeof *members; i++)
        ck_assert_int_eq(integer_at(first, members[i].key), members[i].value);
    assert_contains(text_at(first, "entry"), text_at(first, "mode"));
    assert_shows_the_difference(text_at(result, "difference"), place);
}
END_TEST

START_TEST(a_suite_goes_through_files_and_back) {
    static const struct {
        int status;
        const char *arguments, *words;
    } outputs[] = {
        {0, "--from set/expected.hex --flags set/flags.hex",
         "through the output in set/expected.hex.\nset/expected.hex is the set's own file"},
        {0, "--from <(tr ' a-f' '\\nA-F' <set/expected.hex | sed 's/$/\\r/')", "flags were not checked"},
        {1, "--from set/input.hex", "First wrong block: card-420-8bit.fasst, frame 0, x "},
        {1, "--from <(head -n -1 set/expected.hex)", "ends after"},
        {1, "--from /dev/null", "ends after 0 words"},
        {1, "--from <(cat set/expected.hex{,})", "goes on after the last block"},
        {1, "--from <(sed '9s/^..../xxxx/' set/expected.hex)", "It is block 8 of the vector set"},
        {1, "--from set/expected.hex --flags <(tr 1 0 <set/flags.hex)", "overflow flag, expected 1, got 0"},
    };
    expect_exit(0, "ln -s '" GOLDEN "/lifting' suite && fasst conformance suite --vectors set && "
                   "fasst check set set/expected.hex --flags set/flags.hex");
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        const char *out =
            expect_exit(outputs[i].status, "rm -f *.png; fasst conformance suite %s", outputs[i].arguments)
                .out;
        assert_contains(out, outputs[i].words);
        ck_assert(path_exists("suite.difference.png") == (strstr(out, "First wrong block") != NULL));
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_pinned_suite_decodes_to_its_md5s, 0, GOLDEN_SUITES);
    tcase_add_test(tests, the_md5s_alone_fail_a_decoder_with_one_slip);
    tcase_add_loop_test(tests, a_suite_for_any_bank_and_settings, 0, sizeof corners / sizeof *corners);
    tcase_add_test(tests, what_a_suite_misses_is_reported);
    tcase_add_test(tests, a_wrong_word_is_traced_to_its_block);
    tcase_add_test(tests, a_suite_goes_through_files_and_back);
}
