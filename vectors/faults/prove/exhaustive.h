/* Answers a question by trying every pair of values, at a rotation that undoes the one before. */
#ifndef FASST_VECTORS_FAULTS_EXHAUSTIVE_H
#define FASST_VECTORS_FAULTS_EXHAUSTIVE_H

#include "question.h"

/* As fasst_rules_out. */
bool fasst_rules_out_exhaustively(const fasst_circuit *circuit, fasst_budget *budget,
                                  const fasst_question *question, const fasst_seeker *seeker);

#endif
