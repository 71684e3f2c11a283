// Control: which block is in which pipeline stage, and when all of them move on.
#ifndef FASST_MODEL_SYSTEMC_SEQUENCER_HPP
#define FASST_MODEL_SYSTEMC_SEQUENCER_HPP

#include "signals.hpp"

#include <deque>

namespace fasst::model {

struct sequencer : unit {
    input<ticket> offered{"offered"};
    input<bool> output_free{"output_free"};
    output<bool> advance{"advance"};
    output<ticket> leaving{"leaving"};

    // The state, for the core's other modules.
    struct row {
        std::vector<ticket> block_stages;
        sc_uint<24> phase;
        bool finished = true, occupied = false;

        auto fields() const {
            return std::tie(block_stages, phase, finished, occupied);
        }
    };
    wire<row> state;
    wire<bool> move{"move"}; // `advance`, in the cycle of the data

    SC_HAS_PROCESS(sequencer);
    sequencer(const sc_core::sc_module_name &name, const context &shared, core_wires &wires)
        : unit(name, shared), state("state", empty_row(shared)), held(empty_row(shared)) {
        offered(wires.offered);
        output_free(wires.output_free);
        advance(wires.advance);
        leaving(wires.leaving);
        SC_METHOD(decide);
        sensitive << offered << output_free << state;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe(file, held.phase, "phase");
        probe(file, move, "move");
        for (size_t i = 0; i < held.block_stages.size(); i++) {
            const std::string block_stage = "block_stage" + std::to_string(i);
            probe(file, held.block_stages[i].valid, block_stage + "_occupied");
            probe(file, held.block_stages[i].inverse, block_stage + "_inverse");
            probe(file, held.block_stages[i].kernel, block_stage + "_kernel");
        }
    }

private:
    row held;

    static row empty_row(const context &shared) {
        row empty;
        empty.block_stages.resize(static_cast<size_t>(shared.schedule.shape.block_stages));
        return empty;
    }

    void decide() {
        const row &now = state.read();
        ticket last = now.block_stages.back();
        const bool go =
            now.finished && (output_free->read() || !last.valid) && (offered->read().valid || now.occupied);
        last.valid = last.valid && go;
        advance->write(go);
        leaving->write(last);
    }

    void clock() {
        if (advance->read()) {
            std::copy_backward(held.block_stages.begin(), held.block_stages.end() - 1,
                               held.block_stages.end());
            held.block_stages.front() = offered->read();
            held.phase = 0;
        } else if (held.phase.to_int() < design.schedule.longest_period) {
            held.phase++;
        }
        held.finished = true;
        held.occupied = false;
        for (ticket &block_stage : held.block_stages) {
            block_stage.valid = block_stage.valid && rst_n;
            held.occupied = held.occupied || block_stage.valid;
            if (block_stage.valid &&
                held.phase.to_int() + 1 < design.schedule.kernels[block_stage.kernel].period)
                held.finished = false;
        }
        state.write(held);
        move.write(advance->read());
    }
};

} // namespace fasst::model

#endif
