/* Every export is read by the tool that it is for, or by its specification, and holds the numbers that
 * docs/arithmetic.md defines. Those are worked out here afresh. */
#include "fixtures.h"
#include "tests/support/suite.h"

#include "model/files/documents.h"
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const variants[] = {
    "rotator=table angle_bits=8 coef_bits=10", "rotator=cordic angle_bits=9 cordic_iterations=24",
    "rotator=lifting angle_bits=6 coef_bits=18",
    "rotator=table angle_bits=3 coef_bits=2", /* with one kernel, of no rotations */
};

typedef struct exported {
    fasst_kernel_set *kernels;
    fasst_config settings;
    json_t *tables;
} exported;

static const char *text_of(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static int number_of(const json_t *object, const char *key) {
    return (int)json_integer_value(json_object_get(object, key));
}

static exported export_variant(int variant) {
    write_small_bank();
    if (variant == COUNT(variants) - 1)
        expect_exit(0, "fasst rtl --bank bank.json --entry 2 --count 0 --out one && cp one/bank.json .");
    exported all = {.settings = settings_from(variants[variant])};
    assert_ok(fasst_kernel_set_load("bank.json", &all.kernels, &test_error));
    json_t *printed =
        parse_json(expect_exit(0, "fasst export --bank bank.json --prefix rom --out . --json %s",
                               set_options(variants[variant]))
                       .out);
    ck_assert(json_equal(printed, parse_json(read_text("rom.json"))));
    all.tables = json_object_get(printed, "tables");
    ck_assert_uint_eq(json_array_size(all.tables), all.settings.rotator == FASST_CORDIC ? 7 : 6);
    return all;
}

static double arctangent(int step) {
    return round(ldexp(atan(ldexp(1, -step)) / (2 * M_PI), 32));
}

static void print_angle(FILE *rows, const fasst_config *settings, int code) {
    const int quarter = 1 << (settings->angle_bits - 2), turns = (code + quarter / 2) / quarter;
    const double one = ldexp(1, settings->coef_bits), unit = M_PI / 2 / quarter,
                 rest = code - turns * quarter;
    long decisions = 0;
    double z = ldexp(rest, 32 - settings->angle_bits);
    for (int step = 1; step <= settings->cordic_iterations; step++) {
        decisions |= (long)(z < 0) << (step - 1);
        z += z < 0 ? arctangent(step) : -arctangent(step);
    }
    if (settings->rotator == FASST_TABLE)
        fprintf(rows, "cosine=%ld sine=%ld \n", lround(one * cos(code * unit)),
                lround(one * sin(code * unit)));
    else if (settings->rotator == FASST_CORDIC)
        fprintf(rows, "decisions=%ld turns=%d \n", decisions, turns % 4);
    else
        fprintf(rows, "tangent=%ld sine=%ld turns=%d \n", lround(one * tan(rest * unit / 2)),
                lround(one * sin(rest * unit)), turns % 4);
}

static void print_kernels(FILE *rows, const fasst_kernel_set *kernels, int codes) {
    const fasst_entry *const first = kernels->entries, *const end = first + kernels->count, *entry;
    int total = 0;
    for (entry = first; entry < end; total += entry++->kernel->rotation_count)
        fprintf(rows, "first=%d count=%d \n", entry->kernel->rotation_count ? total : 0,
                entry->kernel->rotation_count);
    for (entry = first; entry < end; entry++)
        for (int i = 0; i < entry->kernel->rotation_count; i++) {
            const fasst_rotation *rotation = &entry->kernel->rotations[i];
            fprintf(rows, "m=%d n=%d angle=%ld \n", rotation->m, rotation->n,
                    (lround(rotation->theta / (2 * M_PI) * codes) + codes) % codes);
        }
    fputs(total ? "" : "m=0 n=0 angle=0 \n", rows);
    for (int i = 0; i < kernels->count * kernels->size; i++)
        fprintf(rows, "index=%d \n", first[i / kernels->size].kernel->order[i % kernels->size]);
    for (entry = first; entry < end; entry++)
        fprintf(rows, "block_size=%d mode=%d primary=%d \n", entry->block_size, entry->mode, entry->primary);
    for (entry = first; entry < end; entry++)
        for (int i = 0; i < kernels->size; i++)
            fprintf(rows, "column=%d row=%d \n", entry->scan[i] % entry->block_size,
                    entry->scan[i] / entry->block_size);
}

/* A line for each row of each table. Every reader below has to print the same. */
static void write_expected_rows(const exported *all) {
    FILE *rows = fopen("expected.txt", "w");
    ck_assert_ptr_nonnull(rows);
    print_kernels(rows, all->kernels, 1 << all->settings.angle_bits);
    for (int code = 0; code < 1 << all->settings.angle_bits; code++)
        print_angle(rows, &all->settings, code);
    for (int step = 1; all->settings.rotator == FASST_CORDIC && step <= all->settings.cordic_iterations;
         step++)
        fprintf(rows, "angle=%.0f \n", arctangent(step));
    ck_assert_int_eq(fclose(rows), 0);
}

/* A program in some language that prints the rows. `table` and `field` are shell patterns, in which $t and
 * $f stand for the names, $T and $F for those in upper case, and the rest for what rom.json says. */
typedef struct reader {
    const char *file, *start, *table, *field, *table_end, *end, *run;
} reader;

static const reader readers[] = {
    {"c.c", "#include \"rom.h\"\n#include \"rom.h\"\n#include <stdio.h>\nint main(void) {",
     "for (int i = 0; i < ROM_${T}_DEPTH; i++) {", "printf(\"$f=%ld \", (long)rom_$t[i].$f);",
     "puts(\"\"); }", "}",
     "c++ -std=c++11 $strict -fsyntax-only -x c++ c.c && cc -std=c99 $strict c.c && ./a.out"},
    {"package.sv", "module reader; logic [63:0] word; initial begin",
     "for (int i = 0; i < rom_pkg::${T}_DEPTH; i++) begin word = rom_pkg::${t}_at(i);",
     "\\$write(\"$f=%0d \", \\$$sign(word[rom_pkg::${T}_${F}_LSB+:rom_pkg::${T}_${F}_BITS]));",
     "\\$display; end", "end endmodule",
     "verilator --lint-only -Wall --top-module rom_pkg rom_pkg.sv && iverilog -g2012 rom_pkg.sv package.sv "
     "&& "
     "vvp -n a.out"},
    {"hex.sv", "module reader; initial begin",
     "begin : of_$t reg [$bits-1:0] words[0:$depth-1]; \\$readmemh(\"rom_$t.hex\", words);"
     "for (int i = 0; i < $depth; i++) begin",
     "\\$write(\"$f=%0d \", \\$$sign(words[i][$lsb+:$width]));", "\\$display; end end", "end endmodule",
     "iverilog -g2012 hex.sv && vvp -n a.out"},
    {"package.vhd",
     "use std.textio.all; use work.rom_pkg.all; entity reader is end; architecture a of reader is begin "
     "process begin",
     "for i in ${T}_ROM'range loop", "write(output, \"$f=\" & to_string(${T}_ROM(i).$f) & ' ');",
     "write(output, \"\" & LF); end loop;", "wait; end process; end;",
     "ghdl -c --std=08 -Werror rom_pkg.vhd package.vhd -r reader"},
};

static void write_reader(const reader *language, const json_t *tables) {
    FILE *script = fopen("write.sh", "w");
    ck_assert_ptr_nonnull(script);
    fprintf(script, "cat <<END\n%s\nEND\n", language->start);
    size_t i, j;
    const json_t *table, *field;
    json_array_foreach(tables, i, table) {
        fprintf(script, "t=%s; T=${t^^} bits=%d depth=%d; cat <<END\n%s\nEND\n", text_of(table, "name"),
                number_of(table, "bits"), number_of(table, "depth"), language->table);
        json_array_foreach(json_object_get(table, "fields"), j, field)
            fprintf(script, "f=%s; F=${f^^} lsb=%d width=%d sign=%s; cat <<END\n%s\nEND\n",
                    text_of(field, "name"), number_of(field, "lsb"), number_of(field, "bits"),
                    json_is_true(json_object_get(field, "signed")) ? "signed" : "unsigned", language->field);
        fprintf(script, "cat <<END\n%s\nEND\n", language->table_end);
    }
    fprintf(script, "echo '%s'\n", language->end);
    ck_assert_int_eq(fclose(script), 0);
    expect_exit(0, "bash write.sh >%s", language->file);
}

START_TEST(compilers_and_simulators_read_the_right_numbers) {
    const exported all = export_variant(_i);
    write_expected_rows(&all);
    for (int i = 0; i < COUNT(readers); i++) {
        write_reader(&readers[i], all.tables);
        expect_exit(0,
                    "strict='-Wall -Wextra -Wconversion -pedantic -Werror'; { %s; } >got.txt && diff "
                    "expected.txt got.txt",
                    readers[i].run);
    }
    fasst_kernel_set_free(all.kernels);
}
END_TEST

/* AMD's UG896: keyword = value; with the radix first and the vector last, its values apart by commas, and
 * whatever follows a semicolon on its line a comment. This prints the values. */
#define READ_COE                                                                                             \
    "sed 's/^;.*//; s/;.*/;/' %s | tr -d ' \\n' | grep -Ex "                                                 \
    "'memory_initialization_radix=16;memory_initialization_vector=[0-9a-f]+(,[0-9a-f]+)*;' | "               \
    "sed 's/.*=//; s/;//' | tr , '\\n'"

/* SRecord reads a MIF to bytes, with each word's lowest first. */
static void expect_mif_as_hex(const json_t *table) {
    const char *name = text_of(table, "name");
    const int bits = number_of(table, "bits"), bytes = (bits + 7) / 8;
    expect_exit(0, "grep -x 'DEPTH = %d;' rom_%s.mif && grep -x 'WIDTH = %d;' rom_%s.mif",
                number_of(table, "depth"), name, bits, name);
    const command_result result = expect_exit(
        0,
        "srec_cat rom_%s.mif -mif -o words.bin -binary && od -An -v -tx1 -w%d words.bin | "
        "awk '{ w = \"\"; for (i = NF; i; i--) w = w $i; print substr(w, %d) }' | diff - rom_%s.hex",
        name, bytes, 2 * bytes - (bits + 3) / 4 + 1, name);
    ck_assert_str_eq(result.err, "");
}

static void expect_yosys_to_equate_package_and_hex(const json_t *table, int status) {
    const char *name = text_of(table, "name");
    expect_exit(
        status,
        "echo 'module same(input [15:0] a); reg [%d:0] words[0:%d]; initial $readmemh(\"rom_%s.hex\", words);"
        "always @* if (a < %d) assert (words[a] == rom_pkg::%s_at(a)); endmodule' >same.sv && "
        "yosys -q -p 'read_verilog -sv -formal rom_pkg.sv same.sv; prep; memory; opt -fast; "
        "sat -verify -prove-asserts'",
        number_of(table, "bits") - 1, number_of(table, "depth") - 1, name, number_of(table, "depth"), name);
}

START_TEST(the_memory_files_hold_the_words_of_the_hex) {
    const exported all = export_variant(_i);
    size_t i;
    const json_t *table;
    json_array_foreach(all.tables, i, table) {
        char coe[64];
        snprintf(coe, sizeof coe, "rom_%s.coe", text_of(table, "name"));
        expect_exit(0, READ_COE " | diff - rom_%s.hex", coe, text_of(table, "name"));
        expect_mif_as_hex(table);
    }
    expect_exit(1, "sed '$s/;/,/' rom_order.coe >open.coe; " READ_COE " | diff - rom_order.hex", "open.coe");
    if (_i == 0) {
        expect_yosys_to_equate_package_and_hex(json_array_get(all.tables, 5), 0);
        expect_exit(0, "sed -i '$s/^./7/' rom_angles.hex");
        expect_yosys_to_equate_package_and_hex(json_array_get(all.tables, 5), 1);
    }
    fasst_kernel_set_free(all.kernels);
}
END_TEST

START_TEST(formats_and_prefixes) {
    expect_exit(0, "fasst export --entry 0 --format coe --format C --out roms");
    ck_assert_str_eq(expect_exit(0, "ls roms | sed 's/.*[.]//' | sort -u | xargs").out, "coe h json\n");
    assert_contains(expect_exit(2, "fasst export --format cor --out wrong").err, "coe");
    const char *const prefixes[] = {"''",  "2x",    "a__b",  "a_",
                                    "Rom", "'a b'", "../up", "$(printf %064d 0 | tr 0 a)"};
    for (int i = 0; i < COUNT(prefixes); i++)
        expect_exit(2, "fasst export --prefix %s --out wrong", prefixes[i]);
    ck_assert(!path_exists("wrong"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, compilers_and_simulators_read_the_right_numbers, 0, COUNT(variants));
    tcase_add_loop_test(tests, the_memory_files_hold_the_words_of_the_hex, 0, COUNT(variants));
    tcase_add_test(tests, formats_and_prefixes);
}
