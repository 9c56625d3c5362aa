import copy
import json

from sections import EXAMPLES, GROUND, SectionTest, box, example, slope

CHECK = "--method kinematic"


def region(material, polygon):
    return {"material": material, "polygon": polygon}


def load(along, **keys):
    return {"loads": [{"along": along, "pressure": 10, **keys}]}


BAD_SECTIONS = [
    (slope(ubopt_section=2, future=1), "version 2 is too new"),
    ({"materials": {}}, "ubopt_section: it is missing"),
    (slope(laods=[]), "unknown key 'laods'; did you mean 'loads'?"),
    (slope({"gama": 1}), "materials.soil: unknown key 'gama'; did you mean 'gamma'?"),
    (slope({"phi": 95}), "materials.soil.phi: ", "95 is out of range"),
    (slope({"c": None}), "materials.soil.c: it is missing"),
    (slope({"c": [1]}), "materials.soil.c: it must be a number"),
    (slope({"psi": 30}), "psi = 30 must not exceed phi = 25"),
    (slope({"c_gradient": 1}), "c_gradient and c_datum go together"),
    (slope({"c_gradient": -1, "c_datum": 9}), "materials.soil.c_gradient: it makes c negative"),
    (slope({"roughness": 0.5}), "materials.soil.roughness: only a rigid"),
    (slope({"rigid": True}), "materials.soil.c: a rigid material"),
    (slope({"c": "2 * hieght"}, parameters={"height": 1}), "did you mean 'height'?"),
    (slope({"c": "tna(30)"}), "no function 'tna'; did you mean 'tan'?"),
    (slope({"c": "1,5"}), "materials.soil.c: ", "decimals with a point"),
    (slope({"c": "(1 + 2"}), "not a whole formula"),
    (slope({"c": "h = 2"}, parameters={"h": 1}), "not a whole formula"),
    (slope({"c": "tan(90)"}), "not a finite number"),
    (slope({"c": "1+" * 600 + "1"}), "limit of 1000 characters"),
    (slope(parameters={"tolerance": 1}), "parameters.tolerance: ", "clashes"),
    (slope(parameters={"soil_c": 1}), "'soil_c' clashes"),
    (slope(parameters={"a": "b", "b": "a + 1"}), "parameters.a: ", "circle"),
    (slope(parameters={"2h": 1}), "parameters.2h: a name is a letter"),
    (slope(units="imperial"), "units: unknown word 'imperial'; use one of si, us"),
    (slope(kh=0.1), "towards: it is required with kh"),
    (slope(find="load"), "find: 'load' needs a load"),
    (slope(base=12), "base: 12 is not below the ground"),
    (slope(ground=[[0, 0], [9, 0], [8, 5], [20, 5]]), "layers[0].top: it turns back at (9, 0)"),
    (slope(ground=[[0, 0], [9]]), "layers[0].top[1]: a point must be [x, y]"),
    (slope(ground=[[i, i % 2] for i in range(5001)]), "layers[0].top: ", "limit of 5000"),
    (slope(regions=[region("siol", box(0, 0, 1, 1))]), "regions[0].material: ", "mean 'soil'?"),
    (slope(regions=[region("soil", [[0, 0], [2, 2], [2, 0], [0, 2]])]),
     "regions[0].polygon: it crosses itself at (1, 1)"),
    (slope(regions=[region("soil", box(-9, 2, -7, 3))]), "regions[0]: ", "floating"),
    (slope(regions=[region("soil", [[-9, 0], [-8, 1], [-10, 1]])]), "regions[0]: ", "floating"),
    (slope(regions=[region("soil", box(-9, 0.001, 1, 1))]), "a gap only 0.001 wide"),
    (slope(regions=[region("void", box(-99, -99, 99, 99))]), "all of it is void"),
    (slope(**load([[20, 10], [25, 10.1]])), "loads[0].along: (25, 10.1) is off the surface"),
    (slope(**load([[-5, 0], [25, 10]])), "loads[0].along: it is off the surface between"),
    (slope(**load([[45, 0], [45, 5]])), "loads[0].along: the boundary is held"),
    (slope(**load([[20, 10], [25, 10]], live="yes")), "loads[0].live: it must be true or false"),
    (slope(supports=[{"along": GROUND, "type": "rollers"}]), "supports[0].type: ", "'roller'?"),
    (slope(cracks=[{"x": 60, "depth": 1}]), "cracks[0].x: 60 is not within"),
    (slope(cracks=[{"x": 20, "depth": 19}]), "cracks[0].depth: 19 is more than"),
    (slope(cracks=[{"depth": 1, "water_depth": 2}]), "cracks[0].water_depth: "),
    (slope(cracks=[{"depth": 1}, {"depth": 2}]), "cracks[1]: give it an x"),
    ("", "it is empty"),
    ("[1]", "not a section file"),
    ('{\n"ubopt_section": 1,\n"base": 1,\n"base": 2}', "line 4: duplicate"),
    ('{\r\n"ubopt_section": 1,\r\n}', "line 3: ", "no comma after the last"),
    ('{"ubopt_section": 1\n"base": 2}', "line 2: ", "a comma may be missing"),
    ("{\n# a note\n}", "line 2: ", "a comment begins with //"),
    ('{/* a "\n[ */ // "\n"base": 1,\n"base": 2}', "line 4: duplicate"),
    ('{\n"title": "/*", /*/\n"base": 1}', "line 2: ", "no */ to end it"),
    ('{"base": 1/**/2}', "line 1: "),
    ("// nothing", "it is empty"),
    (slope({"remarks": 1}), "materials.soil.remarks: it must be a text"),
    (json.dumps(slope()).replace("soil", "s" * 201), "1 to 200 bytes"),
    ('{"a\\nb": 1, "ubopt_section": 1}', "unknown key"),
    ("[" * 100000, "line 1: ", "limit of 16 levels"),
    (" " * (2 ** 20 + 1), "limit of 1048576 bytes"),
    (b"\x00\x01\x02\x00\x00\x00\xff", "not text"),
]


class SectionFiles(SectionTest):
    def test_a_bad_file_gets_one_line_with_the_place_and_the_cause(self):
        for section, *causes in BAD_SECTIONS:
            with self.subTest(causes[0]):
                self.assertRefused(["section", self.save(section)], "s.json: ", *causes)

    def test_a_file_that_cannot_be_read_is_named(self):
        self.assertRefused("section absent.json", "absent.json", "No such file")
        self.assertRefused(["section", self.folder], "directory")

    def test_what_editors_save_is_read_alike(self):
        section = slope(title="Böschung", regions=[region("void", box(20, 8, 25, 12))])
        text = json.dumps(section, indent=1, ensure_ascii=False)
        expected = self.ubopt("section", self.save(text), CHECK).stdout
        self.assertIn("Böschung", expected)
        turned, closed, backwards = (copy.deepcopy(section) for _ in range(3))
        turned["regions"][0]["polygon"].reverse()
        closed["regions"][0]["polygon"].append([20, 8])
        backwards["layers"][0]["top"] = GROUND[::-1]
        encodings = ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
        for saved in [text.replace("\n", "\r\n").encode(name) for name in encodings]:
            self.assertEqual(self.ubopt("section", self.save(saved), CHECK).stdout, expected)
        for saved in turned, closed, backwards:
            self.assertNear(self.upper(saved), self.upper(section), 1e-6)

    def test_comments_change_nothing(self):
        title = 'see "a//b" and /* this */ \\'
        text = json.dumps(slope(title=title), indent=1)
        expected = self.ubopt("section", self.save(text), CHECK).stdout
        self.assertIn(title, expected)
        noted = ('/* "Böschung\n' + "[" * 20 + "**/" + text.replace(",\n", ', // 6" /* deep\n')
                 .replace(": ", ":/* // */") + "// the end")
        for saved in noted, noted.replace("\n", "\r").encode("cp1252"), noted.encode("utf-16"):
            self.assertEqual(self.ubopt("section", self.save(saved), CHECK).stdout, expected)

    def test_every_object_takes_remarks(self):
        def remarked(value):
            if isinstance(value, dict):
                return {"remarks": "no remarks on the height",
                        **{key: remarked(member) for key, member in value.items()}}
            return [remarked(item) for item in value] if isinstance(value, list) else value

        for path in sorted(EXAMPLES.glob("*.json")):
            with self.subTest(path.name):
                section = example(path.stem)
                self.assertEqual(self.solve(remarked(section), "--check"),
                                 self.solve(section, "--check"))

    def test_a_parameter_or_a_material_may_be_called_remarks(self):
        for value in 6, "2 * h":
            section = slope({"c": "remarks"}, parameters={"remarks": value, "h": 3})
            self.assertEqual(self.solve(section, CHECK)["soil_c"], "6")
        section = json.dumps(slope()).replace("soil", "remarks")
        self.assertEqual(self.solve(section, CHECK)["remarks_c"], "10")

    def test_the_files_remarks_are_shown_to_people_alone(self):
        path = self.save(slope({"remarks": "firm"}, remarks="Bishop: 1.37\nby \x1b[2J hand"))
        for flags in "", "--soil-c 9,10", "--soil-c normal:9:1 --samples 3 --summary":
            text = self.ubopt("section", path, CHECK, flags, "--format table").stdout
            self.assertEqual(text.count("\n  Bishop: 1.37\n  by ?[2J hand\n"), 1, text)
            self.assertNotIn("firm", text)
        self.assertNotIn("Bishop", self.ubopt("section", path, CHECK, "--format csv").stdout)

    def test_long_names_of_materials_stay_apart(self):
        first, second = ("stiff_clay_" * 18 + end for end in "ab")
        section = slope(materials={name: {"c": 10, "phi": 25, "gamma": 20}
                                   for name in (first, second)},
                        layers=[{"material": second, "top": GROUND}])
        cases = self.write("cases.csv", f"{second}_c (MPa)\n0.007\n")
        row = self.solve(section, CHECK, "--cases", cases, f"--{first}-c 3")
        self.assertEqual((row[f"{first}_c"], row[f"{second}_c"]), ("3", "7"))
        self.assertNear(row["fos"], self.upper(slope({"c": 7})), 1e-9)

    def test_formulas_are_in_degrees(self):
        formulas = {"2 * sin(30) + cos (60)": 1.5, "atan(1) + atan2(1, -1)": 180, "cot(90)": 0,
                    "asin(0.5) + acos(0)": 120, "max(h, 2)^2 / sqrt(4)": 4.5, "-h + 1.5e1": 12,
                    "h > 2 ? ln(exp(2)) : pi": 2, "twice": 6}
        for formula, value in formulas.items():
            section = slope({"c": formula}, parameters={"twice": "2 * h", "h": 3})
            self.assertNear(self.solve(section, CHECK)["soil_c"], value, 1e-12)

    def test_parameters_and_materials_are_inputs(self):
        rows = self.rows("section", self.save(example("embankment")), CHECK,
                         "--height 4,6 --clay-c 30 --beta 45")
        for row, height in zip(rows, (4, 6)):
            fixed = example("embankment")
            fixed["parameters"].update(height=height, run=height)
            fixed["materials"]["clay"]["c"] = 30
            self.assertNear(row["run"], height, 1e-12)
            self.assertNear(row["fos"], self.upper(fixed), 1e-6)

    def test_a_value_that_spoils_the_shape_spoils_its_own_row_alone(self):
        section = slope(ground=[[-20, 0], [0, 0], ["run", 10], [45, 10]], parameters={"run": 9})
        rows = self.rows("section", self.save(section), CHECK, "--run 9,50", code=1)
        self.assertEqual([row["status"] for row in rows], ["ok", "invalid"])
        self.assertIn("layers[0].top: it turns back", rows[1]["message"])

    def test_a_name_beyond_ascii_is_an_input_too(self):
        name = "Löss"
        section = json.dumps(slope()).replace("soil", name)
        self.assertEqual(self.solve(section, CHECK, f"--{name.lower()}-c 7")["löss_c"], "7")

    def test_threads_share_a_file_and_its_formulas(self):
        call = ["section", self.save(example("embankment")), CHECK, "--height 3:6:0.25"]
        self.assertEqual(self.rows(*call, "--jobs 1"), self.rows(*call, "--jobs 4"))
