"""A section in the making, with a record of all that could not be carried into it."""
from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple

LONGEST_NAME = 36  # in bytes, which leaves room for a number
BLANKS = {"", "nan", "false", "no", "none"}


def material_name(label: str) -> str:
    """A name that can begin a keyword: "Stiff Clay" gives stiff_clay_c."""
    letters = "".join(ch for ch in unicodedata.normalize("NFKD", label.casefold())
                      if not unicodedata.combining(ch))
    name = re.sub(r"[\W_]+", "_", letters).strip("_")
    return name if name[:1].isalpha() else f"layer_{name}"


def loss_name(text: str) -> str:
    """A name that needs no quotes in a shell: "LineLoads" and "line loads" give line-loads."""
    return re.sub(r"[\W_]+", "-", re.sub("(?<=[a-z])(?=[A-Z])", " ", text)).strip("-").casefold()


def same_letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", text).casefold()


def number(value: Any) -> float:
    if isinstance(value, bool) or not abs(float(value)) < 1e12:
        raise ValueError(f"it has {value!r} where a number should be")
    return float(value)


def is_blank(value: Any) -> bool:
    """Whether a setting is empty, zero or off, and so can change nothing."""
    if isinstance(value, (list, dict)):
        return all(map(is_blank, value.values() if isinstance(value, dict) else value))
    text = str(value).strip().casefold()
    return text in BLANKS or re.fullmatch(r"-?0*\.?0*", text) is not None


def tidy(value: Any) -> Any:
    """Plain lists and floats, without the round-off of the arithmetic that made them."""
    if isinstance(value, dict):
        return {key: tidy(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [tidy(item) for item in value]
    if isinstance(value, float) and math.isfinite(value):
        return round(float(value), 9) + 0.0
    return value


class Draft:
    def __init__(self, ignore: Iterable[str] = ()):
        self.keys: dict[str, Any] = {"materials": {}}
        self.remarks: list[str] = []
        self.losses: dict[str, list[str]] = {}
        self.ignored = {same_letters(name)
                        for name in ([ignore] if isinstance(ignore, str) else ignore)}
        self.named: dict[str, str] = {}

    @property
    def metre(self) -> float:
        return 1 / 0.3048 if self.keys.get("units") == "us" else 1.0

    @property
    def length_unit(self) -> str:
        return "ft" if self.keys.get("units") == "us" else "m"

    def remark(self, text: str) -> None:
        if text not in self.remarks:
            self.remarks.append(text)

    def ignores(self, name: str) -> bool:
        return same_letters(name) in self.ignored

    def lose(self, name: str, what: str) -> None:
        """Records what the section will lack. The import goes on, so that one refusal names all."""
        found = self.losses.setdefault(loss_name(name), [])
        if what not in found:
            found.append(what)

    def lose_unknown(self, place: str, settings: Mapping[str, Any], known: Collection[str]) -> None:
        for key, value in settings.items():
            if key not in known and not is_blank(value):
                self.lose(key, f"{place} has '{key}', which is not understood")

    def add(self, key: str, entry: dict[str, Any]) -> None:
        self.keys.setdefault(key, []).append(entry)

    def add_material(self, label: str, properties: dict[str, Any], key: str = "") -> str:
        """Returns its name. Those of one label are numbered if their properties or keys differ."""
        identity = repr((label, properties, key))
        if identity not in self.named:
            stem = material_name(label).encode()[:LONGEST_NAME].decode(errors="ignore").rstrip("_")
            name, count = stem, 1
            while name in self.keys["materials"] or name == "void":
                count += 1
                name = f"{stem}_{count}"
            self.keys["materials"][name] = properties
            self.named[identity] = name
        return self.named[identity]

    def listed_losses(self) -> dict[str, str]:
        return {name: "; ".join(found[:3]) + f"; and {len(found) - 3} more" * (len(found) > 3)
                for name, found in self.losses.items()}

    def check_losses(self, hint: str = "") -> None:
        """Refuses, and names every loss that has not been accepted."""
        refused = {name: what for name, what in self.listed_losses().items()
                   if same_letters(name) not in self.ignored}
        if refused:
            raise ValueError(
                "these may change the answer, and cannot be carried over:\n"
                + "".join(f"  {name}: {what}\n" for name, what in refused.items())
                + f"{hint}To go on without them, give --ignore {','.join(refused)}, or in Python "
                  f"ignore={list(refused)}")

    def finish(self) -> dict[str, Any]:
        self.check_losses()
        remarks = self.remarks + [f"Ignored {name}: {what}."
                                  for name, what in self.listed_losses().items()]
        head = {key: self.keys[key] for key in ("title", "units") if key in self.keys}
        return dict(tidy({**head, "remarks": "\n".join(remarks), **self.keys}))


class Analysis(NamedTuple):
    """One of the sections that a file holds."""

    name: str
    factors: dict[str, float]  # those that the file stores, by their method
    fill: Callable[[Draft], None]
