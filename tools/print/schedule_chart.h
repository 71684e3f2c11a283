/* A picture of the ports and rotators while a burst of blocks goes through an empty datapath. */
#ifndef FASST_TOOLS_PRINT_SCHEDULE_CHART_H
#define FASST_TOOLS_PRINT_SCHEDULE_CHART_H

#include "model/timing/schedule.h"
#include "support/chart.h"

/* Fills an open chart, and sets its height. Every block has this kernel, and a colour of its own. */
fasst_status cli_chart_schedule(fasst_chart *chart, const fasst_schedule *schedule, int kernel,
                                fasst_direction direction, fasst_error *error);

#endif
