"""Sections from D-Stability's files."""
import json
import math
from functools import partial

import numpy as np
from matplotlib.path import Path

from model_files import ModelTest, places, stix, stix_soil

UNDRAINED = [stix_soil("clay", "Su", wet=16), stix_soil("fill")]


def water(level, aquifer=None):
    """The aquifer's head holds below y = -6, and the phreatic line's down to y = -2."""
    net = {"PhreaticLineId": "p", "HeadLines": [{"Id": "p", "Points": places([(0, level)])}]}
    if aquifer:
        net["HeadLines"].append({"Id": "a", "Points": places(aquifer)})
        net["ReferenceLines"] = [
            {"TopHeadLineId": head, "BottomHeadLineId": head, "Points": places([(-12, y), (30, y)])}
            for head, y in (("a", -6), ("p", -2))]
    return {"waternets": net}


def state(kind, value):
    return {"states": {"StatePoints": [{"LayerId": "1", "Point": {"X": -6, "Z": -4},
                                        "Stress": {"StateType": kind, kind: value}}]}}


def strip(degree=100):
    return {"loads": {"UniformLoads": [{"Start": 12, "End": 20, "Magnitude": 30, "Spread": 0,
                                        "Consolidations": [{"LayerId": "1", "Degree": degree}]}]}}


class DStability(ModelTest):
    def read(self, *stages, ignore=(), analysis="Search", **options):
        return self.load("m.stix", stix(*stages, **options), ignore=ignore,
                         analysis=analysis).to_dict()

    def material_at(self, found, point):
        (name,) = (region["material"] for region in found["regions"]
                   if Path(region["polygon"]).contains_point(point))
        return found["materials"][name]

    def strength_at(self, found, point, overburden):
        own = self.material_at(found, point)
        return own["su_ratio"] * overburden * (1 + own["pop"] / overburden) ** own["su_exponent"]

    def test_the_factor_is_shown_beside_the_bracket(self):
        self.assertIsChensSlope(self.load("m.stix", stix()), "1.023 (BishopBruteForce)")

    def test_an_older_file_has_stages_alone(self):
        files = stix(soils=[{**stix_soil(name, "CPhi", "CPhi"), "Cohesion": 7, "FrictionAngle": 25,
                             "Dilatancy": 25} for name in ("clay", "fill")])
        (stage,) = json.loads(files.pop("scenarios/scenario.json"))["Stages"]
        files["stages/stage.json"] = json.dumps({**stage, "Id": "0", "ResultId": "r",
                                                 "AnalysisType": "Spencer"})
        found = self.load("m.stix", files).to_dict()
        self.assertEqual(found["materials"]["clay"], {"c": 7, "phi": 25, "gamma": 20})
        self.assertIn("1.023 (Spencer)", found["remarks"])

    def test_no_dilatancy_leaves_c_cos_phi_and_sin_phi(self):
        soils = [stix_soil("clay", "Su", "MohrCoulombAdvanced", 16), stix_soil("fill")]
        found = self.read(water(-1), soils=soils)["materials"]
        dry = found[found["clay"]["above_water"]]
        self.assertEqual((found["clay"]["gamma"], dry["gamma"]), (16, 20))
        self.assertNear(dry["c"], 8.66, 1e-4)
        self.assertNear(math.tan(math.radians(dry["phi"])), 0.5, 1e-4)

    def test_every_kind_of_state_gives_the_pop_at_its_point(self):
        """There the effective stress is 4 (16 - 9.81)."""
        for kind, value, pop in ("Pop", 12, 12), ("Ocr", 2, 24.76), ("YieldStress", 60, 35.24):
            found = self.read({**water(0), **state(kind, value)}, soils=UNDRAINED)
            self.assertEqual(found["materials"]["clay"]["pop"], pop)

    def test_a_state_line_parts_a_layer(self):
        value = {"X": 0, "Above": {"StateType": "Pop", "Pop": 40},
                 "Below": {"StateType": "Pop", "Pop": 5}}
        line = {"Points": places([(-12, -3), (30, -3)]), "Values": [value]}
        found = self.read({**water(0), "states": {"StateLines": [line]}}, soils=UNDRAINED)
        self.assertEqual([self.material_at(found, (5, y))["pop"] for y in (-2.7, -3.3)], [40, 5])

    def test_the_strength_remembers_earlier_stages_and_gains_from_a_load(self):
        """At (16, -5) the water rises from 0 to 4, and 30 kPa is put on, of which half is felt."""
        stages = {**water(0), **state("Pop", 10)}, {**water(4), **strip(50)}
        found = self.read(*stages, soils=UNDRAINED)
        before = 200 + 5 * (16 - 9.81)
        after = before - 4 * 9.81
        self.assertNear(self.strength_at(found, (16, -5), after),
                        0.3 * (after + 15) ** 0.1 * (before + 10) ** 0.9, 0.03)
        self.assertEqual(found["loads"], [{"along": [[12, 10], [20, 10]], "pressure": 30,
                                           "vertical": True}])
        first = self.read(*stages, soils=UNDRAINED, analysis="stage 1")
        self.assertEqual((first["materials"]["clay"]["pop"], "loads" in first), (10, False))

    def test_zones_of_one_strength_are_one_material(self):
        """The clay on either side of the load has the same pop."""
        found = self.read({**water(0), **state("Pop", 10), **strip()}, soils=UNDRAINED)
        self.assertIs(self.material_at(found, (5, -4)), self.material_at(found, (25, -4)))
        self.assertGreater(self.material_at(found, (16, -4))["pop"], 40)

    def test_a_table_of_su(self):
        table = {"SuTablePoints": [{"EffectiveStress": 0, "Su": 10},
                                   {"EffectiveStress": 400, "Su": 90}]}
        soils = [stix_soil("clay", "SuTable", "SuTable", SuTable=table), stix_soil("fill")]
        found = self.read(soils=soils)
        for point, stress in ((-6, -2), 40), ((20, -5), 300):
            self.assertNear(self.strength_at(found, point, stress), 10 + stress / 5, 0.03)
        self.assertLoses("su-table-history", partial(self.read, state("Pop", 20), soils=soils))

    def test_the_head_is_linear_between_reference_lines(self):
        found = self.read(water(1, [(-12, 2), (30, 8)]))
        np.testing.assert_allclose(self.pressures(found, [(9, -1), (9, -4), (9, -7), (23, 5)]),
                                   9.81 * np.array([2, 7, 12, 0]), atol=0.05)
        self.assertEqual(found["water"]["table"], [[0, 1]])

    def test_an_excavation_is_dug(self):
        dug = {"Excavations": [{"Points": places([(-10, 1), (-7, -2), (-4, 1)])}]}
        self.assertEqual(self.areas(self.read({"decorations": dug})), {"clay": 332, "fill": 250})

    def test_geotextiles_the_earthquake_and_the_minimum_depth(self):
        sheet = {"Start": {"X": 3, "Z": 1}, "End": {"X": 20, "Z": 1}, "TensileStrength": 80,
                 "ReductionArea": 2}
        limits = {"IsSizeConstraintsEnabled": True, "MinimumSlipPlaneDepth": 2}
        found = self.read({"reinforcements": {"Geotextiles": [sheet]},
                           "loads": {"Earthquake": {"IsEnabled": True, "HorizontalFactor": 0.1}}},
                          settings={"BishopBruteForce": {"SlipPlaneConstraints": limits}},
                          result={"Points": places([(0, 0), (13, 10)])})
        self.assertEqual(found["reinforcement"], [{"along": [[3, 1], [20, 1]], "strength": 80,
                                                   "bond": 40, "reduced": True}])
        self.assertEqual((found["kh"], found["towards"], found["min_depth"]), (0.1, "left", 2))
        self.assertIn("from x = 0 to 13 m", found["remarks"])

    def test_a_result_whose_slices_have_other_stresses_is_marked(self):
        for stress, is_stale in (100, False), (80, True):
            piece = {"BottomLeft": {"X": 14, "Z": 4}, "BottomRight": {"X": 15, "Z": 6},
                     "EffectiveStress": stress}
            remarks = self.read(result={"Slices": [piece]})["remarks"]
            self.assertEqual("out of date" in remarks, is_stale)

    def test_what_cannot_be_carried_is_refused_by_name(self):
        for name, read in {
            "nails": partial(self.read, {"reinforcements": {"Nails": [{"Length": 5}]}}),
            "elevations": partial(self.read, {"decorations": {"Elevations": [
                {"Points": places([(-6, 0), (-4, 2), (2, 2)]), "AddedLayerId": None}]}}),
            "trees": partial(self.read, {"loads": {"Trees": [{"Force": 5}]}}),
            "vertical-factor": partial(self.read, {"loads": {"Earthquake": {
                "IsEnabled": True, "HorizontalFactor": 0.1, "VerticalFactor": 0.1}}}),
            "consolidation": partial(self.read, {**water(0), **strip(20)}),
            "design-values": partial(self.read, settings={"CalculationType": "Design"}),
            "creep": partial(self.read, soils=[stix_soil("clay", Creep=1), stix_soil("fill")]),
        }.items():
            with self.subTest(name):
                self.assertLoses(name, read)
