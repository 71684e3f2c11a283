// The RTL under Verilator against the SystemC model: every output, in every cycle.
#ifndef FASST_TESTS_DATAPATH_LOCKSTEP_HPP
#define FASST_TESTS_DATAPATH_LOCKSTEP_HPP

// Before Check, whose macro `fail` would break the C++ library.
#include <fasst/systemc/wires.hpp>

#include "verilated_designs.h"

extern "C" {
#include "support/base/random.h"
}

#include <deque>

constexpr int cycle_count = 4000, mood_length = 250;

// One design in both forms, with the same random source and sink.
struct twin {
    const test_design &design;
    fasst::cascade model;
    fasst::cascade_wires wires;
    uint32_t *inputs;
    const uint32_t *outputs;
    fasst_random random;
    const int out_bits = output_bits_of(&design);
    int beat = 0, beats = 1, input_pause = 0, output_pause = 0;
    bool is_held = false, wants_reset = false;
    int first_difference = -1, blocks_out = 0, overflows = 0, resets_in_block = 0;

    twin(const test_design &both, int index, sc_core::sc_signal<bool> &clk, const verilated_designs &rtl)
        : design(both), model(sc_core::sc_gen_unique_name("model"), *both.kernels, both.settings),
          wires(sc_core::sc_gen_unique_name("wires"), model, clk), inputs(rtl.inputs + index * PIN_ROW),
          outputs(rtl.outputs + index * PIN_ROW), random(fasst_random_start(3, index)) {
    }

    bool chance(int percent) {
        return fasst_random_between(&random, 0, 99) < percent;
    }

    // Whatever the contract leaves open is noise: idle cycles, unused words, and indices past the bank.
    void choose_beat() {
        const int shift = fasst_random_between(&random, 8, 10) + 24 - design.settings.data_bits;
        inputs[PIN_IN_VALID] = !chance(input_pause);
        inputs[PIN_IN_INVERSE] = chance(50);
        inputs[PIN_IN_KERNEL] = fasst_random_between(&random, 0, 255);
        if (beat == 0) {
            const int count = design.kernels->count,
                      kernel = static_cast<int>(inputs[PIN_IN_KERNEL]) % (1 << fasst_index_bits(count));
            const fasst_direction direction = fasst_direction_taken(&design.settings, inputs[PIN_IN_INVERSE]);
            beats = fasst_beats(design.schedule,
                                design.schedule->kernels[kernel < count ? kernel : 0].inputs[direction]);
        }
        inputs[PIN_IN_LAST] = beat == beats - 1;
        for (size_t lane = 0; lane < wires.in_data.size(); lane++)
            inputs[PIN_DATA + lane] = static_cast<int32_t>(fasst_random_word(&random)) >> shift;
    }

    void drive(int cycle) {
        if (cycle % mood_length == 0) {
            input_pause = chance(40) ? 0 : fasst_random_between(&random, 10, 90);
            output_pause = chance(40) ? 0 : fasst_random_between(&random, 10, 95);
            wants_reset = cycle % (3 * mood_length) == mood_length;
        }
        if (!is_held)
            choose_beat();
        // A block of one beat has no middle, but it can be caught at the port.
        const bool resets = wants_reset && (beats > 1 ? beat > 0 : inputs[PIN_IN_VALID]);
        wants_reset = wants_reset && !resets;
        resets_in_block += resets;
        inputs[PIN_RST_N] = cycle > 0 && !resets;
        inputs[PIN_OUT_READY] = !chance(output_pause);
        wires.rst_n.write(inputs[PIN_RST_N]);
        wires.in_valid.write(inputs[PIN_IN_VALID]);
        wires.in_last.write(inputs[PIN_IN_LAST]);
        wires.in_inverse.write(inputs[PIN_IN_INVERSE]);
        wires.in_kernel.write(inputs[PIN_IN_KERNEL]);
        wires.out_ready.write(inputs[PIN_OUT_READY]);
        for (size_t lane = 0; lane < wires.in_data.size(); lane++)
            wires.in_data[lane].write(static_cast<int32_t>(inputs[PIN_DATA + lane]));
    }

    void compare(int cycle) {
        bool same = (outputs[PIN_IN_READY] & 1) == wires.in_ready &&
                    (outputs[PIN_OUT_VALID] & 1) == wires.out_valid &&
                    (outputs[PIN_OUT_LAST] & 1) == wires.out_last &&
                    (outputs[PIN_OUT_OVERFLOW] & 1) == wires.out_overflow;
        for (size_t lane = 0; lane < wires.out_data.size(); lane++)
            same = same &&
                   outputs[PIN_DATA + lane] == wires.out_data[lane].read().range(out_bits - 1, 0).to_uint();
        if (!same && first_difference < 0)
            first_difference = cycle;
    }

    void note_handshakes() {
        is_held = wires.rst_n && wires.in_valid && !wires.in_ready;
        beat = wires.rst_n ? (beat + (wires.in_valid && wires.in_ready)) % beats : 0;
        blocks_out += wires.out_last && wires.out_ready;
        overflows += wires.out_overflow && wires.out_ready;
    }
};

inline void run(std::deque<twin> &twins, sc_core::sc_signal<bool> &clk, const verilated_designs &rtl) {
    for (int cycle = 0; cycle < cycle_count; cycle++) {
        for (twin &each : twins)
            each.drive(cycle);
        for (const bool level : {false, true}) {
            clk.write(level);
            sc_core::sc_start(1, sc_core::SC_NS);
            rtl.settle(level);
            for (twin &each : twins) {
                // Before the first edge of reset the RTL's outputs are random.
                if (cycle > 0 || level)
                    each.compare(cycle);
                if (!level)
                    each.note_handshakes();
            }
        }
    }
}

// Designs with an edit must differ from SystemC, and the others must not.
inline void expect_lockstep(const std::vector<test_design> &designs, const std::vector<const char *> &edits) {
    const verilated_designs rtl =
        verilate_designs(designs.data(), edits.data(), static_cast<int>(edits.size()));
    sc_core::sc_signal<bool> clk("clk");
    std::deque<twin> twins;
    for (const test_design &design : designs)
        twins.emplace_back(design, static_cast<int>(twins.size()), clk, rtl);
    run(twins, clk, rtl);

    int overflows = 0;
    for (size_t i = 0; i < twins.size(); i++) {
        const twin &each = twins[i];
        const fasst_activity activity = each.model.activity();
        if (edits[i]) {
            ck_assert_msg(each.first_difference >= 0, "the fault %s was missed", edits[i]);
            continue;
        }
        ck_assert_msg(each.first_difference < 0, "design %zu differs in cycle %d", i, each.first_difference);
        ck_assert_msg(each.blocks_out >= 10 && each.resets_in_block >= 2 && activity.input_stalled > 0 &&
                          activity.output_stalled > 0,
                      "design %zu was hardly exercised", i);
        overflows += each.overflows;
    }
    ck_assert_int_gt(overflows, 100);
}

#endif
