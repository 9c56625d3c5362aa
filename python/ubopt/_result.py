"""The results of one case or of many."""
from __future__ import annotations

import functools
import os
import pickle
import sys
from collections.abc import Callable, ItemsView, Iterator, KeysView, Mapping, ValuesView
from pathlib import Path
from typing import Any

import numpy as np

from . import _display, _plot
from ._calls import extra, warn
from ._case import Case
from ._files import replace_file
from ._members import member_fields
from ._mesh import FlowMesh, Mesh
from ._record import Origin, Record
from ._structs import Flag
from ._tables import Field

__all__ = ["Origin", "Result"]
LATER_METHODS = ("items", "values", "save_fields")


def profile_column(field: Field, values: Any) -> Any:
    if field.words:
        return np.array(field.words)[values.astype(int)]
    return values.astype(int) if field.flags & Flag.COUNT else values


def pickled_call(call: Callable[[], Result] | bytes | None) -> bytes | None:
    """It is a pickle of its own, so that a mechanism that cannot travel costs the figure alone."""
    try:
        return pickle.dumps(call) if callable(call) else call
    except (pickle.PicklingError, AttributeError, TypeError):
        return None


# pandas then reads a list of lone cases as rows. It has no len(), which would pass for a count of
# cases.
@Mapping.register
class Result:
    """The columns that the command would write, as attributes: `result.fos`, or `result["fos"]`.

    For a lone case each is a float or a str. Otherwise it is a NumPy array of the shape `shape`.
    What does not apply is NaN or "". `dict(result)` has them all, and `result[0, 1]` or
    `result[result.fos < 1]` has those of some cases.
    """

    _repeat: Callable[[], Result] | bytes | None = None  # the call that made a lone case

    def __init__(self, fields: dict[str, Field], columns: dict[str, Any], shape: tuple[int, ...],
                 origin: Origin, case: Case | None = None,
                 repeat: Callable[[], Result] | None = None):
        self._fields, self._columns, self._shape = fields, columns, shape
        self._origin, self._case, self._repeat = origin, case, repeat
        # A column keeps a name that a method took after release 1.1.0.
        vars(self).update({name: columns[name] for name in LATER_METHODS if name in columns})

    @functools.cached_property
    def _case(self) -> Case | None:
        """Only a result that was pickled comes here. The library's part of it could not be kept."""
        if not isinstance(self._repeat, bytes):
            return None
        try:
            again: Result = pickle.loads(self._repeat)()
        except (AttributeError, ImportError) as error:
            raise ValueError(f"this pickled result cannot be solved again: {error}") from None
        answer = self._origin.answer
        if not np.isclose(again[answer], self[answer], 1e-6, 0, equal_nan=True):
            warn(f"this pickled result was solved again, and {answer} came to {again[answer]:.7g} "
                 f"in place of {self[answer]:.7g}")
        return again._case

    @property
    def _record(self) -> Record:
        return Record(self._fields, self._columns, self._shape, self._origin)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of every column: () for a lone case."""
        return self._shape

    def keys(self) -> KeysView[str]:
        """The columns' names."""
        return self._columns.keys()

    def values(self) -> ValuesView[Any]:
        """The columns."""
        return self._columns.values()

    def items(self) -> ItemsView[str, Any]:
        """The columns, each with its name."""
        return self._columns.items()

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[Any]:
        """The columns' names. But pandas.DataFrame has no protocol for a table that is no dict, and
        takes whatever this gives for its rows, so it gets those."""
        if sys._getframe(1).f_globals.get("__name__") != "pandas.core.frame":
            return iter(self._columns)
        frame = self.to_pandas()
        if self._origin.pandas_index is None:
            return iter(frame.to_dict("records"))
        return (row for _, row in frame.iterrows())

    def __getitem__(self, name: Any) -> Any:
        """A column by its name, or the cases that any index of NumPy's picks."""
        if isinstance(name, str):
            return self._record[name]
        picked = self._record.pick(name)
        return Result(picked.fields, picked.columns, picked.shape, picked.origin)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._columns:
            raise AttributeError(self._record.no_such(name))
        return self._columns[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, self._columns)]

    def __getstate__(self) -> dict[str, Any]:
        """A pickle has the call in place of a lone case, which is solved again to be drawn."""
        state = {**vars(self), "mesh": self.mesh, "deep_mesh": self.deep_mesh,
                 "flow_mesh": self.flow_mesh, "profile": self.profile, "members": self.members,
                 "_repeat": pickled_call(self._repeat)}
        state.pop("_case", None)
        return state

    def __repr__(self) -> str:
        return _display.as_text(self._record)

    def _repr_html_(self) -> str:
        return _display.as_html(self._record)

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each case. Cases that came from pandas keep their index."""
        index = self._origin.pandas_index
        levels = [] if index is None else index.names
        columns = {name: np.ravel(values) for name, values in self._columns.items()
                   if name not in levels}
        return extra("pandas", "to_pandas()").DataFrame(columns, index=index)

    def save_fields(self, path: str | os.PathLike[str]) -> None:
        """Saves a lone section's stresses, velocities and heads as a .vtu file, for ParaView."""
        content = self._case.fields_file() if self._case else None
        if content is None:
            raise ValueError("only a lone section with a bracket or a seepage has fields to save")
        replace_file(Path(path), content)

    @functools.cached_property
    def mesh(self) -> Mesh | None:
        """The mesh and fields of a lone section that was bracketed, or else None."""
        return self._case.mesh() if self._case else None

    @functools.cached_property
    def deep_mesh(self) -> Mesh | None:
        """The mesh and fields of the bracket behind a lone section's `fos_deep`, or else None."""
        return self._case.deep_mesh() if self._case else None

    @functools.cached_property
    def flow_mesh(self) -> FlowMesh | None:
        """The mesh, heads and fluxes of a lone section's seepage, or else None."""
        return self._case.flow_mesh() if self._case else None

    @functools.cached_property
    def profile(self) -> Result | None:
        """A lone case's stresses along its base or wall, its contour's points, or the forces along
        a section's members; or else None."""
        found = self._case.profile() if self._case else None
        if not found:
            return None
        fields = {field.name: field for field in found[0]}
        columns = {field.name: profile_column(field, values)
                   for field, values in zip(found[0], found[1].T)}
        return Result(fields, columns, (len(found[1]),), Origin("profile"))

    @functools.cached_property
    def members(self) -> Result | None:
        """A row for each member of a lone section that was bracketed, or else None.

        It has what gave way, and the greatest forces at failure, which are not those in service.
        They are per unit length out of the plane. `to_pandas()` makes it a DataFrame.
        """
        found = self._case.members() if self._case else []
        if not self._case or not found:
            # A section's parameter may have this name.
            return self._columns.get("members")
        fields = member_fields(self._case.length_unit)
        columns = {name: np.array([member.row[name] for member in found]) for name in fields}
        return Result(fields, columns, (len(found),), Origin("members"))

    def plot(self, ax: Any = None, *, y: str | None = None, show: str = "failure") -> Any:
        """Draws on Matplotlib axes, which it makes if none are given, and returns them.

        A lone case shows its failure. Arrays and sweeps give a chart, and samples or the rows of a
        table give a histogram, of the column `y`. By default that is the answer.

        A lone section can also `show` its "pore-pressure", "utilisation", "strength" or "mesh". If
        its figure has two panels, the first is returned.
        """
        return _plot.plot_result(self._record, self._case, self.deep_mesh is not None, ax, y, show)
