"""Figures and printed results."""
import io
import re
import sys
import warnings
from unittest import mock

import matplotlib.pyplot as plt
import numpy as np

from built import SECTIONS, SLOPE, PackageTest, legend, ubopt
from harness import ROOT


class Display(PackageTest):
    def tearDown(self):
        plt.close("all")

    def assertFits(self, ax):
        ax.figure.savefig(io.BytesIO(), format="png")
        box, page = ax.get_tightbbox(), ax.figure.bbox.padded(1)
        self.assertTrue(page.contains(*box.min) and page.contains(*box.max), ax.get_title())

    def test_each_example_section_is_drawn_with_its_materials(self):
        for path in SECTIONS.glob("*.json"):
            with self.subTest(path.name):
                section = ubopt.Section(path)
                ax = section.plot()
                self.assertEqual(legend(ax)[:len(section.materials)], section.materials)
                self.assertFits(ax)
                plt.close(ax.figure)

    def test_a_bracket_is_shown_rounded_outwards(self):
        found = ubopt.Section({**SLOPE, "title": "$5 or $6 & <b>"}).solve(tolerance=0.1)
        ax = found.plot()
        self.assertFits(ax)
        ends = re.search(r"(\S+) ≤ F ≤ (\S+)", ax.get_title()).groups()
        self.assertTrue(0 < found.lower - float(ends[0]) < 1e-4, ends)
        self.assertTrue(0 < float(ends[1]) - found.upper < 1e-4, ends)
        self.assertRegex(repr(found), rf"fos +{ends[0]} .*\n +lower +{ends[0]} .*\n.*{ends[1]} ")

    def test_a_long_title_is_wrapped_and_the_loads_are_drawn(self):
        ax = ubopt.slope(phi=10, beta=30, c=20, gamma=19, height=8, kh=0.1, kv=0.05, ru=0.1,
                         depth_factor=1.3, surcharge=20).plot()
        self.assertFits(ax)
        self.assertIn("q = 20 kPa", ax.get_title().replace("\xa0", " "))
        self.assertRegex(ax.texts[0].get_text(), "= 0.1, .* = 0.05")

    def test_a_pressure_diagram_has_a_scale(self):
        for found in (ubopt.footing(phi=30, gamma=18, width=2),
                      ubopt.wall(phi=30, gamma=18, height=5)):
            _, ax = plt.subplots()
            self.assertIs(found.plot(ax), ax)
            self.assertRegex(ax.texts[0].get_text(), r"^\d+ kPa$")
            np.testing.assert_array_equal(found.profile.plot().lines[0].get_ydata(),
                                          found.profile.pressure)

    def test_a_chart_has_colours_and_dashes_and_tells_what_is_missing(self):
        found = ubopt.slope(phi=[[[10]], [[30]]], kh=[[0], [0.2]], beta=np.arange(35, 91))
        ax = found.plot()
        self.assertFits(ax)
        self.assertEqual(len({(line.get_color(), line.get_linestyle()) for line in ax.lines}), 4)
        np.testing.assert_array_equal(ax.lines[3].get_ydata(), found.ns[1, 1])
        self.assertEqual(legend(ax)[:2], ["φ = 10°", "φ = 30°"])
        self.assertIn("56 of 224 cases have no value: 56 collapses", ax.get_title())

    def test_brackets_are_a_band_and_failure_is_marked(self):
        found = ubopt.Section(SLOPE).solve(soil_c=[10, 15], tolerance=0.2)
        ax = found.plot()
        self.assertEqual(set(ax.collections[0].get_paths()[0].vertices[:, 1]),
                         {*found.lower, *found.upper})
        self.assertEqual(ax.lines[-1].get_ydata(), [1, 1])

    def test_samples_are_a_histogram(self):
        ax = ubopt.vertical_cut(phi="normal:20:2", samples=77).plot(y="f_star")
        self.assertEqual(sum(bar.get_height() for bar in ax.patches), 77)

    def test_triaxial_figures_pass_through_the_peaks(self):
        warnings.simplefilter("ignore", ubopt.InputWarning)
        fit = ubopt.triaxial(ROOT / "examples/synthetic-triaxial.csv")
        self.assertNear(fit.plot().lines[0].get_xdata().max(), 50 + 156.03, 1e-9)
        self.assertNear(fit.plot(y="deviator").lines[1].get_ydata()[-1], 156.03, 1e-3)

    def test_a_curved_envelope_touches_the_circles(self):
        sigma3 = np.array([0, 2e3, 5e3, 10e3])
        peaks = {"sigma3": sigma3, "deviator": 30e3 * np.sqrt(12 * sigma3 / 30e3 + 1)}
        for envelope in "hoek-brown", "power":
            normal, shear = ubopt.triaxial(peaks, envelope=envelope).plot().lines[-1].get_data()
            radius = peaks["deviator"][2] / 2
            self.assertNear(np.hypot(normal - 5e3 - radius, shear).min(), radius, 3e-3)

    def test_a_long_result_is_cut_short_and_its_text_escaped(self):
        found = ubopt.slope({"site": ["<b>", "c"] * 50, "phi": np.arange(100)}, beta=45)
        self.assertEqual(len(repr(found).splitlines()), 14)
        self.assertIn("45 ok, 36 unbounded, 19 invalid", repr(found))
        self.assertIn(">&lt;b&gt;</td>", found._repr_html_())

    def test_a_missing_extra_is_named(self):
        found = ubopt.vertical_cut(phi=20)
        for package, call in ("pandas", found.to_pandas), ("matplotlib.pyplot", found.plot):
            with mock.patch.dict(sys.modules, {package: None}), \
                    self.assertRaisesRegex(ImportError, "pip install " + package.split(".")[0]):
                call()

    def test_numpy_alone_is_enough(self):
        done = self.python("import sys\n"
                           "sys.modules.update(pandas=None, matplotlib=None, ezdxf=None)"
                           "\nimport ubopt; print(ubopt.vertical_cut({'phi': ['20']}))"
                           "\nubopt.Section.from_dxf('a.dxf', {})", code=1)
        self.assertIn("5.5049", done.stdout)
        self.assertIn("Section.from_dxf() needs ezdxf", done.stderr)
