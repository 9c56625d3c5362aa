"""Cross-sections, from files, dicts and drawings."""
from __future__ import annotations

import ctypes
import json
import os
import re
from collections.abc import Mapping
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
    text = re.sub(rf"{string}|\[\s+{item},\s+{item}\s+\]",
                  lambda m: f"[{m[1]}, {m[2]}]" if m[1] else m[0], text)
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
    def load(cls, path: str | os.PathLike[str]) -> Section:
        """Reads a section file."""
        return cls(path)

    @classmethod
    def from_result(cls, result: Result) -> Section:
        """The section of a lone cut, slope, footing or wall, as a start for one's own."""
        if not result._case:
            raise ValueError("only the result of a lone case has a section")
        return cls(json.loads(result._case.section_text()))

    @classmethod
    def from_dxf(cls, path: str | os.PathLike[str],
                 materials: Mapping[str, Mapping[str, Any] | None], *, gap: float | None = None,
                 drawing_unit: str | None = None, **keys: Any) -> Section:
        """Takes a drawing's closed polylines as regions, each of the material of its CAD layer.

        Parameters
        ----------
        materials
            For each layer, its material's properties, or None to leave the layer out. Outlines on a
            layer called "void" are dug out. Where others overlap, the smaller lies on top.
        gap
            The widest gap to close, in the section's unit. By default it is 1/2000 of the section's
            size, or less if a region is thin.
        drawing_unit
            "mm", "cm", "m", "in" or "ft". By default it is the one that the drawing declares.
        **keys
            Any other keys of a section file, such as `water`, `loads` and `units`.
        """
        from ._dxf import read_drawing
        drawn = read_drawing(path, materials, gap, drawing_unit, keys.get("units") == "us")
        regions = drawn["regions"] + list(keys.pop("regions", []))
        try:
            return cls({"title": Path(path).stem, **drawn, "regions": regions, **keys})
        except ValueError as error:
            def name_layer(found: re.Match[str]) -> str:
                region = regions[int(found[1])]
                x, y = region["polygon"][0]
                return f"the outline of {region['material']} that starts at ({x}, {y})"

            cause = re.sub(r"regions\[(\d+)\](?:\.polygon)?", name_layer, str(error))
            raise ValueError(f"{path}: {cause}") from None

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
        return _plot.plot_section(case, ax, show)

    def __repr__(self) -> str:
        return f"<Section {self._problem.title!r} of {', '.join(self.materials)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.to_dict(),)
