#include "gates.h"

#include <stdlib.h>
#include <string.h>

enum { LOW, HIGH };
enum { FIRST_ROOM = 1 << 12, MAX_GATES = 1 << 25, LARGE_ROM_BITS = 256 };
/* A cell without gates of its own becomes a table of its operands, if at most so many of their bits vary. */
enum { MAX_TABLE_BITS = 12, MAX_ADDRESS_BITS = 18, MAX_OPERAND_BITS = 62 };

static uint32_t *find_slot(const fasst_gates *gates, fasst_literal a, fasst_literal b) {
    for (uint64_t at = ((uint64_t)a << 32 | b) * 0x9e3779b97f4a7c15u >> 32;; at++) {
        uint32_t *slot = &gates->table[at & (2 * gates->room - 1)];
        if (!*slot || (gates->gates[*slot].a == a && gates->gates[*slot].b == b))
            return slot;
    }
}

static bool make_room(fasst_gates *gates) {
    if (gates->has_failed || gates->count < gates->room)
        return !gates->has_failed;
    const uint32_t room = gates->room ? 2 * gates->room : FIRST_ROOM;
    fasst_gate *more = room <= MAX_GATES ? realloc(gates->gates, room * sizeof *more) : NULL;
    gates->gates = more ? more : gates->gates;
    free(gates->table);
    gates->table = more ? calloc(2 * (size_t)room, sizeof *gates->table) : NULL;
    gates->room = room;
    for (uint32_t i = 1; gates->table && i < gates->count; i++)
        if (more[i].kind == FASST_GATE_AND)
            *find_slot(gates, more[i].a, more[i].b) = i;
    gates->has_failed = !gates->table;
    return !gates->has_failed;
}

static fasst_literal add_gate(fasst_gates *gates, fasst_gate gate) {
    if (!make_room(gates))
        return LOW;
    gates->gates[gates->count] = gate;
    return 2 * gates->count++;
}

fasst_literal fasst_gates_input(fasst_gates *gates) {
    return add_gate(gates, (fasst_gate){.kind = FASST_GATE_INPUT});
}

fasst_literal fasst_gates_and(fasst_gates *gates, fasst_literal a, fasst_literal b) {
    if (a < b)
        return fasst_gates_and(gates, b, a);
    if (b == HIGH || a == b)
        return a;
    if (b == LOW || a == (b ^ 1) || !make_room(gates))
        return LOW;
    uint32_t *slot = find_slot(gates, a, b);
    if (!*slot)
        *slot = add_gate(gates, (fasst_gate){FASST_GATE_AND, a, b, 0}) / 2;
    return 2 * *slot;
}

static fasst_literal either(fasst_gates *gates, fasst_literal a, fasst_literal b) {
    return fasst_gates_and(gates, a ^ 1, b ^ 1) ^ 1;
}

fasst_literal fasst_gates_choose(fasst_gates *gates, fasst_literal select, fasst_literal then,
                                 fasst_literal otherwise) {
    if (then == otherwise)
        return then;
    const fasst_literal taken = fasst_gates_and(gates, select, then);
    return either(gates, taken, fasst_gates_and(gates, select ^ 1, otherwise));
}

static fasst_literal differ(fasst_gates *gates, fasst_literal a, fasst_literal b) {
    return fasst_gates_choose(gates, a, b ^ 1, b);
}

static fasst_literal of_net(fasst_gates *gates, int net, int clock);

static fasst_literal operand(fasst_gates *gates, const fasst_node *node, bool is_b, int index, int clock) {
    return of_net(
        gates, fasst_bus_net(is_b ? node->b : node->a, index, is_b ? node->b_is_signed : node->a_is_signed),
        clock);
}

/* Bit `index` of a + b, a - b or -a. */
static fasst_literal sum_bit(fasst_gates *gates, const fasst_node *node, int index, int clock) {
    const bool negates = node->operation == FASST_OP_NEG;
    const fasst_literal subtracts = node->operation != FASST_OP_ADD;
    fasst_literal carry = subtracts;
    for (int i = 0;; i++) {
        const fasst_literal a = operand(gates, node, negates, i, clock);
        const fasst_literal half = differ(gates, a, operand(gates, node, !negates, i, clock) ^ subtracts);
        if (i == index)
            return differ(gates, half, carry);
        carry = fasst_gates_choose(gates, half, carry, a);
    }
}

static fasst_literal reduce(fasst_gates *gates, fasst_bus bus, fasst_operation operation, int clock) {
    fasst_literal result = operation == FASST_OP_ALL;
    for (int i = 0; i < bus.width; i++)
        result = (operation == FASST_OP_ALL   ? fasst_gates_and
                  : operation == FASST_OP_ANY ? either
                                              : differ)(gates, result, of_net(gates, bus.nets[i], clock));
    return result;
}

static fasst_literal decide(fasst_gates *gates, const fasst_node *node, int clock) {
    const fasst_operation operation = node->operation;
    if (operation == FASST_OP_ALL || operation == FASST_OP_ODD || operation == FASST_OP_EVEN)
        return reduce(gates, node->a, operation, clock) ^ (operation == FASST_OP_EVEN);
    if (operation < FASST_OP_EQ) {
        const fasst_literal a = reduce(gates, node->a, FASST_OP_ANY, clock);
        const fasst_literal b = reduce(gates, node->b, FASST_OP_ANY, clock);
        return operation == FASST_OP_BOTH ? fasst_gates_and(gates, a, b)
                                          : either(gates, a, b) ^ (operation == FASST_OP_NONE);
    }
    const int width = node->a.width > node->b.width ? node->a.width : node->b.width;
    fasst_literal holds = operation == FASST_OP_LE || operation == FASST_OP_GT;
    for (int i = 0; i < width; i++) {
        const fasst_literal a = operand(gates, node, false, i, clock),
                            b = operand(gates, node, true, i, clock);
        holds = fasst_gates_choose(gates, differ(gates, a, b),
                                   operation <= FASST_OP_NE              ? HIGH
                                   : node->a_is_signed && i == width - 1 ? a
                                                                         : b,
                                   holds);
    }
    return holds ^ (operation == FASST_OP_EQ || operation >= FASST_OP_GT);
}

typedef struct table {
    const fasst_node *node;
    int index, clock, a_width; /* the operands' bits are a's, if it is a number, and then b's */
    fasst_literal bits[2 * MAX_OPERAND_BITS];
} table;

static fasst_int128 extended(fasst_int128 bits, int width, bool is_signed) {
    bits &= fasst_two_to(width) - 1;
    return is_signed && width && bits >> (width - 1) ? bits - fasst_two_to(width) : bits;
}

static fasst_literal table_entry(fasst_gates *gates, const table *of, fasst_int128 bits) {
    const fasst_node *node = of->node;
    const fasst_operation operation = node->operation;
    const fasst_int128 a = extended(bits, of->a_width, node->a_is_signed);
    const fasst_int128 b =
        extended(bits >> of->a_width, node->b.width,
                 node->b_is_signed && (operation < FASST_OP_SHL || operation >= FASST_OP_SHIFT));
    if (operation >= FASST_OP_SHL)
        return of_net(gates, fasst_picked_net(node, b, of->index), of->clock);
    if (operation != FASST_OP_MUL && b == 0)
        return fasst_gates_input(gates);
    const fasst_int128 result = operation == FASST_OP_MUL ? a * b : operation == FASST_OP_DIV ? a / b : a % b;
    return result >> (of->index < 127 ? of->index : 127) & 1;
}

static fasst_literal expand(fasst_gates *gates, table *of, int left, fasst_int128 bits) {
    if (left == 0)
        return table_entry(gates, of, bits);
    fasst_literal select = of->bits[left - 1];
    /* A bit that repeats one above it, as in a sign extension, is decided already. */
    for (int i = left; select > HIGH && i < of->a_width + of->node->b.width; i++)
        if (of->bits[i] == select)
            select = bits >> i & 1;
    const fasst_literal then =
        select == LOW ? LOW : expand(gates, of, left - 1, bits | fasst_two_to(left - 1));
    return fasst_gates_choose(gates, select, then, select == HIGH ? LOW : expand(gates, of, left - 1, bits));
}

static fasst_literal tabulate(fasst_gates *gates, const fasst_node *node, int index, int clock) {
    table of = {node, index, clock, node->operation < FASST_OP_SHL ? node->a.width : 0, {0}};
    const bool is_rom = node->operation == FASST_OP_ROM;
    if (of.a_width > MAX_OPERAND_BITS || node->b.width > MAX_OPERAND_BITS ||
        (is_rom && gates->frees_roms && node->a.width > LARGE_ROM_BITS))
        return fasst_gates_input(gates);
    int varying = 0;
    for (int i = 0; i < of.a_width + node->b.width; i++) {
        of.bits[i] = of_net(gates, i < of.a_width ? node->a.nets[i] : node->b.nets[i - of.a_width], clock);
        varying += of.bits[i] > HIGH && (i == 0 || of.bits[i] != of.bits[i - 1]);
    }
    return varying > (is_rom ? MAX_ADDRESS_BITS : MAX_TABLE_BITS)
               ? fasst_gates_input(gates)
               : expand(gates, &of, of.a_width + node->b.width, 0);
}

static fasst_literal add_state(fasst_gates *gates, int net) {
    const fasst_literal state = add_gate(gates, (fasst_gate){.kind = FASST_GATE_STATE, .net = net});
    return fasst_gates_choose(gates, gates->started, state, fasst_gates_input(gates));
}

static fasst_literal of_output(fasst_gates *gates, const fasst_node *node, int index, int clock) {
    const fasst_operation operation = node->operation;
    const int net = node->y.nets[index];
    if (operation <= FASST_OP_XNOR) {
        const fasst_literal a = operand(gates, node, false, index, clock),
                            b = operand(gates, node, true, index, clock);
        return (operation == FASST_OP_AND  ? fasst_gates_and
                : operation == FASST_OP_OR ? either
                                           : differ)(gates, a, b) ^
               (operation == FASST_OP_NOT || operation == FASST_OP_XNOR);
    }
    if (operation <= FASST_OP_GE)
        return index == 0 ? decide(gates, node, clock) : LOW;
    if (operation <= FASST_OP_SUB)
        return sum_bit(gates, node, index, clock);
    if (operation <= FASST_OP_ROM)
        return tabulate(gates, node, index, clock);
    if (operation == FASST_OP_ROTATION)
        return fasst_gates_input(gates);
    if (operation == FASST_OP_FLIP_FLOP)
        return clock ? of_net(gates, node->a.nets[index], LOW) : add_state(gates, net);
    const bool is_latch = operation == FASST_OP_LATCH;
    const fasst_literal takes_a = of_net(gates, node->s.nets[0], clock) ^ (!is_latch || !node->level);
    const fasst_literal a = takes_a == LOW ? LOW : of_net(gates, node->a.nets[index], clock);
    if (takes_a == HIGH)
        return a;
    return fasst_gates_choose(gates, takes_a, a,
                              !is_latch ? of_net(gates, node->b.nets[index], clock)
                              : clock   ? of_net(gates, net, LOW)
                                        : add_state(gates, net));
}

static fasst_literal of_net(fasst_gates *gates, int net, int clock) {
    const fasst_word_circuit *circuit = gates->circuit;
    if (net <= FASST_NET_ONE || net == circuit->clock || gates->has_failed)
        return net == circuit->clock ? (fasst_literal)clock : net == FASST_NET_ONE;
    if (net == FASST_NET_UNKNOWN)
        return fasst_gates_input(gates);
    if (!gates->of_net[clock][net])
        gates->of_net[clock][net] =
            1 + (circuit->driver[net] < 0
                     ? fasst_gates_input(gates)
                     : of_output(gates, &circuit->nodes[circuit->driver[net]], circuit->place[net], clock));
    return gates->of_net[clock][net] - 1;
}

fasst_literal fasst_gates_of_net(fasst_gates *gates, int net) {
    const uint32_t first = gates->count;
    const fasst_literal literal = of_net(gates, net, LOW);
    /* What a flip-flop or a latch holds in the next cycle is its value while the clock is high. */
    for (uint32_t i = first; i < gates->count; i++)
        if (gates->gates[i].kind == FASST_GATE_STATE) {
            const fasst_literal next = of_net(gates, gates->gates[i].net, HIGH);
            gates->gates[i].a = next;
        }
    return literal;
}

void fasst_gates_init(fasst_gates *gates, const fasst_word_circuit *circuit, bool frees_roms) {
    *gates = (fasst_gates){circuit, .frees_roms = frees_roms};
    for (int clock = LOW; clock <= HIGH; clock++)
        gates->of_net[clock] = calloc((size_t)circuit->net_count, sizeof(fasst_literal));
    gates->has_failed = !gates->of_net[LOW] || !gates->of_net[HIGH];
    add_gate(gates, (fasst_gate){.kind = FASST_GATE_INPUT});
    for (const fasst_circuit_port *port = circuit->ports; port < circuit->ports + circuit->port_count; port++)
        for (int i = 0; !gates->has_failed && port->is_input && i < port->bus.width; i++, gates->port_bits++)
            gates->of_net[LOW][port->bus.nets[i]] = 1 + fasst_gates_input(gates);
    gates->started = add_gate(gates, (fasst_gate){.kind = FASST_GATE_STATE, .a = HIGH});
    const int reset = fasst_bus_net(fasst_circuit_bus(circuit, "rst_n"), 0, false);
    if (!gates->has_failed && reset >= FASST_FIRST_NET)
        gates->of_net[LOW][reset] = 1 + fasst_gates_and(gates, gates->started, of_net(gates, reset, LOW));
}

void fasst_gates_release(fasst_gates *gates) {
    free(gates->gates);
    free(gates->table);
    free(gates->of_net[LOW]);
    free(gates->of_net[HIGH]);
}

static void write_difference(FILE *stream, uint32_t difference) {
    for (; difference >= 128; difference >>= 7)
        fputc((int)(difference & 127) | 128, stream);
    fputc((int)difference, stream);
}

bool fasst_gates_write(const fasst_gates *gates, fasst_literal output, FILE *stream) {
    /* AIGER numbers the inputs first, then the states, then the rest. */
    fasst_literal *renamed = calloc(2 * (size_t)gates->count, sizeof *renamed), next = 2;
    uint32_t counts[3] = {0};
    if (!renamed)
        return false;
    renamed[HIGH] = HIGH;
    for (fasst_gate_kind kind = FASST_GATE_INPUT; kind <= FASST_GATE_AND; kind++)
        for (uint32_t i = 1; i < gates->count; i++)
            if (gates->gates[i].kind == kind) {
                renamed[2 * i] = next++;
                renamed[2 * i + 1] = next++;
                counts[kind]++;
            }
    fprintf(stream, "aig %u %u %u 1 %u\n", gates->count - 1, counts[0], counts[1], counts[2]);
    for (uint32_t i = 1; i < gates->count; i++)
        if (gates->gates[i].kind == FASST_GATE_STATE)
            fprintf(stream, "%u\n", renamed[gates->gates[i].a]);
    fprintf(stream, "%u\n", renamed[output]);
    for (uint32_t i = 1; i < gates->count; i++)
        if (gates->gates[i].kind == FASST_GATE_AND) {
            const fasst_literal a = renamed[gates->gates[i].a], b = renamed[gates->gates[i].b];
            write_difference(stream, renamed[2 * i] - (a > b ? a : b));
            write_difference(stream, a > b ? a - b : b - a);
        }
    free(renamed);
    return true;
}

void fasst_gates_settle(const fasst_gates *gates, uint64_t *values) {
    values[0] = 0;
    for (uint32_t i = 1; i < gates->count; i++)
        if (gates->gates[i].kind == FASST_GATE_AND)
            values[i] = fasst_literal_value(values, gates->gates[i].a) &
                        fasst_literal_value(values, gates->gates[i].b);
}

void fasst_gates_clock(const fasst_gates *gates, const uint64_t *values, uint64_t *next) {
    for (uint32_t i = 1; i < gates->count; i++)
        if (gates->gates[i].kind == FASST_GATE_STATE)
            next[i] = fasst_literal_value(values, gates->gates[i].a);
}
