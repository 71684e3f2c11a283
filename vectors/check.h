/* Comparing a design's output with a vector set, in one pass and in flat memory. */
#ifndef FASST_VECTORS_CHECK_H
#define FASST_VECTORS_CHECK_H

#include "model/standards/descriptor.h"
#include "set_reader.h"
#include "support/base/progress.h"

/* A run of the set's blocks, and what the design gave for them. */
typedef struct fasst_comparison {
    int64_t first_block;
    const fasst_blocks *set;
    const int32_t *got;
    const uint8_t *damage;    /* a fasst_hex_damage for each word of `got` */
    const uint8_t *got_flags; /* NULL without a flags file; FASST_NO_FLAG where one is damaged or missing */
    size_t mismatches;
} fasst_comparison;

enum { FASST_NO_FLAG = 2 };

/* Sees every block whose words the design wrote in full: in order, but not always on the same thread. */
typedef struct fasst_check_observer {
    fasst_status (*see)(void *user, const fasst_comparison *comparison, fasst_error *error);
    void *user;
} fasst_check_observer;

typedef struct fasst_check_request {
    const char *output_path;
    const char *flags_path;               /* may be NULL */
    const fasst_check_observer *observer; /* may be NULL */
    const fasst_progress *progress;       /* may be NULL */
} fasst_check_request;

enum { FASST_FLAG_INDEX = -1, FASST_MAX_PROBLEMS = 6, FASST_MAX_REMARKS = 8 };

typedef enum fasst_word_reading {
    FASST_GOT_VALUE,
    FASST_GOT_UNKNOWN,
    FASST_GOT_TOO_WIDE,
    FASST_GOT_NOTHING
} fasst_word_reading;

typedef struct fasst_difference {
    int64_t block;
    int index; /* of the word, or FASST_FLAG_INDEX */
    uint16_t control;
    int32_t expected, got;
    fasst_word_reading reading;
} fasst_difference;

typedef struct fasst_verdict {
    bool pass;
    bool flags_checked;
    int64_t blocks;
    int64_t mismatches;                 /* blocks with a word or flag that is wrong, damaged or missing */
    int64_t flag_mismatches;            /* those of them in which only the flag is */
    fasst_difference first;             /* if there are mismatches */
    char first_entry[FASST_LABEL_ROOM]; /* its kernel's name, if that has a set and an index */
    char first_block[FASST_BLOCK_TEXT_ROOM]; /* its parameters, if it is a whole block */
    /* What is wrong with the files as a whole: their length, x and z, and the like. Any of these fails. */
    int problem_count;
    fasst_error problems[FASST_MAX_PROBLEMS];
    /* What the verdict does not cover: a skipped heading, the other shards, and the like. */
    int remark_count;
    fasst_error remarks[FASST_MAX_REMARKS];
} fasst_verdict;

/* Reads the set to its end. An error means that there is no verdict: the set is damaged or empty, or a
 * file is unreadable or not hex. */
fasst_status fasst_check(fasst_set_reader *set, const fasst_check_request *request, fasst_verdict *verdict,
                         fasst_error *error);

#endif
