#include "gate_simulator.h"

#include "support/base/fail.h"
#include "support/base/random.h"

#include <stdlib.h>

enum { MOST_SWEEPS = 100 };

struct fasst_gate_simulator {
    const fasst_netlist *netlist;
    fasst_fanout fanout;
    uint64_t counted;
    uint64_t *values, *toggles; /* by net */
    uint64_t *states, *clocks;  /* by instance; `clocks` as a flip-flop last saw it */
    bool *is_stale, is_settled;
    int *order;                  /* each instance after those that drive it, but for flip-flops and loops */
    int *clocked, clocked_count; /* the gates of the clock network in that order, and then the flip-flops */
};

static void read_inputs(const fasst_gate_simulator *run, int index, uint64_t *variables) {
    const fasst_instance *instance = &run->netlist->instances[index];
    for (int pin = 0; pin < instance->cell->inputs; pin++)
        variables[pin] = run->values[instance->nets[pin]];
    variables[FASST_STATE] = run->states[index];
    variables[FASST_NOT_STATE] = ~run->states[index];
}

void fasst_gate_drive(fasst_gate_simulator *run, int net, uint64_t value) {
    if (net <= FASST_HIGH || run->values[net] == value)
        return;
    run->toggles[net] += (uint64_t)__builtin_popcountll((run->values[net] ^ value) & run->counted);
    run->values[net] = value;
    run->is_settled = false;
    for (int i = run->fanout.first[net]; i < run->fanout.first[net + 1]; i++)
        run->is_stale[run->fanout.sinks[i] / FASST_MAX_PINS] = true;
}

static uint64_t taken(uint64_t state, uint64_t data, uint64_t lanes) {
    return (state & ~lanes) | (data & lanes);
}

static void evaluate(fasst_gate_simulator *run, int index) {
    const fasst_instance *instance = &run->netlist->instances[index];
    const fasst_cell *cell = instance->cell;
    uint64_t variables[FASST_MAX_VARIABLES];
    read_inputs(run, index, variables);
    if (cell->kind != FASST_GATE) {
        uint64_t state = run->states[index];
        if (cell->kind != FASST_FLIP_FLOP)
            state = taken(state, fasst_function_value(&cell->data, variables),
                          fasst_function_value(&cell->clock, variables));
        state = (state | fasst_function_value(&cell->preset, variables)) &
                ~fasst_function_value(&cell->clear, variables);
        variables[FASST_STATE] = run->states[index] = state;
        variables[FASST_NOT_STATE] = ~state;
    }
    for (int i = 0; i < cell->outputs; i++)
        fasst_gate_drive(run, instance->nets[cell->inputs + i],
                         fasst_function_value(&cell->output[i], variables));
}

/* The clock reaches every flip-flop before any of them changes its output. */
void fasst_gate_clock(fasst_gate_simulator *run, int net, bool level) {
    fasst_gate_drive(run, net, level ? UINT64_MAX : 0);
    for (int i = 0; i < run->clocked_count; i++) {
        const int index = run->clocked[i];
        const fasst_cell *cell = run->netlist->instances[index].cell;
        if (cell->kind != FASST_FLIP_FLOP) {
            evaluate(run, index);
            continue;
        }
        uint64_t variables[FASST_MAX_VARIABLES];
        read_inputs(run, index, variables);
        const uint64_t clock = fasst_function_value(&cell->clock, variables);
        run->states[index] = taken(run->states[index], fasst_function_value(&cell->data, variables),
                                   clock & ~run->clocks[index]);
        run->is_stale[index] |= clock != run->clocks[index];
        run->clocks[index] = clock;
    }
}

fasst_status fasst_gate_settle(fasst_gate_simulator *run, fasst_error *error) {
    for (int sweep = 0; sweep == 0 || !run->is_settled; sweep++) {
        if (sweep == MOST_SWEEPS)
            return FASST_FAIL(error, "the netlist has a combinational loop that does not settle");
        run->is_settled = true;
        for (int i = 0; i < run->netlist->instance_count; i++)
            if (run->is_stale[run->order[i]]) {
                run->is_stale[run->order[i]] = false;
                evaluate(run, run->order[i]);
            }
    }
    return FASST_OK;
}

/* Kahn's algorithm. `waiting` counts an instance's inputs whose drivers are not yet placed. */
static void order_instances(fasst_gate_simulator *run, int *waiting) {
    const fasst_netlist *netlist = run->netlist;
    const fasst_fanout *fanout = &run->fanout;
    int placed = 0;
    for (const fasst_instance *at = netlist->instances; at < netlist->instances + netlist->instance_count;
         at++)
        for (const int *net = at->nets + at->cell->inputs;
             net < at->nets + at->cell->inputs + at->cell->outputs; net++)
            for (int i = *net < 0 ? 0 : fanout->first[*net]; *net >= 0 && i < fanout->first[*net + 1]; i++)
                waiting[fanout->sinks[i] / FASST_MAX_PINS]++;
    for (int i = 0; i < netlist->instance_count; i++)
        if (waiting[i] == 0 || netlist->instances[i].cell->kind == FASST_FLIP_FLOP)
            waiting[run->order[placed++] = i] = 0;
    for (int done = 0, in_loop = 0; done < netlist->instance_count; done++) {
        for (; done == placed; in_loop++)
            if (waiting[in_loop] > 0)
                waiting[run->order[placed++] = in_loop] = 0;
        const fasst_instance *at = &netlist->instances[run->order[done]];
        for (const int *net = at->nets + at->cell->inputs;
             net < at->nets + at->cell->inputs + at->cell->outputs; net++)
            for (int i = *net < 0 ? 0 : fanout->first[*net]; *net >= 0 && i < fanout->first[*net + 1]; i++)
                if (--waiting[fanout->sinks[i] / FASST_MAX_PINS] == 0)
                    run->order[placed++] = fanout->sinks[i] / FASST_MAX_PINS;
    }
}

static void start(fasst_gate_simulator *run) {
    const fasst_netlist *netlist = run->netlist;
    fasst_random random = fasst_random_start(1, 0);
    run->values[FASST_HIGH] = UINT64_MAX;
    for (int i = 0; i < netlist->instance_count; i++) {
        const fasst_instance *instance = &netlist->instances[run->order[i]];
        const int output = instance->nets[instance->cell->inputs];
        if (output != FASST_NO_NET && run->fanout.is_clock[output])
            run->clocked[run->clocked_count++] = run->order[i];
    }
    for (int i = 0; i < netlist->instance_count; i++) {
        run->is_stale[i] = true;
        run->states[i] = (uint64_t)fasst_random_word(&random) << 32;
        run->states[i] |= fasst_random_word(&random);
        if (netlist->instances[i].cell->kind == FASST_FLIP_FLOP)
            run->clocked[run->clocked_count++] = i;
    }
}

fasst_status fasst_gate_simulator_create(const fasst_netlist *netlist, fasst_gate_simulator **simulator,
                                         fasst_error *error) {
    fasst_gate_simulator *run = *simulator = calloc(1, sizeof *run);
    if (!run)
        return FASST_FAIL_MEMORY(error);
    const size_t nets = (size_t)netlist->net_count, instances = (size_t)netlist->instance_count + 1;
    *run = (fasst_gate_simulator){.netlist = netlist,
                                  .values = calloc(nets, sizeof(uint64_t)),
                                  .toggles = calloc(nets, sizeof(uint64_t)),
                                  .states = calloc(instances, sizeof(uint64_t)),
                                  .clocks = calloc(instances, sizeof(uint64_t)),
                                  .is_stale = calloc(instances, sizeof(bool)),
                                  .order = calloc(instances, sizeof(int)),
                                  .clocked = calloc(instances, sizeof(int))};
    if (!run->values || !run->toggles || !run->states || !run->clocks || !run->is_stale || !run->order ||
        !run->clocked)
        return FASST_FAIL_MEMORY(error);
    FASST_TRY(fasst_fanout_create(netlist, &run->fanout, error));
    order_instances(run, run->clocked);
    start(run);
    return fasst_gate_settle(run, error);
}

void fasst_gate_simulator_free(fasst_gate_simulator *run) {
    if (!run)
        return;
    fasst_fanout_release(&run->fanout);
    void *const arrays[] = {run->values,   run->toggles, run->states, run->clocks,
                            run->is_stale, run->order,   run->clocked};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
    free(run);
}

uint64_t fasst_gate_value(const fasst_gate_simulator *run, int net) {
    return run->values[net];
}

void fasst_gate_count_in(fasst_gate_simulator *run, uint64_t lanes) {
    run->counted = lanes;
}

static double load_of(const fasst_gate_simulator *run, int net) {
    double load = 0;
    for (int i = run->fanout.first[net]; i < run->fanout.first[net + 1]; i++) {
        const fasst_instance *sink = &run->netlist->instances[run->fanout.sinks[i] / FASST_MAX_PINS];
        if (sink->part != FASST_PART_OUTSIDE)
            load += sink->cell->pins[run->fanout.sinks[i] % FASST_MAX_PINS].capacitance;
    }
    return load;
}

void fasst_gate_energy(const fasst_gate_simulator *run, double energy[FASST_PARTS]) {
    const fasst_netlist *netlist = run->netlist;
    const fasst_cell_library *library = netlist->library;
    for (const fasst_instance *at = netlist->instances; at < netlist->instances + netlist->instance_count;
         at++)
        for (int i = 0; at->part != FASST_PART_OUTSIDE && i < at->cell->inputs + at->cell->outputs; i++) {
            const fasst_pin *pin = &at->cell->pins[i];
            if (at->nets[i] == FASST_NO_NET)
                continue;
            const double load = i < at->cell->inputs ? library->unit_load : load_of(run, at->nets[i]);
            energy[at->part] +=
                (double)run->toggles[at->nets[i]] * (fasst_pin_energy(library, pin, load) +
                                                     pin->capacitance * library->volts * library->volts / 2);
        }
}
