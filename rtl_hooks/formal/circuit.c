#include "circuit.h"

#include "support/base/fail.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

// clang-format off
static const struct { const char *type; fasst_operation operation; } known_cells[] = {
    {"$not", FASST_OP_NOT}, {"$pos", FASST_OP_POS}, {"$and", FASST_OP_AND}, {"$or", FASST_OP_OR},
    {"$xor", FASST_OP_XOR}, {"$xnor", FASST_OP_XNOR}, {"$reduce_and", FASST_OP_ALL}, {"$reduce_or", FASST_OP_ANY},
    {"$reduce_bool", FASST_OP_ANY}, {"$reduce_xor", FASST_OP_ODD}, {"$reduce_xnor", FASST_OP_EVEN},
    {"$logic_not", FASST_OP_NONE}, {"$logic_and", FASST_OP_BOTH}, {"$logic_or", FASST_OP_EITHER},
    {"$eq", FASST_OP_EQ}, {"$ne", FASST_OP_NE}, {"$lt", FASST_OP_LT}, {"$le", FASST_OP_LE}, {"$gt", FASST_OP_GT},
    {"$ge", FASST_OP_GE}, {"$neg", FASST_OP_NEG}, {"$add", FASST_OP_ADD}, {"$sub", FASST_OP_SUB},
    {"$mul", FASST_OP_MUL}, {"$div", FASST_OP_DIV}, {"$mod", FASST_OP_MOD}, {"$shl", FASST_OP_SHL},
    {"$sshl", FASST_OP_SHL}, {"$shr", FASST_OP_SHR}, {"$sshr", FASST_OP_SSHR}, {"$shift", FASST_OP_SHIFT},
    {"$shiftx", FASST_OP_SHIFTX}, {"$mux", FASST_OP_MUX}, {"$dlatch", FASST_OP_LATCH}, {"$dff", FASST_OP_FLIP_FLOP},
    {"$mem_v2", FASST_OP_ROM}, {"fasst_uninterpreted_rotation", FASST_OP_ROTATION}};
// clang-format on

static const json_t *member(const json_t *object, const char *group, const char *name) {
    return json_object_get(json_object_get(object, group), name);
}

static int parameter(const json_t *cell, const char *name) {
    const char *bits = json_string_value(member(cell, "parameters", name));
    return bits ? (int)strtoll(bits, NULL, 2) : 0;
}

static int constant_net(char level) {
    return level == '0' ? FASST_NET_ZERO : level == '1' ? FASST_NET_ONE : FASST_NET_UNKNOWN;
}

/* Share `index` of `shares` equal ones. Yosys numbers its nets from 2. */
static bool read_bus(fasst_word_circuit *circuit, const json_t *bits, int index, int shares, fasst_bus *bus) {
    bus->width = (int)json_array_size(bits) / shares;
    bus->nets = calloc((size_t)bus->width + 1, sizeof *bus->nets);
    for (int i = 0; bus->nets && i < bus->width; i++) {
        const json_t *bit = json_array_get(bits, (size_t)index * (size_t)bus->width + (size_t)i);
        bus->nets[i] = json_is_string(bit) ? constant_net(*json_string_value(bit))
                                           : (int)json_integer_value(bit) + FASST_FIRST_NET - 2;
        if (bus->nets[i] >= circuit->net_count)
            circuit->net_count = bus->nets[i] + 1;
    }
    return bus->nets != NULL;
}

static fasst_status read_rom(fasst_word_circuit *circuit, const json_t *cell, fasst_error *error) {
    const char *words = json_string_value(member(cell, "parameters", "INIT"));
    const int ports = parameter(cell, "RD_PORTS"), bits = words ? (int)strlen(words) : 0;
    if (parameter(cell, "WR_PORTS") || parameter(cell, "RD_CLK_ENABLE") ||
        parameter(cell, "RD_WIDE_CONTINUATION"))
        return FASST_FAIL(error, "a memory has a kind of port that the prover does not know");
    for (int port = 0; port < ports; port++) {
        fasst_node *node = &circuit->nodes[circuit->node_count++];
        *node = (fasst_node){
            FASST_OP_ROM, {calloc((size_t)bits + 1, sizeof(int)), bits}, .level = parameter(cell, "OFFSET")};
        if (!node->a.nets ||
            !read_bus(circuit, member(cell, "connections", "RD_ADDR"), port, ports, &node->b) ||
            !read_bus(circuit, member(cell, "connections", "RD_DATA"), port, ports, &node->y))
            return FASST_FAIL_MEMORY(error);
        for (int i = 0; i < bits; i++)
            node->a.nets[i] = constant_net(words[bits - 1 - i]);
    }
    return FASST_OK;
}

static fasst_status read_cell(fasst_word_circuit *circuit, const json_t *cell, fasst_error *error) {
    const char *type = json_string_value(json_object_get(cell, "type"));
    if (type && strcmp(type, "$scopeinfo") == 0)
        return FASST_OK;
    size_t kind = 0;
    while (type && kind < sizeof known_cells / sizeof *known_cells &&
           strcmp(type, known_cells[kind].type) != 0)
        kind++;
    if (!type || kind == sizeof known_cells / sizeof *known_cells)
        return FASST_FAIL(error, "the prover does not know the cell %s", type ? type : "without a type");
    const fasst_operation operation = known_cells[kind].operation;
    if (operation == FASST_OP_ROM)
        return read_rom(circuit, cell, error);
    const bool is_latch = operation == FASST_OP_LATCH, stores = is_latch || operation == FASST_OP_FLIP_FLOP;
    const json_t *pins = json_object_get(cell, "connections");
    fasst_node *node = &circuit->nodes[circuit->node_count++];
    *node = (fasst_node){operation, .a_is_signed = parameter(cell, "A_SIGNED"),
                         .b_is_signed = parameter(cell, "B_SIGNED"),
                         .level = parameter(cell, is_latch ? "EN_POLARITY" : "STAGES")};
    if (!read_bus(circuit, json_object_get(pins, stores ? "D" : "A"), 0, 1, &node->a) ||
        !read_bus(circuit, json_object_get(pins, "B"), 0, 1, &node->b) ||
        !read_bus(circuit, json_object_get(pins, is_latch ? "EN" : "S"), 0, 1, &node->s) ||
        !read_bus(circuit, json_object_get(pins, stores ? "Q" : "Y"), 0, 1, &node->y))
        return FASST_FAIL_MEMORY(error);
    if (operation < FASST_OP_SHL && node->b.width)
        node->a_is_signed = node->b_is_signed = node->a_is_signed && node->b_is_signed;
    const json_int_t clock = json_integer_value(json_array_get(json_object_get(pins, "CLK"), 0));
    if (operation == FASST_OP_FLIP_FLOP &&
        (!parameter(cell, "CLK_POLARITY") || clock + FASST_FIRST_NET - 2 != circuit->clock))
        return FASST_FAIL(error, "a flip-flop is not clocked by the rising edge of the one clock");
    return FASST_OK;
}

static fasst_status read_module(fasst_word_circuit *circuit, const json_t *module, fasst_error *error) {
    const char *name = NULL;
    json_t *item = NULL;
    json_object_foreach(json_object_get(module, "ports"), name, item) {
        if (circuit->port_count == FASST_MAX_CIRCUIT_PORTS)
            return FASST_FAIL(error, "more than %d ports", FASST_MAX_CIRCUIT_PORTS);
        fasst_circuit_port *port = &circuit->ports[circuit->port_count++];
        const char *direction = json_string_value(json_object_get(item, "direction"));
        snprintf(port->name, sizeof port->name, "%s", name);
        port->is_input = direction && strcmp(direction, "input") == 0;
        if (!read_bus(circuit, json_object_get(item, "bits"), 0, 1, &port->bus))
            return FASST_FAIL_MEMORY(error);
    }
    circuit->clock = fasst_bus_net(fasst_circuit_bus(circuit, "clk"), 0, false);
    if (circuit->clock < FASST_FIRST_NET)
        return FASST_FAIL(error, "the netlist has no clock");
    size_t room = 1;
    json_object_foreach(json_object_get(module, "cells"), name, item) {
        room += 1 + (size_t)parameter(item, "RD_PORTS");
    }
    if (!(circuit->nodes = calloc(room, sizeof *circuit->nodes)))
        return FASST_FAIL_MEMORY(error);
    json_object_foreach(json_object_get(module, "cells"), name, item) {
        const char *source = json_string_value(member(item, "attributes", "src"));
        const char *innermost = source ? strrchr(source, '|') : NULL;
        FASST_TRY_AT(read_cell(circuit, item, error), error, "%s",
                     innermost ? innermost + 1
                     : source  ? source
                               : name);
    }
    return FASST_OK;
}

/* Input `index` of a node, over a, b and s; -1 after the last. */
static int input_net(const fasst_node *node, int index) {
    const fasst_bus buses[] = {node->b, node->s, node->a};
    for (int i = 0; i < (node->operation == FASST_OP_ROM ? 1 : 3); index -= buses[i++].width)
        if (index < buses[i].width)
            return buses[i].nets[index];
    return -1;
}

static fasst_status link_nets(fasst_word_circuit *circuit, fasst_error *error) {
    int *first = circuit->first_reader;
    memset(first, 0, ((size_t)circuit->net_count + 2) * sizeof *first);
    memset(circuit->driver, -1, (size_t)circuit->net_count * sizeof(int));
    for (int n = 0; n < circuit->node_count; n++) {
        const fasst_node *node = &circuit->nodes[n];
        for (int i = 0; i < node->y.width; i++) {
            if (node->y.nets[i] < FASST_FIRST_NET || circuit->driver[node->y.nets[i]] >= 0)
                return FASST_FAIL(error, "a net has more than one driver");
            circuit->driver[node->y.nets[i]] = n;
            circuit->place[node->y.nets[i]] = i;
        }
        for (int i = 0, net; (net = input_net(node, i)) >= 0; i++)
            first[net + 2]++;
    }
    for (const fasst_circuit_port *port = circuit->ports; port < circuit->ports + circuit->port_count; port++)
        for (int i = 0; port->is_input && i < port->bus.width; i++)
            if (port->bus.nets[i] < FASST_FIRST_NET || circuit->driver[port->bus.nets[i]] >= 0)
                return FASST_FAIL(error, "the design drives its input %s", port->name);
    for (int net = 1; net < circuit->net_count + 2; net++)
        first[net] += first[net - 1];
    free(circuit->readers);
    if (!(circuit->readers = calloc((size_t)first[circuit->net_count + 1] + 1, sizeof(int))))
        return FASST_FAIL_MEMORY(error);
    for (int n = 0; n < circuit->node_count; n++)
        for (int i = 0, net; (net = input_net(&circuit->nodes[n], i)) >= 0; i++)
            circuit->readers[first[net + 1]++] = n;
    circuit->reads_clock = first[circuit->clock + 1] > first[circuit->clock];
    return FASST_OK;
}

/* Returns how many nodes could be placed: fewer than all if there is a loop. */
static int place_in_order(fasst_word_circuit *circuit, int *waits_for, fasst_node *sorted) {
    int count = 0;
    for (int n = 0; n < circuit->node_count; n++)
        if (circuit->nodes[n].operation == FASST_OP_FLIP_FLOP)
            sorted[count++] = circuit->nodes[n];
    circuit->flip_flop_count = count;
    for (int n = 0; n < circuit->node_count; n++) {
        if (circuit->nodes[n].operation == FASST_OP_FLIP_FLOP)
            continue;
        for (int i = 0, net; (net = input_net(&circuit->nodes[n], i)) >= 0; i++)
            waits_for[n] += circuit->driver[net] >= 0;
        if (waits_for[n] == 0)
            sorted[count++] = circuit->nodes[n];
    }
    for (int done = 0; done < count; done++)
        for (int i = 0; i < sorted[done].y.width; i++) {
            const int net = sorted[done].y.nets[i];
            for (int r = circuit->first_reader[net]; r < circuit->first_reader[net + 1]; r++)
                if (--waits_for[circuit->readers[r]] == 0)
                    sorted[count++] = circuit->nodes[circuit->readers[r]];
        }
    return count;
}

static fasst_status sort_nodes(fasst_word_circuit *circuit, fasst_error *error) {
    const size_t nets = (size_t)circuit->net_count + 2, nodes = (size_t)circuit->node_count + 1;
    circuit->driver = calloc(nets, sizeof(int));
    circuit->place = calloc(nets, sizeof(int));
    circuit->first_reader = calloc(nets, sizeof(int));
    if (!circuit->driver || !circuit->place || !circuit->first_reader)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(link_nets(circuit, error));
    int *waits_for = calloc(nodes, sizeof *waits_for);
    fasst_node *sorted = calloc(nodes, sizeof *sorted);
    fasst_status status = waits_for && sorted ? FASST_OK : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK && place_in_order(circuit, waits_for, sorted) != circuit->node_count)
        status = FASST_FAIL(error, "the netlist has a loop of words without a flip-flop");
    if (status == FASST_OK)
        memcpy(circuit->nodes, sorted, (size_t)circuit->node_count * sizeof *sorted);
    free(waits_for);
    free(sorted);
    return status == FASST_OK ? link_nets(circuit, error) : status;
}

fasst_status fasst_word_circuit_read(const char *path, const char *top, fasst_word_circuit *circuit,
                                     fasst_error *error) {
    *circuit = (fasst_word_circuit){.net_count = FASST_FIRST_NET};
    json_error_t problem;
    json_t *root = json_load_file(path, 0, &problem);
    if (!root)
        return FASST_FAIL(error, "cannot read Yosys's netlist: %s", problem.text);
    const fasst_status status = read_module(circuit, member(root, "modules", top), error);
    json_decref(root);
    return status == FASST_OK ? sort_nodes(circuit, error) : status;
}

void fasst_word_circuit_release(fasst_word_circuit *circuit) {
    for (int n = 0; n < circuit->node_count; n++) {
        free(circuit->nodes[n].a.nets);
        free(circuit->nodes[n].b.nets);
        free(circuit->nodes[n].s.nets);
        free(circuit->nodes[n].y.nets);
    }
    for (int i = 0; i < circuit->port_count; i++)
        free(circuit->ports[i].bus.nets);
    free(circuit->nodes);
    free(circuit->driver);
    free(circuit->place);
    free(circuit->first_reader);
    free(circuit->readers);
    *circuit = (fasst_word_circuit){0};
}

fasst_bus fasst_circuit_bus(const fasst_word_circuit *circuit, const char *port) {
    for (int i = 0; i < circuit->port_count; i++)
        if (strcmp(circuit->ports[i].name, port) == 0)
            return circuit->ports[i].bus;
    return (fasst_bus){NULL, 0};
}

int fasst_picked_net(const fasst_node *node, fasst_int128 amount, int index) {
    const fasst_operation operation = node->operation;
    const fasst_int128 at = operation == FASST_OP_ROM   ? (amount - node->level) * node->y.width + index
                            : operation == FASST_OP_SHL ? index - amount
                                                        : index + amount;
    if (operation == FASST_OP_ROM || operation == FASST_OP_SHIFTX)
        return at >= 0 && at < node->a.width ? node->a.nets[at] : FASST_NET_UNKNOWN;
    /* The operand is extended to the result's width first. Only >>> goes on with its sign. */
    const int width = node->a.width > node->y.width ? node->a.width : node->y.width;
    if (at < 0 || (at >= width && operation != FASST_OP_SSHR))
        return FASST_NET_ZERO;
    return fasst_bus_net(node->a, at < width ? (int)at : width, node->a_is_signed);
}
