/* Programs that were built for release 1.0.0 run on today's libraries. */
#include "tests/support/suite.h"

#define RELEASE "\"$FASST_SOURCE_DIR\"/tests/api/release"
#define LIBRARIES "-L\"$FASST_BINARY_DIR\" -Wl,-rpath,\"$FASST_BINARY_DIR\""

/* Its exit status has bit 2 set for any change, and bit 3 for one that is sure to break a program. */
#define ABIDIFF                                                                                              \
    "abidiff --no-added-syms --no-architecture --ignore-soname --suppressions " RELEASE                      \
    "/opaque.abignore " RELEASE
enum { ABI_CHANGED = 4, ABI_BROKEN = 8 };

START_TEST(abidiff_finds_no_change_and_would_find_one) {
    expect_exit(
        0,
        "cp -r "
        "\"$FASST_SOURCE_DIR\"/{CMakeLists.txt,cmake,include,support,model,ref,vectors,rtl_hooks,tools} . && "
        "cmake -G Ninja -B b -DCMAKE_BUILD_TYPE=Debug -DFASST_SYSTEMC=OFF -DFASST_TRAINING=OFF && "
        "ninja -C b fasst_shared fasst_dpi");
    expect_exit(0, ABIDIFF "/libfasst.abi b/libfasst.so");
    expect_exit(0, ABIDIFF "/libfasst_dpi.abi b/libfasst_dpi.so");
    expect_exit(
        0,
        "sed -i 's/^} fasst_settings;/int one_more; &/' include/fasst/settings.h && ninja -C b fasst_shared");
    assert_contains(expect_exit(ABI_CHANGED, ABIDIFF "/libfasst.abi b/libfasst.so").out, "one_more");
    expect_exit(0, "sed -i '/fasst_kernel_depth/s/FASST_API//' include/fasst/kernel.h && sed -i "
                   "/fasst_kernel_depth/d cmake/libfasst.map && ninja -C b fasst_shared");
    assert_contains(expect_exit(ABI_CHANGED | ABI_BROKEN, ABIDIFF "/libfasst.abi b/libfasst.so").out,
                    "fasst_kernel_depth");
}
END_TEST

START_TEST(a_program_on_the_released_headers_gets_the_same_answers) {
    expect_exit(0, "cc -I" RELEASE " \"$FASST_SOURCE_DIR/tests/api/released_program/main.c\" " LIBRARIES
                   " -lfasst");
    ck_assert_str_eq(
        expect_exit(0,
                    "./a.out \"$FASST_SOURCE_DIR/vectors/golden/streams/lifting/stress-kernels-10bit.fasst\"")
            .out,
        "settings 16 10 7\nkernel 2 1 1\ninteger 62 -93 62 -93 249 -371\nreal 61.60 -93.30 0.50\nbank 72 0 "
        "32\nstream 10 2 1\n");
    expect_exit(0, "diff <(nm -ju a.out | sed -n 's/@FASST_1.0$//p') <(nm -jD "
                   "\"$FASST_BINARY_DIR/libfasst.so\" | sed -n 's/@@FASST_1.0$//p')");
}
END_TEST

START_TEST(the_systemc_example_runs_on_the_released_headers) {
    expect_exit(0,
                "c++ -std=c++17 -I" RELEASE " \"$FASST_SOURCE_DIR/examples/systemc/platform.cpp\" " LIBRARIES
                " -lfasst_systemc -lfasst -lsystemc");
    assert_contains(expect_exit(0, "./a.out").out, "PASS");
    /* Programs allocate these, so a new member in any would overrun them. */
    expect_exit(0, "members() { cd \"$1\"/fasst/systemc && cat activity.h {,tlm_}cascade.hpp | cc "
                   "-fpreprocessed -E -P -x c++ - | grep ';$' | grep -v '[()]'; }; "
                   "diff <(members " RELEASE ") <(members \"$FASST_SOURCE_DIR/include\")");
}
END_TEST

START_TEST(the_libraries_say_their_version_and_hide_their_insides) {
    write_text("version.c", "#include <fasst/api.h>\n#include <stdio.h>\nint main(void) { printf(\"fasst "
                            "%s\\n\", fasst_version()); }\n");
    ck_assert_str_eq(
        expect_exit(0, "cc -I\"$FASST_SOURCE_DIR/include\" version.c " LIBRARIES " -lfasst && ./a.out").out,
        expect_exit(0, "fasst --version").out);
    expect_exit(1, "nm -jD \"$FASST_BINARY_DIR/libfasst.so\" | grep -E '^(png_|posix_spawn|fork|exec)'");
    expect_exit(1, "nm -jDC --defined-only \"$FASST_BINARY_DIR/libfasst_systemc.so\" | grep -Ev '^([a-z -]+ "
                   "(for|to) )?fasst::(tlm_)?cascade(@|::[~a-z_]+\\()|^FASST_SYSTEMC'");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, abidiff_finds_no_change_and_would_find_one);
    tcase_add_test(tests, a_program_on_the_released_headers_gets_the_same_answers);
    tcase_add_test(tests, the_systemc_example_runs_on_the_released_headers);
    tcase_add_test(tests, the_libraries_say_their_version_and_hide_their_insides);
}
