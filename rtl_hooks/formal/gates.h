/* The logic behind some nets of a circuit, as an and-inverter graph for ABC. It allows all that the circuit
 * can do, from any power-up state, and more: an x, a rotator's result and a wide product are free inputs. */
#ifndef FASST_RTL_HOOKS_FORMAL_GATES_H
#define FASST_RTL_HOOKS_FORMAL_GATES_H

#include "circuit.h"
#include <stdio.h>

/* Twice a gate's number, plus 1 if inverted. Gate 0 is low. */
typedef uint32_t fasst_literal;

typedef enum fasst_gate_kind { FASST_GATE_INPUT, FASST_GATE_STATE, FASST_GATE_AND } fasst_gate_kind;

typedef struct fasst_gate {
    fasst_gate_kind kind;
    fasst_literal a, b; /* a state starts at 0, and its next value is `a` */
    int net;            /* of a state */
} fasst_gate;

typedef struct fasst_gates {
    const fasst_word_circuit *circuit;
    fasst_gate *gates; /* gates 1 to port_bits are the input ports' bits, in order */
    uint32_t *table, count, room, port_bits;
    fasst_literal *of_net[2]; /* with the clock low, and high; 1 more than the literal, or 0 */
    fasst_literal started;    /* low in the first cycle, in which rst_n is held low */
    bool frees_roms;          /* large ones give any word at any time */
    bool has_failed;          /* for want of memory */
} fasst_gates;

void fasst_gates_init(fasst_gates *gates, const fasst_word_circuit *circuit, bool frees_roms);
void fasst_gates_release(fasst_gates *gates);

/* A net just before the rising edge, with all the state behind it. */
fasst_literal fasst_gates_of_net(fasst_gates *gates, int net);
fasst_literal fasst_gates_and(fasst_gates *gates, fasst_literal a, fasst_literal b);
fasst_literal fasst_gates_choose(fasst_gates *gates, fasst_literal select, fasst_literal then,
                                 fasst_literal otherwise);
fasst_literal fasst_gates_input(fasst_gates *gates); /* a new one */

/* The same while the clock is next high, for a net whose logic is built already. */
static inline fasst_literal fasst_gates_after_edge(const fasst_gates *gates, int net,
                                                   fasst_literal otherwise) {
    return gates->of_net[1][net] ? gates->of_net[1][net] - 1 : otherwise;
}

/* Binary AIGER with one output. False without memory. */
bool fasst_gates_write(const fasst_gates *gates, fasst_literal output, FILE *stream);

/* 64 runs at once: `values` has a word for each gate, with the inputs' and states' filled in. */
void fasst_gates_settle(const fasst_gates *gates, uint64_t *values);
void fasst_gates_clock(const fasst_gates *gates, const uint64_t *values, uint64_t *next);

static inline uint64_t fasst_literal_value(const uint64_t *values, fasst_literal literal) {
    return literal & 1 ? ~values[literal / 2] : values[literal / 2];
}

#endif
