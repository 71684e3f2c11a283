#include "rotator_proof.h"

#include "equivalence.h"
#include "specification.h"
#include "support/base/names.h"

#include <stdlib.h>
#include <string.h>

enum { CLOCK, ENABLE, INVERSE, OVERFLOW, ANGLE, X_IN, Y_IN, X_OUT, Y_OUT, ROLES };
static const char *const roles[ROLES + 1] = {"clk",  "enable", "inverse", "overflow", "angle",
                                             "x_in", "y_in",   "x_out",   "y_out"};

typedef struct rotator {
    const fasst_config *settings;
    const char *ports[ROLES]; /* NULL for one that the module lacks */
    int stages;
    bool stalls; /* for a cycle after each enabled clock */
} rotator;

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static bool is_identifier(const char *text, size_t length) {
    return length > 0 && strchr(LETTERS, *text) && strspn(text, LETTERS "0123456789$") == length;
}

static fasst_status map_ports(const fasst_words *ports, rotator *subject, fasst_error *error) {
    memcpy(subject->ports, roles, sizeof subject->ports);
    for (int i = 0; i < ports->count; i++) {
        const char *item = ports->items[i], *name = strchr(item, '=');
        char role_name[32];
        int role = 0;
        if (!name || !is_identifier(name + 1, strlen(name + 1)))
            return FASST_FAIL(error, "--port %s: expected ROLE=NAME, as in x_in=a or enable=none", item);
        snprintf(role_name, sizeof role_name, "%.*s", (int)(name - item), item);
        FASST_TRY_AT(fasst_name_choose(roles, role_name, "role", &role, error), error, "--port %s", item);
        subject->ports[role] = strcmp(name + 1, "none") == 0 ? NULL : name + 1;
        if (!subject->ports[role] && role > OVERFLOW)
            return FASST_FAIL(error, "--port %s: a rotator needs this port", item);
    }
    return FASST_OK;
}

/* ".NAME(VALUE)" for each. A port's 0 or 1 is one bit wide. */
static fasst_status write_numbers(FILE *stream, const fasst_words *list, bool are_ports, fasst_error *error) {
    for (int i = 0; i < list->count; i++) {
        const char *item = list->items[i], *value = strchr(item, '=');
        if (!value || !is_identifier(item, (size_t)(value - item)) || !value[1] ||
            value[1 + strspn(value + 1, "-0123456789abcdefABCDEFhs_'")])
            return FASST_FAIL(error, "--%s %s: expected NAME=NUMBER, as in 1 or 4'd9",
                              are_ports ? "tie" : "parameter", item);
        const bool is_bit = are_ports && (strcmp(value, "=0") == 0 || strcmp(value, "=1") == 0);
        fprintf(stream, "%s.%.*s(%s%s)", are_ports || i ? ", " : "", (int)(value - item), item,
                is_bit ? "1'b" : "", value + 1);
    }
    return FASST_OK;
}

static fasst_status write_harness(FILE *stream, const fasst_own_rotator *own, const rotator *subject,
                                  fasst_error *error) {
    const int top = fasst_register_bits(subject->settings) - 1;
    fprintf(stream,
            "module fasst_rotator_harness (\n"
            "    input wire clk, enable, inverse, input wire [%d:0] angle, input wire [%d:0] x_in, y_in,\n"
            "    output wire [%d:0] x_out, y_out, output wire overflow\n);\n",
            subject->settings->angle_bits - 1, top, top);
    if (own->module && !is_identifier(own->module, strlen(own->module)))
        return FASST_FAIL(error, "--module %s: expected a module's name", own->module);
    if (own->module)
        fprintf(stream, "  %s%s", own->module, own->parameters.count ? " #(" : "");
    else
        fprintf(stream, "  fasst_rotator #(.STAGES(%d))", subject->stages);
    FASST_TRY(write_numbers(stream, &own->parameters, false, error));
    fprintf(stream, "%s dut (", own->parameters.count ? ")" : "");
    for (int role = ROLES - 1; role >= 0; role--)
        if (subject->ports[role])
            fprintf(stream, "%s.%s(%s)", role == ROLES - 1 ? "" : ", ", subject->ports[role], roles[role]);
    FASST_TRY(write_numbers(stream, &own->ties, true, error));
    fputs(");\nendmodule\n", stream);
    return FASST_OK;
}

/* All state, and the inputs of every other cycle, are unknown. So the result holds whatever they are. */
static void run_case(const void *context, int index, fasst_case_run *run) {
    const rotator *subject = context;
    fasst_terms *terms = &run->simulator.terms;
    const int codes = 1 << subject->settings->angle_bits, code = index % codes;
    const int bits = fasst_register_bits(subject->settings);
    const fasst_direction direction = index < codes ? FASST_INVERSE : FASST_FORWARD;
    fasst_term pair[2], results[3];
    for (int i = 0; i < 2; i++)
        pair[i] = fasst_term_variable(terms, bits);
    snprintf(run->trace.title, sizeof run->trace.title, "Angle code %d, %s", code,
             fasst_direction_name(direction));
    fasst_specify_rotation(terms, subject->settings, code, direction, pair, results);
    /* Only a replay has these first cycles, which fill the pipeline with seeded values in place of x. */
    for (; run->cycle < subject->stages + 2; run->cycle++)
        fasst_trace_add(&run->trace, (fasst_event){run->cycle, "enable", 0, 1, .term = FASST_ONE});
    fasst_case_drive(run, "inverse", 0, 0, direction == FASST_INVERSE ? FASST_ONE : FASST_ZERO);
    fasst_case_drive(run, "angle", 0, 0, fasst_term_constant(terms, code));
    fasst_case_drive(run, "x_in", 0, 0, pair[0]);
    fasst_case_drive(run, "y_in", 0, 0, pair[1]);
    for (int i = 0; i < subject->stages << subject->stalls; i++) {
        fasst_case_drive(run, "enable", 0, 0, subject->stalls && i % 2 ? FASST_ZERO : FASST_ONE);
        fasst_symbolic_settle(&run->simulator);
        fasst_case_clock(run);
    }
    fasst_symbolic_settle(&run->simulator);
    fasst_case_expect(run, "x_out", 0, 0, results[0]);
    fasst_case_expect(run, "y_out", 0, 0, results[1]);
    if (subject->ports[OVERFLOW])
        fasst_case_expect(run, "overflow", 0, 0, results[2]);
}

/* Whether, in any state and with any inputs, a clock without `enable` changes nothing. */
static bool holds_still(const fasst_word_circuit *circuit) {
    fasst_symbolic simulator;
    bool holds = fasst_symbolic_init(&simulator, circuit);
    const fasst_node *end = circuit->nodes + circuit->flip_flop_count;
    for (const fasst_node *node = circuit->nodes; holds && node < end; node++)
        for (int i = 0; i < node->y.width; i++)
            fasst_symbolic_drive(&simulator, fasst_bus_part(node->y, i, 1),
                                 fasst_term_variable(&simulator.terms, 1));
    if (holds) {
        fasst_symbolic_drive(&simulator, fasst_circuit_bus(circuit, "enable"), FASST_ZERO);
        fasst_symbolic_settle(&simulator);
    }
    for (const fasst_node *node = circuit->nodes; holds && node < circuit->nodes + circuit->node_count;
         node++) {
        holds = node->operation != FASST_OP_LATCH;
        for (int i = 0; holds && node < end && i < node->y.width; i++)
            holds = simulator.bits[node->y.nets[i]] &&
                    simulator.bits[node->y.nets[i]] == simulator.bits[node->a.nets[i]];
    }
    fasst_symbolic_release(&simulator);
    return holds;
}

static void state_claim(const fasst_own_rotator *own, const rotator *subject, fasst_proof *proof) {
    const fasst_config *settings = subject->settings;
    fasst_proof_say(
        proof->claim,
        "%s equals the %s arithmetic%s after %d %sclocks, for every pair of %d-bit words and all %d "
        "angle codes%s.",
        own->module ? own->module : "fasst_rotator", fasst_rotator_of(settings)->title,
        subject->ports[OVERFLOW] ? ", flag included," : "", subject->stages,
        subject->ports[ENABLE] ? "enabled " : "", fasst_register_bits(settings), 1 << settings->angle_bits,
        subject->ports[INVERSE] ? " in both directions" : "");
    if (!subject->ports[OVERFLOW])
        fasst_proof_say(proof->limits, "The overflow flag: the module has none.");
    if (!subject->ports[INVERSE])
        fasst_proof_say(proof->limits, "%sThe forward direction: the module has no `inverse` port.",
                        *proof->limits ? " " : "");
}

static void prove_cases(const fasst_workspace *workspace, const fasst_harness *harness, rotator *subject,
                        fasst_proof *proof) {
    subject->stalls = subject->ports[ENABLE] && !holds_still(&harness->circuit);
    const fasst_equivalence equivalence = {workspace,
                                           harness,
                                           subject,
                                           proof->cases,
                                           run_case,
                                           1 << subject->settings->angle_bits,
                                           {"inverse angle codes", "forward angle codes"}};
    fasst_prove_equivalence(&equivalence, proof);
    if (subject->stalls && proof->verdict == FASST_PROVED) {
        proof->verdict = FASST_NO_VERDICT;
        fasst_proof_say(proof->finding,
                        "Some state changes while enable is low. The cases hold with one idle cycle "
                        "after each enabled clock. Tie the port to prove the module without stalls.");
        fasst_proof_say(proof->open, "all other patterns of enable");
    }
}

fasst_status fasst_prove_rotator(const fasst_workspace *workspace, int stages, fasst_proof *proof,
                                 fasst_error *error) {
    const fasst_own_rotator *own = &workspace->request->own;
    rotator subject = {&workspace->request->settings, .stages = stages};
    fasst_harness harness = {.top = "fasst_rotator_harness"};
    FASST_TRY(map_ports(&own->ports, &subject, error));
    FILE *stream = open_memstream(&harness.text, &harness.size);
    if (!stream)
        return FASST_FAIL_MEMORY(error);
    const fasst_status status = write_harness(stream, own, &subject, error);
    fclose(stream);
    proof->cases = (subject.ports[INVERSE] ? 2 : 1) << subject.settings->angle_bits;
    state_claim(own, &subject, proof);
    if (status == FASST_OK && fasst_harness_elaborate(workspace, &harness, false, error) == FASST_OK)
        prove_cases(workspace, &harness, &subject, proof);
    else
        fasst_proof_say(proof->finding, "%s", error->message);
    fasst_harness_release(&harness);
    return status;
}
