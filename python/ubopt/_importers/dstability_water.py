"""D-Stability's waternet: head lines, and reference lines that say where each of them holds."""
from __future__ import annotations

import numpy as np

from .._columns import Array
from .draft import Draft, number
from .dstability_json import Json, check, items, line
from .ground import Ground
from .lines import interpolate, level, rightward, spans
from .water import JUMP_SHARE, Profile, add_pressure_points


class Waternet:
    def __init__(self, draft: Draft, net: Json, ground: Ground):
        check(draft, "the waternet", net,
              {"UnitWeightWater", "PhreaticLineId", "HeadLines", "ReferenceLines"})
        self.ground, self.gamma = ground, number(net.get("UnitWeightWater", 9.81))
        heads = {head["Id"]: rightward(line(head)) for head in items(net, "HeadLines")
                 if line(head)}
        self.table = heads[net["PhreaticLineId"]] if net.get("PhreaticLineId") else None
        self.references = []
        for reference in items(net, "ReferenceLines"):
            keys = [reference[side] for side in ("BottomHeadLineId", "TopHeadLineId")
                    if reference.get(side)]
            if keys and line(reference):
                below, above = heads[keys[0]], heads[keys[-1]]
                self.references.append((rightward(line(reference)), below, above))

    def surface_at(self, x: float) -> float:
        return level(self.table, x) if self.table else self.ground.bottom - 1

    def profile(self, x: float) -> Profile:
        """The head is linear from one reference line to the next, and from the highest up to the
        phreatic line, or to the ground under a pond."""
        jump = JUMP_SHARE * self.ground.size
        within = min(max(x, self.ground.left + jump), self.ground.right - jump)
        profile = []
        for y, below, above in sorted((level(place, x), level(below, x), level(above, x))
                                      for place, below, above in self.references
                                      if spans(place, within)):
            profile += [(y, below)] if below == above else [(y - jump, below), (y + jump, above)]
        surface = self.surface_at(x)
        start = min(surface, level(self.ground.surface, x))
        profile += [(y, surface) for y in sorted({start, surface})
                    if self.table and not (profile and y <= profile[-1][0])]
        return profile or [(surface, surface)]

    def pressures(self, x: float, ys: Array) -> Array:
        return np.asarray(self.gamma * np.maximum(interpolate(self.profile(x), ys) - ys, 0))

    def add_to(self, draft: Draft) -> None:
        draft.keys["water"] = {"gamma": self.gamma, **({"table": self.table} if self.table else {})}
        lines = [own for reference in self.references for own in reference]
        if any(head != self.table for _, *heads in self.references for head in heads):
            add_pressure_points(draft, self.ground, [*lines, self.table or [], self.ground.surface],
                                self.profile)
            draft.remark("The waternet's pressures are given at points.")
