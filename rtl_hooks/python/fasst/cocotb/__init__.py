"""A driver, a monitor and a scoreboard for cocotb 2; see docs/python.md and examples/cocotb."""

from .bus import AXI_STREAM, Bus, Ports
from .driver import Driver
from .monitor import Monitor
from .scoreboard import Scoreboard
from .testbench import Testbench

__all__ = ["AXI_STREAM", "Bus", "Driver", "Monitor", "Ports", "Scoreboard", "Testbench"]
