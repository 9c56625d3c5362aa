"""Overlays polygons by cutting them into vertical strips, in each of which they are trapezoids.

That unites triangles, parts a layer along a line, and gives the surface and the soil above a point.
"""
from __future__ import annotations

import bisect
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._columns import Array
from .gaps import area
from .lines import Line, Point, corners, sides

MOST_CORNERS = 30000
MOST_TRAPEZOIDS = 500000
SAME_SHARE = 1e-8  # of the size; points that are closer are one
SLIT_SHARE = 1e-4  # a thinner slit between two polygons comes of rounding their corners
AIR = ""


class Trapezoid(NamedTuple):
    label: str
    bottom: tuple[float, float]  # its levels at the strip's left and right
    top: tuple[float, float]


class Bed(NamedTuple):
    label: str
    bottom: float
    top: float


def levels(edges: Array, x: float) -> Array:
    x0, y0, x1, y1 = edges[:, :4].T
    return np.asarray(y0 + (y1 - y0) * (x - x0) / (x1 - x0))


def spanning(edges: Array, x: float) -> Array:
    return np.asarray(edges[(edges[:, 0] < x) & (x < edges[:, 2])])


class Ground:
    """Labelled polygons, of which the smaller lies on top. Each is also parted along the `cuts`,
    and `relabel` may give a part another label, from its own and a point in it."""

    def __init__(self, shapes: Sequence[tuple[str, Line]], cuts: Iterable[Line] = (),
                 relabel: Callable[[str, Point], str] = lambda label, point: label):
        if not shapes or min(len(ring) for _, ring in shapes) < 3:
            raise ValueError("it has no ground, or a polygon with fewer than three corners")
        if sum(len(ring) for _, ring in shapes) > MOST_CORNERS:
            raise ValueError(f"its polygons have more than {MOST_CORNERS} corners")
        self.shapes = sorted(shapes, key=lambda shape: area(np.array(shape[1])))
        self.relabel = relabel
        self.size = float(np.ptp([p for _, ring in shapes for p in ring], axis=0).max())
        self.tolerance = SAME_SHARE * self.size
        lines = [(i, ring + ring[:1]) for i, (_, ring) in enumerate(self.shapes)]
        edges = np.array([(*min(side), *max(side), owner)
                          for owner, line in lines + [(-1, cut) for cut in cuts]
                          for side in sides(line)])
        self.xs = self.distinct(edges[:, [0, 2]].ravel().tolist())
        self.xs = self.distinct([*self.xs, *self.crossings(edges)])
        self.strips = [self.stack(spanning(edges, (a + b) / 2), a, b) for a, b in self.widths()]
        self.surface = corners([point for (a, b), strip in zip(self.widths(), self.strips) if strip
                                for point in zip((a, b), strip[-1].top)], self.tolerance)
        if not self.surface:
            raise ValueError("it has no ground")
        self.left, self.right = self.surface[0][0], self.surface[-1][0]
        self.top = max(y for _, y in self.surface)
        self.bottom = min(min(strip[0].bottom) for strip in self.strips if strip)

    def widths(self) -> Iterator[tuple[float, float]]:
        return zip(self.xs, self.xs[1:])

    def distinct(self, xs: list[float]) -> list[float]:
        xs = sorted(xs)
        return xs[:1] + [b for a, b in zip(xs, xs[1:]) if b - a > self.tolerance]

    def crossings(self, edges: Array) -> Iterator[float]:
        work = 0
        for a, b in self.widths():
            here = spanning(edges, (a + b) / 2)
            left, right = levels(here, a), levels(here, b)
            work += len(here)
            if np.any(np.diff(right[np.lexsort((right, left))]) < -self.tolerance):
                for start, end in zip(left, right):
                    over, under = left - start, end - right
                    crosses = (over > self.tolerance) & (under > self.tolerance)
                    yield from a + (b - a) * over[crosses] / (over + under)[crosses]
                    work += len(here) * int(crosses.sum())
                    if work > MOST_TRAPEZOIDS:
                        break
            if work > MOST_TRAPEZOIDS:
                raise ValueError("its polygons are too intricate to be overlaid")

    def stack(self, edges: Array, a: float, b: float) -> list[Trapezoid]:
        """The trapezoids of one strip, from the bottom up."""
        rows = sorted(zip(levels(edges, a).tolist(), levels(edges, b).tolist(), edges[:, 4]),
                      key=lambda row: float(row[0] + row[1]))
        stack: list[Trapezoid] = []
        inside: set[int] = set()
        for low, high in zip(rows, rows[1:]):
            inside ^= {int(low[2])} - {-1}
            bottom, top = low[:2], high[:2]
            if not inside or sum(top) - sum(bottom) <= 2 * self.tolerance:
                continue
            label = self.relabel(self.shapes[min(inside)][0],
                                 ((a + b) / 2, (sum(bottom) + sum(top)) / 4))
            if label == AIR:
                continue
            if stack and max(np.subtract(bottom, stack[-1].top)) < SLIT_SHARE * self.size:
                bottom = stack.pop().bottom if stack[-1].label == label else stack[-1].top
            stack.append(Trapezoid(label, bottom, top))
        return stack

    def column(self, x: float) -> list[Bed]:
        """What a vertical passes through, from the bottom up."""
        if not self.left <= x <= self.right:
            return []
        i = min(bisect.bisect_right(self.xs, x), len(self.strips)) - 1
        share = (x - self.xs[i]) / (self.xs[i + 1] - self.xs[i])
        return [Bed(t.label, *(ends[0] + share * (ends[1] - ends[0]) for ends in (t.bottom, t.top)))
                for t in self.strips[i]]

    def label_at(self, point: Point) -> str:
        return next((bed.label for bed in self.column(point[0])
                     if bed.bottom <= point[1] <= bed.top), AIR)

    def top_levels(self, label: str) -> list[float]:
        """The levels of the corners along the top of all that has this label."""
        return [y for strip in self.strips for t in strip if t.label == label for y in t.top]

    def undersides(self) -> list[Line]:
        """The bottom of each piece of the ground."""
        runs = itertools.groupby(zip(self.widths(), self.strips), lambda own: bool(own[1]))
        return [corners([point for xs, strip in run for point in zip(xs, strip[0].bottom)],
                        self.tolerance) for is_soil, run in runs if is_soil]

    def regions(self) -> list[dict[str, object]]:
        """Each trapezoid extends a polygon of the strip before it, if it touches one."""
        polygons: list[tuple[str, Line, Line]] = []
        growing: list[tuple[str, Line, Line]] = []
        for (a, b), strip in zip(self.widths(), self.strips):
            before, growing = growing, []
            for t in strip:
                polygon = next((p for p in before if p[0] == t.label and self.tolerance
                                < min(p[2][-1][1], t.top[0]) - max(p[1][-1][1], t.bottom[0])), None)
                if polygon:
                    before.remove(polygon)
                else:
                    polygon = t.label, [], []
                    polygons.append(polygon)
                polygon[1].extend(zip((a, b), t.bottom))
                polygon[2].extend(zip((a, b), t.top))
                growing.append(polygon)
        return [{"material": label,
                 "polygon": corners(bottom + top[::-1] + bottom[:1], self.tolerance)[:-1]}
                for label, bottom, top in polygons]
