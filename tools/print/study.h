/* The results of `fasst study` as text. Only in builds with FASST_HAS_TRAINING. */
#ifndef FASST_TOOLS_PRINT_STUDY_H
#define FASST_TOOLS_PRINT_STUDY_H

#include "ref/study/study.h"

/* On standard error: the BD-rates that rest on a poor overlap. */
void cli_warn_of_study(const fasst_study *study);

void cli_print_study(const fasst_study *study);

#endif
