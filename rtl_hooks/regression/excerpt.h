/* Smaller vector sets from the blocks of a larger one. */
#ifndef FASST_RTL_HOOKS_REGRESSION_EXCERPT_H
#define FASST_RTL_HOOKS_REGRESSION_EXCERPT_H

#include "vectors/manifest.h"

/* At most `count` blocks of the set in `folder`, from number `first` on. The caller releases them. */
fasst_status fasst_excerpt_load(const char *folder, int64_t first, int64_t count, fasst_blocks *blocks,
                                fasst_error *error);

/* Appends the control and the inputs of one block of `from`. */
fasst_status fasst_excerpt_append(fasst_blocks *to, const fasst_blocks *from, size_t block,
                                  fasst_error *error);

/* As a set with the kernels and settings of `like`. */
fasst_status fasst_excerpt_save(const fasst_set_spec *like, const fasst_blocks *blocks, const char *path,
                                fasst_error *error);

/* All the blocks of one direction, as a new set. */
fasst_status fasst_excerpt_direction(const char *folder, fasst_direction direction, const char *path,
                                     fasst_error *error);

#endif
