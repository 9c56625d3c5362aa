import re
from math import dist
from xml.etree import ElementTree

from harness import ROOT, SLOPE, CommandTest

SOIL = "--phi 30 --c 5 --gamma 18"
FIGURES = {
    "vertical-cut --phi 20": "Ns = 5.5049",
    SLOPE: "F = 1.3682",
    "slope --phi 0 --beta 30 --depth-factor 2": "Ns = 5.8053",
    "slope --phi 30 --beta 20": "no critical height",
    "slope --phi 0 --beta 30": "no optimum",
    "slope --phi normal:30:5 --beta 35 --samples 500 --summary": "of 500 samples",
    "cylinder --phi 30 --c 10 --ra 1 --rb 2 --pb 50": "89.544",
    f"footing {SOIL} --width 2 --surcharge 18 --base smooth": "707.22",
    f"footing {SOIL} --width 2 --surcharge 18": "983.84",
    "wall --phi 30 --gamma 18 --height 5 --surcharge 10 --delta 20 --side passive": "1354.8",
    "slope-contour --phi 30 --c 10 --gamma 20 --depth 2.5": "0.8179",
    "slope --phi 10,20,30 --beta 15:90:5": "φ = 20°",
    SLOPE + " --ru uniform:0:0.5 --samples 100 --summary": "factor of safety",
    f"triaxial {ROOT}/examples/synthetic-triaxial.csv": "φ = 32°",
}


class Figures(CommandTest):
    def test_each_figure_carries_its_result(self):
        for call, label in FIGURES.items():
            with self.subTest(call):
                self.assertEqual(self.ubopt(call, "--plot x.svg").stderr, "")
                picture = ElementTree.parse(self.folder / "x.svg").getroot()
                self.assertIn(label, "".join(picture.itertext()))

    def test_a_chart_says_what_it_leaves_out(self):
        done = self.ubopt("wall --phi 30 --gamma 18 --height 5 --batter 10:-10:-5 --plot x.gp")
        self.assertIn("leaves out 2 of the cases, whose answer is thrust_bound", done.stderr)

    def test_formats(self):
        for name, mark in ("x.png", b"\x89PNG"), ("x.pdf", b"%PDF"):
            self.ubopt(SLOPE, "--plot", name)
            self.assertTrue((self.folder / name).read_bytes().startswith(mark))

    def test_the_script_needs_no_gnuplot_and_draws_the_same(self):
        self.ubopt(SLOPE, "--plot x.gp", env={"PATH": ""})
        self.ubopt(SLOPE, "--plot x.svg")
        self.assertEqual(self.call("gnuplot --default-settings x.gp").stdout,
                         (self.folder / "x.svg").read_text())
        self.assertRefused(SLOPE + " --plot y.svg", "needs gnuplot", env={"PATH": "/nowhere"})

    def test_the_slip_line_is_drawn_where_it_is_reported(self):
        row = self.row("slope --phi 0 --beta 60 --plot x.gp")
        block = re.search(r"\$slip\w* << END\n(.*?)END", (self.folder / "x.gp").read_text(), re.S)
        points = [tuple(map(float, line.split())) for line in block[1].splitlines() if line]
        pole = float(row["pole_x"]), float(row["pole_y"])
        self.assertGreater(len(points), 20)
        for point in points:
            self.assertNear(dist(point, pole), dist((0, 0), pole), 1e-4)

    def test_names_and_cells_never_become_code(self):
        name = "a'; system('touch run'); '`touch run` $(touch run).svg"
        sheet = "site,phi\n\"`touch run`\",20\n\"'.system('touch run').'\",30\n"
        self.ubopt("slope --cases - --beta 40:90:10 --plot", [name], stdin=sheet)
        self.assertEqual([path.name for path in self.folder.iterdir()], [name])
