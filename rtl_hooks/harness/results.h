/* The folder in which a user keeps a run's results. */
#ifndef FASST_RTL_HOOKS_HARNESS_RESULTS_H
#define FASST_RTL_HOOKS_HARNESS_RESULTS_H

#include "simulation.h"

/* Removes an earlier run's results, so that they cannot pass for this one's. `path` may be NULL. */
fasst_status fasst_results_clear(const char *path, fasst_error *error);

/* The outputs, both logs as one, any waves, and last the verdict, which is a line without its newline. */
fasst_status fasst_results_keep(const fasst_simulation *simulation, const fasst_run_result *result,
                                const char *verdict, const char *path, fasst_error *error);

#endif
