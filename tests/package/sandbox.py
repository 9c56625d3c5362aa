"""Copies of the source, and an installed ubopt, away from the checkout."""
import atexit
import functools
import shutil
import subprocess
import tempfile
from pathlib import Path

from harness import ROOT


def copy_source(folder):
    shutil.copytree(ROOT, folder, dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns("build", "build-*", ".git", ".mypy_cache"))


@functools.cache
def installed_prefix():
    """The source and its build are gone by the time that this returns."""
    prefix = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, prefix)
    with tempfile.TemporaryDirectory() as source:
        copy_source(source)
        for step in (["setup", "build", "--prefix", prefix, "-Dtests=disabled"],
                     ["install", "-C", "build"]):
            subprocess.run(["meson", *step], cwd=source, check=True, stdout=subprocess.DEVNULL)
    return prefix
