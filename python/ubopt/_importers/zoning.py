"""Parts layers into boxes, in each of which one value stands for a field that is known at points.

A field is an array with rows of x, y, the area for which the point stands, the value, and the
error that a unit of difference from the value makes.
"""
from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._columns import Array
from .lines import Point

TOLERANCE = 0.05  # a zone is parted while the error at any point of it is greater
SHARED_TOLERANCE = 0.015  # zones share a value if none of them errs by more for it, on average
EVERYWHERE = -math.inf, -math.inf, math.inf, math.inf


class Zone(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    value: float


class Box:
    def __init__(self, layer: str, field: Array, limits: Sequence[float] = EVERYWHERE):
        self.layer, self.field, self.limits = layer, field, limits
        area, values, rate = field[:, 2:].T
        self.weights = area * rate ** 2 + 1e-30
        self.value = float(f"{round(np.average(values, weights=self.weights), 2):.4g}")
        self.squares = self.squares_at(self.value)
        self.need = self.squares if abs(rate * (values - self.value)).max() > TOLERANCE else 0.0

    def squares_at(self, value: float) -> float:
        return float(self.weights @ (self.field[:, 3] - value) ** 2)

    def accepts(self, value: float) -> bool:
        added = self.squares_at(value) - self.squares
        return bool(added <= SHARED_TOLERANCE ** 2 * self.field[:, 2].sum())

    def best_cut(self, axis: int) -> tuple[float, int, float]:
        """The fall in the sum of squares, the axis, and the place."""
        order = self.field[:, axis].argsort()
        places, weights = self.field[order, axis], self.weights[order]
        moments = np.cumsum(weights * (self.field[order, 3] - self.value))[:-1]
        before = np.cumsum(weights)[:-1]
        after = np.cumsum(weights[::-1])[-2::-1]
        # A cut is at a round number, so that cuts either coincide or leave no sliver.
        cuts = np.round((places[:-1] + places[1:]) / 2, 1)
        is_between = (places[:-1] < cuts) & (cuts < places[1:])
        gains = moments ** 2 * (1 / before + 1 / after) * is_between
        return max(zip(gains.tolist(), [axis] * len(cuts), cuts.tolist()), default=(0, axis, 0))

    def halves(self) -> list[Box]:
        gain, axis, cut = max(self.best_cut(0), self.best_cut(1))
        if gain <= 0:
            self.need = 0
            return [self]
        low, high = list(self.limits), list(self.limits)
        low[axis + 2] = high[axis] = cut
        return [Box(self.layer, self.field[self.field[:, axis] < cut], low),
                Box(self.layer, self.field[self.field[:, axis] > cut], high)]


def joined(boxes: list[Box]) -> Box:
    return Box(boxes[0].layer, np.concatenate([box.field for box in boxes]))


def group_alike(boxes: list[Box]) -> list[list[Box]]:
    """Each value becomes a material, so boxes of one layer whose values are close share one."""
    groups: list[list[Box]] = []
    for box in sorted(boxes, key=lambda box: (box.layer, box.value)):
        wider = [*groups[-1], box] if groups and groups[-1][0].layer == box.layer else []
        if wider and all(own.accepts(joined(wider).value) for own in wider):
            groups[-1] = wider
        else:
            groups.append([box])
    return groups


def find_zones(fields: dict[str, Array], most_added: int) -> tuple[dict[str, list[Zone]], float]:
    """Also returns the root mean square of the error."""
    boxes = [Box(layer, field) for layer, field in fields.items()]
    while len(boxes) < len(fields) + most_added and any(box.need for box in boxes):
        worst = max(boxes, key=lambda box: box.need)
        boxes.remove(worst)
        boxes += worst.halves()
    zones: dict[str, list[Zone]] = {layer: [] for layer in fields}
    squares = 0.0
    for group in group_alike(boxes):
        whole = joined(group)
        zones[whole.layer] += [Zone._make([*box.limits, whole.value]) for box in group]
        squares += whole.squares
    area = sum(float(field[:, 2].sum()) for field in fields.values())
    return zones, math.sqrt(squares / area) if area else 0.0


def value_at(zones: list[Zone], place: Point) -> float:
    return next((zone.value for zone in zones if zone.left <= place[0] <= zone.right
                 and zone.bottom <= place[1] <= zone.top), 0.0)
