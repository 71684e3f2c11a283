/* Running sums of a series of errors. */
#ifndef FASST_REF_PRECISION_SUMS_H
#define FASST_REF_PRECISION_SUMS_H

#include <math.h>

typedef struct fasst_sums {
    double count, sum, squares, largest;
} fasst_sums;

static inline void fasst_sums_add(fasst_sums *sums, double value) {
    sums->count += 1;
    sums->sum += value;
    sums->squares += value * value;
    if (fabs(value) > sums->largest)
        sums->largest = fabs(value);
}

static inline void fasst_sums_merge(fasst_sums *sums, const fasst_sums *other) {
    sums->count += other->count;
    sums->sum += other->sum;
    sums->squares += other->squares;
    sums->largest = fmax(sums->largest, other->largest);
}

static inline double fasst_sums_mean(const fasst_sums *sums) {
    return sums->count > 0 ? sums->sum / sums->count : 0;
}

static inline double fasst_sums_rms(const fasst_sums *sums) {
    return sums->count > 0 ? sqrt(sums->squares / sums->count) : 0;
}

static inline double fasst_sqnr_db(const fasst_sums *signal, const fasst_sums *noise) {
    return noise->squares > 0 ? 10 * log10(signal->squares / noise->squares) : INFINITY;
}

#endif
