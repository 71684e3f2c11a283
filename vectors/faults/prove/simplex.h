/* A small linear program: bounded variables, and rows that are to hold with the widest margin.
 * It is here, and not from a library, because its vertices become golden vectors: they must not change with
 * a library's release. No proof trusts it: fasst_simplex_refutes checks its answer. */
#ifndef FASST_VECTORS_FAULTS_SIMPLEX_H
#define FASST_VECTORS_FAULTS_SIMPLEX_H

#include "support/base/random.h"

#include <fasst/kernel.h>
#include <stdbool.h>

enum { FASST_MAX_ROWS = 192, FASST_MAX_COLUMNS = FASST_MAX_SIZE + 2 };

/* Variables are the caller's, then the margin, then the rows' sums. */
typedef struct fasst_simplex {
    int variables, rows;
    double low[FASST_MAX_COLUMNS + FASST_MAX_ROWS], high[FASST_MAX_COLUMNS + FASST_MAX_ROWS];
    double value[FASST_MAX_COLUMNS + FASST_MAX_ROWS];
    int basic[FASST_MAX_ROWS], nonbasic[FASST_MAX_COLUMNS];
    double cost[FASST_MAX_COLUMNS];
    double given[FASST_MAX_ROWS * FASST_MAX_COLUMNS], tableau[FASST_MAX_ROWS * FASST_MAX_COLUMNS];
} fasst_simplex;

/* The caller first sets `low` and `high` of its variables. `random` breaks ties between vertices. */
void fasst_simplex_start(fasst_simplex *program, int variables, double widest_margin, fasst_random *random);

/* weights . variables + give * margin <= bound, with a positive `give`. A row past the last is dropped. */
void fasst_simplex_add(fasst_simplex *program, const double *weights, double give, double bound);

/* Returns the margin, which is negative if the rows cannot all hold. Rows may be added afterwards. */
double fasst_simplex_solve(fasst_simplex *program);

/* The solution, with 0 for a variable that is in no row. */
void fasst_simplex_point(const fasst_simplex *program, double *point);

/* Each row's share in what limits the margin. */
void fasst_simplex_duals(const fasst_simplex *program, double *duals);

/* Whether the sum of the given rows, weighted by the duals, holds nowhere within the bounds. */
bool fasst_simplex_refutes(const fasst_simplex *program);

#endif
