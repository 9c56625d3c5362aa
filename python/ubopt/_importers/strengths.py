"""Strengths that several programs have, in the terms of a section file."""
from __future__ import annotations

from typing import Any

from .draft import Draft
from .ground import Ground
from .lines import Line, Point, sides


def add_gradient(draft: Draft, ground: Ground, name: str, gradient: float,
                 datum: float | None = None) -> None:
    """Cohesion that rises with the depth below a datum, or else below the soil's own top."""
    tops = ground.top_levels(name)
    if not gradient or not tops:
        return
    if datum is None and max(tops) - min(tops) > 1e-4 * ground.size:
        draft.lose("strength-with-depth", f"the strength of {name} rises from a top that is not "
                   "level, and would keep its value at the top")
        return
    if datum is not None and max(tops) > datum + 1e-4 * ground.size:
        draft.lose("strength-above-datum", f"{name} rises above its datum, and would keep the "
                   "datum's strength there")
    draft.keys["materials"][name].update(c_gradient=gradient,
                                         c_datum=max(tops) if datum is None else datum)


def envelope(draft: Draft, label: str, points: Line) -> dict[str, Any]:
    """A table of shear strength against normal stress, or the least concave line above it."""
    hull: Line = []
    for point in sorted(points):
        while len(hull) > 1 and slope(hull[-2], hull[-1]) < slope(hull[-1], point):
            hull.pop()
        hull.append(point)
    excess = [a[1] + slope(a, b) * (x - a[0]) - tau - 0.005 * tau
              for a, b in sides(hull) for x, tau in points if a[0] < x < b[0]]
    if max(excess, default=0) > 0:
        draft.lose("convex-envelope", f"the strength of '{label}' curves upward, and would be "
                   "raised to a straight line there")
    return {"envelope": hull}


def slope(a: Point, b: Point) -> float:
    return (b[1] - a[1]) / (b[0] - a[0])


def check_unloaded(draft: Draft, load: str) -> None:
    if any("su_ratio" in material for material in draft.keys["materials"].values()):
        draft.lose("strength-under-load", f"{load} adds to the undrained strength below it")


def unknown_strength(draft: Draft, label: str, model: str, c: float, phi: float) -> dict[str, Any]:
    draft.lose("strength-model", f"'{label}' has the strength model {model}, and would have "
               f"c = {c:g} and phi = {phi:g}")
    return {"c": c, "phi": phi}
