/* What a user promises about the inputs of each direction that is studied. Zeroed, it promises nothing. */
#ifndef FASST_REF_PRECISION_RANGE_H
#define FASST_REF_PRECISION_RANGE_H

#include <fasst/kernel.h>
#include <stdbool.h>
#include <stdint.h>

enum { FASST_RANGE_TEXT_ROOM = 2560 };

typedef struct fasst_input_range {
    /* Forward inputs are the primary transform of a residual of this bit depth. Inverse inputs are within
     * `max_step`, in sample values, of the exact secondary transform of those. */
    int residual_bits;
    double max_step;
    int first;   /* the inputs after so many are zero */
    int nonzero; /* at most so many inputs are not zero, in any places */
    int limit_count;
    int32_t limits[FASST_MAX_SIZE]; /* the largest magnitude of each input; the last stands for the rest */
} fasst_input_range;

/* Each text has one NAME=VALUE, or several with spaces between them. */
fasst_status fasst_range_parse(fasst_input_range *range, const char *const *texts, int count,
                               fasst_error *error);

/* As fasst_range_parse reads it; empty if nothing is promised. It returns `text`. */
const char *fasst_range_text(const fasst_input_range *range, char text[FASST_RANGE_TEXT_ROOM]);

/* `range` may be NULL. */
static inline bool fasst_range_is_stated(const fasst_input_range *range) {
    return range && (range->residual_bits || range->first || range->nonzero || range->limit_count);
}

/* The step of the codec's quantiser, and of VVC's, in sample values. */
double fasst_step_of_qp(int qp, int bit_depth);

#endif
