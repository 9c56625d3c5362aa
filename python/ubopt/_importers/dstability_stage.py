"""A stage of a D-Stability scenario, and the vertical stresses that its strengths depend on."""
from __future__ import annotations

import math

import numpy as np

from .._columns import Array
from .draft import Draft, number
from .dstability_json import Files, Json, check, items, line, point
from .dstability_water import Waternet
from .ground import AIR, Ground
from .lines import Line, Point, interpolate, level, rightward, spans

STAGE = {"GeometryId", "DecorationsId", "SoilLayersId", "WaternetId", "WaternetCreatorSettingsId",
         "StateId", "StateCorrelationsId", "LoadsId", "ReinforcementsId", "WaterMeshId",
         "WaterDefinitionType", "AnalysisType", "CalculationSettingsId", "ResultId"}
BESIDE_LINE = 1e-3  # in metres, where a state line's values above and below it are taken


def degrees(load: Json) -> dict[str, float]:
    """The share of a load that each layer's grains have taken over, where it is not the whole."""
    return {entry["LayerId"]: number(entry["Degree"]) / 100
            for entry in items(load, "Consolidations") if number(entry["Degree"]) < 100}


class Stage:
    def __init__(self, draft: Draft, files: Files, stage: Json, before: Stage | None):
        check(draft, "a stage", stage, STAGE)
        if stage.get("WaterDefinitionType", "WaterLines") != "WaterLines":
            draft.lose("water-mesh", "a stage takes its pressures from a mesh, and would take them "
                       "from its water lines")
        self.before = before
        self.state = files.part("states", stage.get("StateId"))
        self.loads = files.part("loads", stage.get("LoadsId"))
        self.reinforcement = files.part("reinforcements", stage.get("ReinforcementsId"))
        check(draft, "the state", self.state, {"StatePoints", "StateLines"})
        soils = {soil["Id"]: soil for soil in files.archive.tree("soils.json")["Soils"]}
        assigned = files.part("soillayers", stage["SoilLayersId"])["SoilLayers"]
        self.soils = {layer["LayerId"]: soils[layer["SoilId"]] for layer in assigned}
        geometry = files.part("geometries", stage["GeometryId"])
        decorations = files.part("decorations", stage.get("DecorationsId"))
        check(draft, "the geometry", geometry, {"Layers"})
        # An elevation is usually a layer of the geometry, but an excavation is not yet dug.
        check(draft, "the geometry", decorations, {"Excavations", "Elevations", "Berms"})
        self.shapes = [(str(layer["Id"]), line(layer)) for layer in geometry["Layers"]]
        layers = {layer for layer, _ in self.shapes}
        for raised in items(decorations, "Elevations") + items(decorations, "Berms"):
            if line(raised) and str(raised.get("AddedLayerId")) not in layers:
                draft.lose("elevations", "an elevation or a berm has not been made a layer")
        self.excavations = [rightward(line(dug)) for dug in items(decorations, "Excavations")]
        self.ground = Ground(self.shapes, self.excavations, self.left_by_digging)
        self.water = Waternet(draft, files.part("waternets", stage.get("WaternetId")), self.ground)
        self.layer_pops: dict[str, float] = {}
        self.state_lines: list[tuple[Line, Line, Line]] = []
        self.read_state(draft)

    def left_by_digging(self, layer: str, place: Point) -> str:
        x, y = place
        is_dug = any(spans(floor, x) and y > level(floor, x) for floor in self.excavations)
        return AIR if is_dug else layer

    def layers_at(self, x: float, ys: Array) -> Array:
        layers = np.full(len(ys), AIR, object)
        for bed in self.ground.column(x):
            layers[(bed.bottom <= ys) & (ys <= bed.top)] = bed.label
        return layers

    def overburden(self, x: float, ys: Array) -> Array:
        """The effective weight of the soil and the pond above, which is a section's own σ′v."""
        column, surface = self.ground.column(x), self.water.surface_at(x)
        pond = max(surface - column[-1].top, 0) if column else 0
        total = np.full(len(ys), self.water.gamma * pond)
        for bed in column:
            middle = min(max(surface, bed.bottom), bed.top)
            for side, low, high in ("Below", bed.bottom, middle), ("Above", middle, bed.top):
                weight = number(self.soils[bed.label][f"VolumetricWeight{side}PhreaticLevel"])
                total += weight * (high - np.clip(ys, low, high))
        return np.asarray(np.maximum(total - self.water.pressures(x, ys), 0))

    def load_stress(self, load: Json, x: float, ys: Array) -> Array:
        start, end = sorted([number(load["Start"]), number(load["End"])])
        depths = np.maximum(level(self.ground.surface, min(max(x, start), end)) - ys, 0)
        reach = depths * math.tan(math.radians(number(load.get("Spread") or 0)))
        stress = number(load["Magnitude"]) * (end - start) / (end - start + 2 * reach)
        return np.asarray(stress * ((start - reach <= x) & (x <= end + reach)))

    def effective(self, x: float, ys: Array) -> Array:
        """D-Stability's σ′v, which has the loads too, as far as they are consolidated."""
        stress, layers = self.overburden(x, ys), self.layers_at(x, ys)
        for load in items(self.loads, "UniformLoads"):
            partial = degrees(load)
            shares = [partial.get(layer, 1) for layer in layers]
            stress += self.load_stress(load, x, ys) * np.where(ys < self.water.surface_at(x),
                                                               shares, 1)
        return stress

    def pop_of(self, stress: Json, place: Point) -> float:
        """A state of any kind is turned into the POP at its point, and that holds around it."""
        here = float(self.effective(place[0], np.array([place[1]]))[0])
        kind = stress["StateType"]
        value = number(stress[kind])
        return max({"Pop": value, "Ocr": (value - 1) * here, "YieldStress": value - here}[kind], 0)

    def read_state(self, draft: Draft) -> None:
        for state in items(self.state, "StatePoints"):
            pop = self.pop_of(state["Stress"], point(state["Point"]))
            layer = state.get("LayerId") or self.ground.label_at(point(state["Point"]))
            if self.layer_pops.setdefault(layer, pop) != pop:
                draft.lose("state-points", "a layer has several states, and would have its first")
        for state in items(self.state, "StateLines"):
            values = sorted(items(state, "Values"), key=lambda value: number(value["X"]))
            if values and line(state):
                place = rightward(line(state))
                xs = [number(value["X"]) for value in values]
                below, above = (
                    [(x, self.pop_of(value[side], (x, level(place, x) + hand * BESIDE_LINE)))
                     for x, value in zip(xs, values)]
                    for side, hand in (("Below", -1), ("Above", 1)))
                self.state_lines.append((place, below, above))

    def given_pops(self, x: float, ys: Array) -> Array:
        """NaN where this stage gives no state. A layer's own point goes before any line."""
        stops = sorted((level(place, x) + offset, level(pops, x))
                       for place, *sides in self.state_lines if spans(place, x)
                       for offset, pops in zip((-1e-9, 1e-9), sides))
        by_lines = interpolate(stops, ys) if stops else np.full(len(ys), np.nan)
        return np.array([self.layer_pops.get(layer, pop)
                         for layer, pop in zip(self.layers_at(x, ys), by_lines)], float)

    def yield_stress(self, x: float, ys: Array) -> Array:
        """Where a stage gives no state, the soil remembers the greatest stress that it has had."""
        stress, pops = self.effective(x, ys), self.given_pops(x, ys)
        earlier = self.before.yield_stress(x, ys) if self.before else stress
        known = np.where(np.isnan(pops), np.maximum(stress, earlier), stress + pops)
        return np.where(self.layers_at(x, ys) == AIR, 0, known)
