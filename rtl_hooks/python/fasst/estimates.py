"""What fixed point loses, and how many cycles a datapath takes."""

from dataclasses import dataclass, field
from typing import Any, Mapping

from ._command import Option, record, run_on
from .model import Model


@dataclass(frozen=True)
class Precision:
    """docs/precision.md defines these; `json` has every other figure."""

    arithmetic_rms_lsb: float | None
    pixel_rms: float | None
    may_overflow: bool
    bound_lsb: float | None  # None where no bound is proved
    json: Mapping[str, Any] = field(repr=False)


@dataclass(frozen=True)
class Cycles:
    """docs/datapath.md defines these; `json` has every other figure."""

    latency: int
    interval: int  # the initiation interval
    loaded_latency: int
    utilisation: float
    register_bits: int
    rom_bits: int
    json: Mapping[str, Any] = field(repr=False)


def precision(model: Model, **options: Option) -> Precision:
    """Keywords are the options of `fasst precision`: precision(model, inverse=True, image="photo.png")."""
    return record(Precision, run_on(model, "precision", options))


def cycles(model: Model, **options: Option) -> Cycles:
    """Keywords are the options of `fasst cycles`: cycles(model, resolution="4k", fps=60, clock=500)."""
    return record(Cycles, run_on(model, "cycles", options))
