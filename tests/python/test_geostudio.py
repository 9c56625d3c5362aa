"""Sections from GeoStudio's files."""
import math
from functools import partial

import numpy as np

from built import ubopt
from model_files import ModelTest, gsz_line, gsz_material, gsz_xml, ply, tag

TRIALS = "SlipNum,SlipFOS\r\n1,1.5\r\n2,994\r\n3,1.0126\r\n4,\r\n"
TWO_SOILS = gsz_material(1, "a", PhiPrime=30) + gsz_material(2, "b", CohesionPrime=9)
LINES = [(-12, 2), (10, 2), (30, 8), (-12, -1), (30, -1)]
PIEZOMETRIC = tag("PiezometricSurfaces", gsz_line("PiezometricSurface", [1, 2, 3], ID=1),
                  gsz_line("PiezometricSurface", [5, 4], ID=2))


def uses(*lines):
    return PIEZOMETRIC + tag("MaterialUsesPiezs", *(
        f'<MaterialUsesPiez ID="{i}" UsesID="{line}"/>' for i, line in enumerate(lines, 1) if line))


class GeoStudio(ModelTest):
    def read(self, *parts, files=None, ignore=(), **options):
        members = {"m.xml": gsz_xml(*parts, **options), **(files or {})}
        return self.load("m.gsz", members, ignore=ignore).to_dict()

    def test_the_factor_is_shown_beside_the_bracket(self):
        section = self.load("m.GSZ", {"m.xml": gsz_xml(), "Slope/001/slip_surface.csv": TRIALS,
                                      "Slope/001/column_1.csv": "XLeft,XRight\n-5,20\n",
                                      "Slope/001/column_3.csv": "XLeft,XRight\n,6\n6,12.5\n"})
        self.assertIn("from x = 0 to 12.5 m", section.to_dict()["remarks"])
        self.assertEqual(section.materials, ["stiff_clay"])
        self.assertIsChensSlope(section, "GeoStudio's factor of safety: 1.013 (Spencer)")

    def test_a_factor_of_an_earlier_model_is_marked(self):
        files = {"Slope/001/slip_surface.csv": TRIALS}
        for old, is_stale in (gsz_xml(), False), (gsz_xml(materials=TWO_SOILS), True):
            remarks = self.read(files={**files, "Slope/m.xml": old})["remarks"]
            self.assertEqual("out of date" in remarks, is_stale)

    def test_an_analysis_or_a_step_is_chosen(self):
        path = self.pack("m.gsz", {"m.xml": gsz_xml('<Seismic Horizontal="0.1" Vertical="-0.05"/>',
                                                    names=["Quake", "Quake off", "Wet"]),
                                   "Wet/001/slip_surface.csv": TRIALS,
                                   "Wet/002/slip_surface.csv": "SlipFOS\n0.9"})
        for choice, cause in [(None, "(?s)4 analyses.*2  Quake off: no.*4  Wet, step 2: 0.900"),
                              ("wet", "names 2"), (0, "names none"), (5, "names none")]:
            with self.assertRaisesRegex(ValueError, cause):
                ubopt.Section.load(path, analysis=choice)
        found = [ubopt.Section.load(path, analysis=own).to_dict() for own in ("quake", "off", 4)]
        self.assertEqual([own.get("kh") for own in found], [0.1, None, None])
        self.assertEqual((found[0]["kv"], found[0]["towards"]), (-0.05, "right"))
        self.assertEqual(found[2]["title"], "m: Wet, step 2")

    def test_a_region_with_no_material_is_absent(self):
        self.assertEqual(self.areas(self.read(uses=(1, 0))), {"stiff_clay": 336})

    def test_an_underside_that_rises_is_held(self):
        """It passes well below Chen's spiral."""
        model = gsz_xml().replace('ID="2" X="30" Y="-8"', 'ID="2" X="30" Y="-3"')
        section = self.load("m.gsz", {"m.xml": model})
        self.assertEqual(section.to_dict()["supports"],
                         [{"along": [[-12, -8], [30, -3]], "type": "fixed"}])
        self.assertIsChensSlope(section, "GeoStudio")

    def test_a_point_that_repeats_a_number_is_known_by_its_place(self):
        model = gsz_xml(uses(1), LINES, water="PiezoSurface").replace('Number="3"', 'Number="2"')
        self.assertEqual(self.load("m.gsz", {"m.xml": model}).to_dict()["water"]["table"],
                         [[-12, 2], [10, 2], [30, 8]])

    def test_an_old_file_has_its_water_on_the_points_of_the_geometry(self):
        model = gsz_xml(uses(1).replace(tag("DataPoint", 1), tag("DataPoint", 5))
                        .replace(tag("DataPoint", 2), ""), water="PiezoLine")
        for old, new in ("<Geometries><Geometry>", "<GeometryItems>"), (
                "</Geometry></Geometries>", "</GeometryItems>"), ("Surface", "Line"):
            model = model.replace(old, new)
        self.assertEqual(self.load("m.gsz", {"m.xml": model}).to_dict()["water"]["table"],
                         [[-12, 0], [30, 0]])

    def test_a_token_cohesion_is_remarked_on(self):
        for c, entry, is_said in [(0.01, "", True), (0, "", False), (2, "", False),
                                  (0.01, tag("SlipSurface", MinimumDepth=1), False)]:
            found = self.read(entry, materials=gsz_material(1, "a", CohesionPrime=c, PhiPrime=30))
            self.assertEqual("--min-depth" in found["remarks"], is_said)

    def test_units(self):
        found = self.read(units="Imperial", gamma=62.4)
        self.assertEqual((found["units"], found["water"]), ("us", {"gamma": 62.4}))
        self.assertLoses("units", partial(self.read, gamma=1))

    def test_strengths(self):
        for model, numbers, expected in [
            ("UndrainedPhiZero", {"Cohesion": 30, "PhiPrime": 25}, {"c": 30, "phi": 0}),
            ("SHANSEP", {"TauSigmaRatio": 0.3, "PhiPrime": 25}, {"su_ratio": 0.3}),
            ("Bedrock", {}, {"rigid": True}),
            ("SFnDepth", {"CTopOfLayer": 8, "CRateOfIncrease": 2},
             {"c": 8, "phi": 0, "c_gradient": 2, "c_datum": 0}),
            ("SFnDatum", {"CDatum": 8, "CRateOfIncrease": 2, "DatumElev": 3},
             {"c": 8, "phi": 0, "c_gradient": 2, "c_datum": 3}),
            ("MohrCoulomb", {"PhiPrime": 30, "DryWeight": 17}, {"c": 0, "phi": 30}),
            ("MohrCoulomb", {"PhiPrime": 30, "DryWeight": 17,
                             "SlopeUseUnitWeightAboveWT": "ConstantValue"},
             {"c": 0, "phi": 30, "gamma": 17, "gamma_sat": 20}),
        ]:
            found = self.read(materials=TWO_SOILS + gsz_material(3, "c", model, **numbers),
                              uses=(3, 1))
            self.assertEqual(found["materials"]["c"], {"gamma": 20, **expected})

    def test_each_soil_has_its_own_line_or_none(self):
        read = partial(self.read, points=LINES, materials=TWO_SOILS, uses=(1, 2),
                       water="PiezoSurface")
        found = read(uses(1, 1))
        self.assertEqual(found["water"]["table"], [[-12, 2], [10, 2], [30, 8]])
        self.assertEqual(read(uses(2, 0))["materials"]["b"]["ru"], 0)
        self.assertNotIn("table", read(uses(1, 1), water="")["water"])
        found = self.assertLoses("ponds", partial(read, uses(1, 2)))
        self.assertEqual(found["materials"]["b"]["piezometric"], [[-12, -1], [30, -1]])
        self.assertLoses("excess-pressure", partial(read, uses(1, 1), water="PiezoSurfaceBbar"))
        self.assertLoses("short-water-line", partial(read, uses(1, 1), points=[(0, 2), *LINES[1:]]))

    def test_the_phreatic_correction(self):
        found = self.read(uses(1) + tag("Control", IsPiezPhreatic="true"), LINES,
                          water="PiezoSurface")
        np.testing.assert_allclose(self.pressures(found, [(5, -3), (20, -3), (11, -7), (20, 7)]),
                                   9.81 * np.array([5, 8 / 1.09, 9.3 / 1.09, 0]), atol=1e-3)

    def test_a_stored_seepage_gives_the_pressures_and_the_pond(self):
        """Still water at a level of 4 must give the factor that a water table gives."""
        nodes = [(x, y) for x in range(-12, 31, 2) for y in range(-8, 11, 2) if y <= max(x, 0)]
        rows = "".join(f"{i},{9.81 * (4 - y)}\n" for i, (_, y) in enumerate(nodes, 1))
        files = {"Flow/Mesh.ply": ply(nodes), "Flow/000/node.csv": "Node,PoreWaterPressure\n",
                 "Flow/001/node.csv": "Node,PoreWaterPressure\n" + rows}
        found = self.read(water="Parent", files=files)
        self.assertEqual(found["water"]["table"], [[-12, 4], [30, 4]])
        ours, plain = (ubopt.Section(own).solve(method="kinematic").fos
                       for own in (found, {**found, "water": {"table": [[0, 4]]}}))
        self.assertNear(ours, plain, 1e-3)
        self.assertLoses("pore-pressures", partial(self.read, water="Parent"))

    def test_a_surcharge_is_the_weight_of_a_fill(self):
        """Its line meets the slope at x = 8, and is 2 above the crest at x = 16."""
        found = self.read(tag("Surcharges", gsz_line("Surcharge", [1, 2, 3, 4], Pressure=18)),
                          [(6, 5), (10, 11), (12, 12), (16, 12)])
        weight = sum(np.mean(load["pressure"]) * np.ptp(load["along"], axis=0)[0]
                     for load in found["loads"] if load["vertical"])
        self.assertAlmostEqual(weight, 18 * (1 + 3 + 8))

    def test_line_loads_cracks_and_the_minimum_depth(self):
        load = tag("LineLoad", '<Direction Plunge="30" Trend="180"/>', Value=40)
        crack = gsz_line("TensionCrack", [2, 3], TensionOption="Surface", PctFilledWithWater=0.5)
        entry = (tag("LineLoadPoints", tag("LineLoadPoint", load, ID=1)) + crack
                 + tag("SlipSurface", MinimumDepth=1.5))
        points = [(15, 10), (8, 8), (30, 8)]
        found = self.read(entry, points)
        np.testing.assert_allclose(found["loads"][0]["force"], [-20 * math.sqrt(3), -20])
        self.assertEqual(found["cracks"], [{"depth": 2, "water_depth": 1}])
        self.assertEqual(found["min_depth"], 1.5)
        self.assertNotIn("cracks", self.read(entry.replace(">Surface<", "><"), points))

    def anchored(self, ignore=(), materials=None, **numbers):
        product = {"ID": 1, "Spacing": 2, "BondLength": 3, "BondDiameter": 0.2,
                   "TensileCapacity": 900, "PulloutResistance": 300, "PulloutReductionFactor": 1.5,
                   "ReinforcementForceReductionFactor": 2, **numbers}
        line = '<ReinforcementLine Reinforcement="1" Point1Id="1" Point2Id="2"/>'
        return self.read(tag("ReinforcementLines", line), [(13, -1), (5, 5)], ignore=ignore,
                         materials=materials,
                         extra=tag("Reinforcements", tag("Reinforcement", **product)))

    def test_anchors_and_nails(self):
        (anchor,) = self.anchored(FofSDependent="true")["reinforcement"]
        self.assertAlmostEqual(anchor.pop("bond"), 40 * math.pi)
        self.assertEqual(anchor, {"along": [[5, 5], [13, -1]], "strength": 450, "spacing": 2,
                                  "free_length": 7, "plate": 10, "reduced": True})
        self.assertNotIn("free_length", self.anchored(Type="Nail")["reinforcement"][0])
        sheet = self.anchored(Type="Geosynthetic", CalculatedPulloutResistance="true",
                              InterfaceShearAngle=20)["reinforcement"][0]
        self.assertEqual((sheet["roughness"], "spacing" in sheet), (0.6667, False))

    def test_a_face_that_will_run_between_the_heads_is_named(self):
        for c, phi, is_said in (0, 30, True), (0, 50, False), (5, 30, False):
            found = self.anchored(materials=gsz_material(1, "a", CohesionPrime=c, PhiPrime=phi))
            self.assertEqual('"beams": [{"along": [[0, 0], [10, 10]]' in found["remarks"], is_said)

    def test_what_cannot_be_carried_is_refused_by_name(self):
        load = tag("LineLoadPoints", tag("LineLoadPoint", tag("LineLoad", Value=40), ID=1))
        crack = gsz_line("TensionCrack", [1, 2], TensionOption="Surface", PctFilledWithWater=1,
                         UnitWaterWeight=14)
        for name, read in {
            "reinforcement-shear": partial(self.anchored, ShearForce=50),
            "reinforcement": partial(self.anchored, Type="Pile"),
            "plate-capacity": partial(self.anchored, PlateCapacity=100),
            "line-load-direction": partial(self.read, load, [(15, 10)]),
            "crack-water": partial(self.read, crack, [(8, 8), (30, 8)]),
            "analysis-kind": partial(self.read, method="SIGMA/W Stress"),
            "dry-weight": partial(self.read, materials=gsz_material(
                1, "a", PhiPrime=30, SlopeUseUnitWeightAboveWT="Function")),
            "new-feature": partial(self.read, tag("NewFeature", Size=2)),
            "is-rapid-drawdown": partial(self.read, tag("Control", IsRapidDrawdown="true")),
            "tension-crack": partial(self.read, tag("TensionCrack", TensionOption="Angle")),
            "unsat-phi-b": partial(self.read, materials=gsz_material(1, "a", UnsatPhiB=5)),
            "strength-model": partial(self.read, materials=gsz_material(1, "a", "Bilinear")),
            "strength-with-depth": partial(self.read, materials=gsz_material(
                1, "a", "SFnDepth", CTopOfLayer=8, CRateOfIncrease=2)),
        }.items():
            with self.subTest(name):
                self.assertLoses(name, read)
        self.assertNotIn("Ignored", self.read('<NewFeature Missing="true" Size="0"/>')["remarks"])
