/* What `fasst train --rule` says about the kernel set that it made. */
#ifndef FASST_TOOLS_PRINT_CODEC_TRAINING_H
#define FASST_TOOLS_PRINT_CODEC_TRAINING_H

#include "ref/train/codec/codec_training.h"

#include <jansson.h>

void cli_warn_of_codec_training(const fasst_kernel_set *kernels, const fasst_codec_report *report);
void cli_print_codec_training(const fasst_kernel_set *kernels, const fasst_codec_report *report,
                              const char *from, const char *path);
json_t *cli_codec_training_json(const fasst_kernel_set *kernels, const fasst_codec_report *report,
                                const char *from, const char *path);

#endif
