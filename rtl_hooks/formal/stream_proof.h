/* The rules of fasst_stream_rules.sv hold in every cycle, without a bound, by ABC's model checkers. */
#ifndef FASST_RTL_HOOKS_FORMAL_STREAM_PROOF_H
#define FASST_RTL_HOOKS_FORMAL_STREAM_PROOF_H

#include "datapath_harness.h"

void fasst_prove_stream(const fasst_workspace *workspace, const fasst_datapath_harness *datapath,
                        fasst_proof *proof);

#endif
