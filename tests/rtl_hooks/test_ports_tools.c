/* DUTs with ports of their own are bound without a wrapper from the user. */
#include "fixtures.h"
#include "tests/support/suite.h"

#define AXIS "fasst simulate set dut.sv --top axis_inverse --simulator icarus "

static const char *port_of(const json_t *result, const char *role) {
    return json_string_value(json_object_get(json_object_get(result, "ports"), role));
}

START_TEST(axi_stream_needs_no_map_and_no_flag) {
    write_axis_example("--inverse");
    const char *out =
        expect_exit(0, "fasst simulate set dut.sv --top axis_inverse --wrapper wrapper.sv --build kept").out;
    assert_contains(out, "PASS 40 of 40 blocks agree. Overflow flags were not checked.");
    assert_contains(out, "in_kernel=s_axis_tuser");
    assert_contains(
        expect_exit(0, "fasst simulate set dut.sv --top axis_inverse --build kept --seed 2 --json").out,
        "\"build_reused\": true");
    expect_exit(0, "fasst rtl --bank kernels.json --bench-only --count 0 --out testbench && "
                   "testbench/simulate.sh --simulator icarus --vectors set --wrapper wrapper.sv --top "
                   "axis_inverse dut.sv");
}
END_TEST

/* Each is an edit of the example's ports, the options that it then needs, and a part of the report. */
static const char *const variants[][3] = {
    {"s/s_axis_tuser/s_axis_tdest/g", "", "in_kernel=s_axis_tdest"},
    {"s/s_axis_tuser,/s_axis_tid, input logic [7:0] s_axis_tkeep, input logic s_axis_tuser,/; "
     "s/s_axis_tuser\\[/s_axis_tid[/g; s/&& s_axis_tvalid/& \\&\\& \\&s_axis_tkeep/",
     "", "in_inverse=s_axis_tuser in_kernel=s_axis_tid"},
    {"s/!aresetn/halt/; s/aresetn/halt/", "--port rst=halt", "rst_n=!halt"},
    {"s/aclk,/aclk, input logic [3:0] key, input logic twin,/; s/posedge aclk/posedge twin/; s/!aresetn/& || "
     "key != 9/",
     "--port \"key = 4'h9\" --port twin=clk", "key=9 twin=clk"},
    {"s/\\[63:0\\] s_axis_tdata,/[31:0] a, b,/; s/wire unused/wire [63:0] s_axis_tdata = {b, a};\\n&/",
     "--port 'in_data={b, a}'", "in_data={b,a}"},
    {"s/m_axis_tlast$/level/; s/{m_axis_tlast/{level/", "", "out_last=none"},
};

START_TEST(other_ports_are_found_or_mapped) {
    write_axis_example("--inverse");
    write_text("edit", variants[_i][0]);
    expect_exit(0, "sed -i -f edit dut.sv");
    assert_contains(expect_exit(0, AXIS "%s | tr -s '\\n ' ' '; exit ${PIPESTATUS[0]}", variants[_i][1]).out,
                    variants[_i][2]);
}
END_TEST

START_TEST(a_dut_of_one_direction_gets_only_its_blocks) {
    write_axis_example("");
    expect_exit(0, "test $(grep -c '[135]$' set/control.hex) = 18");
    assert_contains(expect_exit(2, AXIS).err, "`direction = inverse`");
    assert_contains(expect_exit(0, AXIS "--port direction=inverse").out,
                    "only the set's 18 inverse blocks ran");
    expect_exit(1, AXIS "--port direction=forward --no-reruns");
    assert_contains(expect_exit(0, "fasst simulate set --simulator icarus --set directions=inverse").out,
                    "PASS 18 of 18");
}
END_TEST

START_TEST(what_cannot_be_bound_is_one_message) {
    write_axis_example("--inverse");
    static const char *const mistakes[][3] = {
        {"s/s_axis_tdata/din/g", "", "no port is known for in_data. Unbound inputs: din[63:0]"},
        {"s/s_axis_tready/takes/g", "", "no port is known for in_ready"},
        {"s/aclk,/aclk, mode,/", "", "nothing drives mode"},
        {"s/.63:0. s_axis_tdata/[65:0] s_axis_tdata/", "", "the data ports have 66 and 64 bits"},
        {"", "--port in_data=s_axis_tdat", "the nearest is s_axis_tdata"},
        {"", "--port in_kernel=s_axis_tuser[8:0]", "has the bits [7:0]"},
        {"", "--port in_kernel=s_axis_tuser[0]", "in_kernel has 1 bits, and 3 kernels need 2"},
        {"", "--port in_valid=m_axis_tvalid", "is not an input"},
        {"", "--port in_last=aclk --port clk=aclk", "bound twice"},
        {"", "--port s_axis_tuser=256", "is not a number of 8 bits"},
        {"", "--port aclk=in_valid", "the testbench's name goes first"},
        {"", "--wrapper my_cascade.sv", "my_cascade.sv was not written by fasst"},
        {"", "--ports bad.ports", "bad.ports: line 2: expected NAME = VALUE"},
    };
    write_text("bad.ports", "\xef\xbb\xbf# a comment\r\nin_data s_axis_tdata\r\n");
    for (int i = 0; i < COUNT(mistakes); i++) {
        const command_result result =
            expect_exit(2, "sed '%s' axis_inverse.sv >dut.sv && " AXIS "%s", mistakes[i][0], mistakes[i][1]);
        assert_contains(result.err, mistakes[i][2]);
        ck_assert_str_eq(expect_exit(0, "wc -l <<'END'\n%sEND", result.err).out, "2\n");
    }
}
END_TEST

START_TEST(a_pipeline_without_ready_or_last_in_padded_lanes) {
    write_example("--set rotator=lifting --set data_bits=12", "");
    const char *simulate =
        "fasst simulate set lifting_pipeline.v --top lifting_pipeline --ports lifting_pipeline.ports "
        "--simulator icarus --json";
    const json_t *result = parse_json(expect_exit(0, "%s", simulate).out);
    ck_assert_int_eq(json_integer_value(json_object_get(result, "samples_per_beat")), 8);
    ck_assert(json_is_true(json_object_get(result, "flags_checked")));
    ck_assert_str_eq(port_of(result, "in_inverse"), "!command[3]");
    ck_assert_ptr_null(port_of(result, "out_ready"));
    result = parse_json(expect_exit(0, "%s --port block_interval=3", simulate).out);
    ck_assert_int_eq(
        json_integer_value(json_object_get(json_object_get(result, "initiation_interval"), "min")), 3);
    /* It reads the sign from the padding. */
    expect_exit(1, "%s --port padding=zeros --no-reruns", simulate);
    expect_exit(1, "sed -i 's/{clipped,/{!clipped,/' lifting_pipeline.v && %s --no-reruns", simulate);
    expect_exit(0, "%s --without-flags", simulate);
}
END_TEST

START_TEST(vhdl_with_signed_ports) {
    write_example("--set rotator=cordic", "");
    assert_contains(
        expect_exit(0, "fasst simulate set roms/fasst_rom_pkg.vhd serial_cordic.vhd --top serial_cordic "
                       "--ports serial_cordic.ports")
            .out,
        "in_first=asi_startofpacket");
}
END_TEST

START_TEST(the_decoders_loop_binds_ports_too) {
    write_axis_example("--inverse");
    expect_exit(0, "fasst conformance --bank kernels.json --out suite");
    assert_contains(
        expect_exit(0, "fasst decode suite/stress-levels-8bit.fasst --bank kernels.json --design dut.sv "
                       "--top axis_inverse --simulator icarus")
            .out,
        "through axis_inverse in icarus. Overflow flags were not checked.");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, axi_stream_needs_no_map_and_no_flag);
    tcase_add_loop_test(tests, other_ports_are_found_or_mapped, 0, COUNT(variants));
    tcase_add_test(tests, a_dut_of_one_direction_gets_only_its_blocks);
    tcase_add_test(tests, what_cannot_be_bound_is_one_message);
    tcase_add_test(tests, a_pipeline_without_ready_or_last_in_padded_lanes);
    tcase_add_test(tests, vhdl_with_signed_ports);
    tcase_add_test(tests, the_decoders_loop_binds_ports_too);
}
