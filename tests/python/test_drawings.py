"""Sections from DXF files."""
import math

import ezdxf
import numpy as np
from ezdxf.addons import r12writer

from built import SOIL, PackageTest, ubopt

GROUND = [(-12, -8), (30, -8), (30, 0), (-12, 0)]
BANK = [(0, 0), (30, 0), (30, 10), (10, 10)]
MATERIALS = {"Stiff Clay": SOIL, "fill": SOIL}


class Drawings(PackageTest):
    def setUp(self):
        super().setUp()
        self.document = ezdxf.new()
        self.space = self.document.modelspace()

    def add(self, layer, points, close=True):
        return self.space.add_lwpolyline(points, "xyb", close=close, dxfattribs={"layer": layer})

    def add_slope(self, scale=1):
        self.add("Stiff Clay", np.multiply(GROUND, scale))
        self.add("FILL", np.multiply(BANK, scale))

    def read(self, materials=MATERIALS, **options):
        self.document.saveas(self.folder / "d.dxf")
        return ubopt.Section.from_dxf(self.folder / "d.dxf", materials, **options)

    def areas(self, section):
        """Of each material, as the library meshes it."""
        mesh = section.solve(tolerance=1).mesh
        corners = mesh.vertices[mesh.triangles]
        return np.bincount(mesh.material, np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2)

    def test_gaps_are_closed_so_that_chens_slope_has_its_factor(self):
        """The bank floats, its outline is open, and the sides and base are askew."""
        origin = np.array([500000, 4000])
        self.add("Stiff Clay", origin + [(-12.004, -8), (30, -7.995), (30.003, 0), (-12, 0)])
        self.space.add_polyline2d(origin + [(0, 0.006), (29.998, 0.004), (30, 10), (10, 10),
                                            (0.003, 0.008)], dxfattribs={"layer": "FILL"})
        self.add("dimensions", origin + [(0, 12), (10, 12)], close=False)
        self.space.add_text("fill", dxfattribs={"layer": "FILL"})
        section = self.read()
        self.assertEqual(section.materials, ["stiff_clay", "fill"])
        found = section.solve(tolerance=0.05)
        self.assertTrue(0.95 < found.lower < 1 < found.upper + 0.002 < 1.01, found)

    def test_a_wider_gap_is_reported_and_can_be_closed(self):
        self.add("Stiff Clay", GROUND)
        self.add("fill", np.add(BANK, [(0, 0.1), (0, 0), (0, 0), (0, 0)]))
        with self.assertWarnsRegex(ubopt.InputWarning, r"gap of 0.1 stays open at \(0, 0.1\)"):
            self.read()
        self.assertNear(self.areas(self.read(gap=0.2)).sum(), 586, 0.002)

    def test_a_thin_seam_survives(self):
        self.add("Stiff Clay", [(-12, -8), (30, -8), (30, -0.01), (-12, -0.01)])
        self.add("seam", [(-12, -0.01), (30, -0.01), (30, 0), (-12, 0)])
        self.add("fill", BANK)
        materials = {**MATERIALS, "seam": SOIL}
        self.assertNear(self.areas(self.read(materials))[2], 0.42, 1e-9)
        with self.assertRaisesRegex(ValueError, "layer 'seam'.* only 0.01 thick"):
            self.read(materials, gap=0.05)

    def test_arcs_voids_blocks_and_mirrored_outlines(self):
        self.space.add_circle((20, -4), 2, dxfattribs={"layer": "Void"})
        lens = self.document.blocks.new("lens")
        lens.add_lwpolyline([(-2, 0, 1), (2, 0, 0)], "xyb", close=True)
        self.space.add_blockref("lens", (-4, -3), dxfattribs={"layer": "lens"})
        self.add("Stiff Clay", GROUND)
        self.add("fill", np.multiply(BANK, (-1, 1))).dxf.extrusion = (0, 0, -1)
        section = self.read({**MATERIALS, "lens": SOIL})
        np.testing.assert_allclose(self.areas(section), [336 - 6 * math.pi, 250, 2 * math.pi],
                                   rtol=0.007)
        self.assertAlmostEqual(np.min(section.to_dict()["regions"][2]["polygon"], 0)[1], -5)

    def test_neighbours_may_divide_an_arc_differently(self):
        angle = 1.0
        half = 21 * math.tan(angle / 4)
        self.add("Stiff Clay", [(-12, -8), (30, -8), (30, 0, -math.tan(angle / 4)), (-12, 0)])
        self.add("fill", [(-12, 0, math.tan(angle / 8)), (9, -half, math.tan(angle / 8)), (30, 0),
                          (30, 10), (10, 10), (0, 1), (-12, 1)])
        self.assertNear(self.areas(self.read()).sum(), 336 + 42 + 225, 1e-9)

    def test_units(self):
        self.document.units = ezdxf.units.MM
        self.add_slope(1000)
        with self.assertWarnsRegex(ubopt.InputWarning, "mm"):
            np.testing.assert_allclose(self.read().to_dict()["regions"][1]["polygon"], BANK)
        in_feet = self.read(drawing_unit="in", units="us").to_dict()
        np.testing.assert_allclose(in_feet["regions"][1]["polygon"], np.multiply(BANK, 1000 / 12))

    def test_nothing_is_left_out_in_silence(self):
        self.add_slope()
        self.add("Frame", np.multiply(GROUND, 5))
        with self.assertRaisesRegex(ValueError, "'Frame' has a closed outline but no material"):
            self.read()
        with self.assertRaisesRegex(ValueError, "'sand' has no polyline.*'FILL'"):
            self.read({**MATERIALS, "sand": SOIL})
        self.space.add_line((0, 0), (1, 1), dxfattribs={"layer": "fill"})
        with self.assertRaisesRegex(ValueError, "open-lines: .*'fill' lies within closed outlines"):
            self.read({**MATERIALS, "Frame": None})
        self.read(ignore=["Frame", "open-lines"])

    def test_a_seam_may_be_drawn_in_any_way(self):
        corners = [(0, -3), (20, -3), (20, -2), (0, -2)]
        own = {"layer": "seam"}

        def hatch():
            self.space.add_hatch(dxfattribs=own).paths.add_polyline_path(corners)

        def edges():
            path = self.space.add_hatch(dxfattribs=own).paths.add_edge_path()
            for a, b in zip(corners, corners[1:] + corners[:1]):
                path.add_line(a, b)

        for draw in [
            hatch, edges, lambda: (hatch(), self.add("seam", corners)),
            lambda: self.space.add_solid([corners[i] for i in (0, 1, 3, 2)], own),
            lambda: self.space.add_trace([corners[i] for i in (0, 1, 3, 2)], own),
            lambda: self.space.add_3dface(corners, own),
            lambda: [self.space.add_line(corners[a], corners[b], own)
                     for a, b in ((0, 1), (3, 2), (3, 0), (1, 2))],
        ]:
            self.space.delete_all_entities()
            self.add_slope()
            draw()
            with self.assertRaisesRegex(ValueError, "seam: layer 'seam' has"):
                self.read()
            regions = self.read({**MATERIALS, "seam": SOIL}).to_dict()["regions"]
            self.assertEqual([region["material"] for region in regions][2:], ["seam"])
            self.assertCountEqual(map(tuple, regions[2]["polygon"]), corners)

    def test_an_island_in_a_hatch_shows_what_is_under_it(self):
        def square(x, half):
            return [(x - half, -4 - half), (x + half, -4 - half), (x + half, half - 4),
                    (x - half, half - 4)]

        for layer, borders in [("Stiff Clay", [GROUND, square(0, 1), square(10, 1)]),
                               ("lens", [square(20, 3), square(20, 2)])]:
            paths = self.space.add_hatch(dxfattribs={"layer": layer}).paths
            for border in borders:
                paths.add_polyline_path(border)
        paths.add_polyline_path(square(22.5, 0.2), flags=ezdxf.const.BOUNDARY_PATH_TEXTBOX)
        self.add("lens", square(10, 1))
        self.add("fill", BANK)
        np.testing.assert_allclose(self.areas(self.read({**MATERIALS, "lens": SOIL})),
                                   [336 - 8 - 20, 250, 4 + 20])

    def test_a_hatch_has_the_islands_that_its_style_shows(self):
        self.add_slope()
        hatch = self.space.add_hatch(dxfattribs={"layer": "lens"})
        for half in 3, 2, 1:
            hatch.paths.add_polyline_path(np.multiply([(-1, -1), (1, -1), (1, 1), (-1, 1)], half)
                                          + (20, -4))
        for hatch.dxf.hatch_style, lens in enumerate([36 - 16 + 4, 36 - 16, 36]):
            self.assertNear(self.areas(self.read({**MATERIALS, "lens": SOIL}))[2], lens, 1e-9)

    def test_a_water_table_that_stops_short_is_reported(self):
        self.add_slope()
        self.add("GWT", [(-12, 3), (3, 3)], close=False)
        with self.assertWarnsRegex(ubopt.InputWarning, "from x = -12 to 3, and runs on level"):
            self.read()

    def test_open_lines_are_the_ground_the_tops_and_the_water_table(self):
        self.add("Stiff Clay", [(30, 2), (-11.995, -1)], close=False)
        for a, b in ((0, 0), (10, 10)), ((0, 0), (-12, 0)), ((10, 10), (30, 10)):
            self.space.add_line(a, b, dxfattribs={"layer": "fill"})
        self.add("GWT", [(-12, -2), (30, 5)], close=False)
        self.space.add_circle((20, -4), 1, dxfattribs={"layer": "void"})
        found = self.read(base=-8, water={"gamma": 10}).to_dict()
        self.assertEqual(found["layers"], [
            {"material": "fill", "top": [[-12, 0], [0, 0], [10, 10], [30, 10]]},
            {"material": "stiff_clay", "top": [[-12, -1], [30, 2]]}])
        self.assertEqual((found["water"], found["base"], len(found["regions"])),
                         ({"table": [[-12, -2], [30, 5]], "gamma": 10}, -8, 1))
        with self.assertWarnsRegex(ubopt.InputWarning, "no base .* -12"):
            self.assertNotIn("water", self.read({**MATERIALS, "GWT": None}).to_dict())
        self.add("Stiff Clay", [(-12, -5), (5, -5)], close=False)
        with self.assertRaisesRegex(ValueError, r"short-top: .*\(5, -5\)"):
            self.read(base=-8)

    def test_a_bank_may_be_drawn_on_the_older_ground(self):
        self.add("Stiff Clay", [(-12, 0), (30, 0)], close=False)
        self.add("fill", [(0, 0.005), (10, 10), (30, 10)], close=False)
        np.testing.assert_allclose(self.areas(self.read(base=-8)), [336, 250])

    def test_lines_of_water_and_loads_must_be_given_a_meaning(self):
        self.add_slope()
        self.add("Peil", [(-12, 1), (30, 6)], close=False)
        self.add("Traffic", [(12, 10), (20, 10)], close=False)
        with self.assertRaisesRegex(ValueError, "--ignore peil,traffic,"):
            self.read()
        found = self.read({**MATERIALS, "Peil": "water"}, ignore=["traffic"]).to_dict()
        self.assertEqual(found["water"], {"table": [[-12, 1], [30, 6]]})
        self.assertIn("Ignored traffic", found["remarks"])

    def test_what_is_not_shown_does_not_count(self):
        self.add_slope()
        expected = self.read().to_dict()["regions"]
        self.add("fill", np.multiply(GROUND, 0.5)).dxf.color = 77
        self.document.layers.new("old").off()
        self.document.layers.new("older").freeze()
        self.add("old", GROUND)
        self.document.blocks.new("b").add_circle((5, -4), 1, dxfattribs={"layer": "fill"})
        self.space.add_blockref("b", (0, 0), dxfattribs={"layer": "older"})
        self.space.add_blockref("b", (0, 0), dxfattribs={"color": 77})
        self.read()
        # Some versions of ezdxf cannot write the flag, whose code is 60.
        text = (self.folder / "d.dxf").read_text().replace(" 62\n77\n", " 60\n1\n")
        found = ubopt.Section.from_dxf(self.write("d.dxf", text), MATERIALS).to_dict()
        self.assertEqual(found["regions"], expected)
        self.assertIn("left out, on the layers '0', 'fill', 'old', 'older'", found["remarks"])

    def test_what_cannot_be_read_is_refused_by_name(self):
        self.document.add_xref_def("seam.dxf", "outside")
        own = {"layer": "fill"}
        for name, draw in [
            ("unresolved-reference", lambda: self.space.add_blockref("outside", (0, 0))),
            ("unresolved-reference", lambda: self.space.add_blockref("absent", (0, 0))),
            ("polyline", lambda: self.space.add_polymesh((2, 2), own)),
            ("xline", lambda: self.space.add_xline((0, -3), (1, 0), own)),
            ("tilt", lambda: self.space.add_polyline3d([(0, -5, 0), (9, -5, 0), (9, -2, 3)],
                                                       close=True, dxfattribs=own)),
            ("tilt", lambda: self.space.add_circle((5, -5), 1, {**own, "extrusion": (0, -1, 9)})),
        ]:
            self.space.delete_all_entities()
            self.add_slope()
            draw()
            with self.subTest(name):
                with self.assertRaisesRegex(ValueError, f"--ignore {name},"):
                    self.read()
                self.read(ignore=[name])

    def test_a_unit_that_gives_an_unlikely_size_is_doubted(self):
        self.document.units = ezdxf.units.MM
        self.add_slope()
        with self.assertRaisesRegex(ValueError, "as mm, and so is 0.042 m wide"):
            self.read()
        self.assertIn("42 m wide and 18 m high", self.read(drawing_unit="m").to_dict()["remarks"])

    def test_a_file_with_no_header_declares_no_unit(self):
        with r12writer(self.folder / "bare.dxf") as writer:
            writer.add_polyline_2d(BANK, closed=True, layer="fill")
        with self.assertWarnsRegex(ubopt.InputWarning, "no unit, .* 30 ft wide"):
            ubopt.Section.from_dxf(self.folder / "bare.dxf", {"fill": SOIL}, units="us")

    def test_too_much_is_refused_before_any_work_on_it(self):
        self.add("Stiff Clay", GROUND)
        self.document.blocks.new("b").add_lwpolyline([(0, 0), (1, 0), (1, 1)], close=True)
        grid = self.space.add_blockref("b", (0, 0), dxfattribs={"layer": "fill"})
        for size, cause in ((30, 40), "1201 outlines"), ((9000, 9000), "more than 50000 entities"):
            grid.grid(size, (1, 1))
            with self.assertRaisesRegex(ValueError, cause):
                self.read()
        grid.grid((1, 1))
        self.document.blocks["b"].add_blockref("b", (0, 0))
        with self.assertRaisesRegex(ValueError, "nested"):
            self.read()

    def test_bad_outlines_are_named(self):
        self.add("Stiff Clay", GROUND)
        for cause, points, close in [
            (r"layer 'fill' that starts at \(0, 0\) is open by 14.1", BANK, False),
            ("outline of fill .* crosses itself", [(0, 0), (30, 0), (5, 10), (10, 10)], True),
            ("encloses nothing", [(0, 0), (5, 0)], True),
        ]:
            outline = self.add("fill", points, close)
            with self.subTest(cause), self.assertRaisesRegex(ValueError, "d.dxf: .*" + cause):
                self.read()
            self.space.delete_entity(outline)

    def test_a_file_that_an_editor_saved(self):
        self.add_slope()
        expected = self.read().to_dict()
        text = (self.folder / "d.dxf").read_text().replace("\n", " \r\n")
        for encoding in "utf-8", "utf-8-sig", "utf-16":
            path = self.write("d.dxf", text.encode(encoding))
            self.assertEqual(ubopt.Section.from_dxf(path, MATERIALS).to_dict(), expected)

    def test_bad_files(self):
        self.add_slope()
        self.read()
        whole = (self.folder / "d.dxf").read_bytes()
        for cause, content in [("DWG", b"AC1032\0"), ("it is empty", b""), ("DXF", b"a,b\n1,2"),
                               *(("not a whole DXF", whole[:n]) for n in (50, 999, 9999))]:
            with self.subTest(len(content)), self.assertRaisesRegex(ValueError, cause):
                ubopt.Section.from_dxf(self.write("bad.dxf", content), MATERIALS)
        with self.assertRaises(FileNotFoundError):
            ubopt.Section.from_dxf(self.folder / "absent.dxf", MATERIALS)
