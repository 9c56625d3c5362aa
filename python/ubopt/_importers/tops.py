"""What drawings and surveys share: named lines as the tops of layers, and a unit of length."""
from __future__ import annotations

import functools
import math
import re
from collections.abc import Mapping
from typing import Any, Union

import numpy as np

from .._calls import warn
from .draft import Draft, material_name
from .lines import Line, Point, distance, interpolate, level, part, spans
from .water import falls_short

Role = Union[Mapping[str, Any], str, None]  # a material's properties, WATER, or nothing
WATER = "water"
WATER_NAME = re.compile(r"(ground_?)?water(_?(table|level|line))?|g?wt|g?wl|phreatic(_\w+)?")
METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
LIKELY_SIZES = 2, 5000  # in metres


def roles_by_name(materials: Mapping[str, Role]) -> dict[str, Role]:
    roles = {material_name(label): role for label, role in materials.items()}
    if len(roles) < len(materials):
        raise ValueError("two of the materials' names differ only in case or punctuation")
    for label, role in materials.items():
        if isinstance(role, str) and role != WATER:
            raise ValueError(f"'{label}' must have a material's properties, '{WATER}' or None")
    return roles


def find_scale(draft: Draft, given: str | None, declared: str | None) -> float:
    """The section's units for each of the file's."""
    unit = given or declared or draft.length_unit
    if unit not in METRES:
        raise ValueError(f"drawing_unit must be one of {', '.join(METRES)}")
    return METRES[unit] / METRES[draft.length_unit]


def state_size(draft: Draft, points: Any, given: str | None, declared: str | None) -> None:
    """Doubts a unit that the user has not confirmed, if it gives ground of an unlikely size."""
    width, height = np.ptp(points, axis=0)
    size = f"{width:.4g} {draft.length_unit} wide and {height:.4g} {draft.length_unit} high"
    source = f"declares its unit as {declared}" if declared else "declares no unit"
    metres = max(width, height) / draft.metre
    is_shrunk = find_scale(draft, given, declared) < 1
    if not given and (metres > LIKELY_SIZES[1] or (is_shrunk and metres < LIKELY_SIZES[0])):
        raise ValueError(f"it {source}, and so is {size}; give --drawing-unit, or in Python "
                         "drawing_unit, to correct or confirm that")
    draft.remark(f"As drawn, it is {size}.")
    if not given and declared != draft.length_unit:
        warn(f"the file {source}, and is taken to be {size}; give its unit to confirm or correct "
             "that")


def add_table(draft: Draft, table: Line, ground: Any, source: str) -> None:
    left, right = min(x for x, _ in ground), max(x for x, _ in ground)
    draft.keys["water"] = {"table": table}
    draft.remark(f"The water table is {source}.")
    if falls_short(table, left, right):
        text = (f"the water table is given from x = {table[0][0]:g} to {table[-1][0]:g}, and runs "
                "on level past those ends")
        draft.remark(text.capitalize() + ".")
        warn(text)


def compare_tops(*tops: tuple[str, Line]) -> int:
    """The one that is higher, on average where both are, comes first. Or else the wider does."""
    (_, first), (_, second) = tops
    left, right = max(first[0][0], second[0][0]), min(first[-1][0], second[-1][0])
    if left >= right:
        return int(np.sign((second[-1][0] - second[0][0]) - (first[-1][0] - first[0][0])))
    xs = np.linspace(left, right, 50)
    return int(np.sign(np.mean(interpolate(second, xs) - interpolate(first, xs))))


def highest_first(tops: list[tuple[str, Line]]) -> list[tuple[str, Line]]:
    return sorted(tops, key=functools.cmp_to_key(compare_tops))


def reach_sides(top: Line, ground: Line, gap: float) -> Line:
    """Moves an end that just misses a side of the section onto it."""
    return [next(((side, y) for side in (ground[0][0], ground[-1][0])
                  if x in (top[0][0], top[-1][0]) and abs(x - side) <= gap), (x, y))
            for x, y in top]


def continued(ground: Line, top: Line, gap: float) -> Line:
    """A bank may be drawn on the older ground, which is the surface beyond its toes."""
    left, right = ground[0], ground[-1]
    if top[0][0] < left[0] - gap and distance(left, top) <= gap:
        ground = part(top, -math.inf, left[0]) + ground[1:]
    if top[-1][0] > right[0] + gap and distance(right, top) <= gap:
        ground = ground[:-1] + part(top, right[0], math.inf)
    return ground


def is_loose(end: Point, ground: Line, later: list[Line], gap: float) -> bool:
    """Whether a top ends within the ground, short of the sides and of any later top."""
    x, y = end
    return (ground[0][0] < x < ground[-1][0] and y < level(ground, x)
            and not any(spans(top, x) and level(top, x) >= y for top in later)
            and all(distance(end, top) > gap for top in [ground, *later]))


def add_layers(draft: Draft, tops: list[tuple[str, Line]], base: float | None, gap: float) -> None:
    """The first of the tops is the ground."""
    ground = functools.reduce(lambda line, top: continued(line, top[1], gap), tops[1:], tops[0][1])
    tops = [(tops[0][0], ground), *((name, reach_sides(top, ground, gap))
                                    for name, top in tops[1:])]
    for i, (name, top) in enumerate(tops[1:], 1):
        if top[0][0] >= ground[-1][0] or top[-1][0] <= ground[0][0]:
            raise ValueError(f"the top of {name} lies beside the ground, which is that of "
                             f"{tops[0][0]}; draw the ground as one line")
        if top[0][0] < ground[0][0] - gap or top[-1][0] > ground[-1][0] + gap:
            draft.lose("wide-top", f"the top of {name} runs on past the highest line, which is "
                       "taken as the ground and would cut it off")
        for x, y in top[0], top[-1]:
            if is_loose((x, y), ground, [later for _, later in tops[i + 1:]], gap):
                draft.lose("short-top", f"the top of {name} ends in the ground at ({x:g}, {y:g}), "
                           "where the layer would end at a vertical")
    if base is None:
        levels = [y for _, top in tops for _, y in top]
        base = round(min(levels) - (np.ptp(levels) or (ground[-1][0] - ground[0][0]) / 4), 2)
        draft.remark(f"No base was given, so it is put at {base:g} {draft.length_unit}.")
        warn(f"no base was given, so it is put at {base:g}; a deep failure may depend on that")
    draft.keys.update(layers=[{"material": name, "top": top} for name, top in tops], base=base)
