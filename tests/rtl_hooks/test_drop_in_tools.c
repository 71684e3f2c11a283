/* The exported C file, compiled and loaded, against the model. */
#include "model/core/whole_block.h"
#include "model/standards/standard.h"
#include "support/base/random.h"
#include "tests/support/suite.h"

#include <dlfcn.h>
#include <fasst/kernel_set.h>
#include <string.h>

enum { SIDE = 32, TRIALS = 3000 };

typedef int block_function(int, int32_t *, ptrdiff_t, int, int, int, int, int, int);

static block_function *compile(const char *name) {
    expect_exit(0, "cc -std=c99 -pedantic -Wall -Wextra -Werror -shared -fPIC -nostdlib -o %s.so out/%s.c",
                name, name);
    char path[32];
    snprintf(path, sizeof path, "./%s.so", name);
    void *library = dlopen(path, RTLD_NOW);
    ck_assert_msg(library, "%s", dlerror());
    block_function *function;
    *(void **)&function = dlsym(library, "t_block");
    return function;
}

static fasst_block_params random_params(const fasst_standard *standard, fasst_random *random) {
    fasst_block_params block = {.width = 4 << fasst_random_between(random, 0, 4),
                                .height = 4 << fasst_random_between(random, 0, 4),
                                .mode = fasst_random_between(random, 0, standard == &fasst_vvc ? 66 : 11),
                                .index = standard ? fasst_random_between(random, 1, 3) : 0};
    if (standard != &fasst_vvc)
        block.primary = fasst_random_between(random, 0, 1);
    if (standard == &fasst_av2) {
        block.set = fasst_random_between(random, 0, 13);
        block.mode_is_mapped = 1;
    }
    if (!standard)
        block.height = block.width;
    return block;
}

/* Forward on random blocks of every loudness, and back. Returns the blocks that differ. */
static int count_mismatches(block_function *exported, const fasst_plan_set *plans, int bits) {
    const fasst_standard *standard = fasst_standard_of(plans->kernels);
    fasst_random random = fasst_random_start(1, 0);
    int wrong = 0, transformed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const fasst_block_params block = random_params(standard, &random);
        const int32_t loudest = (1 << fasst_random_between(&random, 1, bits - 1)) - 1;
        int32_t ours[SIDE * SIDE] = {0}, theirs[SIDE * SIDE];
        for (int i = 0; i < SIDE * 10; i++)
            ours[i] = fasst_random_between(&random, -loudest - 1, loudest);
        for (int inverse = 0; inverse < 2; inverse++) {
            bool overflow = false;
            for (int i = 0; i < SIDE * SIDE; i++)
                theirs[i] = ours[i] = ours[i] > loudest        ? loudest
                                      : ours[i] < -loudest - 1 ? -loudest - 1
                                                               : ours[i];
            const fasst_corner corner = {.at = ours, .stride = SIDE, .columns = SIDE, .rows = SIDE};
            const bool has_kernel = fasst_apply_block(plans, (fasst_direction)inverse, &block, corner,
                                                      &overflow, NULL) == FASST_OK;
            const int flag = exported(inverse, theirs, SIDE, block.width, block.height, block.mode,
                                      block.primary, block.set, standard ? block.index : 1);
            wrong += flag != (has_kernel ? overflow : -1) || memcmp(ours, theirs, sizeof ours) != 0;
            transformed += has_kernel;
        }
    }
    ck_assert_int_gt(transformed, TRIALS / 2);
    return wrong;
}

START_TEST(the_drop_in_gives_the_models_bits) {
    static const char *const cases[][2] = {
        {"av2-cascade", "rounding=half-up"},
        {"av2-cascade", "rotator=lifting rounding=half-even overflow=wrap guard_bits=0"},
        {"compact", "rotator=cordic rounding=toward-zero data_bits=12 guard_bits=0"},
        {"small", "rounding=floor data_bits=24 frac_bits=8 guard_bits=0 coef_bits=18"},
        {"vvc-seeded", "data_bits=16"},
        {"av2-seeded", "data_bits=18"}};
    const fasst_config settings = settings_from(cases[_i][1]);
    fasst_kernel_set *kernels;
    fasst_plan_set plans;
    assert_ok(fasst_kernel_set_open(cases[_i][0], &kernels, &test_error));
    assert_ok(fasst_plan_set_init(&plans, kernels, &settings, &test_error));
    expect_exit(0,
                "fasst export --bank %s $(printf -- '--set %%s ' %s) --format drop-in --prefix t --out out",
                cases[_i][0], cases[_i][1]);
    ck_assert_int_eq(count_mismatches(compile("t"), &plans, settings.data_bits), 0);
    if (_i == 0) {
        expect_exit(0, "sed 's/ROUNDING = HALF_UP/ROUNDING = HALF_AWAY/' out/t.c > out/faulty.c");
        ck_assert_int_gt(count_mismatches(compile("faulty"), &plans, settings.data_bits), 0);
    }
    fasst_plan_set_release(&plans);
    fasst_kernel_set_free(kernels);
}
END_TEST

/* An impulse of 128 gives a column of the table, to the cascade's own rounding. */
START_TEST(the_tables_are_the_rounded_cascades) {
    write_text(
        "main.c",
        "#include \"out/t.c\"\n#include \"out/t.tables.h\"\n"
        "int main(void) {\n"
        "    int wrong = sizeof t_kernels_16 != 14 * 3 * 8 * 16 || sizeof t_kernels_48 != 11 * 3 * 32 * 48;\n"
        "    for (int k = 0; k < 21 * 48; k++) {\n"
        "        int32_t v[48] = {0};\n"
        "        v[k % 48] = 128 * 64;\n"
        "        t_vector(75 + k / 48, 0, v, v);\n"
        "        for (int r = 0; r < 32; r++) {\n"
        "            const int weight = t_kernels_48[k / 144][k / 48 % 3][r][k % 48], off = v[r] - 64 * "
        "weight;\n"
        "            wrong |= off < -48 || off > (weight == 127 ? 80 : 48);\n"
        "        }\n    }\n    return wrong;\n}\n");
    expect_exit(0, "fasst export --bank av2-cascade --format drop-in --format tables --prefix t --out out && "
                   "cc main.c && ./a.out");
    assert_contains(expect_exit(2, "fasst export --bank small --format tables --out other").err,
                    "VVC's or AV2's rule");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_drop_in_gives_the_models_bits, 0, 6);
    tcase_add_test(tests, the_tables_are_the_rounded_cascades);
}
