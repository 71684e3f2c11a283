/* The inside of fasst/model.h's handle. */
#ifndef FASST_API_MODEL_H
#define FASST_API_MODEL_H

#include "model/core/plan.h"
#include <fasst/model.h>

struct fasst_model {
    fasst_kernel_set *kernels;
    fasst_config settings;
    fasst_plan_set plans;
};

/* Refuses a kernel that the set lacks, a direction that is none, and an input outside data_bits. */
fasst_status fasst_model_check_vector(const fasst_model *model, int kernel, fasst_direction direction,
                                      const int32_t *in, size_t available, fasst_error *error);

#endif
