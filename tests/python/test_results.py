"""What can be done with a result: pandas, picking cases, pickles, memory and saving."""
import gc
import pickle
import re

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from pandas.testing import assert_frame_equal

from built import SLOPE, PackageTest, ubopt
from harness import ROOT

PHI = pd.Series([10.0, 20, 30], pd.Index(["c", "a", "b"], name="site"))


def pixels(axes):
    axes.figure.canvas.draw()
    found = np.array(axes.figure.canvas.buffer_rgba())
    plt.close(axes.figure)
    return found


class Pandas(PackageTest):
    def test_a_dataframe_of_a_result_has_its_rows(self):
        for phi in 20, [10, 20], [[10], [20]], PHI:
            found = ubopt.slope(phi=phi, beta=60 if phi is PHI or phi == 20 else [50, 60])
            assert_frame_equal(pd.DataFrame(found), found.to_pandas(), check_names=False)

    def test_lone_cases_make_rows_and_a_series(self):
        lone = [ubopt.vertical_cut(phi=phi) for phi in (10, 20)]
        assert_frame_equal(pd.DataFrame(lone), ubopt.vertical_cut(phi=[10, 20]).to_pandas(),
                           check_like=True)
        self.assertEqual(pd.Series(lone[1])["ns"], lone[1].ns)

    def test_a_series_keeps_its_index(self):
        for found in (ubopt.slope(phi=PHI, beta=60), ubopt.slope(phi=PHI, beta=[[50], [60]]),
                      ubopt.slope(phi=PHI, beta="50,60"), ubopt.slope({"phi": PHI}, beta="50,60")):
            frame = found.to_pandas()
            self.assertEqual((frame.index.name, len(frame)), ("site", found.phi.size))
            self.assertEqual(frame.phi.tolist(), PHI[frame.index].tolist())
        self.assertEqual(len(ubopt.slope(phi=PHI, beta=60, summary=True).to_pandas()), 1)

    def test_an_index_hides_no_column(self):
        frame = ubopt.vertical_cut(phi=PHI.rename_axis("ns")).to_pandas()
        self.assertEqual((list(frame.index), frame.ns.dtype), (list(PHI.index), float))

    def test_series_in_different_orders_are_doubted(self):
        with self.assertWarnsRegex(ubopt.InputWarning, "phi and beta have different indexes"):
            ubopt.slope(phi=PHI, beta=PHI.sort_index() + 40)


class Picking(PackageTest):
    def test_an_index_picks_cases(self):
        chart = ubopt.slope(phi=[[10], [20]], beta=[40, 50, 60])
        one = chart[0, 1]
        assert_frame_equal(one.to_pandas(), ubopt.slope(phi=10, beta=50).to_pandas())
        self.assertEqual((one.shape, type(one.ns), type(one.status)), ((), float, str))
        self.assertRegex(repr(one), r"beta +50 ")
        self.assertEqual(chart[-1].beta.tolist(), [40, 50, 60])
        self.assertEqual(chart[:, ::2].beta.tolist(), [[40, 60]] * 2)
        self.assertEqual(chart[chart.beta > 55].phi.tolist(), [10, 20])
        self.assertIn("0 rows", repr(chart[chart.beta > 99]))
        self.assertEqual(chart[1].plot().lines[0].get_ydata().tolist(), chart.ns[1].tolist())
        plt.close("all")
        for result, key in (chart, 2), (chart, (0, 0, 0)), (one, 0):
            self.assertRaises(IndexError, result.__getitem__, key)

    def test_picked_cases_keep_their_labels(self):
        found = ubopt.vertical_cut(phi=PHI)
        self.assertEqual(found[1:].to_pandas().phi.to_dict(), {"a": 20, "b": 30})
        self.assertEqual(found[2].to_pandas().phi.to_dict(), {"b": 30})

    def test_a_parameter_keeps_the_name_of_a_method(self):
        section = ubopt.Section({**SLOPE, "parameters": {"values": 3}})
        self.assertEqual(section.solve(method="kinematic").values, 3)


class Keeping(PackageTest):
    def test_a_pickled_result_draws_the_same_figure(self):
        for found in (ubopt.slope(phi=20, beta="1h:1v"),
                      ubopt.Section(SLOPE).solve(tolerance=0.1, soil_c=15)):
            twice = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(found))))
            np.testing.assert_array_equal(pixels(twice.plot()), pixels(found.plot()))

    def test_a_pickle_that_solves_otherwise_says_so(self):
        kept = pickle.loads(pickle.dumps(ubopt.vertical_cut(phi=20)))
        kept._columns[kept._origin.answer] = 1.0
        with self.assertWarnsRegex(ubopt.InputWarning, "in place of 1$"):
            plt.close(kept.plot().figure)

    def test_a_mechanism_that_cannot_be_pickled_costs_the_figure_alone(self):
        class Local(ubopt.Mechanism):
            problem, variables = "vertical-cut", {"b": (1, 2)}

            def external_power(self, trial):
                return {"weight": ubopt.Power(per_load=1)}

            def dissipation(self, trial):
                return {"cohesion": ubopt.Power(fixed=9 + trial.x[0])}

        found = ubopt.vertical_cut(phi=20, plugins=[Local])
        kept = pickle.loads(pickle.dumps(found))
        self.assertEqual(kept.ns, found.ns)
        self.assertRaisesRegex(ValueError, "must be solved alone", kept.plot)

    def test_a_column_outlives_its_study_and_holds_none_of_it(self):
        def studies():
            gc.collect()
            return sum(isinstance(each, ubopt._calls.Remarks) for each in gc.get_objects())

        before = studies()
        column = ubopt.vertical_cut(phi=np.arange(50.0)).phi
        self.assertEqual(studies(), before)
        ubopt.vertical_cut(phi=np.zeros(50))
        self.assertEqual(column.tolist(), list(range(50)))

    def test_the_saved_fields_are_the_commands(self):
        for name, flags in ("chen-slope", {}), ("cut-off", {"find": "flow"}):
            path = ubopt.example(name)
            found = ubopt.Section.load(path).solve(tolerance=0.2, **flags)
            self.ubopt("section", path, "--tolerance 0.2 --fields c.vtu",
                       *(f"--{key} {value}" for key, value in flags.items()))
            for result in found, pickle.loads(pickle.dumps(found)):
                result.save_fields(self.folder / "p.vtu")
                self.assertEqual(*((self.folder / f"{n}.vtu").read_bytes() for n in "pc"))
        with self.assertRaisesRegex(ValueError, "has fields to save"):
            ubopt.Section(SLOPE).solve(method="kinematic").save_fields(self.folder / "none.vtu")
        self.assertEqual(self.files(), ["c.vtu", "p.vtu"])


class Examples(PackageTest):
    def test_the_readme_runs_outside_the_checkout(self):
        script = "".join(re.findall(r"^```python\n(.*?)^```", (ROOT / "README.md").read_text(),
                                    re.M | re.S))
        lower, upper = map(float, self.python(script).stdout.split()[-2:])
        self.assertLess(lower, upper)

    def test_an_example_is_found_by_its_name(self):
        self.assertEqual(ubopt.example("sections/tunnel.json"), ubopt.example("tunnel"))
        self.assertIn("phi = 32", ubopt.example("synthetic-triaxial.csv").read_text())
        self.assertRaisesRegex(ValueError, "did you mean 'tunnel'", ubopt.example, "tunel")
