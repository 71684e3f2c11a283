#include "trial.h"

#include "coverage.h"
#include "difference.h"
#include "model/core/arithmetic_settings.h"
#include "model/files/documents.h"
#include "support/files/json.h"
#include "support/pictures/picture_file.h"
#include "vectors/set_writer.h"

#include <string.h>

typedef struct run {
    const fasst_trial *trial;
    fasst_trial_result *result;
    fasst_stream_file first_file, later_file; /* the first stays open for its kernel set */
    fasst_decoder *model, *with_device;
    int stream;
    int64_t blocks_asked;
    fasst_picture_writer *pictures;
    fasst_folder *folder;
    fasst_set_spec spec;
    fasst_set_writer *set;
    fasst_coverage coverage;
} run;

static fasst_status see_model_block(void *user, const fasst_block *block, const fasst_block_trace *trace,
                                    fasst_error *error) {
    run *r = user;
    if (r->trial->wants_coverage)
        fasst_coverage_add(&r->coverage, &r->model->coder, block, trace);
    if (!block->has_cascade)
        return FASST_OK;
    r->trial->streams[r->stream].blocks++;
    r->result->blocks++;
    const uint16_t control = fasst_control(trace->kernel, FASST_INVERSE);
    return r->set ? fasst_set_write(r->set, control, trace->cascade_input, error) : FASST_OK;
}

static fasst_status ask_device(void *user, const fasst_block_place *place, int32_t *words,
                               fasst_error *error) {
    run *r = user;
    fasst_device *device = r->trial->device;
    const fasst_plan *plan = r->model->coder.secondary->plans.plans[place->kernel];
    fasst_device_answer answer = {0}, right = {0};
    FASST_TRY(fasst_apply(plan, FASST_INVERSE, words, right.words, &right.overflow));
    FASST_TRY(device->ask(device, place->kernel, words, &answer, error));
    memcpy(words, answer.words, (size_t)plan->size * sizeof *words);
    const int64_t block = r->blocks_asked++;
    int word = 0;
    while (word < plan->size && answer.words[word] == right.words[word])
        word++;
    const bool are_words_right = word == plan->size;
    if (are_words_right && !*answer.fault && (!device->gives_flags || answer.overflow == right.overflow))
        return FASST_OK;
    r->trial->streams[r->stream].wrong_blocks++;
    if (r->result->wrong_blocks++ > 0)
        return FASST_OK;
    fasst_wrong_block *first = &r->result->first;
    *first = (fasst_wrong_block){.stream = r->stream,
                                 .block = block,
                                 .place = *place,
                                 .word = are_words_right ? -1 : word,
                                 .expected = are_words_right ? right.overflow : right.words[word],
                                 .got = are_words_right ? answer.overflow : answer.words[word]};
    fasst_entry_label(r->model->kernels, place->kernel, first->entry);
    memcpy(first->fault, answer.fault, sizeof first->fault);
    return FASST_OK;
}

static fasst_status decode_frame(run *r, fasst_error *error) {
    const fasst_picture *right = NULL;
    FASST_TRY(fasst_decoder_next(r->model, &right, NULL, error));
    const fasst_picture *got = right;
    if (r->with_device) {
        const bool was_right = r->result->wrong_blocks == 0;
        bool matches = false;
        FASST_TRY(fasst_decoder_next(r->with_device, &got, &matches, error));
        r->trial->streams[r->stream].wrong_frames += !matches;
        if (was_right && r->result->wrong_blocks > 0)
            FASST_TRY(fasst_save_difference(r->trial->difference_path, right, got, &r->result->first.place,
                                            &r->result->first.wrong_samples, error));
    }
    return r->pictures ? fasst_picture_writer_add(r->pictures, got, error) : FASST_OK;
}

static fasst_status decode_stream(run *r, const fasst_stream_file *file, fasst_error *error) {
    fasst_trial_stream *stream = &r->trial->streams[r->stream];
    r->model = file->decoder;
    r->model->coder.observer = (fasst_block_observer){see_model_block, r};
    stream->format = r->model->stream.header.format;
    stream->frames = r->model->stream.frame_count;
    fasst_decoder_close(r->with_device);
    r->with_device = NULL;
    if (r->trial->device) {
        FASST_TRY(fasst_decoder_start(file->bytes, file->size, file->kernels, &r->with_device, error));
        fasst_decoder_set_inverse(r->with_device, ask_device, r);
    }
    for (int frame = 0; frame < stream->frames; frame++) {
        fasst_progress_update(r->trial->progress, fasst_path_name(stream->path), frame, stream->frames);
        FASST_TRY(decode_frame(r, error));
    }
    fasst_digest_text(&(r->with_device ? r->with_device : r->model)->digest, stream->md5);
    stream->pass = !stream->wrong_frames && !stream->wrong_blocks &&
                   (!*stream->listed_md5 || strcmp(stream->md5, stream->listed_md5) == 0);
    r->result->pass &= stream->pass;
    return FASST_OK;
}

static fasst_status start_outputs(run *r, fasst_error *error) {
    const fasst_trial *trial = r->trial;
    const fasst_decoder *first = r->first_file.decoder;
    if (trial->picture_path)
        FASST_TRY(fasst_picture_writer_open(trial->picture_path, &first->stream.header.display, &r->pictures,
                                            error));
    if (trial->vectors_path) {
        json_t *names = json_array();
        for (int i = 0; i < trial->stream_count; i++)
            json_array_append_new(names, fasst_json_text(fasst_path_name(trial->streams[i].path)));
        r->spec = (fasst_set_spec){.kernels = first->kernels,
                                   .settings = first->stream.header.settings,
                                   .source = json_pack("{s:s, s:o}", "kind", "streams", "streams", names)};
        FASST_TRY(fasst_folder_open(trial->vectors_path, &r->folder, error));
        FASST_TRY(fasst_set_writer_open(r->folder, "", &r->spec, &r->set, error));
    }
    return trial->device
               ? trial->device->start(trial->device, first->kernels, &first->stream.header.settings, error)
               : FASST_OK;
}

static fasst_status open_later_stream(run *r, const char *path, fasst_error *error) {
    const fasst_decoder *first = r->first_file.decoder;
    fasst_stream_file_release(&r->later_file);
    FASST_TRY(fasst_stream_file_open(&r->later_file, path,
                                     (fasst_kernel_set_offer){.at_hand = first->kernels}, error));
    const fasst_decoder *later = r->later_file.decoder;
    if (later->stream.header.bank_checksum != first->stream.header.bank_checksum ||
        memcmp(&later->stream.header.settings, &first->stream.header.settings, sizeof(fasst_config)) != 0)
        return FASST_FAIL(error, "%s: its kernel set or settings are not those of %s", path,
                          r->trial->streams[0].path);
    return FASST_OK;
}

static fasst_status run_streams(run *r, fasst_error *error) {
    const fasst_trial *trial = r->trial;
    FASST_TRY(fasst_stream_file_open(&r->first_file, trial->streams[0].path, trial->banks, error));
    r->result->settings = r->first_file.decoder->stream.header.settings;
    r->result->bank_checksum = r->first_file.decoder->stream.header.bank_checksum;
    fasst_setting_conflict conflict;
    if (trial->settings && fasst_arithmetic_differs(trial->settings, &r->result->settings, &conflict))
        return FASST_FAIL(error, "%s: the stream was made with %s=%s, not %s", trial->streams[0].path,
                          conflict.name, conflict.found, conflict.wanted);
    FASST_TRY(start_outputs(r, error));
    for (; r->stream < trial->stream_count; r->stream++) {
        const char *path = trial->streams[r->stream].path;
        if (r->stream > 0)
            FASST_TRY(open_later_stream(r, path, error));
        FASST_TRY_AT(decode_stream(r, r->stream ? &r->later_file : &r->first_file, error), error, "%s", path);
    }
    if ((trial->device || r->set) && r->result->blocks == 0)
        return FASST_FAIL(error, "%s: no block uses the cascade, so a DUT would not be tested",
                          trial->streams[0].path);
    if (trial->device)
        FASST_TRY(trial->device->finish(trial->device, r->result->last_fault, error));
    r->result->pass &= !*r->result->last_fault;
    if (!trial->wants_coverage)
        return FASST_OK;
    r->result->coverage = fasst_coverage_to_json(&r->coverage, r->model->kernels, r->model->coder.secondary);
    return r->result->coverage ? FASST_OK : FASST_FAIL_MEMORY(error);
}

fasst_status fasst_run_trial(const fasst_trial *trial, fasst_trial_result *result, fasst_error *error) {
    *result = (fasst_trial_result){.pass = true};
    run r = {.trial = trial, .result = result};
    fasst_status status = run_streams(&r, error);
    status = fasst_set_writer_finish(r.set, status, NULL, error);
    status = fasst_folder_finish(r.folder, status, error);
    status = fasst_picture_writer_finish(r.pictures, status, error);
    json_decref(r.spec.source);
    fasst_decoder_close(r.with_device);
    fasst_stream_file_release(&r.later_file);
    fasst_stream_file_release(&r.first_file);
    result->pass &= status == FASST_OK;
    return status;
}
