#include "symbolic.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CHOICE_BITS = 64 };

static fasst_term term_of(fasst_bit bit) {
    return bit >> 8;
}

static bool is_level(fasst_bit bit) {
    return term_of(bit) == FASST_ZERO;
}

static fasst_bit inverted(fasst_bit bit) {
    return bit ? bit ^ 1 : bit;
}

static fasst_bit bit_of(const fasst_terms *terms, fasst_term term, int index) {
    if (!term)
        return FASST_BIT_UNKNOWN;
    const fasst_term_node *node = &terms->nodes[term];
    index = index < 127 ? index : 127;
    if (node->low >> index == node->high >> index)
        return FASST_BIT_LOW | (fasst_bit)(node->low >> index & 1);
    return term << 8 | (fasst_bit)index << 1;
}

static fasst_term truth_of(fasst_terms *terms, fasst_bit bit) {
    if (is_level(bit))
        return bit & 1 ? FASST_ONE : FASST_ZERO;
    const fasst_term truth = fasst_term_slice(terms, term_of(bit), (int)(bit >> 1 & 127), 1, false);
    return bit & 1 ? fasst_term_not(terms, truth) : truth;
}

static fasst_bit and_bits(fasst_terms *terms, fasst_bit a, fasst_bit b) {
    if (a == FASST_BIT_LOW || b == FASST_BIT_HIGH || a == b)
        return a;
    if (b == FASST_BIT_LOW || a == FASST_BIT_HIGH)
        return b;
    if (!a || !b)
        return FASST_BIT_UNKNOWN;
    const fasst_term first = truth_of(terms, a);
    return bit_of(terms, fasst_term_and(terms, first, truth_of(terms, b)), 0);
}

static fasst_bit or_bits(fasst_terms *terms, fasst_bit a, fasst_bit b) {
    return inverted(and_bits(terms, inverted(a), inverted(b)));
}

static fasst_bit xor_bits(fasst_terms *terms, fasst_bit a, fasst_bit b) {
    if (!a || !b)
        return FASST_BIT_UNKNOWN;
    if (is_level(a) || is_level(b))
        return is_level(a) ? b ^ (a & 1) : a ^ (b & 1);
    const fasst_term first = truth_of(terms, a);
    return bit_of(terms, fasst_term_nonzero(terms, fasst_term_add(terms, first, -1, truth_of(terms, b))), 0);
}

static void set(fasst_symbolic *simulator, int net, fasst_bit bit) {
    const fasst_word_circuit *circuit = simulator->circuit;
    if (simulator->bits[net] == bit)
        return;
    simulator->bits[net] = bit;
    for (int r = circuit->first_reader[net]; r < circuit->first_reader[net + 1]; r++)
        simulator->is_stale[circuit->readers[r]] = true;
}

void fasst_symbolic_drive(fasst_symbolic *simulator, fasst_bus bus, fasst_term value) {
    for (int i = 0; i < bus.width; i++)
        set(simulator, bus.nets[i], bit_of(&simulator->terms, value, i));
}

/* The bits of a term above the one that is its sign are all the same. */
static bool repeats(const fasst_terms *terms, fasst_bit below, fasst_bit bit) {
    if (below == bit)
        return true;
    const fasst_term_node *node = &terms->nodes[term_of(bit)];
    const int index = (int)(below >> 1 & 127);
    return bit == below + 2 && index < 127 && node->low >> index >= -1 && node->high >> index <= 0;
}

/* With `is_modular`, the result need only be right modulo 2^width. */
static fasst_term word_of(fasst_symbolic *simulator, fasst_bus bus, bool is_signed, bool is_modular) {
    fasst_terms *terms = &simulator->terms;
    const fasst_bit *bits = simulator->bits;
    int width = bus.width;
    for (int i = 0; i < width; i++)
        if (!bits[bus.nets[i]])
            return FASST_UNKNOWN;
    while (width > 1 && (is_signed ? repeats(terms, bits[bus.nets[width - 2]], bits[bus.nets[width - 1]])
                                   : bits[bus.nets[width - 1]] == FASST_BIT_LOW))
        width--;
    if (width > FASST_MAX_WORD_BITS)
        return FASST_UNKNOWN;
    fasst_term sum = FASST_ZERO;
    fasst_int128 constant = 0;
    for (int at = 0, count = 1; at < width; at += count) {
        const fasst_bit bit = bits[bus.nets[at]];
        const int index = (int)(bit >> 1 & 127);
        for (count = 1; !is_level(bit) && at + count < width && index + count < 127 &&
                        bits[bus.nets[at + count]] == bit + 2 * (fasst_bit)count;)
            count++;
        const bool has_sign = is_signed && at + count == width;
        if (bit & 1)
            constant += has_sign ? -fasst_two_to(at) : fasst_two_to(at + count) - fasst_two_to(at);
        if (is_level(bit))
            continue;
        const fasst_term run = is_modular && at + count == bus.width && count > 1
                                   ? fasst_term_floor(terms, term_of(bit), index)
                                   : fasst_term_slice(terms, term_of(bit), index, count, has_sign);
        sum = fasst_term_add(terms, sum, bit & 1 ? -fasst_two_to(at) : fasst_two_to(at), run);
    }
    sum = fasst_term_offset(terms, sum, constant);
    const fasst_int128 size = fasst_two_to(width), low = is_signed ? -size / 2 : 0;
    return is_modular || width == 0 ? sum : fasst_term_within(terms, sum, low, low + size - 1);
}

fasst_term fasst_symbolic_read(fasst_symbolic *simulator, fasst_bus bus, bool is_signed) {
    return word_of(simulator, bus, is_signed, false);
}

static fasst_bit any_of(fasst_symbolic *simulator, fasst_bus bus) {
    for (int i = 0; i < bus.width; i++)
        if (simulator->bits[bus.nets[i]] == FASST_BIT_HIGH)
            return FASST_BIT_HIGH;
    if (bus.width == 1)
        return simulator->bits[bus.nets[0]];
    /* Lone bits are gathered as a set, as flags are; a slice is compared with zero. */
    fasst_bit any = FASST_BIT_LOW;
    for (int at = 0, count = 1; at < bus.width; at += count) {
        fasst_bit bit = simulator->bits[bus.nets[at]];
        for (count = 1; term_of(bit) > FASST_ZERO && at + count < bus.width &&
                        simulator->bits[bus.nets[at + count]] == bit + 2 * (fasst_bit)count;)
            count++;
        if (count > 1) {
            const fasst_term run = word_of(simulator, fasst_bus_part(bus, at, count), false, false);
            bit = bit_of(&simulator->terms, fasst_term_nonzero(&simulator->terms, run), 0);
        }
        any = or_bits(&simulator->terms, any, bit);
    }
    return any;
}

static fasst_bit compare(fasst_symbolic *simulator, const fasst_node *node) {
    fasst_terms *terms = &simulator->terms;
    const fasst_operation operation = node->operation;
    const bool is_equality = operation == FASST_OP_EQ || operation == FASST_OP_NE;
    bool b_is_zero = true;
    for (int i = 0; i < node->b.width; i++) {
        const fasst_bit a = simulator->bits[fasst_bus_net(node->a, i, node->a_is_signed)];
        const fasst_bit b = simulator->bits[node->b.nets[i]];
        if (is_equality && a && a == (b ^ 1) && b)
            return operation == FASST_OP_NE ? FASST_BIT_HIGH : FASST_BIT_LOW;
        b_is_zero = b_is_zero && b == FASST_BIT_LOW;
    }
    if (is_equality && b_is_zero)
        return operation == FASST_OP_NE ? any_of(simulator, node->a) : inverted(any_of(simulator, node->a));
    const bool is_signed = node->a_is_signed || (is_equality && node->a.width == node->b.width);
    const fasst_term a = word_of(simulator, node->a, is_signed, false);
    const fasst_term excess = fasst_term_add(terms, a, -1, word_of(simulator, node->b, is_signed, false));
    const bool is_strict = operation == FASST_OP_GT || operation == FASST_OP_LE;
    const fasst_bit holds =
        bit_of(terms,
               is_equality ? fasst_term_nonzero(terms, excess)
                           : fasst_term_not_negative(terms, fasst_term_offset(terms, excess, -is_strict)),
               0);
    return operation == FASST_OP_EQ || operation == FASST_OP_LT || operation == FASST_OP_LE ? inverted(holds)
                                                                                            : holds;
}

static fasst_bit decide(fasst_symbolic *simulator, const fasst_node *node) {
    fasst_terms *terms = &simulator->terms;
    const fasst_operation operation = node->operation;
    if (operation >= FASST_OP_EQ)
        return compare(simulator, node);
    if (operation == FASST_OP_ALL || operation == FASST_OP_ODD || operation == FASST_OP_EVEN) {
        fasst_bit result = operation == FASST_OP_ODD ? FASST_BIT_LOW : FASST_BIT_HIGH;
        for (int i = 0; i < node->a.width; i++)
            result = (operation == FASST_OP_ALL ? and_bits : xor_bits)(terms, result,
                                                                       simulator->bits[node->a.nets[i]]);
        return result;
    }
    const fasst_bit a = any_of(simulator, node->a), b = any_of(simulator, node->b);
    return operation == FASST_OP_NONE   ? inverted(a)
           : operation == FASST_OP_BOTH ? and_bits(terms, a, b)
                                        : or_bits(terms, a, b);
}

static fasst_term operand(fasst_symbolic *simulator, const fasst_node *node, fasst_bus bus) {
    return bus.width >= node->y.width && node->operation < FASST_OP_DIV
               ? word_of(simulator, fasst_bus_part(bus, 0, node->y.width), true, true)
               : word_of(simulator, bus, node->a_is_signed, false);
}

/* Any integer that equals the result modulo 2^width. A product of two variables is unknown. */
static fasst_term calculate(fasst_symbolic *simulator, const fasst_node *node) {
    fasst_terms *terms = &simulator->terms;
    const fasst_term a = operand(simulator, node, node->a), b = operand(simulator, node, node->b);
    const bool knows_a = fasst_term_is_constant(terms, a), knows_b = fasst_term_is_constant(terms, b);
    const fasst_int128 a_value = terms->nodes[a].number, b_value = terms->nodes[b].number;
    if (!a || !b)
        return FASST_UNKNOWN;
    switch (node->operation) {
    case FASST_OP_NEG:
        return fasst_term_add(terms, FASST_ZERO, -1, a);
    case FASST_OP_ADD:
        return fasst_term_add(terms, a, 1, b);
    case FASST_OP_SUB:
        return fasst_term_add(terms, a, -1, b);
    case FASST_OP_MUL:
        return knows_a   ? fasst_term_add(terms, FASST_ZERO, a_value, b)
               : knows_b ? fasst_term_add(terms, FASST_ZERO, b_value, a)
                         : FASST_UNKNOWN;
    default:
        if (!knows_a || !knows_b || b_value == 0)
            return FASST_UNKNOWN;
        return fasst_term_constant(terms,
                                   node->operation == FASST_OP_DIV ? a_value / b_value : a_value % b_value);
    }
}

static void pick(fasst_symbolic *simulator, const fasst_node *node) {
    const bool is_signed = node->b_is_signed && node->operation >= FASST_OP_SHIFT;
    const fasst_term amount = word_of(simulator, node->b, is_signed, false);
    const bool is_known = fasst_term_is_constant(&simulator->terms, amount);
    for (int i = 0; i < node->y.width; i++)
        set(simulator, node->y.nets[i],
            is_known ? simulator->bits[fasst_picked_net(node, simulator->terms.nodes[amount].number, i)]
                     : FASST_BIT_UNKNOWN);
}

static void choose(fasst_symbolic *simulator, fasst_bit select, fasst_bus then, fasst_bus otherwise,
                   fasst_bus y) {
    fasst_terms *terms = &simulator->terms;
    const fasst_bit *bits = simulator->bits;
    for (int at = 0, count = 1; at < y.width; at += count) {
        const fasst_bit a = bits[then.nets[at]], b = bits[otherwise.nets[at]];
        if (is_level(select) || !select) {
            set(simulator, y.nets[at],
                select == FASST_BIT_HIGH || a == b ? a
                : select                           ? b
                                                   : FASST_BIT_UNKNOWN);
        } else if (y.width == 1) {
            const fasst_bit taken = and_bits(terms, select, a);
            set(simulator, y.nets[0], or_bits(terms, taken, and_bits(terms, inverted(select), b)));
        } else {
            count = y.width - at < MAX_CHOICE_BITS ? y.width - at : MAX_CHOICE_BITS;
            const fasst_term truth = truth_of(terms, select);
            const fasst_term first = word_of(simulator, fasst_bus_part(then, at, count), true, false);
            const fasst_term second = word_of(simulator, fasst_bus_part(otherwise, at, count), true, false);
            fasst_symbolic_drive(simulator, fasst_bus_part(y, at, count),
                                 fasst_term_choose(terms, truth, first, second));
        }
    }
}

static void rotate(fasst_symbolic *simulator, const fasst_node *node) {
    const int bits = node->a.width / 2;
    fasst_term pair[2], results[3];
    for (int i = 0; i < 2; i++)
        pair[i] = word_of(simulator, fasst_bus_part(node->a, i * bits, bits), true, false);
    const fasst_term inverse = word_of(simulator, node->s, false, false);
    fasst_term_rotation(&simulator->terms, bits, inverse, word_of(simulator, node->b, false, false), pair,
                        results);
    for (int i = 0; i < 3; i++)
        fasst_symbolic_drive(simulator, fasst_bus_part(node->y, i * bits, i < 2 ? bits : 1), results[i]);
}

static void combine_bits(fasst_symbolic *simulator, const fasst_node *node) {
    const fasst_operation operation = node->operation;
    for (int i = 0; i < node->y.width; i++) {
        const fasst_bit a = simulator->bits[fasst_bus_net(node->a, i, node->a_is_signed)];
        const fasst_bit b = simulator->bits[fasst_bus_net(node->b, i, node->b_is_signed)];
        const fasst_bit y = operation == FASST_OP_AND  ? and_bits(&simulator->terms, a, b)
                            : operation == FASST_OP_OR ? or_bits(&simulator->terms, a, b)
                                                       : xor_bits(&simulator->terms, a, b);
        set(simulator, node->y.nets[i],
            operation == FASST_OP_NOT || operation == FASST_OP_XNOR ? inverted(y) : y);
    }
}

static void evaluate(fasst_symbolic *simulator, const fasst_node *node) {
    const fasst_operation operation = node->operation;
    const fasst_bit select = simulator->bits[fasst_bus_net(node->s, 0, false)];
    if (operation <= FASST_OP_XNOR) {
        combine_bits(simulator, node);
    } else if (operation <= FASST_OP_GE) {
        const fasst_bit truth = decide(simulator, node);
        for (int i = 0; i < node->y.width; i++)
            set(simulator, node->y.nets[i], i == 0 ? truth : FASST_BIT_LOW);
    } else if (operation <= FASST_OP_MOD) {
        fasst_symbolic_drive(simulator, node->y,
                             fasst_term_modulo(&simulator->terms, calculate(simulator, node), node->y.width));
    } else if (operation <= FASST_OP_ROM) {
        pick(simulator, node);
    } else if (operation == FASST_OP_MUX) {
        choose(simulator, select, node->b, node->a, node->y);
    } else if (operation == FASST_OP_LATCH) {
        choose(simulator, node->level ? select : inverted(select), node->a, node->y, node->y);
    } else {
        rotate(simulator, node);
    }
}

static void settle(fasst_symbolic *simulator, fasst_bit clock) {
    const fasst_word_circuit *circuit = simulator->circuit;
    set(simulator, circuit->clock, clock);
    for (int n = circuit->flip_flop_count; n < circuit->node_count; n++)
        if (simulator->is_stale[n]) {
            simulator->is_stale[n] = false;
            evaluate(simulator, &circuit->nodes[n]);
        }
}

void fasst_symbolic_settle(fasst_symbolic *simulator) {
    settle(simulator, FASST_BIT_LOW);
}

void fasst_symbolic_clock(fasst_symbolic *simulator) {
    const fasst_word_circuit *circuit = simulator->circuit;
    const fasst_node *end = circuit->nodes + circuit->flip_flop_count;
    for (const fasst_node *node = circuit->nodes; node < end; node++)
        for (int i = 0; i < node->y.width; i++)
            simulator->next[node->y.nets[i]] = simulator->bits[node->a.nets[i]];
    for (const fasst_node *node = circuit->nodes; node < end; node++)
        for (int i = 0; i < node->y.width; i++)
            set(simulator, node->y.nets[i], simulator->next[node->y.nets[i]]);
    for (int i = 0; i < circuit->port_count; i++)
        if (circuit->ports[i].is_input)
            fasst_symbolic_drive(simulator, circuit->ports[i].bus, FASST_UNKNOWN);
    if (circuit->reads_clock)
        settle(simulator, FASST_BIT_HIGH);
}

bool fasst_symbolic_init(fasst_symbolic *simulator, const fasst_word_circuit *circuit) {
    *simulator = (fasst_symbolic){circuit, .bits = calloc((size_t)circuit->net_count, sizeof(fasst_bit)),
                                  .next = calloc((size_t)circuit->net_count, sizeof(fasst_bit)),
                                  .is_stale = malloc((size_t)circuit->node_count + 1)};
    if (!fasst_terms_init(&simulator->terms) || !simulator->bits || !simulator->next || !simulator->is_stale)
        return false;
    memset(simulator->is_stale, true, (size_t)circuit->node_count);
    simulator->bits[FASST_NET_ZERO] = FASST_BIT_LOW;
    simulator->bits[FASST_NET_ONE] = FASST_BIT_HIGH;
    return true;
}

void fasst_symbolic_release(fasst_symbolic *simulator) {
    fasst_terms_release(&simulator->terms);
    free(simulator->bits);
    free(simulator->next);
    free(simulator->is_stale);
}
