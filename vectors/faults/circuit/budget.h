/* A limit on the work for one circuit. It counts steps and not time, so that every machine stops at the same
 * place. A step is about one multiplication with its rounding. What is counted where decides the blocks of a
 * search that stops early: a change to that needs a new generator version. */
#ifndef FASST_VECTORS_FAULTS_BUDGET_H
#define FASST_VECTORS_FAULTS_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

/* Work comes in phases, and a phase in tasks: one block of ties, or one fault. */
typedef struct fasst_budget {
    int64_t total, spent;
    int64_t phase_end, task_end;               /* values of `spent` */
    int cut_tasks;                             /* in this phase */
    bool stopped_early;                        /* some task was cut short or left out */
    void (*report)(void *user, int64_t steps); /* told of steps as they are spent; may be NULL */
    void *user;
    int64_t reported;
} fasst_budget;

#define FASST_UNLIMITED_STEPS ((int64_t)1 << 56)

static inline void fasst_budget_start_phase(fasst_budget *budget, int percent_at_end) {
    budget->task_end = budget->phase_end = budget->total / 100 * percent_at_end;
    budget->cut_tasks = 0;
}

/* Asked only where there is more to do. */
static inline bool fasst_budget_allows(fasst_budget *budget) {
    budget->stopped_early |= budget->spent > budget->task_end;
    return budget->spent <= budget->task_end;
}

static inline void fasst_budget_report(fasst_budget *budget, int64_t spent) {
    const int64_t shown = spent < budget->total ? spent : budget->total;
    if (budget->report)
        budget->report(budget->user, shown - budget->reported);
    budget->reported = shown;
}

/* False if the phase is over. A task may take half of what the phase has left. Once one has run out, the
 * others get less and less, so that hard tasks starve no easy one. */
static inline bool fasst_budget_start_task(fasst_budget *budget) {
    if (budget->spent - budget->reported > budget->total / 100)
        fasst_budget_report(budget, budget->spent);
    const int64_t left = budget->phase_end - budget->spent;
    budget->cut_tasks += budget->spent > budget->task_end;
    budget->task_end = left < 0 ? budget->phase_end
                                : budget->spent + left / (budget->cut_tasks ? 16 + 2 * budget->cut_tasks : 2);
    return fasst_budget_allows(budget);
}

#endif
