#include "tests/support/suite.h"

/* A decoder that has nothing but the header. It reads a kernel's index and its inputs. */
static const char decoder[] =
    "#include \"roms/fasst_rom.h\"\n#include <stdio.h>\n"
    "int main(void) { for (int k, u[48]; scanf(\"%d\", &k) == 1; puts(\"\")) {\n"
    "  int size = fasst_rom_shapes[k].size, keep = fasst_rom_shapes[k].keep, at[64] = {0};\n"
    "  for (int r = 0; r < keep; r++) u[r] = 100 * fasst_rom_coded[r].column - 37 * fasst_rom_coded[r].row + "
    "5;\n"
    "  for (int n = 0; n < size; n++) { int sum = 0, shift = fasst_rom_arithmetic[1].shift;\n"
    "    for (int r = 0; r < keep; r++) sum += u[r] * fasst_rom_weights[fasst_rom_directory[k].first + r * "
    "size + n].weight;\n"
    "    sum += (1 << (shift - 1)) - (FASST_ROM_ROUNDING == FASST_ROM_ROUNDING_HALF_AWAY && sum < 0);\n"
    "    at[8 * fasst_rom_scan[k * FASST_ROM_SIZE + n].row + fasst_rom_scan[k * FASST_ROM_SIZE + n].column] "
    "= sum >> shift; }\n"
    "  for (int i = 0; i < 64; i++) printf(i ? \" %d\" : \"%d\", at[i]); } }\n";

START_TEST(the_exported_tables_decode_a_block) {
    /* An 8x8 block that is not transposed; both standards code its first diagonals and two more places. */
    static const struct {
        const char *bank, *params, *is_coded;
        int kernel, weights;
    } cases[] = {
        {"vvc-seeded", "8 8 18 2 0 0 0", "x + y < 3 || (x + y == 3 && x < 2)", 21, 8 * 16 * (16 + 48)},
        {"av2-seeded", "8 8 0 2 3 0 0 0 0 0", "x + y < 5 || (x + y == 5 && x < 5)", 52,
         42 * 128 + 21 * 1536 + 12 * 960}};
    write_text("decoder.c", decoder);
    expect_exit(0,
                "fasst export --bank %s --out roms && cc -std=c99 decoder.c -o decoder && [ $(wc -l < "
                "roms/fasst_rom_weights.hex) = %d ]",
                cases[_i].bank, cases[_i].weights);
    const char *expected = expect_exit(0,
                                       "awk 'BEGIN { printf \"%s\"; for (y = 0; y < 8; y++) for (x = 0; x < "
                                       "8; x++) printf \" %%d\", (%s) * (100 * x - 37 * y + 5) }' | "
                                       "fasst apply --bank %s --whole-blocks --inverse",
                                       cases[_i].params, cases[_i].is_coded, cases[_i].bank)
                               .out;
    ck_assert_str_eq(expect_exit(0, "echo %d | ./decoder", cases[_i].kernel).out, expected);
    if (_i == 0)
        expect_exit(0, "echo 'module m; endmodule' > m.sv; iverilog -g2012 roms/fasst_rom_pkg.sv m.sv && "
                       "ghdl -s --std=08 roms/fasst_rom_pkg.vhd");
}

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_exported_tables_decode_a_block, 0, 2);
}
