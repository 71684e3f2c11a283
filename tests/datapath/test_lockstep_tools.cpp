// The RTL under Verilator against the SystemC model: every output, in every cycle.
#include "tlm_tests.hpp"
#include "verilated_designs.h"
#include <fasst/systemc/wires.hpp>

extern "C" {
#include "support/base/random.h"
}

#include <deque>

int sc_main(int, char *[]) {
    return EXIT_FAILURE;
}

namespace {

constexpr int seeded_count = 18, cycle_count = 4000, mood_length = 250;

// One design in both forms, with the same random source and sink.
struct twin {
    const test_design &design;
    fasst::cascade model;
    fasst::cascade_wires wires;
    uint32_t *inputs;
    const uint32_t *outputs;
    fasst_random random;
    int beat = 0, input_pause = 0, output_pause = 0;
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
        inputs[PIN_IN_LAST] = beat == design.schedule->beats - 1;
        inputs[PIN_IN_INVERSE] = chance(50);
        inputs[PIN_IN_KERNEL] = fasst_random_between(&random, 0, 255);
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
        const bool resets = wants_reset && (design.schedule->beats > 1 ? beat > 0 : inputs[PIN_IN_VALID]);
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
            same = same && outputs[PIN_DATA + lane] ==
                               wires.out_data[lane].read().range(design.settings.data_bits - 1, 0).to_uint();
        if (!same && first_difference < 0)
            first_difference = cycle;
    }

    void note_handshakes() {
        is_held = wires.rst_n && wires.in_valid && !wires.in_ready;
        beat = wires.rst_n ? (beat + (wires.in_valid && wires.in_ready)) % design.schedule->beats : 0;
        blocks_out += wires.out_last && wires.out_ready;
        overflows += wires.out_overflow && wires.out_ready;
    }
};

void run(std::deque<twin> &twins, sc_core::sc_signal<bool> &clk, const verilated_designs &rtl) {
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

// Faults that change no word: a slower queue, a reset that misses a register, and a flag that comes early.
const char *const faults[] = {"s/reserved != 2'd3/reserved < 2'd2/",
                              "s/sending <= 1'b0;/sending <= sending;/", "s/overflow && push_last/overflow/"};

} // namespace

START_TEST(rtl_equals_systemc_on_every_port_in_every_cycle) {
    std::vector<test_design> designs;
    designs.reserve(seeded_count + 8);
    for (int number = 0; number < seeded_count; number++)
        designs.push_back(seeded_design(number, 12, 30));
    designs.push_back(make_design(48, 3, 128, settings_from(""), 1));
    designs.push_back(make_design(6, 2, 24, settings_from("rotators=2 stages=3 rotator=lifting"), 2));
    designs.push_back(make_design(2, 1, 0, settings_from(""), 3));
    designs.push_back(make_design(2, 1, 0, settings_from("architecture=unrolled stages=1"), 4));
    const size_t sound_count = designs.size();
    std::vector<const char *> edits(sound_count);
    for (const char *fault : faults) {
        designs.push_back(
            make_design(4, 1, 6, settings_from("samples_per_beat=1 rotators=1 blocks_in_flight=1"), 5));
        edits.push_back(fault);
    }

    const verilated_designs rtl =
        verilate_designs(designs.data(), edits.data(), static_cast<int>(edits.size()));
    sc_core::sc_signal<bool> clk("clk");
    std::deque<twin> twins;
    for (const test_design &design : designs)
        twins.emplace_back(design, static_cast<int>(twins.size()), clk, rtl);
    run(twins, clk, rtl);

    int overflows = 0, rows = 0, shared = 0;
    for (size_t i = 0; i < sound_count; i++) {
        const twin &each = twins[i];
        const fasst_activity activity = each.model.activity();
        ck_assert_msg(each.first_difference < 0, "design %zu differs in cycle %d", i, each.first_difference);
        ck_assert_msg(each.blocks_out >= 10 && each.resets_in_block >= 2 && activity.input_stalled > 0 &&
                          activity.output_stalled > 0,
                      "design %zu was hardly exercised", i);
        overflows += each.overflows;
        rows += designs[i].schedule->shape.groups > 1;
        shared += designs[i].schedule->shape.groups > 1 && designs[i].schedule->shape.turns > 1;
    }
    ck_assert_msg(overflows > 100 && rows >= 5 && shared >= 1, "%d %d %d", overflows, rows, shared);
    for (size_t i = sound_count; i < twins.size(); i++)
        ck_assert_msg(twins[i].first_difference >= 0, "the fault %s was missed", edits[i]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rtl_equals_systemc_on_every_port_in_every_cycle);
    tcase_add_test(tests, tlm_gives_the_models_words_in_the_estimated_time);
    tcase_add_test(tests, tlm_refuses_what_is_not_a_block);
    tcase_add_test(tests, an_impossible_module_throws_its_reason);
}
