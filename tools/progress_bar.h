/* Progress on standard error. */
#ifndef FASST_TOOLS_PROGRESS_BAR_H
#define FASST_TOOLS_PROGRESS_BAR_H

#include "support/base/progress.h"

fasst_progress cli_progress_bar(void);

/* Wipes an unfinished bar, so that a message can take its line. */
void cli_progress_clear(void);

#endif
