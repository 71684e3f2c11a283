/* The standards' whole-block RTL against the model. `./run bench standards_rtl` runs the directed sets. */
#include "tests/support/suite.h"

static const struct {
    const char *bank, *fault;
} standards[] = {{"vvc-seeded", "s/angle > 9'sd34/angle < 9'sd34/"},
                 {"av2-seeded", "s/= !inter && (/= !inter \\&\\& !(/"}};

START_TEST(it_passes_and_a_wrong_transposition_fails) {
    expect_exit(0, "fasst vectors --bank %s --whole-blocks --count 12 --out set", standards[_i].bank);
    expect_exit(0, "fasst rtl --bank %s --whole-blocks --count 0 --set samples_per_beat=3 --out design",
                standards[_i].bank);
    expect_exit(0, "cd design && verilator --lint-only -Wall --top-module fasst_cascade -f design.f");
    expect_exit(0, "fasst simulate set design --simulator icarus --no-stalls");
    write_text("fault.sed", standards[_i].fault);
    expect_exit(1, "sed -i -f fault.sed design/rtl/fasst_selection.sv && fasst simulate set design "
                   "--simulator icarus --no-stalls --no-reruns");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, it_passes_and_a_wrong_transposition_fails, 0, 2);
}
