"""A section file as a problem of the command. The bounds themselves are tested elsewhere."""
import json
import os
import pty
import re
import signal
import subprocess
from xml.etree import ElementTree

from harness import HANG_SECONDS, SLOPE, CommandTest
from sections import EXAMPLES

SECTION = "section cut.json"
QUICK = SECTION + " --method kinematic"
COARSE = SECTION + " --tolerance 0.1"
SPIRAL_NS = 3.831337


class SectionCommand(CommandTest):
    def setUp(self):
        super().setUp()
        self.write_cut()

    def write_cut(self, height="H", **others):
        """A vertical cut in undrained clay."""
        self.write("cut.json", json.dumps({
            "ubopt_section": 1, "title": "A cut", "parameters": {height: 5, **others},
            "materials": {"clay": {"c": 30, "phi": 0, "gamma": 20}}, "base": -5,
            "layers": [{"material": "clay",
                        "top": [[-10, 0], [0, 0], [0, height], [20, height]]}]}))

    def test_its_numbers_are_flags_that_sweep(self):
        rows = self.rows(QUICK, "--H 4,6 --clay-c 20:40:10")
        self.assertEqual(len(rows), 6)
        for row in rows:
            c, height = float(row["clay_c"]), float(row["H"])
            self.assertNear(row["fos"], SPIRAL_NS * c / (20 * height), 2e-3)

    def test_a_parameter_has_the_unit_that_its_use_shows(self):
        self.write("s.json", json.dumps({
            "ubopt_section": 1, "units": "us", "base": "-d",
            "parameters": {"H": 20, "d": 9, "beta": 60, "su": 600, "n": 2, "both": 1, "t": 1},
            "materials": {"clay": {"c": "su + both", "phi": "atan(t)", "gamma": 120}},
            "layers": [{"material": "clay", "top": [
                ["-n * H", 0], [0, 0], ["H / tan(beta)", "H"], ["both + 90 - 2 * -n", "H"]]}]}))
        study = "section s.json --method kinematic"
        row = self.row(study, "--d 3.048m --su 1ksf --beta 1rad --cases -", stdin="H (m)\n3.048\n")
        for name, value in ("H", 10), ("d", 10), ("su", 1000), ("beta", 57.29577951):
            self.assertNear(row[name], value, 1e-9)
        for flag in "--n 2ft", "--both 2ft", "--both 2psf", "--t 2deg":
            self.assertRefused(f"{study} {flag}", "cannot be converted")

    def test_solving_for_an_angle_stays_by_the_file_s_own(self):
        """The same shape comes again every half turn."""
        for start in 25, 30, 80:
            self.write("s.json", json.dumps({
                "ubopt_section": 1, "parameters": {"beta": start, "run": "5 / tan(beta)"},
                "materials": {"soil": {"c": 10, "phi": 20, "gamma": 20}}, "base": -3,
                "layers": [{"material": "soil",
                            "top": [[-9, 0], [0, 0], ["run", 5], ["run + 15", 5]]}]}))
            study = "section s.json --method kinematic"
            target = "--target fos=" + self.row(study, "--beta 45")["fos"]
            self.assertNear(self.row(study, "--solve-for beta", target)["beta"], 45, 2e-3)
            self.assertNear(self.row(study, "--solve-for run", target)["run"], 5, 2e-3)

    def test_case_files_summaries_and_shards(self):
        study = QUICK + " --cases - --clay-gamma 18,20 --format csv"
        sheet = "site,clay_c\na,20\nb,25\nc,40\n"
        whole, *parts = (self.ubopt(study, shard, stdin=sheet).stdout
                         for shard in ("", "--shard 1/2", "--shard 2/2"))
        self.assertEqual("".join(parts), whole)
        summaries = self.rows(QUICK, "--cases - --clay-gamma 18,20 --summary", stdin=sheet)
        self.assertEqual([round(3 * float(row["pf"])) for row in summaries], [1, 2])

    def test_its_help_lists_its_own_inputs_and_its_example_runs(self):
        page = self.ubopt(SECTION, "--help").stdout
        for flag in "--H", "--clay-phi", "--tolerance", "--max-triangles", "--check", "--fields":
            self.assertIn(f"\n  {flag} ", page)
        self.ubopt(re.search(r"Example\n +ubopt (.*)", page)[1], "--check")
        self.assertIn("FILE.json --help", " ".join(self.ubopt("section --help").stdout.split()))

    def test_wrong_calls(self):
        for call, *causes in [
            ("section", "name the section file"),
            ("section none.json", "none.json", "No such file"),
            (SECTION + " --cley-c 3", "did you mean '--clay-c'"),
            (SECTION + " cut.json", "unexpected"),
            (SECTION + " --clay-phi 95", "clay_phi = 95"),
            (SECTION + " --profile x.csv", "does not apply"),
            (SECTION + " --output cut.json", "overwrite the input"),
            (SECTION + " --fields x.vtu --output x.vtu", "two outputs"),
            (SECTION + " --fields x.vtu --clay-c 1,2", "saves one case"),
            (SECTION + " --check --clay-c 1,2", "one case"),
            (SECTION + " --check --fields x.vtu", "would be ignored"),
            (SECTION + " --check --kh 0.1", "towards"),
        ]:
            with self.subTest(call):
                self.assertRefused(call, *causes)

    def test_a_name_that_clashes_with_an_option_is_refused(self):
        for name in "seed", "plot", "check", "map", "help":
            self.write_cut(name)
            self.assertRefused(SECTION, "cut.json", f"clashes with the option --{name}")

    def test_a_name_that_only_another_command_uses_is_free(self):
        self.write_cut("total", profile=1)
        self.assertEqual(self.row(SECTION, "--total 7 --profile 2 --check")["y_max"], "7")

    def test_a_name_that_clashes_with_a_statistic_cannot_vary_in_a_summary(self):
        self.write_cut("mean")
        self.assertRefused(QUICK + " --mean 4,5 --clay-c normal:30:1 --summary", "'mean'")

    def test_check_shows_the_extent_and_solves_nothing(self):
        row = self.row("section --check cut.json --H 7 --tolerance 1e-6 --max-triangles 1000000")
        self.assertEqual(row, dict(materials="1", x_min="-10", x_max="20", y_min="-5", y_max="7",
                                   status="ok"))

    def test_the_bytes_are_the_same_for_any_number_of_jobs(self):
        for study in COARSE, COARSE + " --clay-c 20,30":
            outputs = {self.ubopt(study, f"--format csv --jobs {n}").stdout for n in (1, 2, 4)}
            self.assertEqual(len(outputs), 1)

    def test_the_report_leads_with_the_answer_and_has_no_coordinates_of_the_search(self):
        report = self.ubopt(COARSE).stdout
        self.assertRegex(report, r"^section: .*\n\nResult\n  fos (?s:.*)\nInputs\n")
        self.assertIn("layered-spiral", report)
        self.assertNotIn("station", report)

    def test_a_table_says_once_which_number_to_design_with(self):
        classic = " --method bracket --tolerance 0.2 --gamma 20 --height 5 --phi 30"
        held = [EXAMPLES / "held-wall.json"]
        for call, advice in [
                ([COARSE], "Design with fos: it repeats lower, the safe bound."),
                (["section", held, "--tolerance 0.2"], "Design with load_factor: it repeats upper"),
                (["section", [EXAMPLES / "embankment.json"], "--method kinematic"], "unsafe side"),
                (["slope --beta 60 --c 9" + classic], "the safe bound, and not with fos"),
                (["wall --side active" + classic], "Design with upper"),
                (["wall --side passive" + classic], "Design with lower")]:
            for sweep in "", "--kv 0,0.1":
                with self.subTest(advice, sweep=sweep):
                    text = self.ubopt(*call, sweep).stdout
                    self.assertEqual((text.count(advice), text.count("esign with")), (1, 1), text)
        self.assertNotIn("esign with", self.ubopt("slope --phi 30 --beta 60").stdout)

    def test_the_report_rounds_each_bound_outwards(self):
        for c in 29, 30, 31:
            row = self.row(COARSE, f"--clay-c {c}")
            report = self.ubopt(COARSE, f"--clay-c {c}").stdout
            self.assertRegex(report, r"lower +(\S+) .*\n +upper +(\S+) (?s:.*)is within \1 to \2\.")
            for name, side in ("fos", -1), ("lower", -1), ("upper", 1):
                shown = float(re.search(rf"\n  {name} +(\S+)", report)[1])
                self.assertTrue(0 <= side * (shown - float(row[name])) < 1e-4, report)

    def test_fields_are_saved_for_a_bracket_alone(self):
        row = self.row(COARSE, "--fields x.vtu")
        piece = ElementTree.parse(self.folder / "x.vtu").find(".//Piece")
        self.assertEqual(piece.get("NumberOfCells"), row["triangles"])
        self.assertIn("no mesh", self.ubopt(QUICK, "--fields y.vtu", code=1).stderr)
        self.assertNotIn("y.vtu", self.files())

    def test_a_saved_section_gives_the_answer_of_its_problem(self):
        row = self.row(SLOPE, "--save-section x.json")
        self.assertNear(self.row("section x.json --method kinematic")["fos"], row["fos"], 2e-3)
        self.assertRefused(SLOPE + " --ru 0,0.1 --save-section x.json", "saves one case")
        self.assertRefused("cylinder --phi 30 --c 10 --ra 1 --rb 2 --save-section x.json",
                           "does not apply")

    def test_a_terminal_shows_the_bounds_and_a_signal_ends_the_solve(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        old = self.write("old.csv", "precious")
        process = self.start(SECTION, "--tolerance 1e-6 --max-triangles 1000000 --output old.csv",
                             stdout=subprocess.DEVNULL, stderr=terminal)
        os.close(terminal)
        shown = re.search(r"within (\S+) to (\S+) +gap", os.read(screen, 4096).decode())
        self.assertLess(float(shown[1]), 3.7776 * 30 / (20 * 5))
        self.assertGreater(float(shown[2]), 3.7752 * 30 / (20 * 5))
        process.terminate()
        self.assertEqual(process.wait(HANG_SECONDS), -signal.SIGTERM)
        self.assertEqual((old.read_text(), self.files()),
                         ("precious", ["cut.json", "old.csv", "old.csv.partial"]))


class Notes(CommandTest):
    def section(self, soil, **keys):
        section = {"ubopt_section": 1, "materials": {"soil": {"gamma": 18, **soil}}, "base": -5,
                   "layers": [{"material": "soil", "top": [[-12, 0], [0, 0], [10, 5], [25, 5]]}]}
        path = self.write("notes.json", json.dumps({**section, **keys}))
        return "section", path, "--jobs 1"

    def solve(self, soil, **keys):
        return self.row(*self.section(soil, **keys), "--tolerance 0.2")

    def test_a_bound_that_is_not_for_the_ground_as_drawn_is_not_called_safe(self):
        for soil, keys, words in [({"c": 0, "phi": 35}, {"min_depth": 1}, "only for failures deep"),
                                  ({"c": 0, "phi": 35, "psi": 5}, {}, "Davis's strength alone")]:
            text = self.ubopt(*self.section(soil, **keys), "--tolerance 0.2").stdout
            self.assertIn(words, text)
            self.assertNotIn("the safe bound", text)

    def test_a_place_in_a_surveys_coordinates_keeps_its_centimetres(self):
        top = [[155000, 0], [155012, 0], [155022, 5], [155040, 5]]
        call = *self.section({"c": 5, "phi": 25}, layers=[{"material": "soil", "top": top}]), \
            "--method kinematic"
        shown = re.search(r"entry_x +(\S+)", self.ubopt(*call).stdout)[1]
        self.assertAlmostEqual(float(shown), float(self.row(*call)["entry_x"]), 2)

    def test_sand_that_stands_by_itself_is_not_said_to_fail_without_its_load(self):
        keys = dict(find="load", loads=[{"along": [[14, 5], [18, 5]], "pressure": 9, "live": True}])
        self.assertIn("however small the live loads are made",
                      self.solve({"c": 0, "phi": 35}, **keys)["message"])
        self.assertIn("fails without the live loads",
                      self.solve({"c": 1, "phi": 12}, **keys)["message"])

    def test_a_notes_lower_bound_is_rounded_down(self):
        for phi in 30, 32, 34, 36:
            row = self.solve({"c": 0, "phi": phi})
            shown = float(re.search(r"bracketed by (\S+) and", row["message"])[1])
            self.assertTrue(0 <= float(row["fos_deep"]) - shown < 1e-3, row["message"])
