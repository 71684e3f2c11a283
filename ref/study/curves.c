#include "curves.h"

#include <string.h>

enum { PLAIN, LEVELLED };

// clang-format off
#define DENSE(name, level, method, is_quick) {name, level, false, FASST_NO_BUDGET, FASST_METHOD_##method, 0, {1}, {is_quick}}
#define BY_ROTATIONS(name, level, method, ...) {name, level, false, FASST_BY_ROTATIONS, FASST_METHOD_##method, __VA_ARGS__}
#define BY_TAU(name, level, method, ...) {name, level, false, FASST_BY_TAU, FASST_METHOD_##method, __VA_ARGS__}
#define SHIPPED(name) {name, LEVELLED, false, FASST_AS_SHIPPED, 0, 0, {1}, {1}}

const fasst_curve fasst_curves[] = {
    DENSE("klt", PLAIN, KLT, true),
    DENSE("lfnst", PLAIN, CUT_KLT, true),
    DENSE("sot", PLAIN, SOT, true),
    DENSE("lf-sot", PLAIN, CUT_SOT, true),
    BY_ROTATIONS("klt-gr", PLAIN, KLT_GR, 0, {32, 64, 128, 256}, {128}),
    BY_ROTATIONS("fasst-paper-product", PLAIN, PAPER, FASST_READING_PRODUCT, {64, 128, 256, 512}, {128}),
    BY_ROTATIONS("fasst-paper-collapsed", PLAIN, PAPER, FASST_READING_COLLAPSED, {64, 128, 256, 512}, {128}),
    BY_ROTATIONS("fasst-paper-right", PLAIN, PAPER, FASST_READING_RIGHT, {128, 512}, {0}),
    BY_TAU("fasst-paper-tau", PLAIN, PAPER, FASST_READING_COLLAPSED, {0.07, 0.05, 0.03, 0.02}, {0.05}),
    BY_ROTATIONS("fasst", PLAIN, FASST, 0, {32, 64, 128, 256}, {128}),
    BY_TAU("fasst-tau", PLAIN, FASST, 0, {0.05, 0.03, 0.02}, {0}),
    BY_ROTATIONS("layered", PLAIN, LAYERED, 0, {128}, {0}),
    DENSE("klt", LEVELLED, KLT, true),
    DENSE("lfnst", LEVELLED, CUT_KLT, true),
    DENSE("sot", LEVELLED, SOT, false),
    DENSE("lf-sot", LEVELLED, CUT_SOT, false),
    BY_ROTATIONS("klt-gr", LEVELLED, KLT_GR, 0, {16, 32, 64, 128, 256}, {0}),
    BY_ROTATIONS("fasst-paper-product", LEVELLED, PAPER, FASST_READING_PRODUCT, {128, 512}, {0}),
    BY_ROTATIONS("fasst-paper-collapsed", LEVELLED, PAPER, FASST_READING_COLLAPSED, {128, 512}, {0}),
    BY_ROTATIONS("fasst", LEVELLED, FASST, 0, {16, 32, 64, 128, 256}, {32, 128}),
    BY_TAU("fasst-tau", LEVELLED, FASST, 0, {0.07, 0.05, 0.03, 0.02}, {0.05}),
    BY_ROTATIONS("layered", LEVELLED, LAYERED, 0, {16, 32, 64, 128}, {128}),
    /* With all the help that the shipped kernel sets had. */
    {"lfnst-mirror", LEVELLED, true, FASST_NO_BUDGET, FASST_METHOD_CUT_KLT, 0, {1}, {0}},
    SHIPPED("small"),
    SHIPPED("default"),
    {0}};
// clang-format on

const fasst_curve *fasst_curve_named(const char *name, bool level) {
    const fasst_curve *curve = fasst_curves;
    while (curve->name && (curve->level != level || strcmp(curve->name, name) != 0))
        curve++;
    return curve;
}
