/* A DUT's trace against the model. Each rotation starts from the values that the trace gave its registers,
 * so an error is charged to the rotation that made it and to no later one. */
#ifndef FASST_VECTORS_FAULTS_TRACE_H
#define FASST_VECTORS_FAULTS_TRACE_H

#include "diagnosis.h"

fasst_status fasst_check_trace(const char *folder, const char *path, fasst_trace_verdict *trace,
                               fasst_error *error);

#endif
