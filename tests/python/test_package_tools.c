/* The Python package: its own tests, its installation, and cocotb. */
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

#define TESTS "\"$FASST_SOURCE_DIR\"/tests/python/"
#define EXAMPLE "\"$FASST_SOURCE_DIR\"/examples/cocotb/test_cascade.py"
/* Debian's, which has NumPy, whatever else is on PATH. */
#define PYTHON "$(PATH=/usr/bin:$PATH command -v python3)"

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

/* Unoptimised, as only the packaging is on trial. */
START_TEST(a_wheel_from_a_git_url_works_without_the_checkout) {
    expect_exit(0, "mkdir repo && cd \"$FASST_SOURCE_DIR/rtl_hooks/python\" && " PYTHON " -Bc "
                   "\"import build_backend; build_backend.build_sdist('$OLDPWD')\"");
    expect_exit(
        0, "cd repo && tar xf ../fasst-*.tar.gz --strip-components=1 && git init -qb main && git add . && "
           "git -c user.name=test -c user.email=test@invalid commit -qm snapshot");
    expect_exit(0, PYTHON " -m venv --system-site-packages --without-pip env && "
                          "CMAKE_BUILD_TYPE=Debug env/bin/python -m pip wheel --no-index --no-deps "
                          "--no-cache-dir \"git+file://$PWD/repo\" && "
                          "rm -rf repo && env/bin/python -m pip install --no-index fasst-*.whl");
    expect_exit(0, "ls env/lib/*/site-packages/fasst/py.typed");
    ck_assert_str_eq(
        expect_exit(0, "PATH=/nowhere env/bin/python -c \"import fasst; model = fasst.Model(bank='small'); "
                       "print(model.inverse([[0] * 48], kernel=[7]).shape, fasst.cycles(model).interval)\"")
            .out,
        "(1, 48) 17\n");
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
    tcase_add_test(tests, a_wheel_from_a_git_url_works_without_the_checkout);
    tcase_add_test(tests, the_cocotb_example_passes_and_can_fail);
}
