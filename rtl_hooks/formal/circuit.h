/* A flat, word-level netlist from Yosys, with one clock. A cell that is not listed here is refused. */
#ifndef FASST_RTL_HOOKS_FORMAL_CIRCUIT_H
#define FASST_RTL_HOOKS_FORMAL_CIRCUIT_H

#include "terms.h"
#include <fasst/error.h>

enum { FASST_NET_ZERO, FASST_NET_ONE, FASST_NET_UNKNOWN, FASST_FIRST_NET };

typedef struct fasst_bus {
    int *nets;
    int width;
} fasst_bus;

// clang-format off
typedef enum fasst_operation {
    FASST_OP_NOT, FASST_OP_POS, FASST_OP_AND, FASST_OP_OR, FASST_OP_XOR, FASST_OP_XNOR, /* bit by bit */
    FASST_OP_ALL, FASST_OP_ANY, FASST_OP_ODD, FASST_OP_EVEN, FASST_OP_NONE, FASST_OP_BOTH, FASST_OP_EITHER,
    FASST_OP_EQ, FASST_OP_NE, FASST_OP_LT, FASST_OP_LE, FASST_OP_GT, FASST_OP_GE,
    FASST_OP_NEG, FASST_OP_ADD, FASST_OP_SUB, FASST_OP_MUL, FASST_OP_DIV, FASST_OP_MOD,
    FASST_OP_SHL, FASST_OP_SHR, FASST_OP_SSHR, FASST_OP_SHIFT, FASST_OP_SHIFTX, FASST_OP_ROM, /* b picks bits */
    FASST_OP_MUX,       /* s ? b : a */
    FASST_OP_LATCH,     /* follows a while s is at `level` */
    FASST_OP_FLIP_FLOP,
    FASST_OP_ROTATION,  /* the uninterpreted rotator: y is {flag, y, x}, of a = {y, x}, angle b and direction s */
} fasst_operation;
// clang-format on

typedef struct fasst_node {
    fasst_operation operation;
    fasst_bus a, b, s, y; /* a ROM's words are `a`, and its address `b` */
    bool a_is_signed, b_is_signed;
    int level; /* of a latch; a ROM's first address; the pipeline stages behind a rotation */
} fasst_node;

enum { FASST_MAX_CIRCUIT_PORTS = 16 };

typedef struct fasst_circuit_port {
    char name[32];
    fasst_bus bus;
    bool is_input;
} fasst_circuit_port;

typedef struct fasst_word_circuit {
    fasst_node *nodes; /* each after those that it reads; flip-flops come first */
    int node_count, flip_flop_count, net_count;
    int *driver, *place;         /* of each net: its node, or -1, and its bit of that node's output */
    int *first_reader, *readers; /* net n's are readers[first_reader[n]] up to those of n + 1 */
    fasst_circuit_port ports[FASST_MAX_CIRCUIT_PORTS];
    int port_count, clock; /* the net of the port `clk` */
    bool reads_clock;      /* as a level, in a latch or a gate */
} fasst_word_circuit;

/* The passes that leave only known cells in ordinary RTL. None of them resolves an x. */
#define FASST_CIRCUIT_PASSES                                                                                 \
    "proc; flatten; opt_expr -keepdc; opt_clean; memory_collect; memory_map t:$mem_v2 r:WR_PORTS>0 %i; "     \
    "async2sync t:$*dff*; dffunmap; pmuxtree; opt_clean -purge"

/* From Yosys's write_json. Release the circuit even after a failure. */
fasst_status fasst_word_circuit_read(const char *path, const char *top, fasst_word_circuit *circuit,
                                     fasst_error *error);
void fasst_word_circuit_release(fasst_word_circuit *circuit);

/* An empty bus if there is no such port. */
fasst_bus fasst_circuit_bus(const fasst_word_circuit *circuit, const char *port);

/* Bit `index` of a bus that is extended as far as needed. */
static inline int fasst_bus_net(fasst_bus bus, int index, bool is_signed) {
    return index < bus.width        ? bus.nets[index]
           : is_signed && bus.width ? bus.nets[bus.width - 1]
                                    : FASST_NET_ZERO;
}

/* The net that a shift or a ROM passes to bit `index` of its output, when b is `amount`. */
int fasst_picked_net(const fasst_node *node, fasst_int128 amount, int index);

#endif
