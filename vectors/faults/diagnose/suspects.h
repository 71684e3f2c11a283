/* The faults of the library that fit what the DUT gave in one kernel and direction. */
#ifndef FASST_VECTORS_FAULTS_SUSPECTS_H
#define FASST_VECTORS_FAULTS_SUSPECTS_H

#include "evidence.h"
#include "vectors/faults/library/simulate.h"

/* A suspect is dropped when it has reproduced less than 1/24 of the mismatches so far. */
enum { FASST_LEAST_SHARE = 24 };

/* A fault that has broken no block that the DUT got right. */
typedef struct fasst_suspect {
    fasst_fault fault;
    int64_t reproduced; /* mismatches */
} fasst_suspect;

typedef struct fasst_suspects {
    const fasst_evidence *evidence;
    fasst_circuit circuit;
    int64_t mismatches;
    /* A sweep tries every fault on one mismatch. What it finds has not met the right blocks before that. */
    int64_t last_sweep;
    int sweeps_left;
    bool *is_open; /* by site: whether its faults are considered */
    int count;
    fasst_suspect *list;
    bool is_wrong[FASST_MAX_SIZE]; /* by output word, in some block */
    bool *reaches_all;             /* by unit: it feeds each of those words */
    /* By rotation unit: the share of each block's error that the unit's registers cannot account for. */
    double *misfit;
    int64_t fitted_blocks;
} fasst_suspects;

/* Zeroed, or after a failure, they are safe to release. */
fasst_status fasst_suspects_init(fasst_suspects *suspects, const fasst_evidence *evidence, uint16_t control,
                                 fasst_error *error);
void fasst_suspects_release(fasst_suspects *suspects);

/* `run` is the block's fault-free run. False if out of memory. */
bool fasst_suspects_add_mismatch(fasst_suspects *suspects, const fasst_library *library,
                                 const fasst_observation *block, const fasst_run *run);

/* Drops the suspects that would have broken the block. */
void fasst_suspects_add_match(fasst_suspects *suspects, const fasst_run *run);

/* Whether a DUT with the fault would give `got`. */
bool fasst_fault_gives(fasst_suspects *suspects, fasst_fault fault, const fasst_run *run,
                       const fasst_response *got);

static inline bool fasst_reproduces_all(const fasst_suspects *suspects, int index) {
    return suspects->list[index].reproduced == suspects->mismatches;
}

/* The same number for the same rotation, word or whole place of any circuit. */
int fasst_site_key(const fasst_circuit *circuit, int site);

/* Whether a suspect at that site reproduces every mismatch: one of `model`, or with NULL of any. */
bool fasst_site_fits(const fasst_suspects *suspects, int key, const fasst_fault_model *model);

#endif
