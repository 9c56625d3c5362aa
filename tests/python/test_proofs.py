"""The two fields that prove a bracket, as Python gives them and as the command saves them."""
import copy
import doctest
import io
import pickle
from pathlib import Path

import matplotlib.pyplot as plt
import meshio
import numpy as np

from built import SECTIONS, SLOPE, PackageTest, ubopt
from harness import ROOT

WET = {**SLOPE, "water": {"table": [[0, 0], [6, 3], [30, 6]]}}
SAND = {"materials": {"soil": {"c": 0, "phi": 35, "gamma": 20}}, "base": -8,
        "layers": [{"material": "soil", "top": [[-12, 0], [0, 0], [20, 10], [40, 10]]}]}
STRESS_PROOF = {"stress_coefficients": (6, 3), "pore_coefficients": (6,),
                "cohesion_coefficients": (6,), "body_force": (2,)}
VELOCITY_PROOF = {"velocity_coefficients": (10, 2), "outside_coefficients": (3, 4, 2)}
SIDE_TERMS = [[0, 3, 4, 1], [1, 5, 6, 2], [2, 7, 8, 0]]


def on_two_meshes():
    """A bracket whose last mesh bettered only one bound, with its file and its limit."""
    for name in "prandtl", "rough-sand", "two-clays":
        path = SECTIONS / f"{name}.json"
        for limit in range(150, 700, 50):
            found = ubopt.Section(path).solve(tolerance=0.001, max_triangles=limit)
            if len(found.mesh.triangles) != len(found.mesh.velocity_mesh.triangles):
                return found, path, limit
    raise AssertionError("none of these brackets has two meshes")


def manual_check():
    """The function `errors`, from the manual's own text."""
    examples = doctest.DocTestParser().get_examples((ROOT / "docs/python.md").read_text("utf-8"))
    (source,) = [e.source for e in examples if e.source.startswith("def errors(")]
    names = {"np": np}
    exec(source, names)
    return names["errors"]


def cubic_at(terms, w):
    """The value in each triangle at the barycentric coordinates w, of the shape (T, 3)."""
    a, b, c = w.T
    basis = [a**3, b**3, c**3, 3 * a * a * b, 3 * a * b * b, 3 * b * b * c, 3 * b * c * c,
             3 * c * c * a, 3 * c * a * a, 6 * a * b * c]
    return np.einsum("kt,tkx->tx", basis, terms)


class Proofs(PackageTest):
    def tearDown(self):
        plt.close("all")

    def assertWhole(self, mesh):
        moving = mesh.velocity_mesh
        for owner, shapes in (mesh, STRESS_PROOF), (moving, VELOCITY_PROOF):
            for name, shape in shapes.items():
                self.assertEqual(getattr(mesh, name).shape, (len(owner.triangles), *shape), name)
                self.assertIs(getattr(mesh, name), getattr(owner, name))
        self.assertIs(moving.velocity_mesh, moving)
        self.assertEqual({type(mesh.stress_factor), type(moving.velocity_factor)}, {float})
        self.assertEqual(mesh.velocity_factor, moving.velocity_factor)
        for terms, corners in ((mesh.stress_coefficients, mesh.stress),
                               (mesh.velocity_coefficients, moving.velocity)):
            np.testing.assert_allclose(terms[:, :3].reshape(corners.shape), corners, atol=1e-9)

    def test_the_proofs_have_the_section_s_own_loads_and_strength(self):
        found = ubopt.Section(WET).solve(tolerance=0.1)
        mesh = found.mesh
        self.assertWhole(mesh)
        self.assertIsNone(found.deep_mesh)
        self.assertTrue(found.lower <= mesh.stress_factor <= found.lower * (1 + 1e-4))
        self.assertGreaterEqual(mesh.velocity_factor, found.upper)
        np.testing.assert_allclose(mesh.body_force, [[0, -20]] * len(mesh.triangles), atol=1e-12)
        np.testing.assert_allclose(mesh.cohesion_coefficients, 12.38)
        for w in np.random.default_rng(1).dirichlet([1, 1, 1], 50):
            x, y = (w @ mesh.vertices[mesh.triangles]).T
            depth = np.maximum(np.interp(x, *np.transpose(WET["water"]["table"])) - y, 0)
            taken = mesh.pore_coefficients @ np.r_[w * w, 2 * w * np.roll(w, -1)]
            self.assertGreater((taken - 9.81 * depth).min(), -1e-5)

    def test_each_proof_keeps_its_own_mesh(self):
        found = on_two_meshes()[0]
        for mesh in found.mesh, pickle.loads(pickle.dumps(found)).mesh, copy.deepcopy(found.mesh):
            self.assertWhole(mesh)
            self.assertFalse(hasattr(mesh.velocity_mesh, "stress_coefficients"))
        self.assertNear(found.mesh.stress_factor, found.lower, 1e-3)
        self.assertEqual(found.mesh.velocity_factor, found.upper)
        saved = io.BytesIO()
        np.savez(saved, **vars(found.mesh))
        saved.seek(0)
        self.assertEqual(dict(np.load(saved, allow_pickle=False)).keys(), vars(found.mesh).keys())

    def test_the_velocities_in_clay_keep_its_volume(self):
        """That holds only if the coefficients come in the order that the manual gives."""
        mesh = ubopt.Section(SECTIONS / "vertical-cut.json").solve(tolerance=0.1).mesh.velocity_mesh
        corners, terms = mesh.vertices[mesh.triangles], mesh.velocity_coefficients
        rates = np.linalg.inv(np.insert(corners, 2, 1, axis=2))
        w, step = np.array([0.2, 0.3, 0.5]), 1e-20j
        stretch = [cubic_at(terms, w + step * rates[:, k])[:, k].imag / step.imag for k in (0, 1)]
        self.assertLess(abs(sum(stretch)).max(), 1e-5 * abs(stretch[0]).max())
        along = np.roll(corners, -1, 1) - corners
        slips = mesh.outside_coefficients - terms[:, SIDE_TERMS]
        ends = mesh.triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2).tolist()
        opening = np.einsum("tikx,tix->tik", slips, along[..., ::-1] * [1, -1]).reshape(-1, 4)
        self.assertLess(abs(opening[[[b, a] in ends for a, b in ends]]).max(), 1e-6)

    def test_the_manual_s_check_finds_each_kind_of_error(self):
        errors, sound = manual_check(), ubopt.Section(WET).solve(tolerance=0.1).mesh

        def failures(name, where, change):
            mesh = copy.deepcopy(sound)
            vars(mesh)[name] = np.array(getattr(mesh, name))
            getattr(mesh, name)[where] += change
            return {kind for kind, error in errors(mesh, 20).items() if not error < 1e-5}

        deepest = sound.vertices[sound.triangles][..., 1].max(1).argmin()
        self.assertEqual(failures("body_force", 0, 0), set())
        self.assertEqual(failures("body_force", deepest, 0.01), {"equilibrium"})
        self.assertEqual(failures("stress_factor", (), 0.01), {"yield"})
        self.assertEqual(failures("pore_coefficients", ..., 0.1), {"yield"})
        self.assertEqual(failures("cohesion_coefficients", ..., -0.1), {"yield"})
        self.assertEqual(failures("stress_coefficients", ..., [-0.01, -0.01, 0]), {"surface"})
        self.assertIn("sides", failures("stress_coefficients", deepest, [-0.01, -0.01, 0]))
        for term in range(6):
            for change in [0.01, 0.01, 0], [0.01, -0.01, 0], [0, 0, 0.01]:
                found = failures("stress_coefficients", (deepest, term), change)
                self.assertIn("equilibrium", found)

    def assertDraws(self, found, mesh):
        """Nearly all the mesh's shearing is in triangles that the figure's first band reaches."""
        ax = found.plot().figure.axes[-1]
        band = next(patch for patch in ax.patches if patch.get_gid() == "band")
        corners = mesh.vertices[mesh.triangles]
        (ux, uy), (vx, vy) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
        shearing = np.nan_to_num(mesh.shear_rate) * (ux * vy - uy * vx)
        # A triangle's mean includes the slip along its sides.
        places = [corners.mean(1), *((corners[:, k] + corners[:, k - 1]) / 2 for k in range(3))]
        is_painted = np.any([band.get_path().contains_points(p) for p in places], 0)
        self.assertGreater(shearing[is_painted].sum(), 0.9 * shearing.sum())
        return ax.get_title().replace("\n", " ")

    def test_the_figure_shows_the_velocities_on_their_own_mesh(self):
        found = on_two_meshes()[0]
        self.assertNotIn("deeper", self.assertDraws(found, found.mesh.velocity_mesh))

    def test_a_failure_of_no_thickness_has_a_deep_one_behind_it(self):
        found = ubopt.Section(SAND).solve(tolerance=0.1)
        deep = pickle.loads(pickle.dumps(found)).deep_mesh
        self.assertWhole(deep)
        self.assertTrue(np.isnan(found.mesh.velocity_factor))
        self.assertGreaterEqual(deep.velocity_factor, found.fos_deep)
        self.assertGreater(deep.cohesion_coefficients.max(), found.mesh.cohesion_coefficients.max())
        self.assertIn("deeper", self.assertDraws(found, deep.velocity_mesh))

    def test_a_pickle_of_the_last_release_still_loads(self):
        """It is ubopt.Section(SLOPE).solve(tolerance=0.5), as release 1.1.0 pickled it."""
        found = pickle.loads(Path(__file__).with_name("section-1.1.0.pickle").read_bytes())
        for result in found, pickle.loads(pickle.dumps(found)):
            self.assertTrue(result.lower < 1 < result.upper)
            self.assertIn("lower", repr(result))
            self.assertEqual(result.mesh.stress.shape, (3 * result.triangles, 3))
            self.assertIs(result.mesh.velocity_mesh, result.mesh)
            self.assertIsNone(result.deep_mesh)

    def assertSaved(self, mesh, *arguments):
        self.ubopt("section", *arguments, "--fields f.vtu")
        file, moving = meshio.read(self.folder / "f.vtu"), mesh.velocity_mesh
        pairs = [(file.points[:, :2], mesh.points)]
        pairs += [(file.cell_data[name][0], getattr(mesh, name)) for name in STRESS_PROOF]
        pairs += [(file.field_data[name], getattr(mesh, name))
                  for name in ("stress_factor", "velocity_factor", *VELOCITY_PROOF)]
        pairs += [(file.field_data["velocity_" + name], getattr(moving, name))
                  for name in ("vertices", "triangles", "material")]
        for saved, ours in pairs:
            self.assertEqual(len(saved), len(np.atleast_1d(ours)))
            np.testing.assert_array_equal(np.ravel(saved), np.ravel(ours))

    def test_the_command_saves_the_same_numbers(self):
        path = SECTIONS / "gravity-wall.json"
        self.assertSaved(ubopt.Section(path).solve(tolerance=0.1).mesh, path, "--tolerance 0.1")
        found, path, limit = on_two_meshes()
        self.assertSaved(found.mesh, path, f"--tolerance 0.001 --max-triangles {limit}")
