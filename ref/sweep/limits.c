#include "point.h"

#include "support/base/fail.h"
#include "support/base/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A limit of 0 has no scale of its own. */
static const double LEAST_SCALE = 1e-3;

fasst_status fasst_limits_add(fasst_limits *limits, bool is_max, const char *text, fasst_error *error) {
    const char *equals = strchr(text, '=');
    char name[64], *end = NULL;
    const double value = equals ? strtod(equals + 1, &end) : NAN;
    if (!equals || end == equals + 1 || *end || !isfinite(value))
        return FASST_FAIL(error, "expected FIGURE=NUMBER, as in %s", is_max ? "bd_loss=0.05" : "sqnr_db=40");
    snprintf(name, sizeof name, "%.*s", (int)(equals - text), text);
    int figure = 0;
    FASST_TRY(fasst_name_choose(fasst_figure_names, name, "figure", &figure, error));
    (is_max ? limits->has_max : limits->has_min)[figure] = true;
    (is_max ? limits->max : limits->min)[figure] = value;
    return FASST_OK;
}

bool fasst_has_limits(const fasst_limits *limits) {
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (fasst_is_limited(limits, figure))
            return true;
    return false;
}

double fasst_limit_miss(const fasst_limits *limits, int figure, double value) {
    if (fasst_is_limited(limits, figure) && (isnan(value) || (figure == FASST_BOUND && isinf(value))))
        return INFINITY;
    if (limits->has_min[figure] && value < limits->min[figure])
        return (limits->min[figure] - value) / fmax(fabs(limits->min[figure]), LEAST_SCALE);
    if (limits->has_max[figure] && value > limits->max[figure])
        return (value - limits->max[figure]) / fmax(fabs(limits->max[figure]), LEAST_SCALE);
    return 0;
}

double fasst_largest_miss(const fasst_limits *limits, const fasst_sweep_point *point, bool of_costs) {
    double largest = 0;
    for (int figure = 0; figure < FASST_FIGURES; figure++)
        if (fasst_figure_is_cost(figure) == of_costs)
            largest = fmax(largest, fasst_limit_miss(limits, figure, point->figures[figure]));
    return largest;
}

double fasst_point_miss(const fasst_limits *limits, const fasst_sweep_point *point) {
    return *point->refusal
               ? INFINITY
               : fmax(fasst_largest_miss(limits, point, false), fasst_largest_miss(limits, point, true));
}
