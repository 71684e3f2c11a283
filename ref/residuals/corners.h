/* Blocks as a standard's secondary transform sees them: the top-left 8x8 of one primary transform. They come
 * from a codec's dump of labelled coefficients, or from a folder of residuals. */
#ifndef FASST_REF_RESIDUALS_CORNERS_H
#define FASST_REF_RESIDUALS_CORNERS_H

#include "choices.h"
#include "residuals.h"

typedef struct fasst_coded_corner {
    float at[FASST_CORNER_SIZE]; /* row by row, in quantiser steps */
    float outer_saving;          /* the bits that coding the rest of the block would save; 0 if unknown */
    fasst_residual_kind kind;
    int picture; /* from 0, in a dump */
    bool is_held_out;
} fasst_coded_corner;

/* Start from zero. */
typedef struct fasst_corners {
    size_t count, room;
    fasst_coded_corner *at;
    int pictures;
} fasst_corners;

/* Makes room for so many more. */
fasst_status fasst_corners_reserve(fasst_corners *corners, size_t more, fasst_error *error);
void fasst_corners_release(fasst_corners *corners);

#endif
