#include "fixed.h"
#include "plan.h"
#include "support/base/clones.h"
#include "support/base/fail.h"

#include <stdlib.h>
#include <string.h>

static size_t bytes_of(const fasst_integer_matrix *matrix) {
    return sizeof *matrix + (size_t)matrix->rows * (size_t)matrix->columns * sizeof *matrix->at;
}

static bool holds(const fasst_entry *entry) {
    return entry->integers != NULL;
}

static fasst_kernel_shape shape(const fasst_kernel_set *kernels, int index) {
    const fasst_integer_matrix *matrix = kernels->entries[index].integers;
    return (fasst_kernel_shape){matrix->columns, matrix->rows};
}

static fasst_status check(const fasst_kernel_set *kernels, int index, fasst_error *error) {
    const fasst_matrix_arithmetic *arithmetic = &kernels->arithmetic;
    for (int direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
        if (arithmetic->clamp[direction] != FASST_NO_CLAMP)
            continue;
        const int growth = fasst_matrix_growth(kernels->entries[index].integers, arithmetic->shift,
                                               (fasst_direction)direction);
        if (growth > arithmetic->growth)
            return FASST_FAIL(error,
                              "its %s outputs have no clamp and grow by %d bits, but the set allows %d",
                              fasst_direction_name((fasst_direction)direction), growth, arithmetic->growth);
    }
    return FASST_OK;
}

static void hash(const fasst_kernel_set *kernels, int index, fasst_hasher *to) {
    const fasst_integer_matrix *matrix = kernels->entries[index].integers;
    const fasst_matrix_arithmetic *arithmetic = &kernels->arithmetic;
    /* A cascade starts with its count of rotations, which is never negative. */
    const int head[] = {-matrix->rows,        matrix->columns,      arithmetic->shift, arithmetic->rounding,
                        arithmetic->clamp[0], arithmetic->clamp[1], arithmetic->growth};
    for (size_t i = 0; i < sizeof head / sizeof *head; i++)
        to->integer(to, head[i]);
    for (int i = 0; i < matrix->rows * matrix->columns; i++)
        to->integer(to, matrix->at[i]);
}

static fasst_status copy(const fasst_kernel_set *kernels, int index, fasst_entry *to, fasst_error *error) {
    const fasst_integer_matrix *matrix = kernels->entries[index].integers;
    FASST_TRY(fasst_integer_matrix_create(matrix->rows, matrix->columns, &to->integers, error));
    memcpy(to->integers, matrix, bytes_of(matrix));
    return FASST_OK;
}

static int output_bits(const fasst_kernel_set *kernels, const fasst_config *settings,
                       fasst_direction direction) {
    return fasst_matrix_output_bits(&kernels->arithmetic, settings->data_bits, direction);
}

static int multiplications(const fasst_kernel_set *kernels, int index, fasst_direction direction) {
    (void)direction;
    return kernels->entries[index].integers->rows * kernels->entries[index].integers->columns;
}

static void finish(const fasst_plan *plan, fasst_direction direction, const int64_t *sums, int32_t *out,
                   bool *overflow) {
    const fasst_matrix_arithmetic arithmetic = plan->arithmetic;
    const int bits = fasst_matrix_output_bits(&arithmetic, plan->settings.data_bits, direction);
    for (int i = 0, outputs = fasst_plan_outputs(plan, direction); i < outputs; i++)
        out[i] = fasst_fit(fasst_round_shift(sums[i], arithmetic.shift, arithmetic.rounding), bits,
                           FASST_SATURATE, overflow);
}

/* Both loops run along rows, and so in vectors. A sum has at most 24 + 16 + 8 bits. */
FASST_VECTOR_CLONES static void multiply(const fasst_integer_matrix *matrix, fasst_direction direction,
                                         const int32_t *restrict in, int64_t *restrict sums) {
    const int rows = matrix->rows, columns = matrix->columns;
    const int16_t *row = matrix->at;
    memset(sums, 0, (size_t)columns * sizeof *sums);
    for (int r = 0; r < rows; r++, row += columns) {
        if (direction == FASST_FORWARD)
            for (int n = 0; n < columns; n++)
                sums[r] += (int64_t)row[n] * in[n];
        else
            for (int n = 0; n < columns; n++)
                sums[n] += (int64_t)row[n] * in[r];
    }
}

static void apply(const fasst_plan *plan, fasst_direction direction, const int32_t *in, int32_t *out,
                  bool *overflow) {
    int64_t sums[FASST_MAX_SIZE];
    multiply(plan->matrix, direction, in, sums);
    finish(plan, direction, sums, out, overflow);
}

static fasst_status plan(const fasst_kernel_set *kernels, int index, const fasst_config *settings,
                         fasst_plan **made, fasst_error *error) {
    const fasst_integer_matrix *matrix = kernels->entries[index].integers;
    FASST_TRY(fasst_config_check(settings, error));
    for (int direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++)
        if (output_bits(kernels, settings, (fasst_direction)direction) > 32)
            return FASST_FAIL(error,
                              "with data_bits=%d, outputs without a clamp have %d bits; the limit is 32",
                              settings->data_bits, settings->data_bits + kernels->arithmetic.growth);
    *made = malloc(sizeof **made + bytes_of(matrix));
    if (!*made)
        return FASST_FAIL_MEMORY(error);
    **made = (fasst_plan){.settings = *settings,
                          .size = matrix->columns,
                          .keep = matrix->rows,
                          .apply = apply,
                          .matrix = memcpy(*made + 1, matrix, bytes_of(matrix)),
                          .arithmetic = kernels->arithmetic};
    return FASST_OK;
}

const fasst_engine fasst_matrix_engine = {"an integer matrix", holds,          shape, check, hash, copy, plan,
                                          output_bits,         multiplications};

int fasst_table_owner(const fasst_kernel_set *kernels, int index) {
    const fasst_entry *entry = &kernels->entries[index];
    const fasst_integer_matrix *own = entry->integers;
    int owner = index;
    for (int i = 0; i < kernels->count; i++) {
        const fasst_entry *other = &kernels->entries[i];
        if (other->integers && other->set == entry->set && other->index == entry->index &&
            other->integers->columns == own->columns &&
            other->integers->rows > kernels->entries[owner].integers->rows &&
            memcmp(other->integers->at, own->at, bytes_of(own) - sizeof *own) == 0)
            owner = i;
    }
    return owner;
}
