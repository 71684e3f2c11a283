/* A grey or 4:2:0 picture in memory. */
#ifndef FASST_PICTURE_H
#define FASST_PICTURE_H

#include <stdint.h>

typedef struct fasst_picture {
    int width, height; /* of the luma; a chroma plane has half of each, rounded up */
    int bit_depth;     /* 8 or 10 */
    int plane_count;   /* 1 for grey, 3 for Y, Cb and Cr */
    /* Rows lie one after another, without padding. */
    uint16_t *planes[3];
} fasst_picture;

#endif
