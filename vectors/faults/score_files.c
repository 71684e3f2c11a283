#include "score_files.h"

#include "support/base/fail.h"
#include "support/tables/rows.h"
#include "vectors/faults/score/scorer.h"
#include "vectors/hex/hex.h"
#include "vectors/set_reader.h"

#include <inttypes.h>

enum { CHUNK_BLOCKS = 4096 };

static fasst_status score_all(fasst_scorer *scorer, fasst_set_reader *set, const fasst_progress *progress,
                              fasst_score *score, fasst_error *error) {
    const fasst_blocks *chunk;
    do {
        FASST_TRY(fasst_set_read(set, &chunk, error));
        FASST_TRY(fasst_scorer_add(scorer, chunk, error));
        fasst_progress_update(progress, "simulating faults", scorer->blocks,
                              fasst_set_manifest(set)->contents.blocks);
    } while (chunk->count > 0);
    return fasst_scorer_finish(scorer, progress, score, error);
}

fasst_status fasst_score_set(const char *folder, const fasst_score_options *options,
                             const fasst_progress *progress, fasst_score *score, fasst_error *error) {
    fasst_set_reader *set;
    fasst_scorer *scorer;
    FASST_TRY(fasst_set_open_inputs(folder, &set, error));
    const fasst_set_spec *spec = &fasst_set_manifest(set)->spec;
    fasst_status status = fasst_scorer_create(spec->kernels, &spec->settings, options, &scorer, error);
    if (status == FASST_OK)
        status = score_all(scorer, set, progress, score, error);
    fasst_scorer_free(scorer);
    fasst_set_close(set);
    return status;
}

typedef struct loose_blocks {
    const fasst_block_files *files;
    int data_bits, kernels;
    fasst_rows *rows;
    fasst_hex_reader *words, *controls;
    fasst_blocks chunk;
    int64_t count;
} loose_blocks;

static fasst_status read_words(loose_blocks *from, int32_t *words, bool *got, fasst_error *error) {
    if (from->rows)
        return fasst_rows_next_integers(from->rows, from->data_bits, words, got, error);
    size_t count;
    FASST_TRY(fasst_hex_read(from->words, (size_t)from->chunk.size, words, NULL, &count, error));
    *got = count > 0;
    if (*got && count < (size_t)from->chunk.size)
        return FASST_FAIL(error, "%s: it ends after %zu of the %d words of block %" PRId64,
                          from->files->input, count, from->chunk.size, from->count);
    return FASST_OK;
}

static fasst_status read_control(loose_blocks *from, bool has_block, int32_t *control, fasst_error *error) {
    const char *path = from->files->control;
    size_t count;
    FASST_TRY(fasst_hex_read(from->controls, 1, control, NULL, &count, error));
    if (count != has_block)
        return FASST_FAIL(error, "%s has %s words than %s has blocks", path, has_block ? "fewer" : "more",
                          from->files->input);
    if (has_block && *control >= 2 * from->kernels)
        return FASST_FAIL(error, "%s: block %" PRId64 " names kernel %d, and the last is %d", path,
                          from->count, fasst_control_kernel((uint16_t)*control), from->kernels - 1);
    return FASST_OK;
}

static fasst_status add_loose_blocks(fasst_scorer *scorer, loose_blocks *from, fasst_error *error) {
    const fasst_block_files *files = from->files;
    const fasst_hex_layout words_layout = {.bits = from->data_bits, .columns = from->chunk.size};
    const fasst_hex_layout control_layout = {.bits = 16, .columns = 1, .is_unsigned = true};
    FASST_TRY(files->is_decimal ? fasst_rows_open(files->input, from->chunk.size, &from->rows, error)
                                : fasst_hex_open(files->input, words_layout, &from->words, error));
    if (files->control)
        FASST_TRY(fasst_hex_open(files->control, control_layout, &from->controls, error));
    for (bool got = true; got; from->count += got) {
        int32_t words[FASST_MAX_SIZE], control = fasst_control(0, files->direction);
        FASST_TRY(read_words(from, words, &got, error));
        if (from->controls)
            FASST_TRY(read_control(from, got, &control, error));
        if (got)
            FASST_TRY(fasst_blocks_append(&from->chunk, (uint16_t)control, words, error));
        if (!got || from->chunk.count == CHUNK_BLOCKS) {
            FASST_TRY(fasst_scorer_add(scorer, &from->chunk, error));
            from->chunk.count = 0;
        }
    }
    return from->count > 0 ? FASST_OK : FASST_FAIL(error, "%s: there is no block in it", files->input);
}

fasst_status fasst_score_files(const fasst_kernel_set *kernels, const fasst_config *settings,
                               const fasst_block_files *files, const fasst_score_options *options,
                               fasst_score *score, fasst_error *error) {
    fasst_scorer *scorer;
    FASST_TRY(fasst_scorer_create(kernels, settings, options, &scorer, error));
    loose_blocks from = {files, settings->data_bits, kernels->count, .chunk.size = kernels->size};
    fasst_status status = add_loose_blocks(scorer, &from, error);
    if (status == FASST_OK)
        status = fasst_scorer_finish(scorer, NULL, score, error);
    fasst_rows_close(from.rows);
    fasst_hex_close(from.words);
    fasst_hex_close(from.controls);
    fasst_blocks_release(&from.chunk);
    fasst_scorer_free(scorer);
    return status;
}
