#include "data_abstraction.h"

#include <stdlib.h>

enum { LOW, HIGH, MAX_HOLD_DEPTH = 4, KEPT_DEPTH = 8 };

/* Of a gate. The literals are stored plus 1, and 0 is none yet. */
typedef struct note {
    fasst_literal later, changes;
    bool is_data, is_cut; /* a cut gate is data between the registers and out_data */
} note;

typedef struct abstraction {
    fasst_gates *gates;
    note *notes;
    uint32_t count; /* of the gates with notes */
} abstraction;

static fasst_literal either(fasst_gates *gates, fasst_literal a, fasst_literal b) {
    return fasst_gates_and(gates, a ^ 1, b ^ 1) ^ 1;
}

/* NULL for a net that is constant, or not in the graph. */
static note *note_of_net(const abstraction *of, int net) {
    const fasst_literal stored = of->gates->of_net[LOW][net];
    return stored > 1 + HIGH && (stored - 1) / 2 < of->count ? &of->notes[(stored - 1) / 2] : NULL;
}

static void mark_data(const abstraction *of) {
    const fasst_word_circuit *circuit = of->gates->circuit;
    const fasst_bus in_data = fasst_circuit_bus(circuit, "in_data");
    for (int i = 0; i < in_data.width; i++)
        note_of_net(of, in_data.nets[i])->is_data = true;
    for (int net = 0; net < circuit->net_count; net++)
        if (note_of_net(of, net) && circuit->driver[net] >= 0 &&
            circuit->nodes[circuit->driver[net]].operation == FASST_OP_ROTATION)
            note_of_net(of, net)->is_data = true;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (uint32_t i = 1; i < of->count; i++) {
            const fasst_gate *gate = &of->gates->gates[i];
            if (!of->notes[i].is_data && (of->notes[gate->a / 2].is_data || of->notes[gate->b / 2].is_data))
                of->notes[i].is_data = has_grown = true;
        }
    }
}

/* When the multiplexers before `net` pass it the net `stored`. */
static fasst_literal passes(fasst_gates *gates, int net, int stored, int depth) {
    const fasst_word_circuit *circuit = gates->circuit;
    const fasst_node *node = circuit->driver[net] < 0 ? NULL : &circuit->nodes[circuit->driver[net]];
    if (net == stored || depth == 0 || !node || node->operation != FASST_OP_MUX ||
        !gates->of_net[LOW][node->s.nets[0]])
        return net == stored;
    const fasst_literal then = passes(gates, node->b.nets[circuit->place[net]], stored, depth - 1);
    return fasst_gates_choose(gates, gates->of_net[LOW][node->s.nets[0]] - 1, then,
                              passes(gates, node->a.nets[circuit->place[net]], stored, depth - 1));
}

/* A register may change unless it is fed back, and a latch that is shut while the clock is low unless it
 * opens. */
static void note_writes(const abstraction *of) {
    fasst_gates *gates = of->gates;
    for (uint32_t i = 1; i < of->count; i++) {
        const int net = gates->gates[i].net;
        if (gates->gates[i].kind != FASST_GATE_STATE || !of->notes[i].is_data || !note_of_net(of, net))
            continue;
        const fasst_node *node = &gates->circuit->nodes[gates->circuit->driver[net]];
        if (node->operation == FASST_OP_FLIP_FLOP)
            note_of_net(of, net)->changes =
                1 + (passes(gates, node->a.nets[gates->circuit->place[net]], net, MAX_HOLD_DEPTH) ^ 1);
        else if (node->level && gates->of_net[LOW][node->s.nets[0]] == 1 + LOW)
            note_of_net(of, net)->changes = 1 + fasst_gates_after_edge(gates, node->s.nets[0], HIGH);
    }
}

static fasst_literal later(const abstraction *of, fasst_literal literal);

/* Low only if the literal is the same in the next cycle. */
static fasst_literal changes(const abstraction *of, fasst_literal literal) {
    fasst_gates *gates = of->gates;
    note *own = &of->notes[literal / 2];
    const fasst_gate gate = gates->gates[literal / 2];
    if (!own->is_data) {
        const fasst_literal next = later(of, literal);
        return fasst_gates_choose(gates, literal, next ^ 1, next);
    }
    if (!own->changes && gate.kind == FASST_GATE_AND) {
        /* A change of one operand is hidden if the other is control, and low. Should that rise, it changes
         * too. */
        const fasst_literal by_a =
            fasst_gates_and(gates, changes(of, gate.a), of->notes[gate.b / 2].is_data ? HIGH : gate.b);
        const fasst_literal by_b =
            fasst_gates_and(gates, changes(of, gate.b), of->notes[gate.a / 2].is_data ? HIGH : gate.a);
        own->changes = 1 + either(gates, by_a, by_b);
    }
    return own->changes ? own->changes - 1 : HIGH;
}

/* The same signal a cycle later, from this cycle's state and new inputs. */
static fasst_literal later(const abstraction *of, fasst_literal literal) {
    fasst_gates *gates = of->gates;
    note *own = &of->notes[literal / 2];
    const fasst_gate gate = gates->gates[literal / 2];
    if (literal <= HIGH)
        return literal;
    if (!own->later && own->is_cut) {
        const fasst_literal may_change = changes(of, literal);
        /* As an exclusive or, so that the old value cancels when the two are compared. */
        const fasst_literal flips = fasst_gates_and(gates, may_change, fasst_gates_input(gates));
        own->later = 1 + fasst_gates_choose(gates, flips, literal | 1u, literal & ~1u);
    } else if (!own->later && gate.kind == FASST_GATE_AND) {
        const fasst_literal a = later(of, gate.a);
        own->later = 1 + fasst_gates_and(gates, a, later(of, gate.b));
    } else if (!own->later) {
        own->later = 1 + (gate.kind == FASST_GATE_STATE ? gate.a : fasst_gates_input(gates));
    }
    return (own->later - 1) ^ (literal & 1);
}

/* A flag's register needs only the few gates that keep it, and not the arithmetic that sets it. */
static void cut_arithmetic(const abstraction *of, fasst_literal literal, int depth) {
    fasst_gate *gate = &of->gates->gates[literal / 2];
    if (!of->notes[literal / 2].is_data || of->notes[literal / 2].later || gate->kind != FASST_GATE_AND)
        return;
    if (depth == 0) {
        gate->kind = FASST_GATE_INPUT;
        return;
    }
    cut_arithmetic(of, gate->a, depth - 1);
    cut_arithmetic(of, gate->b, depth - 1);
}

static void mark_cut(const abstraction *of) {
    const fasst_bus out_data = fasst_circuit_bus(of->gates->circuit, "out_data");
    for (int i = 0; i < out_data.width; i++)
        if (note_of_net(of, out_data.nets[i]))
            note_of_net(of, out_data.nets[i])->is_cut = true;
    for (uint32_t i = of->count - 1; i > 0; i--) {
        const fasst_gate *gate = &of->gates->gates[i];
        of->notes[i].is_cut &= of->notes[i].is_data && gate->kind == FASST_GATE_AND;
        if (of->notes[i].is_cut)
            of->notes[gate->a / 2].is_cut = of->notes[gate->b / 2].is_cut = true;
    }
}

fasst_literal fasst_abstract_data(fasst_gates *gates, fasst_literal bad) {
    const abstraction of = {gates, calloc(gates->count, sizeof(note)), gates->count};
    if (!of.notes)
        return HIGH;
    mark_data(&of);
    mark_cut(&of);
    note_writes(&of);
    bad = later(&of, bad);
    for (uint32_t i = 1; i < of.count; i++)
        if (of.notes[i].later && gates->gates[i].kind == FASST_GATE_STATE)
            cut_arithmetic(&of, gates->gates[i].a, KEPT_DEPTH);
    for (uint32_t i = 1; i < of.count; i++)
        if (of.notes[i].is_cut || (of.notes[i].is_data && gates->gates[i].kind == FASST_GATE_STATE))
            gates->gates[i].kind = FASST_GATE_INPUT;
    free(of.notes);
    return bad;
}
