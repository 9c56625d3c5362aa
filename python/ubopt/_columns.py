"""Python's arrays and tables, as the columns of numbers or texts that the library reads."""
from __future__ import annotations

import numbers
import os
import sys
from collections.abc import Mapping
from ctypes import c_char_p
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._calls import warn
from ._library import encode

Array = NDArray[Any]


def is_path(source: object) -> bool:
    return isinstance(source, (str, bytes, os.PathLike))


def encode_path(path: Any) -> bytes:
    return encode(os.fsencode(path).decode(errors="surrogateescape"))


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def to_array(values: Any) -> Array:
    """A masked value becomes NaN, since NumPy's own conversion would uncover it."""
    if isinstance(values, np.ma.MaskedArray):
        kind = float if values.dtype.kind in "iuf" else object
        return np.where(values.mask, np.nan, np.asarray(values, kind))
    return np.asarray(values)


def shared_index(values: Mapping[str, Any]) -> Any:
    """The index of those that are Series, or None."""
    pandas = sys.modules.get("pandas")
    found = [(name, each.index) for name, each in values.items()
             if pandas and isinstance(each, pandas.Series)]
    for name, index in found[1:]:
        if not index.equals(found[0][1]):
            warn(f"{found[0][0]} and {name} have different indexes, and are paired by position")
            return None
    return found[0][1] if found else None


def cell_text(value: object) -> bytes:
    if isinstance(value, str):
        return encode(value)
    pandas = sys.modules.get("pandas")
    if value is None or (pandas and (value is pandas.NA or value is pandas.NaT)):
        return b""
    if isinstance(value, bytes):
        return encode(value.decode(errors="surrogateescape"))
    return encode(str(value))


class Column:
    """Values in C's memory, which last as long as this does."""

    def __init__(self, values: Array, shape: tuple[int, ...], is_text: bool):
        self.is_text = is_text
        if is_text:
            self.texts = (c_char_p * values.size)(*map(cell_text, values.ravel().tolist()))
            values = np.array(memoryview(self.texts).cast("B")).view(np.uintp).reshape(values.shape)
        self.memory = np.ascontiguousarray(np.broadcast_to(values, shape),
                                           np.uintp if is_text else np.float64)
        self.address: int = self.memory.ctypes.data
        self.rows = self.memory.size


class Table(NamedTuple):
    headings: list[str]
    originals: list[Array]
    columns: list[Column]
    pandas_index: Any  # None if it was no DataFrame


def table_column(values: Array) -> Column:
    """Numbers stay numbers even among blanks, so that 1.234 cannot be read as a thousand."""
    if values.dtype.kind in "mM":
        values = np.where(np.isnat(values), "", values.astype(str))
    if set(map(type, values.tolist() if values.dtype.kind in "OU" else [])) == {str}:
        return Column(values, values.shape, True)
    if values.dtype.kind not in "iuf":
        cells = [None if not cell_text(v) or v != v else v for v in values.tolist()]
        is_text = not all(cell is None or is_number(cell) for cell in cells)
        return Column(np.array(cells, object if is_text else float), values.shape, is_text)
    return Column(values, values.shape, False)


def heading_of(label: object) -> str:
    """The levels of a heading such as ("c", "psf") are read as one."""
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def read_table(source: Any) -> Table:
    index = None
    if isinstance(source, Mapping):
        items = list(source.items())
    elif hasattr(source, "columns") and hasattr(source, "iloc"):
        # A named index is a column too, or set_index("kh") would drop a load in silence.
        index = source.index
        items = [(name, index.get_level_values(level)) for level, name in enumerate(index.names)
                 if name is not None and name not in source.columns] + list(source.items())
    elif getattr(getattr(source, "dtype", None), "names", None):
        items = [(name, source[name]) for name in source.dtype.names]
    else:
        raise TypeError("the rows must be a DataFrame, a dict of columns or a file's path, not "
                        f"{type(source).__name__}; give single inputs by their keywords")
    if not items:
        raise ValueError("the table has no columns")
    headings = [heading_of(label) for label, _ in items]
    originals = [to_array(values) for _, values in items]
    for heading, values in zip(headings, originals):
        if values.ndim != 1:
            raise ValueError(f"the column '{heading}' must have one value for each row")
        if len(values) != len(originals[0]):
            raise ValueError(f"the column '{heading}' has {len(values)} rows, and "
                             f"'{headings[0]}' has {len(originals[0])}")
    return Table(headings, originals, [table_column(values) for values in originals], index)


def map_texts(choices: Mapping[str, object] | None) -> list[str]:
    """The values of the option `map`."""
    if not isinstance(choices, (Mapping, type(None))):
        raise TypeError('map must be a dict, as in {"gamma": "Wichte"}')
    return [f"{name}={'' if which is None else which}" for name, which in (choices or {}).items()]
