#include "bd_rate.h"

#include <math.h>
#include <stdlib.h>

/* The logarithm of the rate as a function of PSNR. */
typedef struct spline {
    int count;
    double x[FASST_MAX_CURVE_POINTS], y[FASST_MAX_CURVE_POINTS], slope[FASST_MAX_CURVE_POINTS];
} spline;

static int by_psnr_then_rate(const void *left, const void *right) {
    const fasst_rd_point *a = left, *b = right;
    if (a->psnr != b->psnr)
        return a->psnr < b->psnr ? -1 : 1;
    return (a->rate > b->rate) - (a->rate < b->rate);
}

/* Of points with equal PSNR, the cheapest stays. */
static void place_knots(spline *curve, const fasst_rd_point *points, int count) {
    fasst_rd_point usable[FASST_MAX_CURVE_POINTS];
    int usable_count = 0;
    for (int i = 0; i < count && i < FASST_MAX_CURVE_POINTS; i++)
        if (isfinite(points[i].psnr) && isfinite(points[i].rate) && points[i].rate > 0)
            usable[usable_count++] = points[i];
    qsort(usable, (size_t)usable_count, sizeof *usable, by_psnr_then_rate);
    for (int i = 0; i < usable_count; i++)
        if (i == 0 || usable[i].psnr > usable[i - 1].psnr) {
            curve->x[curve->count] = usable[i].psnr;
            curve->y[curve->count++] = log(usable[i].rate);
        }
}

static double width(const spline *curve, int piece) {
    return curve->x[piece + 1] - curve->x[piece];
}

static double secant(const spline *curve, int piece) {
    return (curve->y[piece + 1] - curve->y[piece]) / width(curve, piece);
}

/* A three-point estimate, limited so that the end piece stays monotone. */
static double end_slope(const spline *curve, int outer, int inner) {
    const double h0 = width(curve, outer), h1 = width(curve, inner);
    const double d0 = secant(curve, outer), d1 = secant(curve, inner);
    const double slope = ((2 * h0 + h1) * d0 - h0 * d1) / (h0 + h1);
    if (slope * d0 <= 0)
        return 0;
    return d0 * d1 <= 0 && fabs(slope) > 3 * fabs(d0) ? 3 * d0 : slope;
}

/* Inner slopes are weighted harmonic means of the secants, after Fritsch and Butland. */
static void fit_slopes(spline *curve) {
    const int last = curve->count - 1;
    if (last == 1) {
        curve->slope[0] = curve->slope[1] = secant(curve, 0);
        return;
    }
    for (int i = 1; i < last; i++) {
        const double before = secant(curve, i - 1), after = secant(curve, i);
        const double w1 = 2 * width(curve, i) + width(curve, i - 1),
                     w2 = width(curve, i) + 2 * width(curve, i - 1);
        curve->slope[i] = before * after > 0 ? (w1 + w2) / (w1 / before + w2 / after) : 0;
    }
    curve->slope[0] = end_slope(curve, 0, 1);
    curve->slope[last] = end_slope(curve, last - 1, last - 2);
}

/* The integral from the first knot to `end`. */
static double integral_to(const spline *curve, double end) {
    double sum = 0;
    for (int i = 0; i + 1 < curve->count && curve->x[i] < end; i++) {
        const double h = width(curve, i), d = secant(curve, i), t = fmin(end - curve->x[i], h);
        const double square = (3 * d - 2 * curve->slope[i] - curve->slope[i + 1]) / h;
        const double cube = (curve->slope[i] + curve->slope[i + 1] - 2 * d) / (h * h);
        sum += t * (curve->y[i] + t * (curve->slope[i] / 2 + t * (square / 3 + t * cube / 4)));
    }
    return sum;
}

fasst_bd_rate fasst_bd_rate_of(const fasst_rd_point *anchor, const fasst_rd_point *test, int count) {
    const fasst_bd_rate undefined = {NAN, 0};
    spline a = {0}, b = {0};
    place_knots(&a, anchor, count);
    place_knots(&b, test, count);
    if (a.count < 2 || b.count < 2)
        return undefined;
    const double low = fmax(a.x[0], b.x[0]), high = fmin(a.x[a.count - 1], b.x[b.count - 1]);
    if (high <= low)
        return undefined;
    fit_slopes(&a);
    fit_slopes(&b);
    const double area =
        (integral_to(&b, high) - integral_to(&b, low)) - (integral_to(&a, high) - integral_to(&a, low));
    const double span = fmax(a.x[a.count - 1], b.x[b.count - 1]) - fmin(a.x[0], b.x[0]);
    return (fasst_bd_rate){100 * expm1(area / (high - low)), (high - low) / span};
}
