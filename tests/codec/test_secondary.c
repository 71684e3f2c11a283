/* The call for codec authors, and the examples. */
#include "cases.h"
#include "support/base/random.h"

#include <fasst/cascade.h>
#include <stdlib.h>
#include <string.h>

/* The linker sends the model's allocations through these; see suites.cmake. */
static _Atomic int allocations;

// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size),
    *__real_realloc(void *old, size_t size);

void *__wrap_malloc(size_t size) {
    allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size) {
    allocations++;
    return __real_realloc(old, size);
}
// NOLINTEND(bugprone-reserved-identifier)

enum { STRIDE = 37, AREA = 32 * STRIDE };

/* Whether the call does to a seeded block what the entry's own plan and scan do. */
static bool matches_plan(const fasst_secondary *secondary, const fasst_entry *entry, const fasst_plan *plan,
                         int seed) {
    const int side = entry->block_size, size = entry->kernel->size, reach = seed % 3 ? 3000 : 40000;
    const fasst_direction direction = seed % 2 ? FASST_INVERSE : FASST_FORWARD;
    const ptrdiff_t stride = seed % 4 < 2 ? STRIDE : -STRIDE, origin = stride < 0 ? AREA - STRIDE : 0;
    fasst_random random = fasst_random_start(1, (uint64_t)seed);
    int32_t block[AREA], expected[AREA], words[FASST_MAX_SIZE];
    for (int i = 0; i < AREA; i++)
        block[i] = expected[i] = fasst_random_between(&random, -reach, reach);
    bool saturated = false, flag = false, overflow = false;
    for (int i = 0; i < size; i++) {
        const int32_t value = block[origin + entry->scan[i] / side * stride + entry->scan[i] % side];
        words[i] = value < -32768 ? -32768 : value > 32767 ? 32767 : value;
        saturated |= words[i] != value;
    }
    fasst_apply(plan, direction, words, words, &flag);
    for (int i = 0; i < size; i++)
        expected[origin + entry->scan[i] / side * stride + entry->scan[i] % side] = words[i];
    return fasst_secondary_apply(secondary, direction, side, entry->mode, entry->primary, block + origin,
                                 stride, &overflow) == FASST_OK &&
           overflow == (saturated || flag) && memcmp(block, expected, sizeof block) == 0 &&
           memcmp(fasst_secondary_scan(secondary, side, entry->mode, entry->primary), entry->scan,
                  2 * (size_t)side * side) == 0;
}

START_TEST(in_place_from_many_threads_without_allocation) {
    const fasst_config settings = fasst_config_default();
    fasst_kernel_set *kernels = shipped_bank("default");
    fasst_secondary *secondary = NULL;
    fasst_plan *plans[FASST_MAX_ENTRIES] = {NULL};
    assert_ok(fasst_secondary_open(kernels, &settings, &secondary, &test_error));
    for (int i = 0; i < kernels->count; i++)
        assert_ok(fasst_plan_of_kernel(kernels->entries[i].kernel, &settings, &plans[i], &test_error));
    const int before = allocations;
    int matching = 0;
#pragma omp parallel for num_threads(6) schedule(static, 1) reduction(+ : matching)
    for (int seed = 0; seed < 12 * kernels->count; seed++)
        matching += matches_plan(secondary, &kernels->entries[seed / 12], plans[seed / 12], seed);
    const int after = allocations;
    ck_assert_int_gt(before, 0);
    ck_assert_int_eq(after, before);
    ck_assert_int_eq(matching, 12 * kernels->count);
    for (int i = 0; i < kernels->count; i++)
        fasst_plan_free(plans[i]);
    fasst_secondary_free(secondary);
    fasst_kernel_set_free(kernels);
}
END_TEST

START_TEST(a_block_without_a_kernel_stays_as_it_is) {
    static const int calls[][4] = {{4, 0, 0, 8}, {64, 0, 0, 64}, {8, 12, 0, 8}, {8, -1, 0, 8},
                                   {8, 0, 2, 8}, {8, 0, 0, 7},   {8, 1, 0, 8}};
    const fasst_config settings = fasst_config_default();
    fasst_kernel_set *kernels = shipped_bank("default");
    fasst_secondary *secondary = NULL;
    /* Leave the bank without an entry for the last call. */
    const int count = kernels->count;
    kernels->count = fasst_kernel_set_find(kernels, 8, 1, 0);
    assert_ok(fasst_secondary_open(kernels, &settings, &secondary, &test_error));
    kernels->count = count;
    fasst_kernel_set_free(kernels);
    int32_t block[64] = {1000};
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++)
        ck_assert_int_eq(fasst_secondary_apply(secondary, FASST_INVERSE, calls[i][0], calls[i][1],
                                               calls[i][2], block, calls[i][3], NULL),
                         FASST_INVALID);
    ck_assert_mem_eq(block, ((int32_t[64]){1000}), sizeof block);
    ck_assert_ptr_null(fasst_secondary_scan(secondary, 8, 1, 0));
    fasst_secondary_free(secondary);
}
END_TEST

START_TEST(the_secondary_example_gets_its_block_back) {
    const char *text = expect_exit(0, "\"$FASST_BINARY_DIR/tests/example_secondary\" | grep -v '[a-z]'").out;
    long blocks[3][64], moved = 0;
    for (int i = 0; i < 3 * 64; i++) {
        char *end = NULL;
        blocks[i / 64][i % 64] = strtol(text, &end, 10);
        ck_assert_ptr_ne(end, text);
        text = end;
    }
    for (int i = 0; i < 64; i++) {
        ck_assert_int_le(labs(blocks[2][i] - blocks[0][i]), 2 + blocks[0][0] / 200);
        moved += labs(blocks[1][i] - blocks[0][i]);
    }
    ck_assert_int_gt(moved, 500);
}
END_TEST

START_TEST(the_device_example_decodes_a_stream) {
    const char *run = "\"$FASST_BINARY_DIR/tests/example_device\"";
    const char *out = expect_exit(0, "%s '" GOLDEN "/cordic/card-420-8bit.fasst'", run).out;
    assert_contains(out, "frame 1, 99x61, is right after");
    ck_assert_ptr_null(strstr(out, "after 0 blocks"));
    assert_contains(expect_exit(1, "%s <(head -c 200 '" GOLDEN "/cordic/card-420-8bit.fasst')", run).err,
                    "cut short");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, in_place_from_many_threads_without_allocation);
    tcase_add_test(tests, a_block_without_a_kernel_stays_as_it_is);
    tcase_add_test(tests, the_secondary_example_gets_its_block_back);
    tcase_add_test(tests, the_device_example_decodes_a_stream);
}
