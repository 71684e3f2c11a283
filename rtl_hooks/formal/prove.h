/* Proofs about a folder from `fasst rtl`, edited or not. docs/prove.md has the methods and their limits. */
#ifndef FASST_RTL_HOOKS_FORMAL_PROVE_H
#define FASST_RTL_HOOKS_FORMAL_PROVE_H

#include "model/core/plan.h"
#include "support/base/progress.h"

typedef enum fasst_proof_part {
    FASST_PROVE_ROTATOR,
    FASST_PROVE_STREAM,
    FASST_PROVE_CASCADE,
    FASST_PROVE_ALL
} fasst_proof_part;

typedef struct fasst_words {
    const char *const *items;
    int count;
} fasst_words;

/* A user's rotator. Its three lists hold NAME=VALUE. */
typedef struct fasst_own_rotator {
    const char *module; /* NULL for the design's */
    fasst_words files, ports, ties, parameters;
    int latency;
} fasst_own_rotator;

typedef struct fasst_proof_request {
    const char *design; /* NULL to prove a new one */
    const char *out;    /* for counterexamples and finished queries; made when first needed */
    const fasst_kernel_set *kernels;
    fasst_config settings;
    fasst_proof_part part;
    fasst_own_rotator own;
    int seconds;  /* for each run of a solver */
    int max_wait; /* in cycles; 0 to derive it from the timing model */
    const fasst_progress *progress;
} fasst_proof_request;

typedef enum fasst_proof_verdict { FASST_NO_VERDICT, FASST_PROVED, FASST_REFUTED } fasst_proof_verdict;

enum { FASST_PROOF_TEXT_ROOM = 1024, FASST_MAX_PROOFS = 3 };

typedef struct fasst_proof {
    const char *name;
    fasst_proof_verdict verdict;
    int cases, proved;
    int by_solver, resumed; /* of the proved cases; the others needed only the normal form */
    char claim[FASST_PROOF_TEXT_ROOM];
    char limits[FASST_PROOF_TEXT_ROOM];  /* what the claim leaves out */
    char finding[FASST_PROOF_TEXT_ROOM]; /* the counterexample, or why there is no verdict */
    char open[FASST_PROOF_TEXT_ROOM];    /* without a verdict: the cases that are not proved */
} fasst_proof;

/* Fails only on a bad request. Trouble with a tool or a netlist is a proof without a verdict. */
fasst_status fasst_prove(const fasst_proof_request *request, fasst_proof proofs[FASST_MAX_PROOFS], int *count,
                         fasst_error *error);

#endif
