"""The few calls of the shared library that the smoothing scripts make, and the shapes they use."""

from __future__ import annotations

import ctypes as c
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
SPACING_CHORD = 1


class Options(c.Structure):
    """The first fields of fairline_options; the rest take their defaults."""

    _fields_ = [("size", c.c_size_t), ("closed", c.c_uint32), ("spacing", c.c_uint32)]


class SmoothOptions(c.Structure):
    """The first fields of fairline_smooth_options."""

    _fields_ = [
        ("size", c.c_size_t),
        ("closed", c.c_uint32),
        ("reserved", c.c_uint32),
        ("tolerance", c.c_double),
    ]


class Report(c.Structure):
    _fields_ = [
        ("noise", c.c_double),
        ("rms_deviation", c.c_double),
        ("max_deviation", c.c_double),
        ("farthest", c.c_size_t),
    ]


def address(values: Array) -> c.c_void_p:
    assert values.flags.c_contiguous and values.dtype == np.float64
    return c.c_void_p(values.ctypes.data)


class Curve:
    def __init__(self, library: c.CDLL) -> None:
        self.library = library
        self.handle = c.c_void_p()
        self.report = Report()

    def __del__(self) -> None:
        self.library.fairline_curve_free(self.handle)

    @classmethod
    def smooth(
        cls, library: c.CDLL, points: Array, closed: bool = False, tolerance: float = 0
    ) -> Curve:
        curve = cls(library)
        options = SmoothOptions(c.sizeof(SmoothOptions), closed, 0, tolerance)
        outputs = c.byref(curve.handle), c.byref(curve.report), None
        curve.call("smooth", *curve.packed(points), c.byref(options), *outputs)
        return curve

    @classmethod
    def interpolate(cls, library: c.CDLL, points: Array, closed: bool = False) -> Curve:
        curve = cls(library)
        options = Options(c.sizeof(Options), closed, SPACING_CHORD)
        outputs = c.byref(curve.handle), None
        curve.call("interpolate", *curve.packed(points), c.byref(options), *outputs)
        return curve

    @staticmethod
    def packed(points: Array) -> tuple[c.c_void_p, c.c_size_t, int]:
        return address(points), c.c_size_t(len(points)), points.shape[1]

    def call(self, name: str, *arguments: object) -> None:
        status = getattr(self.library, f"fairline_curve_{name}")(*arguments)
        if status != 0:
            raise RuntimeError(f"fairline_curve_{name} gave status {status}")

    def max_curvature(self) -> float:
        peak = np.empty(5)
        self.call("max_curvature", self.handle, address(peak))
        return float(peak[1])

    def pole_count(self) -> int:
        count = c.c_size_t()
        self.call("nurbs_poles", self.handle, None, c.c_size_t(0), c.byref(count))
        return count.value

    def profile(self, count: int) -> tuple[Array, Array]:
        """Evenly spread lengths along the curve, and the curvature at each."""
        domain, length = np.empty(2), np.empty(1)
        self.call("domain", self.handle, address(domain))
        self.call("length", self.handle, *map(c.c_double, domain), address(length))
        lengths = length[0] * np.arange(count) / (count - 1)
        t, curvature, size = np.empty(count), np.empty(count), c.c_size_t(count)
        self.call("parameters_at_lengths", self.handle, address(lengths), size, address(t))
        self.call("curvature", self.handle, address(t), size, address(curvature))
        return lengths, curvature


@dataclass
class Shape:
    """Exact points, and the largest curvature of what they lie on."""

    points: Array
    curvature: float
    closed: bool = False

    def noisy(self, deviation: float, seed: int) -> Array:
        return self.points + np.random.default_rng(seed).normal(0, deviation, self.points.shape)


def ellipse(count: int) -> Shape:
    angles = 2 * np.pi * np.arange(count) / count
    return Shape(np.c_[100 * np.cos(angles), 40 * np.sin(angles)], 100 / 40**2, closed=True)


def helix(count: int, step: float, radius: float, rise: float) -> Shape:
    angles = step * np.arange(count)
    points = np.c_[radius * np.cos(angles), radius * np.sin(angles), rise * angles]
    return Shape(points, radius / (radius**2 + rise**2))


def line_arc_line(count: int) -> Shape:
    """A line of 50, a quarter circle of radius 20, and a line of 50."""
    lengths = np.linspace(0, 100 + 10 * np.pi, count)
    angles = np.clip((lengths - 50) / 20, 0, np.pi / 2)
    x = np.minimum(lengths, 50) + 20 * np.sin(angles)
    y = np.maximum(lengths - 50 - 10 * np.pi, 0) + 20 * (1 - np.cos(angles))
    return Shape(np.c_[x, y], 1 / 20)
