/* Descriptions of a datapath that several commands print. */
#ifndef FASST_TOOLS_PRINT_DATAPATH_H
#define FASST_TOOLS_PRINT_DATAPATH_H

#include "model/timing/area.h"
#include "model/timing/load.h"
#include "tools/cli.h"

/* Its settings, as a flat object that --config takes, and its shape. */
json_t *cli_design_json(const fasst_schedule *schedule);
json_t *cli_load_json(const fasst_kernel_set *kernels, const fasst_schedule *schedule);
json_t *cli_area_json(const fasst_area *area);

/* In one line, which the second prints after `lead`. */
void cli_describe_design(const fasst_schedule *schedule, char *text, size_t room);
void cli_print_design(const char *lead, const fasst_schedule *schedule);

/* One block's rotations by rotator and cycle. */
fasst_status cli_draw_schedule(const fasst_schedule *schedule, int kernel, fasst_direction direction,
                               fasst_error *error);
json_t *cli_schedule_json(const fasst_schedule *schedule, int kernel, fasst_direction direction);

#endif
