/* A device that reads its answers from a simulator's output files. */
#include "device.h"

#include "support/base/fail.h"
#include "vectors/hex/hex.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct answer_file {
    const char *path;
    fasst_hex_reader *reader;
} answer_file;

typedef struct replay {
    fasst_device device;
    answer_file output, flags;
    int size;
} replay;

static fasst_status start(fasst_device *device, const fasst_kernel_set *kernels, const fasst_config *settings,
                          fasst_error *error) {
    replay *files = (replay *)device;
    files->size = kernels->size;
    FASST_TRY(fasst_hex_open(files->output.path,
                             (fasst_hex_layout){settings->data_bits, kernels->size, false},
                             &files->output.reader, error));
    return files->flags.path ? fasst_hex_open(files->flags.path, (fasst_hex_layout){1, 1, true},
                                              &files->flags.reader, error)
                             : FASST_OK;
}

static fasst_status read_words(const answer_file *file, int count, int32_t *words, char *fault,
                               fasst_error *error) {
    const fasst_hex_notes *notes = fasst_hex_reader_notes(file->reader);
    const int64_t damaged_before = notes->damaged_words;
    uint8_t damage[FASST_MAX_SIZE];
    size_t got = 0;
    FASST_TRY(fasst_hex_read(file->reader, (size_t)count, words, damage, &got, error));
    if (got < (size_t)count && !*fault)
        snprintf(fault, FASST_FAULT_ROOM, "%.200s ends after %" PRId64 " words", file->path, notes->words);
    if (notes->damaged_words > damaged_before && !*fault)
        snprintf(fault, FASST_FAULT_ROOM, "%.100s: %.200s", file->path, notes->first_damage);
    return FASST_OK;
}

static fasst_status ask(fasst_device *device, int kernel, const int32_t *words, fasst_device_answer *answer,
                        fasst_error *error) {
    (void)kernel;
    (void)words;
    const replay *files = (replay *)device;
    int32_t flag = 0;
    FASST_TRY(read_words(&files->output, files->size, answer->words, answer->fault, error));
    if (files->flags.reader)
        FASST_TRY(read_words(&files->flags, 1, &flag, answer->fault, error));
    answer->overflow = flag != 0;
    return FASST_OK;
}

static fasst_status check_end(const answer_file *file, char *fault, fasst_error *error) {
    const fasst_hex_notes *notes = fasst_hex_reader_notes(file->reader);
    int32_t word = 0;
    uint8_t damage = 0;
    size_t got = 0;
    FASST_TRY(fasst_hex_read(file->reader, 1, &word, &damage, &got, error));
    if (got > 0)
        snprintf(fault, FASST_FAULT_ROOM, "%.200s goes on after the last block", file->path);
    else if (*notes->doubt)
        snprintf(fault, FASST_FAULT_ROOM, "%.100s: %.200s", file->path, notes->doubt);
    return FASST_OK;
}

static fasst_status finish(fasst_device *device, char fault[FASST_FAULT_ROOM], fasst_error *error) {
    const replay *files = (replay *)device;
    if (files->flags.reader)
        FASST_TRY(check_end(&files->flags, fault, error));
    return check_end(&files->output, fault, error);
}

static void free_replay(fasst_device *device) {
    replay *files = (replay *)device;
    fasst_hex_close(files->output.reader);
    fasst_hex_close(files->flags.reader);
    free(files);
}

fasst_status fasst_device_from_files(const char *output_path, const char *flags_path, fasst_device **device,
                                     fasst_error *error) {
    replay *files = malloc(sizeof *files);
    *device = (fasst_device *)files;
    if (!files)
        return FASST_FAIL_MEMORY(error);
    *files = (replay){.device = {start, ask, finish, free_replay, flags_path != NULL},
                      .output.path = output_path,
                      .flags.path = flags_path};
    return FASST_OK;
}
