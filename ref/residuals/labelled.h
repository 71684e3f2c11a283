/* A codec's dump of labelled primary coefficients: blocks.npy and labels.npy. */
#ifndef FASST_REF_RESIDUALS_LABELLED_H
#define FASST_REF_RESIDUALS_LABELLED_H

#include "corners.h"

/* Whether the folder is a dump, with blocks.npy or labels.npy. */
bool fasst_is_labelled_folder(const char *folder);

/* Appends a dump's blocks, less those with a level outside the corner. Its pictures are cut into the runs of
 * `hold_out`. docs/training.md has the format. */
fasst_status fasst_corners_add_labelled(fasst_corners *corners, const char *folder, fasst_hold_out hold_out,
                                        fasst_error *error);

#endif
