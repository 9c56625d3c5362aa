"""What a release offered, and what users stored with it, must keep working."""
import re

from harness import BUILD, ROOT, CommandTest, parse

RELEASED = ROOT / "tests/released"
DIAGNOSTICS = {"evaluations", "quadrature_error", "net_error", "message"}


class Released(CommandTest):
    def files(self, pattern):
        paths = sorted(RELEASED.glob("*/" + pattern))
        self.assertTrue(paths)
        return paths

    def lines(self, name):
        return [line for path in self.files(name) for line in path.read_text().splitlines()]

    def assertKeeps(self, now, then):
        self.assertEqual([name for name in now if name in then], list(then))

    def test_symbols(self):
        exported = self.call("nm -D --defined-only", BUILD / "libubopt.so.1").stdout.split()
        self.assertEqual(set(self.lines("symbols.txt")) - set(exported), set())

    def test_layouts_constants_and_signatures(self):
        self.call("cc -std=c11 -fsyntax-only -I", ROOT / "include", self.files("interface.c"))

    def test_flags(self):
        for command, *flags in map(str.split, self.lines("flags.txt")):
            offered = re.findall(r"^  (--\S+)", self.ubopt(command, "--help").stdout, re.M)
            self.assertEqual(set(flags) - set(offered), set(), command)

    def test_columns(self):
        for call, header in (line.split(": ") for line in self.lines("columns.txt")):
            self.assertKeeps(self.rows(call, cwd=ROOT)[0], header.split(","))

    def test_stored_results_read_back_whole(self):
        for path in self.files("*.csv"):
            stored = parse(path.read_text())
            rows = self.rows(path.stem, "--cases", path)
            self.assertEqual(len(rows), len(stored))
            for now, then in zip(rows, stored):
                self.assertKeeps(now, then)
                for name in then.keys() - DIAGNOSTICS:
                    with self.subTest(path=path, column=name):
                        self.assertSame(now[name], then[name])

    def assertSame(self, now, then):
        """Numbers may differ within the default tolerance of a net."""
        if re.fullmatch(r"-?\d[\d.e+-]*", then):
            self.assertAlmostEqual(float(now), float(then), delta=2e-5 * max(abs(float(then)), 1))
        else:
            self.assertEqual(now, then)
