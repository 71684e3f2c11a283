/* One wrong bit in any of a cascade's exported ROMs, or any wrong value in the table of angles. */
#ifndef FASST_VECTORS_FAULTS_ROM_FAULTS_H
#define FASST_VECTORS_FAULTS_ROM_FAULTS_H

#include "hypothesis.h"

void fasst_propose_rom_faults(fasst_trial *trial);

#endif
