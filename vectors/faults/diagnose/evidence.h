/* What the DUT gave. Its files may be pipes, so the check keeps its wrong blocks in a temporary file, and a
 * diagnosis replays them beside the set as often as it needs. */
#ifndef FASST_VECTORS_FAULTS_EVIDENCE_H
#define FASST_VECTORS_FAULTS_EVIDENCE_H

#include "vectors/check.h"
#include "vectors/faults/library/response.h"

#include <stdio.h>

/* One block as it ran. Without flags, `got` has the expected flag. */
typedef struct fasst_observation {
    int64_t number;
    uint16_t control;
    fasst_block_params params; /* of a whole block */
    bool is_mismatch, is_readable;
    bool follows_overflow; /* some earlier block sets the flag */
    int32_t input[FASST_MAX_SIZE];
    fasst_response expected, got;
    const struct fasst_observation *before, *after; /* two blocks back and one ahead; NULL past those */
} fasst_observation;

/* A copy of a block with some of its neighbours, as if they alone had run since a reset. */
typedef struct fasst_excerpt {
    fasst_observation before[2], block, after;
} fasst_excerpt;

void fasst_take_excerpt(const fasst_observation *block, int before, int after, fasst_excerpt *excerpt);

typedef struct fasst_evidence {
    const char *folder;
    const fasst_set_spec *spec;
    const fasst_plan_set *plans;
    int size; /* words from block to block */
    bool has_flags;
    int64_t blocks; /* that the DUT wrote in full */
    /* Of the mismatches that hold no x, z or other damage. */
    int64_t mismatches, last_mismatch, wrong_lsbs;
    bool has_wrong_flag, is_wrong[FASST_MAX_SIZE], fails[FASST_MAX_ENTRIES][2];
    /* Whole blocks can be replayed as their kernels' vectors, unless the DUT wrote where no output belongs.
     */
    bool as_vectors, has_stray_words, is_wrong_in_vector[FASST_MAX_SIZE];
    void *context; /* for the hypotheses of one engine */
    FILE *spool;   /* the owner closes it */
} fasst_evidence;

/* A fasst_check_observer, for a fasst_evidence. */
fasst_status fasst_gather_evidence(void *user, const fasst_comparison *seen, fasst_error *error);

/* Visits the readable blocks before `end`, for as long as the visitor returns true. */
typedef bool fasst_observer(void *user, const fasst_observation *block);
fasst_status fasst_replay(const fasst_evidence *evidence, int64_t end, fasst_observer *visit, void *user,
                          fasst_error *error);

/* Among so many faults, one may give a single wrong LSB by chance. */
static inline bool fasst_is_thin(const fasst_evidence *evidence) {
    return evidence->wrong_lsbs == 1 && !evidence->has_wrong_flag;
}

/* The same evidence, for an engine's diagnosis. */
fasst_evidence fasst_evidence_as_vectors(const fasst_evidence *evidence);

/* A block as the ports had it, even if it is replayed as vectors. */
fasst_observation fasst_at_ports(const fasst_evidence *evidence, const fasst_observation *block);

/* After a change to its input. */
void fasst_renew_expected(const fasst_evidence *evidence, fasst_observation *block);

/* As far as the check compares them. */
bool fasst_responses_agree(const fasst_evidence *evidence, const fasst_response *a, const fasst_response *b);

#endif
