"""The soils of a D-Stability stage.

A section's undrained strength is S σ′v (1 + pop / σ′v)^m, with one pop for each material and no
load in σ′v. D-Stability's also follows the earlier stages, the loads and any table. So the pop that
gives its strength is found at many points, and a layer is parted into zones where that varies.
"""
from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from .._columns import Array
from . import zoning
from .draft import Draft, is_blank, number
from .dstability_json import Json, check, items
from .dstability_stage import Stage
from .ground import AIR, Ground
from .lines import Line, Point, interpolate, level, part
from .strengths import envelope, unknown_strength

SIDES = "Below", "Above"
SOIL = {"Name", "Code", "Cohesion", "FrictionAngle", "Dilatancy", "ShearStrengthRatio",
        "StrengthIncreaseExponent", "SuTable", "SigmaTauTable", "SuShearStrengthModel",
        "MohrCoulombClassicShearStrengthModel", "MohrCoulombAdvancedShearStrengthModel",
        *(f"{key}{side}PhreaticLevel" for key in ("VolumetricWeight", "ShearStrengthModelType")
          for side in SIDES)}
VERTICALS, ROWS = 200, 60
TABLE_EXPONENTS = 0.2, 0.4, 0.6, 0.8, 1.0
LEAST_STRESS = 10  # in kPa; errors are measured against at least this, since σ′v falls to zero
MOST_MATERIALS, MOST_ZONES = 100, 50
USUAL_WEIGHT = 18
FLOOR_STRESS = 0.1
GREATEST_ERROR = 0.05  # in the undrained strength, as a root mean square


def model_of(soil: Json, side: str) -> str:
    return str(soil[f"ShearStrengthModelType{side}PhreaticLevel"])


def numbers_of(soil: Json, side: str) -> Json:
    """Older files keep the numbers of every model in the soil itself."""
    return dict(soil.get(model_of(soil, side) + "ShearStrengthModel", soil))


def is_undrained(soil: Json, side: str) -> bool:
    return model_of(soil, side) in ("Su", "SuTable")


def label_of(soil: Json) -> str:
    return str(soil.get("Name") or soil.get("Code") or "soil")


def mohr_coulomb(numbers: Json) -> dict[str, Any]:
    """D-Stability reduces c and tan φ by Davis's rule before it divides them by its factor."""
    c, phi = number(numbers["Cohesion"]), number(numbers["FrictionAngle"])
    psi = number(numbers.get("Dilatancy", phi))
    if psi >= phi:
        return {"c": c, "phi": phi}
    friction, dilation = math.radians(phi), math.radians(psi)
    share = math.cos(friction) * math.cos(dilation) / (1 - math.sin(friction) * math.sin(dilation))
    return {"c": round(share * c, 4),
            "phi": round(math.degrees(math.atan(share * math.tan(friction))), 3),
            "remarks": f"Reduced by Davis's rule from c = {c:g}, phi = {phi:g} and psi = {psi:g}."}


def drained_strength(draft: Draft, soil: Json, side: str) -> dict[str, Any]:
    model = model_of(soil, side)
    if model == "SigmaTauTable":
        return envelope(draft, label_of(soil),
                        [(number(row["EffectiveStress"]), number(row["ShearStrength"]))
                         for row in items(soil[model], "SigmaTauTablePoints")])
    if model not in ("MohrCoulombAdvanced", "MohrCoulombClassic", "CPhi"):
        numbers = soil.get("MohrCoulombAdvancedShearStrengthModel", soil)
        return unknown_strength(draft, label_of(soil), model, *(
            0 if is_blank(numbers.get(key)) else number(numbers[key])
            for key in ("Cohesion", "FrictionAngle")))
    check(draft, f"'{label_of(soil)}'", numbers_of(soil, side), SOIL)
    strength = mohr_coulomb(numbers_of(soil, side))
    if "remarks" in strength:
        draft.remark("Where the dilatancy is below phi, c and phi are reduced by Davis's rule, as "
                     "D-Stability reduces them.")
    return strength


def shansep(soil: Json, side: str) -> tuple[float, float]:
    numbers = numbers_of(soil, side)
    return number(numbers["ShearStrengthRatio"]), number(numbers["StrengthIncreaseExponent"])


def undrained_strength(soil: Json, side: str, stress: Array, yield_stress: Array) -> Array:
    if model_of(soil, side) == "SuTable":
        rows = sorted((number(row["EffectiveStress"]), number(row["Su"]))
                      for row in items(soil["SuTable"], "SuTablePoints"))
        return interpolate(rows, stress)
    ratio, exponent = shansep(soil, side)
    return np.asarray(ratio * stress ** (1 - exponent) * yield_stress ** exponent)


class Samples(NamedTuple):
    """Points of one layer on one side of the water, each with its area times its importance."""

    x: Array
    y: Array
    area: Array
    overburden: Array
    effective: Array
    yield_stress: Array


def importance(stage: Stage, x: float) -> float:
    """Failures lie near slopes and loads, so the zones are spent there rather than on a plain."""
    ground = stage.ground
    reach = ground.top - ground.bottom
    levels = [y for _, y in part(ground.surface, x - reach, x + reach)]
    loads = [abs(number(load["Magnitude"])) for load in items(stage.loads, "UniformLoads")
             if number(load["Start"]) - reach < x < number(load["End"]) + reach]
    return (max(levels) - min(levels) + sum(loads) / USUAL_WEIGHT + 0.1) ** 2


def sample(stage: Stage) -> dict[tuple[str, str], Samples]:
    ground = stage.ground
    edges = [number(load[end]) for load in items(stage.loads, "UniformLoads")
             for end in ("Start", "End")]
    borders = np.unique(np.clip([*np.linspace(ground.left, ground.right, VERTICALS + 1), *edges],
                                ground.left, ground.right))
    step = (ground.top - ground.bottom) / ROWS
    found: dict[tuple[str, str], list[Any]] = {}
    for left, right in zip(borders, borders[1:]):
        x, places = (left + right) / 2, []
        weight = (right - left) * importance(stage, x)
        for bed in ground.column(x):
            count = max(math.ceil((bed.top - bed.bottom) / step), 1)
            height = (bed.top - bed.bottom) / count
            places += [(bed.label, bed.bottom + (i + 0.5) * height, height * weight)
                       for i in range(count)]
        ys, surface = np.array([y for _, y, _ in places]), stage.water.surface_at(x)
        for (layer, y, area), *stresses in zip(places, stage.overburden(x, ys),
                                               stage.effective(x, ys), stage.yield_stress(x, ys)):
            # A shallow failure is a small one, so the same area is a greater share of it.
            share = area / (level(ground.surface, x) - y + 3 * step) ** 1.5
            found.setdefault((layer, SIDES[int(y > surface)]), []).append((x, y, share, *stresses))
    return {key: Samples(*np.array(rows).T) for key, rows in found.items()}


def equivalent_pops(samples: Samples, strength: Array, ratio: float, exponent: float) -> Array:
    """Rows of x, y, area, pop, and the share by which a unit of pop changes the strength. Where
    water lifts the soil it has no strength, whatever its pop."""
    stress = np.maximum(samples.overburden, 1e-3)
    is_loaded = samples.overburden > 1e-3
    pops = samples.yield_stress - samples.effective
    if ratio and exponent > 0.05:
        ocr = (strength / (ratio * stress)) ** (1 / exponent)
        pops = np.maximum(np.where(is_loaded, stress * (ocr - 1), pops), 0)
    rates = exponent / np.maximum(stress + pops, LEAST_STRESS) * is_loaded
    return np.column_stack([samples.x, samples.y, samples.area, pops, rates])


class Soils:
    def __init__(self, draft: Draft, stage: Stage):
        self.draft, self.stage = draft, stage
        self.laws: dict[tuple[str, str], tuple[float, float]] = {}  # S and m, by layer and side
        fields: dict[str, list[Array]] = {}
        for (layer, side), samples in sample(stage).items():
            if is_undrained(stage.soils[layer], side):
                fields.setdefault(layer, []).append(self.field(layer, side, samples))
        dry_soils = len({soil["Id"] for soil in stage.soils.values()})
        self.zones, error = zoning.find_zones(
            {layer: np.concatenate(parts) for layer, parts in fields.items()},
            min(MOST_MATERIALS - len(stage.soils) - dry_soils, MOST_ZONES))
        if error > GREATEST_ERROR:
            draft.lose("stress-history", "the undrained strength varies too much to be given by "
                       f"zones, which would miss it by {100 * error:.0f} % on average")
        elif error > 1e-3 or any(len(zones) > 1 for zones in self.zones.values()):
            draft.remark("The undrained strength, with its history and loads, is given by zones of "
                         f"one pop each, to within {100 * error:.1f} % on average.")

    def field(self, layer: str, side: str, samples: Samples) -> Array:
        """A table gets the least S that it has, and the m for which its pop varies least."""
        soil = self.stage.soils[layer]
        strength = undrained_strength(soil, side, samples.effective, samples.yield_stress)
        if model_of(soil, side) == "Su":
            check(self.draft, f"'{label_of(soil)}'", numbers_of(soil, side), SOIL)
            laws = [shansep(soil, side)]
        else:
            ratios = (strength + 1e-3) / (samples.overburden + 1e-3)
            laws = [(math.floor(1e3 * ratios.min()) / 1e3 or 1e-3, m) for m in TABLE_EXPONENTS]
            if np.any(samples.yield_stress > 1.02 * samples.effective + 0.1):
                self.draft.lose("su-table-history", f"'{label_of(soil)}' is overconsolidated, and "
                                "would have its table's strength alone")
        fields = {law: equivalent_pops(samples, strength, *law) for law in laws}
        self.laws[layer, side] = min(laws, key=lambda law: zoning.Box(layer, fields[law]).squares)
        return fields[self.laws[layer, side]]

    def strength(self, layer: str, side: str, pop: float) -> dict[str, Any]:
        soil = self.stage.soils[layer]
        if not is_undrained(soil, side):
            return drained_strength(self.draft, soil, side)
        ratio, exponent = self.laws.get((layer, side)) or shansep(soil, side)
        # No mesh can follow a strength that falls to nothing in the top centimetre.
        least = ratio * FLOOR_STRESS ** (1 - exponent) * (FLOOR_STRESS + pop) ** exponent
        self.draft.remark(f"An undrained strength is at least that at σ′v = {FLOOR_STRESS} kPa.")
        return {"su_ratio": ratio, "su_exponent": exponent, "pop": pop, "c": round(least, 2)}

    def material(self, layer: str, pop: float) -> str:
        soil = self.stage.soils[layer]
        check(self.draft, f"'{label_of(soil)}'", soil, SOIL)
        # A table has no law on a side of the water that the layer does not reach.
        sides = [side for side in SIDES
                 if model_of(soil, side) != "SuTable" or (layer, side) in self.laws]
        strengths = [self.strength(layer, side, pop) for side in sides]
        wet, dry = (number(soil[f"VolumetricWeight{side}PhreaticLevel"]) for side in SIDES)
        if not strengths:
            raise ValueError(f"a layer of '{label_of(soil)}' is too small to be sampled")
        if strengths[0] == strengths[-1] or not self.stage.water.table:
            weights = {"gamma": dry} if wet == dry else {"gamma": dry, "gamma_sat": wet}
            return self.draft.add_material(label_of(soil), {**strengths[-1], **weights})
        above = self.draft.add_material(label_of(soil) + " dry", {**strengths[1], "gamma": dry})
        return self.draft.add_material(label_of(soil),
                                       {**strengths[0], "gamma": wet, "above_water": above})

    def ground(self) -> Ground:
        """The stage's ground, with each zone labelled by its material."""
        names: dict[tuple[str, float], str] = {}

        def relabel(layer: str, place: Point) -> str:
            if self.stage.left_by_digging(layer, place) == AIR:
                return AIR
            key = layer, zoning.value_at(self.zones.get(layer, []), place)
            if key not in names:
                names[key] = self.material(*key)
            return names[key]

        whole = self.stage.ground
        cuts: list[Line] = [[(max(zone.left, whole.left), y), (min(zone.right, whole.right), y)]
                            for zones in self.zones.values() if len(zones) > 1 for zone in zones
                            for y in [max(zone.bottom, whole.bottom - 1)]]
        return Ground(self.stage.shapes, self.stage.excavations + cuts, relabel)
