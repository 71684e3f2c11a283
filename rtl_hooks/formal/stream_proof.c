#include "stream_proof.h"

#include "data_abstraction.h"
#include "model/core/threads.h"
#include "support/base/random.h"
#include "support/files/text.h"
#include "trace.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { STAYS, STABLE, LAST, INVENTED, CAPACITY, WAIT, RULES };
static const char *const breaches[RULES] = {
    "out_valid drops in a stall",           "A stalled beat changes",
    "out_last misses a block's last beat",  "An output comes with no block inside",
    "More blocks are inside than expected", "Nothing moves for longer than --max-wait"};

/* Rules that are proved together. Those that count beats suit BDDs, and PDR gets a short try at the other
 * first. */
typedef struct rule_group {
    const char *name;
    unsigned rules;
    bool suits_bdds;
} rule_group;

static const rule_group groups[] = {
    {"stable beats", 1u << STAYS | 1u << STABLE, false},
    {"the count of beats and blocks", 1u << LAST | 1u << INVENTED | 1u << CAPACITY, true},
    {"the time to an output", 1u << WAIT, true}};
enum {
    GROUPS = sizeof groups / sizeof *groups,
    MAX_WITNESS_BYTES = 1 << 30,
    MAX_WALK_CYCLES = 20000,
    SHORT_SECONDS = 3
};

typedef struct campaign {
    const fasst_workspace *workspace;
    const fasst_datapath_harness *datapath;
    fasst_proof *proof;
    pthread_mutex_t lock; /* of the proof, and of replays */
    int done;
} campaign;

typedef struct attempt {
    campaign *all;
    int group;
    fasst_gates gates;
    fasst_literal broken[RULES], bad, covered, in_valid, in_ready;
    uint64_t *values[2];
    uint64_t *history; /* the input ports' bits in each cycle */
    bool is_covered, is_proved, is_resumed, is_broken, is_abstract;
    fasst_error why_not;
} attempt;

static fasst_literal port_literal(attempt *at, const char *port, int bit) {
    return fasst_gates_of_net(&at->gates, fasst_circuit_bus(at->gates.circuit, port).nets[bit]);
}

static void replay(attempt *at, int cycles, int run, int rule) {
    const fasst_word_circuit *circuit = at->gates.circuit;
    fasst_trace trace = {0};
    const uint64_t *bits = at->history;
    snprintf(trace.title, sizeof trace.title, "%s", breaches[rule]);
    for (int cycle = 0; cycle < cycles; cycle++)
        for (const fasst_circuit_port *port = circuit->ports; port < circuit->ports + circuit->port_count;
             port++)
            for (int first = 0; port->is_input && first < port->bus.width; first += 32) {
                fasst_event event = {cycle, port->name, first,
                                     .width = port->bus.width - first < 32 ? port->bus.width - first : 32};
                for (int i = 0; i < event.width; i++)
                    event.value |= (int64_t)(*bits++ >> run & 1) << i;
                if (cycle == 0 && strcmp(port->name, "rst_n") == 0)
                    event.value = 0;
                if (port->bus.nets[0] != circuit->clock)
                    fasst_trace_add(&trace, event);
            }
    fasst_trace_add(&trace, (fasst_event){cycles - 1, "broken", rule, 1, .is_output = true});
    at->is_broken = true;
    fasst_error_set(&at->why_not, "\"%s\" is suspected, but %s", breaches[rule],
                    rule == CAPACITY ? "that is a limit of the proof" : "the simulation does not show it");
    pthread_mutex_lock(&at->all->lock);
    if (rule != CAPACITY && at->all->proof->verdict != FASST_REFUTED)
        fasst_trace_replay(at->all->workspace, &at->all->datapath->harness, &trace, at->all->proof,
                           &at->why_not);
    pthread_mutex_unlock(&at->all->lock);
    free(trace.events);
}

/* One cycle of 64 runs, whose inputs are in place. False after a breach, which it replays. */
static bool step(attempt *at, int cycle, uint64_t runs) {
    uint64_t *values = at->values[cycle % 2];
    memcpy(at->history + (size_t)cycle * at->gates.port_bits, values + 1,
           at->gates.port_bits * sizeof *values);
    fasst_gates_settle(&at->gates, values);
    fasst_gates_clock(&at->gates, values, at->values[!(cycle % 2)]);
    at->is_covered |= fasst_literal_value(values, at->covered) != 0;
    for (int rule = 0; rule < RULES; rule++) {
        const uint64_t breaking = runs & fasst_literal_value(values, at->broken[rule]);
        if (breaking) {
            replay(at, cycle + 1, __builtin_ctzll(breaking), rule);
            return false;
        }
    }
    return true;
}

static bool start_runs(attempt *at, size_t cycles) {
    free(at->history);
    at->history = calloc(cycles + 1, at->gates.port_bits * sizeof *at->history);
    memset(at->values[0], 0, at->gates.count * sizeof(uint64_t));
    return at->history != NULL;
}

static uint64_t draw(fasst_random *random) {
    const uint64_t high = fasst_random_word(random);
    return high << 32 | fasst_random_word(random);
}

/* Seeded runs find shallow bugs at once, and show that the rules' assumptions let a block through. The runs
 * differ in how often they offer and take a beat, and half of them are reset once. */
static void walk(attempt *at) {
    const fasst_gates *gates = &at->gates;
    const int wanted = 6 * at->all->datapath->max_wait + 200;
    const int cycles = wanted < MAX_WALK_CYCLES ? wanted : MAX_WALK_CYCLES;
    const fasst_literal out_ready = port_literal(at, "out_ready", 0);
    const fasst_literal reset = gates->gates[port_literal(at, "rst_n", 0) / 2].b;
    fasst_random random = fasst_random_start(1, 0);
    uint64_t waiting = 0, state = draw(&random) | 1;
    bool goes_on = start_runs(at, (size_t)cycles);
    for (int cycle = 0; goes_on && cycle < cycles; cycle++) {
        uint64_t *values = at->values[cycle % 2];
        const uint64_t *before = at->values[!(cycle % 2)];
        for (uint32_t i = 1; i < gates->count; i++)
            if (gates->gates[i].kind == FASST_GATE_INPUT) {
                state ^= state << 13;
                state ^= state >> 7;
                state ^= state << 17;
                values[i] = i <= gates->port_bits ? (before[i] & waiting) | (state & ~waiting) : state;
            }
        values[at->in_valid / 2] |= 0x5555555555555555u;
        values[out_ready / 2] = draw(&random) & (cycle / (cycles / 8) % 2 ? 0x3333333333333333u : UINT64_MAX);
        values[reset / 2] = ~(cycle % (cycles / 64) == 0 ? (uint64_t)1 << cycle / (cycles / 64) % 32 * 2 : 0);
        goes_on = step(at, cycle, UINT64_MAX);
        waiting = fasst_literal_value(values, at->in_valid) & ~fasst_literal_value(values, at->in_ready);
    }
}

/* ABC's witness has a line for the initial state, and then one of inputs for each cycle. */
static void follow_witness(attempt *at, const char *name) {
    char path[FASST_PATH_ROOM], *text = NULL;
    size_t length = 0;
    if (fasst_path_format(path, &at->why_not, "%s/%s", at->all->workspace->scratch, name) != FASST_OK ||
        fasst_text_read(path, MAX_WITNESS_BYTES, &text, &length, &at->why_not) != FASST_OK)
        return;
    const char *next = text + strcspn(text, "\n");
    bool goes_on = start_runs(at, length / at->gates.port_bits);
    for (int cycle = 0; goes_on && *next == '\n' && strspn(next + 1, "01") >= at->gates.port_bits; cycle++) {
        next++;
        for (uint32_t i = 1; i < at->gates.count; i++)
            if (at->gates.gates[i].kind == FASST_GATE_INPUT && (*next == '0' || *next == '1'))
                at->values[cycle % 2][i] = *next++ == '1';
        goes_on = step(at, cycle, 1);
    }
    free(text);
}

static bool run_abc(attempt *at, const char *graph, bool uses_bdds, int seconds) {
    char script[256], witness[32], log[32], limit[16], *output = NULL;
    snprintf(witness, sizeof witness, "rules%d.cex", at->group);
    snprintf(log, sizeof log, "rules%d.log", at->group);
    snprintf(script, sizeof script, "read %s; scleanup; %s -T %d; write_cex -a %s", graph,
             uses_bdds ? "scorr; dc2; reach -F 1000000 -B 5000000" : "pdr", seconds, witness);
    /* ABC does not watch the time while it builds its BDDs, so the system ends it a little later. */
    snprintf(limit, sizeof limit, "%d", seconds + SHORT_SECONDS);
    const char *const arguments[] = {"/bin/sh", "-c",   "ulimit -t \"$0\"; exec yosys-abc -s -c \"$1\"",
                                     limit,     script, NULL};
    const fasst_status status =
        fasst_workspace_run(at->all->workspace, arguments, false, log, &output, &at->why_not);
    if (status != FASST_OK && !output)
        fasst_error_set(&at->why_not, "ABC was stopped, for want of time or memory");
    if (status == FASST_OK) {
        fasst_error_set(&at->why_not, "ABC gave no answer in time");
        at->is_broken = strstr(output, "was asserted in frame");
        at->is_proved = !at->is_broken &&
                        strstr(output, uses_bdds ? "The miter is proved unreachable" : "Property proved.");
        if (at->is_broken)
            fasst_error_set(&at->why_not, "ABC found a breach that could not be followed");
        if (at->is_broken && !at->is_abstract)
            follow_witness(at, witness);
    }
    free(output);
    return at->is_proved || at->is_broken;
}

static void check_model(attempt *at) {
    const fasst_workspace *workspace = at->all->workspace;
    const bool suits_bdds = groups[at->group].suits_bdds;
    const int seconds = workspace->request->seconds;
    char name[32], *graph = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&graph, &size);
    const bool is_written = stream && fasst_gates_write(&at->gates, at->bad, stream);
    snprintf(name, sizeof name, "rules%d.aig", at->group);
    if (stream && fclose(stream) == 0 && is_written) {
        at->is_proved = at->is_resumed = fasst_query_was_proved(workspace, graph, size);
        if (!at->is_proved && fasst_workspace_write(workspace, name, graph, size, &at->why_not) == FASST_OK &&
            (suits_bdds || !run_abc(at, name, false, seconds < SHORT_SECONDS ? seconds : SHORT_SECONDS)) &&
            !run_abc(at, name, true, seconds))
            run_abc(at, name, false, seconds);
        if (at->is_proved && !at->is_resumed)
            fasst_query_record_proved(workspace, graph, size);
    }
    free(graph);
}

static void try_group(attempt *at, bool frees_roms) {
    fasst_gates *gates = &at->gates;
    fasst_gates_init(gates, &at->all->datapath->harness.circuit, frees_roms);
    fasst_error_set(&at->why_not, "the design is too large");
    at->in_valid = port_literal(at, "in_valid", 0);
    at->in_ready = port_literal(at, "in_ready", 0);
    at->covered = port_literal(at, "covered", 0);
    for (int rule = 0; rule < RULES; rule++) {
        at->broken[rule] = groups[at->group].rules >> rule & 1 ? port_literal(at, "broken", rule) : 0;
        at->bad = fasst_gates_and(gates, at->bad ^ 1, at->broken[rule] ^ 1) ^ 1;
    }
    for (int i = 0; i < 2; i++)
        at->values[i] = calloc(gates->count + 1, sizeof(uint64_t));
    if (!gates->has_failed && at->values[0] && at->values[1]) {
        walk(at);
        at->is_abstract = frees_roms && groups[at->group].rules >> STABLE & 1;
        if (at->is_abstract)
            at->bad = fasst_abstract_data(gates, at->bad);
        if (!at->is_broken && !at->is_covered)
            fasst_error_set(&at->why_not, "no seeded run got a block through, so a proof might be vacuous");
        else if (!at->is_broken && !gates->has_failed && at->all->proof->verdict != FASST_REFUTED)
            check_model(at);
    }
    free(at->values[0]);
    free(at->values[1]);
    free(at->history);
    fasst_gates_release(gates);
}

static fasst_status prove_groups(const void *job, size_t first, size_t count) {
    campaign *all = *(campaign *const *)job;
    fasst_proof *proof = all->proof;
    for (int group = (int)first; group < (int)(first + count); group++) {
        attempt at = {.all = all, .group = group};
        try_group(&at, true);
        if (!at.is_proved && (at.is_broken || !at.is_covered) && proof->verdict != FASST_REFUTED) {
            at = (attempt){.all = all, .group = group};
            try_group(&at, false);
        }
        pthread_mutex_lock(&all->lock);
        proof->proved += at.is_proved;
        proof->by_solver += at.is_proved;
        proof->resumed += at.is_resumed;
        if (!at.is_proved && proof->verdict != FASST_REFUTED) {
            fasst_proof_say(proof->finding, "%sFor %s: %s.", *proof->open ? " " : "", groups[group].name,
                            at.why_not.message);
            fasst_proof_say(proof->open, "%s%s", *proof->open ? "; " : "", groups[group].name);
        }
        fasst_progress_update(all->workspace->request->progress, proof->name, ++all->done, GROUPS);
        pthread_mutex_unlock(&all->lock);
    }
    return FASST_OK;
}

void fasst_prove_stream(const fasst_workspace *workspace, const fasst_datapath_harness *datapath,
                        fasst_proof *proof) {
    campaign all = {workspace, datapath, proof, .lock = PTHREAD_MUTEX_INITIALIZER};
    campaign *const job = &all;
    proof->cases = GROUPS;
    fasst_proof_say(
        proof->claim,
        "From any power-up state, under any stalls and resets, without a bound: a stalled beat is stable, "
        "out_last ends each block, no block is invented or lost, a reset empties the design, and "
        "while a block is inside a beat is offered within %d cycles.",
        datapath->max_wait);
    fasst_proof_say(proof->limits,
                    "That blocks keep their order: the cascade proof shows it for its runs only.");
    fasst_progress_update(workspace->request->progress, proof->name, 0, GROUPS);
    fasst_share_work(prove_groups, &job, GROUPS, 1);
    if (proof->verdict == FASST_REFUTED)
        proof->open[0] = '\0';
    else if (proof->proved == GROUPS)
        proof->verdict = FASST_PROVED;
}
