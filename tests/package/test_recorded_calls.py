"""Each release's recorded calls keep their exit codes, columns and answers, on its stored files.

test_released.py checks the rest of each record: symbols, layouts, flags and stored results.
"""
import json
import re

from harness import ROOT, CommandTest, parse

RECORDS = sorted(ROOT.glob("tests/released/*/results.json"))
DIAGNOSTICS = {"evaluations", "quadrature_error", "net_error", "message"}
COMMENT = re.compile(r'("[^"]*")|//[^\n]*|/\*.*?\*/', re.S)  # or a text, which is kept
NUMBER = re.compile(r"-?\d[\d.e+-]*")


def recorded():
    for path in RECORDS:
        for entry in json.loads(path.read_text()):
            yield path.parent, entry["call"], entry["code"], "\n".join(entry["csv"])


def keys_of(value):
    if isinstance(value, dict):
        yield from value
        value = list(value.values())
    for item in value if isinstance(value, list) else []:
        yield from keys_of(item)


class RecordedCalls(CommandTest):
    def assertKept(self, rows, stored, call):
        self.assertEqual(len(rows), len(stored))
        for now, then in zip(rows, stored):
            self.assertEqual([name for name in now if name in then], list(then))
            names = [name for name in then if name not in DIAGNOSTICS]
            if then.get("lower"):
                # Another mesh gives other bounds, but true brackets on one number overlap.
                self.assertLessEqual(max(float(now["lower"]), float(then["lower"])),
                                     min(float(now["upper"]), float(then["upper"])))
                names = [*names[:names.index("tolerance") + 1], "kind", "status"]
            # A search on a kinked cost settles its answer, but hardly its geometry.
            if "--method kinematic" in call:
                self.assertNear(now["fos"], then["fos"], 0.01)
                names = [*names[:names.index("tolerance") + 1], "kind", "status"]
            for name in names:
                if NUMBER.fullmatch(then[name]):
                    self.assertAlmostEqual(float(now[name]), float(then[name]), msg=name,
                                           delta=2e-5 * max(abs(float(then[name])), 1))
                else:
                    self.assertEqual(now[name], then[name], name)

    def test_calls_give_what_they_gave(self):
        self.assertTrue(RECORDS)
        for folder, call, code, text in recorded():
            with self.subTest(call):
                self.assertKept(self.rows(call, code=code, cwd=folder), parse(text), call)

    def test_their_results_read_back_as_case_files(self):
        for folder, call, code, text in recorded():
            if code == 0 and not re.search(r"^triaxial|--(summary|check)", call):
                with self.subTest(call):
                    problem = call.split(" --")[0]
                    rows = self.rows(problem, "--cases -", stdin=text, cwd=folder)
                    self.assertKept(rows, parse(text), call)

    def test_the_stored_sections_use_every_key_of_the_format(self):
        used = {key for path in ROOT.glob("tests/released/*/sections/*.json")
                for key in keys_of(json.loads(COMMENT.sub(r"\1", path.read_text())))}
        page = (ROOT / "docs/section-format.md").read_text().split("## What to find")[0]
        documented = re.findall(r"`(\w+)`", " ".join(re.findall(r"^\| (`.*?) \|", page, re.M)))
        self.assertIn("c_datum", documented)
        self.assertEqual(set(documented) - used, set())
