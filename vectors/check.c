#include "check.h"

#include "model/standards/rules.h"
#include "pipeline.h"
#include "support/base/fail.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A file that the DUT wrote. */
typedef struct answer_file {
    const char *name;
    fasst_hex_reader *hex;
    size_t columns, room;
    int32_t *words;
    uint8_t *damage;
    size_t got;     /* words of this slice, with the zeros that fill up a shorter block */
    int64_t wanted; /* words of the set so far */
} answer_file;

typedef struct checker {
    const fasst_check_request *request;
    const fasst_set_reader *set;
    fasst_verdict *verdict;
    fasst_ports ports;
    answer_file output, flags;
    uint8_t *got_flags;
} checker;

static fasst_status open_answer(answer_file *file, const char *path, const fasst_set_spec *spec,
                                fasst_set_file like, fasst_error *error) {
    const fasst_hex_layout layout = fasst_set_file_layout(spec, like);
    file->name = strcmp(path, "-") == 0 ? "standard input" : path;
    file->columns = (size_t)layout.columns;
    file->room = fasst_slice_blocks(fasst_set_ports(spec).size) * file->columns;
    file->words = malloc(file->room * sizeof *file->words);
    file->damage = malloc(file->room);
    if (!file->words || !file->damage)
        return FASST_FAIL_MEMORY(error);
    return fasst_hex_open(path, layout, &file->hex, error);
}

static void close_answer(answer_file *file) {
    fasst_hex_close(file->hex);
    free(file->words);
    free(file->damage);
}

static fasst_status read_answer(answer_file *file, size_t words, fasst_error *error) {
    return fasst_hex_read(file->hex, words, file->words, file->damage, &file->got, error);
}

static fasst_status read_outputs(checker *check, const fasst_blocks *set, fasst_error *error) {
    answer_file *file = &check->output;
    const size_t size = file->columns;
    if (!check->ports.counts_vary) {
        file->wanted += (int64_t)(set->count * size);
        return read_answer(file, set->count * size, error);
    }
    memset(file->words, 0, set->count * size * sizeof *file->words);
    memset(file->damage, FASST_HEX_SOUND, set->count * size);
    file->got = 0;
    for (size_t start = 0; start < set->count * size; start += size) {
        const size_t count = (size_t)fasst_ports_outputs(&check->ports, set->control[start / size]);
        size_t got = 0;
        FASST_TRY(fasst_hex_read(file->hex, count, file->words + start, file->damage + start, &got, error));
        file->got += got == count ? size : got;
        file->wanted += (int64_t)count;
    }
    return FASST_OK;
}

static fasst_word_reading reading_of(const answer_file *file, size_t word) {
    if (word >= file->got)
        return FASST_GOT_NOTHING;
    return file->damage[word] == FASST_HEX_SOUND     ? FASST_GOT_VALUE
           : file->damage[word] == FASST_HEX_UNKNOWN ? FASST_GOT_UNKNOWN
                                                     : FASST_GOT_TOO_WIDE;
}

static bool word_differs(const answer_file *file, size_t word, int32_t expected,
                         fasst_difference *difference) {
    difference->reading = reading_of(file, word);
    difference->expected = expected;
    difference->got = difference->reading == FASST_GOT_VALUE ? file->words[word] : 0;
    return difference->reading != FASST_GOT_VALUE || difference->got != expected;
}

static bool block_differs(const checker *check, const fasst_blocks *set, size_t block,
                          fasst_difference *difference) {
    const answer_file *output = &check->output;
    const size_t size = output->columns, start = block * size;
    const bool is_plainly_right =
        start + size <= output->got && fasst_hex_reader_notes(output->hex)->damaged_words == 0 &&
        memcmp(output->words + start, set->output + start, size * sizeof *output->words) == 0;
    for (size_t i = 0; i < size && !is_plainly_right; i++) {
        difference->index = (int)i;
        if (word_differs(output, start + i, set->output[start + i], difference))
            return true;
    }
    difference->index = FASST_FLAG_INDEX;
    return check->flags.hex && word_differs(&check->flags, block, set->overflow[block], difference);
}

static void name_block(const fasst_kernel_set *kernels, const fasst_blocks *set, size_t block,
                       fasst_verdict *verdict) {
    if (fasst_has_indexed_keys(kernels))
        fasst_entry_label(kernels, fasst_control_kernel(set->control[block]), verdict->first_entry);
    if (set->are_whole)
        fasst_block_text(&set->params[block], verdict->first_block);
}

static fasst_status compare_slice(void *user, const fasst_blocks *set, fasst_error *error) {
    checker *check = user;
    fasst_verdict *verdict = check->verdict;
    FASST_TRY(read_outputs(check, set, error));
    check->flags.wanted += (int64_t)set->count;
    if (check->flags.hex)
        FASST_TRY(read_answer(&check->flags, set->count, error));
    const fasst_blocks written = fasst_blocks_view(set, 0, check->output.got / check->output.columns);
    fasst_comparison comparison = {.first_block = verdict->blocks,
                                   .set = &written,
                                   .got = check->output.words,
                                   .damage = check->output.damage,
                                   .got_flags = check->got_flags};
    for (size_t i = 0; i < set->count; i++) {
        fasst_difference difference = {.block = verdict->blocks + (int64_t)i, .control = set->control[i]};
        if (!block_differs(check, set, i, &difference))
            continue;
        if (verdict->mismatches++ == 0) {
            verdict->first = difference;
            name_block(check->ports.kernels, set, i, verdict);
        }
        verdict->flag_mismatches += difference.index == FASST_FLAG_INDEX;
        comparison.mismatches += i < written.count;
    }
    verdict->blocks += (int64_t)set->count;
    fasst_progress_update(check->request->progress, "checking", verdict->blocks,
                          fasst_set_manifest(check->set)->contents.blocks);
    const fasst_check_observer *observer = check->request->observer;
    if (!observer || written.count == 0)
        return FASST_OK;
    for (size_t i = 0; i < written.count && check->got_flags; i++)
        check->got_flags[i] =
            reading_of(&check->flags, i) == FASST_GOT_VALUE ? (uint8_t)check->flags.words[i] : FASST_NO_FLAG;
    return observer->see(observer->user, &comparison, error);
}

static fasst_error *new_problem(fasst_verdict *verdict) {
    return &verdict->problems[verdict->problem_count++];
}

static fasst_error *new_remark(fasst_verdict *verdict) {
    return &verdict->remarks[verdict->remark_count++];
}

/* A file adds at most three problems and three remarks. Reading stops a slice past the set's end: a pipe may
 * have none. */
static fasst_status judge_file(const checker *check, answer_file *file, fasst_error *error) {
    fasst_verdict *verdict = check->verdict;
    FASST_TRY(read_answer(file, file->room, error));
    const fasst_hex_notes *notes = fasst_hex_reader_notes(file->hex);
    const int64_t columns = (int64_t)file->columns, wanted = file->wanted;
    if (notes->rival_notation && verdict->mismatches > 0)
        return FASST_FAIL(error,
                          "%s: read as hex it differs from the set, but it could just as well be %s; write "
                          "every value with %%h",
                          file->name, notes->rival_notation);
    if (notes->notation)
        fasst_error_set(new_remark(verdict), "%s was read as %s", file->name, notes->notation);
    if (notes->words == 0)
        fasst_error_set(new_problem(verdict), "%s is empty: it holds no hex value", file->name);
    else if (notes->words != wanted)
        fasst_error_set(new_problem(verdict),
                        "%s is too %s: it has %s%" PRId64 " values, and the set has %" PRId64 " (%" PRId64
                        " blocks of %s%" PRId64 ")",
                        file->name, notes->words < wanted ? "short" : "long",
                        file->got == file->room ? "at least " : "", notes->words, wanted, verdict->blocks,
                        wanted < verdict->blocks * columns ? "up to " : "", columns);
    if (notes->damaged_words == 1)
        fasst_error_set(new_problem(verdict), "%s: %s", file->name, notes->first_damage);
    else if (notes->damaged_words > 1)
        fasst_error_set(new_problem(verdict), "%s: %s; %" PRId64 " values in all are unknown or too wide",
                        file->name, notes->first_damage, notes->damaged_words);
    if (notes->doubt[0])
        fasst_error_set(new_problem(verdict), "%s: %s", file->name, notes->doubt);
    if (notes->title[0])
        fasst_error_set(new_remark(verdict), "%s: %s", file->name, notes->title);
    if (fasst_is_part_of_set(fasst_set_folder(check->set), file->name))
        fasst_error_set(new_remark(verdict), "%s is the set's own file, so it shows nothing about a DUT",
                        file->name);
    return FASST_OK;
}

static fasst_status run(checker *check, fasst_set_reader *set, fasst_error *error) {
    const fasst_check_request *request = check->request;
    const fasst_set_spec *spec = &fasst_set_manifest(set)->spec;
    if (fasst_set_manifest(set)->contents.blocks == 0)
        return FASST_FAIL(error, "%s: the set has no blocks, so no output can pass it",
                          fasst_set_folder(set));
    check->ports = fasst_set_ports(spec);
    FASST_TRY(open_answer(&check->output, request->output_path, spec, FASST_EXPECTED_FILE, error));
    if (request->flags_path) {
        FASST_TRY(open_answer(&check->flags, request->flags_path, spec, FASST_FLAGS_FILE, error));
        check->got_flags = malloc(check->flags.room);
        if (!check->got_flags)
            return FASST_FAIL_MEMORY(error);
    }
    FASST_TRY(fasst_set_visit(set, compare_slice, check, error));
    if (spec->shard.count > 1)
        fasst_error_set(new_remark(check->verdict),
                        "This is only shard %" PRId64 "/%" PRId64 ": its block 0 is block %" PRId64
                        " of %" PRId64,
                        spec->shard.index, spec->shard.count,
                        fasst_shard_start(&spec->shard, spec->shard.index), spec->shard.total);
    char standing[FASST_STANDING_ROOM];
    if (*fasst_kernel_set_standing(spec->kernels, standing) && !spec->kernels->is_standard)
        fasst_error_set(new_remark(check->verdict), "The set's kernels: %s", standing);
    FASST_TRY(judge_file(check, &check->output, error));
    return request->flags_path ? judge_file(check, &check->flags, error) : FASST_OK;
}

fasst_status fasst_check(fasst_set_reader *set, const fasst_check_request *request, fasst_verdict *verdict,
                         fasst_error *error) {
    *verdict = (fasst_verdict){.flags_checked = request->flags_path != NULL};
    checker check = {.request = request, .set = set, .verdict = verdict};
    const fasst_status status = run(&check, set, error);
    verdict->pass = status == FASST_OK && verdict->mismatches == 0 && verdict->problem_count == 0;
    close_answer(&check.output);
    close_answer(&check.flags);
    free(check.got_flags);
    return status;
}
