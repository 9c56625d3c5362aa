"""Turns a call's keywords into a study of the library, and its columns into a Result."""
from __future__ import annotations

import ctypes
import functools
import math
import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from . import _structs as c
from ._calls import Progress, Remarks, Supervisor
from ._case import Case
from ._columns import (Array, Column, Table, encode_path, is_number, is_path, map_texts, read_table,
                       shared_index, to_array)
from ._library import Handle, decode, encode, lib, libc, listed, words_of
from ._mechanism import Mechanism, is_mechanism, name_of
from ._plugins import context_with
from ._repetition import repeating_code
from ._result import Origin, Result
from ._tables import OPTIONS, REQUESTED, Field, Problem, read_field

DISTRIBUTION = re.compile(r"\s*[A-Za-z]+\s*:")


class UnknownInput(TypeError, ValueError):
    """It is an unexpected keyword to Python, and a bad case to the library."""


def option_texts(name: str, value: Any) -> list[str]:
    """An option's values, as the command line would give them."""
    if name == "map":
        return map_texts(value)
    if name == "correlate":
        if not isinstance(value, Mapping) or any(isinstance(pair, str) for pair in value):
            raise TypeError('correlate must be a dict, as in {("c", "phi"): -0.5}')
        return [f"{a}:{b}={rho}" for (a, b), rho in value.items()]
    if name == "summary":
        return [""] if value else []
    return [",".join(value) if name == "columns" and not isinstance(value, str) else str(value)]


class Study:
    def __init__(self, problem: Problem, supervisor: Supervisor):
        self.problem, self.supervisor = problem, supervisor
        self.remarks = Remarks()
        self.handle = Handle(lib.ubopt_study_new(problem.context, problem.pointer),
                             lib.ubopt_study_free, (problem, self.remarks))
        lib.ubopt_study_listen(self.handle, self.remarks.listener, None)
        self.shape: tuple[int, ...] = ()
        self.table: Table | None = None
        self.given: list[str] = []
        self.series_index: Any = None
        self.has_cases = self.is_random = self.is_summary = False
        self.report: Any = None  # its path

    def check(self, succeeded: bool, kind: type[Exception] = ValueError) -> None:
        self.remarks.issue()
        if not succeeded:
            raise kind(decode(lib.ubopt_study_error(self.handle)))

    # ---- Inputs ----

    def set_option(self, name: str, value: object) -> None:
        self.is_summary |= name == "summary" and bool(value)
        self.is_random |= name == "samples"  # random fields need no distribution
        if name == "seed" and "field_seed" in self.problem.inputs.keys() - self.given:
            self.given.append("field_seed")
        for text in option_texts(name, value):
            self.check(lib.ubopt_study_option(self.handle, encode(name), encode(text)))

    def set_cases(self, cases: object) -> None:
        self.has_cases = True
        if is_path(cases):
            self.check(lib.ubopt_study_option(self.handle, b"cases", encode_path(cases)))
            return
        self.table = read_table(cases)
        if isinstance(cases, dict) and self.series_index is None:
            self.series_index = shared_index(cases)
        for heading, column in zip(self.table.headings, self.table.columns):
            add = lib.ubopt_study_add_texts if column.is_text else lib.ubopt_study_add_numbers
            self.check(add(self.handle, encode(heading), column.address, column.rows))

    def set_inputs(self, inputs: Mapping[str, object]) -> None:
        arrays = {name: to_array(value) for name, value in inputs.items()}
        try:
            self.shape = np.broadcast_shapes(*(values.shape for values in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
            raise ValueError(f"these shapes do not broadcast together: {shapes}") from None
        for name, values in arrays.items():
            known = name in self.problem.inputs or name == "target"
            self.check(self.set_input(name, values), ValueError if known else UnknownInput)
        self.given, self.series_index = list(arrays), shared_index(inputs)

    def set_input(self, name: str, values: Array) -> Any:
        if values.dtype.kind not in "iufUSOT":
            raise TypeError(f"{name} must be a number, a text or an array of them, not "
                            f"{values.dtype}")
        # The library would take a number for the position of a word.
        is_choice = bool(self.problem.inputs.get(name, Field(name)).words)
        if values.ndim > 0:
            column = Column(values, self.shape, is_choice or values.dtype.kind not in "iuf")
            give = lib.ubopt_study_set_texts if column.is_text else lib.ubopt_study_set_numbers
            return give(self.handle, encode(name), column.address, column.rows)
        value = values.item()
        if is_number(value) and not is_choice:
            return lib.ubopt_study_set_number(self.handle, encode(name), float(value))
        self.is_random |= bool(DISTRIBUTION.match(str(value)))
        return lib.ubopt_study_set(self.handle, encode(name), encode(str(value)))

    # ---- Running ----

    def run(self, shows_progress: bool | None) -> None:
        # The remarks on a table come first, since they may be the reason not to wait.
        if self.has_cases:
            self.check(self.supervisor.run(functools.partial(lib.ubopt_study_prepare, self.handle)))
        self.watch(lib.ubopt_study_run, shows_progress)

    def watch(self, function: Callable[[Handle], Any], shows_progress: bool | None,
              kind: type[Exception] = ValueError) -> None:
        progress = Progress(self.supervisor, shows_progress)
        watcher = c.Watcher(progress.watch)

        def run_watched() -> Any:
            lib.ubopt_study_watch(self.handle, watcher, None)
            return function(self.handle)

        try:
            succeeded = self.supervisor.run(run_watched, progress.tick)
        finally:
            progress.show("")
        self.check(succeeded, kind)

    def plan_report(self, source: str, code: str) -> None:
        self.check(self.supervisor.run(functools.partial(
            lib.ubopt_study_report, self.handle, encode_path(self.report), encode(source),
            encode(code))))

    def save_report(self) -> None:
        """A wrong call has no report, but a case that failed has one that says so."""
        if not (self.lone_case() and c.STATUSES[lib.ubopt_study_status(self.handle)] == "invalid"):
            self.watch(lib.ubopt_study_save_report, False, OSError)

    def lone_case(self) -> Case | None:
        pointer = None if self.has_cases else lib.ubopt_study_case(self.handle)
        return Case(self.problem, pointer, self.handle, self.supervisor) if pointer else None

    # ---- Results ----

    def result_shape(self, rows: int) -> tuple[int, ...]:
        """Sweeps and samples that were given as text add one last axis to that of the arrays."""
        pooled = self.is_summary and not self.is_random
        if self.has_cases and not pooled:
            return (rows,)
        shape = () if pooled else self.shape
        each = rows // math.prod(shape) if rows else 1
        return shape + (each,) * (each > 1)

    def take_column(self, index: int, rows: int) -> Any:
        """Takes over the library's own memory, since a copy would add a tenth to the quickest
        studies. Each column is freed by itself."""
        if not rows:
            return np.empty(0)
        pointer = lib.ubopt_study_take_values(self.handle, index)
        owner = Handle(pointer, libc.free)
        memory: Any = (ctypes.c_double * rows).from_address(pointer)
        memory.owner = owner
        return np.frombuffer(memory)

    def read_column(self, index: int, rows: int, shape: tuple[int, ...]) -> Any:
        words = lib.ubopt_study_words(self.handle, index)
        if not shape:
            number = lib.ubopt_study_values(self.handle, index)[0]
            return number if not words else "" if math.isnan(number) else decode(words[int(number)])
        values = self.take_column(index, rows).reshape(shape)
        if not words:
            return values
        # An empty cell is NaN, which fmax turns into the position of the last text.
        return np.array([*words_of(words), ""], object)[np.fmax(values, -1).astype(np.intp)]

    def restore_table(self, columns: dict[str, Any], rows: int) -> Any:
        """Gives the columns that passed through their own types again. Returns the rows' index."""
        table = self.table
        if not table or not rows or self.is_summary or rows % len(table.originals[0]):
            return None
        each = rows // len(table.originals[0])
        own = {*self.problem.fields, REQUESTED, "mechanism", "kind", "status", "message"}
        for heading, values in zip(table.headings, table.originals):
            if heading in columns and heading not in own and table.headings.count(heading) == 1:
                columns[heading] = np.repeat(values, each)
        return None if table.pandas_index is None else table.pandas_index.repeat(each)

    def index_of_series(self, columns: dict[str, Any], rows: int) -> Any:
        """The labels of a Series go where its values do. They were no input, so they lose a name
        that would hide a column."""
        index = self.series_index
        if index is None or not rows or (self.is_summary and not self.is_random):
            return None
        positions = np.broadcast_to(np.arange(len(index)), self.shape or len(index))
        index = index.take(positions.repeat(rows // positions.size))
        return index.set_names([None if name in columns else name for name in index.names])

    def result(self, repeat: Callable[[], Result]) -> Result:
        case = self.lone_case()
        status = c.STATUSES[lib.ubopt_study_status(self.handle)]
        if case and status != "ok":
            kind = ValueError if status == "invalid" else RuntimeError
            raise kind(decode(lib.ubopt_study_message(self.handle)))
        rows = lib.ubopt_study_row_count(self.handle)
        shape = self.result_shape(rows)
        fields, columns = {}, {}
        for position, pointer in enumerate(listed(lib.ubopt_study_column_at, self.handle)):
            name = decode(pointer.contents.name)
            is_own = name != "mechanism" and not (self.is_summary and name not in self.given)
            known = self.problem.fields.get(name) if is_own else None
            fields[name] = known or read_field(pointer)
            columns[name] = self.read_column(position, rows, shape)
        index = self.restore_table(columns, rows)
        index = self.index_of_series(columns, rows) if index is None else index
        origin = Origin(self.problem.title, tuple(self.given), case.answer if case else "",
                        is_study=True,
                        is_sample=(self.is_random or self.has_cases) and not self.is_summary,
                        is_summary=self.is_summary,
                        pandas_index=index,
                        remarks=decode(lib.ubopt_section_remarks(self.problem.pointer)),
                        advice=decode(lib.ubopt_study_advice(self.handle)) * (not self.is_summary))
        return Result(fields, columns, shape, origin, case, repeat if case else None)


def pose(problem: Problem, reopen: Callable[[Handle], Problem], cases: object,
         keywords: Mapping[str, Any]) -> Study:
    """`reopen` gives the same problem in another context, which plugins need."""
    inputs = {name: value for name, value in keywords.items() if value is not None}
    options = {name: inputs.pop(name) for name in OPTIONS
               if name in inputs and name not in ("target", "report")}
    plugins = options.pop("plugins", [])
    plugins = [plugins] if is_path(plugins) or is_mechanism(plugins) else list(plugins)
    chosen: Mechanism | None = inputs.get("mechanism")
    if chosen is not None and is_mechanism(chosen):
        plugins += [] if chosen in plugins else [chosen]
        inputs["mechanism"] = name_of(chosen)
    supervisor = Supervisor()
    if plugins:
        problem = reopen(context_with(plugins, supervisor, problem.name))
    for name in options.keys() & problem.inputs.keys():
        raise ValueError(f"'{name}' is both an option and an input here: rename the input")
    if any(map(is_mechanism, plugins)):
        options.setdefault("jobs", 1)  # More threads would only queue for the GIL.
    study = Study(problem, supervisor)
    # An input that is older than this option keeps its name.
    if "report" not in problem.inputs:
        study.report = inputs.pop("report", None)
    study.set_inputs(inputs)
    if cases is not None:
        study.set_cases(cases)
    for name, value in options.items():
        if name != "progress":
            study.set_option(name, value)
    return study


def solve(problem: Problem, reopen: Callable[[Handle], Problem], cases: object,
          keywords: Mapping[str, Any], source: str = "") -> Result:
    """`source` is the name of a section's file, for a report."""
    study = pose(problem, reopen, cases, keywords)
    if study.report is not None:
        function = f"Section.load({source!r}).solve" if source else problem.function_name
        study.plan_report(source, repeating_code(function, cases, keywords))
    study.run(keywords.get("progress"))
    if study.report is not None:
        study.save_report()
        keywords = {**keywords, "report": None}  # a pickle must not write it again
    return study.result(functools.partial(solve_afresh, reopen, keywords))


def solve_afresh(reopen: Callable[[Handle], Problem], keywords: Mapping[str, Any]) -> Result:
    """A pickled lone case holds a call of this, so its name and its arguments must stay."""
    problem = reopen(Handle(lib.ubopt_context_new(), lib.ubopt_context_free))
    return solve(problem, reopen, None, keywords)
