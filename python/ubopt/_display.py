"""Shows a result as text, and as a table in a notebook."""
from __future__ import annotations

import html
import math
from collections import Counter
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from typing import Any

import numpy as np

from ._record import Record
from ._structs import Flag, Meaning
from ._tables import find_meant

DIGITS = 5
END_ROWS = 5  # shown at each end of a long table
ROUNDINGS = {Meaning.LOWER_BOUND: ROUND_FLOOR, Meaning.UPPER_BOUND: ROUND_CEILING}
DEEP_SAFETY = ("fos_deep", "ubopt_fos_deep")  # a lower bound too, under either of its names
VERDICTS = ("mechanism", "kind", "status")


def is_blank(value: object) -> bool:
    return str(value) in ("", "nan", "None", "<NA>")


def cell(result: Record, name: str, row: int = 0) -> str:
    """A bound is rounded outwards, so that what is shown is still a bound."""
    def value_of(column: str) -> Any:
        return np.ravel(result[column])[row] if column in result.columns else math.nan

    value, field = value_of(name), result.fields[name]
    if is_blank(value) or not isinstance(value, float):
        return "" if is_blank(value) else str(value)
    if field.flags & Flag.COUNT or name in result.origin.given:
        return f"{value:.10g}"
    if field.flags & Flag.ERROR:
        return f"{value:.1g}"
    # The answer is a copy of one of the two bounds.
    ends = [end for end in ROUNDINGS if field.meaning == end] or [
        end for end in ROUNDINGS if value == value_of(find_meant(result.fields, end))]
    if field.is_output and name in DEEP_SAFETY:
        ends = [Meaning.LOWER_BOUND]
    context = Context(DIGITS, ROUNDINGS[ends[0]] if ends else ROUND_HALF_EVEN)
    return f"{float(context.create_decimal(repr(float(value)))) + 0.0:.10g}"


def filled(values: Any) -> Any:
    flat = np.ravel(values)
    blanks = np.isnan(flat) if flat.dtype.kind == "f" else np.fromiter(map(is_blank, flat), bool)
    return flat[~blanks]


def is_filled(values: Any) -> bool:
    return len(filled(values)) > 0


def varies(values: Any) -> bool:
    found = filled(values)
    return bool((found != found[:1]).any())


def shown_columns(result: Record) -> list[str]:
    """The inputs that tell the cases apart, the headline results and the verdicts."""
    fields, origin = result.fields, result.origin
    has_headlines = not origin.is_summary and any(f.flags & Flag.HEADLINE for f in fields.values())
    seeks_flow = origin.answer == find_meant(fields, Meaning.SEEPAGE)

    def is_shown(name: str) -> bool:
        if name == "message":
            return False
        if not has_headlines or name in (*VERDICTS, origin.answer):
            return True
        if fields[name].is_output:
            return bool(fields[name].flags & Flag.HEADLINE) or (
                seeks_flow and fields[name].meaning == Meaning.SEEPAGE)
        return varies(result[name]) or (name in origin.given and np.size(result[name]) == 1)

    return [name for name in fields if is_shown(name) and is_filled(result[name])]


def layout(result: Record) -> tuple[str, list[list[str]], str]:
    """The title, the rows and the closing remark. A table of many cases begins with its header."""
    names, fields, title = shown_columns(result), result.fields, result.origin.title
    if not result.shape:
        rows = [[name, cell(result, name), fields[name].unit, fields[name].help] for name in names]
        return title, rows, result.columns.get("message", "")
    count = math.prod(result.shape)
    rows = [[f"{name} ({fields[name].unit})" if fields[name].unit else name for name in names]]
    short = count <= 4 * END_ROWS
    for row in range(count) if short else [*range(END_ROWS), -1, *range(count - END_ROWS, count)]:
        rows.append(["..." if row < 0 else cell(result, name, row) for name in names])
    statuses = Counter(np.ravel(result.columns.get("status", [])))
    size = " x ".join(map(str, result.shape))
    return (f"{title}: {size} {'row' if count == 1 else 'rows'}", rows if names else [],
            ", ".join(f"{number} {status}" for status, number in statuses.items()))


def file_remarks(result: Record) -> str:
    text = result.origin.remarks.strip()
    return f"Remarks in the file: {text}" if text else ""


def as_text(result: Record) -> str:
    title, rows, remark = layout(result)
    widths = [max(map(len, column)) for column in zip(*rows)]
    sides = ">" * len(widths) if result.shape else "<><<"
    lines = ["".join(f"  {text:{side}{width}}" for text, side, width in zip(row, sides, widths))
             for row in rows]
    lines = [title, *lines, remark, result.origin.advice, file_remarks(result)]
    return "\n".join(line.rstrip() for line in lines if line)


def as_html(result: Record) -> str:
    title, rows, remark = layout(result)

    def tagged(row: int, column: int, text: str) -> str:
        tag = "th" if (row if result.shape else column) == 0 else "td"
        side = "right" if result.shape or column == 1 else "left"
        return f'<{tag} style="text-align: {side}">{html.escape(text)}</{tag}>'

    body = "".join("<tr>" + "".join(tagged(i, k, text) for k, text in enumerate(row)) + "</tr>"
                   for i, row in enumerate(rows))
    closing = "".join("<p>" + html.escape(text).replace("\n", "<br>") + "</p>"
                      for text in (remark, result.origin.advice, file_remarks(result)) if text)
    return f"<div><b>{html.escape(title)}</b><table>{body}</table>{closing}</div>"
