"""A problem's table of inputs and outputs, and the help that is written from it.

The build imports this to write the type stubs, so it does without NumPy.
"""
from __future__ import annotations

import math
import shlex
import sys
import textwrap
from typing import Any, NamedTuple

from ._library import Handle, decode, lib, listed, words_of
from ._structs import Flag, Meaning

WIDTH = 92
REQUESTED = "requested_mechanism"  # the column of the input `mechanism`

# The keywords that every problem takes besides its inputs: the type of each, and its help.
OPTIONS = {
    "target": ("str", 'What solve_for aims at, as in "fos=1.5".'),
    "map": ("Mapping[str, str | int | None]",
            "For an input, the heading of its column in `cases`, its number from 1, or None."),
    "sheet": ("str", "The workbook's sheet; by default, the first with a usable header."),
    "samples": ("int", "How many cases to draw from the distributions; 1000 by default."),
    "seed": ("int", "The seed of those draws; 1 by default."),
    "correlate": ("Mapping[tuple[str, str], float]",
                  'Correlations between the draws, as in {("c", "phi"): -0.5}.'),
    "summary": ("bool", "Give the statistics of the samples, or of the rows, in their place."),
    "columns": ("Sequence[str]", "Keep only these results."),
    "report": ("str | PathLike[str]", "Save a page of HTML for a checker at this path."),
    "plugins": ("Sequence[Plugin]", "More mechanisms: Mechanism classes, or paths of .so files."),
    "jobs": ("int", "Threads to use; by default, one for each core."),
    "progress": ("bool", "Whether long runs show progress; by default, on a terminal and in a "
                         "notebook."),
}

INTRODUCTION = """Each input takes a number, a text as on the command line ("600psf", "0:40:5",
"normal:30:2"), or an array of numbers or texts. Arrays broadcast, and the results keep their shape.
A bad lone case raises ValueError. Among many, it has the status "invalid" and NaN."""


class Field(NamedTuple):
    name: str
    unit: str = ""
    help: str = ""
    flags: int = 0
    least: float = -math.inf
    greatest: float = math.inf
    fallback: float = math.nan
    words: tuple[str, ...] = ()
    meaning: int = 0
    symbol: str = ""
    label: str = ""

    @property
    def is_output(self) -> bool:
        return bool(self.flags & Flag.OUTPUT.value)

    @property
    def default(self) -> float | str | None:
        if not self.flags & Flag.HAS_DEFAULT:
            return None
        return self.words[int(self.fallback)] if self.words else self.fallback


def read_field(pointer: Any) -> Field:
    f = pointer.contents
    return Field(decode(f.name), decode(f.unit), decode(f.help), f.flags, f.min, f.max, f.fallback,
                 tuple(words_of(f.words)))


class Problem:
    """A problem of a context, with its table read once."""

    def __init__(self, context: Handle, pointer: int | Handle):
        self.context, self.pointer = context, pointer
        self.name = decode(lib.ubopt_problem_name(pointer))
        self.summary = decode(lib.ubopt_problem_summary(pointer))
        fields = (read_field(field)._replace(meaning=lib.ubopt_field_meaning(pointer, i),
                                             symbol=decode(lib.ubopt_field_symbol(pointer, i)),
                                             label=decode(lib.ubopt_field_label(pointer, i)))
                  for i, field in enumerate(listed(lib.ubopt_field_at, pointer)))
        self.fields = {field.name: field for field in fields}
        self.inputs = {name: field for name, field in self.fields.items() if not field.is_output}

    @property
    def function_name(self) -> str:
        return self.name.replace("-", "_")

    @property
    def title(self) -> str:
        return decode(lib.ubopt_section_title(self.pointer)) or self.name.replace("-", " ")

    @property
    def mechanisms(self) -> list[str]:
        return [decode(m.contents.name) for m in listed(lib.ubopt_mechanism_at, self.pointer)]


def built_in_problems() -> list[Problem]:
    context = Handle(lib.ubopt_context_new(), lib.ubopt_context_free)
    return [Problem(context, pointer) for pointer in listed(lib.ubopt_problem_at, context)]


# ---- Help ----

def allowed_values(field: Field) -> str:
    if field.words:
        return "one of " + ", ".join(field.words)
    if min(-field.least, field.greatest) >= sys.float_info.max:
        return "any number"
    above = "above " * bool(field.flags & Flag.ABOVE_MIN)
    below = "below " * bool(field.flags & Flag.BELOW_MAX)
    gradient = ', or as in "2h:1v"' * bool(field.flags & Flag.GRADIENT)
    return f"{above}{field.least:g} to {below}{field.greatest:g} {field.unit}".strip() + gradient


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + "."


def entry(head: str, text: str) -> str:
    return head + "\n" + textwrap.fill(text, WIDTH, initial_indent="    ", subsequent_indent="    ")


def input_entry(field: Field) -> str:
    kind = "str" if field.words else "float"
    default = f"{field.default:g}" if isinstance(field.default, float) else field.default
    need = ("required" if field.flags & Flag.REQUIRED else
            "optional" if default is None else f"default {default}")
    return entry(f"{field.name} : {kind} or array, {need}",
                 f"{field.help} [{allowed_values(field)}]")


def example(problem: Problem) -> str:
    words = shlex.split(decode(lib.ubopt_problem_example(problem.pointer)))
    keywords = (f"{flag[2:].replace('-', '_')}="
                f"{value if value.lstrip('-').replace('.', '', 1).isdigit() else repr(value)}"
                for flag, value in zip(words[::2], words[1::2]))
    return f"ubopt.{problem.function_name}({', '.join(keywords)})"


def docstring(problem: Problem) -> str:
    outputs = [entry(field.name, field.help + f" [{field.unit}]" * bool(field.unit))
               for field in problem.fields.values() if field.is_output]
    return "\n".join([
        sentence(problem.summary), "", textwrap.fill(INTRODUCTION, WIDTH), "",
        "Parameters", "----------",
        entry("cases : DataFrame, dict of columns, or path, optional",
              "A case in each row, matched by its headings. Keywords fill what it leaves blank."),
        *map(input_entry, problem.inputs.values()),
        *(entry(f"{name} : {kind}, optional", text) for name, (kind, text) in OPTIONS.items()), "",
        "Returns", "-------",
        entry("Result", "It has the inputs and the following as attributes."), *outputs,
        entry("mechanism, kind, status, message",
              "The mechanism that governs, what the answer can be trusted for, how the case ended "
              "(ok, unbounded, collapses, invalid or failed), and any remark."), "",
        "Examples", "--------", ">>> import ubopt", f">>> result = {example(problem)}", ""])


def find_meant(fields: dict[str, Field], meaning: Meaning) -> str:
    """The name of the first field with this meaning, or ""."""
    return next((name for name, field in fields.items() if field.meaning == meaning), "")
