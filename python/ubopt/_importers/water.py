"""Gives a draft its water, from the lines or the pressures that another program has."""
from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from .draft import Draft
from .ground import Ground
from .lines import Line, between, corners, interpolate, level, sides, spans

VERTICALS = 100
SHORTFALL = 0.01  # of the width, by which a line may miss a side
JUMP_SHARE = 2e-5  # of the size, over which a jump in pressure is spread
STEEPEST, LEAST_BEND = 50, 1e-3  # of a head, in its slope along x
Profile = list[tuple[float, float]]  # levels on a vertical, from the bottom up, with their heads


def verticals_at(x: float, reach: float, profile_at: Callable[[float], Profile]) -> list[float]:
    """Two if the heads jump at this x, one if they bend, and otherwise none."""
    profiles = [profile_at(x + hand * reach) for hand in (-1, 0, 1)]
    stops = sorted({y for y, _ in profiles[1]})
    ys = [stops[0] - 1, *np.add(stops[:-1], stops[1:]) / 2, stops[-1] + 1]
    left, middle, right = (interpolate(profile, ys) for profile in profiles)
    if abs(right - left).max() > STEEPEST * reach:
        return [x - reach, x + reach]
    return [x] if abs(left - 2 * middle + right).max() > LEAST_BEND * reach else []


def add_pressure_points(draft: Draft, ground: Ground, lines: Iterable[Line],
                        profile_at: Callable[[float], Profile]) -> None:
    """Samples heads that are linear between a profile's levels, and may bend or jump at the lines'
    corners. The points are close enough for their Delaunay triangles to follow the lines."""
    water = draft.keys["water"]
    step = max(ground.right - ground.left, ground.top - ground.bottom) / VERTICALS
    spacings = {x: 3 * step for x in np.linspace(ground.left, ground.right, VERTICALS + 1).tolist()}
    for x in {x for line in lines for x, _ in line if ground.left < x < ground.right}:
        # Closer points keep the triangles from crossing such a vertical.
        for own in verticals_at(x, JUMP_SHARE * ground.size, profile_at):
            spacings[own] = step / 2
    points = {}
    for x, spacing in sorted(spacings.items()):
        profile = profile_at(x)
        top = min(max(head for _, head in profile) + step, ground.top)
        levels = sorted({ground.bottom, max(top, ground.bottom + step),
                         *(y for y, _ in profile if ground.bottom < y < top)})
        stops = corners([(y, level(profile, y)) for y in levels], ground.tolerance)
        for low, high in sides(stops):
            for y, head in np.linspace(low, high, math.ceil((high[0] - low[0]) / spacing) + 1):
                points[round(x, 5), round(y, 5)] = round(water["gamma"] * (head - round(y, 5)), 5)
    water["points"] = [[*place, pressure] for place, pressure in points.items()]


def sloping_profile(line: Line, ground: Ground, x: float) -> Profile:
    """Under a line that slopes at a, flow along it leaves cos² a of the hydrostatic pressure."""
    a, b = next(((a, b) for a, b in sides(line) if a[0] <= x <= b[0] and a[0] < b[0]),
                ((x, level(line, x)), (x + 1, level(line, x))))
    surface, share = between(a, b, x)[1], ((b[0] - a[0]) / math.dist(a, b)) ** 2
    return [(y, y + share * (surface - y))
            for y in (min(surface, ground.bottom) - 1, surface, max(surface, ground.top) + 1)]


def falls_short(line: Line, left: float, right: float) -> bool:
    margin = SHORTFALL * (right - left)
    return not (spans(line, left + margin) and spans(line, right - margin))


def add_water_lines(draft: Draft, ground: Ground, lines: Mapping[str, Line], table: Line | None,
                    sloping: Iterable[str] = ()) -> None:
    """`lines` has the line of each soil that has one, and `table` makes the ponds. The pressures
    of the `sloping` soils are corrected for their line's slope."""
    for line in lines.values():
        if falls_short(line, ground.left, ground.right):
            draft.lose("short-water-line", f"a water line ends at x = {line[0][0]:g} and "
                       f"{line[-1][0]:g}, inside the section, and would run on level")
    corrected = [name for name in sloping if len({y for _, y in lines.get(name, [])}) > 1]
    if any(lines[name] != lines[corrected[0]] for name in corrected):
        draft.lose("phreatic-correction", "the pressures under several lines are corrected for "
                   "their slopes, and would be hydrostatic")
        corrected = []
    if corrected:
        own = lines[corrected[0]]
        add_pressure_points(draft, ground, [own], lambda x: sloping_profile(own, ground, x))
    if table:
        draft.keys["water"]["table"] = table
    for name, material in draft.keys["materials"].items():
        if material.get("rigid") or "ru" in material or name in corrected:
            continue
        if name in lines and (corrected or lines[name] != table):
            material["piezometric"] = lines[name]
        elif name not in lines and (corrected or table):
            material["ru"] = 0
