/* pip builds the Python package and installs it. */
#include "python.h"
#include "tests/support/suite.h"

/* Unoptimised, as only the packaging is on trial. */
START_TEST(a_wheel_from_a_git_url_works_without_the_checkout) {
    expect_exit(0, "mkdir repo && cd \"$FASST_SOURCE_DIR/rtl_hooks/python\" && " PYTHON " -Bc "
                   "\"import build_backend; build_backend.build_sdist('$OLDPWD')\"");
    expect_exit(
        0, "cd repo && tar xf ../fasst-*.tar.gz --strip-components=1 && git init -qb main && git add . && "
           "git -c user.name=test -c user.email=test@invalid commit -qm snapshot");
    expect_exit(0, PYTHON " -m venv --system-site-packages --without-pip env && "
                          "CMAKE_BUILD_TYPE=Debug env/bin/python -m pip wheel --no-index --no-deps "
                          "--no-cache-dir \"git+file://$PWD/repo\" && "
                          "rm -rf repo && env/bin/python -m pip install --no-index fasst-*.whl");
    expect_exit(0, "ls env/lib/*/site-packages/fasst/py.typed");
    ck_assert_str_eq(
        expect_exit(0, "PATH=/nowhere env/bin/python -c \"import fasst; model = fasst.Model(bank='small'); "
                       "print(model.inverse([[0] * 48], kernel=[7]).shape, fasst.cycles(model).interval)\"")
            .out,
        "(1, 48) 17\n");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_wheel_from_a_git_url_works_without_the_checkout);
}
