#include "streams.h"

#include "model/core/kernel_set.h"
#include "model/files/documents.h"
#include "support/base/names.h"
#include "support/files/json.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

enum { POINTS_SHOWN = 20 };

void cli_keep_report_out_of(const char *path) {
    struct stat output;
    if (path && fasst_same_file(path, "/dev/stdout") && fstat(STDOUT_FILENO, &output) == 0 &&
        S_ISFIFO(output.st_mode))
        dup2(STDERR_FILENO, STDOUT_FILENO);
}

static const char *colour_name(const fasst_picture *format) {
    return format->plane_count == 3 ? "4:2:0" : "grey";
}

const char *cli_format_text(const fasst_picture *format, int frames, char text[CLI_FORMAT_ROOM]) {
    snprintf(text, CLI_FORMAT_ROOM, "%d frame%s of %dx%d, %d-bit %s", frames, fasst_plural(frames),
             format->width, format->height, format->bit_depth, colour_name(format));
    return text;
}

json_t *cli_format_json(const fasst_picture *format, int frames) {
    return json_pack("{s:i, s:i, s:i, s:i, s:s}", "frames", frames, "width", format->width, "height",
                     format->height, "bit_depth", format->bit_depth, "colour", colour_name(format));
}

void cli_print_coverage(const json_t *coverage) {
    const json_t *groups = json_object_get(coverage, "groups"),
                 *missed = json_object_get(coverage, "not_reached");
    printf("\n%-30s %s\n", "coverage", "reached");
    for (size_t i = 0; i < json_array_size(groups); i++) {
        const json_t *group = json_array_get(groups, i);
        printf("%-30s %d of %d\n", json_string_value(json_object_get(group, "name")),
               (int)json_integer_value(json_object_get(group, "reached")),
               (int)json_integer_value(json_object_get(group, "points")));
    }
    puts(json_array_size(missed) ? "Not reached:" : "Everything was reached.");
    for (size_t i = 0; i < json_array_size(missed) && i < POINTS_SHOWN; i++) {
        const json_t *point = json_array_get(missed, i);
        const char *reason = json_string_value(json_object_get(point, "reason"));
        printf("  %s%s%s\n", json_string_value(json_object_get(point, "point")), reason ? ": " : "",
               reason ? reason : "");
    }
    if (json_array_size(missed) > POINTS_SHOWN)
        printf("  and %zu more, which --json lists\n", json_array_size(missed) - POINTS_SHOWN);
}

static void print_first_wrong(const fasst_trial *trial, const fasst_wrong_block *first) {
    const fasst_block_place *place = &first->place;
    printf("First wrong block: %s, frame %d, x %d, y %d, %dx%d, mode %s, %s, kernel %d (%s).\n",
           fasst_path_name(trial->streams[first->stream].path), place->frame, place->x, place->y, place->size,
           place->size, fasst_mode_names[place->mode], fasst_primary_names[place->primary], place->kernel,
           first->entry);
    printf("It is block %" PRId64 " of the vector set: ", first->block);
    if (*first->fault)
        printf("%s.\n", first->fault);
    else if (first->word < 0)
        printf("overflow flag, expected %d, got %d.\n", first->expected, first->got);
    else
        printf("sample %d, expected %d, got %d.\n", first->word, first->expected, first->got);
    printf("%s shows that block, and the %" PRId64 " luma samples that differ in its frame.\n",
           trial->difference_path, first->wrong_samples);
}

static void print_verdict(const char *subject, const fasst_trial *trial, const fasst_trial_result *result) {
    int frames = 0, wrong_frames = 0, failed = 0;
    for (int i = 0; i < trial->stream_count; i++) {
        frames += trial->streams[i].frames;
        wrong_frames += trial->streams[i].wrong_frames;
        failed += !trial->streams[i].pass;
    }
    if (result->pass) {
        printf("PASS every frame has its MD5, with %" PRId64 " block%s through %s.%s\n", result->blocks,
               fasst_plural(result->blocks), subject,
               trial->device && !trial->device->gives_flags ? " Overflow flags were not checked." : "");
    } else if (result->wrong_blocks) {
        printf("FAIL %" PRId64 " of %" PRId64 " blocks differ, and %d of %d frames have a wrong MD5 (%s).\n",
               result->wrong_blocks, result->blocks, wrong_frames, frames, subject);
        print_first_wrong(trial, &result->first);
    } else if (failed) {
        printf("FAIL %d of %d streams do not have the MD5 that the suite lists (%s).\n", failed,
               trial->stream_count, subject);
    }
    if (*result->last_fault)
        printf("%s %s (%s).\n", failed ? "Also," : "FAIL the blocks are right, but", result->last_fault,
               subject);
}

/* What a device has to be built for. */
static void print_design(const fasst_trial_result *result) {
    int changed = 0;
    printf("bank     checksum %016" PRIx64 "\nsettings ", result->bank_checksum);
    for (const fasst_setting *item = fasst_setting_table; item < fasst_setting_table + fasst_setting_count;
         item++) {
        char digits[16];
        const int value = fasst_setting_get(&result->settings, item);
        if (value != item->fallback)
            changed += printf("%s=%s, ", item->name, fasst_setting_text(item, value, digits));
    }
    puts(changed ? "and otherwise the defaults" : "the defaults");
}

void cli_print_trial(const char *name, const char *subject, const fasst_trial *trial,
                     const fasst_trial_result *result) {
    const fasst_trial_stream *stream = trial->streams;
    char format[CLI_FORMAT_ROOM];
    if (result->coverage) {
        printf("%s\n", name);
        print_design(result);
        putchar('\n');
        for (; stream < trial->streams + trial->stream_count; stream++)
            printf("  %-4s  %s  %-27s %s\n", stream->pass ? "ok" : "FAIL", stream->md5,
                   fasst_path_name(stream->path), cli_format_text(&stream->format, stream->frames, format));
        cli_print_coverage(result->coverage);
        putchar('\n');
    } else {
        printf("%s: %s\n", name, cli_format_text(&stream->format, stream->frames, format));
        print_design(result);
        printf("md5      %s\n", stream->md5);
    }
    if (trial->vectors_path)
        printf("%s holds the %" PRId64 " blocks of the inverse cascade, in decoding order.\n",
               trial->vectors_path, result->blocks);
    if (trial->device || result->coverage)
        print_verdict(subject, trial, result);
}

static json_t *first_wrong_json(const fasst_trial *trial, const fasst_wrong_block *first) {
    const fasst_block_place *place = &first->place;
    json_t *json =
        json_pack("{s:o, s:i, s:i, s:i, s:i, s:s, s:s, s:i, s:s, s:I}", "stream",
                  fasst_json_text(fasst_path_name(trial->streams[first->stream].path)), "frame", place->frame,
                  "x", place->x, "y", place->y, "size", place->size, "mode", fasst_mode_names[place->mode],
                  "primary", fasst_primary_names[place->primary], "kernel", place->kernel, "entry",
                  first->entry, "block", (json_int_t)first->block);
    json_object_update_new(json, *first->fault ? json_pack("{s:o}", "fault", fasst_json_text(first->fault))
                                               : json_pack("{s:i, s:i, s:i}", "index", first->word,
                                                           "expected", first->expected, "got", first->got));
    return json;
}

static json_t *stream_json(const fasst_trial_stream *stream) {
    json_t *json = json_pack("{s:s, s:b}", "md5", stream->md5, "pass", stream->pass);
    json_object_update_new(json, cli_format_json(&stream->format, stream->frames));
    json_object_update_new(json, json_pack("{s:I, s:I, s:i}", "cascade_blocks", (json_int_t)stream->blocks,
                                           "mismatches", (json_int_t)stream->wrong_blocks, "wrong_frames",
                                           stream->wrong_frames));
    return json;
}

json_t *cli_trial_json(const fasst_trial *trial, const fasst_trial_result *result) {
    json_t *json = result->coverage ? json_object() : stream_json(trial->streams);
    json_object_update_new(
        json, json_pack("{s:b, s:I, s:I, s:b, s:o?, s:o?, s:o?}", "pass", result->pass, "cascade_blocks",
                        (json_int_t)result->blocks, "mismatches", (json_int_t)result->wrong_blocks,
                        "flags_checked", trial->device && trial->device->gives_flags, "first",
                        result->wrong_blocks ? first_wrong_json(trial, &result->first) : NULL, "difference",
                        result->wrong_blocks ? fasst_json_text(trial->difference_path) : NULL, "problem",
                        *result->last_fault ? fasst_json_text(result->last_fault) : NULL));
    json_object_update_new(
        json, json_pack("{s:o, s:o}", "bank_checksum", fasst_checksum_to_json(result->bank_checksum),
                        "settings", fasst_config_to_json(&result->settings, FASST_ARITHMETIC_SETTINGS)));
    if (!result->coverage)
        return json;
    json_t *streams = json_array();
    for (int i = 0; i < trial->stream_count; i++) {
        json_t *stream = json_pack("{s:o}", "file", fasst_json_text(fasst_path_name(trial->streams[i].path)));
        json_object_update_new(stream, stream_json(&trial->streams[i]));
        json_array_append_new(streams, stream);
    }
    json_object_update_new(json, json_pack("{s:o, s:O}", "streams", streams, "coverage", result->coverage));
    return json;
}
