#include "tests/support/suite.h"

#define CONSUMER "\"$FASST_SOURCE_DIR/tests/install/consumer\""
#define CONSUMER_OUTPUT "62 -93, 72 kernels\n"
#define PHOTOGRAPH "/usr/share/libjxl-testdata/external/wesaturate/64px/a2d1un_nkitzmiller_srgb8.png"

/* Moved after installing, so that nothing can rely on the prefix. */
static void install(void) {
    expect_exit(0, "cmake --install \"$FASST_BINARY_DIR\" --prefix \"$PWD/first\" && mv first usr");
}

static void expect_consumers_to_work(const char *options) {
    expect_exit(0, "cmake -G Ninja -S " CONSUMER " -B b %s && cmake --build b", options);
    ck_assert_str_eq(expect_exit(0, "b/with_shared").out, CONSUMER_OUTPUT);
    ck_assert_str_eq(expect_exit(0, "b/with_static").out, CONSUMER_OUTPUT);
}

START_TEST(find_package_and_pkg_config) {
    install();
    expect_consumers_to_work("-DCMAKE_PREFIX_PATH=\"$PWD/usr\"");
    const char *build =
        "export PKG_CONFIG_PATH=$(dirname $(find usr -name fasst.pc)); cc " CONSUMER "/consumer.c";
    ck_assert_str_eq(
        expect_exit(
            0, "%s $(pkg-config --cflags --libs fasst) && LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. ./a.out", build)
            .out,
        CONSUMER_OUTPUT);
    expect_exit(0, "find usr -name 'libfasst.so*' -delete");
    ck_assert_str_eq(expect_exit(0, "%s $(pkg-config --static --cflags --libs fasst) && ./a.out", build).out,
                     CONSUMER_OUTPUT);
}
END_TEST

START_TEST(the_systemc_example_builds_against_the_installation) {
    install();
    expect_exit(
        0, "cmake -G Ninja -S usr/share/doc/fasst/examples/systemc -B b -DCMAKE_PREFIX_PATH=\"$PWD/usr\" && "
           "cmake --build b");
    assert_contains(expect_exit(0, "b/platform").out, "PASS");
    /* Its private copy of the C model must not stand in for libfasst. */
    expect_exit(1, "nm -jD --defined-only $(find usr -name libfasst_systemc.so) | grep '^fasst_'");
}
END_TEST

START_TEST(libraries_export_exactly_the_public_api) {
    install();
    const char *declared =
        expect_exit(0, "grep -h '^FASST_API' usr/include/fasst/*.h | sed 's/(.*//; s/.*[ *]//' | sort").out;
    assert_contains(declared, "fasst_apply\n");
    ck_assert_str_eq(
        expect_exit(0,
                    "nm -jD --defined-only $(find usr -name libfasst.so) | sed -n 's/@@FASST_.*//p' | sort")
            .out,
        declared);
    ck_assert_str_eq(
        expect_exit(0, "nm -jg --defined-only $(find usr -name libfasst.a) | grep -v '^$\\|:$' | sort").out,
        declared);
    expect_exit(1,
                "nm -ju $(find usr -name libfasst.a) | grep -Ex '_?exit|stdout|stderr|printf|puts|perror'");
}
END_TEST

START_TEST(every_header_compiles_alone_as_c_and_cpp) {
    install();
    expect_exit(0,
                "set -e; flags='-Wall -Wextra -Wconversion -pedantic -Werror -fsyntax-only -Iusr/include'; "
                "for header in usr/include/fasst/*.h; do echo \"#include \\\"$header\\\"\" > one.c; echo "
                "'int x;' >> one.c; "
                "cc -std=c11 $flags one.c; c++ -std=c++11 -x c++ $flags one.c; done");
}
END_TEST

START_TEST(the_core_builds_with_only_the_c_library) {
    expect_exit(0, "cp -r \"$FASST_SOURCE_DIR\"/{model,support,include} . && cc -std=c11 -shared -fPIC "
                   "-I. -Iinclude model/core/*.c support/base/{fail,names}.c -lm -Wl,--no-undefined");
}
END_TEST

START_TEST(the_debian_package_takes_a_picture_to_pass) {
    expect_exit(
        0, "cpack --config \"$FASST_BINARY_DIR/CPackConfig.cmake\" -B . && dpkg-deb -x fasst_*.deb root");
    assert_contains(expect_exit(0, "dpkg-deb -f fasst_*.deb Depends").out, "libjansson");
    assert_contains(read_text("root/usr/share/man/man1/fasst.1"), ".B \\-\\-inverse");
    ck_assert(path_exists("root/usr/share/fasst/rtl_hooks/rtl/fasst_rotator.sv"));
    /* The command cannot reach for the checkout if it does not know where that is. */
    expect_exit(1, "grep -rlF \"$FASST_SOURCE_DIR/\" root");
    assert_contains(expect_exit(0, "PATH=$PWD/root/usr/bin:$PATH; fasst vectors --image " PHOTOGRAPH
                                   " --bank small --out set && "
                                   "fasst simulate set --simulator icarus")
                        .out,
                    "PASS");
}
END_TEST

/* As on a locked-down server: no SystemC, no LAPACK, and no simulator on PATH. */
START_TEST(fetch_content_without_the_optional_parts) {
    expect_exit(
        0,
        "mkdir repo && cd repo && cp -r "
        "\"$FASST_SOURCE_DIR\"/{CMakeLists.txt,cmake,include,support,model,ref,vectors,rtl_hooks,tools} . && "
        "git init -qb main && git add . && git -c user.name=test -c user.email=test@invalid commit "
        "-qm snapshot");
    expect_consumers_to_work("-DFASST_GIT=\"file://$PWD/repo\" -DFASST_COMMAND=ON -DFASST_SYSTEMC=OFF "
                             "-DFASST_TRAINING=OFF -DFASST_WERROR=ON -DCMAKE_C_COMPILER=clang");
    expect_exit(0, "fasst vectors --count 300 --out full; PATH=b/_deps/fasst-build; fasst vectors --count "
                   "300 --out bare && fasst check full bare/expected.hex");
    expect_exit(0, "diff -r full bare");
    assert_contains(expect_exit(2, "b/_deps/fasst-build/fasst cycles --simulate").err, "SystemC");
    assert_contains(expect_exit(2, "b/_deps/fasst-build/fasst train --residuals r").err, "no trainers");
    expect_exit(0, "cmake -DFASST=b/_deps/fasst-build/fasst -DOUTPUT=fasst.1 -P repo/cmake/Manual.cmake");
    assert_contains(read_text("fasst.1"), "no trainers");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, find_package_and_pkg_config);
    tcase_add_test(tests, the_systemc_example_builds_against_the_installation);
    tcase_add_test(tests, libraries_export_exactly_the_public_api);
    tcase_add_test(tests, every_header_compiles_alone_as_c_and_cpp);
    tcase_add_test(tests, the_core_builds_with_only_the_c_library);
    tcase_add_test(tests, the_debian_package_takes_a_picture_to_pass);
    tcase_add_test(tests, fetch_content_without_the_optional_parts);
}
