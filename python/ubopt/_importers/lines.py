"""Lines that run from left to right, with or without vertical steps."""
from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._columns import Array

Point = tuple[float, float]
Line = list[Point]


def rightward(points: Iterable[Point]) -> Line:
    line = list(points)
    if not line:
        raise ValueError("it has a line with no points")
    return line if line[0][0] <= line[-1][0] else line[::-1]


def doubles_back(line: Line) -> bool:
    return any(b[0] < a[0] for a, b in zip(line, line[1:]))


def interpolate(line: Line, xs: Any) -> Array:
    """The line runs on level past its ends."""
    return np.asarray(np.interp(xs, [x for x, _ in line], [y for _, y in line]))


def level(line: Line, x: float) -> float:
    return float(interpolate(line, x))


def spans(line: Line, x: float) -> bool:
    return line[0][0] <= x <= line[-1][0]


def sides(line: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(line, line[1:]))


def between(a: Point, b: Point, x: float) -> Point:
    return x, a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])


def part(line: Line, left: float, right: float) -> Line:
    """The line from one x to another, without any step at either end."""
    points: Line = []
    for a, b in sides(line):
        if a[0] < b[0] and a[0] < right and b[0] > left:
            ends = between(a, b, max(a[0], left)), between(a, b, min(b[0], right))
            points += [p for p in ends if not points or math.dist(p, points[-1]) > 1e-9]
    return points


def distance_to_side(point: Point, a: Point, b: Point) -> float:
    offset, side = complex(*point) - complex(*a), complex(*b) - complex(*a)
    return abs(offset - side * min(max((offset / side).real, 0), 1)) if side else abs(offset)


def distance(point: Point, line: Line) -> float:
    return min(distance_to_side(point, a, b) for a, b in sides(line))


def corners(line: Line, tolerance: float) -> Line:
    """Leaves out each point at which the line runs straight on."""
    kept = line[:1]
    for point, following in sides(line[1:]):
        if distance_to_side(point, kept[-1], following) > tolerance:
            kept.append(point)
    return kept + line[1:][-1:]
