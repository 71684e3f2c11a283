// The stream ports and the buffers around an engine with memory ports, as in rtl_hooks/rtl/buffers.
#ifndef FASST_MODEL_SYSTEMC_BUFFERS_HPP
#define FASST_MODEL_SYSTEMC_BUFFERS_HPP

#include "arithmetic.hpp"
#include "model/timing/in_place.h"

#include <deque>

namespace fasst::model {

// What an engine drives at one memory port. Each is a function of its registers alone.
struct memory_request {
    bool start_ready = false, read = false, write = false, done = false, done_overflow = false;
    sc_uint<8> read_page, read_index, write_page, write_index;
    sc_int<32> write_data;

    auto fields() const {
        return std::tie(start_ready, read, write, done, done_overflow, read_page, read_index, write_page,
                        write_index, write_data);
    }
};

// What it is given. The flag only tells the causes of idleness apart.
struct memory_reply {
    ticket start;
    sc_int<32> read_data;
    bool waits_for_output = false;

    auto fields() const {
        return std::tie(start, read_data, waits_for_output);
    }
};

struct memory_port {
    wire<memory_request> request{sc_core::sc_gen_unique_name("request")};
    wire<memory_reply> reply{sc_core::sc_gen_unique_name("reply")};
};

struct buffers : unit {
    // As fasst_memory_ports, in the RTL's writer. Without `load`, inputs go in order.
    struct layout {
        int port_count, frac_bits, out_bits;
        const fasst_in_place *load;
    };
    std::deque<memory_port> ports;

    SC_HAS_PROCESS(buffers);
    buffers(const sc_core::sc_module_name &name, const context &shared, cascade &pins, const layout &wanted)
        : unit(name, shared), ports(static_cast<size_t>(wanted.port_count)), top(pins), form(wanted),
          lanes(fasst_row_lanes(&shared.schedule)), pages(ports.size() + 1, block(shared.schedule.size)),
          tickets(pages.size()), started(ports.size() + 1), finished(ports.size()), operands(ports.size()) {
        SC_METHOD(drive);
        sensitive << clocked;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        for (size_t page = 0; page < pages.size(); page++)
            probe_block(file, pages[page], numbered("page", static_cast<int>(page)) + ".");
    }

private:
    cascade &top;
    const layout form;
    const int lanes;
    std::vector<block> pages;
    std::vector<ticket> tickets;
    // Blocks since the reset: that each port has started, and then that have been sent; and that each has
    // finished.
    std::vector<size_t> started, finished;
    std::vector<sc_int<32>> operands;
    sc_core::sc_event clocked;
    // The loader. Its ticket is valid once the block is in.
    ticket arriving;
    bool loading = false;
    int index = 0;
    // The unloader.
    std::vector<cascade::word> beat_words;
    bool sending = false, sent_overflow = false;
    int beat = 0;

    const fasst_kernel_schedule &kernel_of(const ticket &block) const {
        return design.schedule.kernels[block.kernel];
    }
    size_t out_page() const {
        return started.back() % pages.size();
    }
    int outputs() const {
        return kernel_of(tickets[out_page()]).outputs[tickets[out_page()].inverse];
    }
    bool is_last_beat() const {
        return sending && (beat + 1) * lanes >= outputs();
    }
    bool all_occupied() const {
        return started.front() - started.back() == pages.size();
    }
    int inputs() const {
        return kernel_of(arriving).inputs[arriving.inverse];
    }
    int load_at() const {
        return form.load ? form.load->load[arriving.kernel][arriving.inverse][index] : index;
    }
    bool may_load() const {
        return loading && (!all_occupied() || load_at() / lanes < beat);
    }

    ticket offer_to(size_t port) const {
        ticket next = port ? tickets[started[port] % pages.size()] : arriving;
        next.valid = port ? started[port] < finished[port - 1] : arriving.valid && !all_occupied();
        return next;
    }

    void drive() {
        for (size_t port = 0; port < ports.size(); port++)
            ports[port].reply.write({offer_to(port), operands[port], all_occupied()});
        top.in_ready.write(may_load() && index < inputs() &&
                           (index % lanes == lanes - 1 || index == inputs() - 1));
        top.out_valid.write(sending);
        top.out_last.write(is_last_beat());
        top.out_overflow.write(is_last_beat() && (sent_overflow || pages[out_page()].overflow));
        for (size_t lane = 0; lane < top.out_data.size(); lane++)
            top.out_data[lane].write(sending && lane < beat_words.size() ? beat_words[lane]
                                                                         : cascade::word(0));
    }

    void load(bool has_room, bool is_taken) {
        const bool begins = top.in_valid && !loading && (!arriving.valid || is_taken);
        arriving.valid = arriving.valid && !is_taken;
        if (has_room && (top.in_valid || index >= inputs())) {
            const wide input =
                narrowed(top.in_data[static_cast<size_t>(index % lanes)].read(), design.settings.data_bits);
            pages[started.front() % pages.size()].words[static_cast<size_t>(load_at())] =
                index < inputs() ? input * (1 << form.frac_bits) : 0;
            arriving.valid = ++index == kernel_of(arriving).inputs[FASST_FORWARD];
            loading = !arriving.valid;
        }
        if (begins) {
            arriving = design.ticket_of(top);
            loading = true;
            index = 0;
        }
    }

    void unload() {
        if (sending && !top.out_ready)
            return;
        if (is_last_beat()) {
            sending = sent_overflow = false;
            beat = 0;
            started.back()++;
            return;
        }
        beat += sending;
        sending = started.back() < finished.back();
        beat_words.clear();
        for (int i = beat * lanes; sending && i < (beat + 1) * lanes && i < outputs(); i++)
            beat_words.emplace_back(fitted(rounded(pages[out_page()].words[static_cast<size_t>(i)],
                                                   form.frac_bits, design.settings.rounding),
                                           form.out_bits, design.settings.overflow, sent_overflow));
    }

    // All reads come before any write, and each decision rests on the counts as they were before the edge.
    void clock() {
        const bool has_room = may_load();
        const ticket entering = arriving;
        const auto takes = [this](size_t port) {
            return ports[port].reply.read().start.valid && ports[port].request.read().start_ready;
        };
        for (size_t port = 0; port < ports.size(); port++)
            if (const memory_request &asked = ports[port].request.read(); asked.read)
                operands[port] = pages[asked.read_page].words[asked.read_index];
        unload();
        load(has_room, takes(0));
        if (takes(0)) {
            tickets[started.front() % pages.size()] = entering;
            pages[started.front() % pages.size()].overflow = false;
        }
        for (size_t port = 0; port < ports.size(); port++) {
            const memory_request &asked = ports[port].request.read();
            if (asked.write)
                pages[asked.write_page].words[asked.write_index] = asked.write_data;
            if (asked.done)
                pages[finished[port]++ % pages.size()].overflow |= asked.done_overflow;
            started[port] += takes(port);
        }
        if (!rst_n) {
            std::fill(started.begin(), started.end(), 0);
            std::fill(finished.begin(), finished.end(), 0);
            loading = arriving.valid = sending = sent_overflow = false;
            beat = 0;
        }
        clocked.notify();
    }
};

} // namespace fasst::model

#endif
