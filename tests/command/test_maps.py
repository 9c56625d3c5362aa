"""What a section's figure paints over the ground, read back from its SVG."""
import json
import os
import re
from array import array
from base64 import b64decode
from math import dist, hypot, radians, sqrt, tan

from harness import ROOT, CommandTest
from picture import Picture, area, contains

SLIP, THIN, MESH = "#f5402c", "#e0182d", "#505050"
SHEAR = "shear rate / greatest speed (1/m)"
SAND = {"c": 0, "phi": 35, "gamma": 19}
SLOPE = {"layers": [{"material": "soil", "top": [[-15, 0], [0, 0], [20, 10], [45, 10]]}],
         "materials": {"soil": SAND}, "base": -6}
# A smooth wall on rollers pushes up Rankine's wedge, whose base rises at 45 - phi / 2.
PASSIVE = {
    "materials": {"sand": {"c": 1, "phi": 30, "gamma": 18},
                  "wall": {"rigid": True, "gamma": 0, "roughness": 0}},
    "layers": [{"material": "sand", "top": [[0, 4], [11, 4]]}], "base": 0, "find": "load",
    "regions": [{"material": "wall", "polygon": [[-0.5, 0], [0, 0], [0, 4], [-0.5, 4]]}],
    "loads": [{"along": [[-0.5, 0], [-0.5, 4]], "pressure": 10, "live": True}],
    "supports": [{"along": [[-0.5, 0], [0, 0]], "type": "roller"},
                 {"along": [[-0.5, 0], [-0.5, 4]], "type": "free"}]}


def lab(colour):
    """CIE 1976, from sRGB."""
    parts = [int(colour[i:i + 2], 16) / 255 for i in (1, 3, 5)]
    r, g, b = (((part + 0.055) / 1.055) ** 2.4 for part in parts)
    x, y, z = ((0.434 * r + 0.376 * g + 0.190 * b) ** (1 / 3),
               (0.213 * r + 0.715 * g + 0.072 * b) ** (1 / 3),
               (0.018 * r + 0.109 * g + 0.873 * b) ** (1 / 3))
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def length(lines):
    return sum(dist(a, b) for line in lines for a, b in zip(line.points, line.points[1:]))


def triangles_in(vtu):
    """Each triangle's corners. An array begins with 8 bytes that give its size."""
    points = array("d", b64decode(re.search(r'Name="points".*\s+(\S+)', vtu)[1])[8:])
    corners = list(zip(points[::3], points[1::3]))
    return [corners[i:i + 3] for i in range(0, len(corners), 3)]


class MapTest(CommandTest):
    def section(self, content):
        return self.write("section.json", json.dumps({"ubopt_section": 1, **content}))

    def draw(self, content, flags="--tolerance 0.03"):
        self.result = self.row("section", self.section(content), flags, "--plot x.svg")
        return Picture(self.folder / "x.svg")

    def reader(self, picture, quantity, panel=-1):
        """Gives the legend's steps between which the colour at a point lies, or None."""
        levels = [float(text.words) for text in picture.scale_of(quantity)]
        bands = picture.panels[panel].layer_polygons("shear|band")

        def read(x, y):
            count = sum(contains(band.points, x, y) for band in bands)
            return tuple([*levels, float("inf")][count - 1:count + 1]) if count else None
        return read


class Failures(MapTest):
    def test_rankines_wedge_shears_along_its_base_and_not_along_the_smooth_wall(self):
        picture = self.draw(PASSIVE)
        read = self.reader(picture, SHEAR)
        self.assertEqual({read(0.04, y / 4) for y in range(2, 16)}, {None})
        self.assertEqual(picture.panels[-1].lines(SLIP), [])
        # The wedge moves at about the greatest speed, so the rate's integral across its base is 1.
        for x in 2, 3.5, 5:
            y, step = x * tan(radians(30)), 0.01
            across = [read(x - k * step / 2, y + k * step * sqrt(3) / 2) for k in range(-100, 100)]
            least = step * sum(steps[0] for steps in across if steps)
            self.assertTrue(0.4 < least < 1.05, least)
            self.assertIsNotNone(read(x, y))
            self.assertGreaterEqual(len({*across}), 4)

    def test_a_bands_edge_is_smooth_on_a_coarse_mesh(self):
        """With a colour for each triangle, it would turn by a third of a circle at its corners."""
        soil = {"soil": {"c": 10, "phi": 25, "gamma": 19}}
        picture = self.draw({**SLOPE, "materials": soil}, "--tolerance 0.05")
        read = self.reader(picture, SHEAR)
        edge = [next(y / 50 for y in range(-300, 500) if read(x, y / 50)) for x in range(3, 21)]
        bends = [a - 2 * b + c for a, b, c in zip(edge, edge[1:], edge[2:])]
        self.assertLess(max(map(abs, bends)), 0.5)
        self.assertLess(os.path.getsize(self.folder / "x.svg"), 80e3)

    def test_a_block_slides_on_its_joint_and_no_rock_shears(self):
        picture = self.draw({
            "materials": {"rock": {"c": 300, "phi": 40, "gamma": 25}}, "base": -5,
            "layers": [{"material": "rock", "top": [[-10, 0], [0, 0], [4, 12], [30, 12]]}],
            "joints": [{"along": [[0, 0], [18, 12]], "c": 10, "phi": 25}]})
        self.assertNotIn(SHEAR, picture.labels)
        self.assertEqual(picture.panels[-1].layer_polygons("shear"), [])
        self.assertNear(length(picture.panels[-1].lines(SLIP)), hypot(18, 12), 0.01)

    def test_a_thin_liner_slips_and_the_soils_beside_it_do_not_shear(self):
        liner = [[-15, 0], [35, 0], [71, 18], [85, 18]]
        picture = self.draw({
            "materials": {"waste": {"c": 30, "phi": 32, "gamma": 14},
                          "liner": {"c": 1, "phi": 9, "gamma": 18},
                          "rock": {"c": 80, "phi": 35, "gamma": 21}}, "base": -8,
            "layers": [{"material": "waste", "top": [[-15, 0], [0, 0], [45, 18], [85, 18]]},
                       {"material": "liner", "top": liner},
                       {"material": "rock", "top": [[x, y - 0.1] for x, y in liner]}]})
        read, lines = self.reader(picture, SHEAR), picture.panels[-1].lines(SLIP)
        for x in 5, 15, 25, 45, 55, 65:
            y = max(x - 35, 0) / 2
            self.assertEqual((read(x, y + 0.3), read(x, y - 0.3)), (None, None))
            self.assertTrue(any(min(line.points)[0] < x < max(line.points)[0] for line in lines))
        self.assertTrue(any(read(x / 2, 5) for x in range(60, 80)))

    def test_a_small_steep_bank_that_fails_first_is_what_is_shown(self):
        """A coarse mesh may miss it, and fail in the large slope, where a mechanism does not."""
        top = [[0, 0], [30, 0], [60, 10], [150, 10], [150.2, 11], [200, 11]]
        soil = {"soil": {"c": 1.5, "phi": 25, "gamma": 19}}
        for limit in 40, 100, 300:
            picture = self.draw({**SLOPE, "materials": soil,
                                 "layers": [{"material": "soil", "top": top}]},
                                f"--tolerance 0.3 --max-triangles {limit}")
            shown = picture.panels[0].layer_polygons("shear|block")
            self.assertGreater(min(x for shape in shown for x, _ in shape.points), 140)

    def test_each_colour_of_the_scale_stands_out_on_each_soil(self):
        names = [f"soil {i}" for i in range(12)]
        soils = self.draw({"materials": dict.fromkeys(names, SAND), "base": 0, "layers": [
            {"material": name, "top": [[0, 12 - i], [30, 12 - i]]}
            for i, name in enumerate(names)]}, "--check")
        bands = self.draw(PASSIVE, "--tolerance 0.1").panels[-1].layer_polygons("shear")
        self.assertGreater(min(dist(lab(band.colour), lab(soils.key_of(name + ":").colour))
                               for band in bands for name in names), 30)


class SurfaceFailures(MapTest):
    def assertPlaces(self, picture, places):
        found = picture.panels[0].markers("surface_failure")
        self.assertEqual(sorted({(round(x), round(y)) for x, y in found}), places)
        self.assertEqual(picture.panels[0].layer_polygons("shear|block"), [])

    def test_a_loads_edges_are_marked_apart_from_the_deeper_failure(self):
        loads = [{"along": [[32, 10], [38, 10]], "pressure": 60}]
        for c in 0, 1:
            soil = {"soil": {**SAND, "c": c}}
            picture = self.draw({**SLOPE, "materials": soil, "loads": loads}, "--tolerance 0.1")
            self.assertPlaces(picture, [(32, 10), (38, 10)])
            self.assertIn("what fails first", picture.labels)
            self.assertTrue(picture.panels[1].layer_polygons("shear"))

    def test_with_no_deeper_failure_the_edges_are_all_that_is_shown(self):
        loads = [{"along": [[24, 10], [30, 10]], "pressure": [30, 0], "live": True}]
        picture = self.draw({**SLOPE, "loads": loads, "find": "load"})
        self.assertEqual(len(picture.panels), 1)
        self.assertPlaces(picture, [(24, 10)])
        self.assertIn("ends abruptly", picture.words)

    def test_of_two_faces_only_the_steeper_slides(self):
        top = [[-5, 0], [0, 0], [20, 10], [25, 10], [55, 0], [60, 0]]
        picture = self.draw({**SLOPE, "layers": [{"material": "soil", "top": top}]},
                            "--tolerance 0.1")
        lines = picture.panels[0].lines(THIN)
        self.assertNear(length(lines), hypot(20, 10), 0.01)
        self.assertLess(max(abs(x / 2 - y) for line in lines for x, y in line.points), 0.05)

    def test_a_face_that_the_water_tears_off_is_marked(self):
        soil = {"soil": {"c": 2, "phi": 30, "gamma": 19, "ru": 0.5, "tension": 0}}
        layers = [{"material": "soil", "top": [[-10, 0], [0, 0], [0, 4], [15, 4]]}]
        picture = self.draw({**SLOPE, "materials": soil, "layers": layers}, "--tolerance 0.3")
        self.assertPlaces(picture, [(0, 0)])


class Subjects(MapTest):
    def assertWithin(self, value, steps, slack):
        self.assertTrue(steps[0] - slack <= value <= steps[1] + slack, (value, steps))

    def test_the_pore_pressure_is_hydrostatic_below_the_table(self):
        picture = self.draw({**SLOPE, "water": {"table": [[0, 0], [30, 6]]}},
                            "--check --show pore-pressure")
        read = self.reader(picture, "pore pressure (kPa)")
        for x in range(3, 44, 4):
            table = min(x / 5, 6)
            self.assertIsNone(read(x, table + 0.05))
            for depth in 0.05, 1.5, 3, 4.5, 6:
                self.assertWithin(9.81 * depth, read(x, table - depth), 0.3)

    def test_the_strength_is_that_at_each_point(self):
        picture = self.draw({
            "materials": {"fill": {"c": 2, "phi": 32, "gamma": 20},
                          "peat": {"su_ratio": 0.3, "gamma": 12},
                          "rock": {"c": 5000, "phi": 45, "gamma": 25}}, "base": -9,
            "layers": [{**SLOPE["layers"][0], "material": "fill"},
                       {"material": "peat", "top": [[-15, 0], [45, 0]]},
                       {"material": "rock", "top": [[-15, -6], [45, -6]]}]},
            "--check --show strength")
        cohesion = self.reader(picture, "cohesion (kPa)", 0)
        for x in range(-10, 44, 6):
            for depth in 1, 3, 5:
                steps = cohesion(x, -depth)
                self.assertWithin(0.3 * (12 * depth + 10 * min(max(x, 0), 20)), steps, 0.3)
                self.assertLessEqual(steps[1] - steps[0], 10)
        friction = self.reader(picture, "friction angle (°)", 1)
        self.assertEqual([friction(*place)[0] for place in ((5, -3), (30, 5), (5, -8))],
                         [0, 32, 45])

    def test_rankines_wedge_is_at_yield_and_the_wall_has_no_utilisation(self):
        read = self.reader(self.draw(PASSIVE, "--tolerance 0.01 --show utilisation"), "utilisation")
        for place in (0.5, 1), (1, 3), (3, 2.5):
            self.assertGreaterEqual(read(*place)[0], 0.95)
        self.assertIsNone(read(-0.25, 2))

    def test_the_mesh_has_each_side_of_the_saved_triangles_once(self):
        picture = self.draw(PASSIVE, "--tolerance 0.1 --show mesh --fields x.vtu")
        triangles = triangles_in((self.folder / "x.vtu").read_text())
        sides = {frozenset(pair) for t in triangles for pair in zip(t, t[1:] + t[:1])}
        self.assertEqual(len(triangles), int(self.result["triangles"]))
        self.assertNear(length(picture.panels[0].lines(MESH)),
                        sum(dist(*side) for side in sides), 2e-3)

    def test_what_cannot_be_shown_is_refused_with_the_reason(self):
        path = self.section(SLOPE)
        for flags, cause in (("--show mesg --plot x.svg", "did you mean 'mesh'"),
                             ("--show mesh", "there is no --plot"),
                             ("--show mesh --soil-c 1,2 --plot x.svg", "one case")):
            self.assertRefused(["section", path, flags], cause)
        dam = ROOT / "examples/sections/cored-dam.json"
        for source, show, cause in ((path, "pore-pressure", "no pore pressure"),
                                    (path, "utilisation", "only a bracket"),
                                    (dam, "pore-pressure", "until its seepage is solved")):
            done = self.ubopt("section", source, "--check --plot x.svg --show", show, code=1)
            self.assertIn(cause, done.stderr)
        self.assertFalse((self.folder / "x.svg").exists())

    def test_a_parameter_named_show_keeps_its_flag(self):
        soil = {"soil": {**SAND, "c": "show"}}
        picture = self.draw({**SLOPE, "materials": soil, "parameters": {"show": 1}},
                            "--check --show 7")
        self.assertIn("c = 7 kPa", picture.words)


class Texts(MapTest):
    def test_what_xml_forbids_does_not_spoil_the_svg(self):
        name = "a]]>b \u202e<c>"
        content = {"title": "x ]]]> & \uffff y", "materials": {name: {**SAND, "ru": 0.1}},
                   "layers": [{"material": name, "top": [[0, 5], [30, 10]]}], "base": 0}
        picture = self.draw(content, "--check")
        self.assertIn("x ]]]> & \ufffd y", picture.labels)
        self.assertIn("a]]>b <c>: c = 0 kPa", picture.words)
        self.assertIn("x ]]]&gt;", (self.folder / "x.svg").read_text())

    def test_characters_that_no_font_has_are_question_marks(self):
        """No font has a character that is not assigned."""
        pictures = []
        for title in "K12 \U00040000\U00040001 dike", "K12 ?? dike":
            done = self.ubopt("section", self.section({**SLOPE, "title": title}),
                              "--check --plot x.png")
            self.assertEqual("no installed font" in done.stderr, "?" not in title)
            pictures.append((self.folder / "x.png").read_bytes())
        self.assertTrue(pictures[0] == pictures[1])


class Printing(MapTest):
    def test_no_band_has_a_line_through_the_air(self):
        """A printer shows a line even if it encloses nothing. This valley has two hills."""
        top = [[-20, 8], [-9, 8], [-3, 0], [3, 0], [9, 8], [20, 8]]
        valley = {"materials": {"soil": {"c": 12, "phi": 20, "gamma": 19}}, "base": -4,
                  "layers": [{"material": "soil", "top": top}]}
        picture = self.draw(valley, "--tolerance 0.1 --show utilisation")
        bands = picture.panels[-1].layer_polygons("band")
        self.assertGreater(len(bands), len(picture.scale_of("utilisation")))
        for band in bands:
            for (ax, ay), (bx, by) in zip(band.points, band.points[1:]):
                ground = min(max((abs(ax + bx) / 2 - 3) * 8 / 6, 0), 8)
                self.assertLess((ay + by) / 2, ground + 0.1)

    def test_weak_lenses_are_holes_in_the_band_round_them(self):
        lenses = [{"material": "weak", "polygon": [[x, y], [x + 4, y], [x + 4, y + 2], [x, y + 2]]}
                  for x, y in ((5, -4), (13, -4), (21, -3), (30, 3))]
        soils = {"soil": {"c": 40, "phi": 0, "gamma": 19}, "weak": {"c": 10, "phi": 0, "gamma": 19}}
        path = self.section({**SLOPE, "materials": soils, "regions": lenses})
        self.ubopt("section", path, "--check --plot x.svg --show strength")
        bands = Picture(self.folder / "x.svg").panels[-1].layer_polygons("band")
        self.assertEqual(len(bands), 2)
        whole = 60 * 6 + 20 * 5 + 25 * 10
        for band, expected in zip(bands, (whole, whole - 4 * 8)):
            self.assertAlmostEqual(abs(area(band.points)), expected, delta=1)
        self.assertEqual([contains(bands[1].points, x, -2.5) for x in (3, 7, 11, 15, 19, 23, 27)],
                         [True, False] * 3 + [True])
