"""GeoStudio's .gsz: one XML file, and a folder of results for each analysis."""
from __future__ import annotations

import functools
import re
from typing import Any
from xml.etree.ElementTree import Element

from . import actions
from . import geostudio_xml as xml
from .archive import Archive
from .draft import Analysis, Draft, is_blank, number, same_letters
from .geostudio_actions import add_actions
from .geostudio_water import add_lines, add_nodes, add_ratios
from .ground import AIR, Ground
from .lines import Point
from .strengths import add_gradient, unknown_strength

ERROR_CODES = 900  # a trial surface that failed has a code above this for its factor
ANALYSIS = {"ID", "Name", "Kind", "Method", "Description", "ParentID", "GeometryId", "ToSolve",
            "ExcludeInitDeformation", "TimeIncrements", "IterationControls", "ComputedPhysics",
            "ConvergenceCriteria", "UnderRelaxationCriteria", "ResultInputInfo"}
GEOMETRY = {"Name", "Points", "Lines", "Regions", "MeshId", "MeshDefaultEdgeLength", "PointLabel",
            "ResultGraphs", "SketchItems", "Precision"}
STABILITY = {"DataPoints", "SlipSurface", "LambdaSettings", "Convergence", "IterationControls",
             "UnderRelaxationCriteria", "InitialInputInfo", "ResultInputInfo", "SlipEntryExit",
             "Control", "Seismic", "PiezometricSurfaces", "MaterialUsesPiezs", "TensionCrack",
             "MaterialUsesRuParams", "MaterialUsesBBarParams", "Surcharges", "LineLoadPoints",
             "ReinforcementLines", "FullySpecifiedSlipSurfaces", "SlipSurfaceAxis"}
# Any other method takes its stresses, and so its loads, from another analysis.
SLICES = re.compile("$|morgenstern|spencer|bishop|janbu|ordinary|gle|sarma|corps|lowe", re.I)
MATERIAL = {"ID", "Name", "Color", "SlopeModel", "StressStrain", "SeepModel", "StressModel",
            "Hydraulic", "Thermal"}
# Besides those that are read, a material has the numbers of its other models and of SIGMA/W's.
STRENGTH = {"UnitWeight", "DryWeight", "SlopeUseUnitWeightAboveWT", "CohesionPrime", "PhiPrime",
            "Cohesion", "CTopOfLayer", "CRateOfIncrease", "CDatum", "DatumElev", "TauSigmaRatio",
            "SlopeUndrainedStrengthModel", "NCUndrainedStrengthRatio", "SHANSEPExponent",
            "DrawdownCohesion", "DrawdownPhi", "ResidualWCPercent", "ResponseType", "Rf", "OCRatio",
            "ConsolLambda", "OCKappa", "InitVoidRatio", "YieldSurfaceShape", "LimitOfAnisotropy",
            "RateOfAnisotropyEvolution", "YoungsPrimeModulus", "EffectivePoissonsRatio",
            "EPrimeModulusXPrime", "EffectivePoissonsRatioXPrime", "EPrimeModulusYPrime",
            "EffectivePoissonsRatioYPrime", "ShearModulusXYPrime", "JointEffectiveCohesion",
            "IntactRockParam", "GeologicalStrengthIndex", "DisturbanceFactor", "MaxConfiningStress"}
RIGID = {"Bedrock", "HighStrength"}
OLD_GEOMETRY = "GeometryItems"


def strength(draft: Draft, label: str, model: str, numbers: Element) -> dict[str, Any]:
    c, phi = xml.value(numbers, "CohesionPrime"), xml.value(numbers, "PhiPrime")
    undrained = {"UndrainedPhiZero": "Cohesion", "SFnDepth": "CTopOfLayer", "SFnDatum": "CDatum"}
    if model == "MohrCoulomb":
        return {"c": c, "phi": phi}
    if model in undrained:
        return {"c": xml.value(numbers, undrained[model]), "phi": 0}
    if model == "SHANSEP" and not xml.text(numbers, "SlopeUndrainedStrengthModel"):
        return {"su_ratio": xml.value(numbers, "TauSigmaRatio")}
    if model in RIGID:
        return {"rigid": True}
    return unknown_strength(draft, label, model or "None", c, phi)


def add_material(draft: Draft, material: Element, is_old: bool) -> str:
    label, numbers = xml.text(material, "Name"), xml.child(material, "StressStrain")
    xml.check(draft, f"'{label}'", material, MATERIAL)
    xml.check(draft, f"'{label}'", numbers, STRENGTH)
    weights = {"gamma": xml.value(numbers, "UnitWeight")}
    dry, rule = xml.value(numbers, "DryWeight"), xml.text(numbers, "SlopeUseUnitWeightAboveWT")
    if dry and (is_old or rule in ("true", "ConstantValue")):
        weights = {"gamma": dry, "gamma_sat": weights["gamma"]}
    elif not is_blank(rule):
        draft.lose("dry-weight", f"'{label}' has no constant weight above the water, and would "
                   "have its saturated one")
    properties = {**strength(draft, label, xml.text(material, "SlopeModel"), numbers), **weights}
    return draft.add_material(label, properties, xml.text(material, "ID"))


class Model:
    def __init__(self, archive: Archive):
        self.archive = archive
        self.file = next((name for name in archive.members
                          if "/" not in name and name.lower().endswith(".xml")), "")
        if not self.file:
            raise ValueError("it has no XML file, and so is not a model of GeoStudio's")
        self.root = xml.modernise(archive.tree(self.file))
        self.analyses = xml.by_key(self.root, "Analyses/Analysis")
        self.materials = xml.by_key(self.root, "Materials/Material")

    def entry(self, kind: str, analysis: Element) -> Element:
        items = xml.by_key(self.root, f"{kind}Items/{kind}Item", "AnalysisID")
        return xml.child(items.get(xml.text(analysis, "ID"), Element("")), "Entry")

    def steps(self, analysis: Element, file: str) -> list[str]:
        """The folders of the analysis's time steps that hold this file."""
        name = xml.text(analysis, "Name")
        found = [step for member in sorted(self.archive.members)
                 if (step := re.fullmatch(rf"(([^/]+)/\d+/){re.escape(file)}", member))]
        # A name may have letters that a folder's cannot.
        exact = name in {member.partition("/")[0] for member in self.archive.members}
        return [step[1] for step in found if step[2] == name or (
            not exact and re.search(r'[\\/:*?"<>|]|[. ]$', name)
            and same_letters(step[2]) == same_letters(name))]

    def least_trial(self, step: str) -> tuple[float, str]:
        """Its factor and its number. The factor is 0 if there is none."""
        rows = self.archive.rows(step + "slip_surface.csv") if step else ()
        trials = [(float(row["SlipFOS"]), row.get("SlipNum", "")) for row in rows
                  if row.get("SlipFOS")]
        return min((trial for trial in trials if 0 < trial[0] < ERROR_CODES), default=(0, ""))

    def slice_sides(self, step: str, trial: str) -> list[float]:
        files = {f"{step}{kind}_{trial}.csv" for kind in ("slice", "column")}
        return [number(row[side] or 0) for file in files & self.archive.members.keys()
                for row in self.archive.rows(file) for side in ("XLeft", "XRight") if side in row]

    def is_stale(self, step: str) -> bool:
        """Beside the results is a copy of the model as it was when it was solved."""
        copy = f"{step.partition('/')[0]}/{self.file}"
        if copy not in self.archive.members:
            return False
        solved = xml.modernise(self.archive.tree(copy))
        return any([xml.settings(part) for part in solved.iterfind(path)]
                   != [xml.settings(part) for part in self.root.iterfind(path)]
                   for path in ("Materials/Material/StressStrain", "Geometries/Geometry/Points",
                                "Contexts", "StabilityItems", "Reinforcements", "BCs"))

    def read_units(self, draft: Draft, analysis: Element) -> None:
        units = xml.child(self.root, ".//EngCoords")
        water = self.entry("Water", analysis)
        xml.check(draft, "the water", water, {"UnitWaterWeight", "WaterBulkMod", "ResultInputInfo"})
        gamma = xml.value(water, "UnitWaterWeight") or xml.value(units, "UnitWaterWeight")
        system = xml.text(units, "UnitSystem") or ("Imperial" if gamma > 30 else "Metric")
        usual = {"Metric": 9.807, "Imperial": 62.4}[system]
        if not 0.9 < (gamma or usual) / usual < 1.5:
            draft.lose("units", f"water weighs {gamma:g}, so the units are not the usual {system} "
                       "ones, as they would be taken to be")
        draft.keys.update(units="us" if system == "Imperial" else "si",
                          water={"gamma": gamma or usual})

    def geometry(self, analysis: Element) -> Element:
        geometries = self.root.findall("Geometries/Geometry") or self.root.findall(OLD_GEOMETRY)
        return dict(enumerate(geometries, 1))[int(xml.value(analysis, "GeometryId", 1))]

    def points(self, analysis: Element) -> dict[str, Point]:
        """Those of its water, loads and members. Older files keep them in the geometry."""
        own = xml.points(self.entry("Stability", analysis), "DataPoints/*", "Number")
        geometry = self.geometry(analysis)
        return own or (xml.points(geometry, "Points/*", "ID") if geometry.tag == OLD_GEOMETRY
                       else {})

    def read_ground(self, draft: Draft, analysis: Element) -> tuple[Ground, dict[str, str]]:
        """Also returns the name of each material that is used, by its number."""
        geometry = self.geometry(analysis)
        context = xml.by_key(self.root, "Contexts/Context", "AnalysisID")[xml.text(analysis, "ID")]
        xml.check(draft, "the geometry", geometry, GEOMETRY)
        xml.check(draft, "the analysis", context, {"AnalysisID", "GeometryUsesMaterials",
                                                   "GeometryUsesHydraulicBCs", "IsDefined"})
        used = {key.removeprefix("Regions-"): xml.text(use, "Entry") or xml.text(use, "UsesID")
                for key, use in xml.by_key(context, "GeometryUsesMaterials/*").items()}
        used = {key: material for key, material in used.items() if not is_blank(material)}
        regions, points = xml.by_key(geometry, "Regions/*"), xml.points(geometry, "Points/*", "ID")
        for key in sorted(used.keys() - regions.keys()):
            draft.lose("line-material", f"{key} has a material, and is not a region")
        names, shapes = {}, []
        for key, region in regions.items():
            xml.check(draft, f"region {key}", region, {"ID", "PointIDs", "Mesh"})
            if key in used:
                names[used[key]] = add_material(draft, self.materials[used[key]],
                                                geometry.tag == OLD_GEOMETRY)
            if key in used or xml.text(region, "PointIDs"):
                ring = [points[point.strip()] for point in xml.text(region, "PointIDs").split(",")]
                shapes.append((names[used[key]] if key in used else AIR, ring))
        return Ground(shapes), names

    def read_gradient(self, draft: Draft, ground: Ground, material: Element, name: str) -> None:
        model, numbers = xml.text(material, "SlopeModel"), xml.child(material, "StressStrain")
        if model in ("SFnDepth", "SFnDatum"):
            add_gradient(draft, ground, name, xml.value(numbers, "CRateOfIncrease"),
                         xml.value(numbers, "DatumElev") if model == "SFnDatum" else None)

    def pressure_folder(self, analysis: Element, option: str, step: str) -> str:
        """The step that has the analysis's own copy of its pressures, or else a steady parent's."""
        if step + "node.csv" in self.archive.members:
            return step
        parent = self.analyses.get(xml.text(analysis, "ParentID"), Element(""))
        if option == "Parent" and xml.text(parent, "Method") == "SteadyState":
            return "".join(self.steps(parent, "node.csv")[-1:])
        return ""

    def read_water(self, draft: Draft, analysis: Element, step: str, ground: Ground,
                   names: dict[str, str]) -> None:
        entry, water = self.entry("Stability", analysis), self.entry("Water", analysis)
        option = (xml.text(water, "ResultInputInfo/Option")
                  or xml.text(analysis, "ResultInputInfo/Option"))
        if not option and not len(water) and entry.find("PiezometricSurfaces/*") is not None:
            option = "PiezoLine"
        if option.startswith("Piezo"):
            add_lines(draft, ground, entry, self.points(analysis), names)
            if option not in ("PiezoLine", "PiezoSurface"):
                draft.lose("excess-pressure", f"{option} adds to the piezometric lines' pressures")
        elif option == "Ru":
            add_ratios(draft, entry, names)
        elif not is_blank(option):
            folder = self.pressure_folder(analysis, option, step)
            if not folder or not add_nodes(draft, ground, self.archive, folder):
                draft.lose("pore-pressures", f"they come from '{option}', whose results the file "
                           "lacks, so the ground would be dry; solve it and save it with them")
            elif self.is_stale(folder):
                draft.lose("stale-pressures", "the model has changed since its seepage was solved")

    def fill(self, analysis: Element, step: str, trial: str, draft: Draft) -> None:
        self.read_units(draft, analysis)
        actions.remark_on_slip(draft, self.slice_sides(step, trial))
        if step and self.is_stale(step):
            draft.remark("That factor may be out of date: the model has changed since.")
        entry = self.entry("Stability", analysis)
        xml.check(draft, "the analysis", analysis, ANALYSIS)
        xml.check(draft, "the analysis", entry, STABILITY)
        xml.check(draft, "the analysis", xml.child(entry, "Control"), {"IsPiezPhreatic"})
        kind, method = xml.text(analysis, "Kind"), xml.text(analysis, "Method")
        if "3D" in kind + method or not SLICES.match(method):
            draft.lose("analysis-kind", f"it is by {kind} {method}, not by slices of a plane "
                       "section, and would lack any loads that another analysis gives it")
        ground, names = self.read_ground(draft, analysis)
        actions.add_ground(draft, ground)
        for key, name in names.items():
            self.read_gradient(draft, ground, self.materials[key], name)
        self.read_water(draft, analysis, step, ground, names)
        add_actions(draft, ground, entry, self.points(analysis),
                    xml.by_key(self.root, "Reinforcements/*"))


def analyses(archive: Archive) -> list[Analysis]:
    """An analysis that follows a transient seepage gives one for each step that was solved."""
    model, found = Model(archive), []
    for analysis in model.analyses.values():
        if not xml.text(analysis, "Kind").upper().startswith("SLOPE"):
            continue
        steps = model.steps(analysis, "slip_surface.csv") or [""]
        for step in steps:
            suffix = f", step {int(step.split('/')[1])}" if len(steps) > 1 else ""
            factor, trial = model.least_trial(step)
            found.append(Analysis(xml.text(analysis, "Name") + suffix,
                                  {xml.text(analysis, "Method") or "slices": factor} if factor
                                  else {}, functools.partial(model.fill, analysis, step, trial)))
    return sorted(found, key=lambda a: re.sub(r"\d+", lambda digits: digits[0].zfill(9), a.name))
