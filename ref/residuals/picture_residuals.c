#include "picture_residuals.h"

#include "model/codec/files/codec_files.h"
#include "partition.h"
#include "support/base/warn.h"
#include "support/files/input.h"
#include "support/folder.h"
#include "support/tables/npy.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct harvester {
    fasst_folder *folder;
    FILE *files[FASST_SHAPES][FASST_MODES];
    fasst_harvest_counts *counts;
    fasst_harvest_counts *by_picture; /* the counts before each picture, and after the last */
    fasst_encoder *encoder;
} harvester;

static fasst_status keep_residual(void *user, fasst_rectangle shape, int mode, const int16_t *residual,
                                  fasst_error *error) {
    harvester *h = user;
    const int number = fasst_shape_number(shape);
    FILE **file = &h->files[number][mode];
    if (!*file) {
        char name[48];
        snprintf(name, sizeof name, "%dx%d/mode%02d.npy", shape.width, shape.height, mode);
        FASST_TRY(fasst_folder_add(h->folder, name, file, error));
        fasst_npy_write_header(*file, 0, shape.height, shape.width);
    }
    fasst_npy_write_values(*file, residual, (size_t)fasst_area_of(shape));
    h->counts->blocks[number][mode]++;
    return FASST_OK;
}

/* Keeps the whole luma blocks that have a level, on the scale of 8-bit samples. */
static fasst_status keep_block(void *user, const fasst_block *block, const fasst_block_trace *trace,
                               fasst_error *error) {
    harvester *h = user;
    const fasst_plane luma = fasst_plane_of(h->encoder->source, 0);
    const int size = block->size;
    if (block->plane > 0 || block->length == 0 || block->x + size > luma.width ||
        block->y + size > luma.height)
        return FASST_OK;
    int16_t residual[FASST_MAX_BLOCK_AREA];
    fasst_residual(&luma, block->x, block->y, size, trace->prediction, residual);
    for (int i = 0; i < size * size; i++)
        residual[i] = (int16_t)fasst_round_shift(residual[i], luma.bit_depth - 8, FASST_HALF_EVEN);
    return keep_residual(h, (fasst_rectangle){size, size}, block->mode, residual, error);
}

static fasst_status list_pictures(harvester *h, int number, int pictures, fasst_error *error) {
    char name[48];
    FILE *file = NULL;
    snprintf(name, sizeof name, "%dx%d/pictures.csv", fasst_shape_at(number).width,
             fasst_shape_at(number).height);
    FASST_TRY(fasst_folder_add(h->folder, name, &file, error));
    for (const fasst_harvest_counts *before = h->by_picture; before < h->by_picture + pictures; before++)
        for (int mode = 0; mode < FASST_MODES; mode++)
            fprintf(file, "%" PRId64 "%c", before[1].blocks[number][mode] - before->blocks[number][mode],
                    mode + 1 < FASST_MODES ? ',' : '\n');
    return FASST_OK;
}

static fasst_status write_counts(harvester *h, const char *folder, int pictures, fasst_error *error) {
    int64_t total = 0;
    for (int number = 0; number < FASST_SHAPES; number++) {
        const int64_t before = total;
        for (int mode = 0; mode < FASST_MODES; mode++) {
            FILE *file = h->files[number][mode];
            const int64_t count = h->counts->blocks[number][mode];
            if (file && fseek(file, 0, SEEK_SET) != 0)
                return FASST_FAIL_ERRNO(error, folder, "write");
            if (file)
                fasst_npy_write_header(file, (size_t)count, fasst_shape_at(number).height,
                                       fasst_shape_at(number).width);
            total += count;
        }
        if (total > before)
            FASST_TRY(list_pictures(h, number, pictures, error));
    }
    return total ? FASST_OK
                 : FASST_FAIL(error, "no whole block has a coded coefficient: the pictures are too small or "
                                     "too flat for this QP");
}

static fasst_status code_picture(harvester *h, const fasst_harvest *harvest, int index,
                                 fasst_encoding encoding, fasst_error *error) {
    const char *given = harvest->pictures[index];
    char path[FASST_PATH_ROOM];
    FILE *copy = NULL;
    fasst_status status = fasst_path_format(path, error, "%s", given);
    if (harvest->qp_count > 1 && fasst_input_is_pipe(given)) {
        FASST_TRY(fasst_open_input(given, &copy, error));
        status = fasst_input_make_seekable(&copy, path, error);
    }
    for (int i = 0; i < harvest->qp_count && status == FASST_OK; i++) {
        fasst_progress_update(harvest->progress, "coding pictures", (int64_t)index * harvest->qp_count + i,
                              (int64_t)harvest->picture_count * harvest->qp_count);
        encoding.qp = harvest->qps[i];
        status = fasst_encode_file(path, &encoding, NULL, &h->encoder, error);
        if (status == FASST_OK && h->encoder->coder.picture.bit_depth > 8)
            fasst_warn("%s: its residuals are rounded to the scale of 8-bit samples",
                       fasst_input_name(given));
        fasst_encoder_close(h->encoder);
    }
    if (copy)
        fclose(copy);
    return status;
}

static fasst_status partition_picture(harvester *h, const fasst_harvest *harvest, int index,
                                      fasst_error *error) {
    fasst_picture_reader *reader = NULL;
    const fasst_picture *picture = NULL;
    const char *path = harvest->pictures[index];
    fasst_progress_update(harvest->progress, "coding pictures", index, harvest->picture_count);
    fasst_status status =
        fasst_picture_reader_open(path, &(fasst_picture_request){.raw = harvest->raw}, &reader, error);
    for (int64_t frame = 0; status == FASST_OK && (frame < harvest->max_frames || !harvest->max_frames);
         frame++) {
        status = fasst_picture_reader_next(reader, &picture, error);
        if (status != FASST_OK || !picture)
            break;
        if (picture->bit_depth > 8)
            fasst_warn("%s: its residuals are rounded to the scale of 8-bit samples", fasst_input_name(path));
        for (int i = 0; i < harvest->qp_count && status == FASST_OK; i++)
            status = fasst_partition_picture(picture, harvest->qps[i], keep_residual, h, error);
    }
    fasst_picture_reader_close(reader);
    return status;
}

static fasst_status code_pictures(harvester *h, const fasst_harvest *harvest, const fasst_kernel_set *kernels,
                                  fasst_error *error) {
    fasst_encoding encoding = {.kernels = kernels,
                               .settings = fasst_config_default(),
                               .raw = harvest->raw,
                               .max_frames = harvest->max_frames,
                               .observer = {keep_block, h}};
    /* A wrong name should not cost the hours that the pictures before it take. A pipe is read only once. */
    for (int i = 0; i < harvest->picture_count; i++) {
        fasst_picture_reader *reader = NULL;
        if (!fasst_input_is_pipe(harvest->pictures[i]))
            FASST_TRY(fasst_picture_reader_open(
                harvest->pictures[i], &(fasst_picture_request){.raw = harvest->raw}, &reader, error));
        fasst_picture_reader_close(reader);
    }
    for (int i = 0; i < harvest->picture_count; i++) {
        FASST_TRY(harvest->all_shapes ? partition_picture(h, harvest, i, error)
                                      : code_picture(h, harvest, i, encoding, error));
        h->by_picture[i + 1] = *h->counts;
    }
    return FASST_OK;
}

/* A kernel set that gives every block the diagonal scan, so that the residuals owe nothing to trained
 * kernels. */
static fasst_status neutral_set(fasst_kernel_set **kernels, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_create(2, 1, kernels, error));
    return fasst_kernel_create(2, 0, &(*kernels)->entries[0].kernel, error);
}

fasst_status fasst_harvest_residuals(const fasst_harvest *harvest, const char *folder,
                                     fasst_harvest_counts *counts, fasst_error *error) {
    *counts = (fasst_harvest_counts){0};
    harvester h = {.counts = counts,
                   .by_picture = calloc((size_t)harvest->picture_count + 1, sizeof *counts)};
    fasst_kernel_set *kernels = NULL;
    fasst_status status = h.by_picture ? neutral_set(&kernels, error) : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        status = fasst_folder_open(folder, &h.folder, error);
    if (status == FASST_OK)
        status = fasst_folder_claim(h.folder, "", "+([0-9])x+([0-9])/@(mode*.npy|pictures.csv)", error);
    if (status == FASST_OK)
        status = code_pictures(&h, harvest, kernels, error);
    if (status == FASST_OK)
        status = write_counts(&h, folder, harvest->picture_count, error);
    fasst_kernel_set_free(kernels);
    free(h.by_picture);
    return fasst_folder_finish(h.folder, status, error);
}
