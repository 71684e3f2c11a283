#include "set_reader.h"

#include "pipeline.h"
#include "set_trace.h"
#include "support/files/path.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#define ADVICE "; the set is damaged, and `fasst vectors --from` makes it again"

/* Few enough for their words and text to stay in the nearest cache. */
enum { WORDS_AT_ONCE = 64 * 48 };

typedef struct set_file {
    char path[FASST_PATH_ROOM];
    fasst_hex_reader *hex;
    fasst_hex_layout layout;
    XXH64_state_t *checksum;
    int64_t lines; /* read so far */
} set_file;

struct fasst_set_reader {
    char folder[FASST_PATH_ROOM];
    fasst_manifest manifest;
    fasst_plan_set plans;
    fasst_ports ports;
    fasst_slice slice; /* for fasst_set_read */
    fasst_set_contents found;
    fasst_set_visitor *visit;
    void *user;
    int file_count;
    set_file files[FASST_SET_FILES];
};

static fasst_status start(fasst_set_reader *reader, const char *folder, fasst_error *error) {
    const fasst_set_spec *spec = &reader->manifest.spec;
    FASST_TRY(fasst_path_format(reader->folder, error, "%s", folder));
    FASST_TRY(fasst_manifest_load(folder, &reader->manifest, error));
    FASST_TRY_AT(fasst_plan_set_init(&reader->plans, spec->kernels, &spec->settings, error), error,
                 "%s/" FASST_MANIFEST_NAME, folder);
    reader->ports = fasst_set_ports(spec);
    FASST_TRY(fasst_slice_init(&reader->slice, &reader->ports, error));
    reader->file_count -= reader->file_count == FASST_SET_FILES && !spec->has_trace;
    for (int i = 0; i < reader->file_count; i++) {
        set_file *file = &reader->files[i];
        file->layout = fasst_set_file_layout(spec, (fasst_set_file)i);
        file->checksum = XXH64_createState();
        if (!file->checksum)
            return FASST_FAIL_MEMORY(error);
        XXH64_reset(file->checksum, 0);
        FASST_TRY(fasst_path_format(file->path, error, "%s/%s", folder, fasst_set_file_names[i]));
        FASST_TRY(fasst_hex_open(file->path, file->layout, &file->hex, error));
    }
    return FASST_OK;
}

static fasst_status open_files(const char *folder, int count, fasst_set_reader **reader, fasst_error *error) {
    *reader = calloc(1, sizeof **reader);
    if (!*reader)
        return FASST_FAIL_MEMORY(error);
    (*reader)->file_count = count;
    const fasst_status status = start(*reader, folder, error);
    if (status != FASST_OK) {
        fasst_set_close(*reader);
        *reader = NULL;
    }
    return status;
}

fasst_status fasst_set_open(const char *folder, fasst_set_reader **reader, fasst_error *error) {
    return open_files(folder, FASST_SET_FILES, reader, error);
}

fasst_status fasst_set_open_inputs(const char *folder, fasst_set_reader **reader, fasst_error *error) {
    return open_files(folder, FASST_CONTROL_FILE + 1, reader, error);
}

void fasst_set_close(fasst_set_reader *reader) {
    if (!reader)
        return;
    for (int i = 0; i < reader->file_count; i++) {
        fasst_hex_close(reader->files[i].hex);
        XXH64_freeState(reader->files[i].checksum);
    }
    fasst_slice_release(&reader->slice);
    fasst_plan_set_release(&reader->plans);
    fasst_manifest_release(&reader->manifest);
    free(reader);
}

const char *fasst_set_folder(const fasst_set_reader *reader) {
    return reader->folder;
}

const fasst_manifest *fasst_set_manifest(const fasst_set_reader *reader) {
    return &reader->manifest;
}

const fasst_plan_set *fasst_set_plans(const fasst_set_reader *reader) {
    return &reader->plans;
}

/* The checksum is that of the words as they were written, so a set survives a checkout with CRLF. */
static fasst_status read_lines_of(fasst_set_reader *reader, fasst_set_file which, int columns, size_t lines,
                                  int32_t *words, char *text, fasst_error *error) {
    set_file *file = &reader->files[which];
    const fasst_hex_layout layout = {file->layout.bits, columns, file->layout.is_unsigned};
    const size_t wanted = lines * (size_t)columns;
    size_t got;
    FASST_TRY(fasst_hex_read(file->hex, wanted, words, NULL, &got, error));
    file->lines += (int64_t)got / columns;
    if (got < wanted && which == FASST_TRACE_FILE)
        return FASST_FAIL(error, "%s: it ends before the last block's last rotation" ADVICE, file->path);
    if (got < wanted)
        return FASST_FAIL(error, "%s: it ends after %" PRId64 " of the manifest's %" PRId64 " blocks" ADVICE,
                          file->path, file->lines, reader->manifest.contents.blocks);
    XXH64_update(file->checksum, text, fasst_hex_format(layout, lines, words, text));
    return FASST_OK;
}

static fasst_status read_lines(fasst_set_reader *reader, fasst_set_file which, size_t lines, int32_t *words,
                               char *text, fasst_error *error) {
    return read_lines_of(reader, which, reader->files[which].layout.columns, lines, words, text, error);
}

/* The inputs or outputs of `blocks`, each filled up with zeros. */
static fasst_status read_data(fasst_set_reader *reader, fasst_set_file which, const fasst_blocks *blocks,
                              int32_t *words, char *text, fasst_error *error) {
    if (!reader->ports.counts_vary)
        return read_lines(reader, which, blocks->count, words, text, error);
    memset(words, 0, blocks->count * (size_t)blocks->size * sizeof *words);
    for (size_t i = 0; i < blocks->count; i++) {
        const int count = (which == FASST_INPUT_FILE ? fasst_ports_inputs : fasst_ports_outputs)(
            &reader->ports, blocks->control[i]);
        FASST_TRY(read_lines_of(reader, which, count, 1, words + i * (size_t)blocks->size, text, error));
    }
    return FASST_OK;
}

/* The few blocks from `first` on; none past the end. */
static fasst_blocks some_blocks(const fasst_blocks *blocks, size_t first) {
    const size_t left = blocks->count - first, most = WORDS_AT_ONCE / (size_t)blocks->size;
    return fasst_blocks_view(blocks, first, left < most ? left : most);
}

static fasst_status read_inputs(void *user, const fasst_slice *slice, fasst_error *error) {
    fasst_set_reader *reader = user;
    const fasst_blocks *blocks = &slice->blocks;
    fasst_piece *piece = slice->piece;
    FASST_TRY(read_lines(reader, FASST_CONTROL_FILE, blocks->count, piece->words, piece->text, error));
    for (size_t i = 0; i < blocks->count; i++) {
        fasst_error cause;
        if (fasst_take_control_word(&reader->ports, (uint32_t)piece->words[i], blocks, i, &cause) != FASST_OK)
            return FASST_FAIL(error, "%s: block %" PRId64 ": %s" ADVICE,
                              reader->files[FASST_CONTROL_FILE].path, slice->first + (int64_t)i,
                              cause.message);
    }
    for (size_t first = 0; first < blocks->count;) {
        const fasst_blocks some = some_blocks(blocks, first);
        FASST_TRY(read_data(reader, FASST_INPUT_FILE, &some, some.input, piece->text, error));
        first += some.count;
    }
    return FASST_OK;
}

static fasst_status run_model(void *user, const fasst_slice *slice, fasst_error *error) {
    const fasst_set_reader *reader = user;
    return fasst_blocks_apply(&reader->plans, &slice->blocks) == FASST_OK
               ? FASST_OK
               : FASST_FAIL(error, "%s: the model refuses a block" ADVICE, reader->folder);
}

static fasst_status refuse_block(const fasst_set_reader *reader, fasst_set_file which, int64_t block,
                                 fasst_error *error) {
    return FASST_FAIL(
        error, "%s: block %" PRId64 " is not what the model gives for input.hex and control.hex" ADVICE,
        reader->files[which].path, block);
}

/* A checksum shows only that a file is what the manifest says. This shows that it is right. */
static fasst_status compare_with_model(void *user, const fasst_slice *slice, fasst_error *error) {
    fasst_set_reader *reader = user;
    const fasst_blocks *blocks = &slice->blocks;
    const size_t size = (size_t)blocks->size;
    fasst_piece *piece = slice->piece;
    if (reader->file_count <= FASST_EXPECTED_FILE)
        return FASST_OK;
    for (size_t first = 0; first < blocks->count;) {
        const fasst_blocks some = some_blocks(blocks, first);
        FASST_TRY(read_data(reader, FASST_EXPECTED_FILE, &some, piece->words, piece->text, error));
        for (size_t i = 0; i < some.count; i++, first++)
            if (memcmp(some.output + i * size, piece->words + i * size, size * sizeof(int32_t)) != 0)
                return refuse_block(reader, FASST_EXPECTED_FILE, slice->first + (int64_t)first, error);
    }
    FASST_TRY(read_lines(reader, FASST_FLAGS_FILE, blocks->count, piece->words, piece->text, error));
    for (size_t i = 0; i < blocks->count; i++)
        if (blocks->overflow[i] != piece->words[i])
            return refuse_block(reader, FASST_FLAGS_FILE, slice->first + (int64_t)i, error);
    return FASST_OK;
}

typedef struct trace_job {
    fasst_set_reader *reader;
    const fasst_slice *slice;
} trace_job;

static fasst_status compare_trace_lines(void *user, size_t block, size_t rotations, const int32_t *pairs,
                                        fasst_error *error) {
    const trace_job *job = user;
    fasst_piece *piece = job->slice->piece;
    FASST_TRY(read_lines(job->reader, FASST_TRACE_FILE, rotations, piece->words, piece->text, error));
    return memcmp(pairs, piece->words, 2 * rotations * sizeof *pairs) == 0
               ? FASST_OK
               : refuse_block(job->reader, FASST_TRACE_FILE, job->slice->first + (int64_t)block, error);
}

static fasst_status compare_trace(void *user, const fasst_slice *slice, fasst_error *error) {
    trace_job job = {user, slice};
    return job.reader->file_count > FASST_TRACE_FILE
               ? fasst_trace_blocks(&job.reader->plans, &slice->blocks, compare_trace_lines, &job, error)
               : FASST_OK;
}

static fasst_status hand_over(void *user, const fasst_slice *slice, fasst_error *error) {
    fasst_set_reader *reader = user;
    fasst_set_contents_add(&reader->found, &slice->blocks);
    return reader->visit ? reader->visit(reader->user, &slice->blocks, error) : FASST_OK;
}

static const fasst_pipeline_stage stages[] = {{read_inputs, true},        {run_model, false},
                                              {compare_with_model, true}, {compare_trace, true},
                                              {hand_over, true},          {NULL, false}};

static fasst_status check_end(const fasst_set_reader *reader, fasst_error *error) {
    const fasst_set_contents *stated = &reader->manifest.contents, *found = &reader->found;
    for (int i = 0; i < reader->file_count; i++) {
        const set_file *file = &reader->files[i];
        int32_t word;
        size_t got;
        FASST_TRY(fasst_hex_read(file->hex, 1, &word, NULL, &got, error));
        if (got > 0)
            return FASST_FAIL(error, "%s: it has more than the manifest's %" PRId64 " blocks" ADVICE,
                              file->path, stated->blocks);
        if (XXH64_digest(file->checksum) != stated->checksums[i])
            return FASST_FAIL(error, "%s: its checksum is not the manifest's" ADVICE, file->path);
    }
    if (found->inverse_blocks != stated->inverse_blocks || found->overflow_blocks != stated->overflow_blocks)
        return FASST_FAIL(error,
                          "%s/" FASST_MANIFEST_NAME ": it was edited: the files have %" PRId64
                          " \"inverse_blocks\" and %" PRId64 " \"overflow_blocks\"",
                          reader->folder, found->inverse_blocks, found->overflow_blocks);
    return FASST_OK;
}

fasst_status fasst_set_read(fasst_set_reader *reader, const fasst_blocks **blocks, fasst_error *error) {
    fasst_slice *slice = &reader->slice;
    const int64_t left = reader->manifest.contents.blocks - reader->found.blocks;
    slice->first = reader->found.blocks;
    slice->blocks.count = left < (int64_t)slice->blocks.room ? (size_t)left : slice->blocks.room;
    *blocks = &slice->blocks;
    return left > 0 ? fasst_pipeline_step(stages, reader, slice, error) : check_end(reader, error);
}

fasst_status fasst_set_visit(fasst_set_reader *reader, fasst_set_visitor *visit, void *user,
                             fasst_error *error) {
    if (reader->found.blocks > 0)
        return FASST_FAIL(error, "%s: the set has been read already", reader->folder);
    reader->visit = visit;
    reader->user = user;
    FASST_TRY(fasst_pipeline_run(stages, reader, &reader->ports, reader->manifest.contents.blocks, error));
    return check_end(reader, error);
}

static fasst_status keep_blocks(void *user, const fasst_blocks *some, fasst_error *error) {
    fasst_blocks *all = user;
    const size_t bytes = some->count * (size_t)some->size * sizeof(int32_t);
    FASST_TRY(fasst_blocks_reserve(all, all->count + some->count, error));
    const fasst_blocks end = fasst_blocks_view(all, all->count, some->count);
    fasst_blocks_copy_inputs(&end, some);
    memcpy(end.output, some->output, bytes);
    memcpy(end.overflow, some->overflow, some->count);
    all->count += some->count;
    return FASST_OK;
}

fasst_status fasst_set_load(const char *folder, size_t limit, fasst_manifest *manifest, fasst_blocks *blocks,
                            fasst_error *error) {
    *manifest = (fasst_manifest){0};
    *blocks = (fasst_blocks){0};
    fasst_set_reader *reader;
    FASST_TRY(fasst_set_open(folder, &reader, error));
    const int64_t count = reader->manifest.contents.blocks;
    *blocks = fasst_ports_blocks(&reader->ports);
    const fasst_status status =
        (uint64_t)count <= limit
            ? fasst_set_visit(reader, keep_blocks, blocks, error)
            : FASST_FAIL(error, "%s: the set has %" PRId64 " blocks, and the limit here is %zu", folder,
                         count, limit);
    *manifest = reader->manifest;
    reader->manifest = (fasst_manifest){0};
    fasst_set_close(reader);
    return status;
}
