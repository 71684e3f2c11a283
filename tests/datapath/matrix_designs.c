#include "designs.h"

#include "model/standards/standard.h"
#include "support/base/random.h"

/* Every third entry is the first rows of the one before it, as in the standards. */
static void seed_entry(fasst_kernel_set *kernels, int index, bool is_mixed, int limit, fasst_random *random) {
    fasst_entry *entry = &kernels->entries[index];
    const fasst_integer_matrix *before = index ? entry[-1].integers : NULL;
    const bool shares = is_mixed && index % 3 == 2 && before->rows > 1;
    const int columns = shares              ? before->columns
                        : is_mixed && index ? fasst_random_between(random, 2, kernels->size)
                                            : kernels->size;
    const int rows = !is_mixed && before
                         ? before->rows
                         : fasst_random_between(random, 1, shares ? before->rows - 1 : columns);
    assert_ok(fasst_integer_matrix_create(rows, columns, &entry->integers, &test_error));
    for (int i = 0; i < rows * columns; i++)
        entry->integers->at[i] =
            (int16_t)(shares ? before->at[i] : fasst_random_between(random, -limit, limit - 1));
    entry->set = shares ? index - 1 : index;
    entry->index = 1;
    for (fasst_direction direction = 0; direction < 2; direction++)
        kernels->arithmetic.growth =
            fasst_larger(kernels->arithmetic.growth,
                         fasst_matrix_growth(entry->integers, kernels->arithmetic.shift, direction));
}

test_design seeded_matrix_design(int number, int largest_size) {
    fasst_random random = fasst_random_start(3, (uint64_t)number);
    test_design design = {.settings = fasst_config_default()};
    fasst_config *settings = &design.settings;
    settings->storage = number % 4;
    settings->directions = number % 3;
    settings->data_bits = fasst_random_between(&random, 8, 16);
    settings->samples_per_beat = fasst_random_between(&random, 1, 5);
    settings->terms = fasst_random_between(&random, 1, 6);
    settings->stages = fasst_random_between(&random, 2, 3);
    settings->blocks_in_flight = fasst_random_between(&random, 0, 2);
    const int size = fasst_random_between(&random, 2, largest_size),
              count = fasst_random_between(&random, 1, 6);
    const int constant_bits = fasst_random_between(&random, 1, 9);
    const int clamps[] = {FASST_NO_CLAMP, FASST_CLAMP_TO_DATA_BITS, settings->data_bits - 2,
                          settings->data_bits + 1};
    assert_ok(fasst_kernel_set_create(size, count, &design.kernels, &test_error));
    design.kernels->rule = &fasst_indexed_rule;
    design.kernels->arithmetic.shift = fasst_larger(0, constant_bits - fasst_random_between(&random, 0, 1));
    design.kernels->arithmetic.rounding = number % 5;
    for (int direction = 0; direction < 2; direction++)
        design.kernels->arithmetic.clamp[direction] = clamps[fasst_random_between(&random, 0, 3)];
    const bool is_mixed = fasst_random_between(&random, 0, 2) > 0;
    for (int i = 0; i < count; i++)
        seed_entry(design.kernels, i, is_mixed, 1 << (constant_bits - 1), &random);
    assert_ok(fasst_schedule_create(design.kernels, settings, &design.schedule, &test_error));
    return design;
}
