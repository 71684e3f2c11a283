"""Takes blocks from the DUT, stalls it, and checks the stream's rules."""

import random
from typing import Callable

import cocotb
from cocotb.triggers import RisingEdge

from .bus import Bus

# The bits of each lane of each beat, and the overflow flag, or None without that port.
Receiver = Callable[[list[list[str]], str | None], None]


class Monitor:
    """Start it after the reset. `stalls` is the chance that out_ready is low in a cycle.

    Unless `stalls` is 0, it first holds out_ready low until no input beat has moved for `patience` cycles. That
    fills the DUT, however deep its buffers, so one that ignores back-pressure loses data.
    """

    def __init__(self, bus: Bus, receive: Receiver, *, stalls: float = 0.2, seed: int = 1,
                 patience: int = 1000) -> None:
        self.bus, self.stalls, self.patience = bus, stalls, patience
        self.beats: list[list[str]] = []  # of the block that is leaving
        self._receive, self._random = receive, random.Random(f"monitor {seed}")
        bus.drive("out_ready", 0)

    def start(self) -> None:
        cocotb.start_soon(self._run())

    async def _run(self) -> None:
        bus, stalled_beat = self.bus, None
        filling = self.patience if self.stalls else 0
        while True:
            bus.drive("out_ready", int(not filling and self._random.random() >= self.stalls))
            await RisingEdge(bus["clk"])
            if filling:
                filling = self.patience if bus.is_high("in_valid") and bus.is_high("in_ready") else filling - 1
            beat = self._offered()
            if stalled_beat not in (None, beat):
                raise AssertionError("the output beat changed, or out_valid fell, while out_ready was low")
            stalled_beat = None if bus.is_high("out_ready") else beat
            if beat and not stalled_beat:
                self._take(*beat)

    def _offered(self) -> tuple[str, bool, str | None] | None:
        if not self.bus.is_high("out_valid"):
            return None
        return str(self.bus.bits("out_data")), self.bus.is_high("out_last"), self.bus.bits("out_overflow")

    def _take(self, data: str, is_last: bool, overflow: str | None) -> None:
        self.beats.append(self.bus.unpack(data))
        if is_last:
            beats, self.beats = self.beats, []
            self._receive(beats, overflow)
