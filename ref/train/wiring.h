/* Rewritings of a cascade that leave its outputs as they are, but for their signs and order, and make it
 * cheaper to build. */
#ifndef FASST_TRAIN_WIRING_H
#define FASST_TRAIN_WIRING_H

#include <fasst/kernel.h>
#include <stdbool.h>

/* Brings every angle within an eighth of a turn, so that a ROM holds fewer different magnitudes. Quarter
 * turns go into the order. With `keep_order`, only half turns go, and angles end within a quarter turn. */
void fasst_reduce_angles(fasst_kernel *kernel, bool keep_order);

/* Sets the identity order. First, quarter turns carry the outputs as near to their places as they can. */
void fasst_fold_order(fasst_kernel *kernel);

/* Lists the rotations so that any `spacing` consecutive ones share no register, which leaves their product
 * as it is. If it finds no such list it returns false, and changes nothing. */
bool fasst_space_rotations(fasst_kernel *kernel, int spacing);

#endif
