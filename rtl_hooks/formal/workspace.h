/* What the proofs of one run share: the sources, a scratch folder, Yosys, and the record of finished queries.
 */
#ifndef FASST_RTL_HOOKS_FORMAL_WORKSPACE_H
#define FASST_RTL_HOOKS_FORMAL_WORKSPACE_H

#include "circuit.h"
#include "prove.h"
#include "support/files/path.h"

enum { FASST_MAX_PROOF_SOURCES = 512 };

typedef struct fasst_workspace {
    const fasst_proof_request *request;
    char scratch[FASST_PATH_ROOM];
    char *sources[FASST_MAX_PROOF_SOURCES]; /* absolute */
    int source_count;
    char *finished; /* the checksums of queries that earlier runs proved; may be NULL */
} fasst_workspace;

/* Close it even after a failure. */
fasst_status fasst_workspace_open(fasst_workspace *workspace, const fasst_proof_request *request,
                                  fasst_error *error);
void fasst_workspace_close(fasst_workspace *workspace);

bool fasst_workspace_has_source(const fasst_workspace *workspace, const char *name);

/* Runs the NULL-ended `arguments` in the scratch folder, with the sources after them if asked. What the tool
 * prints goes into the file `log` there, and into `output`, which the caller frees. */
fasst_status fasst_workspace_run(const fasst_workspace *workspace, const char *const *arguments,
                                 bool with_sources, const char *log, char **output, fasst_error *error);

fasst_status fasst_workspace_write(const fasst_workspace *workspace, const char *name, const char *text,
                                   size_t size, fasst_error *error);

/* A top module around the DUT, and its netlist. */
typedef struct fasst_harness {
    const char *top;
    char *text;
    size_t size;
    fasst_word_circuit circuit;
} fasst_harness;

/* With `hides_rotator`, fasst_rotator becomes an uninterpreted function and a delay. */
fasst_status fasst_harness_elaborate(const fasst_workspace *workspace, fasst_harness *harness,
                                     bool hides_rotator, fasst_error *error);
void fasst_harness_release(fasst_harness *harness);

/* A query is known by all of its text, so an edit to the design can never reuse an answer wrongly. */
bool fasst_query_was_proved(const fasst_workspace *workspace, const char *query, size_t size);
void fasst_query_record_proved(const fasst_workspace *workspace, const char *query, size_t size);

/* Appends to one of a proof's texts, and ends a full one with "...". */
void fasst_proof_say(char text[FASST_PROOF_TEXT_ROOM], const char *format, ...) FASST_PRINTF(2);

#endif
