/* Vectors that stay inside a range, and the unrolled design at each rotation's own width. */
#include "case.h"

#include "model/files/documents.h"
#include <stdlib.h>

#define DESIGN " --kernel k.json --set architecture=unrolled "

static void save_kernel(void) {
    fasst_kernel *kernel = random_kernel(8, 12, 2);
    assert_ok(fasst_kernel_save("k.json", kernel, &test_error));
    fasst_kernel_free(kernel);
}

/* The third has too few guard bits, so its later rotators keep their width and overflow as the model does. */
START_TEST(the_narrow_design_gives_the_same_bits_on_any_input) {
    static const char *const settings[] = {
        "", "--set rotator=cordic --set cordic_iterations=5 --set overflow=wrap",
        "--set rotator=lifting --set guard_bits=1"};
    save_kernel();
    const json_t *made = parse_json(
        expect_exit(0, "fasst rtl" DESIGN "%s --narrow --count 0 --out d --json", settings[_i]).out);
    ck_assert(_i == 2 || number_at(made, "narrow.area") < 0.97 * number_at(made, "narrow.uniform_area"));
    expect_exit(0,
                "fasst vectors" DESIGN
                "%s --range limit=32768 --out set && fasst simulate set d --simulator icarus",
                settings[_i]);
}
END_TEST

START_TEST(a_design_for_a_range_passes_inside_it_and_needs_every_bit) {
    const char *range =
        _i ? "--range residual_bits=8 --range max_qp=30" : "--range limit=900,300 --range nonzero=6";
    save_kernel();
    expect_exit(0,
                "fasst rtl" DESIGN "%s --out d && fasst simulate d/vectors d --simulator icarus --no-stalls",
                range);
    if (_i)
        return;
    expect_exit(0, "fasst vectors" DESIGN "--count 60 --out loud");
    expect_exit(1, "fasst simulate loud d --simulator icarus --no-stalls --no-reruns");
    expect_exit(0, "cd d/rtl && awk '/narrow_rotator/ && !done { match($0, /BITS[(][0-9]+/); done = 1; "
                   "sub(/BITS[(][0-9]+/, \"BITS(\" substr($0, RSTART + 5, RLENGTH - 5) - 1) } 1' "
                   "fasst_forward_chain.sv >short && "
                   "mv short fasst_forward_chain.sv");
    expect_exit(1, "fasst simulate d/vectors d --simulator icarus --no-stalls --no-reruns");
}
END_TEST

START_TEST(vectors_stay_inside_the_range_and_can_be_made_again) {
    const char *vectors =
        "fasst vectors --bank %s --range limit=900,300 --range first=7 --range nonzero=3 --count 900 %s";
    const char *bank = _i ? "vvc-seeded" : "small";
    expect_exit(0, vectors, bank, "--out set --threads 1");
    /* Prints the largest first input, the largest other, the last place used and the most places used. */
    ck_assert_str_eq(
        expect_exit(
            0, "while read -ra w; do for x in \"${w[@]}\"; do printf '%%d ' $((16#$x)); done; echo; done "
               "<set/input.hex | "
               "awk '{ n = 0; for (i = 1; i <= NF; i++) { v = $i > 32767 ? 65536 - $i : $i; k = i > 1; "
               "if (v > m[k]) m[k] = v; if (v) { n++; if (i > last) last = i } } if (n > most) most = n } "
               "END { print m[0], m[1], last, most }'")
            .out,
        "900 300 7 3\n");
    expect_exit(0, vectors, bank, "--shard 0/2 --out a");
    expect_exit(0, vectors, bank, "--shard 1/2 --out b");
    expect_exit(0, "fasst vectors --merge a b --out merged && diff -r set merged && mkdir m && cp "
                   "set/manifest.json m && "
                   "fasst vectors --from m --out again && diff -r set again");
}
END_TEST

START_TEST(refuses_what_does_not_go_with_a_range) {
    assert_contains(expect_exit(2, "fasst rtl --bank small --narrow --out d").err,
                    "only architecture=unrolled");
    assert_contains(expect_exit(2, "fasst vectors --range first=4 --image " PHOTOGRAPH " --out v").err,
                    "--range makes its own");
    assert_contains(expect_exit(2, "fasst vectors --range first=0 --out v").err, "--range: first");
    ck_assert(!path_exists("d") && !path_exists("v"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_narrow_design_gives_the_same_bits_on_any_input, 0, 3);
    tcase_add_loop_test(tests, a_design_for_a_range_passes_inside_it_and_needs_every_bit, 0, 2);
    tcase_add_loop_test(tests, vectors_stay_inside_the_range_and_can_be_made_again, 0, 2);
    tcase_add_test(tests, refuses_what_does_not_go_with_a_range);
}
