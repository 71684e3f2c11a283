#include "fixtures.h"

#include "model/core/kernel_set.h"
#include "tests/support/suite.h"

#include "model/files/documents.h"
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void write_small_bank(void) {
    static const int rotations[] = {12, 5, 0};
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(7, COUNT(rotations), &kernels, &test_error));
    for (int i = 0; i < COUNT(rotations); i++) {
        fasst_entry *entry = &kernels->entries[i];
        entry->kernel = random_kernel(kernels->size, rotations[i], SMALL_BANK_SEED + (uint64_t)i);
        entry->block_size = 8 << i;
        entry->mode = 11 - i;
        entry->primary = i % 2;
        fasst_scan_complete(entry->scan, 0, entry->block_size);
    }
    assert_ok(fasst_kernel_set_save("bank.json", kernels, &test_error));
    fasst_kernel_set_free(kernels);
}

const char *set_options(const char *assignments) {
    static char options[1024];
    size_t used = 0;
    for (const char *word = assignments; *word; word += strspn(word, " ")) {
        const int length = (int)strcspn(word, " ");
        used += (size_t)snprintf(options + used, sizeof options - used, " --set %.*s", length, word);
        word += length;
    }
    options[used] = '\0';
    return options;
}

void enter_awkward_folder(void) {
    const char *name = "Jo's \"chip\" $HOME & caf\xc3\xa9 #2 (100%)";
    char path[PATH_MAX];
    ck_assert_int_eq(mkdir(name, 0777), 0);
    ck_assert_int_eq(chdir(name), 0);
    ck_assert_ptr_nonnull(getcwd(path, sizeof path));
    setenv("TMPDIR", path, 1);
}

void write_own_design(void) {
    enter_awkward_folder();
    write_small_bank();
    expect_exit(0, "fasst vectors " CHIP " --count 24 --out set && fasst export " CHIP " --out roms && "
                   "cp \"$FASST_SOURCE_DIR/examples/rtl/my_cascade.sv\" my.sv");
}

void expect_common_habits_to_pass(const char *environment, const char *simulator) {
    write_text("old.v", "module old (input bit, output logic);\n  assign logic = bit;\nendmodule\n");
    write_text("habits", "  logic [30:0] wakes;\n  always @(posedge clk) wakes <= 0;\n"
                         "  always @(posedge clk) assert (wakes === 0);\n"
                         "  old invert (clk, );\n"
                         "  initial begin $dumpfile(\"mine.vcd\"); $dumpvars(0); end\n"
                         "  always @(posedge clk) if (out_valid && rst_n && $test$plusargs(\"complain\")) "
                         "begin $write(\"so \"); $error(\"broken\"); end\nendmodule\n");
    expect_exit(0, "sed -e 's/word <= /word <= #1 /' -e '$d' my.sv | cat - habits >dut.sv && "
                   "fasst rtl " CHIP " --bench-only --count 0 --out testbench");
    for (int fails = 0; fails < 2; fails++)
        assert_contains(
            expect_exit(fails,
                        "%s OPT_FAST=-O0 testbench/simulate.sh --simulator %s --work work --vectors set "
                        "--waves --top my_cascade roms/fasst_rom_pkg.sv old.v dut.sv %s",
                        environment, simulator, fails ? "+complain" : "")
                .out,
            fails ? "the simulation reported an error" : "PASS 24");
    expect_exit(0, "grep -q out_data testbench/results/waves.vcd");
}

void write_example(const char *settings, const char *vector_options) {
    setenv("OPT_FAST", "-O0", 1);
    expect_exit(
        0,
        "cp \"$FASST_SOURCE_DIR\"/examples/rtl/* . && fasst export --bank kernels.json %s --out roms && "
        "fasst vectors --bank kernels.json %s %s --count 40 --out set",
        settings, settings, vector_options);
}

void write_axis_example(const char *vector_options) {
    write_example("", vector_options);
    expect_exit(0, "cp axis_inverse.sv dut.sv");
}
