"""The elements of GeoStudio's XML, which leaves out whatever is zero, off or the default."""
from __future__ import annotations

from collections.abc import Collection
from typing import Any
from xml.etree.ElementTree import Element

from .draft import Draft, number
from .lines import Line, Point

# Older versions have other names for the same things.
RENAMED = {"SlopeItems": "StabilityItems", "SlopeItem": "StabilityItem",
           "PiezometricLines": "PiezometricSurfaces", "PiezometricLine": "PiezometricSurface",
           "PressureLines": "Surcharges", "PressureLine": "Surcharge",
           "RegionUsesMaterials": "GeometryUsesMaterials", "InputPWP": "ResultInputInfo"}


def modernise(root: Element) -> Element:
    for element in root.iter():
        element.tag = RENAMED.get(element.tag, element.tag)
    return root


def child(parent: Element, path: str) -> Element:
    """An absent element is an empty one."""
    found = parent.find(path)
    return Element(path) if found is None else found


def text(parent: Element, name: str) -> str:
    """A value is an attribute in some versions, and an element in others."""
    return (parent.get(name) or parent.findtext(name) or "").strip()


def value(parent: Element, name: str, default: float = 0) -> float:
    return number(text(parent, name) or default)


def settings(element: Element) -> dict[str, Any]:
    own: dict[str, list[Any]] = {key: [item] for key, item in element.attrib.items()
                                 if key not in ("Len", "Missing")}
    for part in element:
        own.setdefault(part.tag, []).extend([(part.text or "").strip(), settings(part)])
    return own


def check(draft: Draft, place: str, element: Element, known: Collection[str]) -> None:
    draft.lose_unknown(place, settings(element), known)


def by_key(parent: Element, path: str, key: str = "ID") -> dict[str, Element]:
    return {text(element, key): element for element in parent.iterfind(path)}


def points(parent: Element, path: str, key: str) -> dict[str, Point]:
    """A point that was deleted keeps its number, but has no coordinates. One that repeats a number
    is known by its place in the list."""
    found: dict[str, Point] = {}
    for place, point in enumerate(parent.iterfind(path), 1):
        if text(point, "X") or text(point, "Y"):
            name = str(place) if text(point, key) in found else text(point, key)
            if name in found:
                raise ValueError(f"two of its points have the number {name}")
            found[name] = value(point, "X"), value(point, "Y")
    return found


def line(parent: Element, known: dict[str, Point]) -> Line:
    return [known[(point.text or "").strip()] for point in parent.iterfind("DataPoints/DataPoint")]
