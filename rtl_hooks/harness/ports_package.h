/* fasst_ports_pkg: all that a testbench knows of its DUT, so that the two share no file. */
#ifndef FASST_RTL_HOOKS_HARNESS_PORTS_PACKAGE_H
#define FASST_RTL_HOOKS_HARNESS_PORTS_PACKAGE_H

#include "vectors/ports.h"
#include <stdio.h>

void fasst_write_ports_package(FILE *stream, const fasst_ports *ports, const fasst_config *settings,
                               bool is_vhdl);

#endif
