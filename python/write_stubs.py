"""Writes the type stubs of the problems' functions: write_stubs.py PACKAGE_FOLDER/_problems.pyi

The build of a wheel runs this, so the stubs always match the library that the wheel carries.
"""
from __future__ import annotations

import importlib
import sys
import textwrap
import types
from pathlib import Path
from typing import Any

PREAMBLE = '''"""Written from the problems' tables when the package was built."""
from collections.abc import Mapping, Sequence
from os import PathLike
from typing import Any, Generic, Literal, TypeVar, overload

from numpy.typing import ArrayLike

from ._mechanism import Mechanism
from ._plugins import Plugin
from ._result import Result

_Number = TypeVar("_Number")
_Text = TypeVar("_Text")
'''
VERDICTS = ["mechanism", "kind", "status", "message"]


def import_tables(folder: Path) -> Any:
    """Passes over the package's __init__, which needs NumPy."""
    sys.modules["ubopt"] = types.ModuleType("ubopt")
    sys.modules["ubopt"].__path__ = [str(folder)]
    return importlib.import_module("ubopt._tables")


def overload(name: str, parameters: list[str], result: str, text: str) -> str:
    listed = "".join(f"    {parameter},\n" for parameter in parameters)
    body = textwrap.indent(f'r"""{text}"""', "    ")
    return f"@overload\ndef {name}(\n{listed}) -> {result}:\n{body}\n"


def stubs_of(problem: Any, tables: Any) -> list[str]:
    """Numbers give numbers. A text may be a sweep, so with texts the results may be arrays."""
    name, text = problem.function_name, tables.docstring(problem)
    result = "_" + name.title().replace("_", "")
    kinds = {f.name: "_Text" if f.words else "_Number" for f in problem.fields.values()}
    kinds.update(dict.fromkeys(VERDICTS, "_Text"))
    lone = [f"{f.name}: {f'Literal{list(f.words)}' if f.words else 'float'} | None = ..."
            for f in problem.inputs.values()]
    many = [f"{name}: ArrayLike | Sequence[object] | None = ..."
            for name in problem.inputs]
    options = [f"{name}: {kind} | None = ..." for name, (kind, _) in tables.OPTIONS.items()]
    first, general = ["cases: Any = ...", "*"], f"{result}[Any, Any]"
    return [
        f"class {result}(Result, Generic[_Number, _Text]):\n"
        + "".join(f"    {column}: {kind}\n" for column, kind in kinds.items()),
        overload(name, ["*", *lone], f"{result}[float, str]", text),
        overload(name, first + many + options, general, text),
        *(overload(name, [*first, extension, "**inputs: Any"], general, text.partition("\n")[0])
          for extension in ("plugins: Sequence[Plugin]", "mechanism: Mechanism | type[Mechanism]"))]


def main(output: Path) -> None:
    tables = import_tables(output.absolute().parent)
    problems = tables.built_in_problems()
    parts = [PREAMBLE, f"__all__ = {[problem.function_name for problem in problems]}\n"]
    parts += [part for problem in problems for part in stubs_of(problem, tables)]
    output.write_text("\n".join(parts), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
