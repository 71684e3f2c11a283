/* Proofs of untestableness against every input of a tiny design. The benchmark uses it too. */
#ifndef FASST_TESTS_FAULTS_EXHAUST_H
#define FASST_TESTS_FAULTS_EXHAUST_H

#include "vectors/faults/prove/proof.h"

/* From this seed on, the kernel keeps only some outputs. */
enum { EXHAUST_FIRST_KEEPING = 1000000 };

typedef struct exhaust_result {
    int64_t proved[FASST_PROOFS];
    int64_t refuted; /* of those, the faults that some input shows */
    int64_t inputs;
} exhaust_result;

/* The seed picks the kernel and the settings. Words have fewer bits than a user may set, so that a kernel of
 * several words can be exhausted. As a control, `cheats` runs the faults with one guard bit less than proved.
 */
fasst_status exhaust_case(uint64_t seed, bool cheats, exhaust_result *result, fasst_error *error);

#endif
