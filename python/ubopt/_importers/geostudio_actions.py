"""The loads, the earthquake, the crack and the reinforcement of a GeoStudio analysis."""
from __future__ import annotations

import math
from typing import Any
from xml.etree.ElementTree import Element

from . import actions
from . import geostudio_xml as xml
from .draft import Draft
from .ground import Ground
from .lines import Line, Point, rightward
from .strengths import check_unloaded

# Where on the slip surface the force is put is a device of the method of slices.
REINFORCEMENT = {"ID", "Name", "Color", "Type", "Spacing", "BondLength", "BondDiameter", "Tensile",
                 "TensileCapacity", "PlateCapacity", "PulloutResistance", "PulloutReductionFactor",
                 "ReinforcementForceReductionFactor", "FofSDependent", "ForceDistribution",
                 "ShearForce", "Shear", "ShearReductionFactor", "ShearOption", "SurfaceAreaFactor",
                 "CalculatedPulloutResistance", "InterfaceAdhesion", "InterfaceShearAngle",
                 "FaceAnchorage"}


def add_surcharge(draft: Draft, ground: Ground, load: Element, points: dict[str, Point]) -> None:
    """Its "pressure" is the unit weight of a fill up to its line."""
    xml.check(draft, "a surcharge", load, {"ID", "DataPoints", "Pressure", "Direction"})
    is_vertical = {"": True, "Vertical": True, "Normal": False}[xml.text(load, "Direction")]
    if not (top := xml.line(load, points)):
        return
    actions.add_fill(draft, ground, rightward(top), xml.value(load, "Pressure"), is_vertical)
    check_unloaded(draft, "a surcharge")


def add_line_load(draft: Draft, ground: Ground, load: Element, at: Point) -> None:
    xml.check(draft, "a line load", load, {"Value", "Direction"})
    direction = xml.child(load, "Direction")
    angle = xml.value(load, "Direction", -90)
    if not xml.text(load, "Direction") and not xml.text(direction, "Plunge"):
        draft.lose("line-load-direction", "a line load has no direction, and would be vertical")
    elif direction.attrib:
        plunge, trend = xml.value(direction, "Plunge"), xml.value(direction, "Trend")
        if plunge != 90 and trend % 180:
            draft.lose("line-load", "a line load has a direction out of the section's plane")
            return
        angle = 180 + plunge if trend % 360 else -plunge
    actions.add_line_load(draft, ground, at, xml.value(load, "Value"), angle)


def add_crack(draft: Draft, ground: Ground, crack: Element, points: dict[str, Point]) -> None:
    """A crack that is turned off keeps its line."""
    option = xml.text(crack, "TensionOption")
    if option in ("Surface", "Line"):
        xml.check(draft, "the tension crack", crack, {"TensionOption", "DataPoints", "Angle",
                                                      "PctFilledWithWater", "UnitWaterWeight"})
        filled, gamma = xml.value(crack, "PctFilledWithWater"), draft.keys["water"]["gamma"]
        if filled and not math.isclose(xml.value(crack, "UnitWaterWeight", gamma), gamma,
                                       rel_tol=0.01):
            draft.lose("crack-water", "the fluid in the tension crack has a weight of its own, and "
                       "would have that of water")
        actions.add_crack(draft, ground, rightward(xml.line(crack, points)), filled)
    elif option not in ("", "None"):
        draft.lose("tension-crack", f"the tension crack is given by '{option}', not by a line")


def add_member(draft: Draft, ground: Ground, product: Element, ends: Line) -> bool:
    """Returns whether its head is fastened to the face."""
    name, kind = xml.text(product, "Name"), xml.text(product, "Type") or "Anchor"
    is_calculated = xml.text(product, "CalculatedPulloutResistance") == "true"
    if kind not in ("Anchor", "Nail", "Geosynthetic") or (is_calculated and kind != "Geosynthetic"):
        draft.lose("reinforcement", f"'{name}' is of the kind {kind}"
                   + ", with a bond that depends on its depth" * is_calculated)
        return False
    xml.check(draft, f"'{name}'", product, REINFORCEMENT)
    if xml.value(product, "ShearForce") or xml.value(product, "Shear"):
        draft.lose("reinforcement-shear", f"'{name}' resists shear, and would carry tension alone")
    tensile = xml.value(product, "Tensile") or xml.value(product, "TensileCapacity")
    if 0 < xml.value(product, "PlateCapacity") < tensile:
        draft.lose("plate-capacity", f"the plate of '{name}' is weaker than its bar")
    member: dict[str, Any] = {
        "strength": tensile / xml.value(product, "ReinforcementForceReductionFactor", 1),
        "reduced": xml.text(product, "FofSDependent") == "true"}
    grip = 1 / xml.value(product, "PulloutReductionFactor", 1)
    if kind != "Geosynthetic":
        member["spacing"] = xml.value(product, "Spacing", 1)
        grip *= math.pi * xml.value(product, "BondDiameter")
    if is_calculated:
        friction = math.tan(math.radians(xml.value(product, "InterfaceShearAngle")))
        faces = xml.value(product, "SurfaceAreaFactor", 2)
        actions.add_sheet(draft, ground, ends, grip * friction * faces / 2, member)
    else:
        member["bond"] = grip * xml.value(product, "PulloutResistance")
        bonded = xml.value(product, "BondLength") if kind == "Anchor" else math.inf
        actions.add_anchor(draft, ground, ends, bonded, member)
    return xml.text(product, "FaceAnchorage") not in ("false", "No")


def add_actions(draft: Draft, ground: Ground, entry: Element, points: dict[str, Point],
                products: dict[str, Element]) -> None:
    search, seismic = xml.child(entry, "SlipSurface"), xml.child(entry, "Seismic")
    for load in entry.iterfind("Surcharges/*"):
        add_surcharge(draft, ground, load, points)
    for key, load in xml.by_key(entry, "LineLoadPoints/*").items():
        add_line_load(draft, ground, xml.child(load, "LineLoad"), points[key])
    add_crack(draft, ground, xml.child(entry, "TensionCrack"), points)
    xml.check(draft, "the earthquake", seismic, {"Horizontal", "Vertical"})
    is_rightward = xml.text(search, "DirectionOfSlip") != "RightToLeft"
    actions.add_earthquake(draft, xml.value(seismic, "Horizontal"), xml.value(seismic, "Vertical"),
                           is_rightward)
    if xml.value(search, "MinimumDepth"):
        draft.keys["min_depth"] = xml.value(search, "MinimumDepth")
    held = []
    for line in entry.iterfind("ReinforcementLines/*"):
        xml.check(draft, "a line of reinforcement", line,
                  {"ID", "Reinforcement", "Point1Id", "Point2Id", "OnGroundSurface"})
        if not xml.text(line, "Reinforcement"):
            draft.lose("reinforcement", "a line of reinforcement has no properties that are known")
        elif add_member(draft, ground, products[xml.text(line, "Reinforcement")],
                        [points[xml.text(line, end)] for end in ("Point1Id", "Point2Id")]):
            held.append(draft.keys["reinforcement"][-1])
    actions.add_plates(draft, ground, held)
