/* Holds the proofs of untestability against every input of many tiny designs. Half as many again keep only
 * some outputs. Usage: bench_proofs [DESIGNS]
 */
#include "tests/faults/exhaust.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    const long designs = argc > 1 ? strtol(argv[1], NULL, 10) : 600;
    exhaust_result result = {0};
    int64_t proved = 0;
    for (long seed = 0; seed < designs + designs / 2; seed++) {
        fasst_error error = {{0}};
        const uint64_t first = seed < designs ? 0 : EXHAUST_FIRST_KEEPING;
        const fasst_status status = exhaust_case(first + (uint64_t)seed, false, &result, &error);
        if (error.message[0])
            fprintf(stderr, "%s\n", error.message);
        if (status != FASST_OK)
            return 2;
    }
    printf("%ld designs, %" PRId64 " inputs; by proof:", designs + designs / 2, result.inputs);
    for (int proof = FASST_UNPROVED + 1; proof < FASST_PROOFS; proof++) {
        printf(" %" PRId64, result.proved[proof]);
        proved += result.proved[proof];
    }
    printf("\n%" PRId64 " faults proved untestable, %" PRId64 " of them shown by some input\n", proved,
           result.refuted);
    return result.refuted > 0;
}
