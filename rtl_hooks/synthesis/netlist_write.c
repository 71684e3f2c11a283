#include "netlist.h"

#include "support/base/fail.h"

#include <stdlib.h>

typedef struct writer {
    FILE *stream;
    const fasst_netlist *netlist;
    int *port_of; /* by net: the port bit that names it plus 1, WIRE, or 0 if it is unused */
} writer;

enum { WIRE = -1 };

static bool is_last_bit(const fasst_netlist *netlist, int bit) {
    return bit + 1 == netlist->port_bit_count || netlist->port_bits[bit + 1].index == 0;
}

static void write_port_bit(const writer *to, int bit) {
    const fasst_port_bit *port = &to->netlist->port_bits[bit];
    fprintf(to->stream, "%s", port->port);
    if (port->index > 0 || !is_last_bit(to->netlist, bit))
        fprintf(to->stream, "[%d]", port->index);
}

static void write_net(const writer *to, int net) {
    if (net <= FASST_HIGH)
        fprintf(to->stream, "1'b%d", net);
    else if (to->port_of[net] > 0)
        write_port_bit(to, to->port_of[net] - 1);
    else
        fprintf(to->stream, "n%d", net);
}

static void write_ports(const writer *to, const char *top) {
    const fasst_netlist *netlist = to->netlist;
    fprintf(to->stream, "// Written by fasst cost.\nmodule %s (", top);
    for (int i = 0; i < netlist->port_bit_count; i++)
        if (netlist->port_bits[i].index == 0)
            fprintf(to->stream, "%s%s", i ? ", " : "", netlist->port_bits[i].port);
    fputs(");\n", to->stream);
    for (int i = 0; i < netlist->port_bit_count; i++) {
        const fasst_port_bit *bit = &netlist->port_bits[i];
        if (to->port_of[bit->net] <= 0 || !bit->is_output)
            to->port_of[bit->net] = i + 1;
        if (!is_last_bit(netlist, i))
            continue;
        fputs(bit->is_output ? "  output " : "  input ", to->stream);
        if (bit->index > 0)
            fprintf(to->stream, "[%d:0] ", bit->index);
        fprintf(to->stream, "%s;\n", bit->port);
    }
}

static void write_instance(const writer *to, int index) {
    const fasst_instance *instance = &to->netlist->instances[index];
    const fasst_cell *cell = instance->cell;
    fprintf(to->stream, "  %s u%d (", cell->name, index);
    for (int pin = 0; pin < cell->inputs + cell->outputs; pin++)
        if (instance->nets[pin] != FASST_NO_NET) {
            fprintf(to->stream, "%s.%s(", pin ? ", " : "", cell->pins[pin].name);
            write_net(to, instance->nets[pin]);
            fputc(')', to->stream);
        }
    const int output = instance->nets[cell->inputs];
    const char *name =
        cell->kind != FASST_GATE && output != FASST_NO_NET ? to->netlist->nets[output].name : NULL;
    fprintf(to->stream, ");%s%s\n", name ? "  // " : "", name ? name : "");
}

fasst_status fasst_netlist_write(FILE *stream, const fasst_netlist *netlist, const char *top,
                                 fasst_error *error) {
    const writer to = {stream, netlist, calloc((size_t)netlist->net_count, sizeof(int))};
    if (!to.port_of)
        return FASST_FAIL_MEMORY(error);
    for (const fasst_instance *at = netlist->instances; at < netlist->instances + netlist->instance_count;
         at++)
        for (int pin = 0; pin < at->cell->inputs + at->cell->outputs; pin++)
            if (at->nets[pin] != FASST_NO_NET)
                to.port_of[at->nets[pin]] = WIRE;
    write_ports(&to, top);
    for (int net = FASST_HIGH + 1; net < netlist->net_count; net++)
        if (to.port_of[net] == WIRE)
            fprintf(stream, "  wire n%d;\n", net);
    for (int i = 0; i < netlist->instance_count; i++)
        write_instance(&to, i);
    for (int i = 0; i < netlist->port_bit_count; i++) {
        const int net = netlist->port_bits[i].net;
        if (!netlist->port_bits[i].is_output || (net > FASST_HIGH && to.port_of[net] == i + 1))
            continue;
        fputs("  assign ", stream);
        write_port_bit(&to, i);
        fputs(" = ", stream);
        write_net(&to, net);
        fputs(";\n", stream);
    }
    fputs("endmodule\n", stream);
    free(to.port_of);
    return FASST_OK;
}
