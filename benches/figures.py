"""Taking a time that counts only for a right answer, and printing it in a Markdown table."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from typing import TypeVar

Answer = TypeVar("Answer")

# A call is repeated for at least this many seconds, which outlasts a burst of interference.
LEAST_TIME = 1.0


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"wrong answer: {what}")


def timed(work: Callable[[], Answer], check: Callable[[Answer], None] | None = None) -> float:
    """The least processor time of some calls, in seconds, since interference only ever adds.

    `check` sees the first answer, before any time is given.
    """
    times: list[float] = []
    while sum(times) < LEAST_TIME:
        start = time.process_time()
        answer = work()
        times.append(time.process_time() - start)
        if check and len(times) == 1:
            check(answer)
    return min(times)


def heading(title: str, caption: str, *columns: str) -> None:
    print(f"\n## {title}\n\n{caption}\n")
    row(*columns)
    row(*("---" for _ in columns))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def figure(value: float) -> str:
    """Three digits, or all those of a whole number. What is 99.95 or more rounds to one."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"
