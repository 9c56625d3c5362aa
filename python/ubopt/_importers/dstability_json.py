"""The JSON files of D-Stability, which refer to each other by their Id."""
from __future__ import annotations

from collections.abc import Collection
from typing import Any

from .archive import Archive
from .draft import Draft, number
from .lines import Line, Point

Json = dict[str, Any]
LABELS = {"Id", "Label", "Notes", "ContentVersion", "IsProbabilistic"}


class Files:
    def __init__(self, archive: Archive):
        self.archive = archive
        self.folders: dict[str, dict[str, Json]] = {}

    def folder(self, name: str) -> dict[str, Json]:
        """Its files by their Id, in the order of their numbers."""
        if name not in self.folders:
            members = [member for member in self.archive.members
                       if member.startswith(name + "/") and member.endswith(".json")]
            trees = map(self.archive.tree, sorted(members, key=lambda m: (len(m), m)))
            self.folders[name] = {tree["Id"]: tree for tree in trees}
        return self.folders[name]

    def part(self, name: str, key: str | None) -> Json:
        if key is not None and key not in self.folder(name):
            raise ValueError(f"it is damaged: no file in {name}/ has the Id {key}")
        return {} if key is None else self.folder(name)[key]


def items(parent: Json, key: str) -> list[Json]:
    return [item for item in parent.get(key) or () if item is not None]


def point(place: Json) -> Point:
    return number(place["X"]), number(place["Z"])


def line(parent: Json) -> Line:
    return [point(place) for place in items(parent, "Points")]


def check(draft: Draft, place: str, settings: Json, known: Collection[str]) -> None:
    """What describes a number's distribution does not act in a deterministic calculation."""
    draft.lose_unknown(place, {key: item for key, item in settings.items()
                               if not key.endswith(("StochasticParameter", "Correlated"))},
                       {*known, *LABELS})
