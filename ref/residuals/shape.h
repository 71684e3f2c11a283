/* The shapes of transform blocks that codecs use. */
#ifndef FASST_REF_RESIDUALS_SHAPE_H
#define FASST_REF_RESIDUALS_SHAPE_H

#include <stdbool.h>

enum {
    FASST_LEAST_SIDE = 4,
    FASST_LARGEST_SIDE = 64,
    FASST_SIDES = 5,
    FASST_SHAPES = FASST_SIDES * FASST_SIDES
};

/* Of a side of 64, VVC and AV2 code only the first 32 coefficients. */
enum { FASST_LARGEST_CODED_SIDE = 32 };

typedef struct fasst_rectangle {
    int width, height;
} fasst_rectangle;

/* Shapes go by width, and then by height. */
static inline fasst_rectangle fasst_shape_at(int number) {
    return (fasst_rectangle){FASST_LEAST_SIDE << number / FASST_SIDES,
                             FASST_LEAST_SIDE << number % FASST_SIDES};
}

/* -1 if it is none of them. */
static inline int fasst_shape_number(fasst_rectangle shape) {
    for (int number = 0; number < FASST_SHAPES; number++)
        if (fasst_shape_at(number).width == shape.width && fasst_shape_at(number).height == shape.height)
            return number;
    return -1;
}

static inline int fasst_area_of(fasst_rectangle shape) {
    return shape.width * shape.height;
}

/* The part of a block that lies in its top-left square of `side`. */
static inline fasst_rectangle fasst_shape_within(fasst_rectangle shape, int side) {
    return (fasst_rectangle){shape.width < side ? shape.width : side,
                             shape.height < side ? shape.height : side};
}

/* 8x8, 16x16 and 32x32: the sizes of the paper, and of the size-and-mode rule. */
static inline bool fasst_is_paper_shape(fasst_rectangle shape) {
    return shape.width == shape.height && (shape.width == 8 || shape.width == 16 || shape.width == 32);
}

#endif
