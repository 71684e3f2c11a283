/* Asking z3 whether a truth value can be 1, in linear integer arithmetic. */
#ifndef FASST_RTL_HOOKS_FORMAL_SOLVER_H
#define FASST_RTL_HOOKS_FORMAL_SOLVER_H

#include "workspace.h"

typedef enum fasst_answer {
    FASST_UNDECIDED,
    FASST_POSSIBLE,
    FASST_IMPOSSIBLE,
    FASST_IMPOSSIBLE_BEFORE, /* by an earlier run */
} fasst_answer;

/* What becomes of wide quotients, which make a query hard. Short of FASST_EXACT, an input that z3 finds is
 * only a suspicion. So it is wherever the uninterpreted rotator takes part. */
typedef enum fasst_rigour {
    FASST_FREE_QUOTIENTS, /* anything in their ranges */
    FASST_REAL_QUOTIENTS, /* not whole numbers: this finds a place near a counterexample, and proves nothing
                           */
    FASST_EXACT
} fasst_rigour;

typedef struct fasst_query {
    const fasst_terms *terms;
    fasst_term truth;
    fasst_rigour rigour;
    int number; /* tells apart the queries that run at once */
} fasst_query;

/* With FASST_POSSIBLE, the variables in `values` have z3's. */
fasst_status fasst_solve(const fasst_workspace *workspace, const fasst_query *query, fasst_answer *answer,
                         fasst_int128 *values, fasst_error *error);

#endif
