// A rotator: `stages` clocked modules, among which its steps are spread evenly.
#ifndef FASST_MODEL_SYSTEMC_ROTATOR_HPP
#define FASST_MODEL_SYSTEMC_ROTATOR_HPP

#include "rotator_steps.hpp"

#include <deque>

namespace fasst::model {

// `move` is set in the cycles in which the blocks move on. An unrolled rotator waits for it. A folded
// one never waits, and notes where each result now has to go.
struct rotator_stage : unit {
    input<operation> in{"in"};
    input<bool> move{"move"};
    output<operation> out{"out"};

    SC_HAS_PROCESS(rotator_stage);
    rotator_stage(const sc_core::sc_module_name &name, const context &shared, const rotator_steps &all_steps,
                  int index)
        : unit(name, shared), steps(all_steps), first_step(boundary(index)), end_step(boundary(index + 1)) {
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe(file, held.valid, "valid");
        probe(file, held.m, "m");
        probe(file, held.n, "n");
        probe(file, held.x, "x");
        probe(file, held.y, "y");
    }

private:
    const rotator_steps &steps;
    const int first_step, end_step;
    operation held;

    int boundary(int stage) const {
        return fasst_divide_up(stage * steps.count(), design.settings.stages);
    }

    void clock() {
        if (fasst_is_unrolled(&design.schedule) && !move->read())
            return;
        held = in->read();
        held.valid = held.valid && rst_n;
        held.block_stage += move->read();
        for (int step = first_step; held.valid && step < end_step; step++)
            steps.run(step, held);
        out->write(held);
    }
};

struct rotator : unit {
    wire<operation> operands{"operands"};

    rotator(const sc_core::sc_module_name &name, const context &shared, const rotator_steps &steps,
            wire<bool> &move)
        : unit(name, shared) {
        for (int i = 0; i < design.settings.stages; i++) {
            rotator_stage &stage = stages.emplace_back(numbered("stage", i).c_str(), shared, steps, i);
            stage.in(i == 0 ? operands : ranks.back());
            stage.move(move);
            stage.out(ranks.emplace_back(numbered("rank", i).c_str()));
        }
    }

    wire<operation> &results() {
        return ranks.back();
    }

private:
    std::deque<wire<operation>> ranks;
    std::deque<rotator_stage> stages;
};

inline operation operation_on(const block &registers, unsigned m, unsigned n, unsigned code, bool inverse) {
    operation op;
    op.valid = true;
    op.inverse = inverse;
    op.m = m;
    op.n = n;
    op.code = code;
    op.x = registers.words[m];
    op.y = registers.words[n];
    return op;
}

inline void write_back(const operation &op, block &registers) {
    registers.words[op.m] = op.x;
    registers.words[op.n] = op.y;
    registers.overflow = registers.overflow || op.overflow;
}

} // namespace fasst::model

#endif
