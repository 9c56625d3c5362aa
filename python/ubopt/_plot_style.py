"""What all figures share: their axes, labels and colours."""
from __future__ import annotations

import functools
import re
from typing import Any

import numpy as np

from ._calls import extra
from ._columns import Array
from ._tables import Field

INK, SOIL, FAILURE, WATER, STRUCTURE = "#222222", "#e9ddc3", "#c8401b", "#2b7bba", "#8c8c8c"
LOAD, LIVE_LOAD = "#1b7837", "#1558e0"
TITLE_WIDTH = 70
WIDE = r"\u2e80-\ud7af\uff00-\uff60"  # the scripts of East Asia, whose letters take two columns
UNITS = {"deg": "°", "kN/m3": "kN/m³", "m2/s": "m²/s", "ft2/s": "ft²/s"}


def make_axes(ax: Any, size: tuple[float, float] = (6.4, 4.4)) -> Any:
    if ax is not None:
        return ax
    return extra("matplotlib.pyplot", "plot()").subplots(figsize=size, layout="compressed")[1]


def literal(text: str) -> str:
    """Matplotlib would take what stands between two dollar signs for mathematics, and would hide a
    label that starts with an underscore. No SVG file may hold a control character."""
    text = re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", "?", re.sub(r"\s", " ", text))
    return "\N{ZERO WIDTH SPACE}" * text.startswith("_") + text.replace("$", r"\$")


@functools.cache
def characters_in(font_file: str) -> set[int]:
    try:
        return {*extra("matplotlib.ft2font", "plot()").FT2Font(font_file).get_charmap()}
    except (OSError, RuntimeError):
        return set()


def add_missing_fonts(text: Any) -> None:
    """Matplotlib tries only the families that it is given, and its own has no Chinese."""
    fonts = extra("matplotlib.font_manager", "plot()")
    missing = {ord(letter) for letter in text.get_text() if not letter.isascii()}
    missing -= characters_in(fonts.findfont(text.get_fontproperties()))
    for font in sorted(fonts.fontManager.ttflist, key=lambda f: ("Sans" not in f.name, f.name)):
        # The font of last resort claims every character, and draws a box for each.
        if missing and "Last Resort" not in font.name and (
                found := missing & characters_in(font.fname)):
            text.set_fontfamily([*text.get_fontfamily(), font.name])
            missing -= found


def joined(lines: list[Array]) -> Array:
    """As one line, with gaps."""
    return np.concatenate([part for line in lines for part in (line, np.full((1, 2), np.nan))])


def width_of(text: str) -> int:
    """In letters. A subscript's markup takes no room."""
    shown = re.sub(r"\\mathrm|[${}_]", "", text)
    return len(shown) + len(re.findall(f"[{WIDE}]", shown))


def wrapped(line: str, width: int) -> str:
    """Breaks a long line at spaces, or between ideograms."""
    rows = [""]
    for word in re.findall(rf"[{WIDE}] ?|[^ {WIDE}]+ ?", line):
        if rows[-1] and width_of(rows[-1] + word.rstrip()) > width:
            rows.append("")
        rows[-1] += word
    return "\n".join(row.rstrip() for row in rows)


def set_title(ax: Any, *lines: str) -> None:
    title = "\n".join(wrapped(line, TITLE_WIDTH) for line in lines if line)
    add_missing_fonts(ax.set_title(title, fontsize="medium"))


def with_subscripts(text: str) -> str:
    return re.sub(r"_(\w+)", r"$_{\\mathrm{\1}}$", text)


def symbol(field: Field) -> str:
    if not field.symbol:
        return literal(field.label or field.name.replace("_", " "))
    return with_subscripts(field.symbol)


def axis_label(field: Field) -> str:
    words = literal(field.label or field.name.replace("_", " "))
    unit = f" ({UNITS.get(field.unit, field.unit)})" * bool(field.unit)
    return words + f" {symbol(field)}" * bool(field.symbol) + unit


def statement(field: Field, value: object) -> str:
    """Such as "φ = 20°". Its spaces do not break."""
    if field.words:
        return str(value)
    unit = "°" if field.unit == "deg" else f" {UNITS.get(field.unit, field.unit)}"
    number = value if isinstance(value, str) else f"{value:.6g}"
    return f"{symbol(field)} = {number}{unit}".strip().replace(" ", "\N{NO-BREAK SPACE}")


def draw_arrows(ax: Any, tails: Array, vectors: Array, colour: str = INK) -> None:
    """The vectors are to the scale of the axes."""
    ax.quiver(*np.transpose(tails), *np.transpose(vectors), angles="xy", scale_units="xy", scale=1,
              color=colour, units="inches", width=0.011, headwidth=4, minlength=0, zorder=6)


def draw_seismic(ax: Any, place: Array, force: Array, size: float) -> None:
    """`force` is the seismic force over the weight."""
    arrow = 0.08 * size * force / np.hypot(*force)
    draw_arrows(ax, np.array([place - arrow / 2]), np.array([arrow]), FAILURE)
    parts = [rf"k$_\mathrm{{{axis}}}$ = {value:.4g}"
             for axis, value in (("h", abs(force[0])), ("v", -force[1])) if value]
    ax.annotate(", ".join(parts), place + (0, abs(arrow[1]) / 2), (0, 5), ha="center",
                textcoords="offset points", color=FAILURE, fontsize="small", zorder=7)


def set_frame(ax: Any, least: Array, greatest: Array, unit: str) -> None:
    ax.set(xlim=(least[0], greatest[0]), ylim=(least[1], greatest[1]), aspect="equal",
           xlabel="x / H" if unit == "H" else f"x ({unit})",
           ylabel="y / H" if unit == "H" else f"y ({unit})")
    ax.ticklabel_format(useOffset=False, style="plain")
