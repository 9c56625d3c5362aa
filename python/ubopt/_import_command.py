"""The command ubopt-import."""
from __future__ import annotations

import argparse
import sys
import warnings
from pathlib import Path
from typing import Any

from ._calls import InputWarning
from ._importers import models, survey, tops
from ._section import Section, format_json

EXIT_DONE, EXIT_FAILED, EXIT_REFUSED = range(3)
SURVEYS = ".csv", ".tsv", ".txt"


def parse_material(text: str) -> tuple[str, tops.Role]:
    name, _, properties = text.rpartition(":")
    try:
        if name and properties.strip() == tops.WATER:
            return name, tops.WATER
        pairs = [pair.split("=") for pair in properties.split(",")]
        numbers = {key.strip(): float(value) for key, value in pairs}
        if name and len(numbers) == len(pairs):
            return name, numbers
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not like 'clay:c=5,phi=30,gamma=19' or "
                                     "'GWT:water'")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "ubopt-import", allow_abbrev=False,
        description="Makes a section file from a model of GeoStudio (.gsz), Slide (.slim) or "
                    "D-Stability (.stix), a drawing (.dxf), or a survey's levels (.csv).")
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--output", type=Path, metavar="FILE.json",
                        help="where to write the section; by default, to standard output")
    parser.add_argument("--ignore", action="append", default=[], metavar="NAME,...",
                        help="go on without these, which a refusal has named")
    model = parser.add_argument_group("for a model")
    model.add_argument("--list", action="store_true", help="list its analyses and their factors")
    model.add_argument("--analysis", metavar="NAME", help="the one to import, by number or name")
    drawn = parser.add_argument_group("for a drawing or a survey")
    drawn.add_argument("--material", action="append", type=parse_material, metavar="NAME:KEY=N,...",
                       help="a layer's or a column's soil, as in 'clay:c=5,phi=30,gamma=19'; "
                            "NAME:water makes it the water table")
    drawn.add_argument("--base", type=float, metavar="LEVEL", help="where the layers end")
    drawn.add_argument("--units", choices=["si", "us"], help="those of the section; si by default")
    drawn.add_argument("--drawing-unit", choices=list(tops.METRES),
                       help="that of the file's lengths, in place of the one that it declares")
    drawn.add_argument("--gap", type=float, metavar="LENGTH",
                       help="the widest gap in a drawing to close")
    return parser


def check_flags(given: argparse.Namespace) -> None:
    suffix = given.file.suffix.lower()
    drawn = ["material", "base", "units", "drawing_unit"]
    idle = {**dict.fromkeys(models.PROGRAMS, [*drawn, "gap"]), ".dxf": ["list", "analysis"],
            **dict.fromkeys(SURVEYS, ["list", "analysis", "gap"])}
    if suffix not in idle:
        raise ValueError(f"{given.file}: its name must end in one of {', '.join(idle)}")
    for flag in idle[suffix] + ["output", "analysis"] * (given.list and suffix in models.PROGRAMS):
        if getattr(given, flag) is not None and getattr(given, flag) is not False:
            raise ValueError(f"--{flag.replace('_', '-')} does not apply "
                             + (f"to a {suffix} file" if flag in idle[suffix] else "with --list"))
    if given.output and given.output.exists() and given.output.samefile(given.file):
        raise ValueError(f"--output would replace {given.file}")
    if len(dict(given.material or ())) < len(given.material or ()):
        raise ValueError("--material names one layer twice")


def read(given: argparse.Namespace) -> Section:
    ignore = [name for names in given.ignore for name in names.split(",")]
    if given.file.suffix.lower() in models.PROGRAMS:
        return Section.load(given.file, analysis=given.analysis, ignore=ignore)
    materials = dict(given.material or ())
    keys: dict[str, Any] = {key: getattr(given, key) for key in ("base", "units")
                            if getattr(given, key) is not None}
    if given.file.suffix.lower() in SURVEYS:
        return Section._imported(given.file, survey.read_survey(given.file, materials,
                                                                given.drawing_unit, ignore, keys))
    return Section.from_dxf(given.file, materials, gap=given.gap, drawing_unit=given.drawing_unit,
                            ignore=ignore, **keys)


def say(message: object) -> None:
    print(f"ubopt-import: {message}", file=sys.stderr)


def main(arguments: list[str] | None = None) -> int:
    given = make_parser().parse_args(arguments)
    try:
        check_flags(given)
        if given.list:
            with models.opened(given.file) as analyses:
                print(models.listing(analyses))
            return EXIT_DONE
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", InputWarning)
            section = read(given)
    except (ValueError, OSError, ModuleNotFoundError) as error:
        say(error)
        return EXIT_REFUSED
    for doubt in doubts:
        say(doubt.message)
    try:
        if given.output:
            section.save(given.output)
        else:
            sys.stdout.buffer.write(format_json(section.to_dict()))
            sys.stdout.flush()
    except OSError as error:
        say(error)
        return EXIT_FAILED
    print(section.to_dict()["remarks"], file=sys.stdout if given.output else sys.stderr)
    return EXIT_DONE
