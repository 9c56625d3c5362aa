"""Draws a section's water: what its file gives, and what its seepage found."""
from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ._calls import extra
from ._case import Path
from ._columns import Array
from ._plot_mechanism import points_of
from ._plot_style import WATER, draw_arrows, joined

NET: dict[str, dict[str, Any]] = {
    "equipotential": dict(color="#9c4a1a", linewidth=0.5),
    "flow_line": dict(color="#1f5fbf", linewidth=0.6),
}
LINES: dict[str, dict[str, Any]] = {
    "head": dict(color="#56b4e9", linewidth=2, label="fixed head"),
    "drain": dict(color="#00796b", linewidth=3, label="drain"),
    "inflow": dict(color=WATER, linewidth=0.7, label="inflow"),
    "piezometric": dict(color="#5e3c99", linewidth=1.2, linestyle="-.", label="piezometric line"),
    "pressure_point": dict(color="#1f5fbf", linestyle="", marker=".", markersize=3,
                           label="given pore pressures"),
    "free_surface": dict(color="#004c8c", linewidth=1.5, label="free surface"),
    "seepage_face": dict(color="#d81b8c", linewidth=3, label="seepage face"),
}
LABELS = [style["label"] for style in LINES.values()]
RAIN_SPACING, RAIN_LENGTH = 0.025, 0.02  # of the section's size


def below_level(head: Path) -> Iterator[Array]:
    """The parts of its line on which the head is fixed."""
    for ends in zip(head.points, head.points[1:]):
        low, high = sorted(ends, key=lambda point: float(point[1]))
        if high[1] <= head.value:
            yield np.array([low, high])
        elif low[1] < head.value:
            yield np.array([low, low + (high - low) * (head.value - low[1]) / (high[1] - low[1])])


def pieces_of(shapes: list[Path], role: str) -> list[Array]:
    if role == "head":
        return [piece for shape in shapes if shape.role == role for piece in below_level(shape)]
    return points_of(shapes, role)


def is_in_ground(shapes: list[Path], places: Array) -> Any:
    """A hole lies within the polygon of another material, so each polygon changes the answer."""
    polygon = extra("matplotlib.path", "plot()").Path
    return sum(polygon(points).contains_points(places).astype(int)
               for points in points_of(shapes, "soil", "rigid", "hole")) % 2 == 1


def draw_inflow(ax: Any, shapes: list[Path], line: Array, size: float) -> Array:
    """The arrows come from outside, and are evenly spaced along the line. Returns their tails."""
    spans = np.diff(line, axis=0)
    lengths = np.hypot(*spans.T)
    ends = np.cumsum(lengths)
    count = int(ends[-1] / (RAIN_SPACING * size)) + 1
    along = (np.arange(count) + 0.5) * ends[-1] / count
    piece = np.searchsorted(ends, along)
    headings = spans[piece] / lengths[piece, None]
    tips = line[piece + 1] - headings * (ends[piece] - along)[:, None]
    arrows = headings[:, ::-1] * (-1, 1) * RAIN_LENGTH * size
    arrows[~is_in_ground(shapes, tips + 0.02 * arrows)] *= -1
    tails: Array = tips - arrows
    draw_arrows(ax, tails, arrows, WATER)
    return tails


def draw_water(ax: Any, shapes: list[Path], size: float) -> list[Array]:
    """Returns the points that the frame must hold."""
    for role, style in {**NET, **LINES}.items():
        if pieces := pieces_of(shapes, role):
            ax.plot(*joined(pieces).T, zorder=4, gid=role, **style)
    # A piezometric line may stand above the ground, but one far below it is of no interest.
    bottom = min(points[:, 1].min() for points in points_of(shapes, "soil", "rigid"))
    return [*(np.maximum(line, (-np.inf, bottom)) for line in points_of(shapes, "piezometric")),
            *(draw_inflow(ax, shapes, line, size) for line in points_of(shapes, "inflow"))]


def explain_net(shapes: list[Path], unit: str) -> dict[str, Any]:
    """The legend's entries for a flow net, which give its scales."""
    heads, shares = (sorted({shape.value for shape in shapes if shape.role == role})
                     for role in NET)
    texts = {}
    if len(heads) == 1:
        texts["equipotential"] = f"equipotential: {heads[0]:.7g} {unit}"
    elif heads:
        texts["equipotential"] = (f"equipotentials: {heads[0]:.7g} to {heads[-1]:.7g} {unit}, "
                                  f"every {np.diff(heads).min():.3g} {unit}")
    if shares:
        texts["flow_line"] = f"flow lines, every {shares[0]:.3g} {unit}²/s"
    line = extra("matplotlib.lines", "plot()").Line2D
    return {text: line([], [], **NET[role]) for role, text in texts.items()}
