"""The keyword `report`."""
import os
import warnings
from unittest import mock

import numpy as np
import pandas as pd

from built import PackageTest, ubopt
from harness import ROOT
from reports import Report

EMBANKMENT = ROOT / "examples/sections/embankment.json"


class Reports(PackageTest):
    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)

    def report(self, function, *cases, **keywords):
        """Returns the result and the page, which has no figures since they are slow."""
        with mock.patch.dict(os.environ, PATH="/nowhere"), warnings.catch_warnings():
            warnings.simplefilter("ignore", ubopt.InputWarning)
            result = function(*cases, report=self.folder / "r.html", **keywords)
        return result, Report(self.folder / "r.html")

    def assertRepeats(self, result, page):
        names = {}
        exec(page.command, names)
        np.testing.assert_array_equal(names["result"].fos, result.fos)

    def test_each_case_of_a_list_is_headed_by_its_value(self):
        _, page = self.report(ubopt.Section.load(EMBANKMENT).solve, method="kinematic",
                              design=["ec7-da1-1", "ec7-da1-2"])
        self.assertIn("Case 2: design = ec7-da1-2", page.texts["h2"])

    def test_it_is_the_commands_page_but_for_the_call(self):
        result = ubopt.Section.load(EMBANKMENT).solve(clay_c=30, method="kinematic",
                                                      report="python.html")
        self.ubopt("section", EMBANKMENT, "--clay-c 30 --method kinematic --report command.html")
        own, commands = (Report(self.folder / f"{name}.html") for name in ("python", "command"))
        self.assertEqual(own.text.replace(own.command, commands.command), commands.text)
        self.assertEqual(own.embedded("img"), commands.embedded("img"))
        self.assertRepeats(result, own)

    def test_its_code_repeats_arrays_tables_and_draws(self):
        fixed = {"beta": "2h:1v", "gamma": 20, "height": 10}
        table = pd.DataFrame({"phi": [20, None], "site": ["it's", None]})
        for cases, keywords in [
                ([], {"phi": np.array([[10], [np.nan]]), "c": np.float32([5.1, 10])}),
                ([table], {"c": 10}),
                ([], {"phi": "normal:25:2", "c": "lognormal:10:2", "samples": 5,
                      "correlate": {("c", "phi"): -0.5}})]:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", ubopt.InputWarning)
                self.assertRepeats(*self.report(ubopt.slope, *cases, **fixed, **keywords))

    def test_a_section_that_has_no_file_is_saved_from_the_page(self):
        description = ubopt.Section.load(EMBANKMENT).to_dict()
        description["materials"]["1st ﬁll"] = description["materials"].pop("fill")
        description["layers"][0]["material"] = "1st ﬁll"
        result, page = self.report(ubopt.Section(description).solve, method="kinematic",
                                   **{"1st_ﬁll_c": 2})
        self.write("section.json", page.embedded("a")[0])
        self.assertRepeats(result, page)

    def test_a_bad_path_or_case_raises_and_writes_nothing(self):
        with self.assertRaisesRegex(ValueError, "No such file"):
            ubopt.vertical_cut(phi=20, report="no/r.html")
        with self.assertRaisesRegex(ValueError, "psi"):
            ubopt.vertical_cut(phi=20, psi=5, report="r.html")
        self.assertEqual(self.files(), [])

    def test_a_parameter_keeps_the_name(self):
        description = ubopt.Section.load(EMBANKMENT).to_dict()
        description["parameters"]["report"] = 1
        result = ubopt.Section(description).solve(report=2, method="kinematic")
        self.assertEqual((result["report"], self.files()), (2, []))
