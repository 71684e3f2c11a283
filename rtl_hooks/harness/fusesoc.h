/* The FuseSoC core file of a folder from `fasst rtl`. */
#ifndef FASST_RTL_HOOKS_HARNESS_FUSESOC_H
#define FASST_RTL_HOOKS_HARNESS_FUSESOC_H

#include "testbench_files.h"

/* Call it last: it lists what the folder's file lists name, and any vectors. */
fasst_status fasst_write_fusesoc_core(fasst_folder *folder, const fasst_rtl_request *request,
                                      fasst_error *error);

#endif
