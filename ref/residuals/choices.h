/* The kernels among which a block may choose, under any rule. Blocks have one of the residuals' 12 modes. */
#ifndef FASST_REF_RESIDUALS_CHOICES_H
#define FASST_REF_RESIDUALS_CHOICES_H

#include "model/standards/standard.h"
#include "shape.h"

enum { FASST_MAX_SYMBOLS = 7, FASST_MAX_CHOICES = FASST_MAX_SYMBOLS * FASST_MAX_INDEX };

typedef struct fasst_residual_kind {
    fasst_rectangle shape;
    int mode, primary;
} fasst_residual_kind;

typedef struct fasst_choices {
    int count;
    fasst_selection at[FASST_MAX_CHOICES]; /* by AV2's symbol for the set, and then by index */
    int symbols[FASST_MAX_CHOICES];
} fasst_choices;

/* The first `most` of them, or all if that is 0. Kernels without a key are dealt out as in the codec. */
void fasst_list_choices(const fasst_kernel_set *kernels, fasst_residual_kind kind, int most,
                        fasst_choices *choices);

#endif
