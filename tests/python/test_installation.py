"""Installs the package in fresh environments: from a git URL, a source archive and a wheel.

The library is built twice, since the wheel is the one that pip keeps from the git URL. Its build
folder is named as the checkout's is, so that the compiler's cache serves it.
"""
import shutil
import sys
import tarfile
import zipfile

from built import ubopt
from harness import BUILD, ROOT, CommandTest
from package.sandbox import copy_source

CLEAN = {"PYTHONPATH": "", "MYPYPATH": "", "LD_LIBRARY_PATH": "", "PIP_NO_CACHE_DIR": "",
         "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
SAMPLE = """
import importlib.metadata, sys
import numpy as np, ubopt
print(round(ubopt.vertical_cut(phi=20, flow="nonassoc").f_star, 4))
chart = ubopt.slope(phi=np.array([[10], [20], [30]]), beta=np.arange(35, 91))
print(chart.ns.shape, len(chart.to_pandas()))
found = ubopt.Section.load(ubopt.example("griffiths-lane-6")).solve(tolerance=0.1, fill_c=12)
print(found.lower < found.upper, found.plot().name)
print(ubopt.__version__, ubopt.__version__ == importlib.metadata.version("ubopt"))
print({line.split()[-1].startswith(sys.prefix) for line in open("/proc/self/maps")
       if "libubopt" in line})
"""
TYPED = """import numpy as np, ubopt
reveal_type(ubopt.vertical_cut(phi=20, flow="nonassoc").f_star)
reveal_type(ubopt.wall(phi=30, height=5).status)
ubopt.slope(phi=np.arange(3), beta=[40, "2h:1v"], jobs=2).plot()
ubopt.slope(phi=20, beta=40, crack=1, plugins=["a.so"])
ubopt.Section.load("dam.json").solve(fill_c=12).lower
ubopt.slope(phi=20, betta=40)
"""


class Installation(CommandTest):
    def install(self, name, source):
        folder = self.folder / name
        self.call([sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder])
        self.call(folder / "bin/python", "-m pip install --no-build-isolation --no-index",
                  "--config-settings builddir=build --cache-dir", self.folder / "cache", [source],
                  env=CLEAN)
        return folder / "bin/python"

    def commit_source(self):
        """The work tree as it stands, in a repository of its own. Returns its folder and URL."""
        source = self.folder / "source"
        copy_source(source)
        git = ["git", "-C", source, "-c", "user.name=ubopt", "-c", "user.email=ubopt@localhost",
               "-c", "commit.gpgsign=false"]
        for step in "init -q", "add -A", "commit -qm source":
            self.call(git, step)
        return source, f"git+{source.as_uri()}@{self.call(git, 'rev-parse HEAD').stdout.strip()}"

    def test_all_three_ways(self):
        source, url = self.commit_source()
        self.call([sys.executable], "-m build --sdist --no-isolation --outdir . source", env=CLEAN)
        pythons = [self.install("from-git", url)]
        shutil.rmtree(source)
        (archive,), (wheel,) = self.folder.glob("*.tar.gz"), self.folder.glob("cache/**/*.whl")
        pythons += [self.install("from-archive", archive), self.install("from-wheel", wheel)]
        expected = ["3.9005", "(3, 56) 168", "True rectilinear", f"{ubopt.__version__} True",
                    "{True}"]
        for python in pythons:
            self.assertEqual(self.call([python, "-c", SAMPLE], env=CLEAN).stdout.splitlines(),
                             expected)
            self.assertIn("so it is put at", self.call(
                python.with_name("ubopt-import"), self.write("survey.csv", "0,0\n9,5\n"),
                "--material fill:c=5,phi=30,gamma=19", env=CLEAN).stderr)
        self.check_contents(archive, wheel)
        self.check_stubs(pythons[-1])
        self.check_plugin(pythons[-1])

    def check_contents(self, archive, wheel):
        with tarfile.open(archive) as tar:
            for member in filter(tarfile.TarInfo.isfile, tar):
                self.assertNotIn(bytes(self.folder), tar.extractfile(member).read(), member.name)
        with zipfile.ZipFile(wheel) as files:
            self.assertEqual({name.partition("/")[0] for name in files.namelist()},
                             {"ubopt", f"ubopt-{ubopt.__version__}.dist-info"})

    def check_stubs(self, python):
        report = self.call(python, "-m mypy --strict --cache-dir", BUILD / "mypy-cache",
                           self.write("typed.py", TYPED), code=1, env=CLEAN).stdout
        self.assertIn('typed.py:2: note: Revealed type is "builtins.float"', report)
        self.assertIn('typed.py:3: note: Revealed type is "builtins.str"', report)
        self.assertIn("typed.py:7: error", report)
        self.assertIn("Found 1 error", report)

    def check_plugin(self, python):
        include = self.call([python, "-c", "import ubopt; print(ubopt.get_include(), end='')"],
                            env=CLEAN).stdout
        self.call("cc -shared -fPIC -o crack.so -I", [include], ROOT / "examples/crack_wedge.c",
                  "-lm")
        script = ("import ubopt\n"
                  "print(ubopt.vertical_cut(phi=0, crack_ratio=0.25, plugins=['crack.so']))")
        self.assertRegex(self.call([python, "-c", script], env=CLEAN).stdout, r"ns +3\.2 ")
