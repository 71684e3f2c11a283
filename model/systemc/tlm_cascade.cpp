#include <fasst/systemc/tlm_cascade.hpp>

#include "frozen.hpp"

#include <cstring>
#include <deque>
#include <fasst/systemc/wires.hpp>
#include <stdexcept>

namespace fasst {

struct tlm_cascade::parts : sc_core::sc_module {
    struct job {
        std::vector<int32_t> words;
        unsigned kernel;
        bool inverse;
    };

    sc_core::sc_signal<bool> clk{"clk"};
    cascade model;
    cascade_wires wires;
    std::vector<fasst_kernel_shape> shapes;
    const fasst_config config;
    const sc_core::sc_time period;
    std::deque<job> waiting;
    std::deque<std::vector<int32_t>> results; // each with its flag after its words
    std::deque<size_t> unfinished, unclaimed; // the lengths of those results
    std::vector<int32_t> arriving;
    size_t sent_words = 0;
    uint64_t written = 0, taken = 0, finished = 0, claimed = 0, returned = 0;
    sc_core::sc_event work, progress;

    SC_HAS_PROCESS(parts);
    parts(const sc_core::sc_module_name &name, const fasst_kernel_set &kernels, const fasst_config &settings,
          const sc_core::sc_time &clock_period)
        : sc_module(name), model("cascade", kernels, settings), wires("wires", model, clk),

          config(settings), period(clock_period) {
        if (period / 2 == sc_core::SC_ZERO_TIME)
            throw std::invalid_argument("the clock period is below twice the time resolution");
        for (int i = 0; i < kernels.count; i++)
            shapes.push_back(fasst_entry_shape(&kernels, i));
        SC_METHOD(toggle_clock);
    }

    // Inputs change while the clock is low, and the handshakes are read just before it rises.
    void toggle_clock() {
        if (is_low) {
            sample();
            clk.write(true);
            is_low = false;
            next_trigger(period / 2);
            return;
        }
        clk.write(false);
        drive();
        is_low = finished < written;
        if (is_low)
            next_trigger(period - period / 2);
        else
            next_trigger(work);
    }

    tlm::tlm_response_status write(sc_dt::uint64 address, const unsigned char *data, size_t length) {
        const sc_dt::uint64 stride = tlm_cascade::address(0, FASST_INVERSE), page = address / stride;
        const fasst_direction direction = page % 2 ? FASST_INVERSE : FASST_FORWARD;
        if (address % stride != 0 || page >= 2 * shapes.size() || !fasst_has_direction(&config, direction))
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        const auto size = static_cast<size_t>(fasst_input_count(shapes[page / 2], direction));
        if (length != size * sizeof(int32_t))
            return tlm::TLM_BURST_ERROR_RESPONSE;
        job block{std::vector<int32_t>(size), static_cast<unsigned>(page / 2), page % 2 == 1};
        std::memcpy(block.words.data(), data, length);
        for (const int32_t word : block.words)
            if (word < -(1 << (config.data_bits - 1)) || word >= 1 << (config.data_bits - 1))
                return tlm::TLM_GENERIC_ERROR_RESPONSE;
        waiting.push_back(std::move(block));
        unfinished.push_back(static_cast<size_t>(fasst_output_count(shapes[page / 2], direction)));
        unclaimed.push_back(unfinished.back());
        work.notify();
        for (const uint64_t number = written++; taken <= number;)
            wait(progress);
        return tlm::TLM_OK_RESPONSE;
    }

    tlm::tlm_response_status read(sc_dt::uint64 address, unsigned char *data, size_t length) {
        if (address != 0)
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        const size_t size = unclaimed.empty() ? static_cast<size_t>(shapes[0].secondary) : unclaimed.front();
        if (length != size * sizeof(int32_t) && length != (size + 1) * sizeof(int32_t))
            return tlm::TLM_BURST_ERROR_RESPONSE;
        // To wait for a block that nobody has written could be to wait for ever.
        if (claimed == written)
            return tlm::TLM_GENERIC_ERROR_RESPONSE;
        unclaimed.pop_front();
        for (const uint64_t number = claimed++; finished <= number || returned != number;)
            wait(progress);
        std::memcpy(data, results.front().data(), length);
        results.pop_front();
        returned++;
        progress.notify();
        return tlm::TLM_OK_RESPONSE;
    }

private:
    bool is_low = false;

    void drive() {
        wires.out_ready.write(true);
        wires.in_valid.write(!waiting.empty());
        if (waiting.empty())
            return;
        const job &next = waiting.front();
        const size_t size = next.words.size();
        wires.in_kernel.write(next.kernel);
        wires.in_inverse.write(next.inverse);
        wires.in_last.write(sent_words + wires.in_data.size() >= size);
        for (size_t lane = 0; lane < wires.in_data.size(); lane++)
            wires.in_data[lane].write(sent_words + lane < size ? next.words[sent_words + lane] : 0);
    }

    void sample() {
        if (wires.in_valid && wires.in_ready &&
            (sent_words += wires.in_data.size()) >= waiting.front().words.size()) {
            waiting.pop_front();
            sent_words = 0;
            taken++;
            progress.notify();
        }
        for (size_t lane = 0;
             wires.out_valid && lane < wires.out_data.size() && arriving.size() < unfinished.front(); lane++)
            arriving.push_back(wires.out_data[lane].read().to_int());
        if (wires.out_valid && wires.out_last) {
            arriving.push_back(wires.out_overflow.read());
            results.emplace_back().swap(arriving);
            unfinished.pop_front();
            finished++;
            progress.notify();
        }
    }
};

tlm_cascade::tlm_cascade(const sc_core::sc_module_name &name, const fasst_kernel_set &kernels,
                         const fasst_config &config, const sc_core::sc_time &clock_period)
    : sc_module(name), socket("socket"),
      inside(std::make_unique<parts>("transactor", kernels, config, clock_period)) {
    socket.register_b_transport(this, &tlm_cascade::b_transport);
}

tlm_cascade::tlm_cascade(const sc_core::sc_module_name &name, const fasst_bank &bank,
                         const fasst_settings &settings, const sc_core::sc_time &clock_period)
    : tlm_cascade(name, *model::view_of(bank), fasst_config_of_settings(&settings), clock_period) {
}

tlm_cascade::~tlm_cascade() = default;

const cascade &tlm_cascade::model() const {
    return inside->model;
}

void tlm_cascade::b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) {
    // The model is clocked, so it cannot run ahead of simulated time.
    if (delay != sc_core::SC_ZERO_TIME)
        wait(delay);
    delay = sc_core::SC_ZERO_TIME;
    const size_t length = payload.get_data_length();
    const unsigned width = payload.get_streaming_width();
    if (payload.get_byte_enable_ptr())
        payload.set_response_status(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    else if (width != 0 && width < length)
        payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
    else if (payload.is_write())
        payload.set_response_status(inside->write(payload.get_address(), payload.get_data_ptr(), length));
    else if (payload.is_read())
        payload.set_response_status(inside->read(payload.get_address(), payload.get_data_ptr(), length));
    else
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

} // namespace fasst
