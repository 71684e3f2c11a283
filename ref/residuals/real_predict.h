/* The codec's 12 intra modes for blocks of any shape, in floating point. */
#ifndef FASST_REF_RESIDUALS_REAL_PREDICT_H
#define FASST_REF_RESIDUALS_REAL_PREDICT_H

#include "shape.h"

enum { FASST_REAL_EDGE = 2 * FASST_LARGEST_SIDE + 1 };

/* corner[1] on are the samples above the block, and corner[-1] down those to its left, FASST_REAL_EDGE of
 * each. */
void fasst_real_predict(const float *corner, fasst_rectangle shape, int mode, float *prediction);

#endif
