/* `fasst prove` passes our designs, fails planted bugs, and never passes for want of an answer. */
#include "tests/support/suite.h"

#define OWN                                                                                                  \
    "fasst prove --module own_rotator --source own.sv --set angle_bits=3 --port clk=clock --port x_in=a "    \
    "--port y_in=b --port enable=none --tie reset_n=1 --latency "

static void write_design(const char *settings) {
    write_text("kernel.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 3, "
                              "\"rotations\": [[0, 1, 0.5], [1, 2, 2]], \"order\": [2, 0, 1]}");
    expect_exit(
        0, "fasst rtl --kernel kernel.json --count 0 --out d $(printf -- '--set %%s ' samples_per_beat=2 %s)",
        settings);
}

static void plant(const char *file, const char *edit) {
    expect_exit(0, "sed -i.before \"%s\" %s && ! cmp -s %s.before %s", edit, file, file, file);
}

static void copy_own_rotator(void) {
    expect_exit(0, "cp \"$FASST_SOURCE_DIR/tests/formal/own_rotator.sv\" own.sv");
}

START_TEST(a_bug_at_one_pair_in_2_to_the_42_is_found_and_replayed) {
    write_design("angle_bits=4");
    plant("d/rtl/fasst_table_rotator.sv",
          "s/assign s_plus_c = s + c;/assign s_plus_c = s + c;"
          " wire rare = x == 21'd123456 \\&\\& y == -21'd654321 \\&\\& s == 12'd392;/; "
          "s/{common_d, of_y_d, of_x_d}/{common_d + (32'(rare) << 10), of_y_d, of_x_d}/");
    assert_contains(expect_exit(1, "fasst prove d --only rotator").out, "x_in = 123456, y_in = -654321");
    assert_contains(read_text("d/proofs/rotator-wave.vcd"), "x_out");
    json_t *output =
        json_array_get(json_object_get(parse_json(read_text("d/proofs/rotator-case.json")), "outputs"), 0);
    ck_assert_int_eq(json_integer_value(json_object_get(output, "actual")),
                     json_integer_value(json_object_get(output, "expected")) + 1);
    expect_exit(0, "mv d/rtl/fasst_table_rotator.sv{.before,} && fasst prove d --only rotator");
    ck_assert(!path_exists("d/proofs/rotator-case.json"));
}
END_TEST

START_TEST(a_register_that_ignores_enable_is_found) {
    write_design("angle_bits=3");
    plant("d/rtl/fasst_delay.sv", "s/if (enable) ranks/ranks/");
    expect_exit(1, "fasst prove d --only rotator");
}
END_TEST

START_TEST(a_users_rotator_is_proved_by_z3_and_resumed) {
    copy_own_rotator();
    assert_contains(expect_exit(0, OWN "1").out, "16 of 16 cases proved");
    json_t *proof =
        json_array_get(json_object_get(parse_json(expect_exit(0, OWN "1 --json").out), "proofs"), 0);
    ck_assert_int_gt(json_integer_value(json_object_get(proof, "resumed")), 0);
    expect_exit(1, OWN "2");
    plant("own.sv", "s/|| y < LEAST/|| y < LEAST - 1/");
    assert_contains(expect_exit(1, OWN "1").out, "overflow[0:0] is 0 and should be 1");
}
END_TEST

START_TEST(what_defeats_the_method_is_no_verdict) {
    static const char *const cases[][2] = {
        {"s/+ 48'sd512) >>> 10;/+ 48'sd512 + (code == 5 ? a * b - b * a : 0)) >>> 10;/",
         "Not proved: inverse angle codes 5; forward angle codes 3"},
        {"s/assign c = cosine(code)/assign c = cosine(code) ** angle/", "does not know the cell $pow"},
        {"s/posedge clock/negedge clock/", "rising edge"},
        {"s/int W = 21/int W = 20/", "Resizing"}};
    copy_own_rotator();
    plant("own.sv", cases[_i][0]);
    assert_contains(expect_exit(2, OWN "1").out, cases[_i][1]);
}
END_TEST

START_TEST(a_solver_that_is_missing_or_gives_no_answer_is_no_verdict) {
    static const char *const answers[] = {"timeout", "unknown", "unsat"};
    write_design("angle_bits=3");
    expect_exit(0, "mkdir bin && ln -s \"$(command -v fasst)\" \"$(command -v yosys)\" bin");
    assert_contains(expect_exit(2, "PATH=$PWD/bin; fasst prove d --only rotator").out, "cannot run z3");
    for (int i = 0; i < 3; i++)
        expect_exit(2,
                    "printf '#!/bin/sh\\necho %s\\n' >bin/z3; chmod +x bin/z3; PATH=$PWD/bin; fasst prove d "
                    "--only rotator",
                    answers[i]);
    assert_contains(expect_exit(2, "PATH=$PWD/bin; fasst prove d --only stream").out, "yosys-abc: not found");
}
END_TEST

START_TEST(each_architecture_is_proved_from_port_to_port) {
    static const char *const designs[] = {
        "rotators=1", "architecture=unrolled", "architecture=in-place rotators=1 storage=latches",
        "architecture=in-place rotators=1 storage=external rotator=lifting"};
    write_design(designs[_i]);
    assert_contains(expect_exit(0, "fasst prove d --only cascade").out, "cascade: PROVED");
}
END_TEST

START_TEST(a_matrix_datapath_is_proved_and_a_rare_bug_in_its_clamp_is_found) {
    write_text("set.json",
               "{\"format\": \"fasst-bank\", \"version\": 2, \"size\": 3, \"rule\": \"indexed\", "
               "\"arithmetic\": {\"shift\": 7, \"rounding\": \"half-away\", \"forward_clamp\": \"none\", "
               "\"inverse_clamp\": \"data_bits\", \"growth\": 2}, \"entries\": [{\"set\": 0, \"index\": 1, "
               "\"integers\": [[100, -77, 127], [-128, 55, 90]]}]}");
    expect_exit(0, "fasst rtl --bank set.json --set architecture=matrix --set samples_per_beat=2 --set "
                   "terms=2 --count 0 --out d");
    const command_result result = expect_exit(0, "fasst prove d");
    assert_contains(result.out, "matrix: PROVED");
    assert_contains(result.out, "stream: PROVED");
    plant("d/rtl/fasst_fit.sv", "s/assign overflow = value/assign overflow = value == 12345 || value/");
    assert_contains(expect_exit(1, "fasst prove d --only rotator").out, "should be 12345");
}
END_TEST

START_TEST(a_bug_in_the_storage_at_one_value_is_found) {
    write_design("rotators=1");
    plant("d/rtl/fasst_input_bank.sv",
          "s/REG_BITS'(word) <</REG_BITS'(word == 16'sd12345 ? 16'sd12445 : word) <</");
    expect_exit(1, "fasst prove d --only cascade");
}
END_TEST

START_TEST(the_stream_rules_are_proved_and_resumed) {
    write_design("architecture=unrolled directions=inverse stages=1");
    assert_contains(expect_exit(0, "fasst prove d --only stream").out, "stream: PROVED");
    assert_contains(expect_exit(0, "fasst prove d --only stream").out, "3 of those in an earlier run");
}
END_TEST

START_TEST(the_stream_rules_are_proved_in_place) {
    write_design("architecture=in-place rotators=1 directions=inverse");
    assert_contains(expect_exit(0, "fasst prove d --only stream").out, "stream: PROVED");
}
END_TEST

START_TEST(a_breach_of_each_stream_rule_is_found) {
    static const char *const bugs[][3] = {
        {"d/rtl/fasst_beat_queue.sv", "s/reserved != 2'd3/1'b1/", ""},
        {"d/rtl/fasst_output_port.sv", "s/push_last <= last/push_last <= 1/", "out_last misses"},
        {"d/rtl/fasst_core.sv", "s/if (!rst_n) occupied <= '0;/if (!rst_n) occupied <= '1;/",
         "no block inside"},
        {"d/rtl/fasst_core.sv", "s/(offered || occupied != '0)/offered/", "Nothing moves"},
        {"d/rtl/fasst_cascade.sv",
         "s/.out_data, .out_last, .out_overflow);/.out_data(d), .out_last, .out_overflow);"
         " assign out_data = d ^ 32'(in_data == 32'hdeadbeef);/; s/^  logic inverse;/& logic [31:0] d;/",
         "A stalled beat changes"}};
    write_design("architecture=unrolled directions=inverse stages=1");
    plant(bugs[_i][0], bugs[_i][1]);
    assert_contains(expect_exit(1, "fasst prove d --only stream").out, bugs[_i][2]);
    ck_assert(path_exists("d/proofs/stream-wave.vcd"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_bug_at_one_pair_in_2_to_the_42_is_found_and_replayed);
    tcase_add_test(tests, a_register_that_ignores_enable_is_found);
    tcase_add_test(tests, a_users_rotator_is_proved_by_z3_and_resumed);
    tcase_add_loop_test(tests, what_defeats_the_method_is_no_verdict, 0, 4);
    tcase_add_test(tests, a_solver_that_is_missing_or_gives_no_answer_is_no_verdict);
    tcase_add_loop_test(tests, each_architecture_is_proved_from_port_to_port, 0, 4);
    tcase_add_test(tests, a_matrix_datapath_is_proved_and_a_rare_bug_in_its_clamp_is_found);
    tcase_add_test(tests, a_bug_in_the_storage_at_one_value_is_found);
    tcase_add_test(tests, the_stream_rules_are_proved_and_resumed);
    tcase_add_test(tests, the_stream_rules_are_proved_in_place);
    tcase_add_loop_test(tests, a_breach_of_each_stream_rule_is_found, 0, 5);
}
