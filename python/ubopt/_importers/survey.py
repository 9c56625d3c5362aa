"""Reads a survey's table of stations and levels, with columns for further layers or the water."""
from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import tops
from .archive import MOST_TREE_BYTES, decode
from .draft import Draft, material_name
from .lines import Line, rightward

# Where a table has several of these, the first is taken.
STATIONS = ["offset", "station", "stations", "sta", "chainage", "ch", "distance", "dist", "x"]
LEVELS = ["ground", "ground_level", "level", "levels", "elevation", "elev", "rl", "reduced_level",
          "height", "z", "y"]
COUNTERS = {"id", "no", "nr", "number", "point", "point_id", "point_no", "pt", "code"}
SPELLINGS = {"feet": "ft", "metres": "m", "meters": "m"}
# A datum may follow the unit, as in "m AOD", "mAHD" and "m+NAP".
UNIT = re.compile(rf"(.*?)[\s_(\[/]+({'|'.join([*tops.METRES, *SPELLINGS])})"
                  r"(?:[\s+]+\w+|A?OD|AHD|ASL|NAP|RL)?[)\]]?", re.I)
NUMBER = re.compile(r"[-+]?(\d+(\+\d\d+)?([.,]\d*)?|[.,]\d+)([eE][-+]?\d\d?)?")
THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(\.\d*)?")
Row = tuple[int, list[str]]  # with the number of its line


def is_number(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell) or THOUSANDS.fullmatch(cell))


def split(text: str) -> tuple[list[Row], str]:
    """Also returns the delimiter, which is the first that gives two rows of numbers."""
    text = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")
    lines = [line.removeprefix("# ") if i == 0 else "" if line.startswith("# ") else line
             for i, line in enumerate(text.splitlines())]
    for delimiter in "\t;|, ":
        reader = csv.reader(map(str.strip, lines) if delimiter == " " else lines,
                            delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
        rows = [row for row in rows if any(row[1])]
        if sum(sum(map(is_number, cells)) > 1 for _, cells in rows) > 1:
            return rows, delimiter
    raise ValueError("it has no two rows with a station and a level")


def heading(cell: str) -> tuple[str, str | None]:
    """The name and the unit."""
    found = UNIT.fullmatch(cell)
    if not found:
        return material_name(cell), None
    return material_name(found[1]), SPELLINGS.get(found[2].lower(), found[2].lower())


class Table:
    def __init__(self, text: str):
        rows, delimiter = split(text)
        start = next((i for i, (_, cells) in enumerate(rows)
                      if {heading(cell)[0] for cell in cells} & set(STATIONS)
                      and sum(map(bool, cells)) > 1 and not any(map(is_number, cells))), -1)
        self.labels = rows[start][1] if start >= 0 else ["station", "level"]
        self.rows = rows[start + 1:]
        if start < 0 and (not all(map(is_number, self.rows[0][1][:2])) or any(self.rows[0][1][2:])):
            raise ValueError(f"no heading names its stations; use one of {', '.join(STATIONS)}")
        if self.rows and not any(map(is_number, self.rows[0][1])) and any(
                UNIT.fullmatch("a " + cell) for cell in self.rows[0][1]):
            units = self.rows.pop(0)[1] + [""] * len(self.labels)
            self.labels = [f"{heading(label)[0]} {unit}" if UNIT.fullmatch("a " + unit) else label
                           for label, unit in zip(self.labels, units)]
        numbers = [cell for _, cells in self.rows for cell in cells if is_number(cell)]
        self.has_decimal_comma = any("," in cell and not THOUSANDS.fullmatch(cell)
                                     for cell in numbers) or (
            delimiter != "," and not any("." in cell for cell in numbers))
        self.names, self.units = zip(*map(heading, self.labels))
        for line, cells in self.rows:
            if any(cells[len(self.labels):]):
                raise ValueError(f"line {line} has more cells than there are headings")
            cells += [""] * (len(self.labels) - len(cells))

    def find(self, names: Iterable[str]) -> int | None:
        return next((self.names.index(name) for name in names if name in self.names), None)

    def value(self, row: Row, column: int) -> float:
        """A station may be written 1+25.5, and a comma may be the decimal mark."""
        cell = row[1][column]
        if not is_number(cell) or (self.has_decimal_comma and "." in cell):
            raise ValueError(f"line {row[0]}: '{self.labels[column]}' has '{cell}' where a number "
                             "should be" + ", with a decimal comma" * is_number(cell))
        return float(re.sub(r"(?<=\d)\+", "", cell).replace(",", "." * self.has_decimal_comma))

    def line(self, station: int, column: int, scales: list[float], is_whole: bool) -> Line:
        rows = [row for row in self.rows if is_whole or row[1][column]]
        line = [(self.value(row, station) * scales[station],
                 self.value(row, column) * scales[column]) for row in rows]
        for row, (before, _), (x, _) in zip(rows[1:], line, line[1:]):
            if (x - before) * (line[-1][0] - line[0][0]) < 0:
                raise ValueError(f"line {row[0]}: the stations turn back, from {before:g} to {x:g}")
        return rightward(line)


def find_axes(table: Table, soils: list[str]) -> tuple[int, int]:
    """The columns of the stations and the ground, which may be the highest of the soils' own."""
    station, ground = table.find(STATIONS), table.find(LEVELS)
    if station is not None and ground is None:
        scales = [tops.METRES[unit or table.units[station] or "m"] for unit in table.units]
        found = tops.highest_first([(name, table.line(station, column, scales, False))
                                    for column, name in enumerate(table.names) if name in soils])
        ground = table.find(name for name, _ in found)
    if station is None or ground is None:
        raise ValueError(f"no heading names its levels; use one of {', '.join(LEVELS)}")
    return station, ground


def read_columns(draft: Draft, table: Table, roles: dict[str, tops.Role], unit: str | None,
                 base: float | None) -> None:
    soils = [name for name, role in roles.items() if role != tops.WATER]
    station, ground = find_axes(table, soils)
    surface = [name for name in soils if name not in table.names or name == table.names[ground]]
    if len(surface) != 1:
        raise ValueError("give the soil under the ground with --material 'NAME:c=5,phi=30,gamma=19'"
                         "; any other material must have the name of a column")
    declared = table.units[station] or table.units[ground]
    scales = [tops.find_scale(draft, unit, own or declared) for own in table.units]
    found = [(surface[0], table.line(station, ground, scales, True))]
    for column, name in enumerate(table.names):
        has_numbers = any(is_number(cells[column]) for _, cells in table.rows)
        is_counter = name in COUNTERS or (column == 0 and name == material_name(""))
        if column in (station, ground) or (name not in roles and (is_counter or not has_numbers)):
            continue
        if table.names.count(name) > 1:
            raise ValueError(f"two columns are called '{table.labels[column]}'")
        if name in soils:
            found.append((name, table.line(station, column, scales, False)))
            if tops.compare_tops(found[-1], found[0]) < 0:
                draft.lose("high-top", f"the column '{table.labels[column]}' lies mostly above the "
                           "ground, which would cut it off; it must give levels, not depths")
        elif name in roles or (tops.WATER_NAME.fullmatch(name) and not draft.ignores(name)):
            if "water" in draft.keys:
                raise ValueError(f"'{table.labels[column]}' is a second water table")
            tops.add_table(draft, table.line(station, column, scales, False), found[0][1],
                           f"the column '{table.labels[column]}'")
        else:
            draft.lose(name, f"the column '{table.labels[column]}' has numbers but no material")
    tops.state_size(draft, [point for _, top in found for point in top], unit, declared)
    tops.add_layers(draft, found[:1] + tops.highest_first(found[1:]), base, 0)
    draft.keys["materials"] = {name: roles[name] for name in soils}


def read_survey(path: Path, materials: Mapping[str, tops.Role], unit: str | None,
                ignore: Iterable[str], keys: Mapping[str, Any]) -> dict[str, Any]:
    draft = Draft(ignore)
    draft.keys.update(title=path.stem, units=keys.get("units") or "si")
    with path.open("rb") as stream:
        content = stream.read(MOST_TREE_BYTES + 1)
    try:
        if len(content) > MOST_TREE_BYTES:
            raise ValueError(f"it is larger than {MOST_TREE_BYTES >> 20} MiB")
        read_columns(draft, Table(decode(content)), tops.roles_by_name(materials), unit,
                     keys.get("base"))
        return draft.finish()
    except (ValueError, csv.Error) as error:
        raise ValueError(f"{path}: {error}") from None
