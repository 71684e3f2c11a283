/* How far one faulty value moves the values after it. */
#ifndef FASST_VECTORS_FAULTS_FAULTY_VALUE_H
#define FASST_VECTORS_FAULTS_FAULTY_VALUE_H

#include "question.h"

/* Fills in what the faulty value does to each later wire. Lists the stores that depend on it, the most
 * affected first, and returns their number. */
int fasst_follow_faulty_value(const fasst_circuit *circuit, const fasst_question *question,
                              fasst_assumption (*assumed)[2], int *outputs);

#endif
