/* Decoding streams with the model, and beside it with a device. All have one kernel set and one set of
 * settings. */
#ifndef FASST_CONFORMANCE_TRIAL_H
#define FASST_CONFORMANCE_TRIAL_H

#include "device.h"
#include "model/codec/files/codec_files.h"
#include "model/core/kernel_set.h"
#include "support/base/progress.h"
#include "support/files/path.h"
#include <fasst/codec.h>
#include <jansson.h>

enum { FASST_MAX_SUITE_STREAMS = 256 };

typedef struct fasst_trial_stream {
    char path[FASST_PATH_ROOM];
    char listed_md5[FASST_MD5_ROOM]; /* what a suite's index expects, or empty */
    /* Results: the device's, if there is one. */
    char md5[FASST_MD5_ROOM];
    fasst_picture format;
    int frames, wrong_frames;
    int64_t blocks, wrong_blocks; /* that use the cascade */
    bool pass;
} fasst_trial_stream;

/* Every pointer but `streams` may be NULL. */
typedef struct fasst_trial {
    fasst_trial_stream *streams;
    int stream_count;
    fasst_kernel_set_offer banks;
    const fasst_config *settings; /* the arithmetic that the streams must have, or FASST_ANY_VALUE */
    fasst_device *device;
    const char *picture_path;    /* takes the frames, the device's if there is one */
    const char *vectors_path;    /* takes the cascade's blocks as a vector set, in decoding order */
    const char *difference_path; /* is written if a block is wrong; needed with a device */
    bool wants_coverage;
    const fasst_progress *progress;
} fasst_trial;

typedef struct fasst_wrong_block {
    int stream;
    int64_t block; /* counted over all streams, as in the vector set */
    fasst_block_place place;
    char entry[FASST_LABEL_ROOM];
    int word; /* -1 for the overflow flag */
    int32_t expected, got;
    char fault[FASST_FAULT_ROOM]; /* if not empty, it stands for the three above */
    int64_t wrong_samples;        /* in its frame */
} fasst_wrong_block;

typedef struct fasst_trial_result {
    bool pass;
    fasst_config settings; /* of the streams */
    uint64_t bank_checksum;
    int64_t blocks, wrong_blocks;
    fasst_wrong_block first; /* if there are wrong blocks */
    char last_fault[FASST_FAULT_ROOM];
    json_t *coverage; /* on request; the caller frees it */
} fasst_trial_result;

/* A stream passes if every frame has its MD5 and the device gives the model's coefficients and flags: a wrong
 * last bit of a coefficient seldom reaches a sample. A device that gets no block is an error. */
fasst_status fasst_run_trial(const fasst_trial *trial, fasst_trial_result *result, fasst_error *error);

#endif
