"""A result's columns and their history, which is all that its tables and charts need of it."""
from __future__ import annotations

import difflib
import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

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
    advice: str = ""  # on which number to design with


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

    def pick(self, key: Any) -> Record:
        """The cases that an index of NumPy's picks. One case has plain numbers and texts."""
        if not self.shape:
            raise IndexError(f"a lone case has no case {key!r}; give the name of a column")
        positions = np.arange(math.prod(self.shape)).reshape(self.shape)[key]
        columns = {name: values.flat[positions] for name, values in self.columns.items()}
        if not positions.shape:
            columns = {name: value.item() if isinstance(value, np.number) else value
                       for name, value in columns.items()}
        index = self.origin.pandas_index
        # The advice is on the whole, and may be untrue of a part that lacks some kind of answer.
        kinds = [{*np.ravel(own.get("kind", ""))} for own in (columns, self.columns)]
        origin = self.origin._replace(
            advice=self.origin.advice * (kinds[0] == kinds[1]),
            pandas_index=None if index is None else index.take(positions.ravel()))
        return Record(self.fields, columns, positions.shape, origin)

    def no_such(self, name: object) -> str:
        near = difflib.get_close_matches(str(name), self.columns, 1)
        hint = f"; did you mean '{near[0]}'?" if near else ""
        return f"the result has no column {name!r}{hint}"
