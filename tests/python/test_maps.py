"""The maps of a section, which Python and the command draw from the same shapes."""
import io
import json
import pickle
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import to_hex
from matplotlib.legend import Legend

from built import SLOPE, SOIL, PackageTest, ubopt
from picture import Picture, area

WET = {**SLOPE, "ubopt_section": 1, "water": {"table": [[0, 0], [6, 3], [30, 6]]},
       "materials": {"soil": {**SOIL, "c_gradient": 1, "c_datum": 10}}}


def bands(ax):
    return [patch for patch in ax.patches if patch.get_gid() in ("band", "level")]


class Maps(PackageTest):
    def tearDown(self):
        plt.close("all")

    def assertFits(self, figure):
        figure.savefig(io.BytesIO(), format="png", dpi=figure.dpi)
        page = figure.bbox.padded(1)
        for box in (ax.get_tightbbox() for ax in figure.axes):
            self.assertTrue(page.contains(*box.min) and page.contains(*box.max))

    def test_each_map_has_the_commands_colours_and_areas(self):
        path = self.write("wet.json", json.dumps(WET))
        found = ubopt.Section(WET).solve(tolerance=0.1)
        for show in "failure", "pore-pressure", "utilisation", "strength":
            self.ubopt("section", path, "--tolerance 0.1 --plot x.svg --show", show)
            panels = Picture(self.folder / "x.svg").panels
            figure = found.plot(show=show).figure
            self.assertFits(figure)
            self.assertEqual(len(figure.axes), len(panels))
            for ax, panel in zip(figure.axes, panels):
                theirs = panel.layer_polygons("shear|band")
                self.assertTrue(theirs)
                self.assertEqual([to_hex(band.get_facecolor()) for band in bands(ax)],
                                 [band.colour for band in theirs])
                np.testing.assert_allclose([area([*band.get_xy()]) for band in bands(ax)],
                                           [area(band.points) for band in theirs], 0.01, 0.02)
                self.assertEqual(to_hex(ax.patches[0].get_facecolor()), panel.polygons()[0].colour)

    def test_a_loads_edges_are_marked_on_axes_that_are_given(self):
        loads = [{"along": [[15, 10], [20, 10]], "pressure": 30, "live": True}]
        sand = {"soil": {"c": 0, "phi": 50, "gamma": 19}}
        found = ubopt.Section({**SLOPE, "materials": sand, "loads": loads, "find": "load"}).solve()
        figure, ax = plt.subplots()
        self.assertEqual((found.plot(ax), figure.axes), (ax, [ax]))
        (marks,) = [line for line in ax.lines if line.get_label() == "fails first, at a point"]
        np.testing.assert_allclose(sorted(marks.get_xydata().tolist()), [[15, 10], [20, 10]])

    def test_the_input_has_a_strength_but_no_mesh(self):
        section = ubopt.Section(WET)
        figure, ax = plt.subplots()
        section.plot(ax, show="strength")
        self.assertEqual([ax.get_title().splitlines()[-1] for ax in figure.axes],
                         ["cohesion (kPa)", "friction angle (°)"])
        self.assertRaisesRegex(ValueError, "no mesh", section.plot, show="mesh")
        self.assertRaisesRegex(ValueError, "choose from", section.plot, show="stress")
        self.assertRaisesRegex(ValueError, "one case of a section",
                               ubopt.vertical_cut(phi=20).plot, show="mesh")

    def test_awkward_names_are_listed_and_do_not_spoil_an_svg(self):
        name = "_top ]]> $a$"
        layers = [{**SLOPE["layers"][0], "material": name}]
        ax = ubopt.Section({**SLOPE, "title": "a \x01 \uffff ]]>", "materials": {name: SOIL},
                            "layers": layers}).plot()
        (text,) = ax.get_legend().get_texts()
        self.assertIn("_top ]]>", text.get_text())
        with plt.rc_context({"svg.fonttype": "none"}):
            ax.figure.savefig(self.folder / "x.svg")
        words = "".join(ElementTree.parse(self.folder / "x.svg").getroot().itertext())
        self.assertIn(name, words)
        self.assertIn("a ? ? ]]>", words)

    def test_the_legend_has_the_design_values_and_the_notes(self):
        clay = {"soil": {"c": 42, "phi": 0, "gamma": 19, "ru": 0.1}}
        found = ubopt.Section({**SLOPE, "materials": clay}).solve(tolerance=0.2, design="ec7-da1-2")
        figure = found.plot().figure
        self.assertFits(figure)
        words = " ".join(word for legend in figure.findobj(Legend) for text in legend.get_texts()
                         for word in text.get_text().split())
        self.assertIn(r"soil, design values: c = 30 kPa, φ = 0°, γ = 19 kN/m³, r$_{\mathrm{u}}$",
                      words)
        self.assertIn(f"Note: {found.message}", words)

    def test_a_sample_of_random_fields_is_drawn_again(self):
        field = {"cov": 0.3, "lengths": [40, 10]}
        soil = {"c": 10, "phi": 20, "gamma": 19, "random": {"c": field, "phi": field}}
        section = ubopt.Section({**SLOPE, "materials": {"soil": soil}})
        draws = dict(seed=5, correlate={("soil_c", "soil_phi"): -1})
        many = section.solve(samples=2, tolerance=0.3, **draws)
        one = pickle.loads(pickle.dumps(section.solve(sample=2, tolerance=0.3, **draws)))
        self.assertEqual(one.fos, many.fos[1])
        # The logarithms are the normal fields.
        logs = np.log([one.mesh.cohesion, one.mesh.friction_angle])
        self.assertAlmostEqual(np.corrcoef(logs)[0, 1], -1)
        solved = one.plot(show="strength")
        unsolved = section.plot(show="strength", sample=2, **draws)
        self.assertIn("sample = 2, field_seed = 5", " ".join(unsolved.get_title().split()))
        self.assertGreater(len(bands(solved)), 2)
        np.testing.assert_allclose(*([area([*band.get_xy()]) for band in bands(ax)]
                                     for ax in (solved, unsolved)))

    def test_the_display_says_which_number_to_design_with(self):
        section = ubopt.Section(SLOPE)
        slope = ubopt.slope(phi=20, c=10, gamma=20, height=5, beta=45, method="bracket",
                            tolerance=0.2)
        for found, words in [(section.solve(tolerance=0.2), "Design with fos: it repeats lower"),
                             (section.solve(method="kinematic", soil_c=[5, 9]), "unsafe side"),
                             (slope, "Design with lower")]:
            self.assertIn(words, repr(found))
            self.assertIn(words, found._repr_html_())
        both = section.solve(method=["bracket", "kinematic"])
        self.assertIn("Design with fos", repr(both))
        self.assertNotIn("Design with fos", repr(both[1]))
