"""Measures smoothing beside SciPy's splprep, and prints Markdown. A wrong answer stops the run.

Usage: smoothing.py path/to/libfairline.so
"""

from __future__ import annotations

import ctypes
import multiprocessing
import re
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from scipy.interpolate import splev, splprep
from smoothing_calls import Array, Curve, Shape, ellipse, helix, line_arc_line

SEEDS = range(20)
# The helix of the other benchmarks: about 31 points a turn, each coordinate off by up to this.
JITTER = 0.01
NOISE = JITTER / np.sqrt(3)
# A call is repeated for at least this many seconds, and its best time is taken.
LEAST_TIME = 1.0


def heading(title: str, caption: str, *columns: str) -> None:
    print(f"\n## {title}\n\n{caption}\n")
    row(*columns)
    row(*("---" for _ in columns))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"wrong answer: {what}")


def timed(work: Callable[[], Any], check: Callable[[Any], None]) -> float:
    """The least processor time of some calls. No time counts until the first answer has passed."""
    times: list[float] = []
    while sum(times) < LEAST_TIME:
        start = time.process_time()
        answer = work()
        times.append(time.process_time() - start)
        if len(times) == 1:
            check(answer)
    return min(times)


def noisy_helix(count: int) -> tuple[Shape, Array]:
    shape = helix(count, step=0.2, radius=5, rise=0.5)
    return shape, shape.points + np.random.default_rng(1).uniform(-JITTER, JITTER, (count, 3))


def peer(points: Array, noise: float, closed: bool = False) -> tuple[Any, Array]:
    """splprep, told the sum of squares that the noise makes."""
    points = np.r_[points, points[:1]] if closed else points.copy()
    spline, parameters = splprep(points.T, s=points.size * noise**2, per=closed)
    return spline, parameters


def peer_curvature(spline: Any, parameters: Array) -> float:
    t = np.linspace(0, 1, 20 * len(parameters))
    velocity, acceleration = (np.array(splev(t, spline, der=order)) for order in (1, 2))
    speed_squared = np.sum(velocity**2, axis=0)
    along = np.sum(velocity * acceleration, axis=0) / speed_squared
    return float(np.max(np.linalg.norm(acceleration - along * velocity, axis=0) / speed_squared))


def check_ours(shape: Shape, noise: float, curve: Curve) -> None:
    require(abs(curve.report.noise / noise - 1) < 0.2, "the noise")
    require(abs(curve.max_curvature() / shape.curvature - 1) < 0.03, "the largest curvature")


def check_peer(points: Array, fit: tuple[Any, Array]) -> None:
    residuals = np.array(splev(fit[1], fit[0])).T - points
    require(abs(np.sqrt(np.mean(residuals**2)) / NOISE - 1) < 0.05, "splprep's residuals")


def show_accuracy(library: ctypes.CDLL) -> None:
    caption = "The median error of the largest curvature, in %, over 20 seeds."
    columns = (
        "Interpolation",
        "splprep, told the noise",
        "Smoothing",
        "Its worst error of the noise",
    )
    heading("Smoothing: accuracy", caption, "Points", *columns)
    ring, bend = ellipse(500), line_arc_line(300)
    coil = helix(400, step=6 * np.pi / 399, radius=10, rise=2)

    def rounded(seed: int) -> Array:
        return np.round(ring.points + np.random.default_rng(seed).uniform(0, 1, 2), 2)

    cases: list[tuple[str, Shape, float, Callable[[int], Array]]] = [
        ("Ellipse, noise 0.01", ring, 0.01, partial(ring.noisy, 0.01)),
        ("Ellipse, noise 0.1", ring, 0.1, partial(ring.noisy, 0.1)),
        ("Ellipse, rounded to 0.01", ring, 0.01 / np.sqrt(12), rounded),
        ("Helix, noise 0.01", coil, 0.01, partial(coil.noisy, 0.01)),
        ("Line, arc and line, noise 0.01", bend, 0.01, partial(bend.noisy, 0.01)),
    ]
    for name, shape, noise, points in cases:
        sets = [points(seed) for seed in SEEDS]
        ours = [Curve.smooth(library, each, shape.closed) for each in sets]
        found = [
            [Curve.interpolate(library, each, shape.closed).max_curvature() for each in sets],
            [peer_curvature(*peer(each, noise, shape.closed)) for each in sets],
            [curve.max_curvature() for curve in ours],
        ]
        errors = np.median(np.abs(np.array(found) / shape.curvature - 1), axis=1)
        worst = max(abs(curve.report.noise / noise - 1) for curve in ours)
        row(name, *(figure(100 * error) for error in (*errors, worst)))


def show_speed(library: ctypes.CDLL) -> None:
    caption = "On a noisy helix. Fairline judges the noise, and splprep is told it."
    columns = "Points", "Fairline, ms", "splprep, ms", "Times faster"
    heading("Smoothing: beside SciPy", caption, *columns)
    for count in (1_000, 100_000):
        shape, points = noisy_helix(count)
        ours = timed(partial(Curve.smooth, library, points), partial(check_ours, shape, NOISE))
        theirs = timed(partial(peer, points, NOISE), partial(check_peer, points))
        row(f"{count:,}", figure(1e3 * ours), figure(1e3 * theirs), figure(theirs / ours))


def resident(field: str) -> int:
    found = re.search(rf"{field}:\s+(\d+) kB", Path("/proc/self/status").read_text())
    assert found
    return 1024 * int(found[1])


def peak_bytes(path: str, points: Array, closed: bool, tolerance: float) -> int:
    """By how much one call raises the resident memory. It needs a process of its own."""
    library = ctypes.CDLL(path)
    before = resident("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    Curve.smooth(library, points, closed, tolerance)
    return resident("VmHWM") - before


def show_scaling(library: ctypes.CDLL, path: str) -> None:
    counts = 1_000, 10_000, 100_000, 1_000_000
    caption = "Microseconds a point, and at a million points the peak of resident bytes a point."
    heading("Smoothing: scaling", caption, "Points", *(f"{n:,}" for n in counts), "Bytes")

    def noisy_ellipse(count: int) -> tuple[Shape, Array]:
        shape = ellipse(count)
        return shape, shape.noisy(NOISE, seed=1)

    for name, make, tolerance in [
        ("Ever longer helix", noisy_helix, 0),
        ("The same, with a tolerance", noisy_helix, 0.03),
        ("Ever denser ellipse", noisy_ellipse, 0),
    ]:
        cells = []
        for count in counts:
            shape, points = make(count)
            work = partial(Curve.smooth, library, points, shape.closed, tolerance)
            cells.append(1e6 * timed(work, partial(check_ours, shape, NOISE)) / count)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            peak = pool.apply(peak_bytes, (path, points, shape.closed, tolerance))
        row(name, *map(figure, [*cells, peak / len(points)]))


def main(path: str) -> None:
    library = ctypes.CDLL(path)
    print(f"\nSmoothing is compared with SciPy {scipy.__version__}, on one thread.")
    show_accuracy(library)
    show_speed(library)
    show_scaling(library, path)


if __name__ == "__main__":
    main(*sys.argv[1:])
