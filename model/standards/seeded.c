#include "seeded.h"

#include "model/core/fixed.h"
#include "support/base/fail.h"
#include "support/base/random.h"

#include <stdio.h>

enum { SEED = 1, FRACTION_BITS = 24, STEPS = 1024, ROTATIONS_PER_ROW = 4, LARGEST = 127 };

/* By an angle of up to 53 degrees, whose half has a rational tangent. */
static void rotate_rows(int32_t *a, int32_t *b, int size, fasst_random *random) {
    const int64_t t = fasst_random_between(random, -STEPS / 2, STEPS / 2), one = (int64_t)STEPS * STEPS;
    const int64_t cosine = one - t * t, sine = 2 * t * STEPS, length = one + t * t;
    for (int i = 0; i < size; i++) {
        const int64_t x = a[i], y = b[i];
        a[i] = (int32_t)((cosine * x + sine * y) / length);
        b[i] = (int32_t)((cosine * y - sine * x) / length);
    }
}

/* As in the real tables, rows are nearly orthonormal, with a few large weights among many small ones. */
static void fill(fasst_integer_matrix *matrix, fasst_standard_key key, int shift, uint64_t seed) {
    const int size = matrix->columns;
    int32_t rows[FASST_CORNER_SIZE][FASST_CORNER_SIZE] = {{0}};
    fasst_random random =
        fasst_random_start(seed, (uint64_t)size << 16 | (uint64_t)key.set << 8 | (uint64_t)key.index);
    for (int i = 0; i < size; i++)
        rows[i][i] = fasst_random_word(&random) & 1 ? 1 << FRACTION_BITS : -(1 << FRACTION_BITS);
    for (int i = 0; i < ROTATIONS_PER_ROW * size; i++) {
        const int other = (i + fasst_random_between(&random, 1, size - 1)) % size;
        rotate_rows(rows[i % size], rows[other], size, &random);
    }
    for (int i = 0; i < matrix->rows * size; i++) {
        const int64_t value =
            fasst_round_shift(rows[i / size][i % size], FRACTION_BITS - shift, FASST_HALF_AWAY);
        matrix->at[i] = (int16_t)(value > LARGEST ? LARGEST : value < -LARGEST ? -LARGEST : value);
    }
}

fasst_status fasst_seeded_set(const fasst_standard *standard, fasst_kernel_set **kernels,
                              fasst_error *error) {
    FASST_TRY(fasst_standard_set_create(standard, standard->indices, kernels, error));
    fasst_kernel_set *made = *kernels;
    snprintf(made->name, sizeof made->name, "%s-seeded", standard->rule.name);
    snprintf(made->origin, sizeof made->origin,
             "seeded random matrices in %s's shapes, not the standard's tables", standard->title);
    for (int i = 0; i < made->count; i++) {
        const fasst_standard_key key = fasst_standard_key_at(standard, standard->indices, i);
        const fasst_status status = fasst_integer_matrix_create(key.shape.secondary, key.shape.primary,
                                                                &made->entries[i].integers, error);
        if (status != FASST_OK) {
            fasst_kernel_set_free(made);
            *kernels = NULL;
            return status;
        }
        fill(made->entries[i].integers, key, standard->arithmetic.shift, SEED + (uint64_t)standard->indices);
    }
    return FASST_OK;
}
