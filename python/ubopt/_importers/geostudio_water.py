"""The pore pressures of a GeoStudio analysis: its lines, its ratios or the nodes of a seepage."""
from __future__ import annotations

import re
from xml.etree.ElementTree import Element

import numpy as np

from .._columns import Array
from . import geostudio_xml as xml
from .archive import Archive
from .draft import Draft, number
from .ground import Ground
from .lines import Line, Point, corners, level, rightward, sides
from .water import add_water_lines

PLY_TYPES = {"char": "i1", "uchar": "u1", "short": "<i2", "ushort": "<u2", "int": "<i4",
             "uint": "<u4", "float": "<f4", "double": "<f8"}
LEAST_POND = 1e-4  # of the section's size


def find_table(draft: Draft, ground: Ground, lines: dict[str, Line]) -> Line | None:
    """A pond stands where the soil at the surface has a line that is above it."""
    xs = sorted({*ground.xs, *(x for line in lines.values() for x, _ in line)})
    places = [x for a, b in zip(xs, xs[1:]) for x in np.linspace(a, b, 100)[[1, -2]]]
    tops = [(x, bed) for x in places for bed in ground.column(x)[-1:]
            if not draft.keys["materials"][bed.label].get("rigid")]
    ponds = [max(level(lines[bed.label], x) - bed.top, 0) if bed.label in lines else 0
             for x, bed in tops]
    for line in lines.values():
        if np.allclose([max(level(line, x) - bed.top, 0) for x, bed in tops], ponds, 0,
                       LEAST_POND * ground.size):
            return line
    if lines:
        draft.lose("ponds", "a line rises above soil that does not have it, so there would be none")
    return None


def add_lines(draft: Draft, ground: Ground, entry: Element, points: dict[str, Point],
              names: dict[str, str]) -> None:
    surfaces = xml.by_key(entry, "PiezometricSurfaces/*")
    lines = {}
    for key, use in xml.by_key(entry, "MaterialUsesPiezs/*").items():
        if key in names and xml.value(use, "UsesID") > 0:
            surface = surfaces[xml.text(use, "UsesID")]
            xml.check(draft, "a piezometric line", surface,
                      {"ID", "DataPoints", "CapSuction", "MaxSuction"})
            lines[names[key]] = rightward(xml.line(surface, points))
    if surfaces and not lines:
        draft.lose("unused-water-line", "no material has a piezometric line, so all would be dry")
    is_corrected = xml.text(xml.child(entry, "Control"), "IsPiezPhreatic") == "true"
    add_water_lines(draft, ground, lines, find_table(draft, ground, lines),
                    lines if is_corrected else ())


def add_ratios(draft: Draft, entry: Element, names: dict[str, str]) -> None:
    for key, use in xml.by_key(entry, "MaterialUsesRuParams/*").items():
        if key in names and not draft.keys["materials"][names[key]].get("rigid"):
            ratio = xml.child(use, "Entry")
            xml.check(draft, "a pore-pressure ratio", ratio, {"Function"})
            draft.keys["materials"][names[key]]["ru"] = xml.value(ratio, "Function")


def read_nodes(content: bytes) -> Array:
    """The x and y of the nodes of a binary PLY file, in which only records of one size precede."""
    header, _, body = content.partition(b"end_header\n")
    if b"binary_little_endian" not in header:
        raise ValueError("its mesh is damaged")
    offset = 0
    for name, count, rest in re.findall(r"element (\w+) (\d+)\s+((?:property .*\n)*)",
                                        header.decode("latin-1")):
        record = np.dtype([(key, PLY_TYPES[kind])
                           for kind, key in re.findall(r"property (\w+) (\w+)", rest)])
        if name == "node":
            nodes = np.frombuffer(body, record, int(count), offset)
            return np.column_stack([nodes["x"], nodes["y"]])
        offset += int(count) * record.itemsize
    raise ValueError("its mesh has no nodes")


def add_pond(draft: Draft, ground: Ground, points: Array) -> None:
    """GeoStudio takes a pressure at the surface for the depth of a pond."""
    least = LEAST_POND * ground.size
    places = points[:, 0] + 1j * points[:, 1]
    on_surface = np.zeros(len(points), bool)
    for a, b in sides(ground.surface):
        offsets, side = places - complex(*a), complex(*b) - complex(*a)
        on_surface |= abs(offsets - side * np.clip((offsets / side).real, 0, 1)) < least
    depths = points[on_surface, 2] / draft.keys["water"]["gamma"]
    if depths.max(initial=0) > least:
        # Of the nodes on a vertical face, the lowest comes last and gives the level.
        nodes = sorted(zip(points[on_surface, 1], points[on_surface, 0], depths), reverse=True)
        heads = {x: round(y + depth, 4) for y, x, depth in nodes}
        draft.keys["water"]["table"] = corners(sorted(heads.items()), least / 10)


def add_nodes(draft: Draft, ground: Ground, archive: Archive, step: str) -> bool:
    """Returns whether the step has pressures. A node that has none is outside the seepage."""
    mesh = step.partition("/")[0] + "/Mesh.ply"
    pressures = {int(row["Node"]): number(row["PoreWaterPressure"] or 0)
                 for row in archive.rows(step + "node.csv") if "PoreWaterPressure" in row}
    if mesh not in archive.members or not pressures:
        return False
    nodes = dict(enumerate(read_nodes(archive.read(mesh)).tolist(), 1))
    places = {(round(number(nodes[key][0]), 6), round(number(nodes[key][1]), 6)): round(pressure, 3)
              for key, pressure in pressures.items()}
    points = [[*place, pressure] for place, pressure in places.items()]
    draft.keys["water"]["points"] = points
    add_pond(draft, ground, np.array(points))
    draft.remark(f"The pore pressures are those of the {len(points)} nodes of the stored seepage.")
    return True
