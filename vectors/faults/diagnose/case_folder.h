/* Writes the smallest failing case. */
#ifndef FASST_VECTORS_FAULTS_CASE_FOLDER_H
#define FASST_VECTORS_FAULTS_CASE_FOLDER_H

#include "diagnosis.h"
#include "evidence.h"

/* As a vector set, with the values inside each block in steps.txt. */
fasst_status fasst_write_smallest(const fasst_evidence *evidence, fasst_smallest_case *smallest,
                                  const char *path, fasst_error *error);

#endif
