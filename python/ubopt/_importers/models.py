"""Lists the analyses in another program's model, and describes the one that is chosen."""
from __future__ import annotations

import contextlib
import csv
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from . import dstability, geostudio, slide
from .archive import Archive
from .draft import Analysis, Draft

PROGRAMS = {".gsz": ("GeoStudio", geostudio.analyses), ".slim": ("Slide", slide.analyses),
            ".stix": ("D-Stability", dstability.analyses)}
TOKEN_COHESION = {"si": 0.15, "us": 3}  # in kPa and psf


@contextlib.contextmanager
def opened(path: Path) -> Iterator[list[Analysis]]:
    """A model that lacks a part, or has one of the wrong kind, raises ValueError like any other."""
    program, analyses = PROGRAMS[path.suffix.lower()]
    with path.open("rb") as stream, np.errstate(divide="raise", invalid="raise", over="raise"):
        try:
            found = analyses(Archive(stream))
            if not found:
                raise ValueError("it has no analysis of stability")
            yield found
        except ValueError as error:
            raise ValueError(f"{path}: {error}") from None
        except (LookupError, TypeError, AttributeError, ArithmeticError, csv.Error) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise ValueError(f"{path}: it is damaged, or not a model that {program} wrote "
                             f"({cause})") from error


def list_factors(analysis: Analysis) -> str:
    return ", ".join(f"{factor:.3f} ({method})" for method, factor in analysis.factors.items())


def listing(analyses: list[Analysis]) -> str:
    return "\n".join(f"{i:3}  {analysis.name}: {list_factors(analysis) or 'no stored factor'}"
                     for i, analysis in enumerate(analyses, 1))


def choose(analyses: list[Analysis], choice: int | str | None) -> Analysis:
    """A number is a place in the list, and a text is a name, or a part that only one name has."""
    text = "" if choice is None else str(choice).strip().casefold()
    if text.isdecimal():
        found = [analysis for i, analysis in enumerate(analyses, 1) if i == int(text)]
    else:
        found = ([analysis for analysis in analyses if text and text == analysis.name.casefold()]
                 or [analysis for analysis in analyses if text in analysis.name.casefold()])
    if len(found) != 1:
        cause = (f"it has {len(analyses)} analyses" if choice is None
                 else f"{choice!r} names {len(found) or 'none'} of its analyses")
        raise ValueError(f"{cause}; choose one by its number or name, with --analysis, or in "
                         f"Python analysis=\n{listing(analyses)}")
    return found[0]


def remark_on_token_cohesion(draft: Draft) -> None:
    """Soil with no cohesion at all gets fos_deep, but this does not."""
    least = TOKEN_COHESION[draft.keys.get("units", "si")]
    names = [name for name, soil in draft.keys["materials"].items()
             if soil.get("phi") and 0 < soil["c"] < least]
    if names and "min_depth" not in draft.keys:
        draft.remark(f"There is almost no cohesion in {', '.join(names)}, so a very shallow slip "
                     "may govern, and be slow to find. --min-depth passes over it.")


def read_model(path: Path, choice: int | str | None, ignore: Iterable[str]) -> dict[str, Any]:
    program = PROGRAMS[path.suffix.lower()][0]
    draft = Draft(ignore)
    with opened(path) as analyses:
        analysis = choose(analyses, choice)
        draft.keys["title"] = path.stem + f": {analysis.name}" * (len(analyses) > 1)
        draft.remark(f"{program}'s factor of safety: {list_factors(analysis)}." if analysis.factors
                     else f"From {program}, which stored no factor of safety.")
        analysis.fill(draft)
        remark_on_token_cohesion(draft)
        return draft.finish()
