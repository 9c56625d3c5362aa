"""Random fields of strength, and the bracket on the probability of failure."""
import base64
import math
import re
import struct
from statistics import NormalDist, correlation, fmean, variance

from harness import slow
from sections import SectionTest, box, slope

SIGMA = math.sqrt(math.log(1 + 0.3 ** 2))


def field(lx, ly, cov=0.3):
    return {"cov": cov, "lengths": [lx, ly]}


def block(soil, width=1, height=2):
    """Weightless, on rollers, under 20 kPa. With an even c and no friction, F is c / 10."""
    rollers = [[[0, 0], [width, 0]], [[0, 0], [0, height]]]
    return {"ubopt_section": 1, "materials": {"soil": {"c": 12, "phi": 0, "gamma": 0, **soil}},
            "regions": [{"material": "soil", "polygon": box(0, 0, width, height)}],
            "supports": [*({"along": along, "type": "roller"} for along in rollers),
                         {"along": [[width, 0], [width, height]], "type": "free"}],
            "loads": [{"along": [[0, height], [width, height]], "pressure": 20}]}


def mean_correlation(step, lag, points=200):
    return fmean(math.exp(-step * abs(lag + (a - b) / points))
                 for a in range(points) for b in range(points))


class RandomFields(SectionTest):
    def array(self, name):
        text = re.search(rf'Name="{name}"[^>]*>\s*(\S+)', (self.folder / "f.vtu").read_text())[1]
        data = base64.b64decode(text)[8:]
        return struct.unpack(f"<{len(data) // 8}d", data)

    def tiles(self, section, size, *flags):
        """The row, and the c and phi that it saved for each (column, row) of tiles of this size."""
        row = self.solve(section, "--fields f.vtu", *flags)
        points, found = self.array("points"), {}
        for k, strength in enumerate(zip(self.array("cohesion"), self.array("friction_angle"))):
            place = tuple(int(fmean(points[9 * k + i:9 * k + 9:3]) // size[i]) for i in (0, 1))
            self.assertNear(found.setdefault(place, strength)[0], strength[0], 1e-12)
        return row, found

    @slow
    def test_saved_samples_have_the_mean_variance_and_correlations_of_the_formula(self):
        section = block({"phi": 20, "random": {"c": field(2, 1), "phi": field(2, 1, 0.1)}}, 32, 16)
        flags = "--field-divisions 1 --max-triangles 1 --correlate soil_c:soil_phi=-0.6"
        draws = [self.tiles(section, (2, 1), flags, f"--sample {k}") for k in range(1, 9)]
        kept = mean_correlation(1, 0) ** 2
        self.assertNear(draws[0][0]["variance_kept"], kept, 1e-4)
        self.assertIn("keep only 0.54", draws[0][0]["message"])
        c, phi = ([own[which] for _, tiles in draws for own in tiles.values()] for which in (0, 1))
        self.assertEqual(len(c), 8 * 16 * 16)
        # Each tolerance is about three standard errors.
        self.assertNear(fmean(c), 12, 0.045)
        self.assertNear(fmean(phi), 20, 0.015)
        self.assertNear(variance(map(math.log, c)), kept * SIGMA ** 2, 0.18)
        self.assertNear(variance(map(math.log, phi)), kept * math.log(1.01), 0.18)
        self.assertAlmostEqual(correlation([*map(math.log, c)], [*map(math.log, phi)]), -0.6,
                               delta=0.08)
        for dx, dy in (1, 0), (0, 1), (1, 1), (0, 2):
            pairs = [(math.log(tiles[x, y][0]), math.log(tiles[x + dx, y + dy][0]))
                     for _, tiles in draws for x in range(16 - dx) for y in range(16 - dy)]
            expected = mean_correlation(1, dx) * mean_correlation(1, dy) / kept
            self.assertAlmostEqual(correlation(*zip(*pairs)), expected, delta=0.1)

    @slow
    def test_very_long_lengths_give_the_probability_of_one_variable(self):
        row = self.solve(block({"random": {"c": field(1e9, 1e9)}}), "--samples 500 --summary")
        exact = NormalDist().cdf(math.log(10 / 12) / SIGMA + SIGMA / 2)
        low, least, most, high = (float(row[f"pf_{end}"])
                                  for end in ("low", "lower", "upper", "high"))
        self.assertTrue(low < least <= most < high and low < exact < high, row)
        self.assertLessEqual(most - least, 0.004)
        self.assertNear(row["mean"], 1.2, 0.04)
        self.assertNear(row["sd"], 0.36, 0.12)

    @slow
    def test_a_sample_is_bracketed_as_the_same_ground_drawn_in_regions(self):
        # A line between tiles passes through each edge of the load.
        soil = {"c": 10, "phi": 15, "gamma": 18}
        random = {"c": field(2, 2, 0.6), "phi": field(2, 2, 0.2)}
        section = {"ubopt_section": 1, "find": "load",
                   "loads": [{"along": [[2, 3], [3, 3]], "pressure": 100, "live": True}]}
        drawn = {**section, "materials": {"soil": {**soil, "random": random}},
                 "regions": [{"material": "soil", "polygon": box(0, 0, 6, 3)}]}
        for sample in 1, 2, 3:
            row, tiles = self.tiles(drawn, (1, 0.5), f"--sample {sample} --field-divisions 2",
                                    "--tolerance 0.05")
            materials = {f"t{x}{y}": {"c": c, "phi": phi, "gamma": 18}
                         for (x, y), (c, phi) in tiles.items()}
            regions = [{"material": f"t{x}{y}", "polygon": box(x, y / 2, x + 1, (y + 1) / 2)}
                       for x, y in tiles]
            lower, upper = self.bracket({**section, "materials": materials, "regions": regions},
                                        "--tolerance 0.05")
            self.assertTrue(lower <= float(row["upper"]) and float(row["lower"]) <= upper, row)

    def test_a_sample_depends_on_its_seed_and_number_alone(self):
        path = self.save(block({"random": {"c": field(4, 4)}}))
        study = "section", path, "--soil-gamma uniform:0:2 --tolerance 0.05 --seed 5 --format csv"
        whole = self.ubopt(*study, "--samples 9 --jobs 2").stdout
        parts = [self.ubopt(*study, f"--samples 9 --shard {k}/3").stdout for k in (1, 2, 3)]
        self.assertEqual("".join(parts), whole)
        header, *rows = whole.splitlines()
        self.assertEqual(self.ubopt(*study, "--sample 7").stdout.splitlines(), [header, rows[6]])
        first = self.rows("section", path, "--cases", self.write("rows.csv", whole))
        again = self.rows("section", path, "--soil-gamma uniform:0:2 --tolerance 0.05 --samples 9")
        self.assertEqual([row["lower"] for row in first],
                         [row.split(",")[header.split(",").index("lower")] for row in rows])
        self.assertEqual(len({row["lower"] for row in first + again}), 18)

    def test_with_no_sample_the_soil_has_its_mean_and_the_message_says_so(self):
        row = self.solve(block({"random": {"c": field(1, 1)}}))
        self.assertNear(row["upper"], 1.2, 0.01)
        self.assertIn("mean everywhere", row["message"])
        row = self.solve(block({"random": {"phi": field(1, 1)}}), "--sample 1")
        self.assertIn("the phi of soil has a mean of 0", row["message"])

    def test_a_gradient_and_an_su_ratio_vary_as_a_whole(self):
        for soil, key in (({"c": 0, "c_gradient": 7, "c_datum": 11}, "c"),
                          ({"c": 0, "su_ratio": 0.6}, "su_ratio")):
            section = slope({**soil, "phi": 0, "random": {key: field(1e9, 1e9)}})
            shares = []
            for flags in "", "--sample 3":
                self.solve(section, "--fields f.vtu --max-triangles 1", flags)
                points = self.array("points")
                shares.append([c / self.strength(soil, points[9 * k:9 * k + 9])
                               for k, c in enumerate(self.array("cohesion"))])
            self.assertNear(max(shares[0]), 1, 1e-6)
            self.assertNear(max(shares[1]), min(shares[1]), 1e-6)
            self.assertGreater(abs(shares[1][0] - 1), 0.01)

    @staticmethod
    def strength(soil, corners):
        x, y = fmean(corners[0::3]), fmean(corners[1::3])
        if "su_ratio" in soil:
            return 0.6 * 20 * (min(max(x / 1.5, 0), 10) - y)
        return 7 * (11 - y)

    def test_a_design_factors_the_strength_that_is_drawn(self):
        section = block({"phi": 30, "random": {"c": field(1e9, 1e9), "phi": field(1e9, 1e9)}})
        plain, factored = (self.tiles(section, (9, 9), "--sample 2 --design", design)[1][0, 0]
                           for design in ("none", "ec7-da1-2"))
        self.assertNear(factored[0], plain[0] / 1.25, 1e-12)
        self.assertNear(*(math.tan(math.radians(phi)) * share
                          for phi, share in ((factored[1], 1.25), (plain[1], 1))), 1e-12)

    def test_what_has_no_meaning_is_refused(self):
        both = {"phi": 20, "random": {"c": field(1, 1), "phi": field(1, 2)}}
        one = {"random": {"c": field(1, 1)}}
        self.write("plain.csv", "soil_c\n10\n")
        self.write("samples.csv", "sample\n3\n7\n")
        for soil, flags, cause in (
                ({"random": {"gamma": field(1, 1)}}, "", "unknown key 'gamma'"),
                ({"random": {"su_ratio": field(1, 1)}}, "", "give the soil an su_ratio"),
                ({"su_ratio": 0.3, "random": {"phi": field(1, 1)}}, "", "no phi to vary"),
                ({"random": {"c": {"cov": 0.3}}}, "", "random.c.lengths"),
                ({"random": {"c": {"cov": 0.3, "lengths": [1]}}}, "", "two correlation lengths"),
                ({"random": {"c": field(0, 1)}}, "", "soil_c_lx"),
                ({"random": {"c": field(1, 1, -1)}}, "", "soil_c_cov"),
                ({"random": {"c": field(1, 1), "correlation": 0.5}}, "", "has not got two"),
                (both, "--sample 1 --correlate soil_c:soil_phi=0.5", "the same lengths"),
                (one, "--samples 2 --correlate soil_c:soil_gamma=0.5", "has no distribution"),
                (one, "--seed 2", "no sample is drawn"),
                (one, "--cases plain.csv --seed 2", "no sample is drawn"),
                (one, "--cases samples.csv --samples 2", "name their own samples"),
                (one, "--sample 2 --field-seed 2 --seed 3", "would be ignored"),
                (one, "--sample 2 --field-seed 2 --soil-c normal:12:1", "give --seed"),
                (one, "--sample 2 --samples 3", "would be ignored"),
                (one, "--sample 2 --method kinematic", "random field"),
                ({"phi": 80, "random": {"phi": field(1, 1)}}, "--sample 1", "must be below 90")):
            with self.subTest(cause):
                self.assertRefused(["section", self.save(block(soil)), flags], cause)
