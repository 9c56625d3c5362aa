import json
import re
from math import atan2, degrees, dist, radians, tan

from harness import ROOT, SLOPE, CommandTest
from picture import Picture, area, contains, number

SECTIONS = ROOT / "examples/sections"
SOIL = "--phi 30 --c 5 --gamma 18"
FIGURES = {
    "vertical-cut --phi 20": "Ns = 5.5049",
    SLOPE: "F = 1.3682",
    "slope --phi 0 --beta 30 --depth-factor 2": "Ns = 5.8053",
    "slope --phi 30 --beta 20": "no critical height",
    "slope --phi 0 --beta 30": "no optimum",
    "slope --phi normal:30:5 --beta 35 --samples 500 --summary": "Not drawn: unbounded in",
    "cylinder --phi 30 --c 10 --ra 1 --rb 2 --pb 50": "89.544",
    f"footing {SOIL} --width 2 --surcharge 18 --base smooth": "707.22",
    f"footing {SOIL} --width 2 --surcharge 18": "983.84",
    f"footing {SOIL} --surcharge 18 --solve-for width --target q_ult=896.105":
        "qult = 896.105 kPa (stress solution) at B = 2.0000 m",
    "wall --phi 30 --gamma 18 --height 5 --surcharge 10 --delta 20 --side passive": "1354.8",
    "wall --phi 30 --gamma 18 --height 5 --delta 10 --batter -10": "stress discontinuity",
    "slope-contour --phi 30 --c 10 --gamma 20 --depth 2.5": "0.8179",
    "slope --phi 10,20,30 --beta 15:90:5": "φ = 20°",
    "slope --phi 0 --beta 20:60:10 --depth-factor 1,2": "nd = 2",
    "slope --phi 0 --beta 30 --depth-factor 1:2:0.5": "depth factor nd",
    "slope --phi 20 --beta 40 --gamma 20 --height 10 --solve-for c --target fos=1:2:0.5":
        "factor of safety F",
    SLOPE + " --ru uniform:0:0.5 --samples 100 --summary": "ru uniform from 0 to 0.5",
    f"triaxial {ROOT}/examples/synthetic-triaxial.csv": "φ = 32°",
}

INK, SLIP, SEISMIC, FAILURE = "#222222", "#c0392b", "#762a83", "#555555"
LOAD, LIVE_LOAD, POND, PRESSURE = "#1b7837", "#1558e0", "#c4e2f5", "#7fb9dd"


def heading(arrow):
    (x0, y0), (x1, y1) = arrow
    return degrees(atan2(y1 - y0, x1 - x0))


class FigureTest(CommandTest):
    def draw(self, *arguments, **options):
        self.stderr = self.ubopt(*arguments, "--plot x.svg", **options).stderr
        return Picture(self.folder / "x.svg")

    def assertLegible(self, picture):
        """Each text is on the page and clear of the others, in a font of half an em a letter."""
        boxes = []
        for text in picture.texts:
            length = 7 * len(text.words)
            start = -length * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
            box = ((text.x - 11, text.x + 2, text.y + start, text.y + start + length)
                   if text.upright else
                   (text.x + start, text.x + start + length, text.y - 11, text.y + 2))
            self.assertTrue(0 <= box[0] and box[1] <= picture.width, text)
            self.assertTrue(0 <= box[2] and box[3] <= picture.height, text)
            for other, b in boxes:
                overlap = box[0] < b[1] and b[0] < box[1] and box[2] < b[3] and b[2] < box[3]
                self.assertFalse(overlap, (text, other))
            boxes.append((text, box))


class Figures(FigureTest):
    def test_each_figure_carries_its_result_in_symbols_and_words(self):
        for call, label in FIGURES.items():
            with self.subTest(call):
                picture = self.draw(call)
                self.assertNotRegex(self.stderr, "warning|gnuplot")
                self.assertIn(label, picture.words)
                self.assertNotIn("_", picture.words)
                self.assertLegible(picture)

    def test_formats(self):
        for name, mark in ("x.png", b"\x89PNG"), ("x.pdf", b"%PDF"):
            self.assertEqual(self.ubopt(SLOPE, "--plot", name).stderr, "")
            self.assertTrue((self.folder / name).read_bytes().startswith(mark))

    def test_the_script_needs_no_gnuplot_and_draws_the_same(self):
        self.ubopt(SLOPE, "--plot x.gp", env={"PATH": ""})
        self.ubopt(SLOPE, "--plot x.svg")
        self.assertEqual(self.call("gnuplot --default-settings x.gp").stdout,
                         (self.folder / "x.svg").read_text())
        self.assertRefused(SLOPE + " --plot y.svg", "needs gnuplot", env={"PATH": "/nowhere"})

    def test_names_and_cells_never_become_code(self):
        name = "a'; system('touch run'); '`touch run` $(touch run).svg"
        sheet = "site,phi\n\"`touch run`\",20\n\"'.system('touch run').'\",30\n"
        self.ubopt("slope --cases - --beta 40:90:10 --plot", [name], stdin=sheet)
        self.assertEqual([path.name for path in self.folder.iterdir()], [name])

    def test_a_long_title_wraps_between_its_items(self):
        picture = self.draw("slope --phi 30.125 --beta 50.25 --alpha 5.125 --c 10.125",
                            "--gamma 20.25 --height 10.125 --surcharge 20 --kh 0.125 --kv -0.0625",
                            "--ru 0.125 --depth-factor 1.625 --flow davis --psi 10.25")
        self.assertLegible(picture)
        for item in "φ = 30.125°", "γ = 20.25 kN/m³", "q = 20 kPa", "kv = −0.0625", "ψ = 10.25°":
            self.assertTrue(any(item in label for label in picture.labels), item)


class Mechanisms(FigureTest):
    def test_the_slip_line_is_drawn_where_it_is_reported(self):
        row = self.row("slope --phi 0 --beta 60 --plot x.svg")
        (panel,) = Picture(self.folder / "x.svg").panels
        points = [point for line in panel.lines(SLIP) for point in line.points]
        pole = float(row["pole_x"]), float(row["pole_y"])
        self.assertGreater(len(points), 20)
        for point in points:
            self.assertNear(dist(point, pole), dist((0, 0), pole), 1e-3)

    def test_a_far_pole_stays_outside_and_the_legend_gives_its_place(self):
        row = self.row("vertical-cut --phi 40 --plot x.svg")
        picture = Picture(self.folder / "x.svg")
        (panel,) = picture.panels
        self.assertGreater(1 / (panel.top - panel.bottom), 0.75)
        place = re.search(r"to the pole at \((.*), (.*?)\)", picture.words)
        self.assertAlmostEqual(number(place[1]), float(row["pole_x"]), delta=0.006)
        self.assertAlmostEqual(number(place[2]), float(row["pole_y"]), delta=0.006)
        self.assertIn("pole", self.draw("slope --phi 0 --beta 60").labels)

    def test_a_surcharge_presses_on_the_ground_behind_the_crest(self):
        call = "slope --phi 30 --beta 45 --alpha 10 --c 10 --gamma 20 --height 10"
        self.assertEqual(self.draw(call).panels[0].arrows(LOAD), [])
        arrows = self.draw(call, "--surcharge 20").panels[0].arrows(LOAD)
        self.assertGreater(len(arrows), 5)
        for tail, (x, y) in arrows:
            self.assertGreater(x, 1)
            self.assertAlmostEqual(y, 1 + (x - 1) * tan(radians(10)), delta=0.01)
            self.assertAlmostEqual(heading((tail, (x, y))), -90, delta=1)

    def test_the_seismic_force_points_out_of_the_soil(self):
        for call in SLOPE, "wall --phi 30 --gamma 18 --height 5":
            self.assertEqual(self.draw(call).panels[0].arrows(SEISMIC), [])
            (arrow,) = self.draw(call, "--kh 0.1 --kv 0.1").panels[0].arrows(SEISMIC)
            self.assertAlmostEqual(heading(arrow), -135, delta=1)

    def test_rankines_pressure_can_be_read_off_with_the_scale(self):
        picture = self.draw("wall --phi 30 --gamma 18 --height 5")
        (panel,) = picture.panels
        (label,) = [label for label in picture.labels if re.fullmatch(r"[\d.]+ kPa", label)]
        (left, _), (right, _) = picture.key_of(label).points[:2]
        per_metre = float(label.split()[0]) / ((right - left) * panel.x.per_pixel)
        (diagram,) = panel.polygons(PRESSURE)
        self.assertNear(area(diagram.points) * per_metre, 18 * 5 ** 2 / 6, 0.01)

    def test_a_classic_bracket_stands_beside_the_default_methods_answer(self):
        row = self.row(SLOPE, "--method bracket --tolerance 0.1 --plot x.svg")
        picture = Picture(self.folder / "x.svg")
        shown = re.search(r"(\S+) ≤ F ≤ (\S+) \(bracket\)", picture.words)
        self.assertTrue(0 <= float(row["lower"]) - float(shown[1]) < 1e-4)
        self.assertTrue(0 <= float(shown[2]) - float(row["upper"]) < 1e-4)
        self.assertRegex(picture.words, r"default method, which gives F = 1\.368[23]")
        self.assertTrue(picture.panels[0].lines(SLIP))


class Charts(FigureTest):
    def test_two_inputs_get_colours_and_dashes_and_no_curve_is_lost_in_silence(self):
        call = "slope --phi 10:40:10 --beta 15:90:1 --kh 0,0.1,0.2,0.3"
        picture = self.draw(call)
        self.assertLegible(picture)
        ends = {(line.colour, line.dashes): line.points[-1] for line in picture.panels[0].lines()}
        self.assertEqual(len(ends), 14)
        for row in self.rows(call.replace("15:90:1", "90")):
            name = f"φ = {row['phi']}°, kh = {row['kh']}"
            if row["status"] == "ok":
                style = (picture.key_of(f"φ = {row['phi']}°").colour,
                         picture.key_of(f"kh = {row['kh']}").dashes)
                self.assertNear(ends[style][1], row["ns"], 0.002)
            else:
                self.assertIn(f"No curve for {name}: collapses in 76 cases.", picture.labels)
                self.assertIn("no curve for " + name.replace("kh", "k_h"), self.stderr)

    def test_a_curve_that_lies_on_another_is_named(self):
        picture = self.draw("slope --phi 30 --beta 50:90:10 --depth-factor 2,3")
        self.assertIn("The curve for nd = 3 lies on that for nd = 2.", picture.labels)

    def test_a_point_with_no_neighbour_is_marked(self):
        picture = self.draw("slope --phi 40 --beta 1:41:1")
        self.assertEqual(len(picture.panels[0].each("use")), 1)
        self.assertIn("Not drawn: unbounded in 40 cases.", picture.labels)

    def test_a_chart_says_that_it_leaves_out_another_answer(self):
        self.draw("section", SECTIONS / "acads-1b.json",
                  "--method kinematic --soil-c 20,30,40 --towards left --find fos,kh")
        self.assertIn("leaves out 3 of the cases, whose answer is kh_yield", self.stderr)

    def test_the_legend_holds_28_long_names_whole(self):
        names = [f"borehole {i} " + "by the old mill race, " * (i % 8) + "north" for i in range(28)]
        sheet = "site,phi\n" + "".join(f'"{name}",{i}\n' for i, name in enumerate(names))
        picture = self.draw("slope --cases - --beta 60:90:1", stdin=sheet)
        self.assertLegible(picture)
        for name in names:
            self.assertIn(name, picture.words)
        styles = {(line.colour, line.dashes) for line in picture.panels[0].lines()}
        self.assertEqual(len(styles), 28)

    def test_a_name_beside_a_subscript_comes_out_as_it_was_written(self):
        names = ["a_b^{2}", "R&D @home ~1", "a\\nb\\", "\\U+221E \\101", "`date` \"it's\"",
                 "&#x41; 5%"]
        sheet = "site,phi\n" + "".join('"{}",5\n'.format(name.replace('"', '""')) for name in names)
        picture = self.draw("slope --cases - --beta 60:90:10 --kh 0,0.3", stdin=sheet)
        for name in names:
            self.assertIn(f"No curve for {name}, kh = 0.3: collapses in 4 cases.", picture.labels)

    def test_f_equals_1_is_marked(self):
        for varied, axis in ("--ru 0:0.2:0.1", 1), ("--ru uniform:0:0.2 --samples 50", 0):
            picture = self.draw(SLOPE, varied)
            (line,) = picture.panels[0].lines(FAILURE)
            self.assertEqual(picture.key_of("F = 1").colour, FAILURE)
            for point in line.points:
                self.assertNear(point[axis], 1, 1e-3)
        self.assertEqual(self.draw("slope --phi 0 --beta 60:90:10").panels[0].lines(FAILURE), [])

    def test_a_histogram_counts_each_sample_on_its_side_of_1(self):
        call = SLOPE + " --ru uniform:0:0.6 --samples 200"
        factors = [float(fos) for fos in self.column("fos", call)]
        bars = self.draw(call).panels[0].polygons()
        for colour, fails in ("#d55e00", True), ("#0072b2", False):
            height = sum(max(y for _, y in bar.points) for bar in bars if bar.colour == colour)
            self.assertEqual(round(height), sum((fos < 1) == fails for fos in factors))

    def test_a_sweep_of_samples_charts_their_summaries(self):
        soil = "slope --phi 20 --beta 2h:1v --gamma 20 --height 6:14:4 --samples 60 --summary"
        for call, x, (middle, low, high), label in (
                (soil + " --c normal:6:4", "height", ("pf", "pf_low", "pf_high"),
                 "probability of failure"),
                ("slope --phi uniform:5:15 --beta 50:90:20 --samples 60 --summary", "beta",
                 ("p50", "p05", "p95"), "median")):
            rows = self.rows(call, "--plot x.svg", code=int(middle == "pf"))
            picture = Picture(self.folder / "x.svg")
            self.assertIn(label, picture.labels)
            lost = sum(int(row["invalid"]) for row in rows)
            self.assertEqual(f"invalid or failed: {lost}." in picture.words, lost > 0)
            (band,), curve = picture.panels[0].polygons(), picture.panels[0].lines("#0072b2")[0]
            for row, point in zip(rows, curve.points):
                edges = [y for at, y in band.points if abs(at - float(row[x])) < 0.01]
                for found, name in (point[1], middle), (min(edges), low), (max(edges), high):
                    self.assertAlmostEqual(found, float(row[name]), delta=0.01)

    def test_brackets_are_a_band(self):
        rows = self.rows("section", SECTIONS / "acads-1c.json",
                         "--clay-c 4,8,12 --tolerance 0.1 --plot x.svg")
        picture = Picture(self.folder / "x.svg")
        self.assertIn("cohesion of clay (kPa)", picture.labels)
        (band,) = picture.panels[0].polygons()
        for row in rows:
            edges = [y for x, y in band.points if abs(x - float(row["clay_c"])) < 0.01]
            self.assertNear(min(edges), row["lower"], 1e-3)
            self.assertNear(max(edges), row["upper"], 1e-3)


class Sections(FigureTest):
    def section(self, name, **changes):
        content = {**json.loads((SECTIONS / f"{name}.json").read_text()), **changes}
        return self.write("section.json", json.dumps(content))

    def test_every_example_is_drawn_to_scale_before_it_is_solved(self):
        for path in sorted(SECTIONS.glob("*.json")):
            with self.subTest(path.name):
                content = json.loads(path.read_text())
                picture = self.draw("section", path, "--check")
                (panel,) = picture.panels
                self.assertEqual(self.stderr, "")
                self.assertLegible(picture)
                self.assertNear(panel.x.per_pixel, -panel.y.per_pixel, 2e-3)
                self.assertIn(content["title"] + " the input, not solved", picture.words)
                self.assertIn("x (ft)" if content.get("units") == "us" else "x (m)", picture.labels)

    def test_each_soil_has_its_place_its_colour_and_its_strength(self):
        picture = self.draw("section", SECTIONS / "acads-1c.json", "--check --clay-phi 21")
        places = {"sand: c = 0 kPa, φ = 38°, γ = 19.5 kN/m³": (70, 33),
                  "silt: c = 5.3 kPa, φ = 23°, γ = 19.5 kN/m³": (70, 27),
                  "clay: c = 7.2 kPa, φ = 21°, γ = 19.5 kN/m³": (70, 22)}
        for label, place in places.items():
            self.assertEqual(picture.panels[0].painted(*place)[-1].colour,
                             picture.key_of(label).colour)
        self.assertEqual(len({picture.key_of(label).colour for label in places}), 3)
        self.assertEqual(picture.panels[0].painted(20, 30), [])

    def test_a_strength_from_an_expression_is_shown_for_this_case(self):
        path = self.section("acads-1a", parameters={"su": 20},
                            materials={"soil": {"c": "2 * su", "phi": 0, "gamma": 20}})
        self.assertIn("soil: c = 60 kPa", self.draw("section", path, "--check --su 30").words)

    def test_titles_and_names_come_out_as_they_were_written(self):
        name = "c_u^{2} & 50% `id` \\ <it's>"
        title = "Dam \"B\" at km_12, " * 20 + "x" * 150 + " end"
        path = self.write("s.json", json.dumps({
            "ubopt_section": 1, "title": title, "base": 0,
            "materials": {name: {"c": 5, "phi": 30, "gamma": 20, "ru": 0.1}},
            "layers": [{"material": name, "top": [[0, 5], [10, 5], [20, 10], [30, 10]]}]}))
        picture = self.draw("section", path, "--check")
        self.assertLegible(picture)
        self.assertIn(title.replace(" ", ""), picture.words.replace(" ", ""))
        self.assertIn(f"{name}: c = 5 kPa, φ = 30°, γ = 20 kN/m³, ru = 0.1", picture.labels)

    def test_a_pond_and_a_tunnel(self):
        (dam,) = self.draw("section", SECTIONS / "griffiths-lane-6.json", "--check").panels
        self.assertEqual(dam.painted(20, 15)[-1].colour, POND)
        self.assertEqual(dam.painted(20, 27), [])
        (ground,) = self.draw("section", SECTIONS / "tunnel.json", "--check").panels
        self.assertIn(ground.painted(0, -8)[-1].colour, ("#ffffff", "white"))
        arrows = ground.arrows(LIVE_LOAD)
        self.assertEqual({round(heading(arrow)) % 360 for arrow in arrows}, {0, 90, 180, 270})
        for tail, (x, y) in arrows:
            self.assertAlmostEqual(max(abs(x), abs(y + 8)), 2, delta=0.15)
            self.assertTrue(contains([(-2, -10), (2, -10), (2, -6), (-2, -6)], *tail))

    def test_the_seismic_force_has_its_direction(self):
        for side, angle in ("left", 180), ("right", 0):
            picture = self.draw("section", SECTIONS / "acads-1a.json",
                                "--check --kh 0.2 --towards", side)
            (arrow,) = picture.panels[0].arrows(SEISMIC)
            self.assertAlmostEqual(abs(heading(arrow)), angle, delta=1)
            self.assertIn("seismic force: kh = 0.2", picture.labels)

    def test_survey_coordinates_are_written_in_full(self):
        top = [[500000 + x, 1200 + y] for x, y in ((0, 0), (2, 0), (4, 1), (7, 1))]
        path = self.section("acads-1a", layers=[{"material": "soil", "top": top}], base=1199)
        picture = self.draw("section", path, "--tolerance 0.1")
        self.assertLegible(picture)
        for panel in picture.panels:
            for tic in panel.x.tics:
                self.assertRegex(tic, r"^50000\d(\.\d)?$")
            self.assertTrue(panel.painted(500003, 1200.45))
            self.assertFalse([p for p in panel.painted(500003, 1200.55) if p.colour != INK])

    def test_the_title_rounds_the_bracket_outwards(self):
        for cohesion in 5, 6, 7:
            row = self.row("section", SECTIONS / "acads-1c.json", "--tolerance 0.1 --plot x.svg",
                           f"--clay-c {cohesion}")
            shown = re.search(r"(\S+) ≤ F ≤ (\S+)", Picture(self.folder / "x.svg").words)
            self.assertTrue(0 <= float(row["lower"]) - float(shown[1]) < 1e-4)
            self.assertTrue(0 <= float(shown[2]) - float(row["upper"]) < 1e-4)

    def test_a_footing_goes_down_and_the_ground_beside_it_comes_up(self):
        picture = self.draw("section", SECTIONS / "prandtl.json", "--tolerance 0.05")
        arrows = picture.panels[-1].arrows(INK)
        under = [arrow for arrow in arrows if abs(arrow[0][0]) < 0.5 and arrow[0][1] > -0.3]
        beside = [arrow for arrow in arrows if abs(arrow[0][0]) > 1.6]
        self.assertTrue(under and all(heading(arrow) < 0 for arrow in under))
        self.assertTrue(beside and all(heading(arrow) > 0 for arrow in beside))
        self.assertLess(max(abs(tip[0]) for _, tip in arrows), 4)

    def test_a_mechanism_is_drawn_from_its_exit_to_its_entry(self):
        row = self.row("section", SECTIONS / "acads-1a.json", "--method kinematic --plot x.svg")
        picture = Picture(self.folder / "x.svg")
        self.assertIn("mechanism: " + row["mechanism"], picture.labels)
        xs = [x for line in picture.panels[-1].lines(SLIP) for x, _ in line.points]
        self.assertAlmostEqual(min(xs), float(row["exit_x"]), delta=0.02)
        self.assertAlmostEqual(max(xs), float(row["entry_x"]), delta=0.02)

    def test_a_caution_goes_with_the_picture(self):
        top = [[29, 25], [30, 25], [50, 35], [51, 35]]
        path = self.section("acads-1b", cracks=[], layers=[{"material": "soil", "top": top}])
        self.assertIn("too narrow", self.draw("section", path, "--tolerance 0.1").words)

    def test_a_section_that_cannot_fail_says_so(self):
        path = self.section("acads-1a", layers=[{"material": "soil", "top": [[0, 25], [50, 25]]}])
        self.assertIn("it stands however weak", self.draw("section", path).words)
