"""libfasst's public API, by ctypes."""

import ctypes
import threading
import warnings
from ctypes import c_bool, c_char_p, c_int, c_size_t, c_ssize_t, c_void_p
from pathlib import Path
from typing import Any

from .errors import FileError, InvalidInput

NATIVE = Path(__file__).parent / "native"
ERROR_BYTES = 1024
EXCEPTIONS = {1: InvalidInput, 2: FileError, 3: MemoryError}

library = ctypes.CDLL(str(NATIVE / "libfasst.so"))


def declare(name: str, result: Any, *arguments: Any) -> None:
    function = getattr(library, name)
    function.restype, function.argtypes = result, arguments


def declare_fallible(name: str, *arguments: Any) -> None:
    declare(name, c_int, *arguments, c_char_p)


declare("fasst_version", c_char_p)
declare("fasst_block_field_name", c_char_p, c_int)

declare_fallible("fasst_config_create", c_void_p)
declare_fallible("fasst_config_set", c_void_p, c_char_p, c_char_p)
declare_fallible("fasst_config_load", c_char_p, c_void_p)
declare_fallible("fasst_config_save", c_char_p, c_void_p)
declare("fasst_config_free", None, c_void_p)

declare_fallible("fasst_kernel_set_shipped", c_char_p, c_void_p)
declare_fallible("fasst_kernel_set_open", c_char_p, c_void_p)
declare_fallible("fasst_kernel_set_save", c_char_p, c_void_p)
declare_fallible("fasst_kernel_set_name", c_void_p, c_int, c_char_p, c_size_t)
declare_fallible("fasst_kernel_set_lookup", c_void_p, c_char_p, c_void_p)
declare("fasst_kernel_set_count", c_int, c_void_p)
declare("fasst_kernel_set_is_standard", c_bool, c_void_p)
declare("fasst_kernel_set_inputs", c_int, c_void_p, c_int, c_int)
declare("fasst_kernel_set_free", None, c_void_p)

declare_fallible("fasst_model_create", c_void_p, c_void_p, c_void_p)
declare_fallible("fasst_model_apply_batch", c_void_p, c_int, c_size_t, *[c_void_p, c_size_t] * 3, c_void_p)
declare_fallible("fasst_model_apply_block", c_void_p, c_int, c_void_p, c_int, c_void_p, c_int, c_int, c_ssize_t,
                 c_void_p)
declare("fasst_model_input_bits", c_int, c_void_p)
declare("fasst_model_output_bits", c_int, c_void_p, c_int)
declare("fasst_model_free", None, c_void_p)


class Pending(threading.local):
    """Warnings wait until the C call returns, as one may be set to raise."""

    def __init__(self) -> None:
        self.messages: list[bytes] = []


pending = Pending()
warning_handler = ctypes.CFUNCTYPE(None, c_char_p)(lambda message: pending.messages.append(message))
library.fasst_set_warning_handler(warning_handler)


def call(function: Any, *arguments: object) -> None:
    """Calls a function that ends in a fasst_error, and raises its message."""
    if any(isinstance(argument, bytes) and b"\0" in argument for argument in arguments):
        raise InvalidInput("a name or path holds a null character")
    message = ctypes.create_string_buffer(ERROR_BYTES)
    status = function(*arguments, message)
    while pending.messages:
        warnings.warn(pending.messages.pop(0).decode(errors="replace"), stacklevel=2)
    if status != 0:
        raise EXCEPTIONS[status](message.value.decode(errors="replace"))


class Handle:
    """Owns what a C constructor gives through its last pointer. ctypes passes it as that pointer."""

    def __init__(self, free: Any, create: Any, *arguments: object) -> None:
        self._free, self._as_parameter_ = free, c_void_p()
        call(create, *arguments, ctypes.byref(self._as_parameter_))

    def __del__(self) -> None:
        self._free(self._as_parameter_)
