#include "planted.h"

#include "model/core/kernel_set.h"
#include "ref/residuals/real_primary.h"
#include "support/base/random.h"
#include "support/files/path.h"
#include "support/tables/npy.h"

#include <fasst/reference.h>
#include <math.h>
#include <stdlib.h>

enum { TAPS = 48, PER_SIZE = FASST_MODES * FASST_PRIMARIES };

fasst_kernel_set *planted_bank(uint64_t kernel_seed, int rotations) {
    fasst_kernel_set *kernels = NULL;
    assert_ok(fasst_kernel_set_create(TAPS, 2 * PER_SIZE, &kernels, &test_error));
    for (int i = 0; i < kernels->count; i++) {
        fasst_entry *entry = &kernels->entries[i];
        entry->block_size = i < PER_SIZE ? 8 : 16;
        entry->mode = i / FASST_PRIMARIES % FASST_MODES;
        entry->primary = i % FASST_PRIMARIES;
        entry->kernel = random_kernel(TAPS, rotations, kernel_seed);
        fasst_scan_complete(entry->scan, 0, entry->block_size);
    }
    return kernels;
}

void write_blocks(const char *folder, int side, int mode, const int16_t *samples, size_t count) {
    char path[FASST_PATH_ROOM];
    assert_ok(fasst_path_format(path, &test_error, "%s/%dx%d", folder, side, side));
    assert_ok(fasst_make_folders(path, &test_error));
    assert_ok(fasst_path_format(path, &test_error, "%s/%dx%d/mode%02d.npy", folder, side, side, mode));
    FILE *stream = fopen(path, "wb");
    ck_assert_ptr_nonnull(stream);
    fasst_npy_write_header(stream, count, side, side);
    fasst_npy_write_values(stream, samples, count * side * side);
    assert_ok(fasst_close_output(stream, path, &test_error));
}

void plant_residuals(const char *folder, int side, int mode, size_t count, uint64_t seed) {
    fasst_kernel *kernel = random_kernel(TAPS, PLANTED_ROTATIONS, PLANTED_KERNEL);
    fasst_reference *reference = NULL;
    assert_ok(fasst_reference_create(kernel, FASST_REAL_ANGLES, &reference, &test_error));
    fasst_real_primary dct;
    fasst_real_primary_init(&dct, side, FASST_DCT);
    uint16_t scan[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE];
    fasst_scan_complete(scan, 0, side);
    fasst_random random = fasst_random_start(seed, (uint64_t)mode);
    const size_t area = (size_t)side * side;
    int16_t *samples = calloc(count * area + 1, sizeof *samples);
    for (size_t block = 0; block < count; block++) {
        double taps[TAPS];
        float values[FASST_MAX_BLOCK_SIZE * FASST_MAX_BLOCK_SIZE] = {0};
        for (int i = 0; i < TAPS; i++)
            taps[i] = fasst_random_normal(&random) * (2 + 120 * pow(0.8, i));
        fasst_reference_apply(reference, FASST_INVERSE, taps, taps);
        for (int i = 0; i < TAPS; i++)
            values[scan[i]] = (float)taps[i];
        fasst_real_primary_apply(&dct, FASST_INVERSE, values, values);
        for (size_t i = 0; i < area; i++)
            samples[block * area + i] = (int16_t)lroundf(values[i]);
    }
    write_blocks(folder, side, mode, samples, count);
    free(samples);
    fasst_reference_free(reference);
    fasst_kernel_free(kernel);
}

const json_t *item_in(const json_t *object, const char *key, size_t index) {
    const json_t *item = json_array_get(json_object_get(object, key), index);
    ck_assert_msg(item != NULL, "%s has no element %zu", key, index);
    return item;
}
