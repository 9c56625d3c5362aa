"""The Python that repeats a call, for its report."""
from __future__ import annotations

import hashlib
import keyword
import math
import os
import textwrap
import unicodedata
from collections.abc import Mapping
from typing import Any

from ._columns import cell_text, is_number, is_path, read_table, to_array
from ._mechanism import is_mechanism

WIDTH = 92
MOST_VALUES = 1000  # of one array or column
IDLE = {"report", "progress"}  # these change no result


class Literals:
    """Writes values as Python, and notes those that it cannot."""

    def __init__(self) -> None:
        self.omissions: list[str] = []

    def of_item(self, value: Any) -> str:
        if isinstance(value, list):
            return "[" + ", ".join(map(self.of_item, value)) + "]"
        if is_mechanism(value):
            name = (value if isinstance(value, type) else type(value)).__name__
            self.omissions.append(f"{name} is a mechanism of the author's own.")
            return name
        if is_number(value):
            return str(value) if math.isfinite(value) else f"float('{value}')"
        if isinstance(value, os.PathLike):
            return repr(os.fsdecode(value))
        is_plain = value is None or isinstance(value, bool)
        return repr(value if is_plain else cell_text(value).decode(errors="surrogateescape"))

    def of(self, name: str, value: Any) -> str:
        if isinstance(value, Mapping):
            items = (f"{key!r}: {self.of(str(key), item)}" for key, item in value.items())
            return "{" + ", ".join(items) + "}"
        values = to_array(value)
        if values.size <= MOST_VALUES:
            return self.of_item(values.tolist())
        digest = hashlib.sha256(repr(values.tolist()).encode()).hexdigest()
        self.omissions.append(f"{name!r} has {values.size} values, too many to list. The repr of "
                              f"their list has the SHA-256 {digest}.")
        return "..."

    def of_cases(self, cases: Any) -> str:
        if is_path(cases):
            return repr(os.fsdecode(cases))
        table = read_table(cases)
        return self.of("cases", dict(zip(table.headings, table.originals)))


def argument(name: str, value: str) -> str:
    """A material's name may be no identifier, or one that Python would change."""
    is_plain = (name.isidentifier() and not keyword.iskeyword(name)
                and unicodedata.normalize("NFKC", name) == name)
    return f"{name}={value}" if is_plain else f"**{{{name!r}: {value}}}"


def repeating_code(function: str, cases: object, keywords: Mapping[str, Any]) -> str:
    """`function` is as in "slope"."""
    literals = Literals()
    arguments = [] if cases is None else [literals.of_cases(cases)]
    arguments += [argument(name, literals.of(name, value)) for name, value in keywords.items()
                  if value is not None and name not in IDLE]
    comments = [textwrap.fill(text, WIDTH, initial_indent="# ", subsequent_indent="# ")
                for text in dict.fromkeys(literals.omissions)]
    return "\n".join(["import ubopt", *comments,
                      f"result = ubopt.{function}({', '.join(arguments)})"])
