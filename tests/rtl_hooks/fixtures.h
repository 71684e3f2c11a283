/* What the suites of this folder share. */
#ifndef FASST_TESTS_RTL_HOOKS_FIXTURES_H
#define FASST_TESTS_RTL_HOOKS_FIXTURES_H

/* As a word of a shell command. */
#define TEST_SOURCES "\"$FASST_SOURCE_DIR/tests/rtl_hooks\""

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { SMALL_BANK_SEED = 40 }; /* of its first kernel */

/* Writes bank.json, which is quick to compile and simulate: three kernels of size 7, with 12, 5 and 0
 * rotations, and each with a place and a scan. */
void write_small_bank(void);

/* "--set a=1 --set b=2" from "a=1 b=2". It lasts until the next call. */
const char *set_options(const char *assignments);

/* Makes a folder with spaces, quotes and other signs in its name the current and the temporary one. */
void enter_awkward_folder(void);

#define CHIP "--bank bank.json --set data_bits=11 --set guard_bits=0"

/* In such a folder: that bank, a `set` of 24 blocks and `roms` for CHIP, and the example design as my.sv. */
void write_own_design(void);

/* That design passes with an assertion that fires before the first reset, `<= #1`, a Verilog-2005 file and
 * its own $dumpfile; and fails on an $error in mid-line. `environment` goes before the commands. */
void expect_common_habits_to_pass(const char *environment, const char *simulator);

/* The files of examples/rtl, `roms` for their kernels and these settings, and a `set` of 40 blocks. */
void write_example(const char *settings, const char *vector_options);

/* The same at the default settings, with the AXI4-Stream example also as dut.sv. */
void write_axis_example(const char *vector_options);

#endif
