/* The scalar rotators, up to the fit() that ends each of them. */
#ifndef FASST_CORE_ROTATOR_H
#define FASST_CORE_ROTATOR_H

#include "fixed.h"
#include "rotators.h"

typedef struct fasst_pair {
    int64_t x, y;
} fasst_pair;

static inline fasst_pair fasst_turn(fasst_pair p, int turns) {
    if (turns & 1)
        p = (fasst_pair){p.y, -p.x};
    return turns & 2 ? (fasst_pair){-p.x, -p.y} : p;
}

/* |c|, |s| <= 2^18 and |x|, |y| <= 2^31, so each sum needs at most 52 bits. */
static inline fasst_pair fasst_rotate_by_table(const fasst_config *settings, fasst_pair p,
                                               const fasst_constants *by) {
    return (fasst_pair){
        fasst_round_shift(by->c * p.x + by->s * p.y, settings->coef_bits, settings->rounding),
        fasst_round_shift(by->c * p.y - by->s * p.x, settings->coef_bits, settings->rounding)};
}

/* The iterations lengthen the pair by less than 1.17, so |x|, |y| < 2^32 and a product needs 51 bits. */
static inline fasst_pair fasst_rotate_by_cordic(const fasst_config *settings, fasst_pair p,
                                                const fasst_constants *by) {
    const int rounding = settings->rounding;
    p = fasst_turn(p, by->turns);
    for (int i = 1; i <= settings->cordic_iterations; i++) {
        const int64_t d = (by->decisions >> (i - 1)) & 1 ? -1 : 1;
        p = (fasst_pair){p.x + d * fasst_round_shift(p.y, i, rounding),
                         p.y - d * fasst_round_shift(p.x, i, rounding)};
    }
    return (fasst_pair){fasst_round_shift(by->c * p.x, settings->coef_bits, rounding),
                        fasst_round_shift(by->c * p.y, settings->coef_bits, rounding)};
}

/* The tangent is at most 1/2 and the sine 3/4, so |x|, |y| < 2^33 and a product needs 52 bits. */
static inline fasst_pair fasst_rotate_by_lifting(const fasst_config *settings, fasst_pair p,
                                                 const fasst_constants *by) {
    const int64_t sign = by->is_reversed ? -1 : 1;
    if (!by->is_reversed)
        p = fasst_turn(p, by->turns);
    p.x += sign * fasst_round_shift(by->c * p.y, settings->coef_bits, settings->rounding);
    p.y -= sign * fasst_round_shift(by->s * p.x, settings->coef_bits, settings->rounding);
    p.x += sign * fasst_round_shift(by->c * p.y, settings->coef_bits, settings->rounding);
    return by->is_reversed ? fasst_turn(p, by->turns) : p;
}

static inline fasst_pair fasst_rotate_unfitted(const fasst_config *settings, fasst_pair p,
                                               const fasst_constants *by) {
#define FASST_ROTATE_IF_CHOSEN(NAME, name)                                                                   \
    if (settings->rotator == FASST_ROTATOR_##NAME)                                                           \
        return fasst_rotate_by_##name(settings, p, by);
    FASST_ROTATORS(FASST_ROTATE_IF_CHOSEN)
    __builtin_unreachable();
}

#endif
