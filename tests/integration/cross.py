"""The builds for other platforms. They share one folder, apart from the ordinary builds'."""

import json
import sys
from pathlib import Path

from support import BUILDS, run

FOLDER = BUILDS / "portable"
MINGW = "/usr/bin/x86_64-w64-mingw32-gcc"
ARM_GCC = "aarch64-linux-gnu-gcc"
# Whoever runs packaging/portable.sh with these finds the builds below, and compiles nothing.
SETTINGS = {
    "PYTHON": sys.executable,
    "CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER": MINGW,  # as CMake sets it
}


def build_linux(source):
    return Path(run("packaging/portable.sh", "linux", cwd=source, **SETTINGS).strip())


def build_windows(source):
    return Path(run("packaging/portable.sh", "windows", cwd=source, **SETTINGS).strip())


def build_arm_tests(source):
    cargo = ["packaging/cross.sh", "aarch64-unknown-linux-gnu", "test", "--release", "--locked"]
    messages = run(
        *cargo,
        "--test=geometry",
        "--no-run",
        "--message-format=json-render-diagnostics",
        cwd=source,
        CARGO_TARGET_DIR=FOLDER,
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=ARM_GCC,
    )
    [program] = filter(None, (json.loads(line).get("executable") for line in messages.splitlines()))
    return Path(program)
