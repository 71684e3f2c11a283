#include "suite.h"

#include "card.h"
#include "model/codec/files/codec_files.h"
#include "model/codec/stream_bank.h"
#include "model/files/documents.h"
#include "stress.h"
#include "support/files/json.h"
#include "support/folder.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FORMAT "fasst-conformance"
#define EXTENSION ".fasst"

enum { VERSION = 1 };

typedef struct maker {
    const fasst_suite_recipe *recipe;
    fasst_folder *folder;
    fasst_trial trial; /* the streams so far, where they are staged */
    FILE *file;
    fasst_encoder *encoder;
} maker;

static fasst_status start_file(maker *m, const char *stem, fasst_error *error) {
    char name[64];
    snprintf(name, sizeof name, "%s" EXTENSION, stem);
    FASST_TRY(fasst_path_format(m->trial.streams[m->trial.stream_count].path, error, "%s/%s",
                                fasst_folder_staging(m->folder), name));
    return fasst_folder_add(m->folder, name, &m->file, error);
}

static fasst_status start_stream(maker *m, const char *stem, fasst_picture format, fasst_error *error) {
    FASST_TRY(start_file(m, stem, error));
    const fasst_stream_header header = {
        .format = format, .display.full_range = true, .settings = m->recipe->settings, .has_cascade = true};
    return fasst_encoder_open(m->file, &header, m->recipe->kernels, &m->encoder, error);
}

static fasst_status end_file(maker *m, fasst_error *error) {
    fasst_digest_text(&m->encoder->digest, m->trial.streams[m->trial.stream_count++].listed_md5);
    fasst_encoder_close(m->encoder);
    m->encoder = NULL;
    return fasst_folder_close_file(m->folder, m->file, error);
}

static fasst_status add_cards(maker *m, fasst_error *error) {
    static const struct {
        const char *stem;
        fasst_picture format;
        int frames, qp;
    } cards[] = {{"card-420-8bit", {99, 61, 8, 3, {NULL}}, 2, 30},
                 {"card-grey-10bit", {88, 72, 10, 1, {NULL}}, 1, 22},
                 {"card-1x1", {1, 1, 8, 3, {NULL}}, 1, 10}};
    for (size_t i = 0; i < sizeof cards / sizeof *cards; i++) {
        fasst_picture card = cards[i].format;
        FASST_TRY(start_stream(m, cards[i].stem, card, error));
        fasst_status status =
            fasst_picture_init(&card, card.width, card.height, card.bit_depth, card.plane_count, error);
        for (int frame = 0; status == FASST_OK && frame < cards[i].frames; frame++) {
            fasst_draw_card(&card, frame, m->recipe->seed);
            status = fasst_encode_picture(m->encoder, &card, cards[i].qp, error);
        }
        fasst_picture_release(&card);
        FASST_TRY(status);
        FASST_TRY(fasst_encoder_end(m->encoder, error));
        FASST_TRY(end_file(m, error));
    }
    return FASST_OK;
}

static fasst_status add_pictures(maker *m, fasst_error *error) {
    const fasst_suite_recipe *recipe = m->recipe;
    const fasst_encoding encoding = {.kernels = recipe->kernels,
                                     .settings = recipe->settings,
                                     .qp = recipe->picture_qp,
                                     .has_cascade = true,
                                     .progress = recipe->progress,
                                     .raw = recipe->raw};
    for (int i = 0; i < recipe->picture_count; i++) {
        char stem[32];
        snprintf(stem, sizeof stem, "picture-%d", i);
        FASST_TRY(start_file(m, stem, error));
        FASST_TRY(fasst_encode_file(recipe->pictures[i], &encoding, m->file, &m->encoder, error));
        FASST_TRY(end_file(m, error));
    }
    return FASST_OK;
}

static fasst_status add_stress(maker *m, fasst_error *error) {
    static const struct {
        const char *stem;
        fasst_stress_kind kind;
        int bit_depth;
    } streams[] = {
        {"stress-kernels-8bit", FASST_STRESS_KERNELS, 8}, {"stress-kernels-10bit", FASST_STRESS_KERNELS, 10},
        {"stress-syntax-8bit", FASST_STRESS_SYNTAX, 8},   {"stress-syntax-10bit", FASST_STRESS_SYNTAX, 10},
        {"stress-levels-8bit", FASST_STRESS_LEVELS, 8},   {"stress-levels-10bit", FASST_STRESS_LEVELS, 10},
        {"stress-clamps-8bit", FASST_STRESS_CLAMPS, 8},   {"stress-clamps-10bit", FASST_STRESS_CLAMPS, 10},
        {"stress-every-qp", FASST_STRESS_QUANTISERS, 10}};
    for (size_t i = 0; i < sizeof streams / sizeof *streams; i++) {
        FASST_TRY(start_stream(m, streams[i].stem, fasst_stress_format(streams[i].kind, streams[i].bit_depth),
                               error));
        FASST_TRY(fasst_stress_write(m->encoder, streams[i].kind, m->recipe->seed, error));
        FASST_TRY(fasst_encoder_end(m->encoder, error));
        FASST_TRY(end_file(m, error));
    }
    return FASST_OK;
}

static json_t *make_index(const maker *m, json_t *coverage) {
    const fasst_suite_recipe *recipe = m->recipe;
    json_t *index = fasst_json_document(FORMAT, VERSION), *streams = json_array(), *pictures = json_array();
    for (const fasst_trial_stream *s = m->trial.streams; s < m->trial.streams + m->trial.stream_count; s++)
        json_array_append_new(streams, json_pack("{s:s, s:s, s:i, s:I}", "file", fasst_path_name(s->path),
                                                 "md5", s->md5, "frames", s->frames, "cascade_blocks",
                                                 (json_int_t)s->blocks));
    for (int i = 0; i < recipe->picture_count; i++)
        json_array_append_new(pictures, fasst_json_text(fasst_path_name(recipe->pictures[i])));
    json_object_update_new(
        index,
        json_pack("{s:{s:o, s:o}, s:o, s:I, s:o, s:o, s:o}", "bank", "name",
                  fasst_json_text(recipe->kernels->name), "checksum",
                  fasst_checksum_to_json(fasst_kernel_set_checksum(recipe->kernels)), "settings",
                  fasst_config_to_json(&recipe->settings, FASST_ARITHMETIC_SETTINGS), "seed",
                  (json_int_t)recipe->seed, "pictures", pictures, "streams", streams, "coverage", coverage));
    return index;
}

static fasst_status write_suite(maker *m, json_t **index, fasst_error *error) {
    FASST_TRY(fasst_folder_claim(m->folder, "", "*" EXTENSION "|" FASST_BANK_BESIDE_STREAM, error));
    FASST_TRY(add_cards(m, error));
    FASST_TRY(add_pictures(m, error));
    FASST_TRY(add_stress(m, error));
    fasst_trial_result result;
    FASST_TRY(fasst_run_trial(&m->trial, &result, error));
    *index = make_index(m, result.coverage);
    if (!result.pass)
        return FASST_FAIL(error, "the decoder does not give the encoder's pictures");
    if (!fasst_kernel_set_is_built_in(fasst_kernel_set_checksum(m->recipe->kernels)))
        FASST_TRY(fasst_folder_write_json(m->folder, FASST_BANK_BESIDE_STREAM,
                                          fasst_kernel_set_to_json(m->recipe->kernels), error));
    FASST_TRY(fasst_folder_add(m->folder, "yuv.md5", &m->file, error));
    for (const fasst_trial_stream *s = m->trial.streams; s < m->trial.streams + m->trial.stream_count; s++) {
        const char *name = fasst_path_name(s->path);
        fprintf(m->file, "%s  %.*s.yuv\n", s->md5, (int)(strlen(name) - strlen(EXTENSION)), name);
    }
    return fasst_folder_write_json(m->folder, FASST_SUITE_INDEX, json_incref(*index), error);
}

fasst_status fasst_suite_write(const char *folder, const fasst_suite_recipe *recipe, json_t **index,
                               fasst_error *error) {
    *index = NULL;
    if (recipe->picture_count > FASST_MAX_SUITE_STREAMS / 2)
        return FASST_FAIL(error, "a suite takes at most %d pictures", FASST_MAX_SUITE_STREAMS / 2);
    maker m = {.recipe = recipe,
               .trial = {.streams = calloc(FASST_MAX_SUITE_STREAMS, sizeof(fasst_trial_stream)),
                         .banks.required = recipe->kernels,
                         .wants_coverage = true}};
    fasst_status status =
        m.trial.streams ? fasst_folder_open(folder, &m.folder, error) : FASST_FAIL_MEMORY(error);
    if (status == FASST_OK)
        status = write_suite(&m, index, error);
    fasst_encoder_close(m.encoder);
    free(m.trial.streams);
    return fasst_folder_finish(m.folder, status, error);
}

static fasst_status read_stream_entry(const json_t *entry, const char *folder, fasst_trial_stream *stream,
                                      fasst_error *error) {
    const char *name = NULL, *md5 = NULL;
    FASST_TRY(fasst_json_get_string(entry, "file", &name, error));
    FASST_TRY(fasst_json_get_string(entry, "md5", &md5, error));
    if (strchr(name, '/'))
        return FASST_FAIL(error, "file: a stream lies in the suite's own folder, so its name has no slash");
    if (strlen(md5) != FASST_MD5_ROOM - 1 || md5[strspn(md5, "0123456789abcdef")])
        return FASST_FAIL(error, "md5: expected 32 lower-case hex digits");
    memcpy(stream->listed_md5, md5, FASST_MD5_ROOM);
    return fasst_path_format(stream->path, error, "%s/%s", folder, name);
}

static fasst_status read_index(const json_t *index, const char *folder, fasst_trial *trial,
                               fasst_error *error) {
    json_t *streams = NULL;
    FASST_TRY(fasst_json_check_format(index, FORMAT, VERSION, error));
    FASST_TRY(fasst_json_get_array(index, "streams", &streams, error));
    const size_t count = json_array_size(streams);
    if (count < 1 || count > FASST_MAX_SUITE_STREAMS)
        return FASST_FAIL(error, "streams: there are %zu, but a suite has 1 to %d", count,
                          FASST_MAX_SUITE_STREAMS);
    trial->streams = calloc(count, sizeof *trial->streams);
    if (!trial->streams)
        return FASST_FAIL_MEMORY(error);
    trial->stream_count = (int)count;
    for (size_t i = 0; i < count; i++)
        FASST_TRY_AT(read_stream_entry(json_array_get(streams, i), folder, &trial->streams[i], error), error,
                     "streams[%zu]", i);
    return FASST_OK;
}

fasst_status fasst_suite_load(const char *folder, fasst_trial *trial, fasst_error *error) {
    char path[FASST_PATH_ROOM];
    json_t *index = NULL;
    trial->streams = NULL;
    FASST_TRY(fasst_path_format(path, error, "%s/" FASST_SUITE_INDEX, folder));
    if (access(folder, F_OK) == 0 && access(path, F_OK) != 0)
        return FASST_FAIL(error,
                          "%s is not a suite, as it holds no " FASST_SUITE_INDEX
                          ": name each suite's own folder, or give a single stream to `fasst decode`",
                          folder);
    FASST_TRY(fasst_json_load(path, &index, error));
    const fasst_status status = read_index(index, folder, trial, error);
    json_decref(index);
    FASST_TRY_AT(status, error, "%s", path);
    return FASST_OK;
}
