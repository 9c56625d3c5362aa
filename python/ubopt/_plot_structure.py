"""Draws a section's members, and its supports and loads at points."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._case import Path
from ._columns import Array
from ._plot_mechanism import points_of
from ._plot_style import LIVE_LOAD, LOAD

STEEL, PROP = "#1c2b4a", "#555555"
LINES: dict[str, dict[str, Any]] = {
    "joint": dict(color="#8a2be2", linewidth=1.8, label="joint"),
    "sheet": dict(color="#00594c", linewidth=1, label="sheet"),
    "nail": dict(color=STEEL, linewidth=1.8, label="nail or anchor"),
    "free_length": dict(color=STEEL, linewidth=0.7, label="free length"),
    "plate": dict(color="#5a6b8c", linewidth=3, label="plate"),
    "beam": dict(color="#3b2a82", linewidth=2.8, label="beam"),
    "piles": dict(color="#6b4a2b", linewidth=3.4, label="piles"),
    "pin": dict(color=PROP, marker="^", markersize=9, linestyle="", label="pinned support"),
    "clamp": dict(color=PROP, marker="s", markersize=9, linestyle="", label="fixed support"),
}
# These are shares of the section's size.
PROP_LENGTH, FORCE_LENGTH, TURN_RADIUS = 0.06, 0.07, 0.025
LAYER = 6.5


def draw_prop(ax: Any, place: Array, along: Array, size: float) -> Array:
    end = place + PROP_LENGTH * size * along
    across = PROP_LENGTH * size / 5 * np.array([-along[1], along[0]])
    ax.plot(*np.transpose([place, end]), color=PROP, linewidth=2.4, solid_capstyle="butt",
            label="prop", zorder=LAYER)
    abutment = np.array([end - across, end + across])
    ax.plot(*abutment.T, color=PROP, linewidth=2.4, zorder=LAYER)
    return abutment


def draw_arrow(ax: Any, line: Array, colour: str, label: str) -> Array:
    """The head is at the line's last point."""
    ax.plot(*line.T, color=colour, linewidth=1.4, label=label, zorder=LAYER)
    ax.annotate("", line[-1], line[-2], zorder=LAYER,
                arrowprops=dict(arrowstyle="-|>", color=colour, shrinkA=0, shrinkB=0))
    return line


def draw_point_loads(ax: Any, shapes: list[Path], size: float) -> list[Array]:
    shown = []
    for prefix, colour in ("", LOAD), ("live_", LIVE_LOAD):
        words = prefix.replace("_", " ")
        for place, force in points_of(shapes, prefix + "force"):
            tail = place - FORCE_LENGTH * size * force / np.hypot(*force)
            shown.append(draw_arrow(ax, np.array([tail, place]), colour, words + "force"))
        for place, (moment, _) in points_of(shapes, prefix + "moment"):
            angles = np.sign(moment) * np.pi * np.linspace(-0.75, 0.75, 19)
            arc = place + TURN_RADIUS * size * np.transpose([-np.sin(angles), np.cos(angles)])
            shown.append(draw_arrow(ax, arc, colour, (words or "applied ") + "moment"))
    return shown


def draw_structure(ax: Any, shapes: list[Path], size: float) -> list[Array]:
    """Returns the points that the frame must hold."""
    for role, style in LINES.items():
        for points in points_of(shapes, role):
            ax.plot(*points.T, solid_capstyle="butt", zorder=LAYER, **style)
    props = [draw_prop(ax, place, along, size) for place, along in points_of(shapes, "prop")]
    return [*points_of(shapes, *LINES), *props, *draw_point_loads(ax, shapes, size)]
