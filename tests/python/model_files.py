"""Small models in the formats of GeoStudio, Slide and D-Stability.

Each is by default Chen's slope, 10 m high at 45 degrees, whose factor of safety is 1.
"""
import json
import struct
import zipfile

import matplotlib.tri
import numpy as np

from built import PackageTest, ubopt

FOUNDATION = [(-12, -8), (30, -8), (30, 0), (0, 0), (-12, 0)]
BANK = [(0, 0), (30, 0), (30, 10), (10, 10)]


def tag(name, *parts, **children):
    inner = "".join(map(str, parts)) + "".join(tag(key, own) for key, own in children.items())
    return f"<{name}>{inner}</{name}>"


def gsz_material(number, name, model="MohrCoulomb", **numbers):
    return tag("Material", tag("StressStrain", **{"UnitWeight": 20, **numbers}), ID=number,
               Name=name, SlopeModel=model)


def gsz_line(name, points, **children):
    return tag(name, tag("DataPoints", *(tag("DataPoint", i) for i in points)), **children)


def gsz_xml(entry="", points=(), materials=None, water="", uses=(1, 1), units="Metric", gamma=9.81,
            names=("Slope",), extra="", method="Spencer"):
    """Analysis 9 is a seepage, and the parent of the others."""
    corners = dict(enumerate(FOUNDATION + BANK[2:], 1))
    local = "".join(f'<DataPoint Number="{i}" X="{x}" Y="{y}"/>'
                    for i, (x, y) in enumerate(points, 1))
    used = "".join(f'<GeometryUsesMaterial ID="Regions-{i}" Entry="{material}"/>'
                   for i, material in enumerate(uses, 1) if material)
    numbers = range(1, len(names) + 1)
    return tag(
        "GSIData", f'<Coordinates><EngCoords UnitSystem="{units}"/></Coordinates>', extra,
        tag("Analyses", tag("Analysis", ID=9, Name="Flow", Kind="SEEP/W", Method="SteadyState"),
            *(tag("Analysis", ID=i, Name=name, Kind="SLOPE/W", Method=method, ParentID=9)
              for i, name in zip(numbers, names))),
        tag("Contexts", *(tag("Context", AnalysisID=i, GeometryUsesMaterials=used)
                          for i in numbers)),
        tag("Geometries", tag(
            "Geometry", Points="".join(f'<Point ID="{i}" X="{x}" Y="{y}"/>'
                                       for i, (x, y) in corners.items()) + '<Point ID="8"/>',
            Regions=tag("Region", ID=1, PointIDs="1,2,3,4,5")
            + tag("Region", ID=2, PointIDs="4,3,6,7"))),
        Materials=materials or gsz_material(1, "Stiff Clay", CohesionPrime=12.38, PhiPrime=20),
        StabilityItems=tag("StabilityItem", AnalysisID=1, Entry=tag("DataPoints", local) + entry),
        WaterItems="".join(tag("WaterItem", AnalysisID=i, Entry=tag("UnitWaterWeight", gamma) + tag(
            "ResultInputInfo", Option=water)) for i in numbers))


def ply(nodes):
    header = ("ply\nformat binary_little_endian 1.0\nelement version 1\nproperty ushort major\n"
              f"property ushort minor\nelement node {len(nodes)}\nproperty double x\n"
              "property double y\nproperty double z\nelement element 0\n"
              "property list uchar uint id\nend_header\n")
    return header.encode() + b"\1\0\0\0" + b"".join(struct.pack("<3d", *p, 0) for p in nodes)


def sli(soils=("type: 0 c: 12.38 phi: 20 uw: 20",) * 2, settings=None, points=(), cells=None,
        **blocks):
    """The `points` are numbered from 8. A block's heading has `_` for a space."""
    settings = {"version": 6.02, "units": "metric", "seismic": 0, "seismicv": 0, "water": "hu",
                "direction": "right to left", "gammaw": 9.81, "transient": "no", **(settings or {})}
    cells = cells or [((1, 2, 4), 1), ((2, 3, 4), 1), ((1, 4, 5), 1),
                      ((4, 3, 6), 2), ((4, 7, 6), 2)]
    blocks = {
        "model_description": [f"{key}: {value}" for key, value in settings.items()],
        "material_types": [f"soil{i} = {soil}" for i, soil in enumerate(soils, 1)],
        "vertices": [f"{i} x: {x}  y: {y}"
                     for i, (x, y) in enumerate([*FOUNDATION, *BANK[2:], *points], 1)],
        "cells": [f"{i}  vertices: [{a},{b},{c}] material: soil{soil}"
                  for i, ((a, b, c), soil) in enumerate(cells, 1)],
        **blocks, "grid_search": ["rinc: 10"],
        "material_properties": [f"{name}    red: 255  green: 0  blue: 0"
                                for name in ("Base", "Côte")]}
    return "".join(f"\r\n{heading.replace('_', ' ')}:\r\n"
                   + "".join(f"  {line}\r\n" for line in lines)
                   for heading, lines in blocks.items()).encode("cp1252")


def places(points):
    return [{"X": x, "Z": y} for x, y in points]


def stix_soil(key, below="MohrCoulombClassic", above="MohrCoulombClassic", wet=20, **changes):
    return {"Id": key, "Name": key, "VolumetricWeightAbovePhreaticLevel": 20,
            "VolumetricWeightBelowPhreaticLevel": wet,
            "ShearStrengthModelTypeAbovePhreaticLevel": above,
            "ShearStrengthModelTypeBelowPhreaticLevel": below,
            "MohrCoulombClassicShearStrengthModel": {"Cohesion": 12.38, "FrictionAngle": 20},
            "MohrCoulombAdvancedShearStrengthModel":
                {"Cohesion": 10, "FrictionAngle": 30, "Dilatancy": 0},
            "SuShearStrengthModel": {"ShearStrengthRatio": 0.3, "StrengthIncreaseExponent": 0.9,
                                     "ShearStrengthRatioStochasticParameter": {"Mean": 1}},
            "SuTable": {"SuTablePoints": [], "StrengthIncreaseExponent": "NaN"}, **changes}


def stix(*stages, soils=None, settings=None, result=None):
    """The members of one scenario. Each stage is a dict of what it has in each folder."""
    parts = {"geometries": "GeometryId", "soillayers": "SoilLayersId", "waternets": "WaternetId",
             "states": "StateId", "loads": "LoadsId", "reinforcements": "ReinforcementsId",
             "decorations": "DecorationsId"}
    usual = {"geometries": {"Layers": [{"Id": "1", "Points": places(FOUNDATION)},
                                       {"Id": "2", "Points": places(BANK)}]},
             "soillayers": {"SoilLayers": [{"LayerId": "1", "SoilId": "clay"},
                                           {"LayerId": "2", "SoilId": "fill"}]}}
    stages = stages or [{}]
    files = {f"{folder}\\{folder}_{i}.json":
             {"Id": f"{folder}{i}", **{**usual, **own}.get(folder, {})}
             for i, own in enumerate(stages) for folder in parts}
    files["scenarios/scenario.json"] = {
        "Id": "0", "Label": "Flood",
        "Stages": [{key: f"{folder}{i}" for folder, key in parts.items()}
                   for i in range(len(stages))],
        "Calculations": [{"Label": "Search", "CalculationSettingsId": "s", "ResultId": "r"}]}
    files["soils.json"] = {"Soils": soils or [stix_soil("clay"), stix_soil("fill")]}
    files["calculationsettings/calculationsettings.json"] = {
        "Id": "s", "AnalysisType": "BishopBruteForce", **(settings or {})}
    files["results\\bishop/result.json"] = {"Id": "r", "FactorOfSafety": 1.0234, **(result or {})}
    return {name: json.dumps(content) for name, content in files.items()}


class ModelTest(PackageTest):
    def pack(self, name, members):
        with zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for member, content in members.items():
                archive.writestr(member, content)
        return self.folder / name

    def load(self, name, members, **options):
        return ubopt.Section.load(self.pack(name, members), **options)

    def assertLoses(self, name, read):
        """`read` is refused under this name, until it is told to ignore it. Returns its result."""
        with self.assertRaisesRegex(ValueError, f"(?s)\n  {name}: .*--ignore {name}, "):
            read()
        found = read(ignore=[name])
        self.assertIn(f"Ignored {name}: ", found["remarks"])
        return found

    def assertIsChensSlope(self, section, remark):
        found = section.solve(tolerance=0.05)
        self.assertTrue(0.95 < found.lower < 1 < found.upper + 0.002 < 1.01, found)
        self.assertIn(remark, str(found))

    def pressures(self, description, points):
        """Linear on the Delaunay triangles of the section's points."""
        x, y, u = np.transpose(description["water"]["points"])
        field = matplotlib.tri.LinearTriInterpolator(matplotlib.tri.Triangulation(x, y), u)
        return np.maximum(field(*np.transpose(points)).filled(0), 0)

    def areas(self, description):
        found = {}
        for region in description["regions"]:
            x, y = np.transpose(region["polygon"])
            area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
            found[region["material"]] = found.get(region["material"], 0) + round(area, 6)
        return found
