"""The package against the C headers, earlier releases, its manual and its notebook."""
import ctypes
import doctest
import os
import re
import sys

import matplotlib
import matplotlib.pyplot as plt

from built import ENVIRONMENT, PackageTest, ubopt
from harness import ROOT
from surface import surface

structs = ubopt._structs
RUN_NOTEBOOK = """
import sys, nbclient, nbformat
book = nbclient.execute(nbformat.read(sys.argv[1], 4), timeout=600)
for cell in book.cells:
    for output in cell.get("outputs", []):
        print(*output.get("data", []))
"""


def c_name(kind):
    return "ubopt" + re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), kind.__name__)


def layout_facts():
    for kind in vars(structs).values():
        if isinstance(kind, type) and ctypes.Structure in kind.__bases__:
            yield f"sizeof({c_name(kind)}) == {ctypes.sizeof(kind)}"
            for name, *_ in kind._fields_:
                member = getattr(kind, name)
                yield f"offsetof({c_name(kind)}, {name}) == {member.offset}"
                yield f"sizeof((({c_name(kind)} *)0)->{name}) == {member.size}"
    for name, terms in (("external", structs.EXTERNAL_TERMS),
                        ("dissipation", structs.DISSIPATION_TERMS)):
        yield f"sizeof(ubopt_{name}) == {16 * len(terms)}"
        yield from (f"offsetof(ubopt_{name}, {term}) == {16 * i}" for i, term in enumerate(terms))


def constant_facts():
    yield f"UBOPT_MECHANISM_VERSION == {structs.DESCRIPTOR_VERSION}"
    for prefix, kind in ("", structs.Flag), ("", structs.Meaning), ("KNOWS_", structs.Knows):
        yield from (f"UBOPT_{prefix}{member.name} == {member.value}" for member in kind)
    for prefix, words in [("", structs.STATUSES), ("", structs.VERDICTS), ("", structs.STRUCTURES),
                          ("", structs.ROLES), ("SHAPE_", structs.SHAPES)]:
        yield from (f"UBOPT_{prefix}{word.upper()} == {i}" for i, word in enumerate(words))


class Interface(PackageTest):
    def test_layouts_and_constants_are_those_of_the_headers(self):
        lines = [f"#include <ubopt/{path.name}>" for path in ROOT.glob("include/ubopt/*.h")]
        lines += [f'_Static_assert({fact}, "mend python/ubopt/_structs.py");'
                  for fact in [*layout_facts(), *constant_facts()]]
        self.call("cc -std=c11 -fsyntax-only -I", ROOT / "include",
                  self.write("facts.c", "\n".join(lines) + "\n"))

    def test_a_mechanism_can_declare_all_that_one_in_c_can(self):
        header = (ROOT / "include/ubopt/mechanism.h").read_text()
        self.assertEqual(re.findall(r"KNOWS_(\w+) =", header), list(structs.Knows.__members__))

    def test_the_version_is_the_projects(self):
        version = re.search(r"\bversion: '(.*)'", (ROOT / "meson.build").read_text())[1]
        self.assertEqual(ubopt.__version__, version)

    def test_all_that_a_release_offered_is_still_there(self):
        released = {line for path in ROOT.glob("tests/released/*/python.txt")
                    for line in path.read_text().splitlines()}
        self.assertIn("Section.solve(**)", released)
        self.assertEqual(released - set(surface()), set())

    def test_the_build_takes_every_module(self):
        source, built = ({path.relative_to(folder) for path in folder.rglob("*.py")}
                         for folder in (ROOT / "python/ubopt", ubopt._library.PATH.parent))
        self.assertLessEqual(source, built)

    def test_the_manual_prints_what_it_shows(self):
        self.addCleanup(plt.close, "all")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        manual = doctest.testfile(str(ROOT / "docs/python.md"), False, encoding="utf-8")
        for failed, tried in manual, doctest.testmod(ubopt):
            self.assertEqual((failed, tried > 0), (0, True))

    def test_the_notebook_runs(self):
        env = {**ENVIRONMENT, "HOME": str(self.folder), "MPLBACKEND": "",
               "MPLCONFIGDIR": matplotlib.get_cachedir(),  # so that it need not list fonts again
               "PATH": f"{os.path.dirname(sys.executable)}:{os.environ['PATH']}"}
        shown = self.call([sys.executable, "-c", RUN_NOTEBOOK], ROOT / "examples/tour.ipynb",
                          env=env).stdout
        self.assertEqual((shown.count("image/png"), shown.count("text/html")), (5, 4))
