/* The Python package: its own tests, and cocotb. */
#include "python.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

#define TESTS "\"$FASST_SOURCE_DIR\"/tests/python/"
#define EXAMPLE "\"$FASST_SOURCE_DIR\"/examples/cocotb/test_cascade.py"

static void stage_package(void) {
    expect_exit(0, "cmake --install \"$FASST_BINARY_DIR\" --component python --prefix \"$PWD/staged\"");
    setenv("PYTHONPATH", "staged", 1);
    setenv("PYTHONDONTWRITEBYTECODE", "1", 1);
}

START_TEST(the_model) {
    stage_package();
    assert_contains(expect_exit(0, PYTHON " " TESTS "model_tests.py").err, "OK");
}
END_TEST

START_TEST(sets_checks_and_estimates) {
    stage_package();
    assert_contains(expect_exit(0, PYTHON " " TESTS "job_tests.py").err, "OK");
}
END_TEST

typedef struct planted_bug {
    const char *edit, *complaint;
} planted_bug;

/* Edits of examples/rtl/my_cascade.sv, for sed. */
static const planted_bug bugs[] = {
    {"s/ + ((1 << shift) >> 1)//", "expected"},
    {"s/out_valid && out_ready/out_valid/", "while out_ready was low"},
    {"s/assign out_overflow = overflow || clamped != 0/assign out_overflow = 1/", "overflow flag"},
    {"s/state == LOAD && word == 0/state == LOAD/", "expected"},
};

/* An extra: COCOTB_PYTHON is a Python with cocotb 2, which Debian lacks, and NEW_TOOLS has its Verilator. */
START_TEST(the_cocotb_example_passes_and_can_fail) {
    if (!getenv("COCOTB_PYTHON") || !getenv("NEW_TOOLS")) {
        puts("SKIPPED: cocotb needs COCOTB_PYTHON and NEW_TOOLS; see docs/python.md");
        fflush(stdout);
        return;
    }
    stage_package();
    const char *run = "PATH=$NEW_TOOLS:$PATH PYTHONPATH=$PWD/staged \"$COCOTB_PYTHON\" " EXAMPLE;
    expect_exit(
        0, "fasst export --bank small --out roms && cp \"$FASST_SOURCE_DIR/examples/rtl/my_cascade.sv\" .");
    assert_contains(expect_exit(0, "%s icarus my_cascade roms/fasst_rom_pkg.sv my_cascade.sv", run).out,
                    "PASS 144 of 144");
    assert_contains(expect_exit(0, "%s verilator my_cascade roms/fasst_rom_pkg.sv my_cascade.sv", run).out,
                    "PASS 144 of 144");
    for (size_t i = 0; i < sizeof bugs / sizeof *bugs; i++) {
        expect_exit(0, "sed '%s' my_cascade.sv > bug.sv && ! cmp -s my_cascade.sv bug.sv", bugs[i].edit);
        assert_contains(expect_exit(1, "%s icarus my_cascade roms/fasst_rom_pkg.sv bug.sv", run).out,
                        bugs[i].complaint);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_model);
    tcase_add_test(tests, sets_checks_and_estimates);
    tcase_add_test(tests, the_cocotb_example_passes_and_can_fail);
}
