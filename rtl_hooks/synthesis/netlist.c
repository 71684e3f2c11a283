#include "netlist.h"

#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LOADS = 16, LOADS_OF_A_BUFFER = 10 };

const char *const fasst_part_names[] = {"arithmetic", "storage", "control", "rom", NULL};

/* An array has room for the power of two at or above its count. */
static void *grown(fasst_netlist *netlist, void *items, int count, size_t size) {
    void *larger = count & (count - 1) ? items : realloc(items, (size_t)(count ? 2 * count : 1) * size);
    netlist->is_short_of_memory |= !larger;
    return larger ? larger : items;
}

static char *copy_of(fasst_netlist *netlist, const char *text) {
    char *copy = text ? strdup(text) : NULL;
    netlist->is_short_of_memory |= text && !copy;
    return copy;
}

int fasst_netlist_add_net(fasst_netlist *netlist, const char *name) {
    netlist->nets = grown(netlist, netlist->nets, netlist->net_count, sizeof *netlist->nets);
    if (netlist->is_short_of_memory)
        return FASST_LOW;
    netlist->nets[netlist->net_count] = (fasst_net){netlist->net_count, copy_of(netlist, name)};
    return netlist->net_count++;
}

void fasst_netlist_add(fasst_netlist *netlist, fasst_instance instance) {
    netlist->instances = grown(netlist, netlist->instances, netlist->instance_count, sizeof instance);
    if (!netlist->is_short_of_memory)
        netlist->instances[netlist->instance_count++] = instance;
}

void fasst_netlist_add_port_bit(fasst_netlist *netlist, const char *port, int net, bool is_output) {
    const int count = netlist->port_bit_count;
    netlist->port_bits = grown(netlist, netlist->port_bits, count, sizeof *netlist->port_bits);
    if (netlist->is_short_of_memory)
        return;
    const fasst_port_bit *before = count ? &netlist->port_bits[count - 1] : NULL;
    const int index = before && strcmp(before->port, port) == 0 ? before->index + 1 : 0;
    netlist->port_bits[netlist->port_bit_count++] =
        (fasst_port_bit){copy_of(netlist, port), index, net, is_output};
}

void fasst_netlist_drop_ports(fasst_netlist *netlist, int bits) {
    for (int i = 0; i < netlist->port_bit_count; i++)
        if (i < bits)
            free(netlist->port_bits[i].port);
        else
            netlist->port_bits[i - bits] = netlist->port_bits[i];
    netlist->port_bit_count -= bits;
}

void fasst_netlist_init(fasst_netlist *netlist, const fasst_cell_library *library) {
    *netlist = (fasst_netlist){.library = library};
    fasst_netlist_add_net(netlist, NULL);
    fasst_netlist_add_net(netlist, NULL);
}

void fasst_netlist_release(fasst_netlist *netlist) {
    fasst_netlist_drop_ports(netlist, netlist->port_bit_count);
    for (int i = 0; i < netlist->net_count; i++)
        free(netlist->nets[i].name);
    free(netlist->nets);
    free(netlist->instances);
    free(netlist->port_bits);
    *netlist = (fasst_netlist){0};
}

static int resolved(const fasst_netlist *netlist, int net) {
    while (net != FASST_NO_NET && netlist->nets[net].same_as != net)
        net = netlist->nets[net].same_as;
    return net;
}

void fasst_netlist_join(fasst_netlist *netlist, int net, int other) {
    if (netlist->is_short_of_memory)
        return;
    net = resolved(netlist, net);
    other = resolved(netlist, other);
    netlist->nets[net > other ? net : other].same_as = net > other ? other : net;
}

fasst_status fasst_netlist_finish(fasst_netlist *netlist, fasst_error *error) {
    if (netlist->is_short_of_memory)
        return FASST_FAIL_MEMORY(error);
    for (fasst_instance *at = netlist->instances; at < netlist->instances + netlist->instance_count; at++)
        for (int pin = 0; pin < at->cell->inputs + at->cell->outputs; pin++)
            at->nets[pin] = resolved(netlist, at->nets[pin]);
    for (int i = 0; i < netlist->port_bit_count; i++)
        netlist->port_bits[i].net = resolved(netlist, netlist->port_bits[i].net);
    return FASST_OK;
}

const fasst_port_bit *fasst_netlist_port(const fasst_netlist *netlist, const char *port, int *width) {
    const fasst_port_bit *first = NULL;
    *width = 0;
    for (int i = 0; i < netlist->port_bit_count; i++)
        if (strcmp(netlist->port_bits[i].port, port) == 0 && (*width)++ == 0)
            first = &netlist->port_bits[i];
    return first;
}

static void mark_clock(const fasst_netlist *netlist, const fasst_fanout *fanout, int net) {
    if (net == FASST_NO_NET || fanout->is_clock[net])
        return;
    fanout->is_clock[net] = true;
    for (int i = fanout->first[net]; i < fanout->first[net + 1]; i++) {
        const fasst_instance *sink = &netlist->instances[fanout->sinks[i] / FASST_MAX_PINS];
        if (sink->cell->kind == FASST_GATE || sink->cell->kind == FASST_CLOCK_GATE)
            mark_clock(netlist, fanout, sink->nets[sink->cell->inputs]);
    }
}

fasst_status fasst_fanout_create(const fasst_netlist *netlist, fasst_fanout *fanout, fasst_error *error) {
    fanout->first = calloc((size_t)netlist->net_count + 2, sizeof *fanout->first);
    fanout->sinks = calloc((size_t)netlist->instance_count * FASST_MAX_INPUTS + 1, sizeof *fanout->sinks);
    fanout->is_clock = calloc((size_t)netlist->net_count, sizeof *fanout->is_clock);
    if (!fanout->first || !fanout->sinks || !fanout->is_clock)
        return FASST_FAIL_MEMORY(error);
    for (int i = 0; i < netlist->instance_count; i++)
        for (int pin = 0; pin < netlist->instances[i].cell->inputs; pin++)
            fanout->first[netlist->instances[i].nets[pin] + 2]++;
    for (int net = 0; net < netlist->net_count; net++)
        fanout->first[net + 2] += fanout->first[net + 1];
    for (int i = 0; i < netlist->instance_count; i++)
        for (int pin = 0; pin < netlist->instances[i].cell->inputs; pin++)
            fanout->sinks[fanout->first[netlist->instances[i].nets[pin] + 1]++] = i * FASST_MAX_PINS + pin;
    int width = 0;
    const fasst_port_bit *clock = fasst_netlist_port(netlist, "clk", &width);
    mark_clock(netlist, fanout, clock ? clock->net : FASST_NO_NET);
    return FASST_OK;
}

void fasst_fanout_release(fasst_fanout *fanout) {
    free(fanout->first);
    free(fanout->sinks);
    free(fanout->is_clock);
    *fanout = (fasst_fanout){0};
}

/* One level of buffers, which take the place of their loads in `sinks`. It returns their number. */
static int add_buffers(fasst_netlist *netlist, int net, int *sinks, int count) {
    const int buffers = (count + LOADS_OF_A_BUFFER - 1) / LOADS_OF_A_BUFFER;
    for (int buffer = 0, sink = 0; buffer < buffers && !netlist->is_short_of_memory; buffer++) {
        const int copy = fasst_netlist_add_net(netlist, NULL);
        const fasst_part part = netlist->instances[sinks[sink] / FASST_MAX_PINS].part;
        for (; sink < (int64_t)count * (buffer + 1) / buffers; sink++)
            netlist->instances[sinks[sink] / FASST_MAX_PINS].nets[sinks[sink] % FASST_MAX_PINS] = copy;
        sinks[buffer] = netlist->instance_count * FASST_MAX_PINS;
        fasst_netlist_add(netlist, (fasst_instance){netlist->library->role[FASST_BUFFER], part, {net, copy}});
    }
    return netlist->is_short_of_memory ? 0 : buffers;
}

fasst_status fasst_netlist_buffer(fasst_netlist *netlist, fasst_error *error) {
    fasst_fanout fanout = {0};
    const int nets = netlist->net_count;
    const fasst_status status = fasst_fanout_create(netlist, &fanout, error);
    for (int net = FASST_HIGH + 1; status == FASST_OK && net < nets; net++)
        for (int count = fanout.first[net + 1] - fanout.first[net];
             !fanout.is_clock[net] && count > MOST_LOADS;)
            count = add_buffers(netlist, net, &fanout.sinks[fanout.first[net]], count);
    fasst_fanout_release(&fanout);
    return status == FASST_OK ? fasst_netlist_finish(netlist, error) : status;
}
