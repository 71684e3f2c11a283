// The in-place RTL against SystemC.
#include "lockstep.hpp"

int sc_main(int, char *[]) {
    return EXIT_FAILURE;
}

constexpr int in_place_count = 20;

// A loader that waits a beat too long, a stepper that a reset leaves running, and a flag that sticks.
const char *const in_place_faults[] = {"s|LANES < 32'(out_beat)|LANES + 1 < 32'(out_beat)|",
                                       "s/second <= rst_n && running/second <= running/;s/pending <= rst_n ? "
                                       "next_pending : '0/pending <= next_pending/",
                                       "s/rst_n && !done\\[r\\] && /rst_n \\&\\& /"};

START_TEST(rtl_equals_systemc_on_every_port_in_every_cycle) {
    std::vector<test_design> designs;
    designs.reserve(in_place_count + 4);
    for (int number = 0; number < in_place_count; number++)
        designs.push_back(seeded_in_place_design(number, 9, 12));
    // Long enough for groups of latches.
    designs.push_back(make_design(
        18, 2, 10, settings_from("architecture=in-place storage=latches rotators=1 guard_bits=0"), 6));
    std::vector<const char *> edits(designs.size());
    for (const char *fault : in_place_faults) {
        designs.push_back(make_design(
            4, 1, 2,
            settings_from("architecture=in-place rotators=1 samples_per_beat=1 guard_bits=0 coef_bits=3"),
            5));
        edits.push_back(fault);
    }
    expect_lockstep(designs, edits);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rtl_equals_systemc_on_every_port_in_every_cycle);
}
