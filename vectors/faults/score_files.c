#include "score_files.h"

#include "engines.h"
#include "model/standards/standard.h"
#include "support/tables/rows.h"
#include "vectors/faults/blocks/tally.h"

#include <inttypes.h>
#include <string.h>

enum { CHUNK_BLOCKS = 4096 };

/* An engine's scorer, and for whole blocks theirs too. Zeroed, it is safe to close. */
typedef struct any_scorer {
    const fasst_fault_engine *engine;
    void *own;
    fasst_block_tally *whole;
    fasst_blocks vectors;
} any_scorer;

static fasst_status open_scorer(const fasst_ports *ports, const fasst_config *settings,
                                fasst_score_options options, any_scorer *scorer, fasst_error *error) {
    scorer->vectors.size = ports->kernels->size;
    options.with_random &= !ports->whole_blocks;
    FASST_TRY(fasst_fault_engine_of(ports->kernels, &scorer->engine, error));
    if (ports->whole_blocks)
        FASST_TRY(fasst_block_tally_create(ports->kernels, settings, &scorer->whole, error));
    return scorer->engine->create_scorer(ports->kernels, settings, &options, &scorer->own, error);
}

static fasst_status add_blocks(any_scorer *scorer, const fasst_blocks *blocks, fasst_error *error) {
    scorer->vectors.count = 0;
    if (scorer->whole)
        FASST_TRY(fasst_block_tally_add(scorer->whole, blocks, &scorer->vectors, error));
    return scorer->engine->add_blocks(scorer->own, scorer->whole ? &scorer->vectors : blocks, error);
}

static fasst_status close_scorer(any_scorer *scorer, fasst_status status, const fasst_progress *progress,
                                 fasst_score *score, fasst_error *error) {
    if (status == FASST_OK)
        status = scorer->engine->finish_score(scorer->own, progress, score, error);
    if (status == FASST_OK && scorer->whole)
        status = fasst_block_tally_count(scorer->whole, score, error);
    if (scorer->own)
        scorer->engine->free_scorer(scorer->own);
    fasst_block_tally_free(scorer->whole);
    fasst_blocks_release(&scorer->vectors);
    return status;
}

static fasst_status add_set(any_scorer *scorer, fasst_set_reader *set, const fasst_score_options *options,
                            const fasst_progress *progress, fasst_error *error) {
    const fasst_manifest *manifest = fasst_set_manifest(set);
    const fasst_ports ports = fasst_set_ports(&manifest->spec);
    const fasst_blocks *chunk;
    int64_t done = 0;
    FASST_TRY(open_scorer(&ports, &manifest->spec.settings, *options, scorer, error));
    do {
        FASST_TRY(fasst_set_read(set, &chunk, error));
        FASST_TRY(add_blocks(scorer, chunk, error));
        fasst_progress_update(progress, "simulating faults", done += (int64_t)chunk->count,
                              manifest->contents.blocks);
    } while (chunk->count > 0);
    return FASST_OK;
}

fasst_status fasst_score_set(const char *folder, const fasst_score_options *options,
                             const fasst_progress *progress, fasst_score *score, fasst_error *error) {
    fasst_set_reader *set;
    any_scorer scorer = {0};
    FASST_TRY(fasst_set_open_inputs(folder, &set, error));
    const fasst_status status =
        close_scorer(&scorer, add_set(&scorer, set, options, progress, error), progress, score, error);
    fasst_set_close(set);
    return status;
}

typedef struct loose_blocks {
    const fasst_block_files *files;
    fasst_ports ports;
    fasst_plan_set plans;
    fasst_rows *rows;
    fasst_hex_reader *words, *controls;
    fasst_blocks chunk;
    int64_t count;
} loose_blocks;

static fasst_status read_words(loose_blocks *from, size_t wanted, int32_t *words, bool *got,
                               fasst_error *error) {
    if (from->rows)
        return fasst_rows_next_integers(from->rows, from->ports.input_bits, words, got, error);
    size_t count;
    FASST_TRY(fasst_hex_read(from->words, wanted, words, NULL, &count, error));
    *got = count > 0;
    if (*got && count < wanted)
        return FASST_FAIL(error, "%s: it ends after %zu of the %zu words of block %" PRId64,
                          from->files->input, count, wanted, from->count);
    return FASST_OK;
}

static fasst_status read_control(loose_blocks *from, const fasst_blocks *block, bool *got,
                                 fasst_error *error) {
    const char *path = from->files->control;
    int32_t word = 0;
    size_t count;
    FASST_TRY(fasst_hex_read(from->controls, 1, &word, NULL, &count, error));
    *got = count > 0;
    if (*got && !block->are_whole && word >= 2 * from->plans.count)
        return FASST_FAIL(error, "%s: block %" PRId64 " names kernel %d, and the last is %d", path,
                          from->count, word / 2, from->plans.count - 1);
    if (*got)
        FASST_TRY_AT(fasst_take_control_word(&from->ports, (uint32_t)word, block, 0, error), error,
                     "%s: block %" PRId64, path, from->count);
    return FASST_OK;
}

/* A block's control word says how many inputs it has. */
static fasst_status read_block(loose_blocks *from, bool *got, fasst_error *error) {
    const fasst_blocks block = fasst_blocks_view(&from->chunk, from->chunk.count, 1);
    bool has_control = true;
    block.control[0] = fasst_control(0, from->files->direction);
    memset(block.input, 0, (size_t)block.size * sizeof *block.input);
    if (from->controls)
        FASST_TRY(read_control(from, &block, &has_control, error));
    FASST_TRY(read_words(from, has_control ? (size_t)fasst_ports_inputs(&from->ports, block.control[0]) : 1,
                         block.input, got, error));
    if (from->controls && has_control != *got)
        return FASST_FAIL(error, "%s has %s words than %s has blocks", from->files->control,
                          *got ? "fewer" : "more", from->files->input);
    if (*got && block.are_whole)
        FASST_TRY_AT(fasst_apply_8x8(&from->plans, fasst_control_direction(block.control[0]), block.params,
                                     block.input, block.output, NULL, error),
                     error, "%s: block %" PRId64, from->files->input, from->count);
    from->chunk.count += *got;
    return FASST_OK;
}

static fasst_status add_loose_blocks(any_scorer *scorer, loose_blocks *from, fasst_error *error) {
    const fasst_block_files *files = from->files;
    const int columns = files->control ? from->ports.size
                                       : fasst_ports_inputs(&from->ports, fasst_control(0, files->direction));
    const fasst_hex_layout words_layout = {.bits = from->ports.input_bits, .columns = columns};
    const fasst_hex_layout control_layout = {
        .bits = files->are_whole ? from->ports.kernel_bits + 1 : 16, .columns = 1, .is_unsigned = true};
    if (files->is_decimal && files->control && from->ports.counts_vary)
        return FASST_FAIL(error, "%s: blocks of different lengths can be given only in hex, as in input.hex",
                          files->input);
    FASST_TRY(files->is_decimal ? fasst_rows_open(files->input, columns, &from->rows, error)
                                : fasst_hex_open(files->input, words_layout, &from->words, error));
    if (files->control)
        FASST_TRY(fasst_hex_open(files->control, control_layout, &from->controls, error));
    FASST_TRY(fasst_blocks_reserve(&from->chunk, CHUNK_BLOCKS, error));
    for (bool got = true; got; from->count += got) {
        FASST_TRY(read_block(from, &got, error));
        if (!got || from->chunk.count == CHUNK_BLOCKS) {
            FASST_TRY(add_blocks(scorer, &from->chunk, error));
            from->chunk.count = 0;
        }
    }
    return from->count > 0 ? FASST_OK : FASST_FAIL(error, "%s: there is no block in it", files->input);
}

fasst_status fasst_score_files(const fasst_kernel_set *kernels, const fasst_config *settings,
                               const fasst_block_files *files, const fasst_score_options *options,
                               fasst_score *score, fasst_error *error) {
    if (files->are_whole && (!files->control || !fasst_standard_of(kernels)))
        return FASST_FAIL(
            error, "whole blocks need kernels under VVC's or AV2's rule, and a control word for each block");
    any_scorer scorer = {0};
    loose_blocks from = {files, fasst_ports_of(kernels, settings, files->are_whole), .count = 0};
    from.chunk = fasst_ports_blocks(&from.ports);
    fasst_status status = open_scorer(&from.ports, settings, *options, &scorer, error);
    if (status == FASST_OK)
        status = fasst_plan_set_init(&from.plans, kernels, settings, error);
    if (status == FASST_OK)
        status = add_loose_blocks(&scorer, &from, error);
    status = close_scorer(&scorer, status, NULL, score, error);
    fasst_rows_close(from.rows);
    fasst_hex_close(from.words);
    fasst_hex_close(from.controls);
    fasst_blocks_release(&from.chunk);
    fasst_plan_set_release(&from.plans);
    return status;
}
