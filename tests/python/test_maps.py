"""The maps of a section, which Python and the command draw from the same shapes."""
import io
import json
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.colors import to_hex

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
