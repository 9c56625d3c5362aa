"""Sections from Slide's files."""
import math
from functools import partial

import numpy as np

from model_files import ModelTest, sli

RESULTS = ("* Global Minimum FS (xc,yc,r,x1,y1,x2,y2,fs,name)\r\n"
           "1 2 3 4 5 6.5 7e-002 1.0042 bishop simplified\r\n1 2 3 4 5 6 7 -108 spencer\r\n"
           "1 2 3 4 5 6 7 0.95 corps of engineers #1\r\n* Global Minimum Text\r\n3\r\n")
SOIL = "type: 0 water: 1 c: 5 phi: 30 uw: 19 "
TABLE = {"points": [(-12, -1), (30, 6), (-12, 3), (30, 3)], "water_table": ["vertices: [8,9]"],
         "piezos": ["1  vertices: [11,10]"]}


class Slide(ModelTest):
    def read(self, *soils, ignore=(), **options):
        soils = {"soils": soils} if soils else {}
        return self.load("m.slim", {"m.sli": sli(**soils, **options)}, ignore=ignore).to_dict()

    def test_the_factors_are_shown_beside_the_bracket(self):
        section = self.load("m.slim", {"b.sli": sli(), "b.s01": RESULTS})
        self.assertEqual(self.areas(section.to_dict()), {"base": 336, "cote": 250})
        self.assertIn("from x = 4 to 6.5 m", section.to_dict()["remarks"])
        self.assertIsChensSlope(section, "1.004 (Bishop simplified), 0.950 (Corps of engineers #1)")

    def test_triangles_are_united_around_a_lens(self):
        cells = [((8, 9, 10), 2), ((1, 2, 9), 1), ((1, 9, 8), 1), ((2, 3, 9), 1), ((9, 3, 10), 1),
                 ((10, 3, 5), 1), ((8, 10, 5), 1), ((1, 8, 5), 1)]
        found = self.read(points=[(0, -6), (10, -6), (5, -2)], cells=cells)
        self.assertEqual((self.areas(found), len(found["regions"])), ({"base": 316, "cote": 20}, 3))
        self.assertNotIn("hollow", found["remarks"])
        found = self.read(points=[(0, -6), (10, -6), (5, -2)], cells=cells[1:])
        self.assertIn("The ground has a hollow", found["remarks"])

    def test_a_stepped_underside_is_held(self):
        cells = [((1, 8, 4), 1), ((1, 4, 5), 1), ((4, 3, 6), 2), ((4, 7, 6), 2)]
        self.assertEqual(self.read(points=[(0, -8)], cells=cells)["supports"],
                         [{"along": [[-12, -8], [0, -8], [0, 0], [30, 0]], "type": "fixed"}])

    def test_water(self):
        found = self.assertLoses("saturated-weight", partial(
            self.read, SOIL + "wtable: 2 uwbwt: 21", SOIL + "wtable: 0", **TABLE))
        self.assertEqual(found["water"], {"gamma": 9.81, "table": [[-12, -1], [30, 6]]})
        self.assertEqual(found["materials"], {
            "base": {"c": 5, "phi": 30, "gamma": 19, "gamma_sat": 21,
                     "piezometric": [[-12, 3], [30, 3]]},
            "cote": {"c": 5, "phi": 30, "gamma": 19, "ru": 0}})
        found = self.read(SOIL + "wtable: 1 hutype: 1 uwbwt: 21", SOIL + "withru: 1 ru: 0.2",
                          **TABLE)
        self.assertAlmostEqual(self.pressures(found, [(6, -4)])[0], 9.81 * 6 * 36 / 37, 3)
        self.assertEqual(found["materials"]["cote"]["ru"], 0.2)

    def test_strengths(self):
        """The equations of 2002 give these constants for GSI = 45 and mi = 10."""
        found = self.read("type: 8 mb: 1.4026 s: 0.0022181 a: 0.50809 sigc: 50000 uw: 26",
                          "type: 5 uw: 20 name: weak rock", strength_functions=[
                              "1  type: 5  num: 3  name: weak rock", "n: 0 s: 5", "n: 100 s: 60",
                              "n: 300 s: 150"])["materials"]
        np.testing.assert_allclose([*found["base"]["hoek_brown"].values()], [5e4, 45, 10, 0], 1e-4)
        self.assertEqual(found["cote"]["envelope"], [[0, 5], [100, 60], [300, 150]])
        found = self.read("type: 1 ctype: 1 c: 15 dc: 3 uw: 18", "type: 3 uw: 24")["materials"]
        self.assertEqual(found, {
            "base": {"c": 15, "phi": 0, "gamma": 18, "c_gradient": 3, "c_datum": 0},
            "cote": {"rigid": True, "gamma": 24}})

    def test_a_load_keeps_its_direction_whichever_way_it_is_drawn(self):
        found = self.read(forces=["1 type: 0 x1: 8 y1: 8 x2: 2 y2: 2 angle: 270 load: 10 load2: 20",
                                  "2 type: 0 x1: 2 y1: 2 x2: 8 y2: 8 angle: 0 load: 10 load2: 10",
                                  "3 type: 1 x1: 15 y1: 10 angle: 300 load: 50 stage2: 0"])
        down, across, line = found["loads"]
        part = 10 / math.sqrt(2)
        np.testing.assert_allclose([down["pressure"], down["shear"]], [[part, 2 * part]] * 2)
        np.testing.assert_allclose([across["pressure"], across["shear"]], [part, part])
        np.testing.assert_allclose(line["force"], [25, -25 * math.sqrt(3)])

    def test_earthquake_units_crack_and_tieback(self):
        found = self.read(
            settings={"seismic": 0.15, "seismicv": 0.05, "units": "imperial", "gammaw": 62.4},
            points=[(9, 8.5), (30, 8.5)], tension_crack=["1  vertices: [8,9]"],
            tension_crack_properties=["type: filled"],
            anchor_types=["anchor1 = type: 2 fa: 1 sp: 2 cap: 100 pc: 100 bs: 15 bt: 1 bl: 40"],
            anchors=["1 x1: 5 y1: 5 x2: 13 y2: -1  material: anchor1"])
        self.assertEqual([found[key] for key in ("units", "kh", "kv", "towards", "cracks")],
                         ["us", 0.15, 0.05, "left", [{"depth": 1.5, "water_depth": 1.5}]])
        self.assertEqual(found["reinforcement"], [{
            "along": [[5, 5], [13, -1]], "strength": 100, "spacing": 2, "bond": 15,
            "free_length": 6, "plate": 10, "reduced": True}])

    def test_what_cannot_be_carried_is_refused_by_name(self):
        for name, read in {
            "design-selection": partial(self.read, settings={"design_selection": 2}),
            "transient": partial(self.read, settings={"transient": "yes"}),
            "pore-pressures": partial(self.read, settings={"water": "groundwater"}),
            "ru": partial(self.read, SOIL, SOIL.replace("water: 1", "water: 0.3"),
                          settings={"water": "ru"}),
            "weak-layers": partial(self.read, weak_layers=["1 vertices: [1,3]"]),
            "strength-model": partial(self.read, SOIL, "type: 15 c: 8 phi: 15 c2: 20 uw: 22"),
            "gw-phi-b": partial(self.read, SOIL, SOIL + "gw_phi_b: 15"),
            "hoek-brown": partial(self.read, SOIL, "type: 8 mb: 1 s: 0.5 a: 0.6 sigc: 900 uw: 26"),
            "line-load": partial(self.read, forces=["1 type: 1 x1: 15 y1: 5 angle: 270 load: 5"]),
            "reinforcement": partial(self.read, anchor_types=["anchor1 = type: 6 cap: 9"],
                                     anchors=["1 x1: 5 y1: 5 x2: 9 y2: 1  material: anchor1"]),
        }.items():
            with self.subTest(name):
                self.assertLoses(name, read)
        self.assertNotIn("Ignored", self.read(weak_layers=["num: 0"])["remarks"])
