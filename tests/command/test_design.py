"""Partial factors, against closed forms and against sections that were factored by hand."""
import copy
from math import atan, cos, degrees, radians, sin, tan

from sections import SectionTest, box, example, slope

TOP = [[0, 4], [1, 4]]
OWN = {"permanent": 1.1, "variable": 1.7, "friction": 1.2, "cohesion": 1.6, "undrained": 2}


def reduced(phi, factor):
    return degrees(atan(tan(radians(phi)) / factor))


def unconfined(c, phi):
    return 2 * c * tan(radians(45 + phi / 2))


def along_plane(c, phi, dip=55):
    """The pressure at which a column slides on a plane."""
    return c / (cos(radians(dip)) * (sin(radians(dip)) - cos(radians(dip)) * tan(radians(phi))))


def column(soil, *loads, height=4, **keys):
    """A weightless column, whose stress is uniform. By default, a live pressure of 1 crushes it."""
    return {"ubopt_section": 1, "materials": {"soil": {"gamma": 0, **soil}}, "find": "load",
            "regions": [{"material": "soil", "polygon": box(0, 0, 1, 4)}],
            "supports": [{"along": [[0, 0], [1, 0]], "type": "roller"},
                         *({"along": [[x, 0], [x, height]], "type": "free"} for x in (0, 1))],
            "loads": list(loads) or [{"along": TOP, "pressure": 1, "live": True}], **keys}


def capped(*loads):
    """The clay column, which bears 20, under a smooth rigid cap."""
    section = column({"c": 10, "phi": 0}, *loads, height=5)
    section["materials"]["cap"] = {"rigid": True, "gamma": 0, "roughness": 0}
    section["regions"].append({"material": "cap", "polygon": box(0, 4, 1, 5)})
    return section


class Strengths(SectionTest):
    def assertBears(self, section, exact):
        self.assertBrackets({**section, "design": OWN}, exact / OWN["permanent"])

    def test_each_approach_gives_a_row_with_the_recommended_factors(self):
        loads = [{"along": TOP, "pressure": 1, "live": True, "variable": True},
                 {"along": TOP, "pressure": 2}]
        designs = {"none": (1, 1, 1, 1), "ec7-da1-1": (1.35, 1.5, 1, 1),
                   "ec7-da1-2": (1, 1.3, 1.25, 1.4), "ec7-da3": (1, 1.3, 1.25, 1.4)}
        rows = self.rows("section", self.save(column({"c": 10, "phi": 30}, *loads, design=OWN)),
                         "--soil-phi 0,30 --tolerance 0.001 --design", ",".join(designs))
        self.assertEqual(len(rows), 8)
        for row in rows:
            permanent, variable, drained, undrained = designs[row["design"]]
            phi = float(row["soil_phi"])
            strength = unconfined(10 / (drained if phi else undrained), reduced(phi, drained))
            self.assertNear(row["load_factor"], (strength - 2 * permanent) / variable, 1e-3)
            self.assertEqual(row["soil_c"], "10")
            self.assertEqual("must exceed 1" in row["message"], row["design"] != "none")

    def test_cohesion_friction_and_undrained_strength_have_their_own_factors(self):
        self.assertBears(column({"c": 10, "phi": 30}), unconfined(10 / 1.6, reduced(30, 1.2)))
        self.assertBears(column({"c": 10, "phi": 0}), 10)
        self.assertBears(column({"c": 10, "su_ratio": 0.3}), 10)
        self.assertBears(column({"envelope": [[0, 10], [50, 10]]}), 10)

    def test_the_cut_off_goes_with_the_cohesion(self):
        pull = {"along": TOP, "pressure": -1, "live": True}
        self.assertBears(column({"c": 10, "phi": 30, "tension": 4}, pull), 4 / 1.6)

    def test_bedding_and_joints_are_drained_or_not_by_their_own_friction(self):
        rise = tan(radians(55))
        for phi, c in (20, 5 / 1.6), (0, 5 / 2):
            exact = along_plane(c, reduced(phi, 1.2))
            plane = {"c": 5, "phi": phi}
            self.assertBears(column({"c": 99, "phi": 10, "bedding": {"dip": 55, **plane}}), exact)
            self.assertBears(column({"c": 99, "phi": 0},
                                    joints=[{"along": [[0, 1], [1, 1 + rise]], **plane}]), exact)

    def test_a_curves_shear_strength_is_divided(self):
        """A factor of safety divides it too, so the two must multiply."""
        curves = [{"hoek_brown": {"sigma_ci": 200, "gsi": 60, "mi": 10}},
                  {"power": {"a": 3, "b": 0.6, "t": 2}},
                  {"envelope": [[0, 5], [5, 10], [40, 20]]}]
        for curve in curves:
            section = column(curve, {"along": TOP, "pressure": 12}, find="fos")
            lower, upper = self.bracket(section, "--design ec7-da1-2")
            plain = self.bracket(section)
            self.assertTrue(1.25 * lower <= plain[1] and plain[0] <= 1.25 * upper, curve)
            section = slope(materials={"soil": {"gamma": 20, **curve}})
            self.assertNear(1.25 * self.upper(section, "--design ec7-da3"), self.upper(section),
                            2e-3)

    def test_a_slope_matches_one_that_was_factored_by_hand(self):
        section = example("embankment")
        section["loads"][0]["variable"] = True
        section["materials"]["fill"]["psi"] = 10
        by_hand = copy.deepcopy(section)
        by_hand["parameters"]["traffic"] = 20 * 1.7
        by_hand["materials"]["fill"].update(c=5 / 1.6, phi=reduced(32, 1.2), psi=reduced(10, 1.2))
        by_hand["materials"]["clay"].update(c=12.5, c_gradient=0.75)
        for each, c in (section, 1), (by_hand, 0.5):
            each["materials"]["peat"] = {"gamma": 12, "su_ratio": 1.2 * c, "c": 20 * c, "ocr": 2}
            each["regions"] = [{"material": "peat", "polygon": box(0, -3, 15, 0)}]
        for flags, column_name in ("", "fos"), ("--find kh --towards left", "kh_yield"):
            found, expected = (self.solve(each, "--method kinematic --height 2", flags)[column_name]
                               for each in ({**section, "design": OWN}, by_hand))
            self.assertNear(found, expected, 1e-5)

    def test_a_contact_takes_its_share_of_the_factored_soil(self):
        section = capped({"at": [0.5, 4], "force": [1, 0], "live": True})
        section["materials"]["cap"]["roughness"] = 0.01
        section["supports"][0]["type"] = "fixed"
        self.assertBears(section, 0.01 * 10 / 2)

    def test_weights_are_not_factored(self):
        section = example("vertical-cut")
        flags = "--find gravity --tolerance 0.05"
        lower, upper = self.bracket(section, flags)
        rows = self.rows("section", self.save(section), flags, "--design ec7-da1-1,ec7-da1-2")
        for row, factor in zip(rows, (1, 1.4)):
            self.assertLessEqual(factor * float(row["lower"]), upper)
            self.assertGreaterEqual(factor * float(row["upper"]), lower)


class Loads(SectionTest):
    def test_a_favourable_load_counts_once_or_not_at_all(self):
        loads = [{"along": TOP, "pressure": 1, "live": True},
                 {"along": TOP, "pressure": -3, "favourable": True},
                 {"along": TOP, "pressure": -5, "favourable": True, "variable": True}]
        section = column({"c": 10, "phi": 0}, *loads)
        self.assertBrackets(section, 28)
        self.assertBrackets(section, 23 / 1.35, "--design ec7-da1-1")

    def test_the_third_approach_tells_a_structure_from_the_ground(self):
        strength = 20 / 1.4
        for load in ({"along": [[0, 5], [1, 5]], "pressure": 1}, {"at": [0.5, 5], "force": [0, -1]},
                     {"at": [0.5, 5], "force": [0, -1], "width": 0.5}):
            section = capped({**load, "live": True, "variable": True}, load)
            self.assertBrackets(section, (strength - 1.35) / 1.5, "--design ec7-da3")
        clay = {"c": 10, "phi": 0}
        slab = {"along": TOP, "moment": 100, "roughness": 0}
        self.assertBrackets(column(clay, beams=[slab]), strength / 1.35, "--design ec7-da3")
        spread = {"at": [0.5, 4], "force": [0, -1], "width": 1, "live": True}
        self.assertBrackets(column(clay, spread), strength, "--design ec7-da3")

    def test_a_load_over_both_takes_each_factor_on_its_own_part(self):
        section = column({"c": 10, "phi": 0}, beams=[{"along": [[0, 4], [0.5, 4]], "moment": 9}])
        by_hand = copy.deepcopy(section)
        by_hand["materials"]["soil"]["c"] = 10 / 1.4
        by_hand["loads"] = [{"along": [[0, 4], [0.5, 4]], "pressure": 1.35, "live": True},
                            {"along": [[0.5, 4], [1, 4]], "pressure": 1, "live": True}]
        self.assertOverlap({**section, "design": "ec7-da3"}, by_hand)

    def test_a_moment_is_factored_and_a_capacity_is_not(self):
        section = column({"c": 10, "phi": 0}, {"at": [0.5, 6], "moment": 1, "live": True},
                         beams=[{"along": [[0.5, 5], [0.5, 6]], "moment": 3}], design="ec7-da3")
        section["supports"].append({"at": [0.5, 5], "type": "fixed"})
        self.assertBrackets(section, 3 / 1.35)
        self.assertIn("capacities are taken as design values", self.solve(section)["message"])

    def test_a_support_that_is_sought_is_not_factored(self):
        sides = [{"along": [[x, 0], [x, 4]], "pressure": 1, "live": True} for x in (0, 1)]
        section = column({"c": 10, "phi": 0}, {"along": TOP, "pressure": 50}, *sides,
                         find="support")
        self.assertBrackets(section, 1.35 * 50 - 20, "--design ec7-da1-1")


class Inputs(SectionTest):
    def test_what_has_no_meaning_is_refused(self):
        clay = {"c": 10, "phi": 0}
        live = {"along": TOP, "pressure": 1, "live": True, "variable": True}
        for section, flags, cause in [
                (slope(design="ec7-da2"), "", "design: unknown word 'ec7-da2'"),
                (slope(design={"fricton": 2}), "", "did you mean 'friction'?"),
                (slope(design={"cohesion": 0.8}), "", "design.cohesion: 0.8 must be at least 1"),
                (slope(design={"variable": -1}), "", "design.variable: -1 must not be negative"),
                (slope(), "--design custom", "the file's own factors"),
                (column({"power": {"a": 3, "b": 0.6}}, design=OWN), "", "the same factor"),
                (column(clay, {**live, "favourable": True}), "--design ec7-da3", "the factor 0"),
                (column(clay, live, find="support"), "--design ec7-da3", "cannot be variable"),
                (example("cut-off"), "--find flow --design ec7-da3", "would be ignored")]:
            with self.subTest(cause):
                self.assertRefused(["section", self.save(section), flags], cause)

    def test_a_files_design_does_not_hinder_its_seepage(self):
        row = self.solve({**example("cut-off"), "design": OWN}, "--find flow --tolerance 0.2")
        self.assertEqual((row["status"], row["design"]), ("ok", ""))

    def test_a_factor_may_be_a_formula(self):
        section = column({"c": 10, "phi": 0}, design={"undrained": "g"}, parameters={"g": 2})
        self.assertBrackets(section, 5, "--g 4")

    def test_a_parameter_keeps_the_name(self):
        section = column({"c": "design", "phi": 0}, parameters={"design": 10})
        self.assertBrackets(section, 10, "--design 7 --ubopt-design ec7-da3")
