#include "picture_residuals.h"

#include "model/codec/files/codec_files.h"
#include "support/base/warn.h"
#include "support/files/input.h"
#include "support/folder.h"
#include "support/tables/npy.h"

typedef struct harvester {
    fasst_folder *folder;
    FILE *files[FASST_SIZE_CLASSES][FASST_MODES];
    fasst_harvest_counts *counts;
    fasst_encoder *encoder;
} harvester;

/* Keeps the whole luma blocks that have a level, on the scale of 8-bit samples. */
static fasst_status keep_block(void *user, const fasst_block *block, const fasst_block_trace *trace,
                               fasst_error *error) {
    harvester *h = user;
    const fasst_plane luma = fasst_plane_of(h->encoder->source, 0);
    const int size = block->size, size_class = fasst_size_class(size);
    if (block->plane > 0 || block->length == 0 || block->x + size > luma.width ||
        block->y + size > luma.height)
        return FASST_OK;
    FILE **file = &h->files[size_class][block->mode];
    if (!*file) {
        char name[32];
        snprintf(name, sizeof name, "%dx%d/mode%02d.npy", size, size, block->mode);
        FASST_TRY(fasst_folder_add(h->folder, name, file, error));
        fasst_npy_write_header(*file, 0, size);
    }
    int16_t residual[FASST_MAX_BLOCK_AREA];
    fasst_residual(&luma, block->x, block->y, size, trace->prediction, residual);
    for (int i = 0; i < size * size; i++)
        residual[i] = (int16_t)fasst_round_shift(residual[i], luma.bit_depth - 8, FASST_HALF_EVEN);
    fasst_npy_write_values(*file, residual, (size_t)size * (size_t)size);
    h->counts->blocks[size_class][block->mode]++;
    return FASST_OK;
}

static fasst_status write_counts(harvester *h, const char *folder, fasst_error *error) {
    int64_t total = 0;
    for (int size_class = 0; size_class < FASST_SIZE_CLASSES; size_class++)
        for (int mode = 0; mode < FASST_MODES; mode++) {
            FILE *file = h->files[size_class][mode];
            const int64_t count = h->counts->blocks[size_class][mode];
            if (file && fseek(file, 0, SEEK_SET) != 0)
                return FASST_FAIL_ERRNO(error, folder, "write");
            if (file)
                fasst_npy_write_header(file, (size_t)count, FASST_MIN_BLOCK_SIZE << size_class);
            total += count;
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
    for (int i = 0; i < harvest->picture_count; i++)
        FASST_TRY(code_picture(h, harvest, i, encoding, error));
    return FASST_OK;
}

/* A bank that gives every block the diagonal scan, so that the residuals owe nothing to trained kernels. */
static fasst_status neutral_bank(fasst_kernel_set **kernels, fasst_error *error) {
    FASST_TRY(fasst_kernel_set_create(2, 1, kernels, error));
    return fasst_kernel_create(2, 0, &(*kernels)->entries[0].kernel, error);
}

fasst_status fasst_harvest_residuals(const fasst_harvest *harvest, const char *folder,
                                     fasst_harvest_counts *counts, fasst_error *error) {
    *counts = (fasst_harvest_counts){0};
    harvester h = {.counts = counts};
    fasst_kernel_set *kernels = NULL;
    fasst_status status = neutral_bank(&kernels, error);
    if (status == FASST_OK)
        status = fasst_folder_open(folder, &h.folder, error);
    if (status == FASST_OK)
        status = fasst_folder_claim(h.folder, "", "+([0-9])x+([0-9])/mode*.npy", error);
    if (status == FASST_OK)
        status = code_pictures(&h, harvest, kernels, error);
    if (status == FASST_OK)
        status = write_counts(&h, folder, error);
    fasst_kernel_set_free(kernels);
    return fasst_folder_finish(h.folder, status, error);
}
