"""pip's build backend (PEP 517). CMake does the building, so a server without a network needs no download."""

import base64
import hashlib
import os
import re
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ("CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "cmake", "include", "support", "model",
           "ref", "vectors", "rtl_hooks", "tools")


def version() -> str:
    header = (ROOT / "include/fasst/api.h").read_text()
    return str(re.findall(r'#define FASST_VERSION "(.*)"', header)[0])


def metadata() -> str:
    return ("Metadata-Version: 2.1\n"
            "Name: fasst\n"
            f"Version: {version()}\n"
            "Summary: Bit-exact hardware reference for video codecs' secondary transforms\n"
            "License: BSD-3-Clause\n"
            "Requires-Python: >=3.10\n"
            "Requires-Dist: numpy>=1.22\n"
            "Provides-Extra: cocotb\n"
            'Requires-Dist: cocotb>=2; extra == "cocotb"\n')


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


def build_package(work: Path) -> dict[str, Path]:
    """The package's files, by their names in the wheel."""
    build, staged = work / "build", work / "staged"
    cmake("-S", ROOT, "-B", build, "-DFASST_TRAINING=OFF", "-DFASST_SYSTEMC=OFF")
    cmake("--build", build, "--parallel", os.cpu_count() or 1, "--target", "fasst_shared", "fasst_command")
    cmake("--install", build, "--component", "python", "--prefix", staged, "--strip")
    return {path.relative_to(staged).as_posix(): path for path in sorted(staged.rglob("*")) if path.is_file()}


def add_file(wheel: zipfile.ZipFile, name: str, contents: bytes, mode: int = 0o100644) -> str:
    """Returns the file's line of RECORD."""
    member = zipfile.ZipInfo(name)
    member.external_attr = mode << 16
    wheel.writestr(member, contents, zipfile.ZIP_DEFLATED)
    digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(contents)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    # The library is loaded by ctypes, so one wheel serves every Python of this platform.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    name, info = f"fasst-{version()}-{tag}.whl", f"fasst-{version()}.dist-info"
    texts = {"METADATA": metadata(), "LICENSE": (ROOT / "LICENSE").read_text(),
             "WHEEL": f"Wheel-Version: 1.0\nGenerator: fasst\nRoot-Is-Purelib: false\nTag: {tag}\n"}
    with tempfile.TemporaryDirectory() as work:
        files = build_package(Path(work))
        with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
            record = [add_file(wheel, key, path.read_bytes(), path.stat().st_mode) for key, path in files.items()]
            record += [add_file(wheel, f"{info}/{key}", text.encode()) for key, text in texts.items()]
            add_file(wheel, f"{info}/RECORD", "".join([*record, f"{info}/RECORD,,\n"]).encode())
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"fasst-{version()}"
    with tempfile.TemporaryDirectory() as work, tarfile.open(f"{sdist_directory}/{top}.tar.gz", "w:gz") as tar:
        Path(work, "PKG-INFO").write_text(metadata())
        for path in (Path(work, "PKG-INFO"), *(ROOT / source for source in SOURCES)):
            tar.add(path, f"{top}/{path.name}", filter=lambda m: None if "__pycache__" in m.name else m)
    return f"{top}.tar.gz"
