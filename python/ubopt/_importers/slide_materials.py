"""The materials of a Slide model."""
from __future__ import annotations

import math
import re
from typing import Any

from .draft import Draft, number
from .slide_text import Blocks, pairs
from .strengths import envelope, unknown_strength

MOHR_COULOMB, UNDRAINED, INFINITE, SHEAR_NORMAL, HOEK_BROWN = "0", "1", "3", "5", "8"
KEYS = {MOHR_COULOMB: {"c", "phi"}, UNDRAINED: {"c", "ctype", "dc"}, INFINITE: set[str](),
        SHEAR_NORMAL: {"name"}, HOEK_BROWN: {"mb", "s", "a", "sigc"}}
COMMON = {"type", "uw", "uwbwt", "water", "wtable", "hutype", "withru", "ru", "guid", "unique_id"}


def hoek_brown_constants(gsi: float, mi: float, disturbance: float) -> list[float]:
    """mb, s and a, in the edition of 2002."""
    return [mi * math.exp((gsi - 100) / (28 - 14 * disturbance)),
            math.exp((gsi - 100) / (9 - 3 * disturbance)),
            0.5 + (math.exp(-gsi / 15) - math.exp(-20 / 3)) / 6]


def hoek_brown(draft: Draft, label: str, row: dict[str, str],
               indices: dict[str, str]) -> dict[str, Any]:
    """Slide works with mb, s and a, and the indices that it keeps may not be those that gave them.
    So GSI and mi are found from s and mb, at the disturbance that best gives a."""
    mb, s, a = (number(row[key]) for key in ("mb", "s", "a"))
    fits = []
    for disturbance in number(indices.get("disturbance", 0)), *(i / 100 for i in range(101)):
        gsi = min(max(100 + (9 - 3 * disturbance) * math.log(max(s, 1e-30)), 1), 100)
        unit, own_s, own_a = hoek_brown_constants(gsi, 1, disturbance)
        error = max(abs(own_a - a), abs(own_s - s) / own_s / 10, 5e-4)
        fits.append((error, {"gsi": round(gsi, 3), "mi": round(mb / unit, 4),
                             "disturbance": disturbance}))
    error, best = min(fits, key=lambda fit: fit[0])
    if error > 0.003:
        draft.lose("hoek-brown", f"no GSI gives both the s and the a of '{label}', so it would "
                   f"have GSI = {best['gsi']:g}")
    return {"hoek_brown": {"sigma_ci": number(row["sigc"]), **best}}


def strength_function(blocks: Blocks, name: str) -> list[tuple[float, float]]:
    functions: dict[str, list[tuple[float, float]]] = {}
    points: list[tuple[float, float]] = []
    for row in map(pairs, blocks.block("strength functions")):
        if "name" in row:
            points = functions[row["name"]] = []
        elif "n" in row:
            points.append((number(row["n"]), number(row["s"])))
    return functions[name]


def strength(draft: Draft, blocks: Blocks, index: int, label: str,
             row: dict[str, str]) -> dict[str, Any]:
    kind = row["type"]
    if kind not in KEYS or (kind == UNDRAINED and row.get("ctype", "0") not in ("0", "1")):
        return unknown_strength(draft, label, f"number {kind}", number(row.get("c", 0)),
                                number(row.get("phi", 0)))
    draft.lose_unknown(f"'{label}'", row, COMMON | KEYS[kind])
    if kind == INFINITE:
        return {"rigid": True}
    if kind == SHEAR_NORMAL:
        return envelope(draft, label, strength_function(blocks, row["name"]))
    if kind == HOEK_BROWN:
        indices = {own.get("num"): own
                   for own in map(pairs, blocks.block("material gen. hoek-brown"))}
        return hoek_brown(draft, label, row, indices.get(str(index), {}))
    return {"c": number(row["c"]), "phi": number(row["phi"]) if kind == MOHR_COULOMB else 0}


def add_material(draft: Draft, blocks: Blocks, key: str, row: dict[str, str]) -> str:
    index = int(key.removeprefix("soil"))
    labels = dict(enumerate(blocks.block("material properties"), 1))
    label = re.split(r"\sred:", labels.get(index, key))[0].strip()
    properties = {**strength(draft, blocks, index, label, row), "gamma": number(row["uw"])}
    if "uwbwt" in row:
        properties["gamma_sat"] = number(row["uwbwt"])
    if number(row.get("withru", 0)) and number(row["ru"]) and not properties.get("rigid"):
        if number(row.get("wtable", 0)):
            draft.lose("ru", f"'{label}' has both a water line and ru, and would have the line")
        else:
            properties["ru"] = number(row["ru"])
    return draft.add_material(label, properties, key)
