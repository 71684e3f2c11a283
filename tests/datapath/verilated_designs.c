#include "verilated_designs.h"

#include "rtl_hooks/writer/design.h"
#include "vectors/ports.h"

#include <dlfcn.h>

int output_bits_of(const test_design *design) {
    return fasst_ports_of(design->kernels, &design->settings, false).output_bits;
}

static const char glue[] = "#include \"Vall.h\"\n"
                           "static Vall *top;\n"
                           "extern \"C\" void start(uint32_t **inputs, uint32_t **outputs) {\n"
                           "    Verilated::randReset(2);\n"
                           "    Verilated::randSeed(1);\n"
                           "    top = new Vall;\n"
                           "    *inputs = &top->inputs[0];\n"
                           "    *outputs = &top->outputs[0];\n"
                           "}\n"
                           "extern \"C\" void settle(int clk) {\n"
                           "    top->clk = clk;\n"
                           "    top->eval();\n"
                           "}\n";

/* Modules and packages get a prefix of their own. Every other design has its ROMs as case statements. */
static void add_sources(const test_design *design, const char *edit, int index) {
    fasst_folder *folder = NULL;
    FILE *list = NULL;
    assert_ok(fasst_folder_open("design", &folder, &test_error));
    assert_ok(fasst_folder_add(folder, "files.f", &list, &test_error));
    assert_ok(fasst_folder_finish(
        folder, fasst_write_design(folder, design->kernels, &design->settings, list, &test_error),
        &test_error));
    write_text("edit.sed", edit ? edit : "");
    expect_exit(0,
                "{ echo '`%s FASST_CASE_ROMS'; (cd design && xargs cat <files.f) | sed -f edit.sed | "
                "sed 's/fasst_/d%d_/g'; } >>all.sv && rm -r design",
                index % 2 ? "define" : "undef", index);
}

static void write_instance(FILE *top, const test_design *design, int index) {
    const int row = index * PIN_ROW, lanes = design->settings.samples_per_beat;
    const int bits = design->settings.data_bits, out_bits = output_bits_of(design);
    ck_assert_int_le(lanes, PIN_MOST_LANES);
    fprintf(top, "  logic [%d:0] in%d;\n  logic [%d:0] out%d;\n", lanes * bits - 1, index,
            lanes * out_bits - 1, index);
    for (int lane = 0; lane < lanes; lane++)
        fprintf(top,
                "  assign in%d[%d+:%d] = inputs[%d][%d:0];\n  assign outputs[%d] = 32'(out%d[%d+:%d]);\n",
                index, lane * bits, bits, row + PIN_DATA + lane, bits - 1, row + PIN_DATA + lane, index,
                lane * out_bits, out_bits);
    fprintf(top,
            "  d%d_cascade design%d (.clk, .in_data(in%d), .out_data(out%d), .rst_n(inputs[%d][0]),\n"
            "    .in_valid(inputs[%d][0]), .in_last(inputs[%d][0]), .in_inverse(inputs[%d][0]),\n"
            "    .in_kernel(inputs[%d][%d:0]), .out_ready(inputs[%d][0]), .in_ready(outputs[%d][0]),\n"
            "    .out_valid(outputs[%d][0]), .out_last(outputs[%d][0]), .out_overflow(outputs[%d][0]));\n",
            index, index, index, index, row + PIN_RST_N, row + PIN_IN_VALID, row + PIN_IN_LAST,
            row + PIN_IN_INVERSE, row + PIN_IN_KERNEL, fasst_index_bits(design->kernels->count) - 1,
            row + PIN_OUT_READY, row + PIN_IN_READY, row + PIN_OUT_VALID, row + PIN_OUT_LAST,
            row + PIN_OUT_OVERFLOW);
}

verilated_designs verilate_designs(const test_design *designs, const char *const *edits, int count) {
    for (int i = 0; i < count; i++)
        add_sources(&designs[i], edits[i], i);
    FILE *top = fopen("all.sv", "a");
    ck_assert_ptr_nonnull(top);
    fprintf(top,
            "/* verilator lint_off UNUSEDSIGNAL */ /* verilator lint_off UNDRIVEN */\n"
            "module all (input logic clk, input logic [31:0] inputs[%d], output logic [31:0] outputs[%d]);\n",
            count * PIN_ROW, count * PIN_ROW);
    for (int i = 0; i < count; i++)
        write_instance(top, &designs[i], i);
    fputs("endmodule\n", top);
    ck_assert_int_eq(fclose(top), 0);
    write_text("glue.cpp", glue);
    expect_exit(0, "verilator --cc -Wall -Wno-DECLFILENAME --x-initial unique --x-assign unique "
                   "--output-split 0 --top-module all all.sv");
    expect_exit(0,
                "runtime=$(verilator --getenv VERILATOR_ROOT)/include; "
                "printf '#include \"%%s\"\\n' obj_dir/*.cpp verilated.cpp verilated_threads.cpp >>glue.cpp; "
                "c++ -O0 -shared -fPIC -pthread -Iobj_dir -I$runtime -I$runtime/vltstd glue.cpp -o all.so");

    void *library = dlopen("./all.so", RTLD_NOW);
    ck_assert_msg(library != NULL, "%s", dlerror());
    void (*start)(uint32_t **, uint32_t **) = dlsym(library, "start");
    verilated_designs built = {.settle = dlsym(library, "settle")};
    start(&built.inputs, &built.outputs);
    return built;
}
