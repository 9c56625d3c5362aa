"""D-Stability's .stix: scenarios of stages, of which the last has calculations."""
from __future__ import annotations

import functools
import math
from typing import Any

import numpy as np

from . import actions
from .archive import Archive
from .draft import Analysis, Draft, is_blank, number
from .dstability_json import Files, Json, check, items, line, point
from .dstability_soils import Soils, is_undrained, label_of, undrained_strength
from .dstability_stage import Stage, degrees
from .ground import AIR, Ground
from .lines import part
from .strengths import check_unloaded

MOST_STAGES = 50
GIVEN_SURFACES = {"Bishop", "Spencer", "UpliftVan"}
SETTINGS = {"AnalysisType", "CalculationType", "ModelFactorMean", "ModelFactorStandardDeviation",
            "BishopBruteForce", "SpencerGenetic", "UpliftVanParticleSwarm", *GIVEN_SURFACES}
SLICE_TOLERANCE = 0.05


def check_consolidation(draft: Draft, stage: Stage, load: Json) -> None:
    """In undrained soil the excess pressure acts only by way of the strength, which has it."""
    partial = degrees(load)
    middle = (number(load["Start"]) + number(load["End"])) / 2
    for x in middle, *np.linspace(stage.ground.left, stage.ground.right, 200):
        for bed in stage.ground.column(x):
            soil = stage.soils[bed.label]
            if (bed.label in partial and not is_undrained(soil, "Below")
                    and bed.bottom < stage.water.surface_at(x)
                    and stage.load_stress(load, x, np.array([bed.bottom]))[0]):
                draft.lose("consolidation", f"a load raises the pressure in '{label_of(soil)}'")


def add_loads(draft: Draft, ground: Ground, stage: Stage) -> None:
    loads = stage.loads
    check(draft, "the stage", loads, {"UniformLoads", "LineLoads", "LayerLoads", "Earthquake"})
    for load in items(loads, "UniformLoads"):
        check(draft, "a load", load, {"Start", "End", "Magnitude", "Spread", "Consolidations"})
        check_consolidation(draft, stage, load)
        if along := part(ground.surface, *sorted([number(load["Start"]), number(load["End"])])):
            draft.add("loads", {"along": along, "pressure": number(load["Magnitude"]),
                                "vertical": True})
    for load in items(loads, "LineLoads"):
        check(draft, "a line load", load,
              {"Location", "Magnitude", "Angle", "Spread", "Consolidations"})
        if not is_blank(load.get("Angle")):
            draft.lose("inclination", "a line load is inclined, and would be vertical")
        size = number(load["Magnitude"])
        actions.add_line_load(draft, ground, point(load["Location"]), size, -90)
        check_unloaded(draft, "a line load")
    if any(map(degrees, items(loads, "LayerLoads") + items(loads, "LineLoads"))):
        draft.lose("consolidation", "a layer's weight or a line load raises the pore pressure")


def add_earthquake(draft: Draft, quake: Json, result: Json) -> None:
    if not quake.get("IsEnabled"):
        return
    check(draft, "the earthquake", quake, {"IsEnabled", "HorizontalFactor", "Consolidations"})
    if degrees(quake):
        draft.lose("consolidation", "the earthquake raises the pore pressure")
    slip = sorted(line(result))
    is_rightward = not slip or slip[0][1] >= slip[-1][1]
    actions.add_earthquake(draft, number(quake["HorizontalFactor"]), 0, is_rightward)
    if not slip:
        draft.remark("The earthquake is taken to act towards the right; --towards left turns it.")


def add_reinforcement(draft: Draft, ground: Ground, reinforcement: Json) -> None:
    """A geotextile adds to the resistance, which the factor of safety divides."""
    check(draft, "the stage", reinforcement, {"Geotextiles"})
    for sheet in items(reinforcement, "Geotextiles"):
        check(draft, "a geotextile", sheet, {"Start", "End", "TensileStrength", "ReductionArea"})
        member: dict[str, Any] = {"strength": number(sheet["TensileStrength"]), "reduced": True}
        if not is_blank(sheet.get("ReductionArea")):
            member["bond"] = member["strength"] / number(sheet["ReductionArea"])
        actions.add_anchor(draft, ground, [point(sheet["Start"]), point(sheet["End"])], math.inf,
                           member)


def read_settings(draft: Draft, settings: Json, method: str) -> None:
    check(draft, "the calculation", settings, SETTINGS)
    kind = settings.get("CalculationType", "Deterministic")
    if kind != "Deterministic":
        draft.lose("design-values", f"the calculation is of the kind {kind}, with strengths from "
                   "their distributions, and would have the deterministic ones")
    if method in GIVEN_SURFACES:
        draft.remark("The calculation is for one given slip surface, and not a search.")
    limits = (settings.get(method) or {}).get("SlipPlaneConstraints") or {}
    if limits.get("IsSizeConstraintsEnabled") and not is_blank(limits["MinimumSlipPlaneDepth"]):
        draft.keys["min_depth"] = number(limits["MinimumSlipPlaneDepth"])


def slice_differs(stage: Stage, piece: Json) -> bool:
    x, y = np.mean([point(piece["BottomLeft"]), point(piece["BottomRight"])], 0)
    ys, layer = np.array([y]), stage.ground.label_at((x, y))
    if layer == AIR:
        return True
    soil, side = stage.soils[layer], "Above" if y > stage.water.surface_at(x) else "Below"
    stress = stage.effective(x, ys)
    pairs = [(stress[0], piece["EffectiveStress"])]
    if is_undrained(soil, side):
        strength = undrained_strength(soil, side, stress, stage.yield_stress(x, ys))
        pairs.append((strength[0], piece["SuOutput"]))
    return any(not abs(ours - float(theirs)) <= SLICE_TOLERANCE * ours + 0.5
               for ours, theirs in pairs)


def compare_slices(draft: Draft, stage: Stage, result: Json) -> None:
    slices = items(result, "Slices")
    differing = sum(slice_differs(stage, piece) for piece in slices)
    if differing > len(slices) / 10:
        draft.remark(f"That factor may be out of date: {differing} of its {len(slices)} slices "
                     "have other stresses or strengths than the model as it is read here.")


def fill(files: Files, stages: list[Json], calculation: Json, draft: Draft) -> None:
    if len(stages) > MOST_STAGES:
        raise ValueError(f"it has more than {MOST_STAGES} stages")
    stage = Stage(draft, files, stages[0], None)
    for later in stages[1:]:
        stage = Stage(draft, files, later, stage)
    settings, method, result = read_calculation(files, calculation)
    actions.remark_on_slip(draft, [x for x, _ in line(result)])
    read_settings(draft, settings, method)
    if "design-values" not in draft.losses:
        compare_slices(draft, stage, result)
    ground = Soils(draft, stage).ground()
    actions.add_ground(draft, ground)
    stage.water.add_to(draft)
    add_loads(draft, ground, stage)
    add_earthquake(draft, stage.loads.get("Earthquake") or {}, result)
    add_reinforcement(draft, ground, stage.reinforcement)


def read_calculation(files: Files, calculation: Json) -> tuple[Json, str, Json]:
    """Its settings, its method and its result, which it may lack."""
    settings = files.part("calculationsettings", calculation.get("CalculationSettingsId"))
    method = settings.get("AnalysisType") or calculation.get("AnalysisType") or "slices"
    return settings, method, files.folder("results").get(calculation.get("ResultId", ""), {})


def analysis(files: Files, names: list[Any], stages: list[Json], calculation: Json) -> Analysis:
    _, method, result = read_calculation(files, calculation)
    factor = result.get("FactorOfSafety")
    distinct = {str(name).casefold(): str(name) for name in names if name}
    return Analysis(" / ".join(distinct.values()),
                    {} if is_blank(factor) else {method: number(factor)},
                    functools.partial(fill, files, stages, calculation))


def analyses(archive: Archive) -> list[Analysis]:
    """Each calculation, and each stage that has none. In older files every stage has its own."""
    files, found = Files(archive), []
    for scenario in files.folder("scenarios").values():
        stages, name = items(scenario, "Stages"), scenario.get("Label")
        calculations = items(scenario, "Calculations")
        for count, stage in enumerate(stages[:len(stages) - bool(calculations)], 1):
            found.append(analysis(files, [name, f"stage {count}", stage.get("Label")],
                                  stages[:count], {}))
        found += [analysis(files, [name, own.get("Label")], stages, own) for own in calculations]
    stages = [] if found else list(files.folder("stages").values())
    return found + [analysis(files, [stage.get("Label") or f"stage {count}"], stages[:count], stage)
                    for count, stage in enumerate(stages, 1)]
