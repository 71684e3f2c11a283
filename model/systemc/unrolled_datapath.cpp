// The unrolled core: for each direction, a pipeline of layers with a rotator for each rotation.
#include "ports.hpp"
#include "rotator.hpp"
#include "sequencer.hpp"

namespace fasst::model {
inline namespace {

// Rotations on disjoint pairs, and the registers that carry the other words alongside them.
struct layer : unit {
    input<bool> move{"move"};
    input<block> in{"in"};
    wire<block> out;

    SC_HAS_PROCESS(layer);
    layer(const sc_core::sc_module_name &name, const context &shared, const rotator_steps &steps,
          wire<bool> &moving, fasst_direction direction, int first_rank)
        : unit(name, shared), out("out", block(shared.schedule.size)), inverse(direction == FASST_INVERSE),
          carried("carried", block(shared.schedule.size)),
          ranks(static_cast<size_t>(shared.settings.stages), block(shared.schedule.size)) {
        move(moving);
        const fasst_kernel_schedule &kernel = design.schedule.kernels[0];
        for (int i = 0; i < kernel.rotation_count; i++)
            if (kernel.slots[direction][i].cycle == first_rank) {
                slots.push_back(kernel.slots[direction][i]);
                rotators.emplace_back(numbered("rotation", i).c_str(), shared, steps, moving);
            }
        SC_METHOD(read_operands);
        sensitive << in;
        SC_METHOD(merge);
        sensitive << carried;
        for (rotator &member : rotators)
            sensitive << member.results();
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    int rotation_count() const {
        return static_cast<int>(slots.size());
    }

private:
    const bool inverse;
    wire<block> carried;
    std::vector<block> ranks;
    std::vector<fasst_slot> slots;
    std::deque<rotator> rotators;

    void read_operands() {
        for (size_t i = 0; i < slots.size(); i++)
            rotators[i].operands.write(
                operation_on(in->read(), slots[i].m, slots[i].n, slots[i].code, inverse));
    }

    void merge() {
        block merged = carried.read();
        for (rotator &member : rotators)
            if (member.results().read().valid)
                write_back(member.results().read(), merged);
        out.write(merged);
    }

    void clock() {
        if (!move->read())
            return;
        std::rotate(ranks.begin(), ranks.end() - 1, ranks.end());
        ranks.front() = in->read();
        carried.write(ranks.back());
    }
};

struct unrolled_core : unit {
    input<block> loaded{"loaded"};
    input<ticket> leaving{"leaving"};
    input<bool> advance{"advance"};
    output<block> results{"results"};

    SC_HAS_PROCESS(unrolled_core);
    unrolled_core(const sc_core::sc_module_name &name, const context &shared, core_wires &wires,
                  fasst_activity &counts)
        : unit(name, shared), activity(counts), steps(shared), control("sequencer", shared, wires),
          reordered("reordered", block(shared.schedule.size)) {
        loaded(wires.loaded);
        leaving(wires.leaving);
        advance(wires.advance);
        results(wires.results);
        build_chain(FASST_FORWARD, "forward_layer", wires.loaded);
        build_chain(FASST_INVERSE, "inverse_layer", reordered);
        SC_METHOD(reorder_inputs);
        sensitive << loaded;
        SC_METHOD(choose_results);
        sensitive << chains[FASST_FORWARD].back().out << chains[FASST_INVERSE].back().out << inverse;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

private:
    fasst_activity &activity;
    rotator_steps steps;
    sequencer control;
    wire<block> reordered;
    wire<bool> inverse{"inverse"};
    std::deque<layer> chains[2];

    void build_chain(fasst_direction direction, const char *stem, wire<block> &source) {
        const int stages = design.settings.stages;
        wire<block> *link = &source;
        for (int rank = 0; rank < design.schedule.shape.block_stages; rank += stages) {
            layer &added = chains[direction].emplace_back(numbered(stem, rank / stages).c_str(), design,
                                                          steps, control.move, direction, rank);
            added.in(*link);
            link = &added.out;
        }
    }

    void reorder_inputs() {
        block scattered = loaded->read();
        for (size_t i = 0; i < scattered.words.size(); i++)
            scattered.words[design.schedule.kernels[0].order[i]] = loaded->read().words[i];
        reordered.write(scattered);
    }

    void choose_results() {
        const block &last = chains[inverse.read()].back().out.read();
        block chosen = last;
        for (size_t i = 0; !inverse.read() && i < chosen.words.size(); i++)
            chosen.words[i] = last.words[design.schedule.kernels[0].order[i]];
        results->write(chosen);
    }

    void clock() {
        inverse.write(leaving->read().inverse);
        if (rst_n)
            count_cycle(control.state.read());
    }

    // A rotator counts as busy when a block leaves its first stage. The idle chain is not counted.
    void count_cycle(const sequencer::row &row) {
        int busy = 0;
        for (size_t i = 0; advance->read() && i < chains[0].size(); i++)
            if (const ticket &held = row.block_stages[i * static_cast<size_t>(design.settings.stages)];
                held.valid)
                busy += chains[held.inverse][i].rotation_count();
        const bool is_blocked = row.occupied && !advance->read();
        activity.rotating += busy;
        (is_blocked ? activity.waiting_for_output : activity.waiting_for_input) +=
            design.schedule.rotators - busy;
    }
};

} // namespace

std::unique_ptr<datapath> make_unrolled(cascade &top, const context &design) {
    return std::make_unique<core_with_ports<unrolled_core>>(top, design);
}

} // namespace fasst::model
