/* A small intra coder in floating point, whose only product is residuals of every shape. It splits each 64x64
 * tree by halving, predicts in the codec's 12 modes from its own reconstruction, and writes no stream. */
#ifndef FASST_REF_RESIDUALS_PARTITION_H
#define FASST_REF_RESIDUALS_PARTITION_H

#include "shape.h"
#include "support/base/picture.h"

/* Takes a luma block that has a level, on the scale of 8-bit samples. */
typedef fasst_status fasst_residual_taker(void *user, fasst_rectangle shape, int mode,
                                          const int16_t *residual, fasst_error *error);

fasst_status fasst_partition_picture(const fasst_picture *picture, int qp, fasst_residual_taker *take,
                                     void *user, fasst_error *error);

#endif
