/* Where in a cascade a rotation gains the most, and which one it would miss the least. All of it works
 * from a survey, and costs nothing for each block. */
#ifndef FASST_TRAIN_PLACEMENT_H
#define FASST_TRAIN_PLACEMENT_H

#include "objective.h"
#include "support/base/random.h"

/* How sharply the cost rises around each of the kernel's angles. */
void fasst_angle_curvatures(const fasst_survey *survey, const fasst_kernel *kernel, double *curvatures);

/* Inserts the best rotation that keeps the kernel within `depth` layers, at any place, and updates the
 * survey's slopes. False if none gains. The kernel has room for it. */
bool fasst_insert_rotation(fasst_survey *survey, int depth, int angle_bits, fasst_kernel *kernel);

/* With `random`, each loss is first shrunk at random. */
void fasst_remove_weakest(const fasst_survey *survey, int count, fasst_random *random, fasst_kernel *kernel);

/* Lists the rotations layer by layer, which leaves their product as it is. */
void fasst_sort_into_layers(fasst_kernel *kernel);

#endif
