/* A rotator equals the arithmetic for every pair, angle code and direction, through its pipeline stages. */
#ifndef FASST_RTL_HOOKS_FORMAL_ROTATOR_PROOF_H
#define FASST_RTL_HOOKS_FORMAL_ROTATOR_PROOF_H

#include "workspace.h"

/* The design's fasst_rotator with so many stages, or the user's module. Fails only on a bad request. */
fasst_status fasst_prove_rotator(const fasst_workspace *workspace, int stages, fasst_proof *proof,
                                 fasst_error *error);

#endif
