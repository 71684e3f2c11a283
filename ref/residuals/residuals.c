#include "residuals.h"

#include "support/base/names.h"
#include "support/base/warn.h"
#include "support/files/path.h"
#include "support/tables/npy.h"
#include "support/tables/rows.h"

#include "model/core/kernel_set.h"
#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static const char *const endings[] = {"npy", "npz", "csv", NULL};

static bool is_mode_file(const char *name) {
    for (int mode = 0; mode < FASST_MODES; mode++) {
        char stem[24];
        const size_t length = (size_t)snprintf(stem, sizeof stem, "mode%02d.", mode);
        if (strncmp(name, stem, length) == 0)
            for (const char *const *ending = endings; *ending; ending++)
                if (strcmp(name + length, *ending) == 0)
                    return true;
    }
    return false;
}

/* A misnamed file would otherwise be left out in silence. */
static bool looks_like_mode_file(const char *name) {
    const char *ending = strrchr(name, '.');
    return strncasecmp(name, "mode", 4) == 0 && ending && fasst_name_find(endings, ending + 1) >= 0;
}

static fasst_status has_files(const char *folder, fasst_rectangle shape, bool *found, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    *found = false;
    FASST_TRY(fasst_path_format(path, error, "%s/%dx%d", folder, shape.width, shape.height));
    DIR *listing = opendir(path);
    if (!listing)
        return errno == ENOENT ? FASST_OK : FASST_FAIL_ERRNO(error, path, "list");
    fasst_status status = FASST_OK;
    for (const struct dirent *file; status == FASST_OK && (file = readdir(listing));)
        if (is_mode_file(file->d_name))
            *found = true;
        else if (looks_like_mode_file(file->d_name))
            status = FASST_FAIL(error, "%s/%s: the names are mode00 to mode%02d, with .npy, .npz or .csv",
                                path, file->d_name, FASST_MODES - 1);
    closedir(listing);
    return status;
}

fasst_status fasst_residuals_shapes(const char *folder, int wanted, fasst_rectangle shapes[FASST_SHAPES],
                                    int *count, fasst_error *error) {
    *count = 0;
    if (wanted != 0 && fasst_shape_number((fasst_rectangle){wanted, wanted}) < 0)
        return FASST_FAIL(error, "block size %d is not 4, 8, 16, 32 or 64", wanted);
    struct stat place;
    if (stat(folder, &place) != 0)
        return FASST_FAIL_ERRNO(error, folder, "open");
    if (!S_ISDIR(place.st_mode))
        return FASST_FAIL(error, "%s: not a folder; name the one that holds 8x8/mode00.npy", folder);
    for (int number = 0; number < FASST_SHAPES; number++) {
        const fasst_rectangle shape = fasst_shape_at(number);
        bool found = false;
        if (wanted == 0 || (wanted == shape.width && wanted == shape.height))
            FASST_TRY(has_files(folder, shape, &found, error));
        if (found)
            shapes[(*count)++] = shape;
    }
    const int example = wanted ? wanted : 8;
    if (*count == 0)
        return FASST_FAIL(error, "%s: no residuals here; expected files such as %dx%d/mode00.npy or .csv",
                          folder, example, example);
    return FASST_OK;
}

fasst_status fasst_residuals_sizes(const char *folder, int wanted, int sizes[FASST_BLOCK_SIZES], int *count,
                                   fasst_error *error) {
    fasst_rectangle shapes[FASST_SHAPES];
    int shape_count = *count = 0;
    if (wanted != 0 && !fasst_is_paper_shape((fasst_rectangle){wanted, wanted}))
        return FASST_FAIL(error, "block size %d is not 8, 16 or 32", wanted);
    FASST_TRY(fasst_residuals_shapes(folder, wanted, shapes, &shape_count, error));
    for (int i = 0; i < shape_count; i++)
        if (fasst_is_paper_shape(shapes[i]))
            sizes[(*count)++] = shapes[i].width;
    if (*count == 0)
        return FASST_FAIL(error,
                          "%s: no blocks of 8x8, 16x16 or 32x32; other shapes need a codec's rule, as in "
                          "`fasst train --rule av2`",
                          folder);
    if (*count < shape_count)
        fasst_warn("%s: only its blocks of 8x8, 16x16 and 32x32 are used; other shapes need a codec's rule, "
                   "as in `fasst train --rule av2`",
                   folder);
    return FASST_OK;
}

static size_t area_of(const fasst_residuals *residuals) {
    return (size_t)fasst_area_of(residuals->shape);
}

/* Axes of length 1, such as a channel, say nothing. */
static bool holds_blocks(const fasst_array *array, size_t width, size_t height) {
    size_t shape[FASST_NPY_MAX_RANK];
    int rank = 0;
    for (int axis = 0; axis < array->rank; axis++)
        if (array->shape[axis] != 1)
            shape[rank++] = array->shape[axis];
    const bool is_flat = (rank == 1 || rank == 2) && shape[rank - 1] == width * height;
    const bool is_in_rows = (rank == 2 || rank == 3) && shape[rank - 1] == width && shape[rank - 2] == height;
    return array->count == 0 || is_flat || is_in_rows;
}

static fasst_status read_npy(const char *path, fasst_residuals *residuals, bool *is_unsigned,
                             fasst_error *error) {
    const size_t width = (size_t)residuals->shape.width, height = (size_t)residuals->shape.height;
    fasst_array array;
    FASST_TRY(fasst_npy_read(path, &array, error));
    *is_unsigned = array.is_unsigned;
    residuals->samples = array.values;
    residuals->count = array.count / (width * height);
    if (holds_blocks(&array, width, height))
        return FASST_OK;
    char shape[FASST_NPY_MAX_RANK * 24] = "";
    for (int axis = 0, used = 0; axis < array.rank; axis++)
        used += snprintf(shape + used, 24, "%s%zu", axis ? ", " : "", array.shape[axis]);
    return FASST_FAIL(error, "%s: the shape is (%s), not (blocks, %zu, %zu) or (blocks, %zu)", path, shape,
                      height, width, width * height);
}

static fasst_status append_rows(fasst_rows *rows, fasst_residuals *residuals, fasst_error *error) {
    const size_t area = area_of(residuals);
    double row[FASST_LARGEST_SIDE * FASST_LARGEST_SIDE];
    for (size_t room = 0;; residuals->count++) {
        bool got;
        FASST_TRY(fasst_rows_next(rows, row, &got, error));
        if (!got)
            return FASST_OK;
        if (residuals->count >= room) {
            room = 2 * residuals->count + 64;
            float *grown = realloc(residuals->samples, room * area * sizeof *grown);
            if (!grown)
                return FASST_FAIL_MEMORY(error);
            residuals->samples = grown;
        }
        for (size_t i = 0; i < area; i++)
            residuals->samples[residuals->count * area + i] = (float)fmax(-1e38, fmin(row[i], 1e38));
    }
}

static fasst_status read_csv(const char *path, fasst_residuals *residuals, fasst_error *error) {
    fasst_rows *rows;
    FASST_TRY(fasst_rows_open(path, fasst_area_of(residuals->shape), &rows, error));
    const fasst_status status = append_rows(rows, residuals, error);
    fasst_rows_close(rows);
    return status;
}

/* A subtraction in an unsigned type leaves no negative value, and puts the small ones just below a power of
 * two. That still shows after a conversion to another type. */
static void warn_if_wrapped(const char *path, const fasst_residuals *residuals, bool is_unsigned) {
    const size_t count = residuals->count * area_of(residuals);
    float largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(residuals->samples[i] >= 0))
            return;
        largest = fmaxf(largest, residuals->samples[i]);
    }
    const double range = exp2(ceil(log2(fmax(256, (double)largest + 0.5))));
    size_t low = 0, high = 0;
    for (size_t i = 0; i < count; i++) {
        low += residuals->samples[i] < range / 8;
        high += residuals->samples[i] >= range - range / 8;
    }
    if ((is_unsigned && largest > 0) || (high > count / 10 && low > count / 10 && low + high > count / 2))
        fasst_warn("%s: no residual is negative, and the largest is %.0f: they seem to have wrapped in an "
                   "unsigned type, or to have an offset. Convert the samples to int16 before you subtract",
                   path, (double)largest);
}

static fasst_status check_samples(const char *path, const fasst_residuals *residuals, fasst_error *error) {
    const size_t width = (size_t)residuals->shape.width, height = (size_t)residuals->shape.height;
    for (size_t i = 0; i < residuals->count * width * height; i++) {
        const float sample = residuals->samples[i];
        if (fabsf(sample) <= FASST_MAX_RESIDUAL)
            continue;
        char text[24] = "NaN";
        if (!isnan(sample))
            snprintf(text, sizeof text, "%g", (double)sample);
        return FASST_FAIL(
            error,
            "%s: block %zu, row %zu, column %zu (from 0): %s is not a residual, a number from -%d to %d",
            path, i / (width * height), i / width % height, i % width, text, FASST_MAX_RESIDUAL,
            FASST_MAX_RESIDUAL);
    }
    return FASST_OK;
}

static void keep_part(fasst_residuals *residuals, fasst_hold_out hold_out, fasst_residual_part part) {
    const size_t area = area_of(residuals), count = residuals->count;
    const size_t first = count * (size_t)hold_out.run / (size_t)hold_out.runs;
    const size_t end = count * (size_t)(hold_out.run + 1) / (size_t)hold_out.runs;
    float *run = residuals->samples + first * area;
    if (part == FASST_HELD_OUT_PART)
        memmove(residuals->samples, run, (end - first) * area * sizeof *run);
    else
        memmove(run, residuals->samples + end * area, (count - end) * area * sizeof *run);
    residuals->first = first;
    residuals->count = part == FASST_HELD_OUT_PART ? end - first : count - (end - first);
}

static fasst_status read_mode(const char *folder, int mode, fasst_residuals *residuals, fasst_error *error) {
    char path[FASST_PATH_ROOM] = "", other[FASST_PATH_ROOM];
    for (const char *const *ending = endings; *ending; ending++) {
        FASST_TRY(fasst_path_format(other, error, "%s/%dx%d/mode%02d.%s", folder, residuals->shape.width,
                                    residuals->shape.height, mode, *ending));
        /* lstat, so that a broken link is reported and not taken for a mode without blocks. */
        struct stat file;
        if (lstat(other, &file) != 0)
            continue;
        if (*path)
            return FASST_FAIL(error, "%s: %s holds the same mode; keep one of them", path,
                              fasst_path_name(other));
        memcpy(path, other, sizeof path);
    }
    if (!*path)
        return FASST_OK;
    bool is_unsigned = false;
    FASST_TRY(strcmp(strrchr(path, '.'), ".csv") == 0 ? read_csv(path, residuals, error)
                                                      : read_npy(path, residuals, &is_unsigned, error));
    warn_if_wrapped(path, residuals, is_unsigned);
    return check_samples(path, residuals, error);
}

fasst_status fasst_hold_out_check(fasst_hold_out hold_out, fasst_error *error) {
    enum { MAX_RUNS = 1000 };
    if (hold_out.runs != 0 &&
        (hold_out.runs < 2 || hold_out.runs > MAX_RUNS || hold_out.run < 0 || hold_out.run >= hold_out.runs))
        return FASST_FAIL(error, "a hold-out I/N has N from 2 to %d and I from 0 to N - 1", MAX_RUNS);
    return FASST_OK;
}

fasst_status fasst_residuals_load_shape(const char *folder, fasst_rectangle shape, int mode,
                                        fasst_hold_out hold_out, fasst_residual_part part,
                                        fasst_residuals *residuals, fasst_error *error) {
    *residuals =
        (fasst_residuals){.shape = shape, .block_size = shape.width == shape.height ? shape.width : 0};
    FASST_TRY(fasst_hold_out_check(hold_out, error));
    const fasst_status status = read_mode(folder, mode, residuals, error);
    if (status != FASST_OK)
        fasst_residuals_release(residuals);
    else if (hold_out.runs != 0 && residuals->count != 0)
        keep_part(residuals, hold_out, part);
    return status;
}

void fasst_residuals_release(fasst_residuals *residuals) {
    free(residuals->samples);
    residuals->samples = NULL;
    residuals->count = 0;
}
