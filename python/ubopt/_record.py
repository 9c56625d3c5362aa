"""A result's columns and their history, which is all that its tables and charts need of it."""
from __future__ import annotations

import difflib
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._tables import Field


class Origin(NamedTuple):
    """How the results came about, which decides how they are shown."""
    title: str
    given: tuple[str, ...] = ()
    answer: str = ""  # of a lone case
    is_study: bool = False
    is_sample: bool = False  # the rows are draws or a table's, and so form no curve
    is_summary: bool = False
    pandas_index: Any = None
    remarks: str = ""  # those of a section's file


@dataclass(frozen=True)
class Record:
    fields: dict[str, Field]
    columns: dict[str, Any]
    shape: tuple[int, ...]
    origin: Origin

    def __getitem__(self, name: str) -> Any:
        if name not in self.columns:
            raise KeyError(self.no_such(name))
        return self.columns[name]

    def no_such(self, name: object) -> str:
        near = difflib.get_close_matches(str(name), self.columns, 1)
        hint = f"; did you mean '{near[0]}'?" if near else ""
        return f"the result has no column {name!r}{hint}"
