"""Cross-sections, from files, dicts and drawings."""
from __future__ import annotations

import ctypes
import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._files import replace_file
from ._library import MESSAGE_SIZE, Handle, decode, lib, listed
from ._result import Result
from ._study import pose, solve
from ._tables import Problem

FORMAT_VERSION = 1
READ_LIMIT = 1 << 26  # well past the size that the library refuses


def plain(value: Any) -> Any:
    """For JSON, which knows nothing of NumPy."""
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "__array__"):
        return value.__array__().tolist()
    raise TypeError(f"a section cannot hold a {type(value).__name__}")


def format_json(description: Mapping[str, Any]) -> bytes:
    """Each point stays on one line. A text is matched first, so that nothing in it changes."""
    text = json.dumps(description, indent=2, ensure_ascii=False, default=plain)
    string = r'"(?:[^"\\]|\\.)*"'
    item = rf'({string}|[^\s"\[\]{{}},]+)'
    text = re.sub(rf"{string}|\[\s+{item},\s+{item}(?:,\s+{item})?\s+\]",
                  lambda m: f"[{', '.join(filter(None, m.groups()))}]" if m[1] else m[0], text)
    return (text + "\n").encode()


def decode_file(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return content.decode("cp1252")


def without_comments(text: str) -> str:
    """A text in quotes is matched first, so that nothing in it is taken for a comment."""
    return re.sub(r'("(?:[^"\\]|\\.)*")|//[^\r\n]*|/\*.*?\*/', lambda m: m[1] or " ", text,
                  flags=re.DOTALL)


class Section:
    """A cross-section, from the path of a section file or from a dict with that file's keys.

    A section does not change. Its parameters, its materials' numbers (`clay_c`) and its settings
    are the keywords of `solve` and `plot`, and `inputs` lists them. A bad one raises ValueError.
    """

    def __init__(self, source: Mapping[str, Any] | str | os.PathLike[str]):
        if isinstance(source, Mapping):
            self._text = format_json({"ubopt_section": FORMAT_VERSION, **source})
            self._place = ""
        else:
            with open(os.fspath(source), "rb") as stream:
                self._text = stream.read(READ_LIMIT)
            self._place = f"{os.fsdecode(source)}: "
        self._problem = self._open(Handle(lib.ubopt_context_new(), lib.ubopt_context_free))

    def _open(self, context: Handle) -> Problem:
        error = ctypes.create_string_buffer(MESSAGE_SIZE)
        pointer = lib.ubopt_section_parse(context, self._text, len(self._text), error, len(error))
        if not pointer:
            raise ValueError(self._locate(decode(error.value)))
        return Problem(context, Handle(pointer, lib.ubopt_section_free, context))

    def _locate(self, cause: str) -> str:
        """A line's number would mean nothing to the author of a dict, so the line is quoted."""
        found = re.match(r"line (\d+)", cause)
        if self._place or not found:
            return self._place + cause
        return decode(self._text.splitlines()[int(found[1]) - 1]).strip(" ,") + cause[found.end():]

    @classmethod
    def load(cls, path: str | os.PathLike[str], *, analysis: int | str | None = None,
             ignore: Iterable[str] = ()) -> Section:
        """Reads a section file, or imports GeoStudio's .gsz, Slide's .slim or D-Stability's .stix.

        Parameters
        ----------
        analysis
            The number, from 1, or the name of one of a model's analyses or stages. If it has
            several and none is chosen, the error lists them.
        ignore
            The names of what to go on without. A model is refused if it has anything else that may
            change the answer and cannot be carried over, and the error gives those names.
        """
        from ._importers.models import PROGRAMS, read_model
        file = Path(os.fsdecode(path))
        if file.suffix.lower() == ".dxf":
            raise ValueError(f"{file}: a drawing has no strengths; give them to Section.from_dxf()")
        if file.suffix.lower() in PROGRAMS:
            return cls._imported(file, read_model(file, analysis, ignore))
        if analysis is not None or ignore:
            raise ValueError(f"{file}: analysis and ignore apply only to another program's model")
        return cls(path)

    @classmethod
    def _imported(cls, path: Path, description: Mapping[str, Any]) -> Section:
        """A shape's place in a list means nothing to the author of the file, so it is named."""
        def name_shape(found: re.Match[str]) -> str:
            shape = description[found[1]][int(found[2])]
            x, y = (shape.get("polygon") or shape["top"])[0]
            kind = "outline" if found[1] == "regions" else "top"
            return f"the {kind} of {shape['material']} that starts at ({x}, {y})"

        try:
            return cls(description)
        except ValueError as error:
            cause = re.sub(r"(regions|layers)\[(\d+)\](\.polygon|\.top)?", name_shape, str(error))
            raise ValueError(f"{path}: {cause}") from None

    @classmethod
    def from_result(cls, result: Result) -> Section:
        """The section of a lone cut, slope, footing or wall, as a start for one's own."""
        if not result._case:
            raise ValueError("only the result of a lone case has a section")
        return cls(json.loads(result._case.section_text()))

    @classmethod
    def from_dxf(cls, path: str | os.PathLike[str],
                 materials: Mapping[str, Mapping[str, Any] | str | None], *,
                 gap: float | None = None, drawing_unit: str | None = None,
                 ignore: Iterable[str] = (), **keys: Any) -> Section:
        """Takes a drawing's outlines and hatches as regions, and its open lines as the tops of
        layers, each of the material of its CAD layer.

        Parameters
        ----------
        materials
            For each layer, its material's properties, "water" if its line is the water table, or
            None to leave it out. Outlines on a layer called "void" are dug out. Where others
            overlap, the smaller lies on top.
        gap
            The widest gap to close, in the section's unit. By default it is 1/2000 of the section's
            size, or less if a region is thin.
        drawing_unit
            "mm", "cm", "m", "in" or "ft". By default it is the one that the drawing declares.
        ignore
            The names of what to go on without, which a refusal gives.
        **keys
            Any other keys of a section file, such as `base`, `water`, `loads` and `units`.
        """
        from ._importers.dxf import read_drawing
        return cls._imported(Path(path),
                             read_drawing(Path(path), materials, gap, drawing_unit, ignore, keys))

    def to_dict(self) -> dict[str, Any]:
        """A copy of the description, from which a changed section can be made."""
        return dict(json.loads(without_comments(decode_file(self._text))))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a section file, which the command reads too. A file's comments are kept."""
        text = decode_file(self._text)
        has_comments = without_comments(text) != text
        replace_file(Path(path), text.encode() if has_comments else format_json(self.to_dict()))

    @property
    def materials(self) -> list[str]:
        """The materials' names, in order."""
        return [decode(m) for m in listed(lib.ubopt_section_material_at, self._problem.pointer)]

    @property
    def inputs(self) -> dict[str, float | str | None]:
        """The keywords of `solve` and `plot`, with their defaults."""
        return {name: field.default for name, field in self._problem.inputs.items()}

    def solve(self, cases: Any = None, **inputs: Any) -> Result:
        """Brackets the answer between `lower` and `upper`, or bounds it by method="kinematic".

        It takes any of the `inputs`, as numbers, texts or arrays, and the cases and options that
        the problems' functions take. `design` may also be a dict of partial factors.
        """
        if isinstance(inputs.get("design"), Mapping):
            own = Section({**self.to_dict(), "design": inputs.pop("design")})
            return own.solve(cases, **inputs)
        source = self._file_name() if "report" in inputs else ""
        return solve(self._problem, self._open, cases, inputs, source)

    def _file_name(self) -> str:
        """The file that still holds this very section, or else a name to save it under."""
        path = Path(self._place[:-len(": ")])
        return str(path) if path.is_file() and path.read_bytes() == self._text else "section.json"

    def plot(self, ax: Any = None, *, show: Any = "failure", **inputs: Any) -> Any:
        """Draws the section, with these inputs, without solving it. Returns Matplotlib axes.

        It can `show` its "pore-pressure" or "strength". A number is for a parameter of that name.
        """
        from . import _plot
        if not isinstance(show, str):
            inputs["show"], show = show, "failure"
        study = pose(self._problem, self._open, None, inputs)
        study.check(lib.ubopt_study_prepare(study.handle))
        case = study.lone_case()
        if not case:
            raise ValueError("a section is drawn with one value for each input")
        given = {"field_seed": inputs.get("seed"), **inputs}
        return _plot.plot_input(case, ax, show, {name: given[name] for name in study.given})

    def __repr__(self) -> str:
        return f"<Section {self._problem.title!r} of {', '.join(self.materials)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.to_dict(),)
