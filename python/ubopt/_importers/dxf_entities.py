"""Finds what a DXF file shows, as paths on its layers."""
from __future__ import annotations

import codecs
import io
import struct
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .._calls import extra
from .archive import DEEPEST, MOST_BYTES

ezdxf = extra("ezdxf", "Section.from_dxf()")
ezdxf_path = extra("ezdxf.path", "Section.from_dxf()")

DECLARED_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}  # by the header's $INSUNITS
TEXT_BOX = 8  # a flag of a hatch's border
MOST_ENTITIES = 50000
CURVES = {"LWPOLYLINE", "POLYLINE", "CIRCLE", "ELLIPSE", "SPLINE", "LINE", "ARC"}
FACES = {"SOLID", "TRACE", "3DFACE"}
FILLS = {"HATCH", "MPOLYGON"}
ANNOTATIONS = {"TEXT", "MTEXT", "ATTDEF", "ATTRIB", "DIMENSION", "ARC_DIMENSION", "TOLERANCE",
               "LARGE_RADIAL_DIMENSION", "LEADER", "MLEADER", "MULTILEADER", "POINT", "VIEWPORT",
               "ACAD_TABLE"}
DXF_FAULTS = (ezdxf.DXFError, StopIteration, LookupError, TypeError, AttributeError,
              ArithmeticError, AssertionError, struct.error)


class Entity(NamedTuple):
    layer: str
    kind: str
    paths: list[Any]  # the borders of a fill, one path for any other shape, or none if it is unread
    hatch_style: int = 0


def open_drawing(path: Path) -> tuple[Any, int]:
    """Also returns the code of the unit that it declares, which is 0 for none."""
    with path.open("rb") as stream:
        content = stream.read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise ValueError(f"it is larger than {MOST_BYTES >> 20} MiB")
    if content.startswith(b"AC10"):
        raise ValueError("it is a DWG file; save it as DXF")
    if not content.strip():
        raise ValueError("it is empty")
    try:
        if ezdxf.is_dxf_file(str(path)) or content.startswith(b"AutoCAD Binary"):
            document = ezdxf.readfile(str(path))
        else:
            # A text editor may have left a byte-order mark, or spaces at the lines' ends.
            is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            text = content.decode("utf-16" if is_wide else "utf-8-sig")
            document = ezdxf.read(io.StringIO("\n".join(map(str.rstrip, text.split("\n")))))
            content = text.encode()
    except (OSError, ValueError, *DXF_FAULTS) as error:
        cause = str(error).strip() or "it ends early"
        raise ValueError(f"it is not a whole DXF file ({cause})") from None
    # ezdxf gives a file with no header one of its own, in metres.
    return document, document.header.get("$INSUNITS", 0) if b"$INSUNITS" in content else 0


def paths_of(entity: Any) -> list[Any]:
    kind = entity.dxftype()
    if kind in FILLS:
        # A hatch also leaves a space around any label in it.
        entity.paths.paths = [own for own in entity.paths if not own.path_type_flags & TEXT_BOX]
        return [own for path in ezdxf_path.from_hatch(entity) for own in path.sub_paths()]
    if kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        return []
    return [ezdxf_path.make_path(entity)] if kind in CURVES | FACES else []


class Walk:
    """Goes through the model and its blocks. A layer that is off or frozen is passed over, unless
    it `is_wanted`, and so is one that `is_unwanted`."""

    def __init__(self, document: Any, is_wanted: Callable[[str], bool],
                 is_unwanted: Callable[[str], bool]):
        self.document, self.is_unwanted = document, is_unwanted
        layers = [layer for layer in document.layers if not is_wanted(layer.dxf.name)]
        self.frozen = {layer.dxf.name.casefold() for layer in layers if layer.is_frozen()}
        self.off = {layer.dxf.name.casefold() for layer in layers if layer.is_off()}
        self.count = 0
        self.hidden: set[str] = set()

    def block_fault(self, insert: Any) -> str:
        block = self.document.blocks.get(insert.dxf.name)
        if block is None or block.block.is_xref or block.block.is_xref_overlay:
            return "unresolved reference"
        is_clipped = insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict()
        return "clipped block" if is_clipped else ""

    def block(self, insert: Any, layer: str, depth: int) -> Iterator[Entity]:
        if fault := self.block_fault(insert):
            if not self.is_unwanted(layer):
                yield Entity(layer, fault, [])
            return
        if depth == DEEPEST:
            raise ValueError(f"its blocks are nested more than {DEEPEST} deep")
        self.spend(insert.mcount)
        skipped: list[Any] = []
        for one in insert.multi_insert() if insert.mcount > 1 else [insert]:
            parts = one.virtual_entities(skipped_entity_callback=lambda own, _: skipped.append(own))
            yield from self.entities(parts, layer, depth + 1)
        yield from self.entities(skipped, layer, depth + 1, is_placed=False)

    def spend(self, count: int) -> None:
        self.count += count
        if self.count > MOST_ENTITIES:
            raise ValueError(f"it has more than {MOST_ENTITIES} entities, with those of its blocks")

    def entities(self, entities: Iterable[Any], block_layer: str = "0", depth: int = 0,
                 is_placed: bool = True) -> Iterator[Entity]:
        """In a block, an entity on layer 0 takes the layer of the block."""
        for entity in entities:
            self.spend(1)
            kind = entity.dxftype()
            layer, is_invisible = layer_and_flag(entity)
            layer = block_layer if layer == "0" else layer
            is_block = kind == "INSERT" and is_placed
            if kind in ANNOTATIONS or (self.is_unwanted(layer) and not is_block):
                continue
            if (is_invisible or layer.casefold() in self.frozen
                    or (layer.casefold() in self.off and not is_block)):
                self.hidden.add(layer)
            elif is_block:
                yield from self.block(entity, layer, depth)
            else:
                yield Entity(layer, kind, paths_of(entity) if is_placed else [],
                             entity.dxf.hatch_style if kind == "HATCH" else 0)


def layer_and_flag(entity: Any) -> tuple[str, bool]:
    """An entity of a kind that ezdxf does not know keeps these as bare tags."""
    if entity.dxf.is_supported("layer"):
        return entity.dxf.get("layer", "0"), bool(entity.dxf.get("invisible", 0))
    tags = {code: value for code, value in reversed(list(getattr(entity, "xtags", ())))}
    return tags.get(8, "0"), bool(tags.get(60, 0))
