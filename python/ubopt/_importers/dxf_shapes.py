"""A drawing's paths as closed outlines and open lines, and the outlines as regions."""
from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._calls import warn
from .._columns import Array
from .draft import material_name
from .gaps import area, close_gaps, encloses, find_open_gap, nearest_side, thickness
from .lines import Line, doubles_back, rightward

VOID = "void"
GAP_SHARE = 5e-4  # of the section's size
DOUBTFUL_GAPS = 10  # a gap up to this many times the widest that is closed is probably a slip too
CHORDS = 8  # at least, for each quarter of a circle or each shorter arc
MOST_REGIONS, MOST_POINTS = 500, 5000  # as in a section file


class Shape:
    """Paths that follow on from each other."""

    def __init__(self, layer: str, path: Any, scale: float, is_filled: bool = False):
        self.layer, self.scale, self.is_filled = layer, scale, is_filled
        self.material = material_name(layer)
        self.paths = [path]
        vertices = scale * np.array([v.xyz for v in path.flattening(math.inf, CHORDS)])
        self.rough, self.depths = vertices[:, :2], vertices[:, 2]
        if not np.all(abs(vertices) < 1e12):
            raise ValueError(f"a point on layer '{layer}' has no finite place")

    def points(self, deviation: float) -> Array:
        """Arcs become chords, which stray from them by no more than `deviation`."""
        vertices = [v for i, path in enumerate(self.paths)
                    for v in list(path.flattening(deviation / self.scale, CHORDS))[bool(i):]]
        return np.array([(v.x, v.y) for v in vertices]).reshape(-1, 2) * self.scale

    def line(self, gap: float) -> Line:
        """From left to right. A step that leans back by less than the gap is made vertical."""
        points = np.array(rightward((x, y) for x, y in self.points(gap / 2)))
        furthest = np.maximum.accumulate(points[:, 0])
        points[:, 0] = np.where(furthest - points[:, 0] <= gap, furthest, points[:, 0])
        line = [(x, y) for x, y in points.tolist()]
        if doubles_back(line) or line[-1][0] - line[0][0] <= gap:
            raise self.open_error(gap)
        return line

    def reverse(self) -> None:
        self.paths, self.rough = [path.reversed() for path in self.paths[::-1]], self.rough[::-1]

    def extend(self, other: Shape) -> None:
        self.paths += other.paths
        self.rough = np.concatenate([self.rough, other.rough[1:]])
        self.depths = np.concatenate([self.depths, other.depths])

    @property
    def opening(self) -> float:
        return math.dist(self.rough[0], self.rough[-1])

    def is_closed(self, gap: float) -> bool:
        return self.is_filled or (len(self.rough) > 2 and self.opening <= gap)

    def open_error(self, gap: float) -> ValueError:
        return ValueError(f"{self} is open by {self.opening:.3g}, and cannot be the top of a "
                          f"layer: close it, or give a gap above that in place of {gap:.3g}")

    def holds(self, other: Shape, gap: float) -> bool:
        """Whether all of the other's corners are in this outline or on it."""
        low, high = self.rough.min(0) - gap, self.rough.max(0) + gap
        return bool(np.all((low <= other.rough) & (other.rough <= high))) and all(
            encloses(self.rough, p) or nearest_side(self.rough, p)[0] <= gap for p in other.rough)

    def __str__(self) -> str:
        x, y = self.rough[0]
        return f"the outline on layer '{self.layer}' that starts at ({x:.10g}, {y:.10g})"


def check_counts(shapes: list[Shape], gap: float) -> None:
    closed = sum(shape.is_closed(gap) for shape in shapes)
    if closed > 2 * MOST_REGIONS:  # each may be there twice, as a border and as its hatch
        raise ValueError(f"it has {closed} outlines, and a section may have {MOST_REGIONS}")
    points = sum(len(shape.rough) for shape in shapes)
    if points > 3 * MOST_POINTS:
        raise ValueError(f"it has {points} points, and a section may have {MOST_POINTS}")


def join(shapes: list[Shape], gap: float) -> list[Shape]:
    """Joins open pieces of one layer, end to end."""
    joined = [shape for shape in shapes if shape.is_closed(gap)]
    pieces = [shape for shape in shapes if not shape.is_closed(gap)]
    ends = np.array([piece.rough[[0, -1]] for piece in pieces]).reshape(-1, 2, 2)
    layers = np.array([piece.material for piece in pieces], object)
    for i, chain in enumerate(pieces):
        if np.isinf(ends[i]).any():
            continue
        ends[i] = math.inf
        is_other = layers != chain.material
        for _ in "onward", "backward":
            while not chain.is_closed(gap / 100):
                distances = np.hypot(*(ends - chain.rough[-1]).T).T
                distances[is_other] = math.inf
                k, end = divmod(int(distances.argmin()), 2)
                if distances[k, end] > gap:
                    break
                if end:
                    pieces[k].reverse()
                chain.extend(pieces[k])
                ends[k] = math.inf
            chain.reverse()
        joined.append(chain)
    return joined


def coincide(first: Shape, second: Shape, gap: float) -> bool:
    margin = min(gap, thickness(first.rough) / 4)
    return first.holds(second, margin) and second.holds(first, margin)


def without_doubles(outlines: list[Shape], gap: float) -> list[Shape]:
    """A hatch usually repeats the outline that it fills."""
    kept: list[Shape] = []
    boxes = np.empty((0, 4))
    for outline in sorted(outlines, key=lambda shape: shape.is_filled):
        box = np.concatenate([outline.rough.min(0), outline.rough.max(0)])
        twin = next((kept[i] for i in np.flatnonzero(abs(boxes - box).max(1) <= gap)
                     if coincide(kept[i], outline, gap)), None)
        if twin is None or (VOID in (twin.material, outline.material)
                            and twin.material != outline.material):
            kept.append(outline)
            boxes = np.vstack([boxes, box])
        elif twin.material != outline.material:
            raise ValueError(f"{twin} is on layer '{outline.layer}' too; which is its material?")
    return kept


def nesting(border: Shape, borders: list[Shape], gap: float) -> int:
    return sum(other.holds(border, gap) and area(other.rough) > area(border.rough)
               for other in borders)


def shown_borders(borders: list[Shape], style: int) -> list[Shape]:
    """A hatch of style 1 fills nothing within its islands, and one of style 2 has no islands."""
    if style not in (1, 2):
        return borders
    check_counts(borders, 0)
    return [border for border in borders
            if nesting(border, borders, 1e-9 * np.ptp(border.rough)) <= 2 - style]


def part_islands(borders: list[Shape], gap: float) -> tuple[list[Shape], list[Shape]]:
    """The borders of one hatch that are filled, and those around its islands, which are not."""
    is_island = [nesting(border, borders, gap) % 2 == 1 for border in borders]
    return ([border for border, island in zip(borders, is_island) if not island],
            [border for border, island in zip(borders, is_island) if island])


def choose_gap(outlines: list[Shape], widest: float, is_given: bool) -> float:
    thinnest = min(outlines, key=lambda outline: thickness(outline.rough))
    room = thickness(thinnest.rough)
    if room <= 1e-7 * np.ptp(np.concatenate([outline.rough for outline in outlines]), 0).max():
        raise ValueError(f"{thinnest} encloses nothing, or crosses itself")
    if is_given and widest >= room:
        raise ValueError(f"{thinnest} is only {room:.3g} thick, so a gap of {widest:g} would "
                         "close it")
    return float(widest if is_given else min(widest, room / 4))


def ring_of(outline: Shape, gap: float) -> Array:
    """The last point is the first again, or near it, unless the outline is the border of a fill."""
    points = outline.points(gap / 2)
    return points if outline.is_filled and outline.opening > gap else points[:-1]


def find_regions(outlines: list[Shape], islands: list[Shape], gap: float,
                 is_whole: bool) -> list[dict[str, Any]]:
    """The smaller lies on top, and what is drawn as void is dug out last."""
    if len(outlines) + len(islands) > MOST_REGIONS:
        raise ValueError(f"it has {len(outlines) + len(islands)} outlines, and a section may have "
                         f"{MOST_REGIONS}")
    shapes = sorted(islands + outlines, key=lambda shape: (
        shape.material == VOID and shape not in islands, -area(shape.rough)))
    rings = close_gaps([ring_of(shape, gap) for shape in shapes], gap, is_whole)
    left = find_open_gap([ring for ring, shape in zip(rings, shapes) if shape.material != VOID],
                         gap, DOUBTFUL_GAPS * gap)
    if left and is_whole:
        warn(f"a gap of {left[0]:.3g} stays open at ({left[1]:.10g}, {left[2]:.10g}), since only "
             f"those up to {gap:.3g} are closed; give a wider gap if it is not meant")
    return [{"material": shape.material, "polygon": ring.tolist()}
            for shape, ring in zip(shapes, rings)]
