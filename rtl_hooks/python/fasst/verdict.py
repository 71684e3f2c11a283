"""The result of checking a DUT's outputs, with the diagnosis."""

from dataclasses import dataclass, field
from typing import Any, Mapping

from ._command import record


@dataclass(frozen=True)
class Difference:
    block: int
    index: int | None  # of the coefficient; None for the overflow flag
    expected: int
    got: int | None  # None for x, z or nothing
    direction: str
    kernel: int


@dataclass(frozen=True)
class Fault:
    place: str
    cause: str
    rotation: int | None
    json: Mapping[str, Any] = field(repr=False)


@dataclass(frozen=True)
class Diagnosis:
    suspect: Fault | None  # only where the evidence singles one out
    category: str | None
    candidates: tuple[Fault, ...]  # each would give these outputs
    smallest: Mapping[str, Any] | None  # the smallest failing case


@dataclass(frozen=True)
class Verdict:
    """True if it is a PASS, so that `assert verdict` does what it says."""

    passed: bool
    blocks: int
    mismatches: int
    flags_checked: bool
    first: Difference | None
    problems: list[str]
    remarks: list[str]
    diagnosis: Diagnosis | None
    json: Mapping[str, Any] = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed


def verdict_of(result: Mapping[str, Any]) -> Verdict:
    diagnosis = result.get("diagnosis") and Diagnosis(
        suspect=result["suspect"] and record(Fault, result["suspect"]),
        category=result.get("category"),
        candidates=tuple(record(Fault, fault) for fault in result["candidates"]),
        smallest=result["diagnosis"].get("smallest"))
    return record(Verdict, result, passed=result["pass"], diagnosis=diagnosis,
                  first=result["first"] and record(Difference, result["first"]))
