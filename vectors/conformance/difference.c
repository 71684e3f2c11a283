#include "difference.h"

#include "support/base/fail.h"
#include "support/pictures/picture_file.h"

#include <stdlib.h>

static bool is_on_outline(const fasst_block_place *block, int x, int y) {
    const int left = block->x - 1, right = block->x + block->size;
    const int top = block->y - 1, bottom = block->y + block->size;
    return x >= left && x <= right && y >= top && y <= bottom &&
           (x == left || x == right || y == top || y == bottom);
}

fasst_status fasst_save_difference(const char *path, const fasst_picture *right, const fasst_picture *got,
                                   const fasst_block_place *block, int64_t *count, fasst_error *error) {
    fasst_picture map;
    FASST_TRY(fasst_picture_init(&map, right->width, right->height, 8, 1, error));
    *count = 0;
    for (int y = 0; y < map.height; y++)
        for (int x = 0; x < map.width; x++) {
            const int at = y * map.width + x, distance = abs(right->planes[0][at] - got->planes[0][at]);
            const int shade = FASST_LEAST_DIFFERENCE_SHADE + 8 * (distance - 1);
            if (distance > 0)
                map.planes[0][at] = (uint16_t)(shade < 255 ? shade : 255);
            else if (is_on_outline(block, x, y))
                map.planes[0][at] = FASST_OUTLINE_SHADE;
            *count += distance > 0;
        }
    const fasst_status status = fasst_picture_save(path, &map, error);
    fasst_picture_release(&map);
    return status;
}
