#include "matrix.h"

#include "support/base/fail.h"

#include <stdlib.h>

fasst_status fasst_integer_matrix_create(int rows, int columns, fasst_integer_matrix **matrix,
                                         fasst_error *error) {
    *matrix = NULL;
    if (columns < 2 || columns > FASST_MAX_SIZE || rows < 1 || rows > columns)
        return FASST_FAIL(error,
                          "a matrix of %d rows and %d columns; it may have 2 to %d columns, and no more rows "
                          "than columns",
                          rows, columns, FASST_MAX_SIZE);
    *matrix = calloc(1, sizeof **matrix + (size_t)rows * (size_t)columns * sizeof(int16_t));
    if (!*matrix)
        return FASST_FAIL_MEMORY(error);
    (*matrix)->rows = rows;
    (*matrix)->columns = columns;
    return FASST_OK;
}

int fasst_matrix_gain(const fasst_integer_matrix *matrix, fasst_direction direction) {
    const bool is_forward = direction == FASST_FORWARD;
    int largest = 0;
    for (int output = 0; output < (is_forward ? matrix->rows : matrix->columns); output++) {
        int sum = 0;
        for (int input = 0; input < (is_forward ? matrix->columns : matrix->rows); input++)
            sum += abs(fasst_matrix_weight(matrix, direction, output, input));
        largest = sum > largest ? sum : largest;
    }
    return largest;
}

/* An output is at most gain / 2^shift times 2^(data_bits - 1), plus less than 1 from rounding. The margin
 * covers that 1 at the fewest data_bits, which is 8. */
int fasst_matrix_growth(const fasst_integer_matrix *matrix, int shift, fasst_direction direction) {
    const int64_t gain = fasst_matrix_gain(matrix, direction), one = (int64_t)1 << shift;
    int growth = 0;
    while (128 * gain + one > (128 * one) << growth)
        growth++;
    return growth;
}
