"""Finding the shared library, and calling it."""

from __future__ import annotations

import ctypes
import os
import sys
import weakref
from pathlib import Path
from typing import Any

from ._abi import SIGNATURES
from ._errors import Error, Status

_ABI_VERSION = 1
_FILE = {"win32": "fairline.dll", "darwin": "libfairline.1.dylib"}.get(
    sys.platform, "libfairline.so.1"
)


class _Library:
    """The functions, each bound at its first use: an older library then serves all that it has."""

    def __init__(self) -> None:
        carried = Path(__file__).with_name(_FILE)
        self._path = os.getenv("FAIRLINE_LIBRARY") or (str(carried) if carried.exists() else _FILE)
        try:
            # A CDLL releases the interpreter's lock for the length of every call.
            self._dll = ctypes.CDLL(self._path)
            found = self._dll.fairline_abi_version()
        except (OSError, AttributeError) as error:
            remedy = "install the package with pip, or set FAIRLINE_LIBRARY to the library's path"
            raise OSError(f"cannot load {self._path} ({error}); {remedy}") from error
        if found != _ABI_VERSION:
            raise OSError(f"{self._path} has ABI version {found}, and not {_ABI_VERSION}")

    def __getattr__(self, name: str) -> Any:
        if name not in SIGNATURES:
            raise AttributeError(name)
        function = getattr(self._dll, f"fairline_{name}", None)
        if function is None:
            message = f"{self._path} is too old for fairline_{name}; use a later library"
            raise Error(Status.UNSUPPORTED, message)
        function.restype, *arguments = SIGNATURES[name]
        function.argtypes = arguments
        setattr(self, name, function)
        return function


library = _Library()


class Handle(ctypes.c_void_p):
    """A fairline_curve. A call holds a reference to it, so no thread can free it meanwhile."""

    def free_with_last_reference(self) -> None:
        # Not at exit, when a daemon thread may still be inside a query.
        weakref.finalize(self, library.curve_free, self.value).atexit = False


def check(status: int, hint: str | None = None) -> None:
    if status != Status.OK:
        raise Error(status, status_message(status) + (f"; {hint}" if hint else ""))


def status_message(status: int) -> str:
    """A short description of any status."""
    return str(library.status_message(status).decode())


def version() -> str:
    """The release of the loaded library, such as "1.1.0"."""
    return str(library.version().decode())


def abi_version() -> int:
    """The version of the loaded library's binary interface."""
    return int(library.abi_version())


def simd_level() -> str:
    """The vector instructions in use on this processor, such as "avx2"."""
    return str(library.simd_level().decode())
