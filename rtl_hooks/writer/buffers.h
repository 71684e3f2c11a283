/* The stream ports and buffers around a module fasst_engine, which works through memory ports. */
#ifndef FASST_RTL_HOOKS_WRITER_BUFFERS_H
#define FASST_RTL_HOOKS_WRITER_BUFFERS_H

#include "design_files.h"

typedef struct fasst_memory_ports {
    int count;     /* 1 with storage=external */
    int word_bits; /* in the memory */
    int frac_bits; /* of those, below an input's lowest */
    int out_bits;  /* of a coefficient of out_data */
} fasst_memory_ports;

/* The package fasst_buffers_pkg, which comes before the engine's files, and what they share with the buffers.
 */
fasst_status fasst_design_add_memory_ports(const fasst_design_files *files, const fasst_memory_ports *ports,
                                           fasst_error *error);

/* The module fasst_cascade, after the engine's files. It needs fasst_delay, fasst_round and fasst_fit. With
 * storage=external it serves only the testbench, and goes under adaptor/. */
fasst_status fasst_design_add_buffers(const fasst_design_files *files, fasst_error *error);

#endif
