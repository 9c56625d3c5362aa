"""--report: the page against the input, the results and a browser."""
import hashlib
import json
import math
import os
import re
import shutil
import signal
import subprocess
from xml.etree import ElementTree

from harness import BUILD, ROOT, SLOPE, CommandTest, parse, slow
from reports import Report

EXAMPLES = ROOT / "examples/sections"
EMBANKMENT = EXAMPLES / "embankment.json"
STORED = ROOT / "tests/released"
NO_GNUPLOT = {"PATH": "/nowhere"}
QUICK = "--tolerance 0.2 --jobs 1"
MARKUP = "</title><script>document.write(6*7)</script><img src=x> &amp; \" ]]> 黄河"
BRACKETED = "lies between lower and upper"
UNSAFE = "no bound on the safe side"


def slope(**keys):
    return {"ubopt_section": 1, "materials": {"soil": {"c": 10, "phi": 25, "gamma": 20}},
            "layers": [{"material": "soil", "top": [[-10, 0], [0, 0], [10, 5], [25, 5]]}],
            "base": -5, **keys}


def named_with_markup(**keys):
    section = slope(title=MARKUP, remarks=MARKUP, **keys)
    section["materials"] = {MARKUP: {**section["materials"]["soil"], "remarks": MARKUP}}
    section["layers"][0]["material"] = MARKUP
    return section


def numbers_in(part):
    if isinstance(part, (dict, list)):
        for item in part.values() if isinstance(part, dict) else part:
            yield from numbers_in(item)
    elif type(part) in (int, float):
        yield part


class ReportTest(CommandTest):
    def report(self, *arguments, env=NO_GNUPLOT, **options):
        """Figures take most of the time, so by default there are none."""
        self.results = self.rows(*arguments, "--report r.html", env=env, **options)
        return Report(self.folder / "r.html")

    def section(self, description):
        return ["section", self.write("s.json", json.dumps(description))]


class Input(ReportTest):
    def test_the_hashes_are_those_of_the_files_bytes(self):
        section = self.write("s.json", json.dumps(slope(title="Böschung"), ensure_ascii=False)
                             .encode("utf-16"))
        cases = self.write("c.csv", b"\xef\xbb\xbfsoil_c;depth\r\n10;1\r\n12;2\r\n")
        page = self.report("section s.json --cases c.csv --method kinematic")
        for line in self.call("sha256sum", section, cases).stdout.splitlines():
            self.assertIn(f"SHA-256 {line[:64]}", page.text)
        self.assertEqual(page.embedded("a"), [section.read_bytes()])
        self.assertEqual(page.texts["h1"], ["Böschung"])
        self.assertIn(self.ubopt("--version").stdout.strip(), page.text)
        self.assertIn("did not use the numbers in 'depth'", page.text)

    def test_without_a_file_the_command_is_hashed_and_a_pipe_is_not(self):
        page = self.report(SLOPE)
        self.assertIn(hashlib.sha256(page.command.encode()).hexdigest(), page.text)
        page = self.report("vertical-cut --cases -", stdin="phi\n10\n20\n")
        self.assertIn("has no hash", page.text)
        self.assertNotIn("SHA-256", page.text)

    def test_formulas_are_evaluated_and_flags_replace_the_file(self):
        page = self.report("section", EMBANKMENT, "--method kinematic --beta 45 --height 15ft",
                           "--clay-c 31")
        self.assertEqual(page.value("run"), "4.572|height / tan(beta)")
        self.assertEqual(page.rows("x|m")[3], {"": "4", "x|m": "34.572|run + 30",
                                               "y|m": "4.572|height"})
        (clay,) = page.rows("c|kPa", material="clay")
        self.assertEqual((clay["c|kPa"], clay["c_gradient|kPa/m"]), ("31|given", "1.5"))
        self.assertEqual([page.rows("from", name=name)[0]["from"]
                          for name in ("beta", "traffic", "kh")], ["given", "file", "default"])

    def test_what_varies_in_a_study_has_no_number(self):
        page = self.report("section", EMBANKMENT, "--method kinematic --beta 30,0 --clay-c 20,30",
                           code=1)
        self.assertEqual(page.rows("x|m")[3], {"": "4", "x|m": "varies|run + 30",
                                               "y|m": "5|height"})
        self.assertEqual(page.rows("c|kPa", material="clay")[0]["c|kPa"], "varies|given")
        self.assertEqual(page.value("clay_c"), "20, 30")

    def test_every_number_of_every_key_is_shown(self):
        for path in STORED.glob("*/sections/*.json"):
            text = re.sub(r'("(?:[^"\\]|\\.)*")|//.*|/\*(?s:.*?)\*/', r"\1", path.read_text())
            wanted = json.loads(text)
            del wanted["ubopt_section"]
            self.ubopt("section", path, "--time-limit 1e-6 --jobs 1 --report r.html",
                       env=NO_GNUPLOT, code=1)
            cells = " ".join(Report(self.folder / "r.html").texts["td"])
            shown = set(map(float, re.findall(r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?", cells)))
            self.assertEqual(set(numbers_in(wanted)) - shown, set(), path)
            (self.folder / "r.html").unlink()

    def test_a_spacing_changes_the_unit_of_a_force(self):
        nail = {"along": [[4, 2], [12, 1]], "strength": 900, "bond": 50}
        page = self.report(*self.section(slope(
            units="us", reinforcement=[nail, {**nail, "along": [[6, 3], [14, 2]], "spacing": 2}])),
            QUICK)
        self.assertEqual([(row["strength|lb/ft"], row["strength|lb"])
                          for row in page.rows("strength|lb")], [("900", ""), ("", "900")])
        self.assertEqual(page.rows("capacity|lb")[0]["capacity|lb"], "900.0")

    def test_each_design_has_its_values_beside_the_characteristic_ones(self):
        load = {"along": [[12, 5], [18, 5]], "pressure": 20, "variable": True}
        page = self.report(*self.section(slope(loads=[load])), QUICK,
                           "--design ec7-da1-1,ec7-da1-2")
        phi = math.degrees(math.atan(math.tan(math.radians(25)) / 1.25))
        self.assertEqual([[row[name] for name in ("characteristic", "factor", "design")]
                          for row in page.rows("characteristic")],
                         [["10", "1", "10"], ["25", "1", "25"], ["20", "1.5", "30"],
                          ["10", "1.25", "8"], ["25", "1.25", f"{phi:.6g}"], ["20", "1.3", "26"]])
        self.assertEqual([row["undrained"] for row in page.rows("undrained")], ["1", "1.4"])
        self.assertIn("Case 2: design = ec7-da1-2", page.texts["h2"])
        for row, shown in zip(self.results, page.rows("value", name="lower"), strict=True):
            self.assertNear(shown["value"], row["lower"], 1e-4)


class Results(ReportTest):
    def test_the_bounds_close_in_on_the_result(self):
        for call in (["section", EMBANKMENT], ["vertical-cut --phi 0 --method bracket"]):
            page = self.report(*call, "--tolerance 0.03 --jobs 1")
            lower, upper = ([float(row[end]) for row in page.rows("mesh")]
                            for end in ("lower|", "upper|"))
            self.assertGreater(len(lower), 1)
            self.assertEqual((lower, upper), (sorted(lower), sorted(upper, reverse=True)))
            self.assertTrue(0 <= float(self.results[0]["lower"]) - lower[-1] < 1e-4)
            self.assertTrue(0 <= upper[-1] - float(self.results[0]["upper"]) < 1e-4)
            self.assertIn(f"within {lower[-1]:.4f} to {upper[-1]:.4f}", page.text)

    def test_the_claims_are_those_of_the_result(self):
        sand = {"soil": {"c": 0, "phi": 35, "gamma": 20}}
        dilating = {"soil": {"c": 10, "phi": 25, "psi": 0, "gamma": 20}}
        skin = "With skin_c more cohesion"
        for call, said, unsaid in [
            (lambda: [SLOPE], [UNSAFE], [BRACKETED]),
            (lambda: [SLOPE, "--flow davis"], ["Nothing.", "is an estimate"], ["no higher"]),
            (lambda: ["wall --phi 30 --gamma 18 --height 5"], ["no proved lower"], [BRACKETED]),
            (lambda: [*self.section(slope()), QUICK], [BRACKETED], [UNSAFE, "seepage", skin]),
            (lambda: [*self.section(slope()), QUICK, "--min-depth 0.2"], ["by itself"], [skin]),
            (lambda: [*self.section(slope(materials=sand)), QUICK, "--min-depth 1"], [skin],
             [BRACKETED]),
            (lambda: [*self.section(slope(materials=dilating)), QUICK], ["Davis"], [BRACKETED]),
            (lambda: ["section", EXAMPLES / "rectangular-dam.json", "--find flow"],
             ["Nothing.", "Only the seepage"], [BRACKETED, "perfectly plastic"]),
        ]:
            page = self.report(*call())
            claims = " ".join(page.texts["li"])
            self.assertEqual([text for text in said if text not in claims]
                             + [text for text in unsaid if text in claims], [], claims)
            self.assertIn(self.results[0]["message"], page.text)

    def test_a_long_sweep_is_cut_short_but_keeps_its_extremes_and_notes(self):
        page = self.report("slope --phi 5:40:0.1 --beta 30 --c 10 --gamma 20 --height 10")
        answers = [float(row["fos"]) for row in self.results]
        least, greatest, *listed = page.rows("case", "fos")
        self.assertEqual([row["case"] for row in listed], [str(n + 1) for n in range(200)])
        self.assertNear(least["fos"], min(answers), 1e-4)
        self.assertNear(greatest["fos"], max(answers), 1e-4)
        noted = [row["message"] for row in self.results[200:] if row["message"]]
        self.assertEqual(sum(int(row["cases"]) for row in page.rows("its note")), len(noted))
        self.assertIn(noted[0], page.text)

    def test_samples_are_summarised_though_their_rows_were_asked_for(self):
        page = self.report("slope --phi normal:20:4 --beta 30,35 --c 8 --gamma 20 --height 10",
                           "--samples 40")
        for row in page.rows("set", "pf"):
            own = self.results[40 * (int(row["set"]) - 1):][:40]
            self.assertNear(row["pf"], sum(float(case["fos"]) < 1 for case in own) / 40, 1e-4)
        self.assertEqual(len(page.rows("set", "pf")), 2)


class Repeating(ReportTest):
    def test_the_command_repeats_the_run_and_writes_over_nothing(self):
        name = "it's a $(file) `with`\n\udcff.json"
        self.write(name, json.dumps(named_with_markup()))
        self.write("my cases.csv", "Site,Erdbeben\nA,0\nB,0.1\n")
        page = self.report(["section", name, "--cases", "my cases.csv", "--map", "kh=Erdbeben"],
                           "--towards left --method=kinematic --plot x.gp")
        for made in "r.html", "x.gp":
            (self.folder / made).unlink()
        again = self.call(["bash", "-c", page.command], env={"PATH": f"{BUILD}:/usr/bin:/bin"})
        self.assertEqual(parse(again.stdout), self.results)
        self.assertEqual(self.files(), sorted([name, "my cases.csv"]))


class Files(ReportTest):
    def test_a_report_that_cannot_be_made_is_refused_before_the_solve(self):
        section = self.write("s.html", json.dumps(slope()))
        for flags, cause in [("--report s.html", "overwrite the input"),
                             ("--report r.pdf", "must end in .html"),
                             ("--report no/r.html", "No such file"),
                             ("--report r.html --output r.html", "two outputs"),
                             ("--report r.html --check", "solves nothing"),
                             ("--report r.html --soil-c 1,2 --shard 1/2", "whole run")]:
            self.assertRefused(f"section s.html --tolerance 1e-6 {flags}", cause)
        self.assertEqual((self.files(), json.loads(section.read_text())), (["s.html"], slope()))

    def test_a_run_with_no_answer_leaves_the_old_report(self):
        old = self.write("r.html", "old")
        self.ubopt(SLOPE, "--psi 5 --report r.html", code=2)
        self.assertEqual(self.files(), ["r.html"])
        self.ubopt(*self.section(slope()), "--time-limit 1e-6 --jobs 1 --report r.html",
                   code=1)
        self.assertEqual(old.read_text(), "old")
        self.assertIn("The solve failed", Report(self.folder / "r.html.partial").text)

    def test_an_interruption_leaves_the_old_report(self):
        old = self.write("r.html", "old")
        env = self.stand_in("gnuplot", "touch started; exec sleep 200")
        process = self.start(SLOPE, "--report r.html", env={**os.environ, **env},
                             stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.wait_until((self.folder / "started").exists)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertEqual((old.read_text(), self.files()), ("old", ["bin", "r.html", "started"]))

    def test_without_a_working_gnuplot_it_says_what_is_left_out(self):
        self.assertIn("gnuplot is not installed", self.report(SLOPE).text)
        page = self.report(SLOPE, env=self.stand_in("gnuplot", "exit 1"))
        self.assertIn("A figure is left out", page.text)
        self.assertNear(page.value("fos"), self.results[0]["fos"], 1e-4)

    def test_a_parameter_keeps_the_name(self):
        row = self.row(*self.section(slope(parameters={"report": 1})),
                       "--report 2 --method kinematic")
        self.assertEqual((row["report"], self.files()), ("2", ["s.json"]))


class Page(ReportTest):
    def test_users_text_stays_text(self):
        cases = self.write("c.csv", 'kv,"<b>x</b>"\n0,<i>y\n<u>,</table>\n')
        page = self.report(*self.section(named_with_markup()), "--method kinematic --cases", cases,
                           code=1, env={})
        self.assertEqual(page.texts["title"] + page.texts["h1"], [MARKUP] * 2)
        self.assertEqual(page.texts["p"].count(MARKUP), 2)
        self.assertEqual([row["<b>x</b>"] for row in page.rows("<b>x</b>")], ["<i>y", "</table>"])
        self.assertEqual(page.texts.keys() & {"script", "b", "i", "u"}, set())
        for _, name, value in page.attributes:
            self.assertTrue(name not in ("src", "href") or value.startswith("data:"))
        self.assertTrue(page.embedded("img"))
        for picture in map(ElementTree.fromstring, page.embedded("img")):
            self.assertIn("<script>", "".join(picture.itertext()))
            self.assertEqual(picture.findall(".//{*}script"), [])

    @slow
    def test_a_browser_prints_all_of_it_within_the_margins_of_a4(self):
        section = named_with_markup(parameters={f"parameter_{n}": n for n in range(12)})
        section["layers"][0]["top"][3:] = [[10 + n / 8, 5 + n / 1024] for n in range(1, 120)]
        self.write("c.csv", ",".join(section["parameters"]) + ",Note\n"
                   + ("1234.56789," * 12 + "W" * 300 + "\n") * 2)
        self.report(*self.section(section), "--method kinematic --cases c.csv", env={})
        as_root = ["--no-sandbox"] * (os.geteuid() == 0)
        self.call([shutil.which("chromium"), *as_root, f"--user-data-dir={self.folder}/profile"],
                  "--headless --disable-gpu --disable-quic --no-first-run --disable-sync",
                  "--disable-background-networking --disable-component-update",
                  "--no-pdf-header-footer --print-to-pdf=r.pdf",
                  [(self.folder / "r.html").as_uri()])
        printed = ElementTree.fromstring(self.call("pdftotext -bbox r.pdf -").stdout)
        millimetre = 72 / 25.4
        for page in printed.findall(".//{*}page"):
            self.assertNear(page.get("width"), 210 * millimetre, 0.002)
            self.assertNear(page.get("height"), 297 * millimetre, 0.002)
        words = {word.text: word for word in printed.findall(".//{*}word")}
        self.assertLess(max(float(word.get("xMax")) for word in words.values()), 196 * millimetre)
        # A browser shrinks a page that is too wide. At 8.5 pt, this word is 49.3 pt long.
        self.assertNear(float(words["5.116210938"].get("xMax"))
                        - float(words["5.116210938"].get("xMin")), 49.3, 0.02)
        self.assertIn("velocity", words)  # in the figure's key alone
        self.assertIn("parameter_11", words)
        self.assertTrue(any("document.write(6*7)" in text for text in words))


class RandomFields(ReportTest):
    def setUp(self):
        super().setUp()
        section = slope()
        section["materials"]["soil"].update(c=16, phi=0,
                                            random={"c": {"cov": 0.3, "lengths": [40, 10]}})
        self.path = self.write("field.json", json.dumps(section))

    def test_a_sample_is_named_and_its_command_repeats_it(self):
        page = self.report("section", self.path, QUICK, "--sample 3 --seed 5", env={})
        self.assertIn("for sample 3 of the random fields", page.text)
        self.assertIn("as it is tiled", page.text)
        self.assertNotIn("Design with fos", page.text)
        self.assertEqual(page.rows(name="field_seed", value="5")[0]["from"], "given")
        self.assertEqual(page.rows("c cov", material="soil")[0]["c cov"], "0.3")
        words = " ".join(ElementTree.fromstring(page.embedded("img")[0]).itertext())
        self.assertRegex(words, r"\s\ssample.=.3, field_seed.=.5")
        self.assertEqual(parse(self.ubopt(page.command[len("ubopt "):]).stdout), self.results)

    def test_without_a_sample_the_fields_have_their_means(self):
        page = self.report("section", self.path, QUICK)
        self.assertIn("with each random field at its mean.", page.text)
        self.assertIn("No sample was drawn", page.text)
        self.assertNotIn("as it is tiled", page.text)

    def test_the_failing_share_is_bracketed(self):
        page = self.report("section", self.path, QUICK, "--samples 3 --max-triangles 200")
        self.assertIn("bracket the share of these samples that fail", page.text)
        self.assertEqual(page.rows(name="sample", value="varies")[0]["from"], "drawn")
        for name, bound in ("pf_lower", "upper"), ("pf_upper", "lower"):
            share = sum(float(row[bound]) < 1 for row in self.results) / 3
            self.assertAlmostEqual(float(page.value(name)), share, 4)
