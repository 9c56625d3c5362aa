"""The fit of strength and stiffness to triaxial tests."""
from __future__ import annotations

import functools
from collections.abc import Mapping, Sequence
from ctypes import c_char_p, c_void_p
from typing import Any

import numpy as np

from ._calls import Remarks, Supervisor
from ._columns import Array, encode_path, is_path, map_texts, read_table
from ._library import Handle, decode, encode, lib, listed
from ._result import Origin, Result
from ._tables import Field, read_field

READINGS = ("axial_strain", "deviator", "sigma3")


def read_readings(series: Handle, test: int, name: str) -> Array:
    values = np.empty(lib.ubopt_triaxial_readings(series, test, encode(name), None, 0))
    lib.ubopt_triaxial_readings(series, test, encode(name), values.ctypes.data, len(values))
    return values


class TriaxialFit(Result):
    """The fitted `c`, `phi`, `k`, `n` and `rf`, and the other numbers of the whole series.

    `each_test` is a Result with a row for each test, in order of confining pressure. `readings` has
    for each a dict of the "axial_strain", "deviator" and "sigma3" that were fitted.
    """

    def __init__(self, series: Handle):
        fields = {f.name: f for f in map(read_field, listed(lib.ubopt_triaxial_field_at))}
        numbers = {name: lib.ubopt_triaxial_get(series, encode(name)) for name in fields}
        super().__init__({**fields, "message": Field("message")},
                         {**numbers, "message": decode(lib.ubopt_triaxial_message(series))}, (),
                         Origin("triaxial", is_summary=True))
        tests = range(int(numbers["tests"]))
        fields = {f.name: f for f in map(read_field, listed(lib.ubopt_triaxial_test_field_at))}
        columns = {name: np.array([lib.ubopt_triaxial_test_get(series, test, encode(name))
                                   for test in tests]) for name in fields}
        self.each_test = Result(fields, columns, (len(tests),), Origin("tests", is_summary=True))
        self.readings = [{name: read_readings(series, test, name) for name in READINGS}
                         for test in tests]

    def plot(self, ax: Any = None, *, y: str | None = None) -> Any:  # type: ignore[override]
        """Draws Mohr's circles and the envelope, or with y="deviator" the curves and their fits."""
        from . import _plot
        return _plot.plot_triaxial(self, ax, y)


def add_tests(series: Handle, source: object) -> Any:
    if is_path(source):
        return lib.ubopt_triaxial_add_file(series, encode_path(source))
    table = read_table(source)
    count = len(table.columns)
    numbers = (c_void_p * count)(*(None if c.is_text else c.address for c in table.columns))
    texts = (c_void_p * count)(*(c.address if c.is_text else None for c in table.columns))
    return lib.ubopt_triaxial_add_table(series, (c_char_p * count)(*map(encode, table.headings)),
                                        numbers, texts, count, table.columns[0].rows)


def triaxial(*tests: Any, sigma3: Sequence[float | str] | None = None, total: bool = False,
             poisson: float | None = None, map: Mapping[str, str | int | None] | None = None,
             sheet: str | None = None, envelope: str | None = None) -> TriaxialFit:
    """Fits c, phi and Duncan and Chang's k, n and rf to a series of triaxial compression tests.

    Parameters
    ----------
    *tests : DataFrame, dict of columns, or path
        Each holds one test or several. Columns are found by their headings, as the command does.
    sigma3
        The confining pressures, for tests that give none.
    total
        Fit total stresses, though effective ones are known.
    poisson
        Poisson's ratio, for each test's elastic moduli.
    map
        For an input, the heading of its column, its number from 1, or None.
    sheet
        A workbook's sheet; by default, the first that has readings.
    envelope
        "power" also fits `power_a`, `power_b` and `power_t`, and "hoek-brown" `sigma_ci` and `mi`.
    """
    remarks = Remarks()
    series = Handle(lib.ubopt_triaxial_new(), lib.ubopt_triaxial_free, remarks)
    lib.ubopt_triaxial_listen(series, remarks.listener, None)
    pressures = None if sigma3 is None else ",".join(str(p) for p in np.ravel(sigma3))
    options = [("sigma3", pressures), ("poisson", poisson), ("sheet", sheet),
               ("envelope", envelope), *(("map", text) for text in map_texts(map))]
    for name, value in options:
        if value is not None:
            lib.ubopt_triaxial_option(series, encode(name), encode(str(value)))
    if total:
        lib.ubopt_triaxial_option(series, b"total", None)
    supervisor = Supervisor()
    for group in tests:
        for source in group if isinstance(group, (list, tuple)) else [group]:
            supervisor.run(functools.partial(add_tests, series, source))
    fitted = supervisor.run(functools.partial(lib.ubopt_triaxial_fit, series))
    remarks.issue()
    if not fitted:
        raise ValueError(decode(lib.ubopt_triaxial_error(series)))
    return TriaxialFit(series)
