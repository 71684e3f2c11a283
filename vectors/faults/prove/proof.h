/* Proofs that no input can show a fault at the ports. docs/faults.md gives the arguments. */
#ifndef FASST_VECTORS_FAULTS_PROOF_H
#define FASST_VECTORS_FAULTS_PROOF_H

#include "explore.h"
#include "vectors/faults/library/library.h"

/* A fault that needs several of these proofs is listed under the last. */
typedef enum fasst_proof {
    FASST_UNPROVED,
    FASST_PROOF_SAME_CIRCUIT,
    FASST_PROOF_NO_SUCH_FRACTION,
    FASST_PROOF_OUT_OF_RANGE,
    FASST_PROOF_UNDONE,
    FASST_PROOF_FLAG_SET_ANYWAY,
    FASST_PROOF_OUTPUTS_CLAMP,
    FASST_PROOFS,
    /* No proof: the fault is in an idle unit, or in a value that no kept output depends on. A real datapath
     * leaves such logic out, so the fault is left out of the score. */
    FASST_UNLISTED
} fasst_proof;

/* Of a fault that is untestable if both its parts are. */
static inline fasst_proof fasst_both_proofs(fasst_proof a, fasst_proof b) {
    return a == FASST_UNPROVED || b == FASST_UNPROVED ? FASST_UNPROVED : a > b ? a : b;
}

/* The quick proofs. They show that no rotation that mixes its inputs sees a changed value, so they hold
 * together for any number of units and lanes. `elsewhere` is NULL, or the fault that all other rotations
 * have.
 */
fasst_proof fasst_prove_at_unit(const fasst_circuit *circuit, int index, const fasst_fault_model *model,
                                const fasst_fault_model *elsewhere);
fasst_proof fasst_prove_quickly(fasst_circuit *circuit, fasst_fault fault);

enum { FASST_REMEMBERED_ANSWERS = 64 };

typedef struct fasst_answer {
    fasst_question question;
    bool is_ruled_out;
    int failed_searches;
} fasst_answer;

/* Many faults of one unit come down to the same question. */
typedef struct fasst_prover {
    fasst_circuit *circuit;
    fasst_budget *budget;
    fasst_explorer *explorer;
    int answer_count;
    fasst_answer answers[FASST_REMEMBERED_ANSWERS];
} fasst_prover;

/* Zeroed, or after a failure, a prover is safe to release. */
fasst_status fasst_prover_init(fasst_prover *prover, fasst_circuit *circuit, fasst_budget *budget,
                               fasst_error *error);
void fasst_prover_release(fasst_prover *prover);

/* For a fault that the quick proofs leave. `seeker`, which may be NULL, is given inputs that may detect it.
 */
fasst_proof fasst_prove_by_search(fasst_prover *prover, fasst_fault fault, const fasst_seeker *seeker);

#endif
