/* The RTL of an unrolled datapath: for each direction, a netlist of rotators and delays. */
#include "model/timing/unrolled.h"
#include "design_files.h"
#include "support/base/fail.h"

typedef struct chain_writer {
    FILE *stream;
    int width;
    const uint8_t *rotator_bits;
    int bits[FASST_MAX_SIZE]; /* that each register's newest value fits */
    int rank[FASST_MAX_SIZE]; /* where each register's newest value stands */
} chain_writer;

/* Declares v<index>_<rank>, by a delay, unless the register's value is there already. */
static void carry_to(chain_writer *chain, int index, int rank) {
    const int from = chain->rank[index];
    if (from < rank)
        fprintf(
            chain->stream,
            "  logic [%d:0] v%d_%d;\n"
            "  fasst_%sdelay #(.BITS(%d), .CYCLES(%d)) carry%d_%d (.clk, .enable, .d(v%d_%d), .q(v%d_%d));\n",
            chain->width - 1, index, rank, chain->bits[index] < chain->width ? "narrow_" : "",
            chain->bits[index], rank - from, index, rank, index, from, index, rank);
    chain->rank[index] = rank;
}

static void write_rotation(chain_writer *chain, const fasst_slot *slot, fasst_direction direction, int end) {
    const int m = slot->m, n = slot->n, start = slot->cycle;
    const int bits = chain->rotator_bits[slot->rotator];
    char module[48] = "fixed_rotator #(";
    if (bits < chain->width)
        snprintf(module, sizeof module, "narrow_rotator #(.BITS(%d), ", bits);
    carry_to(chain, m, start);
    carry_to(chain, n, start);
    fprintf(chain->stream,
            "  logic [%d:0] v%d_%d, v%d_%d;\n"
            "  logic overflow%d;\n"
            "  fasst_%s.ANGLE(%d), .INVERSE(%d)) rotation%d (\n"
            "      .clk, .enable, .x_in(v%d_%d), .y_in(v%d_%d), .x_out(v%d_%d), .y_out(v%d_%d), "
            ".overflow(overflow%d));\n",
            chain->width - 1, m, end, n, end, slot->rotator, module, slot->code, direction == FASST_INVERSE,
            slot->rotator, m, start, n, start, m, end, n, end, slot->rotator);
    chain->rank[m] = chain->rank[n] = end;
    chain->bits[m] = chain->bits[n] = bits;
}

static void write_layer(chain_writer *chain, const fasst_schedule *schedule, fasst_direction direction,
                        int start) {
    const fasst_kernel_schedule *kernel = &schedule->kernels[0];
    const fasst_slot *slots = kernel->slots[direction];
    const int stages = schedule->settings.stages, end = start + stages;
    fprintf(chain->stream, "\n  // Layer %d\n", start / stages);
    for (int i = 0; i < kernel->rotation_count; i++)
        if (slots[i].cycle == start)
            write_rotation(chain, &slots[i], direction, end);
    fprintf(
        chain->stream,
        "  logic earlier%d, flag%d;\n"
        "  fasst_delay #(.BITS(1), .CYCLES(%d)) carry_flag%d (.clk, .enable, .d(flag%d), .q(earlier%d));\n"
        "  assign flag%d = earlier%d",
        end, end, stages, end, start, end, end, end);
    for (int i = 0; i < kernel->rotation_count; i++)
        if (slots[i].cycle == start)
            fprintf(chain->stream, " | overflow%d", i);
    fputs(";\n", chain->stream);
}

static void write_chain(FILE *stream, const fasst_schedule *schedule, fasst_direction direction) {
    chain_writer chain = {.stream = stream,
                          .width = fasst_register_bits(&schedule->settings),
                          fasst_unrolled_bits(schedule, direction)};
    const uint8_t *order = schedule->kernels[0].order;
    const bool is_forward = direction == FASST_FORWARD;
    const int width = chain.width, ranks = schedule->shape.block_stages;
    fprintf(stream,
            "// Written by fasst. v<register>_<rank> is a register's value after that many enabled clocks.\n"
            "// Rotations are numbered as in the kernel file.\n"
            "module fasst_%s_chain (\n"
            "    input  logic clk,\n"
            "    input  logic enable,\n"
            "    input  logic [%d:0] loaded,\n"
            "    output logic [%d:0] results,\n"
            "    output logic overflow\n"
            ");\n"
            "  logic flag0;\n"
            "  assign flag0 = 1'b0;\n",
            is_forward ? "forward" : "inverse", schedule->size * width - 1, schedule->size * width - 1);
    for (int i = 0; i < schedule->size; i++) {
        const int index = is_forward ? i : order[i];
        chain.bits[index] = width;
        fprintf(stream, "  logic [%d:0] v%d_0;\n  assign v%d_0 = loaded[%d+:%d];\n", width - 1, index, index,
                i * width, width);
    }
    for (int start = 0; start < ranks; start += schedule->settings.stages)
        write_layer(&chain, schedule, direction, start);
    fputc('\n', stream);
    for (int i = 0; i < schedule->size; i++) {
        const int index = is_forward ? order[i] : i;
        carry_to(&chain, index, ranks);
        fprintf(stream, "  assign results[%d+:%d] = v%d_%d;\n", i * width, width, index, ranks);
    }
    fprintf(stream, "  assign overflow = flag%d;\nendmodule\n", ranks);
}

fasst_status fasst_write_unrolled_rtl(const fasst_design_files *files, fasst_error *error) {
    static const char *const names[] = {"fasst_forward_chain.sv", "fasst_inverse_chain.sv"};
    FASST_TRY(fasst_design_add_block_ports(files, error));
    for (fasst_direction direction = 0; direction < 2; direction++) {
        FILE *stream = NULL;
        if (!fasst_has_direction(&files->schedule->settings, direction))
            continue;
        FASST_TRY(fasst_design_add(files, names[direction], &stream, error));
        write_chain(stream, files->schedule, direction);
    }
    bool is_narrow = false;
    for (int i = 0; i < 2 * files->schedule->kernels[0].rotation_count; i++)
        is_narrow |= fasst_unrolled_bits(files->schedule, FASST_FORWARD)[i] <
                     fasst_register_bits(&files->schedule->settings);
    if (is_narrow)
        FASST_TRY(fasst_design_copy(files, "narrow", error));
    return fasst_design_copy(files, "unrolled", error);
}
