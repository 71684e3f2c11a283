/* The matrix datapath's RTL, for the writers that put ports around it. */
#ifndef FASST_RTL_HOOKS_WRITER_MATRIX_H
#define FASST_RTL_HOOKS_WRITER_MATRIX_H

#include "design_files.h"

/* The module fasst_matrix, and all that it needs. */
fasst_status fasst_design_add_matrix(const fasst_design_files *files, fasst_error *error);

#endif
