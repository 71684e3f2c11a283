#include "excerpt.h"

#include "support/base/fail.h"
#include "vectors/set_writer.h"

fasst_status fasst_excerpt_append(fasst_blocks *to, const fasst_blocks *from, size_t block,
                                  fasst_error *error) {
    const fasst_blocks one = fasst_blocks_view(from, block, 1);
    to->size = from->size;
    to->are_whole = from->are_whole;
    FASST_TRY(fasst_blocks_append(to, *one.control, one.input, error));
    if (one.are_whole)
        to->params[to->count - 1] = *one.params;
    return FASST_OK;
}

fasst_status fasst_excerpt_load(const char *folder, int64_t first, int64_t count, fasst_blocks *blocks,
                                fasst_error *error) {
    *blocks = (fasst_blocks){0};
    fasst_set_reader *set = NULL;
    const fasst_blocks *slice = NULL;
    fasst_status status = fasst_set_open_inputs(folder, &set, error);
    for (int64_t number = 0; status == FASST_OK && number < first + count;) {
        status = fasst_set_read(set, &slice, error);
        if (status != FASST_OK || slice->count == 0)
            break;
        for (size_t i = 0; i < slice->count && status == FASST_OK; i++, number++)
            if (number >= first && number < first + count)
                status = fasst_excerpt_append(blocks, slice, i, error);
    }
    fasst_set_close(set);
    return status;
}

static fasst_set_spec spec_like(const fasst_set_spec *like, const char *kind) {
    return (fasst_set_spec){.kernels = like->kernels,
                            .settings = like->settings,
                            .whole_blocks = like->whole_blocks,
                            .source = json_pack("{s:s}", "kind", kind)};
}

fasst_status fasst_excerpt_save(const fasst_set_spec *like, const fasst_blocks *blocks, const char *path,
                                fasst_error *error) {
    fasst_folder *folder = NULL;
    FASST_TRY(fasst_folder_open(path, &folder, error));
    const fasst_set_spec spec = spec_like(like, "failing case");
    const fasst_status status = fasst_set_add(folder, "", &spec, blocks, error);
    json_decref(spec.source);
    return fasst_folder_finish(folder, status, error);
}

typedef struct sieve {
    fasst_set_writer *writer;
    fasst_direction direction;
} sieve;

static fasst_status sift(void *user, const fasst_blocks *blocks, fasst_error *error) {
    const sieve *by = user;
    for (size_t i = 0; i < blocks->count; i++) {
        const fasst_blocks one = fasst_blocks_view(blocks, i, 1);
        if (fasst_control_direction(*one.control) == by->direction)
            FASST_TRY(fasst_set_write_blocks(by->writer, &one, error));
    }
    return FASST_OK;
}

fasst_status fasst_excerpt_direction(const char *folder, fasst_direction direction, const char *path,
                                     fasst_error *error) {
    fasst_set_reader *set = NULL;
    FASST_TRY(fasst_set_open(folder, &set, error));
    const fasst_set_spec spec = spec_like(&fasst_set_manifest(set)->spec, "one direction");
    sieve by = {.direction = direction};
    fasst_folder *written = NULL;
    fasst_status status = fasst_folder_open(path, &written, error);
    if (status == FASST_OK)
        status = fasst_set_writer_open(written, "", &spec, &by.writer, error);
    if (status == FASST_OK)
        status = fasst_set_visit(set, sift, &by, error);
    status = fasst_folder_finish(written, fasst_set_writer_finish(by.writer, status, NULL, error), error);
    json_decref(spec.source);
    fasst_set_close(set);
    return status;
}
