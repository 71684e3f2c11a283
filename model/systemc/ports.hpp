// The two ports, each with its register bank and its copy of the order ROM.
#ifndef FASST_MODEL_SYSTEMC_PORTS_HPP
#define FASST_MODEL_SYSTEMC_PORTS_HPP

#include "arithmetic.hpp"

#include <array>
#include <fasst/systemc/cascade.hpp>

namespace fasst::model {

struct beat_request {
    bool valid = false, permute = false;
    sc_uint<8> kernel, beat;

    auto fields() const {
        return std::tie(valid, permute, kernel, beat);
    }
};

// The register of each word of a beat; none if no beat was asked for.
struct beat_map {
    std::vector<sc_uint<8>> indices;
    bool last = false;

    auto fields() const {
        return std::tie(indices, last);
    }
};

struct order_rom : unit {
    wire<beat_request> request{"request"};
    wire<beat_map> map{"map"};

    SC_HAS_PROCESS(order_rom);
    order_rom(const sc_core::sc_module_name &name, const context &shared) : unit(name, shared) {
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

private:
    beat_map held;

    void clock() {
        const beat_request &asked = request.read();
        const fasst_schedule &schedule = design.schedule;
        const int lanes = design.settings.samples_per_beat, first = asked.beat.to_int() * lanes;
        // An unrolled core has the order in its wiring.
        const bool permute = asked.permute && !fasst_is_unrolled(&schedule);
        held.indices.clear();
        for (int i = first; asked.valid && rst_n && i < first + lanes && i < schedule.size; i++)
            held.indices.emplace_back(permute ? schedule.kernels[asked.kernel].order[i] : i);
        held.last = first + lanes >= schedule.size;
        map.write(held);
    }
};

struct input_port : unit {
    sc_core::sc_in<bool> in_valid{"in_valid"}, in_inverse{"in_inverse"};
    sc_core::sc_in<sc_uint<8>> in_kernel{"in_kernel"};
    sc_core::sc_vector<sc_core::sc_in<cascade::word>> in_data;
    sc_core::sc_out<bool> in_ready{"in_ready"};
    input<bool> advance{"advance"};
    output<ticket> offered{"offered"};
    output<block> loaded{"loaded"};

    SC_HAS_PROCESS(input_port);
    input_port(const sc_core::sc_module_name &name, const context &shared)
        : unit(name, shared), in_data("in_data", static_cast<size_t>(shared.settings.samples_per_beat)),
          rom("order_rom", shared), data(in_data.size()), bank(shared.schedule.size) {
        SC_METHOD(accept);
        sensitive << in_valid << in_inverse << in_kernel << advance << offered << beat;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe_block(file, bank);
    }

private:
    order_rom rom;
    wire<sc_uint<8>> beat{"beat"};
    std::vector<cascade::word> data;
    block bank;

    void accept() {
        const ticket &held = offered->read();
        const bool ready = !held.valid || advance->read();
        beat_request request{in_valid && ready, held.inverse, held.kernel, beat.read()};
        if (request.beat == 0) {
            const int count = design.schedule.kernel_count;
            const int kernel = in_kernel.read().range(fasst_index_bits(count) - 1, 0).to_int();
            request.permute = in_inverse;
            request.kernel = kernel < count ? kernel : 0;
        }
        in_ready.write(ready);
        rom.request.write(request);
    }

    void clock() {
        const std::vector<sc_uint<8>> &indices = rom.map.read().indices;
        for (size_t lane = 0; lane < indices.size(); lane++)
            bank.words[indices[lane]] =
                narrowed(data[lane], design.settings.data_bits) * (1 << design.settings.frac_bits);
        if (!indices.empty())
            loaded->write(bank);
        for (size_t lane = 0; lane < data.size(); lane++)
            data[lane] = in_data[lane].read();

        const beat_request &request = rom.request.read();
        ticket next = offered->read();
        next.valid = next.valid && !advance->read() && rst_n;
        if (!rst_n) {
            beat.write(0);
        } else if (request.valid) {
            next = {request.beat.to_int() == design.schedule.beats - 1, request.permute, request.kernel};
            beat.write(next.valid ? 0 : request.beat + 1);
        }
        offered->write(next);
    }
};

struct output_port : unit {
    sc_core::sc_out<bool> out_valid{"out_valid"}, out_last{"out_last"}, out_overflow{"out_overflow"};
    sc_core::sc_vector<sc_core::sc_out<cascade::word>> out_data;
    sc_core::sc_in<bool> out_ready{"out_ready"};
    input<ticket> leaving{"leaving"};
    input<block> results{"results"};
    output<bool> output_free{"output_free"};

    SC_HAS_PROCESS(output_port);
    output_port(const sc_core::sc_module_name &name, const context &shared)
        : unit(name, shared), out_data("out_data", static_cast<size_t>(shared.settings.samples_per_beat)),
          rom("order_rom", shared), bank(shared.schedule.size) {
        SC_METHOD(drive);
        sensitive << clocked;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe_block(file, bank);
    }

private:
    struct queued_beat {
        std::vector<cascade::word> words;
        bool last = false, overflow = false;
    };
    static constexpr size_t places = 3;

    order_rom rom;
    ticket sending;
    sc_uint<8> beat;
    bool load = false;
    block bank;
    std::array<queued_beat, places> queue;
    sc_core::sc_event clocked;
    size_t head = 0, filled = 0, reserved = 0;

    void push(const beat_map &map) {
        const fasst_config &settings = design.settings;
        queued_beat &place = queue[(head + filled++) % places];
        place.words.assign(out_data.size(), 0);
        for (size_t lane = 0; lane < map.indices.size(); lane++)
            place.words[lane] =
                fitted(rounded(bank.words[map.indices[lane]], settings.frac_bits, settings.rounding),
                       settings.data_bits, settings.overflow, bank.overflow);
        place.last = map.last;
        place.overflow = map.last && bank.overflow;
    }

    void clock() {
        const bool pop = filled > 0 && out_ready;
        if (!rom.map.read().indices.empty())
            push(rom.map.read());
        if (pop) {
            head = (head + 1) % places;
            filled--;
            reserved--;
        }
        if (load)
            bank = results->read();
        if (rom.request.read().valid) {
            reserved++;
            sending.valid = beat.to_int() != design.schedule.beats - 1;
            beat = sending.valid ? beat + 1 : 0;
        }
        load = leaving->read().valid;
        if (load)
            sending = leaving->read();
        if (!rst_n) {
            sending.valid = false;
            beat = filled = reserved = 0;
        }
        clocked.notify();
    }

    // Every output is a function of the registers alone.
    void drive() {
        const bool ask = sending.valid && reserved<places, valid = filled> 0;
        rom.request.write({ask, !sending.inverse, sending.kernel, beat});
        output_free->write(!sending.valid || (ask && beat.to_int() == design.schedule.beats - 1));
        out_valid.write(valid);
        out_last.write(valid && queue[head].last);
        out_overflow.write(valid && queue[head].overflow);
        for (size_t lane = 0; lane < out_data.size(); lane++)
            out_data[lane].write(valid ? queue[head].words[lane] : cascade::word(0));
    }
};

} // namespace fasst::model

#endif
