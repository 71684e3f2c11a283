/* RTL in a running simulator, as a decoder's device. */
#ifndef FASST_RTL_HOOKS_DEVICE_SIMULATED_H
#define FASST_RTL_HOOKS_DEVICE_SIMULATED_H

#include "rtl_hooks/harness/simulation.h"
#include "vectors/conformance/device.h"

/* The request gives the DUT, the simulator, the architecture and the limits; the kernels and the arithmetic
 * come from the streams. What it points to must last. `simulation` and `result` keep the logs: release the
 * simulation after the device is freed. */
fasst_status fasst_device_in_simulator(const fasst_simulation_request *request, fasst_simulation *simulation,
                                       fasst_run_result *result, fasst_device **device, fasst_error *error);

#endif
