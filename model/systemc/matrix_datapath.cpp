// The matrix datapath, between the stream ports or behind a memory port.
#include "buffers.hpp"
#include "matrix_core.hpp"

#include <stdexcept>

namespace fasst::model {
inline namespace {

// For its activity, each multiplier counts as a rotator.
struct matrix_unit : unit {
    SC_HAS_PROCESS(matrix_unit);
    matrix_unit(const sc_core::sc_module_name &name, const context &shared, fasst_activity &counts)
        : unit(name, shared), core(shared.schedule), activity(counts) {
        SC_METHOD(drive);
        sensitive << clocked;
        SC_METHOD(on_edge);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe(file, core.multiplying.block.valid, "multiplying");
        probe(file, core.multiplying.block.kernel, "kernel");
        probe(file, core.multiplying.beat, "beat");
        probe(file, core.multiplying.step, "step");
        for (size_t lane = 0; lane < core.sums.size(); lane++)
            probe(file, core.sums[lane], numbered("sum", static_cast<int>(lane)));
    }

protected:
    matrix_core core;

    virtual void drive() = 0;
    virtual void clock() = 0;
    virtual bool is_held_back() const = 0;

private:
    fasst_activity &activity;
    sc_core::sc_event clocked;

    void on_edge() {
        if (rst_n) {
            const int products = is_held_back() ? 0 : core.products();
            activity.rotating += products;
            (is_held_back() ? activity.waiting_for_output
             : products     ? activity.waiting_for_operands
                            : activity.waiting_for_input) += design.schedule.rotators - products;
        }
        clock();
        clocked.notify();
    }
};

struct streamed_matrix : matrix_unit {
    streamed_matrix(const sc_core::sc_module_name &name, const context &shared, fasst_activity &counts,
                    cascade &pins)
        : matrix_unit(name, shared, counts), top(pins) {
    }

private:
    cascade &top;

    void drive() override {
        top.in_ready.write(core.in_ready());
        top.out_valid.write(core.out_valid());
        top.out_last.write(core.out_last());
        top.out_overflow.write(core.out_overflow());
        for (size_t lane = 0; lane < top.out_data.size(); lane++)
            top.out_data[lane].write(core.output(lane).to_int64());
    }

    bool is_held_back() const override {
        return core.out_valid() && !top.out_ready;
    }

    void clock() override {
        ticket offered = design.ticket_of(top);
        offered.valid = top.in_valid;
        core.clock(
            rst_n, offered, [this](size_t lane) { return wide(top.in_data[lane].read()); }, top.out_ready);
    }
};

struct matrix_engine : matrix_unit {
    matrix_engine(const sc_core::sc_module_name &name, const context &shared, fasst_activity &counts,
                  memory_port &memory)
        : matrix_unit(name, shared, counts), port(memory) {
    }

private:
    memory_port &port;
    ticket reading, read; // `read` is valid in the cycle in which its data comes
    int read_page = 0, read_index = 0, write_page = 0, write_index = 0;

    bool may_start() const {
        return core.in_ready() && !reading.valid && !read.valid;
    }

    void drive() override {
        port.request.write({may_start(), reading.valid, core.out_valid(), core.out_last(),
                            core.out_overflow(), read_page, read_index, write_page, write_index,
                            core.output(0).to_int64()});
    }

    bool is_held_back() const override {
        return !core.multiplying.block.valid && !reading.valid && port.reply.read().waits_for_output;
    }

    void clock() override {
        const memory_reply &reply = port.reply.read();
        const bool starts = reply.start.valid && may_start();
        write_page ^= core.out_last();
        write_index = core.out_last() ? 0 : write_index + core.out_valid();
        core.clock(
            rst_n, read, [&reply](size_t) { return wide(reply.read_data); }, true);
        read = reading;
        if (reading.valid &&
            ++read_index == design.schedule.kernels[reading.kernel].inputs[reading.inverse]) {
            reading.valid = false;
            read_page ^= 1;
        }
        if (starts) {
            reading = reply.start;
            read_index = 0;
        }
        if (!rst_n) {
            reading.valid = read.valid = false;
            read_page = write_page = write_index = 0;
        }
    }
};

struct on_streams : datapath {
    streamed_matrix matrix;

    on_streams(cascade &top, const context &design) : matrix("matrix", design, activity, top) {
    }
};

struct on_memory : datapath {
    buffers memory;
    matrix_engine matrix;

    on_memory(cascade &top, const context &design)
        : memory("buffers", design, top,
                 {1, 0, fasst_matrix_datapath_of(&design.schedule)->out_bits, nullptr}),
          matrix("matrix", design, activity, memory.ports.front()) {
    }
};

} // namespace

std::unique_ptr<datapath> make_matrix(cascade &top, const context &design) {
    if (fasst_matrix_datapath_of(&design.schedule)->out_bits > cascade::word().length())
        throw std::invalid_argument(
            "these matrices have outputs of more than 24 bits, which the SystemC model's "
            "ports cannot carry");
    if (design.settings.storage == FASST_EXTERNAL_RAM)
        return std::make_unique<on_memory>(top, design);
    return std::make_unique<on_streams>(top, design);
}

} // namespace fasst::model
