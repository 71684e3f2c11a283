/* `fasst check`, and above all that it never passes wrongly. */
#include "sets.h"
#include "vectors/check.h"
#include "vectors/pipeline.h"

#include <ctype.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

/* A set, and the output of a design that is right. */
static void make_set(int size, const char *options) {
    write_kernel(size, 6);
    expect_exit(0,
                "fasst vectors --kernel kernel.json --out set %s && cp set/expected.hex out.hex && "
                "cp set/flags.hex flags.hex",
                options);
}

static fasst_status check_set(const fasst_check_request *request, fasst_verdict *verdict) {
    fasst_set_reader *set = NULL;
    *verdict = (fasst_verdict){0};
    fasst_status status = fasst_set_open("set", &set, &test_error);
    if (status == FASST_OK)
        status = fasst_check(set, request, verdict, &test_error);
    fasst_set_close(set);
    return status;
}

static bool passes(const char *output, const char *flags, fasst_verdict *verdict) {
    const fasst_check_request request = {.output_path = output, .flags_path = flags};
    const fasst_status status = check_set(&request, verdict);
    ck_assert(status == FASST_OK || !verdict->pass);
    return verdict->pass;
}

static void overwrite(const char *path, const char *text, size_t size) {
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(text, 1, size, file) != size || fclose(file) != 0)
        ck_abort_msg("cannot write %s", path);
}

START_TEST(a_right_output_passes_and_says_what_was_checked) {
    make_set(4, "--count 50");
    ck_assert_str_eq(expect_exit(0, "fasst check set out.hex --flags flags.hex").out,
                     "PASS 50 of 50 blocks agree, overflow flags included.\n");
    ck_assert_str_eq(expect_exit(0, "tr ' a-f' '\\nA-F' <out.hex | sed 's/$/\\r/' | fasst check set/ -").out,
                     "PASS 50 of 50 blocks agree. Overflow flags were not checked.\n");
    const json_t *verdict = parse_json(expect_exit(0, "fasst check set out.hex --json").out);
    ck_assert(json_is_true(member(verdict, "pass")) && json_is_false(member(verdict, "flags_checked")));
    ck_assert(json_is_null(member(verdict, "first")) && json_is_null(member(verdict, "suspect")));
    ck_assert(json_is_array(member(verdict, "candidates")) &&
              !json_array_size(member(verdict, "candidates")));
    assert_member(verdict, "mismatches", 0);
    assert_member(verdict, "blocks", 50);
}
END_TEST

/* Block 0 is all largest words and block 8 all zeros, and this kernel leaves words as they are. */
START_TEST(the_first_difference_is_given_in_signed_numbers) {
    write_text("kernel.json",
               "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 3, \"rotations\": []}");
    expect_exit(0, "fasst vectors --kernel kernel.json --count 12 --inverse --out set && "
                   "sed '1s/.*/7fff 7fff 8001/; 9s/.*/0001 0001 0000/' set/expected.hex >out.hex");
    assert_contains(
        expect_exit(1, "fasst check set out.hex").out,
        "FAIL 2 of 12 blocks differ. First: block 0, sample 2, expected 32767, got -32767 (inverse, "
        "kernel 0).");
    const json_t *verdict = parse_json(expect_exit(1, "fasst check set out.hex --json").out);
    ck_assert(json_is_false(member(verdict, "pass")));
    assert_member(verdict, "mismatches", 2);
    assert_member(verdict, "first.block", 0);
    assert_member(verdict, "first.index", 2);
    assert_member(verdict, "first.expected", 32767);
    assert_member(verdict, "first.got", -32767);
    verdict = parse_json(
        expect_exit(1, "sed 5s/0/1/ set/flags.hex | fasst check set set/expected.hex --flags - --json").out);
    assert_member(verdict, "flag_only_mismatches", 1);
    assert_member(verdict, "first.block", 4);
    assert_member(verdict, "first.got", 1);
    ck_assert(json_is_null(member(verdict, "first.index")));
}
END_TEST

START_TEST(output_of_the_wrong_shape_never_passes) {
    static const struct {
        const char *filter, *report;
    } cases[] = {{"true", "is empty"},
                 {"sed 's|^|// |'", "is empty"},
                 {"head -n -1", "is too short"},
                 {"tail -n +2", "is too short"},
                 {"sed '$p'", "is too long"},
                 {"sed '$a0'", "is too long"},
                 {"sed '$ax'", "unknown digit"},
                 {"sed '1ix'", "unknown digit"},
                 {"sed '9s/0/x/'", "got x or z"},
                 {"sed '9s/0/Z/'", "got x or z"},
                 {"sed '9s/^/1/'", "does not fit"},
                 {"cat - <(yes 0)", "too long: it has at least"}};
    make_set(4, "--count 20");
    const char *filter = cases[_i].filter;
    assert_contains(expect_exit(1, "%s <out.hex | fasst check set -", filter).out, cases[_i].report);
    assert_contains(expect_exit(1, "%s <flags.hex | fasst check set out.hex --flags -", filter).out,
                    cases[_i].report);
}
END_TEST

START_TEST(what_is_not_output_gives_no_verdict) {
    make_set(4, "--count 20");
    assert_contains(expect_exit(2, "fasst check set none.hex").err, "none.hex: cannot");
    assert_contains(expect_exit(2, "fasst check set out.hex --flags none.hex").err, "none.hex: cannot");
    assert_contains(expect_exit(2, "fasst check set set").err, "folder");
    assert_contains(expect_exit(2, "fasst check out.hex set").err, "a vector set is a folder");
    assert_contains(expect_exit(2, "fasst check . out.hex").err, "there is no manifest.json");
    assert_contains(expect_exit(2, "fasst check set - --flags - <out.hex").err, "both be standard input");
    /* A memory that ends up right, after a wrong word was written over. */
    const command_result result = expect_exit(2, "(echo 1234 @0; cat out.hex) | fasst check set -");
    assert_contains(result.err, "standard input: line 1: address @0 goes back");
    ck_assert_str_eq(result.out, "");
    assert_contains(expect_exit(2, "fasst check set out.hex >/dev/full").err, "standard output");
}
END_TEST

/* Block 8 is all zeros, so the lost digits of its last word leave the value as it was. */
START_TEST(a_file_that_is_cut_anywhere_fails) {
    make_set(3, "--count 9");
    const char *paths[] = {"out.hex", "flags.hex"};
    const char *text = read_text(paths[_i]);
    fasst_verdict verdict;
    for (size_t size = 0; size <= strlen(text); size++) {
        overwrite(paths[_i], text, size);
        ck_assert_msg(passes(paths[0], paths[1], &verdict) == (size + 1 >= strlen(text)), "%zu bytes", size);
    }
}
END_TEST

/* Only the case of a digit, the kind of a gap and a spare zero mean nothing. */
static bool is_harmless(const char *text, size_t place, int now) {
    const int was = (unsigned char)text[place];
    if (isspace(was))
        return now == '\v' || now == '"' || (now == 0x1a && !text[place + 1]);
    const bool is_first = place == 0 || isspace((unsigned char)text[place - 1]);
    const bool is_spare =
        is_first ? text[place + 1] != '\n' : place >= 3 && !strncmp(text + place - 3, "0000", 4);
    return tolower(was) == tolower(now) || (is_spare && was == '0' && now == ' ');
}

/* The design's files, and then the set's. */
START_TEST(any_changed_bit_fails) {
    static const char *const paths[] = {"out.hex",         "flags.hex",        "set/input.hex",
                                        "set/control.hex", "set/expected.hex", "set/flags.hex"};
    make_set(2, "--count 4 --set data_bits=14");
    char *text = strdup(read_text(paths[_i]));
    const size_t size = strlen(text);
    fasst_verdict verdict;
    ck_assert(passes("out.hex", "flags.hex", &verdict));
    for (size_t bit = 0; bit < 8 * size; bit++) {
        const unsigned char was = (unsigned char)text[bit / 8], now = was ^ 1U << bit % 8;
        text[bit / 8] = (char)now;
        overwrite(paths[_i], text, size);
        text[bit / 8] = (char)was;
        ck_assert_msg(!passes("out.hex", "flags.hex", &verdict) || is_harmless(text, bit / 8, now),
                      "%s: byte %zu as %#x", paths[_i], bit / 8, now);
    }
    free(text);
}
END_TEST

typedef struct sightings {
    int64_t blocks;
    size_t mismatches;
} sightings;

static fasst_status see(void *user, const fasst_comparison *comparison, fasst_error *error) {
    sightings *seen = user;
    (void)error;
    if (comparison->first_block != seen->blocks)
        return FASST_INVALID;
    seen->blocks += (int64_t)comparison->set->count;
    seen->mismatches += comparison->mismatches;
    return FASST_OK;
}

START_TEST(a_wrong_word_is_found_at_the_edge_of_any_slice_on_any_threads) {
    enum { SIZE = 256, LINE = 5 * SIZE };
    const size_t slice = fasst_slice_blocks(SIZE), blocks = 3 * slice + 1;
    char options[32];
    snprintf(options, sizeof options, "--count %zu", blocks);
    make_set(SIZE, options);
    char *text = strdup(read_text("out.hex"));
    const size_t wrong[] = {blocks - 1, 3 * slice - 1, slice, slice - 1, 0};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        const size_t word = i % 2 ? 0 : SIZE - 1;
        char *digit = &text[wrong[i] * LINE + 5 * word + 3];
        *digit = *digit == '0' ? '1' : '0';
        overwrite("out.hex", text, blocks * LINE);
        omp_set_num_threads(1 + (int)i % 4);
        sightings seen = {0};
        const fasst_check_request request = {.output_path = "out.hex",
                                             .observer = &(fasst_check_observer){see, &seen}};
        fasst_verdict verdict;
        assert_ok(check_set(&request, &verdict));
        ck_assert(!verdict.pass && seen.blocks == (int64_t)blocks && seen.mismatches == i + 1);
        ck_assert_int_eq(verdict.mismatches, i + 1);
        ck_assert_int_eq(verdict.first.block, wrong[i]);
        ck_assert_int_eq(verdict.first.index, word);
    }
    free(text);
    /* Of two errors, the earlier is told, whichever thread comes to its own first. */
    expect_exit(0, "sed -i '%zus/^/g/' out.hex; sed -i '%zus/^/g/' set/input.hex", slice, slice + 1);
    assert_contains(expect_exit(2, "fasst check set out.hex --threads 4").err, "out.hex: line");
}
END_TEST

START_TEST(a_damaged_set_gives_no_verdict) {
    static const struct {
        const char *damage, *message;
    } cases[] = {
        {"sed -i '9s/0/1/' set/expected.hex out.hex", "expected.hex: block 8 is not what the model gives"},
        {"sed -i '9s/0/1/' set/flags.hex", "flags.hex: block 8 is not what the model gives"},
        {"sed -i '$d' set/*.hex out.hex", "it ends after 19 of the manifest's 20 blocks"},
        {"sed -i '$p' set/*.hex out.hex", "it has more than the manifest's 20 blocks"},
        {"sed -i '1{h;d};2G' set/*.hex out.hex", "its checksum is not the manifest's"},
        {"sed -i '$d' set/*.hex out.hex; sed -i '/\"blocks/s/20/19/' set/manifest.json", "its checksum"},
        {": >out.hex; tee set/*.hex <out.hex; sed -i '/\"blocks/s/20/0/' set/manifest.json", "no blocks"},
        {"sed -i 3s/^0/1/ set/control.hex", "control.hex: block 2: kernel 2048 is not in the kernel set"},
        {"rm set/input.hex", "input.hex: cannot"},
        {"sed -i s/half-up/floor/ set/manifest.json", "the kernels or the settings were edited"},
        {"sed -i /guard_bits/d set/manifest.json", "\"guard_bits\" is missing"},
        {"sed -i '/overflow_blocks/s/: /: 1/' set/manifest.json", "manifest.json: it was edited"},
        {"sed -i '3s/1/3/' set/manifest.json", "upgrade fasst"},
        {"truncate -s 300 set/manifest.json", "manifest.json: line"}};
    make_set(4, "--count 20");
    const command_result result = expect_exit(2, "%s; fasst check set out.hex", cases[_i].damage);
    assert_contains(result.err, cases[_i].message);
    ck_assert_str_eq(result.out, "");
}
END_TEST

START_TEST(a_damaged_trace_gives_no_verdict) {
    static const char *const cases[][2] = {{"sed -i '50s/0/1/' set/trace.hex", "trace.hex: block 8 is not"},
                                           {"sed -i '$d' set/trace.hex", "trace.hex: it ends before"},
                                           {"sed -i '$p' set/trace.hex", "trace.hex: it has more"},
                                           {"rm set/trace.hex", "trace.hex: cannot"}};
    make_set(4, "--count 20 --trace");
    expect_exit(0, "fasst check set out.hex");
    assert_contains(expect_exit(2, "%s; fasst check set out.hex", cases[_i][0]).err, cases[_i][1]);
}
END_TEST

/* By the shell's printf, from the unsigned value $u or the signed $s. A binary digit is a hex digit too. */
START_TEST(a_dump_in_another_notation_passes_if_right_and_fails_if_wrong) {
    static const char *const spellings[][2] = {
        {"'%#x\\n' $u", "hex after 0x"},
        {"'0x%08X,' $((s & 0xffffffff))", "hex after 0x"},
        {"'%6d\\n' $s", "decimal"},
        {"'%d ' $u", "decimal"},
        {"'%s\\n' $(for i in {15..0}; do b+=$((u >> i & 1)); done; echo $b)", "binary"}};
    make_set(3, "--count 12");
    expect_exit(0,
                "spell() { for w in $(cat); do u=$((16#$w)) s=$((u - (u & 32768) * 2)); printf %s; done; }; "
                "spell <out.hex >right; sed 9s/0/1/ out.hex | spell >wrong",
                spellings[_i][0]);
    assert_contains(expect_exit(0, "fasst check set right").out, spellings[_i][1]);
    assert_contains(expect_exit(1, "fasst check set - <wrong").out,
                    "block 8, sample 0, expected 0, got 4096");
}
END_TEST

START_TEST(a_dump_that_two_notations_could_spell_gives_no_verdict_unless_it_passes_as_hex) {
    make_set(2, "--count 2");
    assert_contains(expect_exit(2, "echo 12 345 0 7 | fasst check set -").err, "just as well be decimal");
    assert_contains(expect_exit(2, "echo 0x12 0x34 0x00 0x07 | fasst check set -").err, "hex after 0x");
    expect_exit(1, "echo 0012 0345 0000 0007 | fasst check set -");
    expect_exit(1, "echo 0 0 1 0 | fasst check set -");
}
END_TEST

START_TEST(a_set_survives_windows_and_an_editor) {
    make_set(4, "--count 20");
    expect_exit(
        0, "sed -i 's/$/\\r/' set/*; truncate -s -2 set/input.hex; iconv -t UTF-16 set/manifest.json >m; "
           "mv m set/manifest.json; fasst check set out.hex --flags flags.hex");
}
END_TEST

START_TEST(a_pass_says_what_it_does_not_show) {
    make_set(4, "--count 20 --shard 1/2");
    const char *report =
        expect_exit(0, "ln -s set/expected.hex link; fasst check set link --flags set/flags.hex").out;
    assert_contains(report, "link is the set's own file, so it shows nothing about a DUT");
    assert_contains(report, "set/flags.hex is the set's own file");
    assert_contains(report, "only shard 1/2: its block 0 is block 10 of 20");
    const json_t *verdict =
        parse_json(expect_exit(0, "sed '1iMy output' out.hex | fasst check set - --json").out);
    assert_contains(json_string_value(json_array_get(member(verdict, "remarks"), 1)),
                    "skipped \"My output\"");
}
END_TEST

static const char *in_report(const char *path) {
    return expect_exit(0, "xmllint --xpath 'string(%s)' report.xml", path).out;
}

START_TEST(junit_tells_a_pass_from_a_failure_and_an_error) {
    const char *counts =
        "concat(//testsuite/@tests, //@failures, //@errors, count(//failure), count(//error))";
    make_set(4, "--count 20");
    expect_exit(0, "fasst check set out.hex --junit report.xml");
    assert_contains(in_report(counts), "10000");
    expect_exit(1, "sed 9s/0/1/ out.hex | fasst check set - --junit report.xml");
    assert_contains(in_report(counts), "11010");
    assert_contains(in_report("//failure/@message"), "FAIL 1 of 20 blocks differ. First: block 8, sample 0");
    expect_exit(
        2, "mv set '<a&\"b>'; printf '0\\n<g]]>\\1\\377&\\n' | fasst check '<a&\"b>' - --junit report.xml");
    assert_contains(in_report(counts), "10101");
    assert_contains(in_report("//testcase/@name"), "<a&\"b>");
    assert_contains(in_report("//error"), "\"<g]]>??&\" is not a hex value");
}
END_TEST

START_TEST(junit_replaces_no_input_and_leaves_no_old_pass) {
    make_set(4, "--count 20");
    expect_exit(2, "fasst check set out.hex --junit set/input.hex");
    expect_exit(2, "fasst check set out.hex --junit ./out.hex");
    expect_exit(0, "fasst check set out.hex --junit report.xml");
    /* Opening the pipe's other end waits until the check is reading. */
    expect_exit(128 + 9,
                "mkfifo pipe; fasst check set pipe --junit report.xml & exec 3>pipe; kill -9 $!; wait $!");
    assert_contains(in_report("//error"), "the check did not finish");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_right_output_passes_and_says_what_was_checked);
    tcase_add_test(tests, the_first_difference_is_given_in_signed_numbers);
    tcase_add_loop_test(tests, output_of_the_wrong_shape_never_passes, 0, 12);
    tcase_add_test(tests, what_is_not_output_gives_no_verdict);
    tcase_add_loop_test(tests, a_file_that_is_cut_anywhere_fails, 0, 2);
    tcase_add_loop_test(tests, any_changed_bit_fails, 0, 6);
    tcase_add_test(tests, a_wrong_word_is_found_at_the_edge_of_any_slice_on_any_threads);
    tcase_add_loop_test(tests, a_damaged_set_gives_no_verdict, 0, 14);
    tcase_add_loop_test(tests, a_damaged_trace_gives_no_verdict, 0, 4);
    tcase_add_loop_test(tests, a_dump_in_another_notation_passes_if_right_and_fails_if_wrong, 0, 5);
    tcase_add_test(tests, a_dump_that_two_notations_could_spell_gives_no_verdict_unless_it_passes_as_hex);
    tcase_add_test(tests, a_set_survives_windows_and_an_editor);
    tcase_add_test(tests, a_pass_says_what_it_does_not_show);
    tcase_add_test(tests, junit_tells_a_pass_from_a_failure_and_an_error);
    tcase_add_test(tests, junit_replaces_no_input_and_leaves_no_old_pass);
}
