/* Running a vector set through a design in a simulator, by the script that `fasst rtl` writes. */
#ifndef FASST_RTL_HOOKS_HARNESS_SIMULATION_H
#define FASST_RTL_HOOKS_HARNESS_SIMULATION_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include "support/files/path.h"

enum { FASST_VERILATOR, FASST_ICARUS, FASST_GHDL };
extern const char *const fasst_simulator_names[];

typedef struct fasst_word_list {
    int count;
    const char *const *items;
} fasst_word_list;

typedef struct fasst_simulation_request {
    const char *vectors; /* the set's folder */
    const fasst_kernel_set *kernels;
    fasst_config settings;
    int simulator;
    /* The user's design. With no file and no list, ours is tested. */
    fasst_word_list files, file_lists, includes, defines;
    const char *top; /* may be NULL */
    int64_t seed;
    int64_t timeout, time_limit; /* in cycles and in seconds; 0 for the script's own */
    bool no_stalls, waves;
} fasst_simulation_request;

/* Zeroed, it is safe to release. */
typedef struct fasst_simulation {
    bool passed;
    bool ran_to_the_end; /* so the output is whole, and a check can explain a failure */
    char verdict[1024];  /* the bench's line, which starts with PASS or FAIL */
    char scratch[FASST_PATH_ROOM], output[FASST_PATH_ROOM], flags[FASST_PATH_ROOM], log[FASST_PATH_ROOM];
} fasst_simulation;

/* An error means that there is no verdict. The log may exist even then: always release the simulation. */
fasst_status fasst_simulate(const fasst_simulation_request *request, fasst_simulation *simulation,
                            fasst_error *error);

/* Compiles the design with another bench, the module `name`, and runs nothing. The bench may use
 * fasst_ports_pkg, fasst_bench_pkg, the stream checker and the macro FASST_DESIGN. `program` takes
 * plusargs, and lasts until the release. The request needs no vectors. */
fasst_status fasst_simulation_build(const fasst_simulation_request *request, const char *name,
                                    const char *text, fasst_simulation *simulation,
                                    char program[FASST_PATH_ROOM], fasst_error *error);

/* Copies the verdict, the outputs, the log and any waves into a folder. */
fasst_status fasst_simulation_keep(const fasst_simulation *simulation, const char *path, fasst_error *error);

void fasst_simulation_release(fasst_simulation *simulation);

#endif
