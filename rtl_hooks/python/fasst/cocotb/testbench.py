"""Clock, reset, driver, monitor and scoreboard, put together."""

import logging
from typing import Any

import numpy as np
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from numpy.typing import ArrayLike

from ..model import Model
from .bus import Bus, Ports
from .driver import Driver
from .monitor import Monitor
from .scoreboard import Scoreboard

RESET_CYCLES = 4
AFTERMATH_CYCLES = 256


class Testbench:
    """`async with Testbench(dut, model) as testbench:` resets the DUT. Leaving it waits for every block that
    was sent, and fails the test unless all of them came out right and nothing else did."""

    __test__ = False  # pytest would collect it by its name

    def __init__(self, dut: Any, model: Model, ports: Ports | None = None, *, stalls: float = 0.2, seed: int = 1,
                 timeout: int = 100_000) -> None:
        self.bus = Bus(dut, model, ports)
        self.scoreboard = Scoreboard(model)
        self.driver = Driver(self.bus, stalls=stalls, seed=seed, timeout=timeout)
        self.monitor = Monitor(self.bus, self.scoreboard.compare, stalls=stalls, seed=seed)

    async def __aenter__(self) -> "Testbench":
        self.bus.drive("reset", self.bus.ports.reset_level)
        Clock(self.bus["clk"], 2, "step").start(start_high=False)
        await ClockCycles(self.bus["clk"], RESET_CYCLES)
        self.bus.drive("reset", 1 - self.bus.ports.reset_level)
        self.monitor.start()
        return self

    async def send(self, block: ArrayLike, kernel: int | str = 0, *, inverse: bool) -> None:
        index = self.scoreboard.model.index(kernel)
        self.scoreboard.expect(block, index, inverse=inverse)
        await self.driver.send(np.asarray(block).tolist(), index, inverse=inverse)

    async def __aexit__(self, failure: type[BaseException] | None, *details: object) -> None:
        if failure:
            return
        idle = 0
        while self.scoreboard.waiting and idle < self.driver.timeout:
            agreed = self.scoreboard.agreed
            await RisingEdge(self.bus["clk"])
            idle = idle + 1 if self.scoreboard.agreed == agreed else 0
        await ClockCycles(self.bus["clk"], AFTERMATH_CYCLES)
        verdict = self.scoreboard.verdict()
        if self.monitor.beats:
            raise AssertionError("a beat came out after the last block")
        logging.getLogger("cocotb.fasst").info(verdict)
