#include "planted.h"

#include "ref/residuals/real_primary.h"
#include "support/base/random.h"
#include "support/tables/npy.h"

#include <fasst/reference.h>
#include <math.h>
#include <string.h>

/* Each source's vertical and horizontal frequency. */
static const int frequencies[PLANTED_SOURCES][2] = {{0, 0}, {0, 1}, {1, 0}, {0, 2},
                                                    {1, 1}, {2, 0}, {0, 3}, {1, 2}};

/* Two layers, the second on registers that the first has mixed. */
static const fasst_rotation cascade[PLANTED_ROTATIONS] = {{0, 4, 0.5},  {1, 5, -0.6}, {2, 6, 0.45},
                                                          {3, 7, 0.55}, {0, 3, 0.35}, {4, 7, -0.4}};

/* x = S y, with the paper's G. */
static void mix(double turn, double *values) {
    for (int j = PLANTED_ROTATIONS - 1; j >= 0; j--) {
        const double c = cos(turn * cascade[j].theta), s = sin(turn * cascade[j].theta);
        const double m = values[cascade[j].m], n = values[cascade[j].n];
        values[cascade[j].m] = c * m + s * n;
        values[cascade[j].n] = c * n - s * m;
    }
}

void plant(planting what) {
    const int side = what.side ? what.side : 8;
    char path[64];
    expect_exit(0, "mkdir -p r/%dx%d", side, side);
    snprintf(path, sizeof path, "r/%dx%d/mode%02d.npy", side, side, what.mode);
    FILE *stream = fopen(path, "wb");
    fasst_npy_write_header(stream, (size_t)what.blocks, side, side);
    fasst_real_primary dct;
    fasst_real_primary_init(&dct, side, FASST_DCT);
    fasst_random random = fasst_random_start(7, (uint64_t)what.mode);
    for (int b = 0; b < what.blocks; b++) {
        const bool is_loud = b < what.loud_blocks;
        double values[PLANTED_SOURCES];
        float block[32 * 32] = {0};
        for (int i = 0; i < PLANTED_SOURCES; i++)
            values[i] = (is_loud ? 10 : 1) * 600 * pow(0.6, i) * fasst_random_normal(&random);
        mix(is_loud ? -what.turn : what.turn, values);
        for (int i = 0; i < PLANTED_SOURCES; i++)
            block[frequencies[i][0] * side + frequencies[i][1]] = (float)values[i];
        fasst_real_primary_apply(&dct, FASST_INVERSE, block, block);
        for (int i = 0; i < side * side; i++)
            fasst_npy_write_values(stream, &(int16_t){(int16_t)lrintf(block[i])}, 1);
    }
    fclose(stream);
}

int entry_rows(const fasst_entry *entry, double *rows) {
    if (entry->matrix) {
        memcpy(rows, entry->matrix, (size_t)entry->matrix_rows * FASST_TAPS * sizeof *rows);
        return entry->matrix_rows;
    }
    fasst_reference *reference;
    assert_ok(fasst_reference_create(entry->kernel, FASST_REAL_ANGLES, &reference, &test_error));
    fasst_reference_matrix(reference, FASST_FORWARD, rows);
    fasst_reference_free(reference);
    return FASST_TAPS;
}

double recovery(const fasst_kernel_set *kernels, int entry, bool is_transposed) {
    const fasst_entry *found = &kernels->entries[entry];
    double rows[FASST_TAPS * FASST_TAPS], worst = 1;
    const int count = entry_rows(found, rows);
    for (int source = 0; source < PLANTED_SOURCES; source++) {
        double values[PLANTED_SOURCES] = {0}, block[32 * 32] = {0}, best = 0;
        values[source] = 1;
        mix(1, values);
        for (int i = 0; i < PLANTED_SOURCES; i++)
            block[frequencies[i][is_transposed] * found->block_size + frequencies[i][!is_transposed]] =
                values[i];
        for (int row = 0; row < count; row++) {
            double cosine = 0;
            for (int i = 0; i < FASST_TAPS; i++)
                cosine += rows[row * FASST_TAPS + i] * block[found->scan[i]];
            best = fmax(best, fabs(cosine));
        }
        worst = fmin(worst, best);
    }
    return worst;
}

fasst_train_options options_for(fasst_method method, int rotations) {
    fasst_train_options options = fasst_train_defaults(method, "r");
    options.rotations = rotations;
    return options;
}

fasst_kernel_set *train(fasst_train_options options) {
    fasst_kernel_set *kernels;
    assert_ok(fasst_train(&options, NULL, &kernels, NULL, &test_error));
    return kernels;
}
