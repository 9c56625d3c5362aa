"""Draws the library's maps of a section, which are the very shapes that the command draws."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ._calls import extra
from ._case import Case, Path
from ._plot_mechanism import points_of
from ._plot_style import INK, draw_arrows, joined

# The maps that each value of `show` draws, with the quantity of their colours.
SUBJECTS = {
    "failure": {"failure": "shear rate / greatest speed (1/{length})"},
    "pore-pressure": {"pore-pressure": "pore pressure ({stress})"},
    "utilisation": {"utilisation": "utilisation"},
    "strength": {"cohesion": "cohesion ({stress})", "friction": "friction angle (°)"},
    "mesh": {"mesh": ""},
}
LINES: dict[str, dict[str, Any]] = {
    "mesh_line": dict(color="#505050", linewidth=0.3, label="mesh", zorder=2.5),
    "slip": dict(color="#f5402c", linewidth=3.6, solid_capstyle="butt", zorder=2.5,
                 label="slip along a contact"),
}
THIN = "#e0182d"


class Map(NamedTuple):
    quantity: str
    shapes: list[Path]

    @property
    def bands(self) -> list[Path]:
        return [shape for shape in self.shapes if shape.role in ("band", "level")]

    @property
    def is_zero(self) -> bool:
        return {(band.role, band.value) for band in self.bands} == {("level", 0)}


def subject_named(show: str) -> str:
    subject = str(show).lower().replace("_", "-").replace(" ", "-")
    if subject not in SUBJECTS:
        raise ValueError(f"cannot show {show!r}: choose from {', '.join(SUBJECTS)}")
    return subject


def maps_of(case: Case, subject: str) -> list[Map]:
    """Of two maps, one that is zero throughout is left out."""
    units = dict(length=case.length_unit, stress="psf" if case.length_unit == "ft" else "kPa")
    maps = [Map(quantity.format(**units), case.map(name))
            for name, quantity in SUBJECTS[subject].items()]
    return [own for own in maps if not own.is_zero] or maps[:1]


def draw_map(ax: Any, own: Map) -> None:
    for band in own.bands:
        if len(band.points):
            ax.fill(*band.points.T, facecolor=f"#{band.number:06x}", linewidth=0, zorder=2,
                    gid=band.role)
    for role, style in LINES.items():
        if lines := points_of(own.shapes, role):
            ax.plot(*joined(lines).T, gid=role, **style)


def draw_velocities(ax: Any, own: Map, is_closer: bool) -> None:
    ends = np.array([shape.points for shape in own.shapes
                     if shape.role == "velocity" and shape.number == is_closer])
    if len(ends):
        draw_arrows(ax, ends[:, 0], ends[:, 1] - ends[:, 0])


def draw_surface_failure(ax: Any, own: Map) -> None:
    parts = points_of(own.shapes, "surface_failure")
    if places := [part for part in parts if len(part) == 1]:
        ax.plot(*np.concatenate(places).T, "o", color=THIN, markeredgecolor=INK, zorder=8,
                label="fails first, at a point")
    if lines := [part for part in parts if len(part) > 1]:
        ax.plot(*joined(lines).T, color=THIN, linewidth=3.2, zorder=8,
                label="fails first, with no thickness")


def scale_of(own: Map) -> dict[str, Any]:
    """The entries of a legend for its colours."""
    patch = extra("matplotlib.patches", "plot()").Patch
    return {"≥ " * (band.role == "band") + f"{band.value:.4g}": patch(color=f"#{band.number:06x}")
            for band in own.bands}
