#include "equivalence.h"

#include "model/core/threads.h"
#include "search.h"
#include "solver.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* After MAX_SETBACKS cases without an answer the tools are left alone, or a hopeless proof would take days.
 */
enum { MAX_SETBACKS = 4 };

typedef enum outcome { OPEN, BY_NORMAL_FORM, BY_SOLVER, RESUMED } outcome;

typedef struct campaign {
    const fasst_equivalence *equivalence;
    fasst_proof *proof;
    outcome *outcomes;
    pthread_mutex_t lock; /* of the proof, and of replays */
    atomic_int done, setbacks;
    atomic_bool is_refuted;
} campaign;

static fasst_bus bus_of(const fasst_case_run *run, const char *port, int first, int width) {
    const fasst_bus bus = fasst_circuit_bus(run->simulator.circuit, port);
    return width ? fasst_bus_part(bus, first, width) : bus;
}

void fasst_case_drive(fasst_case_run *run, const char *port, int first, int width, fasst_term value) {
    const fasst_bus bus = bus_of(run, port, first, width);
    fasst_symbolic_drive(&run->simulator, bus, value);
    fasst_trace_add(&run->trace, (fasst_event){run->cycle, port, first, bus.width, .term = value});
}

void fasst_case_expect(fasst_case_run *run, const char *port, int first, int width, fasst_term value) {
    const fasst_bus bus = bus_of(run, port, first, width);
    const fasst_term actual = fasst_symbolic_read(&run->simulator, bus, bus.width > 1);
    fasst_trace_add(&run->trace, (fasst_event){run->cycle, port, first, bus.width, bus.width > 1, true, value,
                                               .actual = actual});
}

void fasst_case_clock(fasst_case_run *run) {
    fasst_symbolic_clock(&run->simulator);
    run->cycle++;
}

static void give_up(campaign *all, const fasst_case_run *run, const char *reason) {
    pthread_mutex_lock(&all->lock);
    if (all->setbacks++ == 0 && !all->is_refuted)
        fasst_proof_say(all->proof->finding, "%s: %s.", run->trace.title, reason);
    pthread_mutex_unlock(&all->lock);
}

static void replay(campaign *all, fasst_case_run *run, const fasst_int128 *values, const char *if_it_passes) {
    fasst_error error;
    fasst_status status = FASST_OK;
    for (int i = 0; i < run->trace.count; i++)
        run->trace.events[i].value = (int64_t)values[run->trace.events[i].term];
    pthread_mutex_lock(&all->lock);
    if (!all->is_refuted)
        status = fasst_trace_replay(all->equivalence->workspace, all->equivalence->harness, &run->trace,
                                    all->proof, &error);
    all->is_refuted = all->proof->verdict == FASST_REFUTED;
    pthread_mutex_unlock(&all->lock);
    if (status != FASST_OK)
        fasst_error_prefix(&error, "a suspected counterexample could not be replayed");
    give_up(all, run, status == FASST_OK ? if_it_passes : error.message);
}

static outcome decide(campaign *all, fasst_case_run *run, int index, fasst_term differs,
                      fasst_int128 *values) {
    static const char *const unconfirmed =
        "the netlist differs from the specification, but the simulation does not";
    const fasst_workspace *workspace = all->equivalence->workspace;
    const fasst_terms *terms = &run->simulator.terms;
    const fasst_search search = {terms, &workspace->request->settings, differs, values};
    if (!differs && all->setbacks < MAX_SETBACKS) {
        fasst_search_draw(&search, 0);
        replay(all, run, values,
               "an output is not a linear function of this case's inputs alone. It may depend on x, on "
               "earlier or later inputs, or on a product, shift or table of the data");
    }
    if (!differs)
        return OPEN;
    if (fasst_search_samples(&search) || fasst_search_thresholds(&search)) {
        replay(all, run, values, unconfirmed);
        return OPEN;
    }
    for (fasst_rigour rigour = 0; rigour <= FASST_EXACT && all->setbacks < MAX_SETBACKS && !all->is_refuted;
         rigour++) {
        fasst_answer answer = FASST_UNDECIDED;
        fasst_error error;
        if (fasst_solve(workspace, &(fasst_query){terms, differs, rigour, index}, &answer, values, &error) !=
            FASST_OK) {
            give_up(all, run, error.message);
            return OPEN;
        }
        if (answer >= FASST_IMPOSSIBLE)
            return answer == FASST_IMPOSSIBLE ? BY_SOLVER : RESUMED;
        if (answer == FASST_POSSIBLE && fasst_search_nearby(&search, rigour == FASST_REAL_QUOTIENTS)) {
            replay(all, run, values, unconfirmed);
            return OPEN;
        }
        if (rigour == FASST_EXACT)
            give_up(all, run,
                    answer == FASST_UNDECIDED
                        ? "z3 gave no answer in time"
                        : "the rotations are not the kernel's, yet no input was found to show it");
    }
    return OPEN;
}

/* z3 has to find an input that is known to exist, or its "none" would mean nothing. */
static bool can_fail(campaign *all, fasst_case_run *run, fasst_term actual, fasst_int128 *values) {
    fasst_terms *terms = &run->simulator.terms;
    fasst_answer answer = FASST_UNDECIDED;
    fasst_error error;
    fasst_search_draw(
        &(fasst_search){terms, &all->equivalence->workspace->request->settings, FASST_ZERO, values}, 0);
    const fasst_term is_less = fasst_term_not_negative(
        terms, fasst_term_add(terms, fasst_term_constant(terms, values[actual]), -1, actual));
    fasst_int128 *ignored = is_less ? calloc(terms->count, sizeof *ignored) : NULL;
    const fasst_status status = ignored ? fasst_solve(all->equivalence->workspace,
                                                      &(fasst_query){terms, is_less, FASST_FREE_QUOTIENTS, 0},
                                                      &answer, ignored, &error)
                                        : FASST_FAIL_MEMORY(&error);
    free(ignored);
    if (answer != FASST_POSSIBLE)
        give_up(all, run,
                status != FASST_OK ? error.message : "z3 did not find an input that is known to exist");
    return answer == FASST_POSSIBLE;
}

static outcome judge(campaign *all, fasst_case_run *run, int index) {
    if (run->trace.is_stuck) {
        give_up(all, run, "in_ready or out_valid is x, or depends on the data");
        return OPEN;
    }
    fasst_terms *terms = &run->simulator.terms;
    fasst_term differs = FASST_ZERO, witness = FASST_UNKNOWN;
    bool is_specified = !run->trace.is_incomplete, has_unknown = false;
    for (const fasst_event *event = run->trace.events; event < run->trace.events + run->trace.count;
         event++) {
        is_specified = is_specified && event->term;
        if (!event->is_output)
            continue;
        has_unknown = has_unknown || !event->actual;
        witness = witness || event->width == 1 ? witness : event->actual;
        differs = fasst_term_or(
            terms, differs, fasst_term_nonzero(terms, fasst_term_add(terms, event->actual, -1, event->term)));
    }
    if (is_specified && witness && !has_unknown && differs == FASST_ZERO && index > 0)
        return BY_NORMAL_FORM;
    fasst_int128 *values = is_specified ? calloc(terms->count, sizeof *values) : NULL;
    outcome result = OPEN;
    if (!values)
        give_up(all, run, "the case is too large");
    else if (has_unknown || differs != FASST_ZERO)
        result = decide(all, run, index, has_unknown ? FASST_UNKNOWN : differs, values);
    else if (witness)
        result = BY_NORMAL_FORM;
    if (result != OPEN && index == 0 && !can_fail(all, run, witness, values))
        result = OPEN;
    free(values);
    return result;
}

static fasst_status run_case(const void *job, size_t first, size_t count) {
    campaign *all = *(campaign *const *)job;
    const fasst_equivalence *equivalence = all->equivalence;
    for (int index = (int)first; index < (int)(first + count) && !all->is_refuted; index++) {
        fasst_case_run run = {0};
        if (fasst_symbolic_init(&run.simulator, &equivalence->harness->circuit)) {
            equivalence->run_case(equivalence->subject, index, &run);
            all->outcomes[index] = judge(all, &run, index);
        }
        fasst_symbolic_release(&run.simulator);
        free(run.trace.events);
        fasst_progress_update(equivalence->workspace->request->progress, all->proof->name, ++all->done,
                              equivalence->cases);
    }
    return FASST_OK;
}

static void list_open_cases(const fasst_equivalence *equivalence, const outcome *outcomes, char *text) {
    const int size = equivalence->group_size;
    for (int group = 0; group < equivalence->cases / size; group++, outcomes += size)
        for (int first = 0, last = 0, runs = 0; first < size; first = ++last) {
            if (outcomes[first] != OPEN)
                continue;
            while (last + 1 < size && outcomes[last + 1] == OPEN)
                last++;
            if (runs++ == 0)
                fasst_proof_say(text, "%s%s", *text ? "; " : "", equivalence->group_names[group]);
            fasst_proof_say(text, "%s %d", runs > 1 ? "," : "", first);
            if (last > first)
                fasst_proof_say(text, "-%d", last);
        }
}

void fasst_prove_equivalence(const fasst_equivalence *equivalence, fasst_proof *proof) {
    campaign all = {equivalence, proof, calloc((size_t)equivalence->cases, sizeof(outcome)),
                    .lock = PTHREAD_MUTEX_INITIALIZER};
    campaign *const job = &all;
    proof->cases = equivalence->cases;
    if (!all.outcomes) {
        fasst_proof_say(proof->finding, "Out of memory.");
        return;
    }
    fasst_share_work(run_case, &job, (size_t)equivalence->cases, 1);
    for (int i = 0; i < equivalence->cases; i++) {
        proof->proved += all.outcomes[i] != OPEN;
        proof->by_solver += all.outcomes[i] >= BY_SOLVER;
        proof->resumed += all.outcomes[i] == RESUMED;
    }
    if (proof->proved == proof->cases)
        proof->verdict = FASST_PROVED;
    else if (!all.is_refuted)
        list_open_cases(equivalence, all.outcomes, proof->open);
    free(all.outcomes);
}
