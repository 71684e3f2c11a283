#include "set_writer.h"

#include "pipeline.h"
#include "set_trace.h"
#include "support/files/json.h"
#include "support/files/path.h"

#include <stdlib.h>
#include <xxhash.h>

typedef struct set_file {
    FILE *stream;
    XXH64_state_t *checksum;
    fasst_hex_layout layout;
} set_file;

struct fasst_set_writer {
    fasst_folder *folder;
    char manifest_name[FASST_PATH_ROOM];
    fasst_set_spec spec;
    fasst_plan_set plans;
    fasst_ports ports;
    fasst_slice pending; /* from fasst_set_write */
    const fasst_block_source *source;
    fasst_set_contents contents;
    int file_count;
    set_file files[FASST_SET_FILES];
};

static void free_writer(fasst_set_writer *writer) {
    for (int i = 0; i < writer->file_count; i++)
        XXH64_freeState(writer->files[i].checksum);
    fasst_slice_release(&writer->pending);
    fasst_plan_set_release(&writer->plans);
    free(writer);
}

static fasst_status start(fasst_set_writer *writer, const char *prefix, fasst_error *error) {
    const fasst_set_spec *spec = &writer->spec;
    FASST_TRY(fasst_plan_set_init(&writer->plans, spec->kernels, &spec->settings, error));
    if (spec->has_trace &&
        (spec->whole_blocks || fasst_kernel_set_engine(spec->kernels) != &fasst_cascade_engine))
        return FASST_FAIL(error,
                          "a trace lists the rotations of cascades; matrices and whole blocks have none");
    writer->ports = fasst_set_ports(spec);
    FASST_TRY(fasst_slice_init(&writer->pending, &writer->ports, error));
    FASST_TRY(fasst_path_format(writer->manifest_name, error, "%s" FASST_MANIFEST_NAME, prefix));
    FASST_TRY(fasst_folder_claim(writer->folder, prefix, FASST_SET_FILE_PATTERN, error));
    for (int i = 0; i < writer->file_count; i++) {
        set_file *file = &writer->files[i];
        char name[FASST_PATH_ROOM];
        file->layout = fasst_set_file_layout(spec, (fasst_set_file)i);
        file->checksum = XXH64_createState();
        if (!file->checksum)
            return FASST_FAIL_MEMORY(error);
        XXH64_reset(file->checksum, 0);
        FASST_TRY(fasst_path_format(name, error, "%s%s", prefix, fasst_set_file_names[i]));
        FASST_TRY(fasst_folder_add(writer->folder, name, &file->stream, error));
    }
    return FASST_OK;
}

fasst_status fasst_set_writer_open(fasst_folder *folder, const char *prefix, const fasst_set_spec *spec,
                                   fasst_set_writer **writer, fasst_error *error) {
    *writer = NULL;
    fasst_set_writer *made = calloc(1, sizeof *made);
    if (!made)
        return FASST_FAIL_MEMORY(error);
    made->folder = folder;
    made->spec = *spec;
    made->file_count = spec->has_trace ? FASST_SET_FILES : FASST_TRACE_FILE;
    const fasst_status status = start(made, prefix, error);
    if (status == FASST_OK)
        *writer = made;
    else
        free_writer(made);
    return status;
}

/* A full disk ends the run now, not after hours of further blocks. */
static fasst_status put_lines_of(const fasst_set_writer *writer, fasst_set_file which, int count,
                                 size_t lines, const int32_t *words, fasst_piece *piece, fasst_error *error) {
    const set_file *file = &writer->files[which];
    const fasst_hex_layout layout = {file->layout.bits, count, file->layout.is_unsigned};
    const size_t columns = (size_t)layout.columns, most = FASST_PIECE_WORDS / columns;
    for (size_t first = 0; first < lines; first += most) {
        const size_t bytes = fasst_hex_format(layout, lines - first < most ? lines - first : most,
                                              words + first * columns, piece->text);
        XXH64_update(file->checksum, piece->text, bytes);
        if (fwrite(piece->text, 1, bytes, file->stream) != bytes)
            return FASST_FAIL_ERRNO(error, fasst_set_file_names[which], "write");
    }
    return FASST_OK;
}

static fasst_status put_lines(const fasst_set_writer *writer, fasst_set_file which, size_t lines,
                              const int32_t *words, fasst_piece *piece, fasst_error *error) {
    return put_lines_of(writer, which, writer->files[which].layout.columns, lines, words, piece, error);
}

static fasst_status put_data(const fasst_set_writer *writer, fasst_set_file which, const fasst_slice *slice,
                             fasst_error *error) {
    const fasst_blocks *blocks = &slice->blocks;
    const int32_t *words = which == FASST_INPUT_FILE ? blocks->input : blocks->output;
    if (!writer->ports.counts_vary)
        return put_lines(writer, which, blocks->count, words, slice->piece, error);
    for (size_t i = 0; i < blocks->count; i++) {
        const int count = (which == FASST_INPUT_FILE ? fasst_ports_inputs : fasst_ports_outputs)(
            &writer->ports, blocks->control[i]);
        FASST_TRY(
            put_lines_of(writer, which, count, 1, words + i * (size_t)blocks->size, slice->piece, error));
    }
    return FASST_OK;
}

static fasst_status run_model(void *user, const fasst_slice *slice, fasst_error *error) {
    const fasst_set_writer *writer = user;
    const fasst_block_source *source = writer->source;
    if (source)
        source->fill(source->user, &writer->plans, source->first + slice->first, &slice->blocks);
    if (fasst_blocks_apply(&writer->plans, &slice->blocks) != FASST_OK)
        return FASST_FAIL(error,
                          "a block has a sample outside %d bits, or names a kernel that the kernel set lacks",
                          writer->spec.settings.data_bits);
    return FASST_OK;
}

static fasst_status put_outputs(void *user, const fasst_slice *slice, fasst_error *error) {
    return put_data(user, FASST_EXPECTED_FILE, slice, error);
}

static fasst_status put_inputs(void *user, const fasst_slice *slice, fasst_error *error) {
    return put_data(user, FASST_INPUT_FILE, slice, error);
}

static fasst_status put_controls_and_flags(void *user, const fasst_slice *slice, fasst_error *error) {
    fasst_set_writer *writer = user;
    const fasst_blocks *blocks = &slice->blocks;
    int32_t *words = slice->piece->words;
    for (size_t i = 0; i < blocks->count; i++)
        words[i] = (int32_t)fasst_control_word(&writer->ports, blocks, i);
    FASST_TRY(put_lines(writer, FASST_CONTROL_FILE, blocks->count, words, slice->piece, error));
    for (size_t i = 0; i < blocks->count; i++)
        words[i] = blocks->overflow[i];
    FASST_TRY(put_lines(writer, FASST_FLAGS_FILE, blocks->count, words, slice->piece, error));
    fasst_set_contents_add(&writer->contents, blocks);
    if (writer->source)
        fasst_progress_update(writer->source->progress, "writing vectors",
                              slice->first + (int64_t)blocks->count, writer->source->count);
    return FASST_OK;
}

typedef struct trace_job {
    const fasst_set_writer *writer;
    fasst_piece *piece;
} trace_job;

static fasst_status put_trace_lines(void *user, size_t block, size_t rotations, const int32_t *pairs,
                                    fasst_error *error) {
    const trace_job *job = user;
    (void)block;
    return put_lines(job->writer, FASST_TRACE_FILE, rotations, pairs, job->piece, error);
}

static fasst_status put_traces(void *user, const fasst_slice *slice, fasst_error *error) {
    trace_job job = {user, slice->piece};
    return job.writer->spec.has_trace
               ? fasst_trace_blocks(&job.writer->plans, &slice->blocks, put_trace_lines, &job, error)
               : FASST_OK;
}

static const fasst_pipeline_stage stages[] = {{run_model, false}, {put_outputs, true},
                                              {put_inputs, true}, {put_controls_and_flags, true},
                                              {put_traces, true}, {NULL, false}};

static fasst_status flush(fasst_set_writer *writer, fasst_error *error) {
    FASST_TRY(fasst_pipeline_step(stages, writer, &writer->pending, error));
    writer->pending.blocks.count = 0;
    return FASST_OK;
}

fasst_status fasst_set_write(fasst_set_writer *writer, uint16_t control, const int32_t *input,
                             fasst_error *error) {
    fasst_blocks *pending = &writer->pending.blocks;
    FASST_TRY(fasst_blocks_append(pending, control, input, error));
    return pending->count == pending->room ? flush(writer, error) : FASST_OK;
}

fasst_status fasst_set_write_blocks(fasst_set_writer *writer, const fasst_blocks *blocks,
                                    fasst_error *error) {
    fasst_blocks *pending = &writer->pending.blocks;
    for (size_t first = 0; first < blocks->count;) {
        const size_t left = blocks->count - first, room = pending->room - pending->count;
        const fasst_blocks some = fasst_blocks_view(blocks, first, left < room ? left : room);
        const fasst_blocks end = fasst_blocks_view(pending, pending->count, some.count);
        fasst_blocks_copy_inputs(&end, &some);
        first += some.count;
        pending->count += some.count;
        if (pending->count == pending->room)
            FASST_TRY(flush(writer, error));
    }
    return FASST_OK;
}

static fasst_status write_blocks(void *writer, const fasst_blocks *blocks, fasst_error *error) {
    return fasst_set_write_blocks(writer, blocks, error);
}

fasst_status fasst_set_write_copy(fasst_set_writer *writer, fasst_set_reader *set, fasst_error *error) {
    return fasst_set_visit(set, write_blocks, writer, error);
}

fasst_status fasst_set_write_from(fasst_set_writer *writer, const fasst_block_source *source,
                                  fasst_error *error) {
    FASST_TRY(flush(writer, error));
    writer->source = source;
    const fasst_status status = fasst_pipeline_run(stages, writer, &writer->ports, source->count, error);
    writer->source = NULL;
    return status;
}

static fasst_status add_manifest(fasst_set_writer *writer, fasst_manifest *written, fasst_error *error) {
    FASST_TRY(flush(writer, error));
    for (int i = 0; i < writer->file_count; i++) {
        writer->contents.checksums[i] = XXH64_digest(writer->files[i].checksum);
        FASST_TRY(fasst_folder_close_file(writer->folder, writer->files[i].stream, error));
    }
    FILE *stream;
    FASST_TRY(fasst_folder_add(writer->folder, writer->manifest_name, &stream, error));
    json_t *root = fasst_manifest_to_json(&writer->spec, &writer->contents);
    if (!root)
        return FASST_FAIL_MEMORY(error);
    fasst_json_write(stream, root);
    const fasst_status status = written ? fasst_manifest_from_json(root, written, error) : FASST_OK;
    json_decref(root);
    return status == FASST_OK ? fasst_folder_close_file(writer->folder, stream, error) : status;
}

fasst_status fasst_set_writer_finish(fasst_set_writer *writer, fasst_status status, fasst_manifest *written,
                                     fasst_error *error) {
    if (written)
        *written = (fasst_manifest){0};
    if (!writer)
        return status;
    if (status == FASST_OK)
        status = add_manifest(writer, written, error);
    free_writer(writer);
    return status;
}

fasst_status fasst_set_add(fasst_folder *folder, const char *prefix, const fasst_set_spec *spec,
                           const fasst_blocks *blocks, fasst_error *error) {
    fasst_set_writer *writer;
    FASST_TRY(fasst_set_writer_open(folder, prefix, spec, &writer, error));
    return fasst_set_writer_finish(writer, write_blocks(writer, blocks, error), NULL, error);
}
