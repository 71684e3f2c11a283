// The matrix datapath's RTL against SystemC.
#include "lockstep.hpp"

int sc_main(int, char *[]) {
    return EXIT_FAILURE;
}

constexpr int matrix_count = 20, faulty_number = 12;

// A page that is freed a cycle early, a reset that misses the page count, and outputs that are not masked.
const char *const matrix_faults[] = {"s/freed = go && ending/freed = go \\&\\& ends/",
                                     "s/full_pages <= rst_n ? \\(.*\\) : '0/full_pages <= \\1/",
                                     "s/shown ? clamped : '0/clamped/"};

START_TEST(rtl_equals_systemc_on_every_port_in_every_cycle) {
    std::vector<test_design> designs;
    designs.reserve(matrix_count + 3);
    for (int number = 0; number < matrix_count; number++)
        designs.push_back(seeded_matrix_design(number, 9));
    std::vector<const char *> edits(designs.size());
    for (const char *fault : matrix_faults) {
        designs.push_back(seeded_matrix_design(faulty_number, 9));
        edits.push_back(fault);
    }
    expect_lockstep(designs, edits);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, rtl_equals_systemc_on_every_port_in_every_cycle);
}
