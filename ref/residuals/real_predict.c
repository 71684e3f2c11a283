#include "real_predict.h"

#include "model/codec/predict.h"

#include <math.h>

/* The tangent of 23 degrees. */
static const float STEEP = 0.42F;

static void predict_dc(const float *corner, fasst_rectangle shape, float *prediction) {
    float sum = 0;
    for (int i = -shape.height; i <= shape.width; i++)
        sum += i ? corner[i] : 0;
    for (int i = 0; i < fasst_area_of(shape); i++)
        prediction[i] = sum / (float)(shape.width + shape.height);
}

/* Rays that rise to the top side and move `slope` to the right in each row; or their mirror image in the
 * block's diagonal. One that meets the other side first ends there. */
static void predict_rays(const float *corner, fasst_rectangle shape, float slope, bool is_mirrored,
                         float *prediction) {
    for (int y = 0; y < shape.height; y++)
        for (int x = 0; x < shape.width; x++) {
            const float along = (float)(is_mirrored ? y : x) + 1, away = (float)(is_mirrored ? x : y) + 1;
            const float on_top = along + away * slope, reached = on_top >= 0 ? on_top : -along / slope - away;
            const float position = (is_mirrored ? -reached : reached) + FASST_REAL_EDGE;
            const int whole = (int)position;
            const float *at = corner + whole - FASST_REAL_EDGE;
            prediction[y * shape.width + x] = at[0] + (position - (float)whole) * (at[1] - at[0]);
        }
}

/* Of the near side, falling along a parabola. */
static float smooth_weight(int i, int side) {
    const float least = 1 / (float)side, left = (float)(side - 1 - i) / (float)(side - 1);
    return least + (1 - least) * left * left;
}

static void predict_smooth(const float *corner, fasst_rectangle shape, float downward, float *prediction) {
    const float bottom = corner[-shape.height], right = corner[shape.width];
    for (int y = 0; y < shape.height; y++)
        for (int x = 0; x < shape.width; x++) {
            const float down = bottom + smooth_weight(y, shape.height) * (corner[x + 1] - bottom);
            const float across = right + smooth_weight(x, shape.width) * (corner[-y - 1] - right);
            prediction[y * shape.width + x] = across + downward * (down - across);
        }
}

void fasst_real_predict(const float *corner, fasst_rectangle shape, int mode, float *prediction) {
    const float slopes[] = {[FASST_MODE_D45] = 1,       [FASST_MODE_D135] = -1,    [FASST_MODE_D113] = -STEEP,
                            [FASST_MODE_D157] = -STEEP, [FASST_MODE_D203] = STEEP, [FASST_MODE_D67] = STEEP};
    if (mode == FASST_MODE_DC)
        predict_dc(corner, shape, prediction);
    else if (mode <= FASST_MODE_D67)
        predict_rays(corner, shape, slopes[mode],
                     mode == FASST_MODE_H || mode == FASST_MODE_D157 || mode == FASST_MODE_D203, prediction);
    else
        predict_smooth(corner, shape,
                       mode == FASST_MODE_SMOOTH     ? 0.5F
                       : mode == FASST_MODE_SMOOTH_V ? 1
                                                     : 0,
                       prediction);
}
