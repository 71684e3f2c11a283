/* What the blocks of one kernel and direction say of a design that got some of them wrong. */
#ifndef FASST_VECTORS_FAULTS_INQUIRY_H
#define FASST_VECTORS_FAULTS_INQUIRY_H

#include "vectors/faults/library/simulate.h"

/* What the design gave for a block. */
typedef struct fasst_evidence {
    const int32_t *words;
    bool has_flag, flag;
} fasst_evidence;

/* A suspect is let go once it has reproduced under one in so many mismatches. */
enum { FASST_LEAST_SHARE = 24 };

/* A fault that has broken no block that the design got right. */
typedef struct fasst_suspect {
    fasst_fault fault;
    int64_t reproduced; /* mismatches */
} fasst_suspect;

typedef struct fasst_inquiry {
    fasst_circuit circuit;
    int64_t mismatches;
    int64_t wrong_lsbs;    /* summed over all words */
    int64_t last_round_up; /* the block; suspects have not met the right blocks before it */
    int round_ups_left;
    bool has_wrong_flag;
    int64_t first_mismatches[FASST_LEAST_SHARE]; /* blocks */
    bool *is_open;                               /* by site: whether its faults are considered */
    fasst_suspect *suspects;
    int suspect_count, suspect_room;
    bool is_wrong[FASST_MAX_SIZE]; /* by output word, in some block */
    bool *reaches_all;             /* by unit: it feeds each of those words */
    /* By rotation unit: the share of each block's error that the unit's registers cannot account for. */
    double *misfit;
    int64_t fitted_blocks;
} fasst_inquiry;

/* Zeroed, or after a failure, an inquiry is safe to release. */
fasst_status fasst_inquiry_init(fasst_inquiry *inquiry, const fasst_kernel_set *kernels,
                                const fasst_plan_set *plans, uint16_t control, fasst_error *error);
void fasst_inquiry_release(fasst_inquiry *inquiry);

fasst_status fasst_inquiry_add_mismatch(fasst_inquiry *inquiry, const fasst_library *library, int64_t block,
                                        const fasst_run *run, const fasst_evidence *got, fasst_error *error);

/* Clears the suspects that would have broken the block. */
void fasst_inquiry_add_match(fasst_inquiry *inquiry, const fasst_run *run, bool has_flag);

/* Whether the design got a block right, and that before the last suspects were rounded up. */
bool fasst_was_match(const fasst_inquiry *inquiry, int64_t block);

/* Whether a design with the fault would give this. */
bool fasst_fault_gives(fasst_circuit *circuit, fasst_fault fault, const fasst_run *run,
                       const fasst_evidence *got);

static inline bool fasst_explains_all(const fasst_inquiry *inquiry, const fasst_suspect *suspect) {
    return suspect->reproduced == inquiry->mismatches;
}

/* The same number for the same rotation, word or whole place of any circuit. */
int fasst_site_key(const fasst_circuit *circuit, int site);

#endif
