/* The multiplier that the in-place and matrix datapaths share, under Icarus Verilog. */
#include "tests/support/suite.h"

#define MODULE FASST_SOURCE_DIR "/rtl_hooks/rtl/products/fasst_sum_of_products.sv"
#define SIMULATE                                                                                             \
    "iverilog -g2012 %s -Psum_of_products_bench.{%s} %s " FASST_SOURCE_DIR                                   \
    "/tests/rtl_hooks/sum_of_products_bench.sv && vvp -n a.out"

static const char *const shapes[] = {"TERMS=2,K_BITS=9,UNIT=1",   "TERMS=8,K_BITS=8",
                                     "TERMS=1,K_BITS=2,X_BITS=4", "TERMS=3,K_BITS=7,SUM_BITS=18",
                                     "K_BITS=3,UNIT=1",           "K_BITS=6,UNIT=1,X_BITS=32,SUM_BITS=40"};

START_TEST(it_equals_the_plain_products) {
    assert_contains(expect_exit(0, SIMULATE, "", shapes[_i], MODULE).out, "PASS");
    assert_contains(expect_exit(0, SIMULATE, "-DFASST_PLAIN_MULTIPLIERS", shapes[_i], MODULE).out, "PASS");
}
END_TEST

START_TEST(a_lost_carry_is_detected) {
    expect_exit(0, "sed 's/OFFSET + 1.b1/OFFSET/' " MODULE " >faulty.sv");
    assert_contains(expect_exit(1, SIMULATE, "", shapes[0], "faulty.sv").out, "should give");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, it_equals_the_plain_products, 0, sizeof shapes / sizeof *shapes);
    tcase_add_test(tests, a_lost_carry_is_detected);
}
