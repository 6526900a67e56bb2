"""The shapes that the smoothing scripts fit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from checkout import Doubles


@dataclass
class Shape:
    """Exact points, and the largest curvature of what they lie on."""

    points: Doubles
    curvature: float
    closed: bool = False

    def noisy(self, deviation: float, seed: int) -> Doubles:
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
