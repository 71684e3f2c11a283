"""A DUT's ports, and the samples in their beats."""

from dataclasses import dataclass, fields
from typing import Any, Iterable

from ..errors import InvalidInput
from ..model import Model


@dataclass(frozen=True)
class Ports:
    """The DUT's name for each port of the contract. Several names with | between them are tried in turn."""

    clk: str = "clk"
    reset: str = "rst_n"
    in_valid: str = "in_valid"
    in_ready: str = "in_ready"
    in_data: str = "in_data"
    in_last: str = "in_last"
    in_inverse: str = "in_inverse"
    in_kernel: str = "in_kernel"
    out_valid: str = "out_valid"
    out_ready: str = "out_ready"
    out_data: str = "out_data"
    out_last: str = "out_last"
    out_overflow: str = "out_overflow"
    reset_level: int = 0
    samples_per_beat: int | None = None  # by default, as many as in_data holds


AXI_STREAM = Ports(clk="aclk", reset="aresetn", in_valid="s_axis_tvalid", in_ready="s_axis_tready",
                   in_data="s_axis_tdata", in_last="s_axis_tlast",
                   in_kernel="s_axis_tuser|s_axis_tid|s_axis_tdest", out_valid="m_axis_tvalid",
                   out_ready="m_axis_tready", out_data="m_axis_tdata", out_last="m_axis_tlast")

REQUIRED = ("clk", "reset", "in_valid", "in_data", "out_valid", "out_data", "out_last")


class Bus:
    """Binds the ports: FaSST's own names or AXI4-Stream's, unless `ports` gives others."""

    def __init__(self, dut: Any, model: Model, ports: Ports | None = None) -> None:
        self.ports = ports or (AXI_STREAM if hasattr(dut, AXI_STREAM.in_valid) else Ports())
        self.signals: dict[str, Any] = {}
        for role in (field.name for field in fields(Ports) if field.type is str):
            names = [name for name in getattr(self.ports, role).split("|") if hasattr(dut, name)]
            if names:
                self.signals[role] = getattr(dut, names[0])
            elif role in REQUIRED or getattr(self.ports, role) not in (getattr(Ports, role),
                                                                       getattr(AXI_STREAM, role)):
                raise InvalidInput(f"the DUT has no port {getattr(self.ports, role)}; name it in Ports({role}=...)")
        in_bits, out_bits = len(self["in_data"]), len(self["out_data"])
        self.lanes = self.ports.samples_per_beat or max(in_bits // model.input_bits, 1)
        self.in_lane_bits, self.out_lane_bits = in_bits // self.lanes, out_bits // self.lanes
        if in_bits % self.lanes or out_bits % self.lanes or self.in_lane_bits < model.input_bits:
            raise InvalidInput(f"data ports of {in_bits} and {out_bits} bits do not hold {self.lanes} samples of "
                               f"{model.input_bits} bits; give Ports(samples_per_beat=...)")

    def __getitem__(self, role: str) -> Any:
        return self.signals[role]

    def bits(self, role: str) -> str | None:
        """A port's value, high bit first; None if the DUT lacks it."""
        return str(self[role].value) if role in self.signals else None

    def is_high(self, role: str) -> bool:
        """A handshake signal that the DUT lacks counts as high."""
        value = self.bits(role) or "1"
        if value not in ("0", "1"):
            raise AssertionError(f"{role} is {value}")
        return value == "1"

    def drive(self, role: str, value: int) -> None:
        if role in self.signals:
            self[role].value = value

    def pack(self, samples: Iterable[int]) -> int:
        """The earliest sample goes in the low bits."""
        return sum(sample % 2**self.in_lane_bits << lane * self.in_lane_bits for lane, sample in enumerate(samples))

    def unpack(self, beat: str) -> list[str]:
        return [beat[end - self.out_lane_bits:end] for end in range(len(beat), 0, -self.out_lane_bits)]
