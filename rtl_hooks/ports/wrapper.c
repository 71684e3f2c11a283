#include "wrapper.h"

#include <string.h>

typedef struct language {
    const char *mark, *assignment, *becomes, *inversion, *zero, *one;
} language;

static const language verilog = {"//", "  assign ", " = ", "!", "1'b0", "1'b1"};
static const language vhdl = {"--", "  ", " <= ", "not ", "'0'", "'1'"};

typedef struct writer {
    FILE *stream;
    const fasst_binding *binding;
    const language *in;
} writer;

/* fasst_adapter stands between the testbench and the DUT for these, as adapted_NAME. */
static bool is_adapted(int role) {
    return (role >= FASST_IN_VALID && role <= FASST_IN_KERNEL && role != FASST_IN_LAST) ||
           role == FASST_OUT_DATA;
}

static int role_bits(const fasst_binding *binding, int role, bool is_adapted_side) {
    const fasst_port_needs *needs = &binding->needs;
    if (role == FASST_IN_DATA)
        return needs->lanes * (is_adapted_side ? binding->in_lane_bits : needs->in_bits);
    if (role == FASST_OUT_DATA)
        return needs->lanes * (is_adapted_side ? binding->out_lane_bits : needs->out_bits);
    return role == FASST_IN_KERNEL ? needs->kernel_bits : 1;
}

static bool is_scalar(const fasst_port *port) {
    return strcmp(port->type, "bit") == 0;
}

static void declare(const writer *w, const char *prefix, const char *name, int bits) {
    if (w->binding->is_vhdl && bits)
        fprintf(w->stream, "  signal %s%s : std_logic_vector(%d downto 0);\n", prefix, name, bits - 1);
    else if (w->binding->is_vhdl)
        fprintf(w->stream, "  signal %s%s : std_logic;\n", prefix, name);
    else if (bits)
        fprintf(w->stream, "  wire [%d:0] %s%s;\n", bits - 1, prefix, name);
    else
        fprintf(w->stream, "  wire %s%s;\n", prefix, name);
}

static void write_range(const writer *w, int low, int bits) {
    if (bits == 1)
        fprintf(w->stream, w->binding->is_vhdl ? "(%d)" : "[%d]", low);
    else
        fprintf(w->stream, w->binding->is_vhdl ? "(%d downto %d)" : "[%d:%d]", low + bits - 1, low);
}

static void write_port(const writer *w, fasst_port_part slice) {
    const fasst_port *port = &w->binding->ports[slice.port];
    fprintf(w->stream, "dut_%s", port->name);
    if (!is_scalar(port) && (slice.bits == 1 || slice.bits < port->bits))
        write_range(w, slice.low, slice.bits);
}

static void write_role(const writer *w, int role, int low, int bits) {
    fprintf(w->stream, "%s%s", is_adapted(role) ? "adapted_" : "", fasst_port_role_names[role]);
    if (fasst_role_is_wide(role) && (bits == 1 || bits < role_bits(w->binding, role, true)))
        write_range(w, low, bits);
}

/* The slice's bits take the value's, and above its 64 the `fill`. */
static void tie(const writer *w, fasst_port_part slice, uint64_t value, bool fill) {
    fputs(w->in->assignment, w->stream);
    write_port(w, slice);
    const char quote = slice.bits == 1 ? '\'' : '"';
    if (w->binding->is_vhdl)
        fprintf(w->stream, " <= %c", quote);
    else
        fprintf(w->stream, " = %d'b", slice.bits);
    for (int bit = slice.bits - 1; bit >= 0; bit--)
        fputc('0' + (bit < 64 ? (int)(value >> bit & 1) : fill), w->stream);
    fprintf(w->stream, "%.*s;\n", w->binding->is_vhdl, &quote);
}

/* Bits of an input that lie beyond the role's are 0. */
static void write_assignments(const writer *w, int role) {
    const fasst_role_ports *connection = &w->binding->connections[role];
    const bool is_input = fasst_role_is_input(role);
    const int width = role_bits(w->binding, role, true);
    int low = 0;
    for (int i = 0; i < connection->count; low += connection->slices[i++].bits) {
        const fasst_port_part whole = connection->slices[i];
        const int bits = low >= width ? 0 : whole.bits < width - low ? whole.bits : width - low;
        if (is_input && bits < whole.bits)
            tie(w, (fasst_port_part){whole.port, whole.low + bits, whole.bits - bits}, 0, false);
        for (int side = 0; side < 2 && bits > 0; side++) {
            fprintf(w->stream, "%s%s", side ? w->in->becomes : w->in->assignment,
                    side && connection->is_inverted ? w->in->inversion : "");
            if ((side == 0) == is_input)
                write_port(w, (fasst_port_part){whole.port, whole.low, bits});
            else
                write_role(w, role, low, bits);
            fputs(side ? ";\n" : "", w->stream);
        }
    }
    if (connection->count == 0 && !is_input) {
        fputs(w->in->assignment, w->stream);
        write_role(w, role, 0, 1);
        fprintf(w->stream, "%s%s;\n", w->in->becomes, role == FASST_IN_READY ? w->in->one : w->in->zero);
    }
}

static void drive_the_rest(const writer *w, int index) {
    const fasst_port *port = &w->binding->ports[index];
    const bool has_ones = port->tie == FASST_TIED_TO_ONES;
    if (port->tie == FASST_TIED_TO_ROLE) {
        fputs(w->in->assignment, w->stream);
        write_port(w, (fasst_port_part){index, 0, 1});
        fprintf(w->stream, "%s%s;\n", w->in->becomes, fasst_port_role_names[port->value]);
        return;
    }
    for (int low = 0, high = 0; low < port->bits; low = ++high) {
        while (high < port->bits && !fasst_bit_is_bound(w->binding, index, high))
            high++;
        if (high > low)
            tie(w, (fasst_port_part){index, low, high - low}, has_ones ? UINT64_MAX : port->value, has_ones);
    }
}

static bool is_connected(const fasst_binding *binding, int port) {
    return binding->ports[port].is_input || fasst_bit_is_bound(binding, port, -1);
}

static void write_heading(const writer *w, const char *top) {
    const fasst_binding *binding = w->binding;
    fprintf(w->stream,
            "%s Written by fasst: %s behind the ports of a testbench for samples_per_beat=%d.\n%s "
            "Plusargs:%s%s%s%s\n",
            w->in->mark, top, binding->needs.lanes, w->in->mark,
            fasst_has_role(binding, FASST_OUT_OVERFLOW) ? "" : " +without_flags",
            fasst_has_role(binding, FASST_OUT_LAST) ? "" : " +without_last",
            fasst_has_role(binding, FASST_OUT_READY) ? "" : " +without_ready",
            fasst_has_role(binding, FASST_RST_N) ? "" : " +idle_resets");
    fputs(binding->is_vhdl ? "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n\n"
                             "entity fasst_wrapper is\n  port ("
                           : "module fasst_wrapper (",
          w->stream);
    for (int role = 0; role < FASST_PORT_ROLES; role++) {
        if (role == FASST_IN_FIRST)
            continue;
        char range[48] = "";
        const bool is_input = fasst_role_is_input(role), is_last = role == FASST_PORT_ROLES - 1;
        if (fasst_role_is_wide(role))
            snprintf(range, sizeof range, binding->is_vhdl ? "_vector(%d downto 0)" : "[%d:0] ",
                     role_bits(binding, role, false) - 1);
        if (binding->is_vhdl)
            fprintf(w->stream, "\n    %s : %s std_logic%s%s", fasst_port_role_names[role],
                    is_input ? "in" : "out", range,
                    is_last ? ");\nend entity;\n\narchitecture glue of fasst_wrapper is\n" : ";");
        else
            fprintf(w->stream, "\n    %s wire %s%s%s", is_input ? "input " : "output", range,
                    fasst_port_role_names[role], is_last ? ");\n" : ",");
    }
}

static void write_adapter(const writer *w) {
    const fasst_binding *binding = w->binding;
    fprintf(w->stream,
            binding->is_vhdl
                ? "begin\n  adapter : entity work.fasst_adapter\n"
                  "    generic map (IN_LANE_BITS => %d, OUT_LANE_BITS => %d, PADS_WITH_SIGN => %d, "
                  "HOLDS_CONTROL => %d,\n"
                  "                 BLOCK_INTERVAL => %d)\n"
                  "    port map (clk, rst_n, in_valid, in_last, in_inverse, in_data, in_kernel, in_ready, "
                  "out_data,\n"
                  "              adapted_in_valid, adapted_in_first, adapted_in_inverse, adapted_in_data,\n"
                  "              adapted_in_kernel, adapted_in_ready, adapted_out_data);\n\n"
                : "\n  fasst_adapter #(.IN_LANE_BITS(%d), .OUT_LANE_BITS(%d), .PADS_WITH_SIGN(%d), "
                  ".HOLDS_CONTROL(%d),\n"
                  "                  .BLOCK_INTERVAL(%d)) adapter (.*);\n\n",
            binding->in_lane_bits, binding->out_lane_bits, !binding->pads_with_zeros,
            binding->control == FASST_EVERY_BEAT, binding->block_interval);
}

static void write_instance(const writer *w, const char *top) {
    const fasst_binding *binding = w->binding;
    fprintf(w->stream, binding->is_vhdl ? "\n  dut : entity work.%s port map (" : "\n  %s dut (", top);
    for (int i = 0; i < binding->port_count; i++) {
        const fasst_port *port = &binding->ports[i];
        const char *name = port->name;
        const bool is_number = strstr(port->type, "signed") != NULL;
        fputs(i ? ",\n      " : "\n      ", w->stream);
        if (!is_connected(binding, i))
            fprintf(w->stream, binding->is_vhdl ? "%s => open" : ".%s()", name);
        else if (is_number && port->is_input)
            fprintf(w->stream, "%s => %s(dut_%s)", name, port->type, name);
        else if (is_number)
            fprintf(w->stream, "std_logic_vector(%s) => dut_%s", name, name);
        else
            fprintf(w->stream, binding->is_vhdl ? "%s => dut_%s" : ".%s(dut_%s)", name, name);
    }
    fputs(binding->is_vhdl ? ");\nend architecture;\n" : ");\nendmodule\n", w->stream);
}

void fasst_write_wrapper(FILE *stream, const fasst_binding *binding, const char *top) {
    const writer w = {stream, binding, binding->is_vhdl ? &vhdl : &verilog};
    write_heading(&w, top);
    for (int role = 0; role < FASST_PORT_ROLES; role++)
        if (is_adapted(role))
            declare(&w, "adapted_", fasst_port_role_names[role],
                    fasst_role_is_wide(role) ? role_bits(binding, role, true) : 0);
    for (int i = 0; i < binding->port_count; i++)
        if (is_connected(binding, i))
            declare(&w, "dut_", binding->ports[i].name,
                    is_scalar(&binding->ports[i]) ? 0 : binding->ports[i].bits);
    write_adapter(&w);
    for (int role = 0; role < FASST_PORT_ROLES; role++)
        write_assignments(&w, role);
    for (int i = 0; i < binding->port_count; i++)
        if (binding->ports[i].is_input)
            drive_the_rest(&w, i);
    write_instance(&w, top);
}
