/* Running a tool that has to succeed. */
#ifndef FASST_RTL_HOOKS_SYNTHESIS_TOOL_H
#define FASST_RTL_HOOKS_SYNTHESIS_TOOL_H

#include <fasst/error.h>
#include <stddef.h>
#include <stdint.h>

/* Runs the NULL-ended `arguments` in `folder`. If the tool fails, the error ends with its last words.
 * Unless `output` is NULL, it gets all that the tool printed, and the caller frees that. */
fasst_status fasst_run_tool(const char *const *arguments, const char *folder, char **output,
                            fasst_error *error);

/* A run whose result depends on nothing but the tool's version and its inputs. */
typedef struct fasst_job {
    const char *const *arguments;
    const char *const *version;  /* the arguments that print it */
    const char *folder, *result; /* the file that the run leaves there; FASST_TOOL_LOG is what it prints */
    const char *cache;           /* a folder of earlier results; may be NULL */
    uint64_t inputs;             /* a checksum */
} fasst_job;

#define FASST_TOOL_LOG "tool.log"

/* The caller frees the result. */
fasst_status fasst_run_job(const fasst_job *job, char **result, fasst_error *error);

/* Writes a file for a job, and adds it to the checksum of its inputs. */
fasst_status fasst_add_job_input(fasst_job *job, const char *name, const char *text, size_t size,
                                 fasst_error *error);

#endif
