/* The methods that the study compares, and the budgets at which it trains each. */
#ifndef FASST_REF_STUDY_CURVES_H
#define FASST_REF_STUDY_CURVES_H

#include "ref/train/train.h"

enum { FASST_MAX_BUDGETS = 6 };

typedef enum fasst_budget_kind {
    FASST_NO_BUDGET, /* a dense matrix */
    FASST_BY_ROTATIONS,
    FASST_BY_TAU,
    FASST_AS_SHIPPED /* not trained: the curve's name is a shipped kernel set's */
} fasst_budget_kind;

typedef struct fasst_curve {
    const char *name;
    bool level, mirror;
    fasst_budget_kind kind;
    fasst_method method;
    fasst_reading reading;
    /* From the fewest rotations to the most, and ended by 0. A quick study takes the second list. */
    double budgets[FASST_MAX_BUDGETS], quick_budgets[FASST_MAX_BUDGETS];
} fasst_curve;

/* Ended by a NULL name. */
extern const fasst_curve fasst_curves[];

/* The curve must exist. */
const fasst_curve *fasst_curve_named(const char *name, bool level);

#endif
