/* Which picture each block of a residual file came from. A shape's pictures.csv has a row for each picture,
 * with its count of blocks in each mode. */
#ifndef FASST_REF_RESIDUALS_PICTURES_H
#define FASST_REF_RESIDUALS_PICTURES_H

#include "residuals.h"

enum { FASST_MAX_PICTURES = 10000 };

typedef struct fasst_picture_list {
    int count;                       /* 0 if the folder does not say */
    size_t ends[FASST_MAX_PICTURES]; /* the blocks of the file up to the end of each */
} fasst_picture_list;

/* Past FASST_MAX_PICTURES the list is left empty. */
fasst_status fasst_picture_list_load(const char *folder, fasst_rectangle shape, int mode,
                                     fasst_picture_list *list, fasst_error *error);

#endif
