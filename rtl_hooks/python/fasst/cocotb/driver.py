"""Sends blocks into the DUT."""

import random
from typing import Sequence

from cocotb.triggers import RisingEdge

from ..errors import InvalidInput
from .bus import Bus


class Driver:
    """`stalls` is the chance of an idle cycle before a beat. `timeout` is in cycles."""

    def __init__(self, bus: Bus, *, stalls: float = 0.2, seed: int = 1, timeout: int = 100_000) -> None:
        self.bus, self.stalls, self.timeout = bus, stalls, timeout
        self._random = random.Random(f"driver {seed}")
        bus.drive("in_valid", 0)

    def _scramble(self, *roles: str) -> None:
        """Random bits where the contract promises nothing, so that a DUT which relies on them fails."""
        for role in (role for role in roles if role in self.bus.signals):
            self.bus.drive(role, self._random.getrandbits(len(self.bus[role])))

    async def send(self, samples: Sequence[int], kernel: int = 0, *, inverse: bool) -> None:
        """Returns once the last beat has moved."""
        bus, edge = self.bus, RisingEdge(self.bus["clk"])
        if kernel >> len(bus.signals.get("in_kernel", ())):
            raise InvalidInput(f"the DUT has no in_kernel port that can hold kernel {kernel}")
        for start in range(0, len(samples), bus.lanes):
            while self._random.random() < self.stalls:
                bus.drive("in_valid", 0)
                self._scramble("in_data", "in_last", "in_kernel", "in_inverse")
                await edge
            bus.drive("in_valid", 1)
            bus.drive("in_data", bus.pack(map(int, samples[start:start + bus.lanes])))
            bus.drive("in_last", int(start + bus.lanes >= len(samples)))
            # AXI4-Stream's side channels hold for a whole packet; the contract's count on its first beat.
            if start == 0 or bus.ports.in_kernel != "in_kernel":
                bus.drive("in_kernel", kernel)
                bus.drive("in_inverse", int(inverse))
            else:
                self._scramble("in_kernel", "in_inverse")
            await self._handshake()
        bus.drive("in_valid", 0)

    async def _handshake(self) -> None:
        for _ in range(self.timeout):
            await RisingEdge(self.bus["clk"])
            if self.bus.is_high("in_ready"):
                return
        raise AssertionError(f"timeout: the DUT took no beat for {self.timeout} cycles")
