/* Hex words against printf and strtoul, and every way in which a file of them can be spelt or broken. */
#include "support/base/random.h"
#include "tests/support/suite.h"
#include "vectors/hex/hex_runs.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 40, MANY_WORDS = 30000 };

static int32_t random_word(fasst_random *random, int bits) {
    return (int32_t)fasst_random_word(random) >> (32 - bits);
}

static uint32_t low_bits(int32_t word, int bits) {
    return (uint32_t)word & (UINT32_MAX >> (32 - bits));
}

/* The buffers have no byte to spare, so that the sanitizers see a vector that reaches too far. */
static bool run_survives_the_round_trip(const fasst_hex_form *form, size_t count, fasst_random *random) {
    const int bits = form->layout.bits, digits = (bits + 3) / 4;
    const size_t bytes = count * (size_t)(digits + 1);
    int32_t *words = malloc(count * sizeof *words), *back = malloc(count * sizeof *back);
    char *text = malloc(bytes), printed[MOST_WORDS * 9 + 1];
    for (size_t i = 0; i < count; i++) {
        words[i] = random_word(random, bits);
        snprintf(printed + i * (size_t)(digits + 1), 10, "%0*x ", digits, low_bits(words[i], bits));
    }
    fasst_hex_format_run(form, count, words, text);
    int64_t newlines = -1;
    const bool survives = memcmp(text, printed, bytes) == 0 &&
                          fasst_hex_parse_run(form, count, text, back, &newlines) == count && newlines == 0 &&
                          memcmp(back, words, count * sizeof *words) == 0;
    free(words);
    free(back);
    free(text);
    return survives;
}

START_TEST(every_width_is_written_as_printf_writes_it_and_read_back) {
    fasst_random random = fasst_random_start(1, 0);
    for (int bits = 1; bits <= 32; bits++) {
        fasst_hex_form form = fasst_hex_form_of((fasst_hex_layout){bits, 1, false});
        form.vector_words *= (size_t)_i;
        for (size_t count = 1; count <= MOST_WORDS; count++)
            if (!run_survives_the_round_trip(&form, count, &random))
                ck_abort_msg("%zu words of %d bits", count, bits);
    }
}
END_TEST

/* The run must end at the word with the changed byte, unless that is still a plain word. */
static bool changed_byte_is_judged_rightly(const fasst_hex_form *form, size_t place, int byte) {
    const int bits = form->layout.bits;
    const size_t digits = (size_t)(bits + 3) / 4, word = place / (digits + 1);
    char text[MOST_WORDS * 9], alone[9] = {0};
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = i % (digits + 1) == digits ? ' ' : '0';
    text[place] = (char)byte;
    memcpy(alone, text + word * (digits + 1), digits);
    const unsigned long value = strtoul(alone, NULL, 16);
    const bool is_plain =
        place % (digits + 1) == digits ? byte == ' ' || byte == '\n' : isxdigit(byte) && value < 1UL << bits;
    int32_t words[MOST_WORDS];
    int64_t newlines = 0;
    const size_t count = fasst_hex_parse_run(form, MOST_WORDS, text, words, &newlines);
    return is_plain
               ? count == MOST_WORDS && low_bits(words[word], bits) == value && newlines == (byte == '\n')
               : count == word && newlines == 0;
}

START_TEST(the_fast_way_judges_every_byte_in_every_place) {
    static const int widths[] = {1, 8, 9, 12, 15, 16, 18, 24, 27};
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++) {
        fasst_hex_form form = fasst_hex_form_of((fasst_hex_layout){widths[i], 1, false});
        form.vector_words *= (size_t)_i;
        for (size_t place = 0; place < 64; place++)
            for (int byte = 0; byte < 256; byte++)
                if (!changed_byte_is_judged_rightly(&form, place, byte))
                    ck_abort_msg("%d bits: byte %d at %zu", widths[i], byte, place);
    }
}
END_TEST

/* All that the reader makes of words.hex, as text: ? is an unknown word, and ! one that is too wide. */
static const char *reading_of_file(int bits) {
    static char said[2048];
    fasst_hex_reader *reader = NULL;
    int32_t words[MOST_WORDS];
    uint8_t damage[MOST_WORDS];
    size_t got = 0;
    assert_ok(fasst_hex_open("words.hex", (fasst_hex_layout){bits, 2, bits == 1}, &reader, &test_error));
    FILE *out = fmemopen(said, sizeof said, "w");
    if (fasst_hex_read(reader, MOST_WORDS, words, damage, &got, &test_error) != FASST_OK) {
        fprintf(out, "error: %s", test_error.message + strlen("words.hex: "));
        got = 0;
    }
    for (size_t i = 0; i < got; i++)
        if (damage[i] == FASST_HEX_SOUND)
            fprintf(out, "%" PRId32 " ", words[i]);
        else
            fputs(damage[i] == FASST_HEX_UNKNOWN ? "? " : "! ", out);
    const fasst_hex_notes *notes = fasst_hex_reader_notes(reader);
    fprintf(out, "|%s|%s|%s", notes->first_damage, notes->doubt, notes->title);
    fclose(out);
    fasst_hex_close(reader);
    return said;
}

static const char *reading_of(int bits, const char *text) {
    write_text("words.hex", text);
    return reading_of_file(bits);
}

START_TEST(spellings_of_the_same_words_agree) {
    static const char *const spellings[] = {
        "0001 ffff\n7fff 8000\n",
        "0001 FFFF\n7fFf 8000",
        "0001 ffff\r\n7fff 8000\r\n",
        "0001 ffff\r7fff 8000\r",
        "0001 ffff \n7fff 8000 \n",
        "0001\nffff\n7fff\n8000\n\n\n",
        "\n  1\tffff\n\n7fff\f8000\n",
        "0001,ffff\n7fff;8000,\n",
        "\"0001\",\"ffff\"\n7f_ff 8000\n",
        "00000001 ffffffff 00007fff ffff8000\n",
        "00000001 0000ffff 00007fff 00008000\n",
        "00000000000000000001 ffffffffffffffffffff 00000000000000007fff ffffffffffffffff8000\n",
        "\357\273\2770001 ffff\n7fff 8000\n\x1a",
        "// 0x00000000\n0001\nffff// xxxx\n# zzzz\n7fff /* 1234\n5678 0000\n*/8000\n",
        "/*\n0002 0002\n*/\n0001 ffff/**/7fff 8000\n",
        "0x1 0xffff 0X7FFF 0x8000\n",
        "x\"0001\", x\"FFFF\", X\"7FFF\", x\"8000\"\n",
        "0000000000000001 1111111111111111\n0111_1111_1111_1111 1000000000000000",
        "0b1 0b1111111111111111 0b111111111111111 0b1000000000000000\n",
        "     1     -1\r\n 32767 -32768\r\n",
        "1 65535 32767 32768\n",
        "@0 0001 ffff\n@00000002\n7fff\n@3 8000 @4\n"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        ck_assert_msg(strcmp(reading_of(16, spellings[i]), "1 -1 32767 -32768 |||") == 0, "%s gives %s",
                      spellings[i], reading_of_file(16));
    expect_exit(0, "printf '0001 ffff\\r\\n7fff 8000\\r\\n' | iconv -t UTF-16 >words.hex");
    ck_assert_str_eq(reading_of_file(16), "1 -1 32767 -32768 |||");
    ck_assert_str_eq(reading_of(18, "3ffff 20000 1ffff\n"), "-1 -131072 131071 |||");
    ck_assert_str_eq(reading_of(18, "FFFFF E0000 1FFFF\n"), "-1 -131072 131071 |||");
    ck_assert_str_eq(reading_of(12, "0fff 0800\n"), "-1 -2048 |||");
    ck_assert_str_eq(reading_of(1, "0\n1\n00000001\n"), "0 1 1 |||");
    ck_assert_str_eq(reading_of(16, ""), "|||");
}
END_TEST

START_TEST(whatever_could_hide_a_wrong_word_is_reported) {
    static const struct {
        int bits;
        const char *text, *reading;
    } cases[] = {
        {16, "0001\n00x1 0002\n", "1 ? 2 |line 2: \"00x1\" holds an unknown digit"},
        {16, "ZZZZ X z UUUU 00?0\n", "? ? ? ? ? |line 1"},
        {16, "0x12\n", "? |line 1: \"0x12\" holds an unknown digit"},
        {16, "0x0001 0x00x2 xxxx 0x10000\n", "1 ? ? ! |line 1"},
        {16, "00a1 0x0002\n", "error: line 1: \"0x0002\" starts with 0x, but other values do not"},
        {16, "-1 65536 x -32769\n", "-1 ! ? ! |"},
        {16, "-1\n32768\n", "|line 2: a value does not fit in 16 signed bits"},
        {8, "0000000x 100000000 00000011\n", "? ! 3 |"},
        {16, "ERROR: tb.sv:12: overflow\n0001\n",
         "error: line 1: \"ERROR: tb.sv:12: overflow\" reports an error"},
        {16, "Run 7\nthe run timed out\n0001\n", "error: line 2: \"the run timed out\" reports an error"},
        {16, "0001\n# ** Error: (vsim-1) no\n", "error: line 2: \"# ** Error"},
        {16, "[5] %Error: d.sv:1: Assertion failed\n0001\n", "reports an error"},
        {16, "# UVM_ERROR :    0\n// no errors\n0001\n", "1 |||"},
        {1, "x\n1\n", "? 1 |line 1"},
        {1, "1\n2\nf\n", "1 ! ! |line 2: \"2\" does not fit in 1 bit"},
        {16, "10001 1ffff 7ffff f7fff efffff\n", "! ! ! ! ! |line 1: \"10001\" does not fit in 16 bits"},
        {18, "40000 7ffff c0000\n", "! ! ! |"},
        {16, "100000000000000000001 7fffffffffffffffffff 0ffffffffffffffff\n", "! ! ! |"},
        {16, "0004000300020001\n", "write its samples one by one"},
        {16, "ffff8001\n00008000\n", "|line 1: a value is sign-extended to 8 digits, but on line 2"},
        {16, "0001\n0002\n8000\n0003\nffff8001\n",
         "|line 5: a value is sign-extended to 8 digits, but on line 3"},
        {16, "ffff8001\nf8001\n", "but on line 2"},
        {16, "0001 0002\n0003 00", "|line 2: the last value has 2 of the 4 digits"},
        {16, "0001 ffffffff\n0003 000\n", "the file was cut short"},
        {16, "0001\n@2 0002\n", "error: line 2: address @2 leaves a gap: the next value is @1"},
        {16, "@1\n0001\n", "error: line 1: address @1 leaves a gap"},
        {16, "@10000000000000000\n0001\n", "leaves a gap"},
        {16, "0001 0002\n@1 0002\n", "error: line 2: address @1 goes back"},
        {16, "@x\n", "error: line 1: \"@x\" is not a hex address"},
        {16, "@ 0\n", "not a hex address"},
        {16, "000a\n-5\n", "error: line 2: \"-5\" is not a hex value; write two's complement"},
        {16, "0001\n1.000e+02\n", "error: line 2: \"1.000e+02\" is not a hex value"},
        {16, "0001\nERROR: time out\n", "error: line 2: \"ERROR: time out\" reports an error"},
        {16, "0001;0002\n#NV;0002\n", "error: line 2: \"#NV;0002\" starts with a spreadsheet"},
        {16, "0001\n_1\n", "error: line 2"},
        {16, "0001\n/* 0002\n0003\n", "error: line 2: this /* comment never ends"},
        {16, "Output of run 7\nword one,word two\n0001\n", "1 |||line 1: skipped \"Output of run 7\" as a"},
        {16, "early 0005\n0001\n", "error: line 1"},
        {16, "first output x\n0001\n", "error: line 1"},
        {16, "00g1 0002\n0001\n", "error: line 1"},
        {16, "t\nt\nt\nt\nt\nt\nt\nt\nt\n0001\n", "error: line 9"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_contains(reading_of(cases[i].bits, cases[i].text), cases[i].reading);
    write_bytes("words.hex", "0001\n0002\n\0\0\0\0", 14);
    assert_contains(reading_of_file(16), "error: line 3: a zero byte");
}
END_TEST

/* Long stretches in each style, so that the fast way and the slow one hand over at any place in a buffer. */
static int64_t write_in_mixed_styles(const int32_t *words, int bits, fasst_random *random) {
    static const char *const endings[] = {"\n", " \n", "\r\n", "\n\n", " // note\n", ",\n"};
    FILE *file = fopen("words.hex", "w");
    ck_assert_ptr_nonnull(file);
    int64_t lines = 0;
    for (int i = 0, style = 0, columns = 48; i < MANY_WORDS; i++) {
        if (fasst_random_between(random, 0, 999) == 0) {
            style = fasst_random_between(random, 0, 5);
            columns = fasst_random_between(random, 1, 60);
            fprintf(file, "@%x ", i);
        }
        const bool ends = i % columns == 0;
        fprintf(file, columns % 2 ? "%0*X%s" : "%0*x%s", columns % 7 ? (bits + 3) / 4 : 1,
                low_bits(words[i], bits), ends ? endings[style] : " ");
        lines += ends * (1 + (style == 3));
    }
    fputs("x\n", file);
    fclose(file);
    return lines + 1;
}

START_TEST(long_files_give_the_same_words_and_lines_in_any_portions) {
    static int32_t words[MANY_WORDS], back[MANY_WORDS];
    const int bits = 8 + 2 * _i;
    fasst_random random = fasst_random_start(2, (uint64_t)_i);
    for (int i = 0; i < MANY_WORDS; i++)
        words[i] = random_word(&random, bits);
    char place[64];
    snprintf(place, sizeof place, "line %" PRId64 ": \"x\"", write_in_mixed_styles(words, bits, &random));
    fasst_hex_reader *reader = NULL;
    assert_ok(fasst_hex_open("words.hex", (fasst_hex_layout){bits, 48, false}, &reader, &test_error));
    size_t got = 0;
    for (size_t done = 0; done < MANY_WORDS; done += got) {
        const size_t wanted = (size_t)fasst_random_between(&random, 1, 1000), left = MANY_WORDS - done;
        assert_ok(
            fasst_hex_read(reader, wanted < left ? wanted : left, back + done, NULL, &got, &test_error));
        ck_assert_uint_eq(got, wanted < left ? wanted : left);
    }
    ck_assert_mem_eq(back, words, sizeof words);
    assert_refused(fasst_hex_read(reader, 1, back, NULL, &got, &test_error), place);
    fasst_hex_close(reader);
}
END_TEST

void add_tests(TCase *tests) {
    /* Word by word, and then in vectors. */
    tcase_add_loop_test(tests, every_width_is_written_as_printf_writes_it_and_read_back, 0, 2);
    tcase_add_loop_test(tests, the_fast_way_judges_every_byte_in_every_place, 0, 2);
    tcase_add_test(tests, spellings_of_the_same_words_agree);
    tcase_add_test(tests, whatever_could_hide_a_wrong_word_is_reported);
    tcase_add_loop_test(tests, long_files_give_the_same_words_and_lines_in_any_portions, 0, 9);
}
