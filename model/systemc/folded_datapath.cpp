// The folded core: a row of pipeline stages, in groups that each have rotators and a program ROM.
#include "model/timing/folded_program.h"
#include "ports.hpp"
#include "rotator.hpp"
#include "sequencer.hpp"

#include <cstdlib>
#include <stdexcept>

namespace fasst::model {
inline namespace {

// A word of the program, on its way to the operand multiplexers.
struct issue {
    bool valid = false, inverse = false;
    sc_uint<6> turn;
    const fasst_instruction *lanes = nullptr;

    auto fields() const {
        return std::tie(valid, inverse, turn, lanes);
    }
};

struct program_rom : unit {
    input<sequencer::row> state{"state"};
    wire<issue> word{"word"};

    SC_HAS_PROCESS(program_rom);
    program_rom(const sc_core::sc_module_name &name, const context &shared, const fasst_instruction *contents,
                int index, fasst_activity &counts)
        : unit(name, shared), program(contents), group(index), activity(counts) {
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

private:
    const fasst_instruction *program;
    const int group;
    fasst_activity &activity;

    void clock() {
        const fasst_schedule &schedule = design.schedule;
        const fasst_shape &shape = schedule.shape;
        const sequencer::row &row = state->read();
        const int phase = row.phase.to_int(), turn = fasst_turn_at(shape.turns, phase);
        const int block_stage = group * shape.turns + turn;
        const ticket &served = row.block_stages[static_cast<size_t>(block_stage)];
        const fasst_kernel_schedule &kernel = schedule.kernels[served.kernel];
        if (!rst_n || !served.valid || phase >= kernel.words) {
            if (rst_n)
                idle_cause(row, served, kernel) += shape.lanes;
            word.write({});
            return;
        }
        const bool runs_backward = served.inverse && fasst_is_lone_stage(&schedule);
        const int address = kernel.first_word[served.inverse] + (runs_backward ? -phase : phase);
        const fasst_instruction *lanes = &program[address * schedule.rotators + group * shape.lanes];
        for (int lane = 0; lane < shape.lanes; lane++)
            (lanes[lane].m != lanes[lane].n ? activity.rotating : activity.waiting_for_operands)++;
        word.write({true, served.inverse, turn, lanes});
    }

    int64_t &idle_cause(const sequencer::row &row, const ticket &served,
                        const fasst_kernel_schedule &kernel) {
        if (!served.valid)
            return activity.waiting_for_input;
        if (row.phase.to_int() < kernel.period)
            return activity.waiting_for_results;
        return periods_are_over(row) ? activity.waiting_for_output : activity.waiting_for_others;
    }

    bool periods_are_over(const sequencer::row &row) const {
        return std::none_of(row.block_stages.begin(), row.block_stages.end(), [&](const ticket &block_stage) {
            return block_stage.valid &&
                   row.phase.to_int() < design.schedule.kernels[block_stage.kernel].period;
        });
    }
};

// A result that arrives in the cycle in which the block moves on goes with it.
struct block_stage : unit {
    input<bool> move{"move"};
    input<block> incoming{"incoming"};
    output<block> outgoing{"outgoing"};
    sc_core::sc_port<sc_core::sc_signal_in_if<operation>, 0> results{"results"};
    wire<block> registers;

    SC_HAS_PROCESS(block_stage);
    block_stage(const sc_core::sc_module_name &name, const context &shared, int position)
        : unit(name, shared), registers("registers", block(shared.schedule.size)), index(position) {
        SC_METHOD(merge);
        sensitive << registers << results;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe_block(file, registers.read());
    }

private:
    const int index;
    block merged;

    void merge() {
        merged = registers.read();
        for (int port = 0; port < results.size(); port++)
            if (const operation &op = results[port]->read(); op.valid && op.block_stage.to_int() == index)
                write_back(op, merged);
        outgoing->write(merged);
    }

    void clock() {
        registers.write(move->read() ? incoming->read() : outgoing->read());
    }
};

struct group : unit {
    std::deque<block_stage> block_stages;
    std::deque<rotator> rotators;
    program_rom rom;

    SC_HAS_PROCESS(group);
    group(const sc_core::sc_module_name &name, const context &shared, const rotator_steps &steps,
          sequencer &control, const fasst_instruction *program, int index, fasst_activity &activity)
        : unit(name, shared), rom("program_rom", shared, program, index, activity),
          first_block_stage(index * shared.schedule.shape.turns) {
        rom.state(control.state);
        for (int lane = 0; lane < design.schedule.shape.lanes; lane++)
            rotators.emplace_back(numbered("rotator", lane).c_str(), shared, steps, control.move);
        for (int turn = 0; turn < design.schedule.shape.turns; turn++) {
            block_stage &member = block_stages.emplace_back(numbered("block_stage", turn).c_str(), shared,
                                                            first_block_stage + turn);
            member.move(control.move);
            send_results_to(member);
        }
        SC_METHOD(read_operands);
        sensitive << rom.word;
        for (const block_stage &member : block_stages)
            sensitive << member.registers;
    }

    void send_results_to(block_stage &target) {
        for (rotator &lane : rotators)
            target.results(lane.results());
    }

private:
    const int first_block_stage;

    void read_operands() {
        const issue &word = rom.word.read();
        for (size_t lane = 0; lane < rotators.size(); lane++) {
            operation op;
            if (word.valid && word.lanes[lane].m != word.lanes[lane].n) {
                const fasst_instruction &instruction = word.lanes[lane];
                op = operation_on(block_stages[word.turn].registers.read(), instruction.m, instruction.n,
                                  instruction.code, word.inverse);
                op.block_stage = first_block_stage + word.turn.to_int();
            }
            rotators[lane].operands.write(op);
        }
    }
};

struct folded_core : unit {
    folded_core(const sc_core::sc_module_name &name, const context &shared, core_wires &wires,
                fasst_activity &activity)
        : unit(name, shared), program(program_of(shared.schedule), std::free), steps(shared),
          control("sequencer", shared, wires) {
        const fasst_shape &shape = design.schedule.shape;
        wire<block> *link = &wires.loaded;
        for (int g = 0, position = 1; g < shape.groups; g++) {
            group &added = groups.emplace_back(numbered("group", g).c_str(), shared, steps, control,
                                               program.get(), g, activity);
            if (g > 0)
                groups[groups.size() - 2].send_results_to(added.block_stages.front());
            for (block_stage &member : added.block_stages) {
                member.incoming(*link);
                link = position == shape.block_stages
                           ? &wires.results
                           : &links.emplace_back(numbered("link", position).c_str(),
                                                 block(design.schedule.size));
                member.outgoing(*link);
                position++;
            }
        }
    }

private:
    std::unique_ptr<fasst_instruction, void (*)(void *)> program;
    rotator_steps steps;
    sequencer control;
    std::deque<wire<block>> links;
    std::deque<group> groups;

    static fasst_instruction *program_of(const fasst_schedule &schedule) {
        fasst_instruction *program = nullptr;
        fasst_error error;
        if (fasst_program_create(&schedule, &program, &error) != FASST_OK)
            throw std::invalid_argument(error.message);
        return program;
    }
};

} // namespace

std::unique_ptr<datapath> make_folded(cascade &top, const context &design) {
    return std::make_unique<core_with_ports<folded_core>>(top, design);
}

} // namespace fasst::model
