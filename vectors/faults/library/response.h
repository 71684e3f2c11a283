/* What a block gives at the ports. */
#ifndef FASST_VECTORS_FAULTS_RESPONSE_H
#define FASST_VECTORS_FAULTS_RESPONSE_H

#include <fasst/kernel.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct fasst_response {
    int32_t words[FASST_MAX_SIZE];
    bool flag;
} fasst_response;

#endif
