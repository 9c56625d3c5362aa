"""A study's sections start from its central case, and its samples are refined around F = 1."""
from harness import parse, slow
from sections import SectionTest, slope

LAYERED = slope(materials={"soil": {"c": 10, "phi": 25, "gamma": 20},
                           "clay": {"c": 40, "phi": 0, "gamma": 19}},
                parameters={"top": -2})
LAYERED["layers"].append({"material": "clay", "top": [[-20, "top"], [45, "top"]]})


class SectionStudies(SectionTest):
    def test_any_jobs_and_shards_give_the_same_bytes(self):
        cases = self.write("cases.csv", "clay_c\n" + "".join(f"{30 + k}\n" for k in range(9)))
        for inputs in ["--soil-c lognormal:10:2 --samples 9"], ["--cases", cases]:
            study = "section", self.save(LAYERED), *inputs, "--tolerance 0.08 --format csv"
            whole = self.ubopt(*study, "--jobs 1").stdout
            self.assertEqual(len(parse(whole)), 9)
            self.assertEqual(self.ubopt(*study, "--jobs 20").stdout, whole)
            self.assertEqual("".join(self.ubopt(*study, f"--shard {k}/2").stdout for k in (1, 2)),
                             whole)

    @slow
    def test_cases_share_the_central_mesh_and_agree_with_lone_solves(self):
        # The failure moves from the clay to the slope, and so leaves the central mesh.
        rows = self.rows("section", self.save(LAYERED), "--tolerance 0.03",
                         "--clay-c 12,20,29,29.5,30,30.5,31,60,200")
        self.assertEqual(len({row["triangles"] for row in rows[3:6]}), 1)
        for row in rows:
            lower, upper = self.bracket(LAYERED, "--tolerance 0.03 --clay-c", row["clay_c"])
            self.assertLessEqual(float(row["gap"]), 0.03)
            self.assertTrue(lower <= float(row["upper"]) and float(row["lower"]) <= upper, row)

    def test_a_case_of_another_shape_is_solved_as_it_is_alone(self):
        rows = self.rows("section", self.save(LAYERED), "--tolerance 0.1 --top -4:-0.5:0.5")
        self.assertEqual(rows[1], self.solve(LAYERED, "--tolerance 0.1 --top -3.5"))

    def test_a_case_whose_failure_alone_reaches_a_side_is_warned(self):
        section = slope({"c": 20}, [[5.5, 10], [10, 10], [20, 5], [26, 5]], base=0)
        rows = self.rows("section", self.save(section), "--soil-phi 2:44:6 --tolerance 0.03")
        self.assertEqual(["too narrow" in rows[k]["message"] for k in (0, 4)], [True, False])

    def test_a_sample_is_refined_while_its_bracket_straddles_one(self):
        flags = "--tolerance 0.2 --soil-phi 17.5"
        lone = self.solve(slope(), flags, "--soil-c 10.5")
        self.assertTrue(float(lone["lower"]) < 1 < float(lone["upper"]), lone)
        sample = self.solve(slope(), flags, "--soil-c normal:10.5:0 --samples 1")
        self.assertGreaterEqual(float(sample["lower"]), 1)

    def test_the_summary_counts_the_samples_by_both_bounds(self):
        study = ("section", self.save(slope()),
                 "--soil-c uniform:1:8 --samples 20 --max-triangles 60")
        rows, summary = self.rows(*study), self.row(*study, "--summary")
        for column, bound in ("pf_lower", "upper"), ("pf_upper", "lower"):
            self.assertEqual(float(summary[column]), sum(float(r[bound]) < 1 for r in rows) / 20)
        ends = [float(summary[f"pf_{end}"]) for end in ("low", "lower", "upper", "high")]
        self.assertEqual(ends, sorted(set(ends)))
        self.assertEqual(self.row(*study[:2], "--soil-c uniform:2:12 --samples 3 --summary",
                                  "--method kinematic")["pf_upper"], "")
