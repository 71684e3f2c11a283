/* `fasst cost` with Yosys, without a cell library. */
#include "designs.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SMALL_DESIGN                                                                                         \
    "fasst cost --kernel k.json --set rotator=lifting --set rotators=1 --set blocks_in_flight=1 "            \
    "--set samples_per_beat=1 --set data_bits=8 --set coef_bits=5 --set angle_bits=5"

START_TEST(yosys_counts_what_the_model_expects) {
    save_seeded_kernel("k.json", 6, 12);
    const char *first = expect_exit(0, SMALL_DESIGN " --cache cache --json").out;
    const json_t *result = parse_json(first);
    const double total = figure(result, "cascade.transistors.total");
    ck_assert_double_eq_tol(figure(result, "model.total") / total, 1, 0.15);
    ck_assert(!figure(result, "cascade.rom_is_modelled"));
    ck_assert_double_gt(figure(result, "cascade.transistors.rom"), 0);
    /* Six words in banks of 8, 13 and 13 bits; each bit has a flip-flop of 16 and a multiplexer of 12. */
    ck_assert_double_gt(figure(result, "cascade.transistors.storage"), 6 * 34 * 28);
    ck_assert_double_le(figure(result, "dense.interval"), figure(result, "cascade.interval"));
    ck_assert_double_eq(figure(result, "dense.mismatches"), 0);
    ck_assert_double_eq_tol(figure(result, "ratio_with_rom"),
                            total / figure(result, "dense.transistors.total"), 1e-9);

    /* This stand-in tells its version and does nothing else. */
    expect_exit(0,
                "mkdir bin && printf '#!/bin/sh\\n[ $1 = -V ] && exec %%s -V\\necho no licence; exit 3\\n' "
                "$(command -v yosys) >bin/yosys && chmod +x bin/yosys");
    ck_assert_str_eq(expect_exit(0, "PATH=$PWD/bin:$PATH " SMALL_DESIGN " --cache cache --json").out, first);
    assert_contains(expect_exit(0, SMALL_DESIGN " --cache cache").out, "all 16 simulated blocks are right");
    assert_contains(expect_exit(2, "PATH=$PWD/bin:$PATH " SMALL_DESIGN " --cache cache --set stages=3").err,
                    "yosys failed with status 3: no licence");
    assert_contains(expect_exit(2, "PATH=$FASST_BINARY_DIR " SMALL_DESIGN " --no-dense").err,
                    "cannot run yosys");
}
END_TEST

START_TEST(fpga_cells_are_counted) {
    save_seeded_kernel("k.json", 2, 3);
    const json_t *result = parse_json(expect_exit(0, SMALL_DESIGN " --no-dense --fpga --json").out);
    ck_assert_double_eq(figure(result, "cascade.fpga.dsps"), 3);
    ck_assert_double_gt(figure(result, "cascade.fpga.flip_flops"), 2 * 34);
    ck_assert_double_gt(figure(result, "cascade.fpga.luts"), 100);
    ck_assert_double_eq(figure(result, "cascade.fpga.block_rams"), 0);
}
END_TEST

/* NEW_TOOLS is the bin folder of `micromamba create -p DIR -c conda-forge yosys verilator iverilog`. */
START_TEST(the_newest_yosys_agrees_with_debians) {
    if (!getenv("NEW_TOOLS")) {
        puts("SKIPPED: an extra test needs NEW_TOOLS, a folder with the newest Yosys");
        return;
    }
    save_seeded_kernel("k.json", 2, 3);
    expect_exit(0, "test -x \"$NEW_TOOLS/yosys\"");
    const json_t *old = parse_json(expect_exit(0, SMALL_DESIGN " --fpga --json").out);
    const json_t *newest =
        parse_json(expect_exit(0, "PATH=$NEW_TOOLS:$PATH " SMALL_DESIGN " --fpga --json").out);
    static const char *const figures[] = {"cascade.transistors.logic", "cascade.transistors.storage",
                                          "cascade.transistors.total", "cascade.longest_path",
                                          "cascade.fpga.flip_flops",   "cascade.fpga.luts",
                                          "cascade.fpga.dsps",         "dense.transistors.total"};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        ck_assert_msg(fabs(figure(newest, figures[i]) / figure(old, figures[i]) - 1) < 0.3, "%s: %g and %g",
                      figures[i], figure(newest, figures[i]), figure(old, figures[i]));
}
END_TEST

START_TEST(the_tradeoff_sizes_each_set_and_goes_in_the_report) {
    const json_t *result = parse_json(
        expect_exit(
            0,
            "fasst tradeoff --resolution 4k --fps 60 --clock 500 --json --out t small vvc-seeded av2-seeded")
            .out);
    const json_t *candidates = json_object_get(result, "candidates");
    ck_assert_uint_eq(json_array_size(candidates), 3);
    for (size_t i = 0; i < 3; i++)
        ck_assert_double_le(figure(json_array_get(candidates, i), "interval"), 500e6 / (60 * 480 * 270));
    /* VVC needs 8 products for each sample, and there are 64 cycles for 64. */
    assert_contains(json_string_value(json_object_get(json_array_get(candidates, 1), "design")),
                    "matrix, 8 multipliers");
    expect_exit(
        0, "sed -i 's/\"bd_rate\": null/\"bd_rate\": -1/; s/\"small\"/\"`touch ran`\"/' t/tradeoff.json");
    save_seeded_kernel("k.json", 2, 1);
    expect_exit(0, "fasst report --kernel k.json --blocks 16 --tradeoff t --charts c --out r.html && grep -q "
                   "av2-seeded c/tradeoff.svg");
    assert_contains(read_text("r.html"), "_touch ran_");
    ck_assert(!path_exists("ran"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_tradeoff_sizes_each_set_and_goes_in_the_report);
    tcase_add_test(tests, yosys_counts_what_the_model_expects);
    tcase_add_test(tests, fpga_cells_are_counted);
    tcase_add_test(tests, the_newest_yosys_agrees_with_debians);
}
