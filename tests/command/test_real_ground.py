"""Ground as it is surveyed, against the same ground drawn tidily or against a closed form."""
import random
from math import pi, radians, tan

from harness import slow
from sections import GROUND, SectionTest, slope

COARSE = "--tolerance 0.03"


def level(line, x):
    (x0, y0), (x1, y1) = next(pair for pair in zip(line, line[1:]) if x <= pair[1][0])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def surveyed(line, points, noise):
    draw = random.Random(points)
    left, right = line[0][0], line[-1][0]
    stations = {left + (right - left) * k / points for k in range(points)} | {x for x, _ in line}
    return [[x, level(line, x) + draw.uniform(-noise, noise)] for x in sorted(stations)]


class Surveys(SectionTest):
    def assertAgrees(self, section, tidy, allowance=0.0):
        (lower, upper), (least, most) = self.bracket(section, COARSE), self.bracket(tidy, COARSE)
        self.assertLessEqual(lower, most * (1 + allowance))
        self.assertGreaterEqual(upper, least * (1 - allowance))

    @slow
    def test_noise_on_weak_soil_leaves_the_factor_as_it_was(self):
        """Two centimetres are 0.2 % of the slope's height."""
        weak = {"c": 1, "phi": 35}
        self.assertAgrees(slope(weak, surveyed(GROUND, 200, 0.02)), slope(weak), 0.005)

    def test_a_surveyed_water_table_is_enclosed(self):
        table = [[-20, -1], [0, -1], [45, 7]]
        self.assertAgrees(slope(water={"table": surveyed(table, 60, 0.02)}),
                          slope(water={"table": table}), 0.002)

    def test_so_is_a_strength_that_follows_a_weight_which_water_nearly_bears(self):
        peat = {"c": 1, "phi": 0, "gamma": 10.2, "su_ratio": 0.3, "pop": 10}
        bank, pond = [[-20, 0], [0, 0], [4, 2], [45, 2]], {"table": [[0, 3]]}
        (lower, upper), (least, most) = (
            self.bracket(slope(peat, ground, water=pond), "--tolerance 0.9 --max-triangles 600")
            for ground in (surveyed(bank, 40, 0.002), bank))
        self.assertLess(max(lower, least), min(upper, most))

    def test_so_is_the_pore_pressure_of_ru_under_a_survey(self):
        self.assertAgrees(slope({"ru": 0.3}, surveyed(GROUND, 50, 0.02)), slope({"ru": 0.3}), 0.005)

    def test_a_pond_s_pressure_follows_each_bend_of_its_table(self):
        """Equal pressures outside and within leave sand as stable as it is when dry."""
        table = [[x, 30 + 0.001 * (x % 2)] for x in range(-20, 46, 3)]
        section = slope({"c": 0, "phi": 40}, water={"table": table})
        self.assertNear(self.bracket(section, COARSE)[1], tan(radians(40)) * 1.5, 1e-3)

    @slow
    def test_forty_layers_of_one_strength_are_one_soil(self):
        section = slope()
        for k in range(40):
            section["materials"][f"bed{k}"] = section["materials"]["soil"]
            top = 9.7 - 0.43 * k
            section["layers"].append({"material": f"bed{k}", "top": [[-20, top], [45, top]]})
        self.assertAgrees(section, slope())

    def test_a_small_ditch_governs_in_a_wide_section(self):
        ditch = [[-1.5, 0], [-0.5, -1], [0.5, -1], [1.5, 0]]
        weak = {"c": 1, "phi": 25}
        wide = [[-150, 0], *ditch, [60, 0], [100, 8], [150, 8]]
        self.assertAgrees(slope(weak, wide, base=-12),
                          slope(weak, [[-5, 0], *ditch, [5, 0]], base=-3))


class Bedrock(SectionTest):
    def loaded(self, rock, top):
        section = slope({"c": 10, "phi": 0}, [[-6, 0], [6, 0]], base=-5, find="load",
                        loads=[{"along": [[-1, 0], [1, 0]], "pressure": 1, "live": True}])
        section["materials"]["rock"] = {"gamma": 22, **rock}
        section["layers"].append({"material": "rock", "top": top})
        return section

    def test_rock_that_takes_no_part_changes_nothing(self):
        for rock in ({"c": 1e4, "phi": 0}, {"c": 1e8, "phi": 45},
                     {"c": 1e12, "phi": 0, "tension": 0}):
            with self.subTest(**rock):
                self.assertBrackets(self.loaded(rock, [[-6, -4], [6, -4]]), 10 * (2 + pi), COARSE)

    def test_rock_that_does_fail_has_its_whole_strength(self):
        section = self.loaded({"c": 1e5, "phi": 0}, [[-6, -1], [-5, 0], [6, 0]])
        self.assertBrackets(section, 1e5 * (2 + pi), "--tolerance 0.05")
