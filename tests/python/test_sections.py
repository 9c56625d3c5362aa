"""Sections from files and dicts, and their meshes."""
import gc
import json
import math
import pickle

import numpy as np

from built import SECTIONS, SLOPE, SOIL, PackageTest, ubopt


class Sections(PackageTest):
    def test_a_saved_section_gives_the_command_the_same_bracket(self):
        top = np.array(SLOPE["layers"][0]["top"], float) / 3 * 3.0000001
        section = ubopt.Section({**SLOPE, "title": 'Böschung [\n 1,\n "2" ]', "base": np.int64(-8),
                                 "layers": [{"material": "soil", "top": top}]})
        section.save(self.folder / "s.json")
        saved = json.loads((self.folder / "s.json").read_bytes())
        self.assertEqual((saved["title"], saved["layers"][0]["top"], saved["ubopt_section"]),
                         ('Böschung [\n 1,\n "2" ]', top.tolist(), 1))
        self.assertMatchesCommand(section.solve(tolerance=0.1, soil_c=15),
                                  "section s.json --tolerance 0.1 --soil-c 15")

    def test_arrays_of_brackets_hold_the_known_factor(self):
        """Chen's slope has a factor of 1, and so has one with twice its weight and cohesion."""
        found = ubopt.Section(SLOPE).solve(soil_c=[[12.38], [24.76]], soil_gamma=[20, 40],
                                           tolerance=0.1)
        self.assertEqual(((found.lower < 1) & (found.upper > 0.998)).tolist(),
                         [[True, False], [False, True]])
        self.assertIsNone(found.mesh)

    def test_a_design_is_a_name_or_a_dict(self):
        section = ubopt.Section(SLOPE)
        named = section.solve(method="kinematic", design=["none", "ec7-da1-2"])
        own = section.solve(method="kinematic", design={"friction": 2, "cohesion": 2})
        np.testing.assert_allclose([*named.fos, own.fos], [1, 0.8, 0.5], rtol=0.005)

    def test_the_mesh_outlives_its_result(self):
        found = ubopt.Section(SLOPE).solve(tolerance=0.1)
        mesh, count = found.mesh, found.triangles
        del found
        gc.collect()
        self.assertTrue(all(isinstance(value, float) or value.flags.owndata
                            for value in vars(mesh).values()))
        corners = mesh.vertices[mesh.triangles]
        np.testing.assert_array_equal(corners.reshape(-1, 2), mesh.points)
        self.assertNear(np.linalg.det(corners[:, 1:] - corners[:, :1]).sum() / 2, 586, 1e-12)
        self.assertEqual((mesh.material.shape, mesh.stress.shape), ((count,), (3 * count, 3)))
        self.assertAlmostEqual(mesh.utilisation.max(), 1, delta=1e-3)

    def test_files_in_any_encoding_open_and_save(self):
        text = json.dumps({"ubopt_section": 1, "title": "Böschung", **SLOPE}, ensure_ascii=False)
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            section = ubopt.Section.load(self.write("s.json", text.encode(encoding)))
            self.assertEqual(pickle.loads(pickle.dumps(section)).to_dict(), json.loads(text))
            self.assertEqual(repr(section), "<Section 'Böschung' of soil>")

    def test_comments_are_skipped_and_saved_and_remarks_are_shown(self):
        plain = {"ubopt_section": 1, "remarks": 'Bishop: <1.37>\n"a//b" /* ö */', **SLOPE}
        text = '/* 6"\n */' + json.dumps(plain, indent=1).replace(",\n", ', // "ö\n')
        section = ubopt.Section.load(self.write("s.json", text.encode("utf-16")))
        self.assertEqual(section.to_dict(), plain)
        section.save(self.folder / "s.json")
        self.assertEqual((self.folder / "s.json").read_bytes().decode(), text)
        for c in 10, [10, 12]:
            found = section.solve(method="kinematic", soil_c=c)
            self.assertIn(plain["remarks"], repr(found))
            self.assertIn("Bishop: &lt;1.37&gt;<br>", found._repr_html_())

    def test_saving_keeps_a_link_and_the_mode(self):
        self.write("real.json", "old").chmod(0o640)
        (self.folder / "link.json").symlink_to("real.json")
        ubopt.Section(SLOPE).save(self.folder / "link.json")
        self.assertEqual(ubopt.Section(self.folder / "real.json").inputs["soil_c"], 12.38)
        self.assertEqual((self.folder / "real.json").stat().st_mode & 0o777, 0o640)
        self.assertEqual(self.files(), ["link.json", "real.json"])

    def test_a_failed_save_leaves_the_old_file(self):
        self.write("s.json", "old")
        done = self.python("import resource, ubopt;"
                           "resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9));"
                           f"ubopt.Section({SLOPE}).save('s.json')", code=1)
        self.assertIn("File too large", done.stderr)
        self.assertEqual((self.files(), (self.folder / "s.json").read_text()), (["s.json"], "old"))

    def test_a_classic_case_becomes_a_section(self):
        found = ubopt.slope(beta=45, height=10, **SOIL)
        section = ubopt.Section.from_result(found)
        self.assertNear(section.solve(method="kinematic").fos, found.fos, 1e-3)

    def test_errors_name_the_place(self):
        for cause, source in [
            (r"layers\[0\].material.*soil", {**SLOPE, "layers": [{"material": "sol", "top": []}]}),
            ('"base": NaN', {**SLOPE, "base": math.nan}),
            ("bad.json: line 2", self.write("bad.json", "{\n,}")),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(ValueError, cause):
                ubopt.Section(source)
        with self.assertRaises(FileNotFoundError):
            ubopt.Section.load(SECTIONS / "absent.json")
        with self.assertRaisesRegex(ValueError, "did you mean 'soil_c'"):
            ubopt.Section(SLOPE).solve(soil_cc=1)
        with self.assertRaisesRegex(ValueError, "'jobs' is both"):
            ubopt.Section({**SLOPE, "parameters": {"jobs": 1}}).solve(jobs=2)


class OlderNames(PackageTest):
    def test_a_parameter_keeps_the_name_of_a_newer_flag_or_keyword(self):
        expected = ubopt.Section(SLOPE).solve(method="kinematic", soil_c=15).fos
        for name in "show", "design", "report", "remarks", "sample", "field_seed", "variance_kept":
            section = ubopt.Section({**SLOPE, "parameters": {name: 9},
                                     "materials": {"soil": {**SOIL, "c": name}}})
            section.save(self.folder / "old.json")
            row = self.row("section old.json --method kinematic", f"--{name.replace('_', '-')} 15")
            self.assertAlmostEqual(float(row["fos"]), expected)
            self.assertEqual(section.solve(method="kinematic", **{name: 15}).fos, expected)
