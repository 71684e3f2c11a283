/* A proof by cases that a harness's outputs are the specification's. In each case the control is fixed and
 * the data are variables. */
#ifndef FASST_RTL_HOOKS_FORMAL_EQUIVALENCE_H
#define FASST_RTL_HOOKS_FORMAL_EQUIVALENCE_H

#include "symbolic.h"
#include "trace.h"

typedef struct fasst_case_run {
    fasst_symbolic simulator;
    fasst_trace trace;
    int cycle;
} fasst_case_run;

/* In a cycle: inputs, fasst_symbolic_settle, expected outputs, and then the clock. A width of 0 is the whole
 * port. */
void fasst_case_drive(fasst_case_run *run, const char *port, int first, int width, fasst_term value);
void fasst_case_expect(fasst_case_run *run, const char *port, int first, int width, fasst_term value);
void fasst_case_clock(fasst_case_run *run);

typedef struct fasst_equivalence {
    const fasst_workspace *workspace;
    const fasst_harness *harness;
    const void *subject;
    int cases;
    void (*run_case)(const void *subject, int index, fasst_case_run *run);
    /* Cases come in groups of `group_size`, for the list of those that stay open. */
    int group_size;
    const char *group_names[2];
} fasst_equivalence;

/* Runs on all threads, and sets the proof's verdict, counts and findings. */
void fasst_prove_equivalence(const fasst_equivalence *equivalence, fasst_proof *proof);

#endif
