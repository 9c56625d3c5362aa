"""Draws the library's figure of a lone case: its mechanism, net and loads."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._case import Path
from ._columns import Array
from ._plot_style import (FAILURE, INK, SOIL, STRUCTURE, WATER, draw_arrows, draw_seismic,
                          joined, make_axes, set_frame)

LINES = {
    "slip_line": dict(color=FAILURE, linewidth=1.8, zorder=5),
    "net": dict(color="#777777", linewidth=0.4, zorder=3),
    "stress_jump": dict(color=INK, linewidth=1.2, linestyle="-.", zorder=4),
    "structure": dict(color=STRUCTURE, linewidth=5, solid_capstyle="butt", zorder=5),
}
AREAS = {
    "block": dict(facecolor="#ff9500", alpha=0.3, linewidth=0, zorder=2),
    "pressure": dict(facecolor=WATER, edgecolor=WATER, alpha=0.35, zorder=4),
}
FRAMED = ("block", "slip_line", "structure", "net", "pressure", "stress_jump")
MARGIN = 0.15  # of the failure's size
POLE_REACH = 0.5  # a pole further than this many sizes away is left outside the frame


def points_of(paths: list[Path], *roles: str) -> list[Array]:
    return [path.points for path in paths if path.role in roles]


def draw_lines(ax: Any, paths: list[Path]) -> None:
    for role, style in LINES.items():
        if lines := points_of(paths, role):
            ax.plot(*joined(lines).T, **style)


def draw_motion(ax: Any, paths: list[Path], size: float) -> None:
    for role, style in AREAS.items():
        for points in points_of(paths, role):
            ax.fill(*points.T, **style)
    arrows = np.array([points[:2] for points in points_of(paths, "velocity") if len(points) > 1])
    if len(arrows) and arrows[:, 1].any():
        draw_arrows(ax, arrows[:, 0], arrows[:, 1] * 0.12 * size / np.hypot(*arrows[:, 1].T).max())
    for pole, *ends in points_of(paths, "pole"):
        ax.plot(*pole, "+", color=INK)
        for end in ends:
            ax.plot(*np.transpose([pole, end]), color=INK, linewidth=0.6, linestyle="--")


def find_frame(paths: list[Path]) -> tuple[Array, Array, float]:
    """The corners of the frame, and the size of what is in it."""
    ground = points_of(paths, "ground")
    shown = np.concatenate(points_of(paths, *FRAMED) or ground or [path.points for path in paths])
    size = float(np.ptp(shown, 0).max()) or 1.0
    least, greatest = shown.min(0), shown.max(0)
    others = [points[0] for points in points_of(paths, "pole")]
    others += [np.array([least[0], points[0, 1]]) for points in points_of(paths, "firm_base")]
    others += [corner for points in ground for corner in points[1:-1]]
    near = [p for p in others if np.maximum(least - p, p - greatest).max() < POLE_REACH * size]
    shown = np.array([least, greatest, *near])
    return shown.min(0) - MARGIN * size, shown.max(0) + MARGIN * size, size


def extend(line: Array, reach: float) -> Array:
    """The ground runs on past its ends."""
    line = line[np.r_[True, np.diff(line, axis=0).any(1)]]
    ends = [a + reach * (a - b) / np.hypot(*(a - b)) for a, b in (line[:2], line[:-3:-1])]
    return np.array([ends[0], *line, ends[1]])


def draw_ground(ax: Any, paths: list[Path], least: Array, greatest: Array, size: float) -> None:
    for points in points_of(paths, "ground"):
        if np.ptp(points, 0).any():
            line = extend(points, 3 * size)
            bottom = min(least[1], line[:, 1].min())
            ax.fill(*np.array([*line, (line[-1, 0], bottom), (line[0, 0], bottom)]).T, color=SOIL,
                    linewidth=0)
            ax.plot(*line.T, color=INK, linewidth=1.2, zorder=4)
    for (_, level), *_ in points_of(paths, "firm_base"):
        ax.fill_between([least[0], greatest[0]], level, min(level, least[1]), facecolor="#cccccc",
                        edgecolor=INK, hatch="///", linewidth=0.8)


def draw_loads(ax: Any, paths: list[Path], least: Array, greatest: Array, size: float) -> None:
    for start, towards in points_of(paths, "surcharge"):
        step = (towards - start) / np.hypot(*(towards - start)) * size / 14
        heads = start + np.arange(60)[:, None] * step
        fall = np.tile([0, -0.06 * size], (len(heads), 1))
        draw_arrows(ax, heads - fall, fall, WATER)
    for place, force in points_of(paths, "seismic"):
        draw_seismic(ax, place, force, 2 * size)
    for (length, pressure), in points_of(paths, "pressure_scale"):
        x, y = least + 0.05 * size
        rounded = float(f"{pressure:.1g}")
        length, pressure = length * rounded / (pressure or 1), rounded
        ax.plot([x, x + length], [y, y], color=WATER, marker="|")
        ax.annotate(f"{pressure:g} kPa", (x, y), (0, 5), textcoords="offset points", color=WATER,
                    fontsize="small")


def draw_figure(ax: Any, paths: list[Path], unit: str) -> Any:
    least, greatest, size = find_frame(paths)
    ax = make_axes(ax)
    draw_ground(ax, paths, least, greatest, size)
    draw_lines(ax, paths)
    draw_motion(ax, paths, size)
    draw_loads(ax, paths, least, greatest, size)
    set_frame(ax, least, greatest, unit)
    return ax
