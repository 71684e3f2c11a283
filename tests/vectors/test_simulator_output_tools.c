/* What simulators really write: a bench reads a set's answers, and writes them out in each common way. */
#include "sets.h"

static void make_set(int bits) {
    write_kernel(4, 6);
    expect_exit(0, "fasst vectors --kernel kernel.json --set data_bits=%d --count 20 --out set", bits);
}

START_TEST(icarus_output_passes_unless_it_holds_x_or_z) {
    const int bits = _i ? 18 : 16;
    make_set(bits);
    write_text("bench.sv",
               "module bench;\n"
               "  reg signed [`BITS-1:0] words[0:79], unset[0:79];\n"
               "  integer lines, short, extended, addressed, floating, i, wide;\n"
               "  initial begin\n"
               "    $readmemh(\"set/expected.hex\", words);\n"
               "    $writememh(\"memory.good\", words);\n"
               "    lines = $fopen(\"lines.good\");\n"
               "    short = $fopen(\"short.good\");\n"
               "    extended = $fopen(\"extended.good\");\n"
               "    addressed = $fopen(\"addressed.good\");\n"
               "    floating = $fopen(\"floating.bad\");\n"
               "    for (i = 0; i < 80; i++) begin\n"
               "      wide = words[i];\n"
               "      $fwrite(lines, \"%h \", words[i]);\n"
               "      if (i % 4 == 3) $fwrite(lines, \"\\n\");\n"
               "      $fdisplay(short, \"%0h\", words[i]);\n"
               "      $fdisplay(extended, \"%h\", wide);\n"
               "      $fdisplay(addressed, \"@%h %h // %d\", i, words[i], $time);\n"
               "      $fdisplay(floating, \"%h\", {words[i][`BITS-1:1], i == 33 ? 1'bz : words[i][0]});\n"
               "      if (i < 79) unset[i] = words[i];\n"
               "    end\n"
               "    $writememh(\"unset.bad\", unset);\n"
               "  end\n"
               "endmodule\n");
    expect_exit(0, "iverilog -g2012 -DBITS=%d bench.sv && vvp a.out", bits);
    expect_exit(
        0, "set -e; for way in memory lines short extended addressed; do fasst check set $way.good; done");
    assert_contains(expect_exit(1, "fasst check set floating.bad").out,
                    "block 8, sample 1, expected 0, got x or z");
    assert_contains(expect_exit(1, "fasst check set unset.bad").out, "block 19, sample 3");
}
END_TEST

START_TEST(ghdl_output_passes_unless_it_holds_u) {
    make_set(18);
    write_text("bench.vhd", "library ieee;\n"
                            "use ieee.std_logic_1164.all, ieee.numeric_std.all, std.textio.all;\n"
                            "entity bench is end;\n"
                            "architecture run of bench is begin process\n"
                            "  file expected : text open read_mode is \"set/expected.hex\";\n"
                            "  file plain : text open write_mode is \"plain.good\";\n"
                            "  file extended : text open write_mode is \"extended.good\";\n"
                            "  file unset : text open write_mode is \"unset.bad\";\n"
                            "  variable source, result : line;\n"
                            "  variable word : std_logic_vector(17 downto 0);\n"
                            "begin\n"
                            "  for i in 0 to 79 loop\n"
                            "    if i mod 4 = 0 then readline(expected, source); end if;\n"
                            "    hread(source, word);\n"
                            "    hwrite(result, word, right, 8); writeline(plain, result);\n"
                            "    hwrite(result, signed(word)); writeline(extended, result);\n"
                            "    if i = 33 then word(0) := 'U'; end if;\n"
                            "    hwrite(result, word); writeline(unset, result);\n"
                            "  end loop;\n"
                            "  wait;\n"
                            "end process; end;\n");
    expect_exit(0, "ghdl -a --std=08 bench.vhd && ghdl --elab-run --std=08 bench");
    expect_exit(0, "fasst check set plain.good && fasst check set extended.good");
    assert_contains(expect_exit(1, "fasst check set unset.bad").out,
                    "block 8, sample 1, expected 0, got x or z");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, icarus_output_passes_unless_it_holds_x_or_z, 0, 2);
    tcase_add_test(tests, ghdl_output_passes_unless_it_holds_u);
}
