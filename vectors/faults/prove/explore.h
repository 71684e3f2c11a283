/* Can a value inside the cascade be driven to a limit, so that it matters? One search answers both ways:
 * with inputs to try, or with a proof that there are none. */
#ifndef FASST_VECTORS_FAULTS_EXPLORE_H
#define FASST_VECTORS_FAULTS_EXPLORE_H

#include "question.h"

typedef struct fasst_explorer fasst_explorer;

/* NULL if out of memory. */
fasst_explorer *fasst_explorer_create(const fasst_circuit *circuit, fasst_budget *budget);
void fasst_explorer_free(fasst_explorer *explorer);

/* True only with a proof that no input answers the question. `seeker` may be NULL, and does not change the
 * result. */
bool fasst_rules_out(fasst_explorer *explorer, const fasst_question *question, const fasst_seeker *seeker);

#endif
