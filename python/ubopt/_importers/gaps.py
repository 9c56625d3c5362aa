"""Closes the small gaps and overlaps between outlines that were meant to meet.

A ring is an array of a polygon's corners, in which the first is not repeated.
"""
from __future__ import annotations

import itertools

import numpy as np

from .._columns import Array


def sides_of(ring: Array) -> Array:
    return np.asarray(np.roll(ring, -1, 0) - ring)


def area(ring: Array) -> float:
    (x, y), (dx, dy) = (ring - ring[0]).T, sides_of(ring).T
    return abs(float(np.sum(x * dy - y * dx))) / 2


def thickness(ring: Array) -> float:
    """Twice the area over the perimeter, which for a thin layer is its mean thickness."""
    perimeter = float(np.hypot(*sides_of(ring).T).sum())
    return 2 * area(ring) / perimeter if perimeter else 0.0


def nearest_side(ring: Array, point: Array) -> tuple[float, int, float]:
    """The distance to the ring, the side on which it is least, and the share of the way along."""
    sides, offsets = sides_of(ring), point - ring
    shares = np.clip((offsets * sides).sum(1) / np.maximum((sides * sides).sum(1), 1e-300), 0, 1)
    distances = np.hypot(*(offsets - shares[:, None] * sides).T)
    side = int(distances.argmin())
    return float(distances[side]), side, float(shares[side])


def encloses(ring: Array, point: Array) -> bool:
    (x, y), (dx, dy) = (ring - point).T, sides_of(ring).T
    crossing = (y > 0) != (np.roll(y, -1) > 0)
    return bool(np.sum(x[crossing] - y[crossing] * dx[crossing] / dy[crossing] > 0) % 2)


def near(ring: Array, points: Array, reach: float) -> Array:
    """Those of the points that are within reach of the ring's bounding box."""
    within = (points >= ring.min(0) - reach) & (points <= ring.max(0) + reach)
    return np.asarray(points[within.all(1)])


def square_up(rings: list[Array], gap: float) -> None:
    """The supports are at the least x, the greatest x and the least y, so a side or a base that is
    slightly askew would otherwise be free."""
    corners = np.concatenate(rings)
    for axis, limit in (0, corners[:, 0].min()), (0, corners[:, 0].max()), (1, corners[:, 1].min()):
        for ring in rings:
            ring[abs(ring[:, axis] - limit) <= gap, axis] = limit


def merge_corners(ring: Array, earlier: Array, gap: float) -> Array:
    """Moves each corner to the nearest one of the earlier rings, if that is within the gap."""
    earlier = near(ring, earlier, gap)
    for corner in ring:
        distances = np.hypot(*(earlier - corner).T)
        if distances.min(initial=np.inf) <= gap:
            corner[:] = earlier[distances.argmin()]
    return np.asarray(ring[sides_of(ring).any(1)])


def bend_sides(ring: Array, corners: Array, gap: float) -> Array:
    """Leads the ring's sides through the other rings' corners that lie within the gap of them."""
    stops = [(side, 0.0, corner) for side, corner in enumerate(ring)]
    for corner in near(ring, corners, gap):
        distance, side, share = nearest_side(ring, corner)
        if distance <= gap and 0 < share < 1:
            stops.append((side, share, corner))
    return np.array([corner for *_, corner in sorted(stops, key=lambda stop: stop[:2])])


def close_gaps(rings: list[Array], gap: float, is_whole: bool) -> list[Array]:
    """The rings are the whole section, or else lie in layers that have their own sides and base."""
    if is_whole:
        square_up(rings, gap)
    merged: list[Array] = []
    for ring in rings:
        merged.append(merge_corners(ring, np.concatenate([np.empty((0, 2)), *merged]), gap))
    return [bend_sides(ring, np.unique(np.concatenate([ring[:0], *merged[:i], *merged[i + 1:]]),
                                       axis=0), gap)
            for i, ring in enumerate(merged)]


def find_open_gap(rings: list[Array], gap: float, reach: float) -> tuple[float, ...] | None:
    """The width, x and y of an empty gap between two rings that is no wider than `reach`."""
    for ring, other in itertools.permutations(rings, 2):
        for corner in near(ring, other, reach):
            distance, side, share = nearest_side(ring, corner)
            if not gap < distance <= reach:
                continue
            middle = (corner + ring[side] + share * sides_of(ring)[side]) / 2
            if not any(encloses(r, middle) or nearest_side(r, middle)[0] < gap / 4 for r in rings):
                return distance, float(corner[0]), float(corner[1])
    return None
