"""Slide's .sli file: blocks under headings, whose lines are runs of "key: value"."""
from __future__ import annotations

import re

from .draft import number
from .lines import Line, Point

PAIR = re.compile(r"(?<!\w)(\w+):\s*(\[[^\[\]]*\]|[^\s,]*)")
LONGEST_LINE = 100000


def pairs(line: str) -> dict[str, str]:
    """A name runs to the end of its line."""
    rest, found, name = line.partition(" name: ")
    return {**dict(PAIR.findall(rest)), **({"name": name.strip()} if found else {})}


class Blocks:
    def __init__(self, text: str):
        self.lines: dict[str, list[str]] = {}
        block: list[str] = []
        for line in map(str.rstrip, text.splitlines()):
            if len(line) > LONGEST_LINE:
                raise ValueError(f"it has a line of more than {LONGEST_LINE} characters")
            if line[:1].isalpha() and line.endswith(":"):
                block = self.lines.setdefault(line[:-1], [])
            elif line and not line.startswith("#"):
                block.append(line.strip())
        self.settings = {key: item.strip() for key, _, item
                         in (line.partition(":") for line in self.lines["model description"])}
        self.vertices = {key: self.point(row) for key, row in self.rows("vertices").items()}

    def block(self, heading: str) -> list[str]:
        return self.lines.get(heading, [])

    def rows(self, heading: str) -> dict[str, dict[str, str]]:
        """Each line of a block, by its first word."""
        return {line.split()[0]: pairs(line) for line in self.block(heading)}

    def point(self, row: dict[str, str], suffix: str = "") -> Point:
        return number(row["x" + suffix]), number(row["y" + suffix])

    def line(self, row: dict[str, str]) -> Line:
        return [self.vertices[key.strip()] for key in row["vertices"].strip("[]").split(",")]
