"""Puts the shared library into the wheel, and tags the wheel for it.

Cargo builds the library for this machine, unless FAIRLINE_WHEEL_LIBRARY names one that is built.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import struct
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The name under which the package looks for each kind of library.
NAMES = {".so": "libfairline.so.1", ".dll": "fairline.dll", ".dylib": "libfairline.1.dylib"}
# A processor's number in the file's header, and its name in a wheel's tag.
ELF_MACHINES = {62: "x86_64", 183: "aarch64"}
PE_MACHINES = {0x8664: "win_amd64", 0xAA64: "win_arm64"}
# Where a PE file gives its header's place, and where each kind of header has the processor.
PE_HEADER_AT, PE_MACHINE_AT, ELF_MACHINE_AT = 0x3C, 4, 18
# What is shipped is built for glibc 2.28, whether or not it uses a symbol that new.
OLDEST_GLIBC = 28


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if given := os.getenv("FAIRLINE_WHEEL_LIBRARY"):
            library = Path(given).resolve()
            platform = platform_of(library)
        else:
            library = build_with_cargo(self.root)
            platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
        name = next(NAMES[suffix] for suffix in library.suffixes if suffix in NAMES)
        if version == "editable":
            shutil.copy(library, Path(self.root, "bindings/python/fairline", name))
        else:
            build_data["force_include"][str(library)] = f"fairline/{name}"
        # The library knows nothing of Python, so one wheel serves every version.
        build_data["tag"] = f"py3-none-{platform}"
        build_data["pure_python"] = False


def build_with_cargo(root: str) -> Path:
    cargo = shutil.which(os.getenv("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("cargo is not on PATH; install Rust 1.89 or later, or install a wheel")
    build = [cargo, "build", "--release", "--locked", "--lib"]
    command = [*build, "--message-format=json-render-diagnostics"]
    printed = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, check=True).stdout
    for message in map(json.loads, printed.splitlines()):
        if message["reason"] == "compiler-artifact" and message["target"]["name"] == "fairline":
            for file in map(Path, message["filenames"]):
                if file.suffix in NAMES:
                    return file
    raise RuntimeError("cargo built no shared library for this platform")


def platform_of(library: Path) -> str:
    """The platform tag, read from the file so that a wheel cannot promise more than it holds."""
    content = library.read_bytes()
    if content.startswith(b"MZ"):
        [header] = struct.unpack_from("<I", content, PE_HEADER_AT)
        [machine] = struct.unpack_from("<H", content, header + PE_MACHINE_AT)
        if machine in PE_MACHINES:
            return PE_MACHINES[machine]
    if content.startswith(b"\x7fELF"):
        [machine] = struct.unpack_from("<H", content, ELF_MACHINE_AT)
        versions = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", content)]
        if machine in ELF_MACHINES and versions:
            return f"manylinux_2_{max(OLDEST_GLIBC, *versions)}_{ELF_MACHINES[machine]}"
    raise RuntimeError(f"{library} is not a 64-bit library for Windows, or for Linux with glibc")
