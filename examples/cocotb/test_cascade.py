"""python test_cascade.py icarus|verilator TOP FILE...: checks a DUT for the `small` set against the model."""

import sys
from pathlib import Path
from typing import Any

import cocotb
import numpy as np
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

import fasst
from fasst.cocotb import Testbench


@cocotb.test()  # type: ignore[misc]
async def every_kernel_in_both_directions(dut: Any) -> None:
    model = fasst.Model(bank="small")
    random = np.random.default_rng(1)
    async with Testbench(dut, model) as testbench:
        for kernel in random.permutation(len(model)):
            for inverse in (False, True):
                await testbench.send(random.integers(-20000, 20000, 48), kernel, inverse=inverse)


if __name__ == "__main__":
    simulator, top, *sources = sys.argv[1:]
    runner = get_runner(simulator)
    runner.build(sources=sources, hdl_toplevel=top, build_dir=f"sim_{simulator}", always=True,
                 build_args=["-Wno-fatal"] if simulator == "verilator" else [])
    tests, failures = get_results(runner.test(test_module=Path(__file__).stem, hdl_toplevel=top))
    sys.exit(failures > 0 or tests == 0)
