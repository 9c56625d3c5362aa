"""Gives a draft the ground, loads, cracks and reinforcement that methods of slices share."""
from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import Any

from .draft import Draft
from .ground import AIR, Ground
from .lines import Line, Point, distance, level, part, sides

ON_SURFACE = 2e-3  # of the section's height


def add_ground(draft: Draft, ground: Ground) -> None:
    """No slip surface leaves a model by its underside, so that is held even where it rises."""
    draft.keys["regions"] = ground.regions()
    for line in ground.undersides():
        if max(y for _, y in line) > ground.bottom + ground.tolerance:
            draft.add("supports", {"along": line, "type": "fixed"})
    if any(sum(upper.bottom) - sum(lower.top) > ground.tolerance for strip in ground.strips
           for lower, upper in zip(strip, strip[1:])):
        draft.remark("The ground has a hollow, whose roof may fall in here, as it cannot by "
                     "slices. Give it a lining, or fill it.")


def remark_on_slip(draft: Draft, xs: Sequence[float]) -> None:
    """Another program's search is often kept to one place, which explains a higher factor."""
    if xs:
        draft.remark(f"That is for a slip from x = {round(min(xs), 2):.10g} to "
                     f"{round(max(xs), 2):.10g} {draft.length_unit}. Here it may fail anywhere.")


def add_earthquake(draft: Draft, kh: float, kv: float, is_rightward: bool) -> None:
    if kh:
        draft.keys.update(kh=abs(kh), towards="right" if is_rightward == (kh > 0) else "left")
    if kv:
        draft.keys["kv"] = kv


def add_traction(draft: Draft, ground: Ground, ends: tuple[Point, Point], sizes: list[float],
                 angle: float) -> None:
    """A load per length of one side, in a direction that is anticlockwise from x."""
    a, b = (complex(*end) for end in ends)
    along = (b - a) / abs(b - a)
    probe = (a + b) / 2 + 1j * along * 1e-4 * ground.size
    inward = 1 if ground.label_at((probe.real, probe.imag)) != AIR else -1
    direction = cmath.rect(1, math.radians(angle)) / along
    load: dict[str, Any] = {"along": ends}
    for key, share in ("pressure", inward * direction.imag), ("shear", direction.real):
        if abs(share) > 1e-9:
            load[key] = share * sizes[0] if sizes[0] == sizes[1] else [share * q for q in sizes]
    draft.add("loads", load)


def add_line_load(draft: Draft, ground: Ground, at: Point, size: float, angle: float) -> None:
    height = ground.top - ground.bottom
    if distance(at, ground.surface) > ON_SURFACE * height:
        draft.lose("line-load", f"the line load at ({at[0]:g}, {at[1]:g}) is not on the surface")
        return
    width = float(f"{min(draft.metre, height / 10):.1g}")
    draft.keys["parameters"] = {"line_load_width": width}
    draft.remark(f"Line loads are spread over line_load_width, {width:g} {draft.length_unit}, "
                 "since a force at a point would punch through the soil.")
    force = cmath.rect(size, math.radians(angle))
    draft.add("loads", {"at": at, "force": [force.real, force.imag], "width": "line_load_width"})


def add_fill(draft: Draft, ground: Ground, top: Line, weight: float, is_vertical: bool) -> None:
    """The load of all that lies between a line and the ground."""
    xs = sorted({x for x, _ in top + ground.surface if top[0][0] <= x <= top[-1][0]})
    for left, right in zip(xs, xs[1:]):
        base, upper = part(ground.surface, left, right), part(top, left, right)
        if len(base) < 2 or len(upper) < 2:
            continue
        depths = [upper[i][1] - base[i][1] for i in (0, -1)]
        if max(depths) <= ground.tolerance:
            continue
        if min(depths) < 0:
            edge = left + (right - left) * depths[0] / (depths[0] - depths[1])
            base = part(base, *((left, edge) if depths[0] > 0 else (edge, right)))
        if len(base) > 1:
            draft.add("loads", {"along": base, "pressure": [weight * max(d, 0) for d in depths],
                                "vertical": is_vertical})


def add_crack(draft: Draft, ground: Ground, bottom: Line, filled_share: float) -> None:
    xs = [x for x, _ in bottom + ground.surface if bottom[0][0] <= x <= bottom[-1][0]]
    depth = max(level(ground.surface, x) - level(bottom, x) for x in xs)
    if depth > 0:
        draft.add("cracks", {"depth": depth, "water_depth": filled_share * depth})
        draft.remark(f"The tension crack has the greatest depth of its line, {depth:.3g} "
                     f"{draft.length_unit}, wherever it is worst.")


def add_anchor(draft: Draft, ground: Ground, ends: Line, bonded_length: float,
               properties: dict[str, Any]) -> None:
    """Its head is the end that is nearer to the surface, or the first of two that are buried."""
    reach = ON_SURFACE * (ground.top - ground.bottom)
    head, tail = sorted(ends, key=lambda end: ground.label_at(end) != AIR
                        and distance(end, ground.surface) > reach)
    if distance(head, ground.surface) > reach and ground.label_at(head) == AIR:
        head = entry_point(ground, head, tail)
    anchor: dict[str, Any] = {"along": [head, tail], **properties}
    if bonded_length < math.dist(head, tail):
        anchor["free_length"] = math.dist(head, tail) - bonded_length
    draft.add("reinforcement", anchor)


def entry_point(ground: Ground, outside: Point, inside: Point) -> Point:
    for _ in range(50):
        middle = (outside[0] + inside[0]) / 2, (outside[1] + inside[1]) / 2
        outside, inside = (middle, inside) if ground.label_at(middle) == AIR else (outside, middle)
    return inside


def add_sheet(draft: Draft, ground: Ground, ends: Line, friction: float,
              properties: dict[str, Any]) -> None:
    """`friction` is the tangent of the angle of friction on each of its faces."""
    middle = (ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2
    phi = draft.keys["materials"].get(ground.label_at(middle), {}).get("phi")
    if not phi or not friction:
        draft.lose("sheet-grip", "a sheet is gripped by adhesion alone, and would have the whole "
                   "strength of the soil")
    roughness = min(friction / math.tan(math.radians(phi)), 1) if phi and friction else 1
    draft.remark("A sheet's roughness gives its angle of friction in the soil at its middle, and "
                 "its adhesion is that share of the soil's cohesion.")
    add_anchor(draft, ground, ends, math.inf, {**properties, "roughness": round(roughness, 4)})


def remark_on_facing(draft: Draft, ground: Ground, a: Point, b: Point) -> None:
    """Soil with no cohesion cannot stand steeper than phi, whatever holds the mass behind it."""
    inward = (complex(*b) - complex(*a)) * -1j / math.dist(a, b) * 1e-4 * ground.size
    places = (complex(*a) + (complex(*b) - complex(*a)) * (i + 0.5) / 20 + inward
              for i in range(20))
    soils = [draft.keys["materials"].get(ground.label_at((p.real, p.imag)), {}) for p in places]
    steepness = math.degrees(math.atan2(abs(b[1] - a[1]), b[0] - a[0]))
    if any(soil.get("c") == 0 and soil.get("phi", 90) < steepness for soil in soils):
        along = ", ".join(f"[{x:.10g}, {y:.10g}]" for x, y in (a, b))
        draft.remark("The reinforced face is too steep for its soil, which has no cohesion and "
                     "will run out between the heads. Slices cannot see that. In place of the "
                     f'plates, add the wall or facing: "beams": [{{"along": [{along}], '
                     '"moment": ...}], with any part of it that is buried.')


def add_plates(draft: Draft, ground: Ground, held: list[dict[str, Any]]) -> None:
    """Slices take a head's force at a point, where soil cannot. So the plates share the face."""
    reach = ON_SURFACE * (ground.top - ground.bottom)
    for a, b in sides(ground.surface):
        here = sorted((member for member in held if "plate" not in member
                       and distance(member["along"][0], [a, b]) <= reach),
                      key=lambda member: math.dist(a, member["along"][0]))
        if here:
            remark_on_facing(draft, ground, a, b)
        places = [math.dist(a, member["along"][0]) for member in here]
        borders = [0, *((p + q) / 2 for p, q in zip(places, places[1:])), math.dist(a, b)]
        for member, place, start, end in zip(here, places, borders, borders[1:]):
            longest = max(math.dist(*member["along"]), reach)
            member["plate"] = min(max(2 * max(place - start, end - place), draft.metre), longest)
            draft.remark("Each head has a plate over its share of the face, since a force at a "
                         "point would punch through the soil. Give the true plates or facing.")
