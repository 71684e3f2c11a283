#include "labelled.h"

#include "pictures.h"
#include "support/base/fail.h"
#include "support/files/path.h"
#include "support/tables/npy.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { PICTURE, WIDTH, HEIGHT, PRIMARY, MODE, SET, INDEX, LENGTH, QUANTISER, COLUMNS };
enum { LARGEST_LEVEL = 2048 };

static const struct {
    const char *name;
    int min, max;
} columns[COLUMNS] = {{"picture", 0, FASST_MAX_PICTURES - 1},
                      {"width", 4, 64},
                      {"height", 4, 64},
                      {"primary transform", 0, 1},
                      {"mode", 0, FASST_MODES - 1},
                      {"set", -1, 13},
                      {"index", 0, FASST_MAX_INDEX},
                      {"count of scan places", 0, 1024},
                      {"quantiser index", 1, 351}};

typedef struct dump {
    char blocks_path[FASST_PATH_ROOM], labels_path[FASST_PATH_ROOM];
    fasst_array blocks, labels;
} dump;

static fasst_status name_files(const char *folder, dump *files, fasst_error *error) {
    FASST_TRY(fasst_path_format(files->blocks_path, error, "%s/blocks.npy", folder));
    return fasst_path_format(files->labels_path, error, "%s/labels.npy", folder);
}

bool fasst_is_labelled_folder(const char *folder) {
    dump files;
    return name_files(folder, &files, NULL) == FASST_OK &&
           (access(files.blocks_path, F_OK) == 0 || access(files.labels_path, F_OK) == 0);
}

static fasst_status check_arrays(const dump *files, fasst_error *error) {
    const fasst_array *blocks = &files->blocks, *labels = &files->labels;
    const bool is_flat = blocks->rank == 2 && blocks->shape[1] == FASST_CORNER_SIZE;
    if (!is_flat && !(blocks->rank == 3 && blocks->shape[1] == FASST_CORNER_SIDE &&
                      blocks->shape[2] == FASST_CORNER_SIDE))
        return FASST_FAIL(error, "%s: the shape is not (blocks, 8, 8) or (blocks, 64)", files->blocks_path);
    if (labels->rank != 2 || labels->shape[1] != COLUMNS)
        return FASST_FAIL(error,
                          "%s: the shape is not (blocks, 9): picture, width, height, primary transform, "
                          "mode, set, index, scan places and quantiser index",
                          files->labels_path);
    if (labels->shape[0] != blocks->shape[0])
        return FASST_FAIL(error, "%s: %zu rows of labels, but blocks.npy has %zu blocks", files->labels_path,
                          labels->shape[0], blocks->shape[0]);
    return blocks->shape[0] ? FASST_OK : FASST_FAIL(error, "%s: there are no blocks", files->blocks_path);
}

/* The encoder's own choice is not used, but one that AV2's rule forbids shows that the labels are wrong. */
static fasst_status check_choice(const int *label, fasst_error *error) {
    if ((label[SET] < 0) != (label[INDEX] == 0))
        return FASST_FAIL(
            error, "set %d does not go with index %d: a block without a secondary transform has -1 and 0",
            label[SET], label[INDEX]);
    const int any_set = label[PRIMARY] * FASST_MAX_SYMBOLS;
    const fasst_block_params block = {.width = label[WIDTH],
                                      .height = label[HEIGHT],
                                      .mode = label[MODE],
                                      .primary = label[PRIMARY],
                                      .set = label[INDEX] ? label[SET] : any_set};
    fasst_standard_key key;
    bool is_transposed;
    FASST_TRY(fasst_av2.choose(&block, &key, &is_transposed, error));
    const int most = label[INDEX] ? key.shape.secondary : label[WIDTH] * label[HEIGHT];
    if (label[LENGTH] > most)
        return FASST_FAIL(error, "levels reach %d scan places, but this %dx%d block has %d", label[LENGTH],
                          label[WIDTH], label[HEIGHT], most);
    return FASST_OK;
}

static fasst_status read_label(const float *row, int *label, fasst_error *error) {
    for (int i = 0; i < COLUMNS; i++) {
        if (!(row[i] >= (float)columns[i].min && row[i] <= (float)columns[i].max) || row[i] != floorf(row[i]))
            return FASST_FAIL(error, "column %d, the %s, is %g and not a whole number from %d to %d", i,
                              columns[i].name, (double)row[i], columns[i].min, columns[i].max);
        label[i] = (int)row[i];
    }
    if (fasst_shape_number((fasst_rectangle){label[WIDTH], label[HEIGHT]}) < 0)
        return FASST_FAIL(error, "there is no %dx%d block: sides are 4, 8, 16, 32 or 64", label[WIDTH],
                          label[HEIGHT]);
    return check_choice(label, error);
}

/* AV2's step doubles in 24 indices, and its large transforms have a smaller gain. */
static float step_of(const int *label) {
    const int area = label[WIDTH] * label[HEIGHT], gain = area > 1024 ? 2 : area > 256 ? 4 : 8;
    return (float)(gain * 15.5 * exp2((label[QUANTISER] - 112) / 24.0));
}

/* The places of the block's diagonal scan that come before its first one outside the corner. */
static int places_in_corner(fasst_rectangle shape) {
    int places = 0;
    for (int diagonal = 0; diagonal < shape.width + shape.height; diagonal++)
        for (int x = 0, y = diagonal; y >= 0; x++, y--) {
            const bool is_in_block = x < shape.width && y < shape.height;
            if (is_in_block && (x >= FASST_CORNER_SIDE || y >= FASST_CORNER_SIDE))
                return places;
            places += is_in_block;
        }
    return places;
}

static fasst_status read_corner(const float *block, const int *label, fasst_coded_corner *corner,
                                fasst_error *error) {
    const float step = step_of(label);
    *corner = (fasst_coded_corner){.kind = {{label[WIDTH], label[HEIGHT]}, label[MODE], label[PRIMARY]},
                                   .picture = label[PICTURE]};
    for (int i = 0; i < FASST_CORNER_SIZE; i++) {
        const int x = i % FASST_CORNER_SIDE, y = i / FASST_CORNER_SIDE;
        if (!(fabsf(block[i]) <= LARGEST_LEVEL * step))
            return FASST_FAIL(error, "%g at column %d of row %d is not a number within %d quantiser steps",
                              (double)block[i], x, y, LARGEST_LEVEL);
        if (block[i] != 0 && (x >= label[WIDTH] || y >= label[HEIGHT]))
            return FASST_FAIL(error,
                              "it is %dx%d by its label, but has %g at column %d of row %d: the labels do "
                              "not fit the blocks",
                              label[WIDTH], label[HEIGHT], (double)block[i], x, y);
        corner->at[i] = block[i] / step;
    }
    return FASST_OK;
}

static fasst_status add_blocks(fasst_corners *corners, const dump *files, fasst_hold_out hold_out,
                               fasst_error *error) {
    const size_t first = corners->count, count = files->blocks.shape[0];
    int pictures = 0;
    FASST_TRY(fasst_corners_reserve(corners, count, error));
    for (size_t i = 0; i < count; i++) {
        fasst_coded_corner *corner = &corners->at[corners->count];
        int label[COLUMNS] = {0};
        FASST_TRY_AT(read_label(files->labels.values + i * COLUMNS, label, error), error,
                     "%s: row %zu (from 0)", files->labels_path, i);
        FASST_TRY_AT(read_corner(files->blocks.values + i * FASST_CORNER_SIZE, label, corner, error), error,
                     "%s: block %zu (from 0)", files->blocks_path, i);
        pictures = label[PICTURE] >= pictures ? label[PICTURE] + 1 : pictures;
        corners->count += label[LENGTH] <= places_in_corner(corner->kind.shape);
    }
    if (hold_out.runs > pictures)
        return FASST_FAIL(error, "%s: a hold-out takes whole pictures, and %d cannot be cut into %lld runs",
                          files->labels_path, pictures, (long long)hold_out.runs);
    for (size_t i = first; i < corners->count && hold_out.runs; i++)
        corners->at[i].is_held_out = corners->at[i].picture * hold_out.runs / pictures == hold_out.run;
    corners->pictures = pictures;
    return FASST_OK;
}

static fasst_status read_dump(fasst_corners *corners, dump *files, fasst_hold_out hold_out,
                              fasst_error *error) {
    FASST_TRY(fasst_npy_read(files->labels_path, &files->labels, error));
    FASST_TRY(fasst_npy_read(files->blocks_path, &files->blocks, error));
    FASST_TRY(check_arrays(files, error));
    return add_blocks(corners, files, hold_out, error);
}

fasst_status fasst_corners_add_labelled(fasst_corners *corners, const char *folder, fasst_hold_out hold_out,
                                        fasst_error *error) {
    dump files = {0};
    FASST_TRY(fasst_hold_out_check(hold_out, error));
    FASST_TRY(name_files(folder, &files, error));
    const fasst_status status = read_dump(corners, &files, hold_out, error);
    free(files.blocks.values);
    free(files.labels.values);
    return status;
}
