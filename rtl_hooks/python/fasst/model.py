"""The bit-exact integer model."""

import ctypes
import itertools
import json
import os
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Coefficients, exact_int32
from ._library import Handle, call, library
from .errors import InvalidInput

PathLike = Union[str, "os.PathLike[str]"]
Kernel = Union[ArrayLike, None]
Setting = Union[int, str]

NAME_BYTES = 32
BLOCK_FIELDS = [name.decode() for name in
                itertools.takewhile(bool, map(library.fasst_block_field_name, itertools.count()))]


class Transformed(NamedTuple):
    outputs: Coefficients
    overflow: NDArray[np.bool_]  # for each block: whether a value was clamped or wrapped


def _saved(save: Any, handle: Handle) -> str:
    with tempfile.TemporaryDirectory() as folder:
        call(save, os.fsencode(f"{folder}/saved.json"), handle)
        return Path(folder, "saved.json").read_text(encoding="utf-8")


def _default_config() -> Handle:
    return Handle(library.fasst_config_free, library.fasst_config_create)


def _settings_of(config: Handle) -> dict[str, Setting]:
    members = json.loads(_saved(library.fasst_config_save, config))
    return {name: value for name, value in members.items() if name not in ("format", "version")}


class Model:
    """A kernel set with its settings. It never changes, so threads may share it, and it can be pickled.

    `bank` is a shipped set's name, or the path of a bank or kernel file. `config` is a settings file, and
    other keywords are settings: Model(bank="small", rotator="lifting", coef_bits=8).
    """

    def __init__(self, bank: PathLike = "default", *, config: PathLike | None = None,
                 **settings: Setting) -> None:
        self._config = _default_config()
        if config is not None:
            call(library.fasst_config_load, os.fsencode(config), self._config)
        for name, value in settings.items():
            call(library.fasst_config_set, self._config, name.encode(), str(value).encode())
        self._open(bank)
        self._model = Handle(library.fasst_model_free, library.fasst_model_create, self._kernels, self._config)
        kernels = range(library.fasst_kernel_set_count(self._kernels))
        # By direction and kernel. One direction's inputs are the other's outputs.
        self._inputs = np.array([[library.fasst_kernel_set_inputs(self._kernels, kernel, inverse)
                                  for kernel in kernels] for inverse in (False, True)])
        self._has_one_shape = bool((self._inputs == self._inputs[:, :1]).all())

    def _open(self, bank: PathLike) -> None:
        free = library.fasst_kernel_set_free
        try:
            self._kernels = Handle(free, library.fasst_kernel_set_shipped, os.fsencode(bank))
            self._shipped_name = bank if isinstance(bank, str) else None
        except InvalidInput:
            self._shipped_name = None
        if self._shipped_name is None:
            path = bank if isinstance(bank, str) else os.path.abspath(bank)
            self._kernels = Handle(free, library.fasst_kernel_set_open, os.fsencode(path))

    @classmethod
    def _of_document(cls, bank: str, settings: dict[str, Any]) -> "Model":
        """From a shipped set's name, or the text of a bank file."""
        if not bank.startswith("{"):
            return cls(bank, **settings)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "bank.json").write_text(bank, encoding="utf-8")
            return cls(Path(folder, "bank.json"), **settings)

    @cached_property
    def _document(self) -> str:
        return self._shipped_name or _saved(library.fasst_kernel_set_save, self._kernels)

    @cached_property
    def _changed_settings(self) -> dict[str, Setting]:
        defaults = _settings_of(_default_config())
        return {name: value for name, value in self.settings.items() if defaults.get(name) != value}

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of_document, (self._document, self._changed_settings)

    def __len__(self) -> int:
        """The number of kernels."""
        return len(self._inputs[0])

    @property
    def settings(self) -> dict[str, Setting]:
        return _settings_of(self._config)

    @property
    def is_standard(self) -> bool:
        """Whether the kernels are VVC's or AV2's own tables."""
        return bool(library.fasst_kernel_set_is_standard(self._kernels))

    @property
    def input_bits(self) -> int:
        return int(library.fasst_model_input_bits(self._model))

    def output_bits(self, *, inverse: bool) -> int:
        return int(library.fasst_model_output_bits(self._model, inverse))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """By kernel index: "8x8/D135/dct", "n48r20/3/1" and so on."""
        names, name = [], ctypes.create_string_buffer(NAME_BYTES)
        for kernel in range(len(self)):
            call(library.fasst_kernel_set_name, self._kernels, kernel, name, NAME_BYTES)
            names.append(name.value.decode())
        return tuple(names)

    def index(self, kernel: int | str) -> int:
        """The index of a kernel that is given by name or by index."""
        index = ctypes.c_int()
        call(library.fasst_kernel_set_lookup, self._kernels, str(kernel).encode(), ctypes.byref(index))
        return index.value

    def inputs(self, kernel: int | str = 0, *, inverse: bool) -> int:
        """How many coefficients a kernel takes."""
        return int(self._inputs[int(inverse), self.index(kernel)])

    def forward(self, blocks: ArrayLike, kernel: Kernel = None) -> Coefficients:
        """The encoder's direction; see apply."""
        return self.apply(blocks, kernel, inverse=False).outputs

    def inverse(self, blocks: ArrayLike, kernel: Kernel = None) -> Coefficients:
        """The decoder's direction; see apply."""
        return self.apply(blocks, kernel, inverse=True).outputs

    def apply(self, blocks: ArrayLike, kernel: Kernel = None, *, inverse: bool) -> Transformed:
        """Transforms integer blocks, whose coefficients lie along the last axis.

        `kernel` is one index or name, or an index for each block; a set of one kernel needs none. Where
        kernels differ in size, rows are as long as the widest of them needs, and end in zeros.
        """
        inputs = exact_int32(blocks, "blocks")
        kernels = self._indices(kernel, inputs.shape)
        width = self._output_width(inputs, kernels, int(bool(inverse)))
        outputs = np.empty((*inputs.shape[:-1], width), np.int32)
        overflow = np.empty(inputs.shape[:-1], np.bool_)
        call(library.fasst_model_apply_batch, self._model, bool(inverse), overflow.size, kernels.ctypes.data,
             kernels.ndim > 0, inputs.ctypes.data, inputs.shape[-1], outputs.ctypes.data, width,
             overflow.ctypes.data)
        return Transformed(outputs, overflow)

    def _indices(self, kernel: Kernel, shape: tuple[int, ...]) -> Coefficients:
        if kernel is None and len(self) > 1:
            raise InvalidInput(f"the set has {len(self)} kernels: give kernel=, as in {self.names[0]!r} or 0")
        given = 0 if kernel is None else self.index(kernel) if isinstance(kernel, str) else kernel
        kernels = exact_int32(given, "kernel")
        if not shape:
            raise InvalidInput("blocks is a single number, not a row of coefficients")
        if kernels.shape not in ((), shape[:-1]):
            raise InvalidInput(f"kernel has shape {kernels.shape}, but the blocks need one index or {shape[:-1]}")
        return kernels

    def _output_width(self, inputs: Coefficients, kernels: Coefficients, direction: int) -> int:
        """Refuses rows of the wrong length. A bad index is left to the library, which names its block."""
        mixes = not self._has_one_shape and kernels.size > 0
        counts = self._inputs.take(kernels if mixes else 0, axis=1, mode="clip").reshape(2, -1)
        needed, length = int(counts[direction].max()), inputs.shape[-1]
        if length != needed and (kernels.ndim == 0 or length != self._inputs[direction].max()):
            raise InvalidInput(f"blocks has shape {inputs.shape}, but its last axis must have {needed} "
                               f"coefficients for the {'inverse' if direction else 'forward'} transform")
        return int(counts[1 - direction].max())

    def apply_block(self, block: ArrayLike, *, inverse: bool, **fields: int) -> Transformed:
        """Transforms one whole transform block [y][x] by the set's selection rule, and returns a new one.

        The keywords are its parameters, such as mode=34, index=1. Width and height default to the array's.
        """
        outputs = exact_int32(block, "block").copy()
        if outputs.ndim != 2:
            raise InvalidInput(f"block has shape {outputs.shape}, not rows and columns")
        rows, columns = outputs.shape
        given = {"width": columns, "height": rows, **fields}
        for name in given.keys() - BLOCK_FIELDS:
            raise InvalidInput(f"a block has no parameter {name!r}; it has {', '.join(BLOCK_FIELDS)}")
        values = exact_int32([given.get(name, 0) for name in BLOCK_FIELDS], "the block's parameters")
        overflow = np.zeros((), np.bool_)
        call(library.fasst_model_apply_block, self._model, bool(inverse), values.ctypes.data, len(values),
             outputs.ctypes.data, columns, rows, columns, overflow.ctypes.data)
        return Transformed(outputs, overflow)
