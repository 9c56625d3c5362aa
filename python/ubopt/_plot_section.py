"""Draws a section to scale, with its water, loads and supports, and the failure if it has one."""
from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy as np

from ._calls import extra
from ._case import Case, Path
from ._columns import Array
from ._members import Member
from ._plot_maps import Map, draw_map, draw_surface_failure, draw_velocities, maps_of, scale_of
from ._plot_mechanism import draw_lines, draw_motion, points_of
from ._plot_members import draw_diagrams, draw_marks
from ._plot_structure import draw_structure
from ._plot_style import (INK, LIVE_LOAD, LOAD, WATER, WIDE, add_missing_fonts, draw_arrows,
                          draw_seismic, joined, literal, set_frame, width_of, with_subscripts,
                          wrapped)
from ._plot_water import LABELS, draw_water, explain_net

# These colours are those of src/figures.
SOILS = ("#efe6cf", "#c9d8bc", "#cdbfae", "#c6cfdb", "#dfe3a8", "#dccfe0", "#aec7bd", "#e2e2e2",
         "#bdb98f", "#b4b0c9", "#d5ece4", "#a9bd98")
BODIES, PLAIN_SOIL, POND = ("#a8a8a8", "#888888", "#686868"), "#f0efec", "#c4e2f5"
LINES = {
    "water_table": dict(color=WATER, linewidth=1.2, linestyle="--", label="water table"),
    "fixed": dict(color=INK, linewidth=2.5),
    "roller": dict(color=INK, linewidth=3, linestyle=(0, (0.01, 1.6)), dash_capstyle="round"),
    "crack": dict(color=INK, linewidth=2),
    "crack_water": dict(color=WATER, linewidth=2),
}
LOAD_LENGTH = 0.05  # of the section's size, for the greatest traction
WIDTH, LEGEND_ROW = 8.0, 0.19  # inches
LEGEND_WIDTH = 95  # letters
# A closer view must magnify at least this much: without members, and with them.
LEAST_ZOOMS = 2.5, 1.5


class Scene(NamedTuple):
    case: Case
    shapes: list[Path]
    maps: list[Map]
    is_plain: bool  # a map has the colours, so the soils are one grey
    members: list[Member]
    mechanism: list[Path]
    materials: list[str]  # the label of each
    note: str

    @property
    def outline(self) -> Array:
        return np.concatenate(points_of(self.shapes, "soil", "rigid", "pond"))

    @property
    def has_two_failures(self) -> bool:
        return {"surface_failure", "moving_ground"} <= {shape.role for shape in self.maps[0].shapes}


def material_colour(scene: Scene, shape: Path) -> str:
    bodies = {other.number for other in scene.shapes if other.role == "rigid"}
    earlier = sum(number < shape.number for number in bodies)
    if shape.role == "rigid":
        return BODIES[earlier % len(BODIES)]
    return PLAIN_SOIL if scene.is_plain else SOILS[(shape.number - earlier) % len(SOILS)]


def draw_materials(ax: Any, scene: Scene) -> None:
    """Their edges go over any map."""
    for points in points_of(scene.shapes, "pond"):
        ax.fill(*points.T, color=POND, linewidth=0, antialiased=False)
    for shape in scene.shapes:
        if shape.role == "hole":
            ax.fill(*shape.points.T, facecolor=ax.get_facecolor(), linewidth=0)
        elif shape.role in ("soil", "rigid"):
            is_listed = shape.role == "rigid" or not scene.is_plain
            ax.fill(*shape.points.T, facecolor=material_colour(scene, shape), linewidth=0,
                    label=scene.materials[shape.number] * is_listed)
        elif shape.role in LINES:
            ax.plot(*shape.points.T, zorder=4, **LINES[shape.role])
    rings = [np.r_[ring, ring[:1]] for ring in points_of(scene.shapes, "soil", "rigid", "hole")]
    ax.plot(*joined(rings).T, color=INK, linewidth=0.6, zorder=3)


def draw_loads(ax: Any, shapes: list[Path], size: float) -> list[Array]:
    """Returns the arrows' tails. A live load's size is unknown, so it has a scale of its own."""
    tails = []
    for role, colour in ("load", LOAD), ("live_load", LIVE_LOAD):
        parts = points_of(shapes, role)
        greatest = max((np.hypot(*part[2:].T).max() for part in parts), default=0)
        if not greatest:
            continue
        # Within a tunnel, longer arrows would cross.
        span = np.ptp(np.concatenate([part[:2] for part in parts]), 0).max()
        scale = np.clip(span / 4, LOAD_LENGTH * size / 3, LOAD_LENGTH * size) / greatest
        for a, b, at_a, at_b in parts:
            count = int(np.hypot(*(b - a)) * 50 / size) + 2
            arrows = np.linspace(at_a, at_b, count) * scale
            tails.append(np.linspace(a, b, count) - arrows)
            draw_arrows(ax, tails[-1], arrows, colour)
            ax.plot(*tails[-1].T, color=colour, linewidth=0.7, label=role.replace("_", " "))
    return tails


def draw_input(ax: Any, scene: Scene, size: float) -> list[Array]:
    """Returns the points that the frame must hold."""
    draw_materials(ax, scene)
    return [scene.outline, *draw_water(ax, scene.shapes, size), *draw_loads(ax, scene.shapes, size),
            *draw_structure(ax, scene.shapes, size)]


def draw_earthquake(ax: Any, scene: Scene, size: float) -> list[Array]:
    least, greatest = scene.outline.min(0), scene.outline.max(0)
    place = np.array([(least[0] + greatest[0]) / 2, greatest[1] + 0.05 * size])
    forces = points_of(scene.shapes, "seismic")
    for force, in forces:
        draw_seismic(ax, place, force, size)
    return [np.array([place + (0, 0.06 * size)])] * len(forces)


def draw_failure(ax: Any, scene: Scene, own: Map, size: float) -> None:
    """Beside a map, a mechanism is only its slip line."""
    draw_map(ax, own)
    draw_marks(ax, scene.members)
    if not own.shapes:
        draw_lines(ax, scene.mechanism)
        draw_motion(ax, scene.mechanism, size / 2)
    elif lines := points_of(scene.mechanism, "slip_line"):
        ax.plot(*joined(lines).T, color="#14003c", linewidth=1, zorder=3.5,
                label="mechanism of the upper bound")


def columns_for(labels: list[str]) -> int:
    return int(np.clip(110 // (max(map(width_of, labels), default=0) + 8), 1, 5))


def rows_for(labels: list[str], columns: int) -> int:
    return -(-len(labels) // columns) + sum(label.count("\n") for label in labels)


def note_entry(scene: Scene) -> dict[str, Any]:
    blank = extra("matplotlib.patches", "plot()").Patch(visible=False)
    return {scene.note: blank} if scene.note else {}


def draw_legend(panels: list[Any], scene: Scene, keys: dict[str, Any]) -> None:
    """It hangs below the last panel. The `keys` are long, and go in one column."""
    last = panels[-1]
    found = {artist.get_label(): artist for ax in panels for artist in [*ax.lines, *ax.patches]
             if not (artist.get_label() or "_").startswith("_")}
    soils = {label: found.pop(label) for label in scene.materials if label in found}
    first = ["water table", "load", "live load"]
    entries = {label: found[label] for label in [*first, *LABELS, *found] if label in found}
    parts = [(scale_of(own), 12, own.quantity) for own in scene.maps if own.bands]
    parts += [(shown, columns_for([*shown]), "") for shown in (soils, entries) if shown]
    parts += [(shown, 1, "") for shown in (keys, note_entry(scene)) if shown]
    inches = 0.45
    for i, (shown, columns, title) in enumerate(parts):
        if i > 0:
            last.add_artist(last.get_legend()).set_clip_on(False)
        below = extra("matplotlib.transforms", "plot()").offset_copy(last.transAxes, last.figure,
                                                                     y=-inches)
        tight = dict(handlelength=1.2, handletextpad=0.3, columnspacing=0.8) if title else {}
        legend = last.legend(shown.values(), shown, loc="upper center", bbox_to_anchor=(0.5, 0),
                             ncol=columns, bbox_transform=below, frameon=False, fontsize="small",
                             title=title, title_fontsize="small", **tight)
        for text in legend.get_texts():
            add_missing_fonts(text)
        inches += LEGEND_ROW * (2.2 if title else rows_for([*shown], columns) + 0.4)


def pixel_for(points: Array) -> float:
    """About the length that a pixel stands for, in a panel that these fill."""
    return float((np.ptp(points, 0) / (650, 380)).max())


def closer_view(scene: Scene) -> Array | None:
    """The corners of a frame round a failure that is small."""
    parts = (points_of(scene.maps[0].shapes, "moving_ground")
             or points_of(scene.mechanism, "block", "slip_line"))
    if not parts:
        return None
    points = np.concatenate(parts)
    margin = 30 * pixel_for(points)
    frame = np.array([points.min(0) - margin, points.max(0) + margin])
    zoom = LEAST_ZOOMS[bool(scene.members)]
    return frame if 0 < zoom * pixel_for(frame) < pixel_for(scene.outline) else None


def make_panels(frames: list[Array], scene: Scene) -> list[Any]:
    """The figure has room for its title, and for about as many rows as its legend will take."""
    heights = [min((WIDTH - 1) * height / width + 0.4, 4.4)
               for width, height in (np.ptp(frame, 0) for frame in frames)]
    listed = scene.materials * (not scene.is_plain)
    rows = (3 + rows_for(listed, columns_for(listed)) + rows_for([*note_entry(scene)], 1)
            + 2.2 * sum(bool(own.bands) for own in scene.maps) + 3 * bool(scene.members))
    size = WIDTH, 0.9 + sum(heights) + 0.7 * len(frames) + LEGEND_ROW * rows
    _, axes = extra("matplotlib.pyplot", "plot()").subplots(
        len(frames), figsize=size, layout="compressed", squeeze=False, height_ratios=heights)
    return [*axes.flat]


def split_axes(ax: Any) -> list[Any]:
    if not hasattr(ax, "get_subplotspec") or not ax.get_subplotspec():
        raise ValueError("the cohesion and the friction need a panel each, so ax must be a subplot")
    upper, lower = ax.get_subplotspec().subgridspec(2, 1)
    ax.set_subplotspec(upper)
    return [ax, ax.figure.add_subplot(lower)]


def mark_closer_view(ax: Any, frame: Array) -> None:
    ax.plot(frame[[0, 1, 1, 0, 0], 0], frame[[0, 0, 1, 1, 0], 1], "--", color="#777777",
            linewidth=0.8, label="closer view", zorder=7)


def draw_panels(panels: list[Any], scene: Scene, closer: Array | None) -> None:
    """A failure at the surface has the first of two panels to itself. Arrows would hide the
    members' diagrams, which are in the last, so they go on the other view if there is one."""
    unit, first, last = scene.case.length_unit, panels[0], panels[-1]
    is_apart = scene.has_two_failures and first is not last
    keys: dict[str, Any] = {}
    for ax, own in zip(panels, scene.maps * 2):
        frame = closer if ax is last else None
        size = float(np.ptp(scene.outline if frame is None else frame, 0).max())
        shown = draw_input(ax, scene, size)
        if ax is last:
            outlines, keys = draw_diagrams(ax, scene.members, size, unit)
            shown = (shown if frame is None else [frame]) + outlines
        if ax is first:
            shown += draw_earthquake(ax, scene, size)
            draw_surface_failure(ax, own)
        if ax is last or not is_apart:
            draw_failure(ax, scene, own, size)
        points = np.concatenate(shown)
        set_frame(ax, points.min(0) - 0.02 * size, points.max(0) + 0.02 * size, unit)
    moving = first if keys and not is_apart else last
    draw_velocities(moving, scene.maps[0], moving is last and closer is not None)
    if closer is not None:
        mark_closer_view(first, np.transpose([last.get_xlim(), last.get_ylim()]))
    draw_legend(panels, scene, {**keys, **explain_net(scene.shapes, unit)})


def material_label(name: str, numbers: str) -> str:
    """A line breaks only between two of the numbers. Matplotlib tries no other font in a line that
    has a subscript, and a name may need one."""
    tied = re.sub(r"(?<![,:]) ", "\N{NO-BREAK SPACE}", numbers)
    needs_font = re.search(f"[{WIDE}]", name)
    return wrapped(literal(name) + (tied if needs_font else with_subscripts(tied)), LEGEND_WIDTH)


def scene_of(case: Case, subject: str, mechanism: list[Path], is_solved: bool, note: str) -> Scene:
    is_failure = subject == "failure"
    return Scene(case, case.drawing(), maps_of(case, subject), subject not in ("failure", "mesh"),
                 case.members() if is_solved and is_failure else [], mechanism * is_failure,
                 [*map(material_label, case.materials, case.legend())],
                 note and wrapped(literal(f"Note: {note}"), LEGEND_WIDTH))


def draw_section(ax: Any, scene: Scene) -> list[Any]:
    """Returns its panels. On axes that are given, it adds a second only for a second map."""
    closer = closer_view(scene) if ax is None else None
    if ax is not None:
        panels = split_axes(ax) if len(scene.maps) > 1 else [ax]
    elif closer is not None:
        panels = make_panels([scene.outline, closer], scene)
    else:
        panels = make_panels([scene.outline] * (len(scene.maps) + scene.has_two_failures), scene)
    draw_panels(panels, scene, closer)
    return panels
