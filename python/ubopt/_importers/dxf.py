"""Reads a CAD drawing: its outlines as regions, and its open lines as tops and the water table."""
from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from .._calls import warn
from . import dxf_shapes, tops
from .draft import Draft, material_name
from .dxf_entities import DECLARED_UNITS, DXF_FAULTS, FACES, FILLS, Entity, Walk, open_drawing
from .dxf_shapes import DOUBTFUL_GAPS, GAP_SHARE, VOID, Shape
from .gaps import area, encloses, nearest_side
from .lines import Line, sides

# Open lines on such a layer belong to its labels.
ANNOTATION_NAME = re.compile(r"dim(s|ensions?)?|text|labels?|annotations?|defpoints")
MATERIAL_HINT = ("Give a layer its soil with --material 'LAYER:c=5,phi=30,gamma=19', or in Python "
                 "in materials. LAYER:water makes it the water table.\n")


class Drawing:
    def __init__(self, draft: Draft, materials: Mapping[str, tops.Role]):
        self.draft, self.labels = draft, {material_name(label): label for label in materials}
        self.roles = tops.roles_by_name(materials)
        self.outlines: list[Shape] = []
        self.lines: list[Shape] = []
        self.hatches: list[list[Shape]] = []

    def is_wanted(self, layer: str) -> bool:
        return self.roles.get(material_name(layer)) is not None

    def is_unwanted(self, layer: str) -> bool:
        return self.roles.get(material_name(layer), True) is None

    def is_water(self, shape: Shape) -> bool:
        return (self.roles[shape.material] == tops.WATER if shape.material in self.roles
                else bool(tops.WATER_NAME.fullmatch(shape.material)))

    def shapes_of(self, entity: Entity, scale: float) -> list[Shape]:
        """Those that have a part in the section. Any other is a loss."""
        shapes = [Shape(entity.layer, path, scale, entity.kind in FILLS | FACES)
                  for path in entity.paths if len(path)]
        name = material_name(entity.layer)
        is_open = not any(shape.is_closed(DOUBTFUL_GAPS * GAP_SHARE * np.ptp(shape.rough, 0).max())
                          for shape in shapes)
        if not entity.paths:
            self.draft.lose(entity.kind, f"layer '{entity.layer}' has something that cannot be "
                            f"read ({entity.kind})")
        elif name in self.roles or (not self.draft.ignores(name) and (
                name == VOID or (is_open and tops.WATER_NAME.fullmatch(name)))):
            return shapes
        elif shapes and not (is_open and ANNOTATION_NAME.fullmatch(name)):
            self.draft.lose(entity.layer, f"layer '{entity.layer}' has "
                            f"{'an open line' if is_open else 'a closed outline'} but no material")
        return []

    def collect(self, document: Any, scale: float) -> list[Shape]:
        walk, shapes = Walk(document, self.is_wanted, self.is_unwanted), []
        layers = set()
        for entity in walk.entities(document.modelspace()):
            found = dxf_shapes.shown_borders(self.shapes_of(entity, scale), entity.hatch_style)
            shapes += found
            self.hatches += [found] * (len(found) > 1)
            layers.add(entity.layer)
        if walk.hidden:
            self.draft.remark("What is invisible, off or frozen is left out, on the layers "
                              f"{', '.join(map(repr, sorted(walk.hidden)))}.")
        for name, role in self.roles.items():
            if role is not None and name != VOID and name not in map(material_name, layers):
                raise ValueError(f"layer '{self.labels[name]}' has no polyline or hatch; there are "
                                 f"some on {', '.join(map(repr, sorted(layers))) or 'no layer'}")
        return shapes

    def sort(self, shapes: list[Shape], gap: float) -> None:
        dxf_shapes.check_counts(shapes, gap)
        for shape in dxf_shapes.join(shapes, gap):
            if np.ptp(shape.depths) > gap:
                self.draft.lose("tilt", f"{shape} is not in a plane parallel to that of x and y, "
                                "and would be projected")
            if shape.is_closed(gap):
                self.outlines.append(shape)
            elif shape.material == VOID or shape.is_closed(DOUBTFUL_GAPS * gap):
                raise shape.open_error(gap)
            else:
                self.lines.append(shape)

    def take_table(self, gap: float, has_own: bool) -> None:
        water = [shape for shape in self.lines + self.outlines if self.is_water(shape)]
        if len(water) > 1 or any(shape in self.outlines for shape in water):
            raise ValueError(f"layer '{water[0].layer}' is the water table, so it must be one open "
                             "line; give it None, or ignore it, to leave it out")
        for shape in water:
            self.lines.remove(shape)
            if has_own:
                warn(f"the water that is given replaces the line on layer '{shape.layer}'")
            else:
                soil = np.concatenate([own.rough for own in self.lines + self.outlines])
                tops.add_table(self.draft, shape.line(gap), soil,
                               f"the line on layer '{shape.layer}'")

    def is_covered(self, top: Line, gap: float) -> bool:
        """Whether most of a line lies within outlines, which would hide the layer below it."""
        places = np.array([np.add(a, np.subtract(b, a) * share) for a, b in sides(top)
                           for share in (0.1, 0.3, 0.5, 0.7, 0.9)]) - (0, 2 * gap)
        places = places[::len(places) // 200 + 1]
        return sum(any(encloses(shape.rough, place) and nearest_side(shape.rough, place)[0] > gap
                       for shape in self.outlines if shape.material != VOID)
                   for place in places) > len(places) / 2

    def take_layers(self, gap: float, base: float | None) -> None:
        found = []
        for shape in self.lines:
            top = shape.line(gap)
            if self.is_covered(top, gap):
                self.draft.lose("open-lines", f"an open line on layer '{shape.layer}' lies within "
                                "closed outlines, so it is not the top of a layer")
            else:
                found.append((shape.material, top))
        if not found:
            return
        found = tops.highest_first(found)
        left, right = min(top[0][0] for _, top in found), max(top[-1][0] for _, top in found)
        for shape in self.outlines:
            x0, x1 = shape.rough[:, 0].min(), shape.rough[:, 0].max()
            if shape.material != VOID and (x0 < left - gap or x1 > right + gap):
                raise next(own for own in self.lines if own.material == found[0][0]).open_error(gap)
            if shape.material != VOID and x0 < left + gap and x1 > right - gap:
                self.draft.lose("open-lines", f"{shape} spans the section, under open lines whose "
                                "layers would go on below it")
        tops.add_layers(self.draft, found, base, gap)

    def take_islands(self, gap: float) -> list[Shape]:
        """An island in a hatch shows what lies under it, unless an outline fills it."""
        islands = []
        for borders in self.hatches:
            filled, bare = dxf_shapes.part_islands(borders, gap)
            self.outlines = [shape for shape in self.outlines if shape not in bare]
            islands += [(island, filled) for island in bare]
        for island, filled in islands:
            under = [shape for shape in self.outlines if shape.holds(island, gap)
                     and not any(dxf_shapes.coincide(shape, own, gap) for own in filled)]
            # The hatch's own border around the island does not fill it.
            twins = [shape for shape in under if shape.material == island.material
                     and dxf_shapes.coincide(shape, island, gap)]
            self.outlines = [shape for shape in self.outlines if shape not in twins]
            under = [shape for shape in under if shape not in twins]
            if not under and "layers" in self.draft.keys:
                self.draft.lose("islands", f"{island} is an island in a hatch, and would be void")
            island.material = min(under, key=lambda s: area(s.rough)).material if under else VOID
            if not under:
                self.draft.remark("An island in a hatch is void, unless an outline fills it.")
        return [island for island, _ in islands]

    def take_regions(self, gap: float) -> None:
        islands = self.take_islands(gap)
        self.draft.keys["regions"] = dxf_shapes.find_regions(
            dxf_shapes.without_doubles(self.outlines, gap), islands, gap,
            "layers" not in self.draft.keys)

    def read(self, path: Path, gap: float | None, unit: str | None,
             keys: Mapping[str, Any]) -> None:
        document, code = open_drawing(path)
        if not unit and code and code not in DECLARED_UNITS:
            raise ValueError(f"its unit is none of {', '.join(tops.METRES)}: give drawing_unit")
        shapes = self.collect(document, tops.find_scale(self.draft, unit, DECLARED_UNITS.get(code)))
        solid = [shape.rough for shape in shapes if not self.is_water(shape)]
        self.draft.check_losses(MATERIAL_HINT)
        if not solid:
            raise ValueError("it has no polyline or hatch on a material's layer")
        tops.state_size(self.draft, np.concatenate(solid), unit, DECLARED_UNITS.get(code))
        widest = GAP_SHARE * float(np.ptp(np.concatenate(solid), 0).max()) if gap is None else gap
        if not 0 < widest < math.inf:
            raise ValueError("gap must be above 0, and the outlines must have a size")
        self.sort(shapes, widest)
        self.draft.check_losses()
        self.take_table(widest, bool({"table", "seepage", "points"} & set(keys.get("water") or ())))
        self.take_layers(widest, keys.get("base"))
        if self.outlines:
            self.take_regions(dxf_shapes.choose_gap(self.outlines, widest, gap is not None))


def with_own_keys(drawn: dict[str, Any], keys: Mapping[str, Any]) -> dict[str, Any]:
    """The user's shapes, water and remarks add to the drawing's, and other keys replace them."""
    joined = {key: drawn[key] + list(keys[key]) for key in ("layers", "regions")
              if key in drawn and keys.get(key) is not None}
    if "water" in drawn:
        joined["water"] = {**drawn["water"], **(keys.get("water") or {})}
    joined["remarks"] = "\n".join(filter(None, [keys.get("remarks"), drawn["remarks"]]))
    return {**drawn, **{key: own for key, own in keys.items() if own is not None}, **joined}


def read_drawing(path: Path, materials: Mapping[str, tops.Role], gap: float | None,
                 unit: str | None, ignore: Iterable[str],
                 keys: Mapping[str, Any]) -> dict[str, Any]:
    draft = Draft(ignore)
    draft.keys.update(title=path.stem, units=keys.get("units") or "si")
    try:
        drawing = Drawing(draft, materials)
        drawing.read(path, gap, unit, keys)
        draft.keys["materials"] = {name: role for name, role in drawing.roles.items()
                                   if role not in (None, tops.WATER) and name != VOID}
        return with_own_keys(draft.finish(), keys)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    except DXF_FAULTS as error:
        raise ValueError(f"{path}: it is damaged ({error})") from error
