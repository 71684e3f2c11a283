// The folded and unrolled RTL against SystemC, and the TLM wrapper.
#include "tlm_tests.hpp"

#include "lockstep.hpp"

int sc_main(int, char *[]) {
    return EXIT_FAILURE;
}

constexpr int seeded_count = 18;

// Faults that change no word: a slower queue, a reset that misses a register, and a flag that comes early.
const char *const faults[] = {"s/reserved != 2'd3/reserved < 2'd2/",
                              "s/sending <= 1'b0;/sending <= sending;/", "s/overflow && push_last/overflow/"};

START_TEST(rtl_equals_systemc_on_every_port_in_every_cycle) {
    std::vector<test_design> designs;
    designs.reserve(seeded_count + 8);
    for (int number = 0; number < seeded_count; number++)
        designs.push_back(seeded_design(number, 12, 30));
    designs.push_back(make_design(48, 3, 128, settings_from(""), 1));
    designs.push_back(make_design(6, 2, 24, settings_from("rotators=2 stages=3 rotator=lifting"), 2));
    designs.push_back(make_design(2, 1, 0, settings_from(""), 3));
    designs.push_back(make_design(2, 1, 0, settings_from("architecture=unrolled stages=1"), 4));
    std::vector<const char *> edits(designs.size());
    for (const char *fault : faults) {
        designs.push_back(
            make_design(4, 1, 6, settings_from("samples_per_beat=1 rotators=1 blocks_in_flight=1"), 5));
        edits.push_back(fault);
    }

    int rows = 0, shared = 0;
    for (const test_design &design : designs) {
        rows += design.schedule->shape.groups > 1;
        shared += design.schedule->shape.groups > 1 && design.schedule->shape.turns > 1;
    }
    ck_assert_msg(rows >= 5 && shared >= 1, "%d %d", rows, shared);
    expect_lockstep(designs, edits);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rtl_equals_systemc_on_every_port_in_every_cycle);
    tcase_add_test(tests, tlm_gives_the_models_words_in_the_estimated_time);
    tcase_add_test(tests, tlm_refuses_what_is_not_a_block);
    tcase_add_test(tests, an_impossible_module_throws_its_reason);
}
