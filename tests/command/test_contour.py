"""The limiting slope, against a closed form and a net that shares nothing with the library's."""
from collections import namedtuple
from math import cos, degrees, log, pi, prod, radians, sin, tan

from harness import CommandTest, parse

Node = namedtuple("Node", "x y p theta")


class PlainNet:
    """An even net of trapezoidal steps. x is down, and theta is from x to the major stress.

    Along dy/dx = tan(theta ± mu), dp ± 2 (p tan phi + c) dtheta = gamma (dx ∓ tan phi dy).
    """

    def __init__(self, phi, c, gamma, surcharge):
        self.t, self.mu, self.c, self.gamma = tan(phi), pi / 4 - phi / 2, c, gamma
        self.crest = (surcharge - c * cos(phi)) / (1 + sin(phi))
        self.free = c * cos(phi) / (1 - sin(phi))

    def step(self, start, end, sign):
        """The line as p + grip * theta = value, with coefficients averaged over the step."""
        grip = sign * (self.t * (start.p + end.p) + 2 * self.c)
        rise = self.gamma * (end.x - start.x - sign * self.t * (end.y - start.y))
        return grip, start.p + grip * start.theta + rise

    def meet(self, a, b, lean):
        """Where the minus line from a crosses the line at theta + lean from b."""
        node = a
        for _ in range(10):
            one, two = (a.theta + node.theta) / 2 - self.mu, (b.theta + node.theta) / 2 + lean
            run = ((b.x - a.x) * sin(two) - (b.y - a.y) * cos(two)) / sin(two - one)
            node = node._replace(x=a.x + run * cos(one), y=a.y + run * sin(one))
            grip, value = self.step(a, node, -1)
            other, level = self.step(b, node, 1) if lean else (0, self.free)
            theta = (value - level) / (grip - other)
            node = node._replace(p=value - grip * theta, theta=theta)
        return node

    def face(self, depth, spacing, rays):
        shift = self.c / self.t
        ratio = (self.free + shift) / (self.crest + shift)
        line = [Node(0, 0, (self.crest + shift) * ratio**(i / rays) - shift,
                     log(ratio) / (2 * self.t) * i / rays) for i in range(rays + 1)]
        face = [line[-1]]
        while len(face) < 4 or face[-2].x < depth:
            nodes = [Node(0, len(face) * spacing, self.crest, 0)]
            for before in line:
                nodes.append(self.meet(nodes[-1], before, self.mu))
            line = [*nodes, self.meet(nodes[-1], face[-1], 0)]
            face.append(line[-1])
        near = face[-4:]
        weights = [prod((depth - b.x) / (a.x - b.x) for b in near if b is not a) for a in near]
        return (-sum(w * n.y for w, n in zip(weights, near)),
                90 + degrees(sum(w * n.theta for w, n in zip(weights, near))))


class Contour(CommandTest):
    def test_matches_a_plain_net(self):
        for phi, c, gamma, surcharge, depth in (30, 10, 20, 60, 10), (15, 20, 18, 60, 5):
            net = PlainNet(radians(phi), c, gamma, surcharge)
            coarse, fine = (net.face(depth, depth / 3 / lines, lines // 2) for lines in (24, 48))
            row = self.row(f"slope-contour --phi {phi} --c {c} --gamma {gamma} --depth {depth} "
                           f"--surcharge {surcharge}")
            for i, name in enumerate(("offset", "face_angle")):
                self.assertNear(row[name], fine[i] + (fine[i] - coarse[i]) / 3, 1e-5)

    def test_profile_follows_the_closed_form_without_friction(self):
        row = self.row("slope-contour --phi 0 --c 20 --gamma 20 --surcharge 50 --depth 2",
                       "--profile face.csv")
        start = 50 / 40 - 1
        self.assertNear(row["crest_angle"], 90 - degrees(start), 1e-9)
        points = parse((self.folder / "face.csv").read_text())
        self.assertGreater(len(points), 20)
        for point in points:
            offset = 2 * log(cos(start) / cos(start + float(point["depth"]) / 2))
            self.assertAlmostEqual(float(point["offset"]), offset, delta=2e-4)

    def test_surcharge_defaults_to_the_least(self):
        contour = "slope-contour --phi 30 --c 10 --gamma 20 --depth 2"
        row = self.row(contour)
        self.assertNear(row["surcharge"], 20 * tan(radians(60)), 1e-9)
        self.assertEqual(row["crest_angle"], "90")
        self.assertRefused(contour + " --surcharge 34", "at least", "34.64")

    def test_loose_sand_stands_at_phi(self):
        row = self.row("slope-contour --phi 30 --c 0 --gamma 20 --depth 2")
        self.assertNear(row["offset"], 2 / tan(radians(30)), 1e-9)
