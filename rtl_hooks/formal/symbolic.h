/* Simulating a circuit on terms. A net holds one bit of a term, so words pass through wires, registers and
 * multiplexers whole, and are only taken apart where the RTL slices them. Every net starts unknown. */
#ifndef FASST_RTL_HOOKS_FORMAL_SYMBOLIC_H
#define FASST_RTL_HOOKS_FORMAL_SYMBOLIC_H

#include "circuit.h"
#include "operators.h"

/* {term, the bit's index in 7 bits, whether it is inverted} */
typedef uint32_t fasst_bit;
enum { FASST_BIT_UNKNOWN = 0, FASST_BIT_LOW = FASST_ZERO << 8, FASST_BIT_HIGH = FASST_BIT_LOW | 1 };

typedef struct fasst_symbolic {
    const fasst_word_circuit *circuit;
    fasst_terms terms;
    fasst_bit *bits, *next; /* by net */
    bool *is_stale;         /* by node */
} fasst_symbolic;

/* False without memory. Release it either way. */
bool fasst_symbolic_init(fasst_symbolic *simulator, const fasst_word_circuit *circuit);
void fasst_symbolic_release(fasst_symbolic *simulator);

void fasst_symbolic_drive(fasst_symbolic *simulator, fasst_bus bus, fasst_term value);
fasst_term fasst_symbolic_read(fasst_symbolic *simulator, fasst_bus bus, bool is_signed);

/* Lets the inputs take effect, with the clock low. */
void fasst_symbolic_settle(fasst_symbolic *simulator);

/* The rising edge, after fasst_symbolic_settle. It leaves every input unknown. */
void fasst_symbolic_clock(fasst_symbolic *simulator);

static inline fasst_bus fasst_bus_part(fasst_bus bus, int first, int width) {
    return (fasst_bus){bus.nets + first, width};
}

#endif
