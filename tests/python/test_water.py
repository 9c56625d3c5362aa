"""A seepage's heads and fluxes, and the figures of water, against flows that are known exactly."""
import pickle

import matplotlib.pyplot as plt
import numpy as np

from built import SECTIONS, SLOPE, SOIL, PackageTest, legend, ubopt

EAST, UP = 5000, 300


def block(water, **soil):
    """Ground 20 wide and 4 high, far from the origin."""
    top = [[EAST, UP + 4], [EAST + 20, UP + 4]]
    return {"materials": {"soil": {**SOIL, **soil}}, "layers": [{"material": "soil", "top": top}],
            "base": UP, "water": {"seepage": water}, "find": "flow"}


def kozeny():
    """A dam whose flow is x + i y = (psi + i head)^2 / 4, with a reservoir at 8, and k = 1."""
    face = [[(psi**2 - 64) / 4, 4 * psi] for psi in np.linspace(0, 2.25, 19)]
    return {"materials": {"soil": {**SOIL, "k": 1}}, "find": "flow",
            "regions": [{"material": "soil", "polygon": [*face, [4, 9], [4, 0]]}],
            "water": {"seepage": {"heads": [{"along": face, "level": 8}],
                                  "drains": [{"along": [[0, 0], [4, 0]]}]}}}


def kozeny_at(points):
    """psi + i head. The free surface is psi = 2."""
    return 2 * np.sqrt(points[:, 0] + 1j * abs(points[:, 1]))


def centres(mesh):
    return mesh.vertices[mesh.triangles].mean(1)


def areas(mesh):
    corners = mesh.vertices[mesh.triangles]
    return np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2


def drawn(ax, role):
    (line,) = [line for line in ax.lines if line.get_gid() == role]
    points = line.get_xydata()
    return points[~np.isnan(points[:, 0])]


class Fields(PackageTest):
    def test_a_uniform_flow_is_exact(self):
        ends = [{"along": [[EAST + x, UP], [EAST + x, UP + 4]], "level": UP + level}
                for x, level in ((0, 11), (20, 6))]
        section = block({"heads": ends}, k=3e-5, k_ratio=0.1)
        section["supports"] = [{"along": section["layers"][0]["top"], "type": "fixed"}]
        mesh = ubopt.Section(section).solve().flow_mesh
        x, y = (mesh.points - (EAST, UP)).T
        np.testing.assert_allclose(mesh.head, UP + 11 - x / 4, atol=1e-6)
        np.testing.assert_allclose(mesh.pore_pressure, 9.81 * (11 - x / 4 - y), atol=1e-5)
        np.testing.assert_allclose(mesh.flux / 3e-5, [[0.25, 0]] * len(mesh.flux), atol=1e-6)
        np.testing.assert_allclose(mesh.stream / 3e-5, y / 4, atol=1e-6)
        self.assertFalse(mesh.seeping.any())

    def test_rain_trickles_down_through_dry_ground(self):
        water = {"inflows": [{"along": [[EAST, UP + 4], [EAST + 20, UP + 4]], "rate": 2e-7}],
                 "drains": [{"along": [[EAST, UP], [EAST + 20, UP]]}]}
        mesh = ubopt.Section(block(water, k=1e-6)).solve().flow_mesh
        self.assertTrue(np.isnan(mesh.head).all())
        # The trickle follows the sides of the mesh, and so is right only on average.
        np.testing.assert_allclose(areas(mesh) @ mesh.flux / 80 / 2e-7, [0, -1], atol=1e-6)
        np.testing.assert_allclose(mesh.stream / 2e-7, mesh.points[:, 0] - EAST, atol=20 / 100)

    def test_the_flow_under_a_sheet_pile_is_that_of_the_conformal_map(self):
        """The velocity at the surface is pi / (4 T K) / sqrt(sinh(pi x / 2 T)^2 + 1 / 2)."""
        mesh = ubopt.Section(SECTIONS / "cut-off.json").solve().flow_mesh
        x, y = mesh.points.T
        np.testing.assert_allclose(mesh.head[(x == 0) & (y <= -5)], 0.5, atol=0.005)
        np.testing.assert_allclose(mesh.stream[(x == 0) & (y > -5)], 0.5, atol=0.002)
        np.testing.assert_allclose(mesh.stream[y == -10], 0, atol=1e-5)
        across = centres(mesh)[:, 0]
        on_top = ((y.reshape(-1, 3) == 0).sum(1) == 2) & (abs(across) < 10)
        exact = np.pi / (40 * 1.854075) / np.sqrt(np.sinh(np.pi * across / 20)**2 + 0.5)
        self.assertGreater(on_top.sum(), 10)
        np.testing.assert_allclose(mesh.flux[on_top, 1], (np.sign(across) * exact)[on_top], 0.03)

    def test_the_fluxes_in_a_rectangular_dam_add_up_to_charny_s_discharge(self):
        found = ubopt.Section(SECTIONS / "rectangular-dam.json").solve()
        mesh = pickle.loads(pickle.dumps(found)).flow_mesh
        self.assertNear(areas(mesh) @ mesh.flux[:, 0] / 16, 17.5, 0.005)
        starts = mesh.vertices[mesh.triangles[mesh.seeping]]
        self.assertEqual({*starts[:, 0]}, {16})
        self.assertAlmostEqual(starts[:, 1].min(), 4)
        self.assertNear(starts[:, 1].max(), 12.7059, 0.02)
        self.assertIsNone(found.mesh)
        self.assertIn("flow_error", repr(found))

    def test_a_bracket_s_mesh_has_the_seepage_s_heads_and_fluxes(self):
        found = ubopt.Section(SECTIONS / "acads-5.json").solve(tolerance=0.05)
        pressures = 9.81 * np.nan_to_num(found.mesh.head - found.mesh.points[:, 1])
        np.testing.assert_allclose(pressures, found.mesh.pore_pressure, atol=1e-6)
        self.assertAlmostEqual(np.nanmax(found.mesh.velocity_mesh.head), 32)
        # Every vertical between the two heads passes the whole discharge.
        beyond = centres(found.flow_mesh)[:, 0] > 40
        self.assertNear((areas(found.flow_mesh) * found.flow_mesh.flux[:, 0])[beyond].sum() / 25,
                        -1.557e-6, 0.02)
        self.assertNear(areas(found.mesh) @ found.mesh.flux[:, 0],
                        areas(found.flow_mesh) @ found.flow_mesh.flux[:, 0], 0.05)
        self.assertIn("for the computed pore pressures", found.plot().get_title())
        plt.close("all")

    def test_there_are_none_without_a_seepage(self):
        found = ubopt.Section(SLOPE).solve(tolerance=0.2)
        self.assertIsNone(found.flow_mesh)
        self.assertFalse({"head", "flux"} & {*vars(found.mesh)})


class Figures(PackageTest):
    def tearDown(self):
        plt.close("all")

    def test_the_flow_net_is_kozeny_s_parabolas(self):
        found = ubopt.Section(kozeny()).solve(tolerance=0.002)
        mesh, ax = found.flow_mesh, found.plot()
        wet = (mesh.pore_pressure > 0) & (np.hypot(*mesh.points.T) > 0.3)
        np.testing.assert_allclose((mesh.stream + 1j * mesh.head)[wet],
                                   kozeny_at(mesh.points[wet]), atol=0.05)
        x, y = drawn(ax, "free_surface").T
        distances = (x - 1 + y**2 / 4) / np.hypot(1, y / 2)
        np.testing.assert_allclose(distances, 0, atol=8 / 100)
        # The net is of squares: 16 drops and 4 channels, each of 0.5.
        for values, count in ((kozeny_at(drawn(ax, "equipotential")).imag, 15),
                              (kozeny_at(drawn(ax, "flow_line")).real, 3)):
            np.testing.assert_allclose(values, np.round(2 * values) / 2, atol=0.06)
            self.assertEqual({*np.round(2 * values)}, {*range(1, count + 1)})
        self.assertAlmostEqual(drawn(ax, "head")[:, 1].max(), 8)

    def test_what_the_file_gives_is_drawn_before_any_solve(self):
        rain = [[30, 10], [10, 10]]
        for along in rain, rain[::-1]:
            water = {"inflows": [{"along": along, "rate": 1e-7}],
                     "drains": [{"along": [[0, 0], [8, 1]]}]}
            soil = {**SOIL, "piezometric": [[0, 0], [10, 14]]}
            ax = ubopt.Section({**SLOPE, "materials": {"soil": soil},
                                "water": {"seepage": water}}).plot()
            self.assertEqual(legend(ax), ["soil", "drain", "inflow", "piezometric line"])
            np.testing.assert_allclose(drawn(ax, "piezometric"),
                                       [[-12, 0], [0, 0], [10, 14], [30, 14]])
            self.assertGreater(ax.get_ylim()[1], 14)
            (arrows,) = ax.collections
            self.assertTrue((arrows.V < 0).all())
            np.testing.assert_allclose(arrows.Y + arrows.V, 10)
