/* Names a wrong selection, scan, transposition or zero-out. */
#ifndef FASST_VECTORS_FAULTS_BLOCKS_DIAGNOSE_H
#define FASST_VECTORS_FAULTS_BLOCKS_DIAGNOSE_H

#include "vectors/faults/diagnose/hypothesis.h"

/* For a set of whole blocks. It adds nothing if the fault is in the kernel itself. */
fasst_status fasst_diagnose_whole_blocks(const fasst_evidence *evidence, fasst_diagnosis *diagnosis,
                                         fasst_error *error);

#endif
