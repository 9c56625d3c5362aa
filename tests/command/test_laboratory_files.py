"""Triaxial tests as laboratories save them. All are synthetic, from the parameters of SOIL."""
from random import Random

from harness import CommandTest
from test_triaxial import HEADER, SOIL, stiffness, strength
from workbooks import workbook, worksheet

PRESSURES = 50, 100, 200
BACK = 300


def curve(sigma3, peak=None, steps=12, modulus=None, rf=SOIL["rf"]):
    """The strain and deviator of each reading."""
    peak = peak or strength(sigma3)
    deviators = [peak * step / steps for step in range(steps + 1)]
    return [(q / (modulus or stiffness(sigma3)) / (1 - rf * q / peak), q) for q in deviators]


def undrained(start):
    """Each reading's strain, deviator and effective pressure, which falls to 0.4 of its start."""
    end = 0.4 * start
    readings = curve(start, strength(end))
    return [(e, q, start - (start - end) * q / strength(end)) for e, q in readings]


def table(header, rows):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def logged(sigma3, stages, keeps_count, shortening=0.004):
    """The stage, cell pressure, pore pressure, strain in per cent and deviator of a whole test."""
    noise = Random(sigma3)
    rows = [(stages[0], cell, cell - 10, 0, noise.uniform(-0.2, 0.2)) for cell in (50, 150, 310)]
    rows += [(stages[1], BACK + sigma3, BACK + sigma3 * (1 - step / 8), 100 * shortening * step / 8,
              noise.uniform(-0.2, 0.2)) for step in range(9)]
    return rows + [(stages[2], BACK + sigma3, BACK, 100 * (e + shortening * keeps_count), q)
                   for e, q in curve(sigma3)]


class LaboratoryFiles(CommandTest):
    def files(self, header, rows_of, pressures=PRESSURES):
        return [self.write(f"{p}.csv", table(header, rows_of(p))) for p in pressures]

    def assertSoil(self, row, names=SOIL):
        for name in names:
            self.assertNear(row[name], SOIL[name], 1e-8)
        self.assertEqual(row["tests"], "3")

    def both_ways(self, header, rows_of, *arguments):
        """The fits from a file for each test, and from one file for all."""
        together = table(header, [row for p in PRESSURES for row in rows_of(p)])
        return (self.row("triaxial", self.files(header, rows_of), *arguments),
                self.row("triaxial -", *arguments, stdin=together))

    def test_columns_and_signs(self):
        for header, row_of in {
            "Cell pressure (kPa),Axial strain (%),Deviator stress (kPa)":
                lambda p, e, q: (p, 100 * e, q),
            "σ₃ (MPa),εa,σ1-σ3 (MPa)": lambda p, e, q: (p / 1000, e, q / 1000),
            "Confining pressure,Strain (%),q": lambda p, e, q: (p, -100 * e, -q),
            "s3,eps1,s1": lambda p, e, q: (-p, -e, -p - q),
            "sigma3,axial_strain,sigma1": lambda p, e, q: (p, e, p + q),
            "σ1' (kPa),σ3' (kPa),ε1": lambda p, e, q: (p + q, p, e),
            "eps1 [%],q [kPa],p [kPa],q/p": lambda p, e, q: (100 * e, q, p + q / 3, 1),
            "σ3,σ'3,Strain,(σ1 − σ3) (kPa)": lambda p, e, q: (p + BACK, p, e, q),
            "Cell pressure,Back pressure,Strain,q": lambda p, e, q: (400, 400 - p, e, q),
            "Radial stress,Pore pressure,Strain,Axial stress":
                lambda p, e, q: (p + BACK, BACK, e, p + BACK + q),
        }.items():
            with self.subTest(header):
                for row in self.both_ways(header, lambda p: [row_of(p, *r) for r in curve(p)]):
                    self.assertSoil(row)

    def test_a_deformation_is_a_strain_unless_it_is_a_length(self):
        for header in "Deform_axial", "Axial deformation (%)", "Deformación axial", "Ax. strain":
            with self.subTest(header):
                paths = self.files(f"σ3,{header},q",
                                   lambda p: [(p, 100 * e, q) for e, q in curve(p)])
                self.assertSoil(self.row("triaxial", paths))
                self.assertEqual("if it is a length" in self.ubopt("triaxial", paths).stderr,
                                 header.startswith("Deform"))
        paths = self.files("σ3,Deform_axial,Strain,q",
                           lambda p: [(p, 76 * e, e, q) for e, q in curve(p)])
        self.assertSoil(self.row("triaxial", paths))
        paths = self.files("σ3,Axial deformation (mm),q",
                           lambda p: [(p, 76 * e, q) for e, q in curve(p)])
        self.assertEqual(self.row("triaxial", paths)["k"], "")

    def test_a_blank_strain_anywhere_changes_nothing(self):
        def blanked(rows, at, column, mark=""):
            return [(*row[:column], mark, *row[column + 1:]) if i == at else row
                    for i, row in enumerate(rows)]

        counted, zeroed = ([row[1:] for p in PRESSURES for row in logged(p, [1, 2, 3], keeps_count)]
                           for keeps_count in (True, False))
        for header, column, rows, places, flags in [
                ("σ3,ε1,q", 1, [(p, *r) for p in PRESSURES for r in curve(p)],
                 (0, 1, 5, 12, 13, 14, 38), ""),
                ("ε1,q", 0, [r for p in PRESSURES for r in curve(p)], (12, 13, 14),
                 "--sigma3 50,100,200"),
                ("ε1,q,σ3'", 0, [r for p in PRESSURES for r in undrained(p)], (6, 12, 13, 14), ""),
                ("σ3,u,ε1 (%),q", 2, counted, (4, 11, 12, 13, 24, 25), ""),
                ("σ3,u,ε1 (%),q", 2, zeroed, (11, 12, 13, 14), "")]:
            for at in places:
                with self.subTest(header, at=at):
                    text = table(header, blanked(rows, at, column, "NaN" * (at % 2)))
                    self.assertSoil(self.row("triaxial -", flags, stdin=text))
        text = table("σ3,u,ε1 (%),q", blanked(blanked(counted, 11, 2), 12, 2))
        self.assertIn("k and n are doubtful", self.ubopt("triaxial -", stdin=text).stderr)
        peaks = [(p, 0.05, strength(p)) for p in PRESSURES]
        for at in range(3):
            row = self.row("triaxial -", stdin=table("σ3,ε1,q", blanked(peaks, at, 1)))
            self.assertSoil(row, ["c", "phi"])

    def test_a_test_without_strains_among_others_gives_its_peak(self):
        for row in self.both_ways("σ3,ε1,q", lambda p: [(p, "" if p == 100 else e, q)
                                                        for e, q in curve(p)]):
            self.assertSoil(row)

    def test_a_blank_stress_is_skipped_only_within_a_curve(self):
        rows = [[p, *r] for p in PRESSURES for r in curve(p)]
        rows[5][2] = rows[20][0] = ""
        text = table("σ3,ε1,q", rows)
        self.assertSoil(self.row("triaxial -", stdin=text))
        self.assertIn("left out 2 readings with a blank stress, from line 7",
                      self.ubopt("triaxial -", stdin=text).stderr)
        self.assertIn("line 3: deviator is empty",
                      self.ubopt("triaxial -", code=2,
                                 stdin="σ3,ε1,q\n90,0.01,200\n100,0.02,\n110,0.03,240\n").stderr)

    def test_pressures_from_the_flag(self):
        for row in self.both_ways("Strain,q", curve, "--sigma3 50,100,200"):
            self.assertSoil(row)
        paths = self.files("Strain,q", curve)
        self.assertSoil(self.row("triaxial --sigma3 0.5bar,1bar,2bar", paths))
        for flag, cause in ("", "--sigma3"), ("--sigma3 50,100", "2 pressures for the 3 tests"):
            self.assertIn(cause, self.ubopt("triaxial", paths, flag, code=2).stderr)

    def test_a_given_pressure_may_or_may_not_hold_the_back_pressure(self):
        def rows_of(p):
            return [(e, q, BACK + p - effective) for e, q, effective in undrained(p)]

        for pressures in "350,400,500", "50,100,200":
            self.assertSoil(self.row("triaxial --sigma3", pressures,
                                     self.files("Strain,q,u", rows_of)), ["c", "phi"])

    def test_peaks_alone(self):
        for header, row_of in {
            "Cell pressure (kPa),Deviator stress at failure (kPa)": lambda p: (p, strength(p)),
            "Specimen,σ3,σ1f": lambda p: (f"T{p}", p, p + strength(p)),
            "σ3,Peak deviator stress,Pore pressure at failure":
                lambda p: (400, strength(p), 400 - p),
        }.items():
            with self.subTest(header):
                row = self.row("triaxial -", stdin=table(header, map(row_of, PRESSURES)))
                self.assertSoil(row, ["c", "phi"])
                self.assertEqual((row["k"], row["n"], row["rf"]), ("", "", ""))

    def test_peaks_are_drawn_as_circles_alone(self):
        self.ubopt("triaxial - --plot x.svg", stdin="sigma3,deviator\n50,150\n100,250\n")
        picture = (self.folder / "x.svg").read_text()
        self.assertIn("normal stress", picture)
        self.assertNotIn("axial strain", picture)

    def test_repeated_peaks_each_count(self):
        peaks = [(p, strength(p) + scatter) for p in PRESSURES for scatter in (-5, 5)]
        row = self.row("triaxial -", stdin=table("sigma3,deviator", peaks))
        self.assertEqual(row["tests"], "6")
        self.assertNear(row["c"], SOIL["c"], 1e-8)

    def test_a_curve_without_strains_is_not_taken_for_peaks(self):
        for row in self.both_ways("σ3,q", lambda p: [(p, q) for _, q in curve(p)]):
            self.assertSoil(row, ["c", "phi"])

    def test_undrained_tests_give_effective_parameters(self):
        for header, row_of in {
            "σ3,u,Strain,q": lambda p, e, q, s: (p + BACK, p + BACK - s, e, q),
            "σ3,Δu,Strain,q": lambda p, e, q, s: (p, p - s, e, q),
            "Cell pressure,σc′,Δu,Strain,q": lambda p, e, q, s: (p + BACK, p, p - s, e, q),
            "σ3′,Strain,q": lambda p, e, q, s: (s, e, q),
            "p',Strain,q": lambda p, e, q, s: (s + q / 3, e, q),
        }.items():
            with self.subTest(header):
                for row in self.both_ways(header, lambda p: [row_of(p, *r) for r in undrained(p)]):
                    self.assertSoil(row)
                    self.assertIn("effective", row["message"])

    def test_an_effective_pressure_that_ignores_the_pore_pressure_is_doubted(self):
        paths = self.files("σ3',Δu,Strain,q",
                           lambda p: [(p, p - s, e, q) for e, q, s in undrained(p)])
        self.assertIn("--map consolidation_pressure", self.ubopt("triaxial", paths).stderr)
        self.assertSoil(self.row("triaxial --map consolidation_pressure=1", paths))

    def test_total(self):
        paths = self.files("σ3,u,Strain,q",
                           lambda p: [(p, p - s, e, q) for e, q, s in undrained(p)])
        peaks = table("sigma3,deviator", [(p, strength(0.4 * p)) for p in PRESSURES])
        row = self.row("triaxial --total", paths)
        expected = self.row("triaxial -", stdin=peaks)
        for name in "c", "phi":
            self.assertNear(row[name], expected[name], 1e-9)
        self.assertIn("total", row["message"])
        paths = self.files("Strain,q,σ3'", undrained)
        self.assertIn("only effective", self.ubopt("triaxial --total", paths, code=2).stderr)

    def test_total_and_effective_files_are_not_mixed(self):
        total = self.write("a.csv", table("Strain,q,σ3", [(*r, 50) for r in curve(50)]))
        effective = self.write("b.csv", table("Strain,q,σ3'", undrained(200)))
        self.assertIn("together", self.ubopt("triaxial", total, effective, code=2).stderr)

    def test_a_logger_with_its_preamble_and_stages(self):
        preamble = "Job,A1\nCell pressure (kPa),350\n" + "Channel,0,kPa\n" * 80 + "\n"
        header = "Radial Pressure (kPa),Pore Pressure (kPa),Axial Strain (%),Deviator Stress (kPa)"
        for stages in ("Saturation", "Consolidation", "Shear"), (1, 2, 3), (None,) * 3:
            for keeps_count in True, False:
                def rows_of(p):
                    return [row[stages[0] is None:] for row in logged(p, stages, keeps_count)]

                with self.subTest(stages=stages, keeps_count=keeps_count):
                    first = "" if stages[0] is None else "Stage Number,"
                    for row in self.both_ways(preamble + first + header, rows_of):
                        self.assertSoil(row)

    def test_dense_and_noisy_logs(self):
        for seed in range(12):
            noise = Random(seed)

            def rows_of(p):
                rows = logged(p, [1, 2, 3], seed % 2)[:12] + [
                    (3, BACK + p, BACK, 100 * e + 0.4 * (seed % 2), q)
                    for e, q in curve(p, steps=500)]
                return [[value + noise.gauss(0, size)
                         for value, size in zip(row[1:], (0.3, 0.3, 3e-4, 0.3))]
                        for row in rows]

            for row in self.both_ways("Cell pressure,PWP,Strain (%),q", rows_of):
                self.assertEqual(row["tests"], "3")
                self.assertNear(row["phi"], SOIL["phi"], 0.02)
                self.assertNear(row["k"], SOIL["k"], 0.05)

    def test_stages_in_total_stresses_under_titles(self):
        def rows_of(p):
            return [["Saturation"], (20, "", ""), (40, "", ""), ["Consolidation"], (p, 0.1, 0),
                    (p, 0.3, 0), ["Shearing"], *((p, 0.3 + 100 * e, q) for e, q in curve(p)),
                    ["End of test"]]

        for row in self.both_ways("Cell pressure,Strain (%),q", rows_of):
            self.assertSoil(row)

    def test_columns_lined_up_with_spaces(self):
        lines = ["Cell pressure    eps1    q", "[kPa] [%] [kPa]"]
        lines += [f"  {p} {100 * e}   {q}" for p in PRESSURES for e, q in curve(p)]
        self.assertSoil(self.row("triaxial -", stdin="\n".join(lines)))

    def test_a_workbook_with_a_sheet_for_each_test(self):
        path = self.write("x.xlsx", workbook({
            f"T{p}": worksheet([["Dehnung (%)", "q"], *((100 * e, q) for e, q in curve(p))])
            for p in PRESSURES}))
        self.assertSoil(self.row("triaxial --sheet T50,T100,T200 --sigma3 50,100,200",
                                 "--map axial_strain=Dehnung", path))

    def test_an_axial_stress_that_is_the_deviator_is_refused(self):
        paths = self.files("σ3,Strain,Axial stress", lambda p: [(p, *r) for r in curve(p)])
        self.assertIn("--map deviator=", self.ubopt("triaxial", paths, code=2).stderr)
        self.assertSoil(self.row("triaxial --map deviator=3", paths))

    def test_a_poor_fit_says_so(self):
        def message(curves):
            rows = [(p, *r) for p, readings in curves.items() for r in readings]
            return self.row("triaxial -", stdin=table(HEADER.strip(), rows))["message"]

        self.assertEqual(message({p: curve(p) for p in PRESSURES}), "")
        moduli = {50: 153e3, 100: 64e3, 200: 56e3, 400: 245e3}
        self.assertIn("k and n is poor",
                      message({p: curve(p, modulus=e) for p, e in moduli.items()}))
        self.assertIn("rf of 1.08, above 1",
                      message({p: curve(p, 0.9 * strength(p), rf=0.972)[:-3] + [(0.3, strength(p))]
                               for p in PRESSURES}))
        self.assertIn("c and phi are doubtful",
                      message({50: curve(50), 100: curve(100, 450), 200: curve(200)}))
