"""Each key of the format, bracketed and set against a closed form or an equivalent section."""
import json
import subprocess
import sys
import unittest
from math import cos, radians, sin, sqrt, tan

from harness import slow
from sections import GROUND, SectionTest, box, example, moved, slope

QUICK = "--tolerance 0.03"
READ_VTU = """
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
data = {**mesh.point_data, **{name: blocks[0] for name, blocks in mesh.cell_data.items()}}
data.update(points=mesh.points, triangles=mesh.cells_dict["triangle"])
json.dump({name: array.tolist() for name, array in data.items()}, sys.stdout)
"""


def passive(phi):
    return tan(radians(45 + phi / 2))


def specimen(soil=None, pressure=1, more_loads=(), **keys):
    """A weightless block on rollers, free on its right and loaded on its top."""
    return {"ubopt_section": 1, "find": "load",
            "materials": {"soil": {"c": 10, "phi": 30, "gamma": 0, **(soil or {})}},
            "regions": [{"material": "soil", "polygon": box(0, 0, 1, 3)}],
            "supports": [{"along": [[0, 3], [0, 0], [1, 0]], "type": "roller"},
                         {"along": [[1, 0], [1, 3]], "type": "free"}],
            "loads": [{"along": [[0, 3], [1, 3]], "pressure": pressure, "live": not more_loads},
                      *more_loads], **keys}


def slab(soil, **keys):
    """A rigid slab, 4 wide and of weight 8, on level ground."""
    section = slope({"gamma": 0, **soil}, ground=[[-5, 0], [5, 0]], base=-2, **keys)
    section["materials"]["slab"] = {"rigid": True, "gamma": 20, "roughness": 0.4}
    section["regions"] = [{"material": "slab", "polygon": box(-2, 0, 2, 0.1)}]
    return section


def python_with_meshio():
    for python in sys.executable, "/usr/bin/python3":
        if subprocess.run([python, "-c", "import meshio"], capture_output=True).returncode == 0:
            return python
    raise unittest.SkipTest("meshio is not installed")


@slow
class SectionKeys(SectionTest):
    def assertAlike(self, first, second):
        (a, b), (c, d) = self.bracket(first, QUICK), self.bracket(second, QUICK)
        self.assertLessEqual(max(a, c), min(b, d))

    def test_rollers_and_a_free_side_give_the_unconfined_strength(self):
        self.assertBrackets(specimen(), 20 * passive(30))
        self.assertBrackets(specimen({"phi": 0}, 8, find="fos"), 20 / 8)

    def test_tension_is_limited_by_the_envelope_or_the_cut_off(self):
        self.assertBrackets(specimen(pressure=-1), 20 / passive(30))
        self.assertBrackets(specimen({"tension": 3}, -1), 3)
        self.assertBrackets(specimen({"tension": 3}, -1, find="fos"), 3)

    def test_psi_gives_davis_s_estimate(self):
        phi, psi = radians(30), radians(10)
        share = cos(phi) * cos(psi) / (1 - sin(phi) * sin(psi))
        t = share * tan(phi)
        self.assertBrackets(specimen({"psi": 10}), 20 * share * (t + sqrt(1 + t * t)))
        self.assertEqual(self.solve(specimen({"psi": 10}))["kind"], "estimate")
        self.assertEqual(self.solve(specimen({"psi": 30}))["kind"], "bracket")

    def test_the_least_support_is_the_active_pressure_and_its_safe_bound_is_the_upper(self):
        side = {"along": [[1, 0], [1, 3]], "pressure": 1, "live": True}
        section = specimen(None, 100, [side], find="support")
        self.assertBrackets(section, 100 / passive(30) ** 2 - 20 / passive(30))
        row = self.solve(section)
        self.assertEqual(row["load_factor"], row["upper"])

    def test_a_slab_slides_on_its_share_of_the_strength(self):
        shear = [{"along": [[-2, 0.1], [2, 0.1]], "shear": 1, "live": True}]
        sliding = 0.4 * (10 * 4 + 8 * tan(radians(25)))
        self.assertBrackets(slab({}, loads=shear, find="load"), sliding / 4)
        shaken = slab({"c": 2}, find="kh", towards="right", kv=0.5)
        self.assertBrackets(shaken, 0.4 * (2 * 4 + 1.5 * 8 * tan(radians(25))) / 8)

    def test_an_earthquake_is_a_tilt(self):
        # With kh = 3/4 the body force is 5/4 of the weight, and turned through a 3-4-5 triangle.
        shaken = slope({"c": 60}, kh=0.75, towards="left")
        ring = [*GROUND, [45, -8], [-20, -8]]
        tilted = {"ubopt_section": 1, "materials": {"soil": {"c": 60, "phi": 25, "gamma": 25}},
                  "regions": [{"material": "soil", "polygon": ring}],
                  "supports": [{"along": [*ring[3:], ring[0]], "type": "fixed"}]}
        self.assertAlike(shaken, moved(tilted, lambda x, y: (0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y)))

    def test_a_drowned_slope_is_a_buoyant_one(self):
        self.assertAlike(slope({"gamma": 5, "gamma_sat": 20}, water={"table": [[0, 14]]}),
                         slope({"gamma": 20 - 9.81}))

    def test_ru_is_a_light_water_table_on_the_ground(self):
        self.assertAlike(slope({"ru": 0.3}, water={"table": [[0, -3]]}),
                         slope(water={"table": GROUND, "gamma": 6}))

    def test_facing_and_place_do_not_matter(self):
        section = example("arai-tagyo-3")
        self.assertAlike(section, moved(section, lambda x, y: (512345.678 - x, y + 4321.9)))

    def test_a_crack_is_a_narrow_slot_full_of_water(self):
        crack = slope(water={"gamma": 10}, cracks=[{"x": 16, "depth": 4, "water_depth": 3}])
        slot = slope(regions=[{"material": "void", "polygon": box(16, 6, 16.05, 11)}],
                     loads=[{"along": [[x, 9], [x, 6]], "pressure": [0, 30]} for x in (16, 16.05)])
        self.assertAlike(crack, slot)

    def test_what_cannot_fail_or_stand_says_so(self):
        self.assertEqual(self.solve(slope(ground=[[0, 0], [20, 0]]))["status"], "unbounded")
        weak = slope({"c": 1, "phi": 10}, find="kh", towards="left")
        self.assertEqual(self.solve(weak)["status"], "collapses")

    def test_a_surface_slide_in_sand_is_named(self):
        row = self.solve(slope({"c": 0, "phi": 40}), QUICK)
        self.assertTrue(float(row["lower"]) <= 1.5 * tan(radians(40)) <= float(row["upper"]))
        self.assertIn("no cohesion", row["message"])

    def test_a_narrow_section_gets_a_warning(self):
        narrow = slope({"c": 40, "phi": 0}, ground=[[-30, 0], [0, 0], [15, 10], [17, 10]])
        self.assertIn("reaches the right side", self.solve(narrow, QUICK)["message"])
        footing = example("rough-sand")
        footing["layers"][0]["top"] = [[-3, 0], [3, 0]]
        self.assertIn("too narrow", self.solve(footing, "--tolerance 0.1")["message"])
        self.assertEqual(self.solve(example("arai-tagyo-3"), QUICK)["message"], "")

    def test_a_long_slide_that_spans_the_section_gets_the_warning(self):
        layer = slope({"c": 20, "phi": 0}, ground=[[-40, 0], [40, 0]], base=-4, find="kh",
                      towards="left")
        self.assertIn("reaches both sides", self.solve(layer, QUICK)["message"])

    def test_a_face_that_is_a_side_of_the_section_is_said_to_be_held(self):
        for ground in [[0, 0], [0, 10], [30, 10]], [[-30, 10], [0, 10], [0, 0]]:
            cut = slope({"c": 50, "phi": 0}, ground=ground, base=0)
            self.assertIn("the face at x = 0 is a side", self.solve(cut)["message"])
            cut["supports"] = [{"along": [[0, 0], [0, 10]], "type": "free"}]
            self.assertEqual(self.solve(cut, QUICK)["message"], "")

    def test_a_wall_that_falls_into_its_crack_is_named(self):
        level = slope({"c": 20, "phi": 0}, ground=[[-10, 0], [10, 0]],
                      cracks=[{"x": 1, "depth": 3}])
        self.assertIn("a wall of the crack at x = 1,", self.solve(level, QUICK)["message"])
        opening = slope(cracks=[{"x": 16, "depth": 1}])
        self.assertEqual(self.solve(opening, QUICK)["message"], "")

    def test_a_slope_that_fails_away_from_its_live_load_collapses(self):
        # Taylor's chart gives it a factor of safety of about 0.06 c.
        load = {"along": [[14, 5], [18, 5]], "pressure": 9, "live": True}
        section = slope({"phi": 0, "gamma": 18}, [[-12, 0], [0, 0], [10, 5], [25, 5]], base=-5,
                        loads=[load])
        statuses = self.column("status", "section", self.save(section),
                               "--soil-c 2,10 --find load,support --max-triangles 500")
        self.assertEqual(statuses, ["collapses"] * 4)

    def test_a_negative_support_is_explained(self):
        row = self.solve(specimen({"phi": 0}, find="support"), QUICK)
        self.assertNear(row["load_factor"], -20, 0.03)
        self.assertIn("stands without the live loads", row["message"])

    def test_ru_tears_off_a_vertical_face_where_it_passes_the_apex(self):
        critical = 30 / tan(radians(30)) / (20 * 5)
        ground = [[-10, 0], [0, 0], [0, 5], [15, 5]]
        for method in "bracket", "kinematic":
            torn = self.solve(slope({"c": 30, "phi": 30, "ru": 1.02 * critical}, ground),
                              "--method", method)
            self.assertIn("pore pressure at (0, 0) tears off", torn["message"])
        self.assertEqual(self.solve(slope({"c": 30, "phi": 30, "ru": 1.02 * critical}, ground))
                         ["status"], "collapses")
        self.bracket(slope({"c": 30, "phi": 30, "ru": 0.8 * critical}, ground), "--tolerance 0.1")

    def test_a_small_mesh_still_gives_bounds(self):
        row = self.solve(slope(), "--tolerance 0.0001 --max-triangles 100")
        self.assertEqual((row["status"], row["fos"]), ("ok", row["lower"]))
        self.assertIn("wider than the tolerance", row["message"])

    def test_meshio_reads_the_fields(self):
        python = python_with_meshio()
        row = self.solve(moved(specimen(), lambda x, y: (x + 100, y)), "--fields s.vtu")
        mesh = json.loads(self.call([python, "-c", READ_VTU, "s.vtu"]).stdout)
        self.assertEqual(len(mesh["triangles"]), int(row["triangles"]))
        self.assertEqual(set(mesh["material"]), {0})
        self.assertGreater(max(mesh["shear_rate"]), 0)
        self.assertTrue(0.99 < max(mesh["utilisation"]) < 1 + 1e-6)
        self.assertLess(min(v[1] for v in mesh["velocity"]), 0)
        area = squeeze = 0
        for corners in mesh["triangles"]:
            (ax, ay, _), (bx, by, _), (cx, cy, _) = (mesh["points"][i] for i in corners)
            part = ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2
            area += part
            squeeze -= part * sum(mesh["stress_yy"][i] for i in corners) / 3
        self.assertNear(area, 3, 1e-9)
        self.assertNear(squeeze / area, row["lower"], 0.02)
        self.assertEqual(min(x for x, _, _ in mesh["points"]), 100)
