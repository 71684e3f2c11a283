#include "card.h"

#include "support/base/picture.h"
#include "support/base/random.h"

#include <stdlib.h>

/* In 10 bits, at a luma position. */
static int shade(const fasst_picture *picture, int plane, int x, int y) {
    const int across = x - picture->width * (2 + plane) / 6, down = y - picture->height / 2;
    const int64_t square = (int64_t)across * across + (int64_t)down * down;
    if (4 * x > 3 * picture->width + y / 2)
        return 200 + 600 * y / picture->height;
    /* A triangle wave, steepened until its tips are cut off. */
    const int wave = 3 * (abs((int)(square * 3 / (2 + 4 * plane) % 1024) - 512) - 256);
    return 512 + (wave < -320 ? -320 : wave > 320 ? 320 : wave) / (plane ? 2 : 1);
}

void fasst_draw_card(fasst_picture *picture, int frame, uint64_t seed) {
    fasst_random random = fasst_random_start(seed, (uint64_t)frame);
    for (int plane = 0; plane < picture->plane_count; plane++) {
        const int width = fasst_plane_width(picture, plane), step = plane ? 2 : 1;
        for (int y = 0; y < fasst_plane_height(picture, plane); y++)
            for (int x = 0; x < width; x++) {
                const int value = shade(picture, plane, step * x + 5 * frame, step * y) +
                                  fasst_random_between(&random, -12, 12);
                picture->planes[plane][y * width + x] = (uint16_t)(value >> (10 - picture->bit_depth));
            }
    }
}
