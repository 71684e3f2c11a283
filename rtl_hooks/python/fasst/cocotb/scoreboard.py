"""Compares what leaves the DUT with the model."""

from collections import deque
from typing import NamedTuple

from numpy.typing import ArrayLike

from ..errors import InvalidInput
from ..model import Model


class Expectation(NamedTuple):
    samples: list[int]
    overflow: bool
    kernel: int
    inverse: bool


class Scoreboard:
    """Blocks must leave in the order that they came. The first difference raises AssertionError."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.waiting: deque[Expectation] = deque()
        self.agreed = 0
        self.flags_checked = True
        self._bits = max(model.output_bits(inverse=inverse) for inverse in (False, True))

    def expect(self, block: ArrayLike, kernel: int = 0, *, inverse: bool) -> None:
        outputs, overflow = self.model.apply(block, kernel, inverse=inverse)
        if outputs.ndim != 1:
            raise InvalidInput("a scoreboard takes one block at a time")
        self.waiting.append(Expectation(outputs.tolist(), bool(overflow), kernel, inverse))

    def compare(self, beats: list[list[str]], overflow: str | None) -> None:
        """Takes a block as Monitor gives it."""
        if not self.waiting:
            raise AssertionError(f"block {self.agreed} came out, but only {self.agreed} went in")
        expected = self.waiting.popleft()
        place = f"block {self.agreed} ({'inverse' if expected.inverse else 'forward'}, kernel {expected.kernel})"
        needed = -(-len(expected.samples) // len(beats[0]))
        if len(beats) != needed:
            raise AssertionError(f"{place}: out_last came on beat {len(beats)}, and the block has {needed}")
        lanes = (lane for beat in beats for lane in beat)
        for index, (sample, lane) in enumerate(zip(expected.samples, lanes)):
            got = _signed(lane[-self._bits:])
            if got != sample:
                raise AssertionError(f"{place}, coefficient {index}: expected {sample}, got {got}")
        if overflow not in (None, str(int(expected.overflow))):
            raise AssertionError(f"{place}, overflow flag: expected {int(expected.overflow)}, got {overflow}")
        self.flags_checked &= overflow is not None
        self.agreed += 1

    def verdict(self) -> str:
        """The PASS line. It raises if a block never came out, or if there was none."""
        if self.waiting or not self.agreed:
            raise AssertionError(f"{self.agreed} of {self.agreed + len(self.waiting)} blocks came out")
        flags = ", overflow flags included." if self.flags_checked else ". Overflow flags were not checked."
        return f"PASS {self.agreed} of {self.agreed} blocks agree{flags}"


def _signed(bits: str) -> int | str:
    """Bits with x or z among them stay text."""
    return int(bits, 2) - (int(bits[0]) << len(bits)) if set(bits) <= {"0", "1"} else bits
