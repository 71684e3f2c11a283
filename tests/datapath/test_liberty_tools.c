/* `fasst cost --liberty` and `--fmax`, with Debian's osu018 library. */
#include "designs.h"

#include <stdio.h>
#include <stdlib.h>

#define LIBRARY "/usr/share/qflow/tech/osu018/osu018_stdcells.lib"
#define DESIGN                                                                                               \
    " --kernel k.json --set architecture=in-place --set rotators=1 --set samples_per_beat=1 --set "          \
    "data_bits=8 "                                                                                           \
    "--set coef_bits=3 --set angle_bits=4 --set guard_bits=0 --set frac_bits=0 "
#define COST "fasst cost --liberty " LIBRARY DESIGN

START_TEST(both_engines_are_priced_and_a_missed_clock_is_named) {
    save_seeded_kernel("k.json", 3, 3);
    const json_t *result = parse_json(expect_exit(0, COST "--clock 50 --cache cache --out out --json").out);
    ck_assert(figure(result, "cells.cascade.meets_clock") && figure(result, "cells.dense.meets_clock"));
    ck_assert_double_ge(figure(result, "cells.dense.blocks"), 512);
    ck_assert_double_gt(figure(result, "cells.dense.latches"), 3 * 8);
    ck_assert_double_gt(figure(result, "cells.dense.energy_pj"), 0);
    ck_assert_double_lt(figure(result, "cells.dense.area_without_rom"), figure(result, "cells.dense.area"));

    /* OpenSTA reads the kept files with the original library, and finds the same slack. */
    write_text("check.tcl",
               "read_liberty " LIBRARY "\nread_verilog out/cascade/netlist.v\nlink_design fasst_cascade\n"
               "read_sdc out/cascade/constraints.sdc\ncreate_clock -name clk -period 1 [get_ports clk]\n"
               "puts [get_property [lindex [find_timing_paths -sort_by_slack] 0] slack]\n");
    const double slack = strtod(expect_exit(0, "sta -no_splash -exit check.tcl | tail -1").out, NULL);
    ck_assert_double_eq_tol(figure(result, "cells.cascade.path_ns"), 1 - slack, 0.01);

    const command_result missed = expect_exit(0, COST "--clock 2000 --cache cache --no-dense");
    assert_contains(missed.out, "MISSES 2000 MHz");
    assert_contains(missed.err, "misses the clock");
}
END_TEST

START_TEST(a_users_wrong_netlist_gets_no_figures) {
    save_seeded_kernel("k.json", 3, 3);
    expect_exit(0, "fasst rtl --count 0 --out 'my design'" DESIGN
                   "&& sed -i 's/? limit :/? ~limit :/' my*/rtl/fasst_fit.sv");
    const json_t *cascade = json_object_get(
        json_object_get(parse_json(expect_exit(1, COST "'my design' --clock 50 --json").out), "cells"),
        "cascade");
    ck_assert_double_gt(figure(cascade, "mismatches"), 0);
    ck_assert(!json_object_get(cascade, "area") && !figure(cascade, "meets_clock"));
}
END_TEST

START_TEST(an_engine_on_external_ram_is_simulated_inside_its_adaptor) {
    save_seeded_kernel("k.json", 3, 3);
    const json_t *result =
        parse_json(expect_exit(0, COST "--clock 50 --set storage=external --no-dense --json").out);
    ck_assert_double_ge(figure(result, "cells.cascade.blocks"), 512);
    ck_assert_double_eq(figure(result, "cells.cascade.area_by_part.storage"), 0);
}
END_TEST

START_TEST(fmax_places_a_design_or_says_why_not) {
    write_text(
        "counter.v",
        "module counter(input clk, output reg [7:0] n); always @(posedge clk) n <= n + 1; endmodule\n"
        "module wide(input clk, output reg [299:0] n); always @(posedge clk) n <= {n, !n[299]}; endmodule\n");
    ck_assert_double_gt(
        figure(parse_json(expect_exit(0, "fasst cost counter.v --top counter --fmax --json").out),
               "fmax.cascade.mhz"),
        100);
    assert_contains(expect_exit(0, "fasst cost counter.v --top wide --fmax").out,
                    "does not fit an iCE40 HX8K: it needs 301 pins");
}
END_TEST

START_TEST(the_newest_yosys_maps_to_much_the_same_area) {
    if (!getenv("NEW_TOOLS")) {
        puts("SKIPPED: an extra test needs NEW_TOOLS, a folder with the newest Yosys");
        return;
    }
    save_seeded_kernel("k.json", 3, 3);
    const json_t *old = parse_json(expect_exit(0, COST "--clock 50 --no-dense --json").out);
    const json_t *newest =
        parse_json(expect_exit(0, "PATH=$NEW_TOOLS:$PATH " COST "--clock 50 --no-dense --json").out);
    ck_assert_double_eq_tol(figure(newest, "cells.cascade.area") / figure(old, "cells.cascade.area"), 1,
                            0.15);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, both_engines_are_priced_and_a_missed_clock_is_named);
    tcase_add_test(tests, a_users_wrong_netlist_gets_no_figures);
    tcase_add_test(tests, an_engine_on_external_ram_is_simulated_inside_its_adaptor);
    tcase_add_test(tests, fmax_places_a_design_or_says_why_not);
    tcase_add_test(tests, the_newest_yosys_maps_to_much_the_same_area);
}
