/* The module or entity fasst_wrapper: a bound DUT behind the testbench's ports. */
#ifndef FASST_RTL_HOOKS_PORTS_WRAPPER_H
#define FASST_RTL_HOOKS_PORTS_WRAPPER_H

#include "binding.h"

/* Its heading lists the plusargs that tell the testbench which ports the DUT lacks. */
void fasst_write_wrapper(FILE *stream, const fasst_binding *binding, const char *top);

#endif
