"""The jobs that only the fasst command does. The package holds its own copy, and reads its JSON."""

import dataclasses
import json
import subprocess
import tempfile
import warnings
from pathlib import Path
from typing import Any, Mapping, TypeVar

from ._library import NATIVE
from .errors import Error, InvalidInput
from .model import Model, PathLike

Option = PathLike | int | float | bool | None
Record = TypeVar("Record")
REFUSED = 2


def flags(options: Mapping[str, Option]) -> list[str]:
    """bit_depth=10 is --bit-depth=10, and inverse=True is --inverse. False and None are left out."""
    return ["--" + name.replace("_", "-") + ("" if value is True else f"={value}")
            for name, value in options.items() if value is not None and value is not False]


def run(command: str, *arguments: PathLike) -> dict[str, Any]:
    """A failed comparison is a result, not an error."""
    done = subprocess.run([str(NATIVE / "fasst"), command, "--json", *map(str, arguments)],
                          stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace")
    if not 0 <= done.returncode <= REFUSED:
        raise Error(f"fasst {command} ended with status {done.returncode}: {done.stderr.strip()}")
    result: dict[str, Any] = json.loads(done.stdout)
    if done.returncode == REFUSED:
        raise InvalidInput(result["error"])
    for line in done.stderr.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), stacklevel=2)
    return result


def run_on(model: Model, command: str, options: Mapping[str, Option]) -> dict[str, Any]:
    settings = [f"--set={name}={value}" for name, value in model._changed_settings.items()]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bank.json").write_text(model._document, encoding="utf-8")
        return run(command, f"--bank={model._shipped_name or Path(folder, 'bank.json')}", *settings,
                   *flags(options))


def record(kind: type[Record], members: Mapping[str, Any], **others: Any) -> Record:
    """A dataclass from the JSON members of its fields' names. Its field `json`, if any, gets them all."""
    known = {**members, "json": members, **others}
    described: Any = kind
    return kind(**{field.name: known.get(field.name) for field in dataclasses.fields(described)})
