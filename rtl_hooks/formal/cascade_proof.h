/* From port to port, the design computes each kernel of its set, for all data. */
#ifndef FASST_RTL_HOOKS_FORMAL_CASCADE_PROOF_H
#define FASST_RTL_HOOKS_FORMAL_CASCADE_PROOF_H

#include "datapath_harness.h"

void fasst_prove_cascade(const fasst_workspace *workspace, const fasst_datapath_harness *datapath,
                         fasst_proof *proof);

#endif
