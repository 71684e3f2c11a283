#include "designs.h"

#include "model/core/architectures.h"
#include "model/standards/standard.h"
#include "support/base/random.h"
#include "tests/support/members.h"

#include "model/files/documents.h"
#include <string.h>

test_design make_design(int size, int count, int rotations, fasst_config settings, uint64_t seed) {
    test_design design = {.settings = settings};
    fasst_random random = fasst_random_start(seed, 1);
    assert_ok(fasst_kernel_set_create(size, count, &design.kernels, &test_error));
    for (int i = 0; i < count; i++)
        design.kernels->entries[i].kernel =
            random_kernel(size, i ? fasst_random_between(&random, 0, rotations) : rotations, 1000 * seed + i);
    assert_ok(fasst_schedule_create(design.kernels, &settings, &design.schedule, &test_error));
    return design;
}

static fasst_config seeded_arithmetic(int number, fasst_random *random) {
    fasst_config settings = fasst_config_default();
    settings.rotator = number % 3;
    settings.rounding = number % 5;
    settings.overflow = number % 2;
    settings.data_bits = fasst_random_between(random, 8, 24);
    settings.guard_bits = fasst_random_between(random, 0, 1) ? fasst_random_between(random, 0, 8) : 0;
    const int room = 32 - settings.data_bits - settings.guard_bits;
    settings.frac_bits = fasst_random_between(random, 0, room < 8 ? room : 8);
    settings.angle_bits = fasst_random_between(random, 3, 9);
    settings.coef_bits = fasst_random_between(random, 2, 18);
    settings.cordic_iterations = fasst_random_between(random, 1, 24);
    return settings;
}

static fasst_kernel_set *seeded_kernels(int size, int count, int most_rotations, bool is_shaped,
                                        fasst_random *random) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(size, count, &kernels, &test_error));
    kernels->rule = is_shaped ? &fasst_indexed_rule : kernels->rule;
    for (int i = 0; i < count; i++) {
        const int own = i && is_shaped ? fasst_random_between(random, 2, size) : size;
        fasst_entry *entry = &kernels->entries[i];
        entry->kernel =
            random_kernel(own, fasst_random_between(random, 0, most_rotations), fasst_random_word(random));
        entry->keep = is_shaped ? fasst_random_between(random, 0, own - 1) : 0;
        entry->index = is_shaped ? i + 1 : 0;
    }
    return kernels;
}

test_design seeded_design(int number, int largest_size, int most_rotations) {
    fasst_random random = fasst_random_start(5, (uint64_t)number);
    fasst_config settings = seeded_arithmetic(number, &random);
    const int size = fasst_random_between(&random, 2, largest_size);
    int rotations = fasst_random_between(&random, 0, most_rotations), count = 1;
    settings.stages = fasst_random_between(&random, 1, number % 4 == 0 ? 9 : 3);
    settings.samples_per_beat = fasst_random_between(&random, 1, size + 1);
    settings.directions = number % 11 % 3;
    if (number % 7 == 3) {
        settings.architecture = FASST_UNROLLED;
        rotations /= 4;
    } else {
        settings.rotators = fasst_random_between(&random, 1, 6);
        settings.blocks_in_flight = fasst_random_between(&random, 0, 8);
        count = fasst_random_between(&random, 1, 5);
    }
    if (number % 13 % 4 != 3)
        return make_design(size, count, rotations, settings, (uint64_t)number);
    test_design design = {seeded_kernels(size, count, rotations, true, &random), settings, NULL};
    assert_ok(fasst_schedule_create(design.kernels, &settings, &design.schedule, &test_error));
    return design;
}

test_design seeded_in_place_design(int number, int largest_size, int most_rotations) {
    fasst_random random = fasst_random_start(6, (uint64_t)number);
    test_design design = {.settings = seeded_arithmetic(number, &random)};
    fasst_config *settings = &design.settings;
    const int size = fasst_random_between(&random, 2, largest_size),
              count = fasst_random_between(&random, 1, 5);
    settings->architecture = FASST_ARCHITECTURE_in_place;
    settings->overflow = number / 2 % 2;
    settings->storage = number % 4;
    settings->directions = number % 11 % 3;
    settings->rotators = fasst_random_between(&random, 1, 3);
    settings->stages = fasst_random_between(&random, 1, number % 7 < 2 ? 7 : 2);
    settings->samples_per_beat = fasst_random_between(&random, 1, number % 7 == 4 ? size + 1 : 3);
    design.kernels = seeded_kernels(size, count, most_rotations, number % 5 < 2, &random);
    for (int i = 0; i < count && number % 7 == 5; i++)
        for (int j = 0; j < size; j++)
            design.kernels->entries[i].kernel->order[j] = j;
    assert_ok(fasst_schedule_create(design.kernels, settings, &design.schedule, &test_error));
    return design;
}

void release_design(test_design *design) {
    fasst_schedule_free(design->schedule);
    fasst_kernel_set_free(design->kernels);
}

void save_seeded_kernel(const char *path, int size, int rotations) {
    fasst_kernel *kernel = random_kernel(size, rotations, 1);
    assert_ok(fasst_kernel_save(path, kernel, &test_error));
    fasst_kernel_free(kernel);
}

double figure(const json_t *object, const char *path) {
    const json_t *value = member(object, path);
    ck_assert_msg(json_is_number(value) || json_is_boolean(value), "%s is not a number", path);
    return json_is_boolean(value) ? json_is_true(value) : json_number_value(value);
}
