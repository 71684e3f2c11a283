// The in-place datapath: rotators that each read one coefficient of a buffer, and write one, in each cycle.
#include "buffers.hpp"
#include "rotator_steps.hpp"

#include <cstdlib>
#include <stdexcept>

namespace fasst::model {
inline namespace {

// A rotator with its control. The arithmetic is done when the second operand comes, and then waits.
struct serial_rotator : unit {
    SC_HAS_PROCESS(serial_rotator);
    serial_rotator(const sc_core::sc_module_name &name, const context &shared, const rotator_steps &all_steps,
                   const fasst_serial_instruction *instructions, memory_port &memory, fasst_activity &counts)
        : unit(name, shared), steps(all_steps), program(instructions), port(memory), activity(counts),
          pending(static_cast<size_t>(fasst_write_latency(&shared.schedule))) {
        SC_METHOD(drive);
        sensitive << clocked;
        sensitive << port.reply;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe(file, running.valid, "running");
        probe(file, running.kernel, "kernel");
        probe(file, phase, "phase");
        probe(file, driven.read, "read_enable");
        probe(file, driven.read_index, "read_index");
        probe(file, driven.write, "write_enable");
        probe(file, driven.write_index, "write_index");
        probe(file, driven.write_data, "write_data");
    }

private:
    // A read, on its way to being a write.
    struct access {
        bool valid = false, second = false, ends = false, inverse = false, overflow = false;
        sc_uint<8> page, index;
        sc_uint<16> angle;
        sc_int<32> value;
    };

    const rotator_steps &steps;
    const fasst_serial_instruction *program;
    memory_port &port;
    fasst_activity &activity;
    std::deque<access> pending; // the newest first
    ticket running;
    int phase = 0, page = 0;
    bool overflow = false;
    memory_request driven;
    sc_core::sc_event clocked;

    access issued() const {
        if (!running.valid)
            return {};
        const int word = fasst_first_word(&design.schedule, running.kernel.to_int(),
                                          running.inverse ? FASST_INVERSE : FASST_FORWARD) +
                         phase / 2;
        const fasst_serial_instruction &now =
            program[static_cast<ptrdiff_t>(word) * design.schedule.rotators];
        const bool second = phase % 2 == 1;
        return {
            now.is_used, second, second && now.is_last, running.inverse, false, page, second ? now.n : now.m,
            now.angle,   0};
    }

    // Once y is in the read register, both results follow from it and from x.
    void rotate(access &x, access &y) const {
        const bool is_table = design.settings.rotator == FASST_TABLE;
        operation op;
        op.inverse = is_table || y.inverse;
        op.code = is_table ? fasst_in_place_of(&design.schedule)->angles[y.angle] : y.angle.to_uint();
        op.x = x.value;
        op.y = port.reply.read().read_data;
        for (int step = 0; step < steps.count(); step++)
            steps.run(step, op);
        x.value = op.x;
        y.value = op.y;
        y.overflow = op.overflow;
    }

    void drive() {
        const access reading = issued();
        access x = pending[1], y = pending[0];
        const bool is_due = pending.size() == 2 && y.valid && y.second;
        if (is_due)
            rotate(x, y);
        const access &writing = is_due ? x : pending.back();
        driven = {!running.valid || reading.ends,
                  reading.valid,
                  writing.valid,
                  writing.ends,
                  overflow || writing.overflow,
                  reading.page,
                  reading.index,
                  writing.page,
                  writing.index,
                  writing.value};
        port.request.write(driven);
    }

    void count_cycle(const access &reading) const {
        const memory_reply &reply = port.reply.read();
        (reading.valid            ? activity.rotating
         : running.valid          ? activity.waiting_for_operands
         : reply.waits_for_output ? activity.waiting_for_output
                                  : activity.waiting_for_input)++;
    }

    void clock() {
        const access reading = issued();
        if (pending[0].valid && pending[0].second)
            rotate(pending[1], pending[0]);
        else
            pending[0].value = port.reply.read().read_data;
        overflow = !pending.back().ends && (overflow || pending.back().overflow);
        pending.pop_back();
        pending.push_front(reading);
        if (rst_n)
            count_cycle(reading);
        page = (page + reading.ends) % design.schedule.pattern_blocks;
        phase++;
        if (!running.valid || reading.ends) {
            running = port.reply.read().start;
            phase = 0;
        }
        if (!rst_n) {
            std::fill(pending.begin(), pending.end(), access{});
            running.valid = overflow = false;
            page = 0;
        }
        clocked.notify();
    }
};

struct in_place : datapath {
    std::unique_ptr<fasst_serial_instruction, void (*)(void *)> program;
    rotator_steps steps;
    buffers memory;
    std::deque<serial_rotator> rotators;

    in_place(cascade &top, const context &design)
        : program(program_of(design.schedule), std::free), steps(design),
          memory("buffers", design, top,
                 {design.schedule.rotators, design.settings.frac_bits, design.settings.data_bits,
                  fasst_in_place_of(&design.schedule)}) {
        for (memory_port &port : memory.ports) {
            const int number = static_cast<int>(rotators.size());
            rotators.emplace_back(numbered("rotator", number).c_str(), design, steps, program.get() + number,
                                  port, activity);
        }
    }

    static fasst_serial_instruction *program_of(const fasst_schedule &schedule) {
        fasst_serial_program made;
        fasst_error error;
        if (fasst_serial_program_create(&schedule, &made, &error) != FASST_OK)
            throw std::invalid_argument(error.message);
        return made.instructions;
    }
};

} // namespace

std::unique_ptr<datapath> make_in_place(cascade &top, const context &design) {
    return std::make_unique<in_place>(top, design);
}

} // namespace fasst::model
