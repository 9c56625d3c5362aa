"""A section's members, as Python gives and draws them."""
import pickle
from math import comb

import matplotlib.pyplot as plt
import numpy as np

from built import SLOPE, PackageTest, legend, ubopt
from harness import parse

WALL = {"materials": {"sand": {"c": 0, "phi": 30, "gamma": 18}},
        "regions": [{"material": "sand", "polygon": [[0, 0], [15, 0], [15, 6], [0, 6]]}],
        "beams": [{"along": [[0, 6], [0, 0]], "moment": 260, "roughness": 0, "name": "$wall$"}],
        "supports": [{"along": [[0, 0], [0, 6]], "type": "free"}, {"at": [0, 0], "type": "fixed"}]}


class Members(PackageTest):
    @classmethod
    def setUpClass(cls):
        cls.found = ubopt.Section(WALL).solve()

    def tearDown(self):
        plt.close("all")

    def test_the_table_has_the_plastic_moment_and_rankine_s_thrust(self):
        for result in self.found, pickle.loads(pickle.dumps(self.found)):
            (row,) = result.members.to_pandas().to_dict("records")
            self.assertEqual((row["name"], row["kind"], row["fate"], row["reduced"]),
                             ("$wall$", "beam", "hinged", False))
            self.assertNear(row["moment_capacity"], 260, 1e-12)
            self.assertNear(row["moment"], -260, 0.002)
            self.assertNear(row["shear"], 260 / 2, 0.01)
            self.assertEqual(row["shear_capacity"], np.inf)

    def test_the_profile_is_the_command_s(self):
        ubopt.Section(WALL).save(self.folder / "s.json")
        self.ubopt("section s.json --profile p.csv")
        rows, frame = parse((self.folder / "p.csv").read_text()), self.found.profile.to_pandas()
        self.assertEqual(list(frame.columns), list(rows[0]))
        self.assertEqual(list(frame.name), [row["name"] for row in rows])
        np.testing.assert_allclose(frame.moment, [float(row["moment"]) for row in rows], 1e-9)

    def test_the_proof_s_moment_is_the_cube_of_the_depth(self):
        mesh = self.found.mesh
        depths = 6 - mesh.member_segments[:, [2, 4]].mean(1)
        middles = mesh.member_coefficients[:, 8:] @ [comb(4, k) / 16 for k in range(5)]
        np.testing.assert_allclose(middles, -260 * (depths / 6)**3, atol=1)
        self.assertNear(np.ptp(mesh.member_segments[:, [2, 4]], 1).sum(), 6, 1e-9)

    def test_there_are_none_without_members_or_without_a_bracket(self):
        plain = ubopt.Section(SLOPE).solve(tolerance=0.2)
        self.assertEqual((plain.members, plain.profile), (None, None))
        self.assertIsNone(ubopt.slope(phi=20, beta=60).members)

    def test_the_figure_marks_the_hinge_at_the_foot(self):
        (hinge,) = [line for line in self.found.plot().lines if line.get_label() == "hinge"]
        np.testing.assert_allclose(hinge.get_xydata(), [[0, 0]], atol=0.1)
        labels = legend(ubopt.Section(WALL).plot())
        self.assertEqual(labels, ["sand", "beam", "fixed support"])

    def test_the_profile_and_the_table_draw_themselves(self):
        (curve,) = self.found.profile.plot().lines
        np.testing.assert_array_equal(curve.get_ydata(), self.found.profile.moment)
        (bar,) = self.found.members.plot(y="shear").patches
        self.assertEqual(bar.get_width(), self.found.members.shear[0])
