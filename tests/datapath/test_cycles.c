/* `fasst cycles` as scripts and people use it. */
#include "designs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const json_t *cycles(const char *options) {
    return parse_json(expect_exit(0, "fasst cycles --json %s", options).out);
}

START_TEST(the_simulation_gives_the_estimates_counts) {
    save_seeded_kernel("k.json", 48, 128);
    const json_t *estimated = cycles("--kernel k.json --set rotators=4");
    const json_t *simulated = cycles("--kernel k.json --set rotators=4 --inverse --simulate --blocks 10");
    ck_assert_double_eq(figure(estimated, "interval_bound"), 32);
    ck_assert_double_eq(figure(simulated, "interval"), figure(estimated, "interval"));
    ck_assert_double_eq(figure(simulated, "latency"), figure(estimated, "latency"));
    ck_assert_double_eq_tol(figure(estimated, "utilisation"), 32 / figure(estimated, "interval"), 1e-9);
    ck_assert(figure(simulated, "simulation.estimate_is_exact"));
    ck_assert_double_eq(figure(simulated, "simulation.rotator_cycles.rotating"), 1280);
    assert_contains(expect_exit(0, "fasst cycles --kernel k.json --simulate --blocks 3").out, "PASS");
}
END_TEST

START_TEST(stalls_are_counted_by_their_cause) {
    save_seeded_kernel("k.json", 16, 8);
    const json_t *starved = cycles("--kernel k.json --simulate --blocks 30 --input-stalls 90");
    const json_t *blocked = cycles("--kernel k.json --simulate --blocks 30 --output-stalls 90");
    const double rotator_cycles = 2 * figure(blocked, "simulation.cycles");
    ck_assert_double_eq(figure(starved, "simulation.output_stalled"), 0);
    ck_assert_double_eq(figure(starved, "simulation.rotator_cycles.waiting_for_output"), 0);
    ck_assert_double_gt(figure(starved, "simulation.rotator_cycles.waiting_for_input"), rotator_cycles / 2);
    ck_assert_double_gt(figure(blocked, "simulation.rotator_cycles.waiting_for_output"), rotator_cycles / 2);
    ck_assert_double_gt(figure(blocked, "simulation.output_stalled"), rotator_cycles / 4);
    assert_contains(expect_exit(2, "fasst cycles --kernel k.json --simulate --output-stalls 100").err,
                    "the simulation stalled");
}
END_TEST

/* The times at which a one-bit signal rises. */
static int rises(const char *vcd, const char *name, long *times, int room) {
    char code[16] = "", declared[64], rise[32];
    int count = 0;
    long now = 0;
    for (const char *line = vcd; line; line = strchr(line, '\n'), line += line != NULL) {
        if (!*code &&
            (sscanf(line, "$var wire %*s %15s %63s", code, declared) != 2 || strcmp(declared, name) != 0))
            *code = '\0';
        snprintf(rise, sizeof rise, "1%s\n", code);
        if (*line == '#')
            now = strtol(line + 1, NULL, 10);
        else if (*code && count < room && strncmp(line, rise, strlen(rise)) == 0)
            times[count++] = now;
    }
    return count;
}

START_TEST(the_waveforms_show_the_latency_and_the_interval) {
    save_seeded_kernel("k.json", 8, 20);
    const json_t *result = cycles("--kernel k.json --simulate --blocks 3 --vcd waves.vcd");
    const char *vcd = read_text("waves.vcd");
    long starts[4] = {0}, ends[4] = {0};
    ck_assert_int_eq(rises(vcd, "in_valid", starts, 4), 1);
    ck_assert_int_eq(rises(vcd, "out_last", ends, 4), 3);
    /* The clock's period is 2 ns. */
    ck_assert_int_eq(ends[0] - starts[0], 2 * (long)figure(result, "latency"));
    ck_assert_int_eq(ends[2] - ends[1], 2 * (long)figure(result, "interval"));
    assert_contains(vcd, "$scope module stage1 $end");
    assert_contains(vcd, " v7 [31:0]");
}
END_TEST

/* 4K has 480 x 270 luma blocks of 8 x 8, and half as many of chroma. */
START_TEST(headroom_is_as_by_hand_and_the_smallest_design_keeps_up) {
    save_seeded_kernel("k.json", 48, 128);
    const char *video = "--kernel k.json --resolution 4k --fps 60 --clock 311.04";
    const json_t *result = cycles(video);
    ck_assert_double_eq_tol(figure(result, "video.cycles_per_block"), 40, 1e-9);
    ck_assert_double_eq_tol(figure(result, "video.worst.needed_mhz"), 7.776 * figure(result, "interval"),
                            1e-9);
    ck_assert(!figure(result, "video.keeps_up"));
    const json_t *with_chroma = cycles("--kernel k.json --resolution 3840x2160 --fps 60 --clock 1 --chroma");
    ck_assert_double_eq_tol(figure(with_chroma, "video.worst.needed_mhz"),
                            11.664 * figure(result, "interval"), 1e-9);
    ck_assert(json_is_null(json_object_get(json_object_get(with_chroma, "video"), "smallest")));

    const char *text = expect_exit(0, "fasst cycles %s", video).out;
    assert_contains(text, "TOO SLOW");
    assert_contains(text, "smallest     --set rotators=4");
    const json_t *advised = parse_json(
        expect_exit(0, "fasst cycles %s --json $(fasst cycles %s | sed -n 's/^smallest //p')", video, video)
            .out);
    ck_assert(figure(advised, "video.keeps_up"));
    ck_assert_double_eq(figure(advised, "interval"), figure(result, "video.smallest.interval"));
    ck_assert_double_eq(figure(advised, "area.total"), figure(result, "video.smallest.area.total"));
}
END_TEST

static void write_stripes(const char *path) {
    FILE *picture = fopen(path, "w");
    ck_assert_ptr_nonnull(picture);
    fputs("P5 96 64 255\n", picture);
    for (int y = 0; y < 64; y++)
        for (int x = 0; x < 96; x++)
            fputc((x * x + 3 * x * y + 2 * y * y) / 40 % 23 * 10, picture);
    ck_assert_int_eq(fclose(picture), 0);
}

START_TEST(a_stream_gives_its_own_mix_of_blocks) {
    write_stripes("p.pgm");
    expect_exit(0, "fasst encode p.pgm --qp 30 --bank small --set rotator=lifting --out p.fasst");
    const json_t *result = cycles("--stream p.fasst --fps 50 --clock 1 --simulate");
    const double blocks = figure(result, "stream.blocks");
    ck_assert(blocks > 5 && blocks <= 96);
    ck_assert_double_eq(figure(result, "simulation.blocks"), blocks);
    ck_assert_double_eq(figure(result, "simulation.cycles"), figure(result, "stream.cycles"));
    ck_assert_double_eq_tol(figure(result, "video.typical.needed_mhz"),
                            figure(result, "stream.cycles") * 50e-6, 1e-9);
    assert_contains(expect_exit(0, "fasst cycles --stream p.fasst").out, "2 lifting rotators");
    assert_contains(expect_exit(2, "fasst cycles --stream p.fasst --set rotator=cordic").err,
                    "coded with rotator=lifting");
    assert_contains(expect_exit(2, "fasst cycles --stream p.fasst --set rotator=table").err,
                    "coded with rotator=lifting");
    expect_exit(0, "fasst encode p.pgm --qp 30 --bank small --no-cascade --out none.fasst");
    assert_contains(expect_exit(2, "fasst cycles --stream none.fasst").err, "no block of this stream");
    assert_contains(expect_exit(2, "head -c 300 p.fasst >cut.fasst; fasst cycles --stream cut.fasst").err,
                    "cut.fasst");
}
END_TEST

START_TEST(the_schedule_is_printed_and_drawn) {
    write_text("k.json", "{\"format\": \"fasst-kernel\", \"version\": 1, \"size\": 4,"
                         "\"rotations\": [[0, 1, 0.1], [2, 3, 0.2], [1, 2, 0.3]]}");
    const char *command = "fasst cycles --kernel k.json --set stages=1 --set blocks_in_flight=1 --draw";
    assert_contains(expect_exit(0, "%s --chart s.svg", command).out,
                    "rotator 0    0 . 2 .\nrotator 1    1 . . .\n");
    assert_contains(expect_exit(0, "%s --inverse", command).out,
                    "rotator 0    2 . 0 .\nrotator 1    . . 1 .\n");
    assert_contains(read_text("s.svg"), "rotator 1");
    assert_contains(read_text("s.svg"), "Latency 8, interval 4");
    assert_contains(
        expect_exit(0, "fasst cycles --kernel k.json --set architecture=unrolled --draw --chart u.svg").out,
        "    0  0 1\n    2  2\n");
    assert_contains(read_text("u.svg"), "layer 1");
}
END_TEST

static const char *const refusals[][2] = {
    {"cycles --set architecture=unrolled", "pick one with --entry"},
    {"cycles --set rotators=0", "rotators"},
    {"cycles --fps 60", "needs all of --resolution"},
    {"cycles --resolution 4096 --fps 60 --clock 500", "WIDTHxHEIGHT"},
    {"cycles --resolution 0x8 --fps 60 --clock 500", "WIDTHxHEIGHT"},
    {"cycles --vcd w.vcd", "need --simulate"},
    {"cycles --entry 0 --set rotators=128 --set stages=32 --simulate --blocks 10000000",
     "too much to simulate"},
    {"cost --smallest", "--smallest needs --interval"},
    {"cost --bank small --interval 1 --model", "--smallest finds one"},
    {"cost --bank small --interval 1 --smallest --model", "no design"},
    {"cost --model --fpga", "--model runs no Yosys"},
    {"cost --bank small --dense small", "--dense needs matrices"},
    {"cost --bank small --dense dense.json", "has 1 kernel of size 2"},
};

START_TEST(bad_requests_are_refused_with_the_reason) {
    write_text("dense.json", "{\"format\": \"fasst-bank\", \"version\": 1, \"size\": 2,"
                             "\"entries\": [{\"matrix\": [[0.6, 0.8], [-0.8, 0.6]]}]}");
    const command_result result = expect_exit(2, "fasst %s", refusals[_i][0]);
    assert_contains(result.err, refusals[_i][1]);
    ck_assert_str_eq(result.out, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_simulation_gives_the_estimates_counts);
    tcase_add_test(tests, stalls_are_counted_by_their_cause);
    tcase_add_test(tests, the_waveforms_show_the_latency_and_the_interval);
    tcase_add_test(tests, headroom_is_as_by_hand_and_the_smallest_design_keeps_up);
    tcase_add_test(tests, a_stream_gives_its_own_mix_of_blocks);
    tcase_add_test(tests, the_schedule_is_printed_and_drawn);
    tcase_add_loop_test(tests, bad_requests_are_refused_with_the_reason, 0,
                        sizeof refusals / sizeof *refusals);
}
