import statistics
from math import log, sqrt
from statistics import NormalDist

from harness import CommandTest

CUT = "vertical-cut --phi 0 --gamma 20 --height 2"
FOS_PER_KPA = 3.831337 / 40  # without friction the factor is proportional to c


class MonteCarlo(CommandTest):
    def draws(self, distribution, options=""):
        return [float(c) for c in self.column("c", CUT, "--c", distribution, options)]

    def test_draws_follow_their_distributions(self):
        spread = sqrt(log(1 + 0.3**2))
        logarithm = NormalDist(log(10) - spread**2 / 2, spread)
        shares = {"normal:20:2": NormalDist(20, 2).cdf,
                  "lognormal:10:3": lambda c: logarithm.cdf(log(c)),
                  "uniform:5:9": lambda c: (c - 5) / 4}
        for distribution, share in shares.items():
            with self.subTest(distribution):
                draws = sorted(self.draws(distribution, "--samples 4000"))
                distance = max(abs(share(c) - i / 4000) for i, c in enumerate(draws))
                self.assertLess(distance, 1.95 / sqrt(4000))  # Kolmogorov's, at the 0.1 % level

    def test_the_seed_alone_decides_the_draws(self):
        draws = self.draws("normal:20:2", "--samples 20 --seed 5")
        self.assertEqual(self.draws("normal:20:2", "--samples 10 --seed 5"), draws[:10])
        self.assertFalse(set(self.draws("normal:20:2", "--samples 20 --seed 6")) & set(draws))

    def test_inputs_are_independent(self):
        rows = self.rows("vertical-cut --phi normal:20:2 --c normal:20:2 --samples 2000")
        products = [(float(r["phi"]) - 20) * (float(r["c"]) - 20) / 4 for r in rows]
        self.assertLess(abs(statistics.mean(products)), 3.3 / sqrt(2000))

    def test_the_summary_describes_the_rows(self):
        study = CUT + " --c normal:13:2 --samples 3000"
        factors = [float(f) for f in self.column("fos", study)]
        summary = self.row(study, "--summary")
        pf = sum(f < 1 for f in factors) / 3000
        twentieths = statistics.quantiles(factors, n=20, method="inclusive")
        for name, value in dict(mean=statistics.mean(factors), sd=statistics.stdev(factors),
                                min=min(factors), p05=twentieths[0], p50=twentieths[9],
                                p95=twentieths[18], max=max(factors), pf=pf,
                                reliability_index=-NormalDist().inv_cdf(pf)).items():
            self.assertNear(summary[name], value, 1e-8)
        exact = NormalDist(13, 2).cdf(1 / FOS_PER_KPA)
        self.assertLess(float(summary["pf_low"]), exact)
        self.assertGreater(float(summary["pf_high"]), exact)
        # Wilson's ends are the probabilities from which pf lies 1.96 deviations away.
        for end in map(float, (summary["pf_low"], summary["pf_high"])):
            self.assertNear(abs(pf - end) / sqrt(end * (1 - end) / 3000), 1.959964, 1e-6)

    def test_no_failures_give_no_index(self):
        summary = self.row(CUT, "--c normal:50:2 --summary")
        self.assertEqual((summary["pf"], summary["reliability_index"]), ("0", ""))
        self.assertIn("no sample fails", summary["message"])

    def test_draws_out_of_range_are_counted(self):
        study = CUT + " --c normal:5:5 --samples 200"
        negative = sum(float(c) < 0 for c in self.column("c", study, code=1))
        summary = self.row(study, "--summary", code=1)
        self.assertGreater(negative, 10)
        self.assertEqual((summary["samples"], summary["invalid"]), ("200", str(negative)))
        self.assertIn(f"{negative} samples are left out", summary["message"])

    def test_the_summary_keeps_its_samples_warnings(self):
        summary = self.row("slope --phi 0 --beta 15 --c lognormal:90:10 --gamma 20 --height 10",
                           "--kh 0.2 --depth-factor 2 --samples 30 --summary")
        self.assertRegex(summary["message"], "30 samples have a note.*the whole layer slides")

    def test_bounds_and_stress_solutions_are_not_pooled(self):
        summary = self.row("wall --phi 30 --gamma 18 --height 5 --batter normal:0:2 --samples 20",
                           "--summary", code=1)
        self.assertEqual((summary["status"], summary["mean"]), ("invalid", ""))

    def test_a_sweep_gets_a_summary_for_each_value(self):
        rows = self.rows("vertical-cut --phi 0 --c uniform:9:11 --gamma 20 --height 2,4 --summary")
        self.assertEqual([r["height"] for r in rows], ["2", "4"])
        self.assertNear(rows[0]["mean"], 2 * float(rows[1]["mean"]), 1e-8)
