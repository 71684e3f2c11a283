/* A DUT that is compiled once with the testbench, and then runs any number of vector sets. */
#ifndef FASST_RTL_HOOKS_HARNESS_SIMULATION_H
#define FASST_RTL_HOOKS_HARNESS_SIMULATION_H

#include "rtl_hooks/ports/binding.h"
#include "script.h"
#include "support/files/path.h"

/* Zeroed, it is safe to release. */
typedef struct fasst_simulation {
    fasst_simulation_request request; /* with its simulator, beat and directions decided */
    fasst_error other_settings; /* how a design folder's arithmetic differs from the request's, or empty */
    fasst_binding *binding;     /* NULL for a design that fasst wrote */
    bool has_flags, is_build_reused;
    char wrapper[FASST_PATH_ROOM]; /* empty if the DUT needs none */
    char scratch[FASST_PATH_ROOM];
    char log[FASST_PATH_ROOM]; /* the compiler's */
} fasst_simulation;

/* Release the simulation even after an error; its log may then say more. */
fasst_status fasst_simulation_open(const fasst_simulation_request *request, fasst_simulation *simulation,
                                   fasst_error *error);
void fasst_simulation_release(fasst_simulation *simulation);

/* Reads the request's file lists. `words` gets -IFOLDER for each include folder, -DMACRO for each macro, and
 * then the files in order. Release it even after an error. */
fasst_status fasst_list_sources(const fasst_simulation_request *request, fasst_command_line *words,
                                fasst_error *error);

/* Whoever forgot to name their files must not take a verdict for their own design's. */
const char *fasst_dut_name(const fasst_simulation_request *request);

typedef struct fasst_run {
    const char *name;     /* of its results; a run replaces the last one of that name */
    const char *vectors;  /* a set that the caller has verified */
    const char *plusargs; /* as in "+no_stalls +blocks=8"; may be NULL */
    int64_t seed;
    bool waves;
    bool is_extra; /* so it must not write over the waves that the DUT itself dumped */
} fasst_run;

typedef enum fasst_outcome {
    FASST_PASSED,
    FASST_WRONG_OUTPUT, /* in the first pass, whose output is whole, so a check can explain it */
    FASST_BROKEN_RULE,  /* a hang, a breach of the protocol, or anything in a later pass */
    FASST_ERROR_IN_LOG, /* the DUT's own $error or $finish */
    FASST_OUT_OF_TIME
} fasst_outcome;

enum { FASST_VERDICT_ROOM = 512 };

typedef struct fasst_run_result {
    fasst_outcome outcome;
    char verdict[FASST_VERDICT_ROOM]; /* the testbench's line, which starts with PASS or FAIL */
    char folder[FASST_PATH_ROOM], output[FASST_PATH_ROOM], flags[FASST_PATH_ROOM], log[FASST_PATH_ROOM];
} fasst_run_result;

/* An error means that there is no verdict. The files last until the release. */
fasst_status fasst_simulation_run(const fasst_simulation *simulation, const fasst_run *run,
                                  fasst_run_result *result, fasst_error *error);

/* The same in two halves, for a caller that talks to the testbench meanwhile. */
fasst_status fasst_run_command(const fasst_simulation *simulation, const fasst_run *run,
                               fasst_run_result *result, fasst_command_line *command, fasst_error *error);
fasst_status fasst_run_verdict(fasst_run_result *result, int exit_status, fasst_error *error);

#endif
