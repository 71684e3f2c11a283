/* Something other than the model that gives a decoder its inverse cascade. */
#ifndef FASST_CONFORMANCE_DEVICE_H
#define FASST_CONFORMANCE_DEVICE_H

#include "model/core/config.h"
#include "model/core/kernel_set.h"
#include <stdbool.h>

enum { FASST_FAULT_ROOM = 320 };

typedef struct fasst_device_answer {
    int32_t words[FASST_MAX_SIZE];
    bool overflow;
    char fault[FASST_FAULT_ROOM]; /* why there is no sound answer, or empty */
} fasst_device_answer;

/* A misbehaving device gives a fault, which fails the comparison. An error means that there is no verdict. */
typedef struct fasst_device fasst_device;
struct fasst_device {
    fasst_status (*start)(fasst_device *device, const fasst_kernel_set *kernels, const fasst_config *settings,
                          fasst_error *error);
    /* The answer comes zeroed. */
    fasst_status (*ask)(fasst_device *device, int kernel, const int32_t *words, fasst_device_answer *answer,
                        fasst_error *error);
    /* After the last block: a fault if the device has more to say. */
    fasst_status (*finish)(fasst_device *device, char fault[FASST_FAULT_ROOM], fasst_error *error);
    void (*free)(fasst_device *device);
    bool gives_flags;
};

/* A simulator's output for the streams' vector set. `flags_path` may be NULL. The paths must last. */
fasst_status fasst_device_from_files(const char *output_path, const char *flags_path, fasst_device **device,
                                     fasst_error *error);

#endif
