"""The library's statuses, as exceptions."""

from __future__ import annotations

from enum import IntEnum
from typing import Any

from ._values import RepairReport


class Status(IntEnum):
    """Why a call failed. The numbers are those of fairline.h."""

    OK = 0
    NULL_POINTER = 1
    INVALID_ARGUMENT = 2
    TOO_FEW_POINTS = 3
    NOT_FINITE = 4
    REPEATED_POINT = 5
    OUT_OF_DOMAIN = 6
    BUFFER_TOO_SMALL = 7
    UNDEFINED = 8
    UNSUPPORTED = 9
    LIMIT_EXCEEDED = 10
    OUT_OF_MEMORY = 11
    INTERNAL = 12
    INFEASIBLE = 13

    def __str__(self) -> str:
        # Before Python 3.11 the name would be printed, and programs expect the number.
        return str(self.value)


class Error(Exception):
    """A call failed.

    `status` is a `Status`. `index` is the point, part, knot or hold at fault, or -1; the message
    says which it is.
    """

    def __init__(self, status: int, message: str | bytes, index: int = -1) -> None:
        super().__init__(message.decode() if isinstance(message, bytes) else message)
        # A later library may have statuses that this package does not know.
        self.status = Status(status) if status in list(Status) else status
        self.index = index

    def __reduce__(self) -> tuple[Any, ...]:
        # An error that a worker process raises reaches its parent as a pickle.
        return type(self), (int(self.status), str(self), self.index), vars(self)


class RepairError(Error):
    """No repair was found. `report` has a radius that would succeed, and where this one failed."""

    report: RepairReport
