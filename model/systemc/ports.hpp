// The two ports, each with its register file and its copy of the order ROM.
#ifndef FASST_MODEL_SYSTEMC_PORTS_HPP
#define FASST_MODEL_SYSTEMC_PORTS_HPP

#include "arithmetic.hpp"

#include <array>

namespace fasst::model {

struct beat_request {
    bool valid = false, permute = false;
    sc_uint<8> kernel, beat;
    int count = 0; // of the block's coefficients

    auto fields() const {
        return std::tie(valid, permute, kernel, beat, count);
    }
};

// The register of each word of a beat; none if no beat was asked for.
struct beat_map {
    std::vector<sc_uint<8>> indices;
    bool first = false, last = false;

    auto fields() const {
        return std::tie(indices, first, last);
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
        for (int i = first; asked.valid && rst_n && i < first + lanes && i < asked.count; i++)
            held.indices.emplace_back(permute ? schedule.kernels[asked.kernel].order[i] : i);
        held.first = first == 0;
        held.last = first + lanes >= asked.count;
        map.write(held);
    }
};

struct input_port : unit {
    input<bool> advance{"advance"};
    output<ticket> offered{"offered"};
    output<block> loaded{"loaded"};

    SC_HAS_PROCESS(input_port);
    input_port(const sc_core::sc_module_name &name, const context &shared, cascade &pins, core_wires &wires)
        : unit(name, shared), top(pins), rom("order_rom", shared), data(pins.in_data.size()),
          registers(shared.schedule.size) {
        advance(wires.advance);
        offered(wires.offered);
        loaded(wires.loaded);
        SC_METHOD(accept);
        sensitive << top.in_valid << top.in_inverse << top.in_kernel << advance << offered << beat;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe_block(file, registers);
    }

private:
    cascade &top;
    order_rom rom;
    wire<sc_uint<8>> beat{"beat"};
    std::vector<cascade::word> data;
    block registers;

    void accept() {
        const ticket &held = offered->read();
        const bool ready = !held.valid || advance->read();
        const ticket block = beat.read() == 0 ? design.ticket_of(top) : held;
        const beat_request request{top.in_valid && ready, block.inverse, block.kernel, beat.read(),
                                   design.schedule.kernels[block.kernel].inputs[block.inverse]};
        top.in_ready.write(ready);
        rom.request.write(request);
    }

    void clock() {
        const std::vector<sc_uint<8>> &indices = rom.map.read().indices;
        if (!indices.empty() && rom.map.read().first && !fasst_keeps_all(&design.schedule))
            registers = block(design.schedule.size);
        for (size_t lane = 0; lane < indices.size(); lane++)
            registers.words[indices[lane]] =
                narrowed(data[lane], design.settings.data_bits) * (1 << design.settings.frac_bits);
        if (!indices.empty())
            loaded->write(registers);
        for (size_t lane = 0; lane < data.size(); lane++)
            data[lane] = top.in_data[lane].read();

        const beat_request &request = rom.request.read();
        ticket next = offered->read();
        next.valid = next.valid && !advance->read() && rst_n;
        if (!rst_n) {
            beat.write(0);
        } else if (request.valid) {
            next = {request.beat.to_int() == fasst_beats(&design.schedule, request.count) - 1,
                    request.permute, request.kernel};
            beat.write(next.valid ? 0 : request.beat + 1);
        }
        offered->write(next);
    }
};

struct output_port : unit {
    input<ticket> leaving{"leaving"};
    input<block> results{"results"};
    output<bool> output_free{"output_free"};

    SC_HAS_PROCESS(output_port);
    output_port(const sc_core::sc_module_name &name, const context &shared, cascade &pins, core_wires &wires)
        : unit(name, shared), top(pins), rom("order_rom", shared), registers(shared.schedule.size) {
        leaving(wires.leaving);
        results(wires.results);
        output_free(wires.output_free);
        SC_METHOD(drive);
        sensitive << clocked;
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    void trace(sc_core::sc_trace_file *file) const override {
        probe_block(file, registers);
    }

private:
    struct queued_beat {
        std::vector<cascade::word> words;
        bool last = false, overflow = false;
    };
    static constexpr size_t places = 3;

    cascade &top;
    order_rom rom;
    ticket sending;
    sc_uint<8> beat;
    bool load = false;
    block registers;
    std::array<queued_beat, places> queue;
    sc_core::sc_event clocked;
    size_t head = 0, filled = 0, reserved = 0;

    int outputs() const {
        return design.schedule.kernels[sending.kernel].outputs[sending.inverse];
    }

    bool is_last_beat() const {
        return beat.to_int() == fasst_beats(&design.schedule, outputs()) - 1;
    }

    void push(const beat_map &map) {
        const fasst_config &settings = design.settings;
        queued_beat &place = queue[(head + filled++) % places];
        place.words.assign(top.out_data.size(), 0);
        for (size_t lane = 0; lane < map.indices.size(); lane++)
            place.words[lane] =
                fitted(rounded(registers.words[map.indices[lane]], settings.frac_bits, settings.rounding),
                       settings.data_bits, settings.overflow, registers.overflow);
        place.last = map.last;
        place.overflow = map.last && registers.overflow;
    }

    void clock() {
        const bool pop = filled > 0 && top.out_ready;
        if (!rom.map.read().indices.empty())
            push(rom.map.read());
        if (pop) {
            head = (head + 1) % places;
            filled--;
            reserved--;
        }
        if (load)
            registers = results->read();
        if (rom.request.read().valid) {
            reserved++;
            sending.valid = !is_last_beat();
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
        const bool ask = sending.valid && (reserved < places), valid = filled > 0;
        rom.request.write({ask, !sending.inverse, sending.kernel, beat, outputs()});
        output_free->write(!sending.valid || (ask && is_last_beat()));
        top.out_valid.write(valid);
        top.out_last.write(valid && queue[head].last);
        top.out_overflow.write(valid && queue[head].overflow);
        for (size_t lane = 0; lane < top.out_data.size(); lane++)
            top.out_data[lane].write(valid ? queue[head].words[lane] : cascade::word(0));
    }
};

template <class Core> struct core_with_ports : datapath {
    core_wires wires;
    input_port input;
    Core core;
    output_port output;

    core_with_ports(cascade &top, const context &design)
        : wires(design.schedule.size), input("input_port", design, top, wires),
          core("core", design, wires, activity), output("output_port", design, top, wires) {
    }
};

} // namespace fasst::model

#endif
