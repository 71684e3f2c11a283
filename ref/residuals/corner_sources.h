/* Corners from whichever kind of folder a user names. */
#ifndef FASST_REF_RESIDUALS_CORNER_SOURCES_H
#define FASST_REF_RESIDUALS_CORNER_SOURCES_H

#include "corners.h"

/* Appends either kind of folder. Residuals are taken at `qp`, each by the cheaper of the primary transforms
 * that `kernels` has a kernel after. */
fasst_status fasst_corners_add(fasst_corners *corners, const char *folder, const fasst_kernel_set *kernels,
                               double qp, fasst_hold_out hold_out, fasst_error *error);

#endif
