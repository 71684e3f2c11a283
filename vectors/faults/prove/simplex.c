/* The dual simplex method on a dense tableau, whose row r gives basic[r] in terms of the nonbasic variables.
 */
#include "simplex.h"

#include <math.h>
#include <string.h>

#define SMALLEST_PIVOT 1e-8
#define TOLERANCE 1e-4

static int columns_of(const fasst_simplex *program) {
    return program->variables + 1;
}

void fasst_simplex_start(fasst_simplex *program, int variables, double widest_margin, fasst_random *random) {
    program->variables = variables;
    program->rows = 0;
    /* Tiny costs keep the method from cycling. */
    for (int i = 0; i < variables; i++) {
        const double draw = fasst_random_unit(random) - 0.5;
        program->cost[i] =
            (draw + (draw < 0 ? -1 : 1)) * TOLERANCE / (program->high[i] - program->low[i] + 1);
        program->value[i] = draw < 0 ? program->low[i] : program->high[i];
        program->nonbasic[i] = i;
    }
    program->low[variables] = -INFINITY;
    program->value[variables] = program->high[variables] = widest_margin;
    program->cost[variables] = 1;
    program->nonbasic[variables] = variables;
}

static void add_multiple(double *restrict to, const double *restrict from, double factor, int count) {
    for (int i = 0; i < count; i++)
        to[i] += factor * from[i];
}

void fasst_simplex_add(fasst_simplex *program, const double *weights, double give, double bound) {
    if (program->rows == FASST_MAX_ROWS)
        return;
    const int columns = columns_of(program), row = program->rows++, sum = columns + row;
    double *given = program->given + row * columns, *line = program->tableau + row * columns;
    memcpy(given, weights, (size_t)program->variables * sizeof *given);
    given[program->variables] = give;
    program->value[sum] = 0;
    for (int i = 0; i < columns; i++) {
        program->value[sum] += given[i] * program->value[i];
        line[i] = program->nonbasic[i] < columns ? given[program->nonbasic[i]] : 0;
    }
    for (int other = 0; other < row; other++)
        if (program->basic[other] < columns)
            add_multiple(line, program->tableau + other * columns, given[program->basic[other]], columns);
    program->basic[row] = sum;
    program->low[sum] = -INFINITY;
    program->high[sum] = bound;
}

static int most_violated_row(const fasst_simplex *program) {
    int worst = -1;
    double most = TOLERANCE;
    for (int row = 0; row < program->rows; row++) {
        const int i = program->basic[row];
        const double value = program->value[i];
        const double excess = value > program->high[i] ? value - program->high[i] : program->low[i] - value;
        if (excess > most) {
            most = excess;
            worst = row;
        }
    }
    return worst;
}

/* The column that moves the row the wanted way at the least cost. */
static int entering_column(const fasst_simplex *program, const double *line, double direction) {
    int best = -1;
    double best_cost = 1, best_rate = 0;
    for (int column = 0; column < columns_of(program); column++) {
        const int i = program->nonbasic[column];
        const double rate = line[column] * (program->value[i] == program->high[i] ? -direction : direction);
        const double cost = fabs(program->cost[column]);
        if (rate > SMALLEST_PIVOT && program->low[i] < program->high[i] &&
            cost * best_rate < best_cost * rate) {
            best = column;
            best_cost = cost;
            best_rate = rate;
        }
    }
    return best;
}

static void substitute(double *to, const double *line, int column, int columns) {
    const double factor = to[column];
    to[column] = 0;
    if (factor != 0)
        add_multiple(to, line, factor, columns);
}

static void pivot(fasst_simplex *program, int row, int column, double target) {
    const int columns = columns_of(program), leaving = program->basic[row];
    double *line = program->tableau + row * columns;
    const double inverse = 1 / line[column], step = (target - program->value[leaving]) * inverse;
    for (int other = 0; other < program->rows; other++)
        program->value[program->basic[other]] += step * program->tableau[other * columns + column];
    program->value[leaving] = target;
    program->value[program->nonbasic[column]] += step;
    for (int i = 0; i < columns; i++)
        line[i] *= -inverse;
    line[column] = inverse;
    for (int other = 0; other < program->rows; other++)
        if (other != row)
            substitute(program->tableau + other * columns, line, column, columns);
    substitute(program->cost, line, column, columns);
    program->basic[row] = program->nonbasic[column];
    program->nonbasic[column] = leaving;
}

double fasst_simplex_solve(fasst_simplex *program) {
    for (int left = 8 * (program->rows + columns_of(program)); left > 0; left--) {
        const int row = most_violated_row(program);
        if (row < 0)
            break;
        const int i = program->basic[row];
        const bool is_above = program->value[i] > program->high[i];
        const int column =
            entering_column(program, program->tableau + row * columns_of(program), is_above ? -1 : 1);
        if (column < 0)
            break;
        pivot(program, row, column, is_above ? program->high[i] : program->low[i]);
    }
    return program->value[program->variables];
}

void fasst_simplex_point(const fasst_simplex *program, double *point) {
    for (int i = 0; i < program->variables; i++) {
        int row = 0;
        while (row < program->rows && program->given[row * columns_of(program) + i] == 0)
            row++;
        point[i] = fmin(fmax(row < program->rows ? program->value[i] : 0, program->low[i]), program->high[i]);
    }
}

void fasst_simplex_duals(const fasst_simplex *program, double *duals) {
    const int columns = columns_of(program);
    memset(duals, 0, (size_t)program->rows * sizeof *duals);
    for (int column = 0; column < columns; column++)
        if (program->nonbasic[column] >= columns && program->cost[column] > 0)
            duals[program->nonbasic[column] - columns] = program->cost[column];
}

bool fasst_simplex_refutes(const fasst_simplex *program) {
    const int columns = columns_of(program);
    double duals[FASST_MAX_ROWS], sum[FASST_MAX_COLUMNS] = {0}, bound = 0, least = 0;
    fasst_simplex_duals(program, duals);
    for (int row = 0; row < program->rows; row++) {
        add_multiple(sum, program->given + row * columns, duals[row], program->variables);
        bound += duals[row] * program->high[columns + row];
    }
    for (int i = 0; i < program->variables; i++)
        least += sum[i] * (sum[i] < 0 ? program->high[i] : program->low[i]);
    return least > bound;
}
