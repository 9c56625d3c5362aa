#!/usr/bin/env python3
"""Checks that includes point only down the floors, and that neither they nor the Python package's
imports form a circle: check_includes.py [ROOT]"""
import ast
import graphlib
import os
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

# From the top down. A folder may include those on its own floor and on the floors below.
FLOORS = {
    "clients": ["src/cli", "python"],
    "studies": ["src/study", "src/figures", "src/report", "src/sheet", "src/lab",
                "src/published"],
    "catalogue": ["src/catalogue"],
    "problems": ["src/problems", "mechanisms"],
    "methods": ["src/search", "src/characteristics", "src/bracket", "src/seepage"],
    "foundations": ["src/core", "src/mesh", "src/cone", "src/support"],
    "public headers": ["include"],
}
LEVELS = {folder: -depth for depth, floor in enumerate(FLOORS.values()) for folder in floor}
# The arithmetic of plane vectors, all of it inline, which the nets use too.
OPEN_TO_MECHANISMS = {"src/support/plane.h"}
INCLUDE_PATH = ["include", "src", "mechanisms"]
PACKAGE = "ubopt"

Include = tuple[str, str]  # a file, and a header that it includes or a module that it imports


def sources(root: Path) -> list[str]:
    tops = {folder.split("/")[0] for folder in LEVELS}
    return sorted(str(path.relative_to(root))
                  for top in tops for path in (root / top).rglob("*.[ch]"))


def includes(root: Path, files: list[str]) -> Iterator[Include]:
    """System headers, and those that the build writes, are not among the files."""
    for file in files:
        text = (root / file).read_text(encoding="utf-8")
        for mark, name in re.findall(r'^\s*#\s*include\s*([<"])(.*?)[>"]', text, re.M):
            folders = ([os.path.dirname(file)] if mark == '"' else []) + INCLUDE_PATH
            places = (os.path.normpath(os.path.join(folder, name)) for folder in folders)
            if header := next((place for place in places if place in files), None):
                yield file, header


def imported_names(node: ast.AST, package: tuple[str, ...]) -> list[str]:
    """The dotted names that a statement in a module of this package imports, in full."""
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        parents = package[:len(package) + 1 - node.level] if node.level else ()
        parts = [*parents, *filter(None, [node.module])]
        return [".".join([*parts, alias.name]) for alias in node.names]
    return []


def imports(root: Path) -> Iterator[Include]:
    """An import in a function, or one for the type checker alone, ties two modules as any does."""
    top = root / "python" / PACKAGE
    modules = {".".join(path.relative_to(top).with_suffix("").parts): path
               for path in sorted(top.rglob("*.py"))}
    for module, path in modules.items():
        for node in ast.walk(ast.parse(path.read_bytes())):
            for name in imported_names(node, (PACKAGE, *module.split(".")[:-1])):
                package, *parts = name.split(".")
                if package == PACKAGE:
                    stems = (".".join(parts[:count]) for count in (2, 1))
                    yield module, next((stem for stem in stems if stem in modules), "__init__")


def home(file: str) -> str:
    return next((folder for folder in LEVELS if file.startswith(folder + "/")), "")


def broken_rule(file: str, header: str) -> str:
    own, other = home(file), home(header)
    if own == other or not own or not other:
        return ""
    if own == "mechanisms" and other != "include" and header not in OPEN_TO_MECHANISMS:
        return "mechanisms use only the public headers and their own"
    if other in FLOORS["clients"]:
        return "nothing else includes a client"
    if LEVELS[other] > LEVELS[own]:
        return "that is on a higher floor"
    if {own, other} <= set(FLOORS["methods"]):
        return "methods know nothing of each other"
    return ""


def circles(pairs: list[Include], group: Callable[[str], str]) -> Iterator[str]:
    graph = defaultdict(set)
    for file, header in pairs:
        if group(file) != group(header):
            graph[group(file)].add(group(header))
    while True:
        try:
            graphlib.TopologicalSorter({name: sorted(graph[name]) for name in graph}).prepare()
            return
        except graphlib.CycleError as error:
            found = error.args[1][::-1]
        yield " -> ".join(found)
        graph[found[0]].remove(found[1])  # so that the next circle shows


def faults(root: Path) -> Iterator[str]:
    files = sources(root)
    pairs = list(includes(root, files))
    if not pairs:
        yield f"{root} holds no sources"
    yield from (f"{file} is on no floor" for file in files if not home(file))
    for file, header in pairs:
        if rule := broken_rule(file, header):
            yield f"{file} includes {header}: {rule}"
    for found in circles(pairs, lambda file: os.path.dirname(file)):
        yield f"a circle of folders: {found}"
    for found in circles(pairs, lambda file: os.path.splitext(file)[0]):
        yield f"a circle of modules: {found}"
    for found in circles(list(imports(root)), str):
        yield f"a circle of imports: {found}"


if __name__ == "__main__":
    tree = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parent.parent
    sys.exit("\n".join(faults(tree)) or 0)
