/* The score of any blocks: which faults of the library they catch. docs/faults.md describes the JSON. */
#ifndef FASST_VECTORS_FAULTS_SCORE_H
#define FASST_VECTORS_FAULTS_SCORE_H

#include "support/base/progress.h"
#include "vectors/faults/circuit/circuit.h"

#include <jansson.h>

bool fasst_faults_are_modelled(const fasst_kernel_set *kernels);

/* Sets of directions. */
enum { FASST_FORWARD_BIT = 1 << FASST_FORWARD, FASST_INVERSE_BIT = 1 << FASST_INVERSE };

enum { FASST_NO_BUDGET = -1, FASST_MAX_EFFORT = 100000 };

typedef struct fasst_score_options {
    unsigned directions; /* every kernel's faults count in these, and in any other that a block uses */
    bool without_flags;  /* for a bench that does not compare the overflow flag */
    bool lists_harmless; /* list the survivors that are proved harmless, as well as those not caught */
    int effort;          /* multiplies the budget of searches and proofs; FASST_NO_BUDGET lifts it */
    bool with_random;    /* add "random": the score of as many uniform blocks */
} fasst_score_options;

typedef struct fasst_scorer fasst_scorer;

fasst_status fasst_scorer_create(const fasst_kernel_set *kernels, const fasst_config *settings,
                                 const fasst_score_options *options, fasst_scorer **scorer,
                                 fasst_error *error);
void fasst_scorer_free(fasst_scorer *scorer);

/* The next blocks in running order. Only controls and inputs are used, and they must be valid. */
fasst_status fasst_scorer_add(fasst_scorer *scorer, const fasst_blocks *blocks, fasst_error *error);

/* Tries to prove each survivor harmless, and gives the score. */
fasst_status fasst_scorer_finish(fasst_scorer *scorer, const fasst_progress *progress, json_t **score,
                                 fasst_error *error);

/* The same for the set in a folder. With no directions in `options`, those of its blocks count. */
fasst_status fasst_score_set(const char *folder, const fasst_score_options *options,
                             const fasst_progress *progress, json_t **score, fasst_error *error);

/* Blocks outside a set. "-" is standard input. */
typedef struct fasst_block_files {
    const char *input;
    bool is_decimal;     /* or else hex */
    const char *control; /* NULL if all blocks take kernel 0 and `direction` */
    fasst_direction direction;
} fasst_block_files;

fasst_status fasst_score_files(const fasst_kernel_set *kernels, const fasst_config *settings,
                               const fasst_block_files *files, const fasst_score_options *options,
                               json_t **score, fasst_error *error);

#endif
