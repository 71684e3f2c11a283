#include "datapath_harness.h"

#include "model/timing/estimate.h"
#include "support/base/embedded.h"

extern const fasst_embedded fasst_formal_sources[];

/* At the ports: a block each, and the output queue's three beats, which may be whole blocks. */
enum { PORT_BLOCKS = 5 };

/* The beats of a block and of its result, from the kernel set and not from the design. Returns whether they
 * vary. */
static bool write_lengths(FILE *stream, const fasst_schedule *schedule, int bits) {
    const fasst_config *settings = &schedule->settings;
    bool varies = false;
    fprintf(stream, "  wire [%d:0] in_beats, out_beats;\n  assign {in_beats, out_beats} =\n", bits - 1);
    for (int i = 2 * schedule->kernel_count - 1; i >= 0; i--) {
        const fasst_direction direction = fasst_direction_taken(settings, i % 2);
        const fasst_kernel_schedule *kernel = &schedule->kernels[i / 2];
        const int in = fasst_beats(schedule, kernel->inputs[direction]);
        const int out = fasst_beats(schedule, kernel->outputs[direction]);
        /* An index past the kernel set counts as 0. */
        if (i >= 2)
            fprintf(stream, "      in_kernel == %d && in_inverse == %d ?", i / 2, i % 2);
        else
            fputs(i ? "      in_inverse ?" : "     ", stream);
        fprintf(stream, " {%d'd%d, %d'd%d}%s\n", bits, in, bits, out, i ? " :" : ";");
        varies = varies || in != schedule->beats || out != schedule->beats;
    }
    return varies;
}

static void write_harness(FILE *stream, const fasst_datapath_harness *datapath) {
    const fasst_schedule *schedule = datapath->schedule;
    const int lanes = schedule->settings.samples_per_beat, out_bits = lanes * datapath->output_bits;
    fprintf(stream,
            "%s\nmodule fasst_stream_harness (\n"
            "    input wire clk, rst_n, in_valid, in_last, in_inverse, out_ready,\n"
            "    input wire [%d:0] in_kernel, input wire [%d:0] in_data,\n"
            "    output wire in_ready, out_valid, out_last, out_overflow, covered,\n"
            "    output wire [%d:0] out_data, output wire [5:0] broken\n);\n"
            "  fasst_cascade dut (.clk, .rst_n, .in_valid, .in_ready, .in_data, .in_last, .in_inverse, "
            ".in_kernel,\n"
            "      .out_valid, .out_ready, .out_data, .out_last, .out_overflow);\n",
            fasst_embedded_find(fasst_formal_sources, "fasst_stream_rules.sv")->text,
            fasst_index_bits(schedule->kernel_count) - 1, lanes * schedule->settings.data_bits - 1,
            out_bits - 1);
    const bool varies = write_lengths(stream, schedule, fasst_index_bits(schedule->beats + 1));
    fprintf(stream,
            "  fasst_stream_rules #(.BITS(%d), .BEATS(%d), .VARIED(%d), .CAPACITY(%d), .MAX_WAIT(%d), "
            ".ASSERTS(0))\n"
            "      rules (.clk, .rst_n, .in_valid, .in_ready, .in_beats, .out_beats, .out_valid, .out_ready, "
            ".out_last,\n"
            "      .payload({out_overflow, out_data}), .broken, .covered);\nendmodule\n",
            out_bits + 1, schedule->beats, varies, datapath->capacity, datapath->max_wait);
}

fasst_status fasst_datapath_harness_make(const fasst_workspace *workspace, const fasst_schedule *schedule,
                                         bool hides_rotator, fasst_datapath_harness *datapath,
                                         fasst_error *error) {
    const fasst_proof_request *request = workspace->request;
    const int64_t latency = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL).latency;
    *datapath = (fasst_datapath_harness){
        {.top = "fasst_stream_harness"},
        schedule,
        fasst_larger(fasst_output_bits(request->kernels, &request->settings, FASST_FORWARD),
                     fasst_output_bits(request->kernels, &request->settings, FASST_INVERSE)),
        PORT_BLOCKS + fasst_larger(schedule->shape.block_stages, request->settings.rotators),
        request->max_wait ? request->max_wait : 2 * (int)latency};
    if (fasst_workspace_has_source(workspace, "fasst_block_pkg.sv"))
        return FASST_FAIL(error,
                          "the prover does not take designs with --whole-blocks: prove the same without it");
    FILE *stream = open_memstream(&datapath->harness.text, &datapath->harness.size);
    if (!stream)
        return FASST_FAIL_MEMORY(error);
    write_harness(stream, datapath);
    if (fclose(stream) != 0)
        return FASST_FAIL_MEMORY(error);
    return fasst_harness_elaborate(workspace, &datapath->harness, hides_rotator, error);
}
