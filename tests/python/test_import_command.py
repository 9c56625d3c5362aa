"""The command ubopt-import, surveys, and models that are damaged."""
import contextlib
import io
import json
import os
import random
import re
import zipfile

import numpy as np

from built import ubopt
from model_files import ModelTest, gsz_xml, sli, stix, tag
from ubopt._import_command import main

SOIL = "c=12.38,phi=20,gamma=20"
GROUND = [[-12, 0], [0, 0], [10, 10.5], [30, 10.5]]


class ImportTest(ModelTest):
    def run_import(self, arguments, code=0):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        output, errors = io.TextIOWrapper(io.BytesIO(), write_through=True), io.StringIO()
        with contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
            try:
                found = main(arguments.split())
            except SystemExit as stop:
                found = stop.code
        self.assertEqual(found, code, errors.getvalue())
        return errors.getvalue() if code else output.buffer.getvalue().decode()


class Command(ImportTest):
    def test_a_model_is_listed_refused_imported_and_solved(self):
        self.pack("m.gsz", {"m.xml": gsz_xml(tag("Trees", 3) + tag("Wind", 2), names=["A", "B"]),
                            "A/001/slip_surface.csv": "SlipFOS\n1.01"})
        self.assertEqual(self.run_import("m.gsz --list"),
                         "  1  A: 1.010 (Spencer)\n  2  B: no stored factor\n")
        command = "m.gsz --analysis 1 --output s.json "
        self.assertIn("--ignore trees,wind,", self.run_import(command, 2))
        self.assertIn("--ignore wind,", self.run_import(command + "--ignore trees", 2))
        self.assertEqual(self.files(), ["m.gsz"])
        self.assertIn("Ignored wind", self.run_import(command + "--ignore trees,wind"))
        self.assertRegex(self.ubopt("section s.json --tolerance 0.1").stdout,
                         r"(?s)upper +1\.00.*GeoStudio's factor of safety: 1\.010")

    def test_the_main_command_names_this_one(self):
        for name in "m.gsz", "m.slim", "m.STIX", "m.dxf":
            self.write(name, b"PK\3\4")
            self.assertRefused(f"section {name}", f"ubopt-import {name} --output section.json")

    def test_mistakes_lose_nothing(self):
        model = self.pack("m.gsz", {"m.xml": gsz_xml()}).read_bytes()
        for arguments, cause in [
            ("m.gsz --output m.gsz", "would replace"), ("m.gsz --base 0", "--base does not apply"),
            ("m.gsz --list --output s.json", "with --list"), ("absent.stix", "No such file"),
            ("m.pdf", "must end in"), ("m.dxf --material clay", "is not like"),
            (f"m.dxf --material a:{SOIL} --material a:{SOIL}", "twice"),
        ]:
            self.assertIn(cause, self.run_import(arguments, 2))
        self.run_import("m.gsz --output absent/s.json", 1)
        self.assertEqual((self.files(), (self.folder / "m.gsz").read_bytes()), (["m.gsz"], model))


class Surveys(ImportTest):
    def survey(self, text, flags="", code=0):
        self.write("s.csv", text)
        found = self.run_import(f"s.csv --material fill:{SOIL} --base=-8 {flags}", code)
        return found if code else json.loads(found)

    def test_the_ways_in_which_a_survey_is_written(self):
        for text in [
            "-12,0\n0,0\n10,10.5\n30,10.5\n",
            "Dike 4, 2021\n\nNo;Chainage [m];RL (m);Note\n1;30;10,5;crest\n2;10;10,5;\n3;0;0;toe\n"
            "4;-12;0\n;;;\n",
            "Distance (metres),Level (mAOD)\n-12,0\n0,0\n10,10.5\n30,10.5\n",
            "x\tz\nmm\tcm\n-12000\t0\n0\t0\n10000\t1050\n30000\t1050\n".encode("utf-16"),
            "# survey\nElevation  Station\n0  -0+12\n0  0+00\n10.5  0+10\n10.5  0+30.0\n",
        ]:
            with self.subTest(text):
                found = self.survey(text)
                self.assertEqual((found["layers"], found["base"]),
                                 ([{"material": "fill", "top": GROUND}], -8))

    def test_feet_are_converted_unless_the_section_is_in_feet(self):
        text = "station (feet),level (ft)\n0,0\n100,20\n"
        for flags, scale in ("", 0.3048), ("--units us", 1):
            np.testing.assert_allclose(self.survey(text, flags)["layers"][0]["top"][1],
                                       [100 * scale, 20 * scale])

    def test_further_columns_are_layers_or_the_water(self):
        text = "station,sand,level,clay,GWT\n0,-5,0,-1,-2\n10,,5,,\n20,-4,5,1,0\n"
        self.assertIn("--ignore sand,clay,", self.survey(text, code=2))
        found = self.survey(text, f"--material Clay:{SOIL} --material sand:{SOIL}")
        self.assertEqual(found["layers"][1:], [{"material": "clay", "top": [[0, -1], [20, 1]]},
                                               {"material": "sand", "top": [[0, -5], [20, -4]]}])
        self.assertEqual(found["water"], {"table": [[0, -2], [20, 0]]})

    def test_the_highest_soil_is_the_ground_if_no_column_is(self):
        self.write("s.csv", "x,clay,fill\n0,0,5\n20,1,10\n")
        found = self.run_import(f"s.csv --material clay:{SOIL} --material fill:{SOIL}")
        self.assertEqual([layer["material"] for layer in json.loads(found)["layers"]],
                         ["fill", "clay"])

    def test_a_top_above_the_ground_is_refused(self):
        self.assertIn("--ignore high-top,", self.survey("x,level,clay\n0,0,3\n20,2,4\n",
                                                        f"--material clay:{SOIL}", 2))

    def test_bad_surveys(self):
        for text, cause in [
            ("x,y\n0,0\n9,1\n5,2\n20,2", "line 4: the stations turn back"), ("", "no two rows"),
            ("x,y\n0,0\n5,\n9,1", "line 3: 'y' has ''"),
            ("x,y\n0,0\n5,1,5\n9,1", "line 3 has more"),
            ("a,b\n0,0\n9,1", "no heading names its stations"),
            ("x,y,z\n0,5,0\n9,7,1", "--ignore y,"),
            ("x,y\n0,0\n#N/A,3\n9,1", "'#N/A'"), ("x;y\n0;0,5\n1.200;9", "decimal comma"),
            ("x,y\n0,0\n40000,9000", "4e+04 m wide"),
        ]:
            self.assertIn(cause, self.survey(text, code=2))


class DamagedModels(ModelTest):
    MODELS = {"m.gsz": {"m.xml": gsz_xml()}, "m.slim": {"m.sli": sli()}, "m.stix": stix()}

    def assertRejected(self, name, content, cause):
        path = self.pack(name, content) if isinstance(content, dict) else self.write(name, content)
        with self.assertRaisesRegex(ValueError, f"{name}: .*{cause}"):
            ubopt.Section.load(path)

    def test_archives_that_are_cut_spoilt_or_of_another_kind(self):
        for name, members in self.MODELS.items():
            whole = self.pack(name, members).read_bytes()
            for content in b"", b"{}", whole[:len(whole) // 2]:
                self.assertRejected(name, content, "not a whole zip archive")
            self.assertRejected(name, whole[:80] + bytes(8) + whole[88:], "cannot be unpacked")
            self.assertRejected(name, {"notes.txt": "none"}, "it has no")
            first, content = next(iter(members.items()))
            self.assertRejected(name, {**members, first: content[:-90]}, "damaged|ends early")

    def test_limits(self):
        self.assertRejected("m.gsz", {"m.xml": bytes(33 << 20)}, "too large")
        for depth in 40, 20000:
            self.assertRejected("m.gsz", {"m.xml": "<a>" * depth + "</a>" * depth}, "nested")
            self.assertRejected("m.stix", {"stages/a.json": "[" * depth + "]" * depth}, "nested")
        self.assertRejected("m.gsz", {"m.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'},
                            "entities")

    def test_a_member_is_not_unpacked_past_the_size_that_it_declares(self):
        with zipfile.ZipFile(self.folder / "false.gsz", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("m.xml", gsz_xml() + " " * 100000)
            archive.infolist()[0].file_size = len(gsz_xml())
        self.assertRejected("m.gsz", (self.folder / "false.gsz").read_bytes(), "cannot be unpacked")

    def test_any_word_may_be_wrong(self):
        draw = random.Random(1)
        for name, members in self.MODELS.items():
            refused = 0
            for _ in range(25):
                member = draw.choice(sorted(members, key=lambda own: -len(members[own]))[:3])
                text = members[member]
                text = text.decode("cp1252") if isinstance(text, bytes) else text
                word = draw.choice(list(re.finditer(r"-?\d[\d.]*", text)))
                other = draw.choice(["", "NaN", "1e999", "-1", "99", "null", "[]", "x"])
                spoilt = text[:word.start()] + other + text[word.end():]
                try:
                    self.load(name, {**members, member: spoilt})
                except ValueError as error:
                    self.assertIn(name, str(error))
                    refused += 1
            self.assertGreater(refused, 10)
