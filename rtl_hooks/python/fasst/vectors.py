"""Golden vectors, and the check of a DUT's outputs against them."""

import json
import os
import tempfile
from pathlib import Path
from typing import Any, Iterable, Iterator, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Coefficients, exact_int32
from ._command import Option, flags, run, run_on
from .errors import InvalidInput
from .model import Model, PathLike
from .verdict import Verdict, verdict_of

Dump = PathLike | Iterable[ArrayLike]


class Block(NamedTuple):
    kernel: int  # what in_kernel carries: an index, or a whole block's packed parameters
    inverse: bool
    input: Coefficients
    expected: Coefficients
    overflow: bool


class VectorSet:
    """A folder from `fasst vectors`. One that was damaged or edited is refused. Iterating gives its blocks."""

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder).absolute()
        run("check", self.folder, self.folder / "expected.hex")
        self.manifest: dict[str, Any] = json.loads((self.folder / "manifest.json").read_bytes())
        self.model = Model._of_document(json.dumps(self.manifest["bank"]), self.manifest["settings"])
        self._output_bits: int = self.manifest.get("output_bits", self.model.input_bits)

    @classmethod
    def make(cls, model: Model, folder: PathLike, **options: Option) -> "VectorSet":
        """Keywords are the options of `fasst vectors`, such as count=1000. Without any, the set is directed."""
        run_on(model, "vectors", {"out": folder, **options})
        return cls(folder)

    def __len__(self) -> int:
        return int(self.manifest["blocks"])

    def __iter__(self) -> Iterator[Block]:
        files = [self._rows(f"{name}.hex") for name in ("control", "input", "expected", "flags")]
        for (control,), inputs, expected, (flag,) in zip(*files, strict=True):
            yield Block(int(control) >> 1, bool(control & 1), _signed(inputs, self.model.input_bits),
                        _signed(expected, self._output_bits), bool(flag))

    def _rows(self, name: str) -> Iterator[list[int]]:
        with open(self.folder / name, encoding="ascii") as lines:
            yield from ([int(word, 16) for word in line.split()] for line in lines if line.strip())

    def check(self, outputs: Dump, overflow: Dump | None = None, **options: Option) -> Verdict:
        """Compares a DUT's outputs, and its overflow flags if given, and diagnoses a failure.

        Each is a hex file's path, or a row for each block. Keywords are the options of `fasst check`.
        """
        with tempfile.TemporaryDirectory() as folder:
            output_path = _as_file(outputs, Path(folder, "outputs"), self._output_bits)
            flag_path = None if overflow is None else _as_file(overflow, Path(folder, "overflow"), None)
            return verdict_of(run("check", self.folder, output_path, *flags({"flags": flag_path, **options})))


def _signed(words: list[int], bits: int) -> Coefficients:
    sign = 1 << (bits - 1)
    return np.array([(word ^ sign) - sign for word in words], np.int32)


def _as_file(dump: Dump, path: Path, bits: int | None) -> Path:
    """Without `bits`, the rows are flags."""
    if isinstance(dump, (str, os.PathLike)):
        return Path(dump).absolute()
    low, end = (-2**(bits - 1), 2**(bits - 1)) if bits else (0, 2)
    with open(path, "w", encoding="ascii") as file:
        for block, row in enumerate(dump):
            is_flag = not bits and np.asarray(row).dtype == np.bool_
            values = exact_int32(np.asarray(row, int) if is_flag else row, f"{path.name}[{block}]").ravel().tolist()
            for value in (value for value in values if not low <= value < end):
                raise InvalidInput(f"{path.name}[{block}] holds {value}, outside {low} to {end - 1}")
            print(*(f"{value % (end - low):0{((bits or 1) + 3) // 4}x}" for value in values), file=file)
    return path
