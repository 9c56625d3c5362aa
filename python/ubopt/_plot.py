"""Chooses the figure for a result, and gives it its title."""
from __future__ import annotations

from typing import Any, Protocol

import numpy as np

from ._case import Case
from ._columns import Array
from ._display import cell, is_blank
from ._plot_chart import draw_many
from ._plot_maps import subject_named
from ._plot_mechanism import draw_figure
from ._plot_section import draw_section, scene_of
from ._plot_style import (INK, add_missing_fonts, axis_label, literal, make_axes, set_title,
                          statement, symbol)
from ._record import Record
from ._structs import Meaning
from ._tables import Field, find_meant

MOST_NAMED = 10  # curves, after which the colours repeat


def conclusion(result: Record) -> str:
    """The answer and what it can be trusted for."""
    fields, answer = result.fields, result.origin.answer
    if is_blank(result.columns.get(answer)):
        return str(result.columns.get("status", ""))
    ends = [find_meant(fields, meaning) for meaning in (Meaning.LOWER_BOUND, Meaning.UPPER_BOUND)]
    kind = result.columns.get("kind", "").replace("-", " ")
    text = statement(fields[answer], cell(result, answer))
    if fields[answer].is_output and all(end and cell(result, end) for end in ends):
        text = f"{cell(result, ends[0])} ≤ {symbol(fields[answer])} ≤ {cell(result, ends[1])}"
        text += f" {fields[answer].unit}".rstrip()
        text += ", for the computed pore pressures" * bool(find_meant(fields, Meaning.SEEPAGE))
    return text + f" ({kind})" * (kind not in ("", "bracket"))


def deep_caption(result: Record) -> str:
    """The failure that is drawn is not that of the bounds, so a title must say so."""
    field = result.fields.get("fos_deep")
    factor = f", at {cell(result, 'fos_deep')}" if field and field.is_output else ""
    return "a deeper failure is shown" + factor


def plot_section(case: Case, ax: Any, show: str, result: Record | None, titles: tuple[str, str],
                 is_deep: bool = False) -> Any:
    subject = subject_named(show)
    scene = scene_of(case, subject, case.figure() if result and case.has_mechanism else [],
                     result is not None, result.columns.get("message", "") if result else "")
    first, *second = draw_section(ax, scene)
    captions = [own.quantity for own in scene.maps] if len(scene.maps) > 1 else ["", ""]
    if result and is_deep and subject in ("failure", "utilisation", "mesh"):
        is_apart = second and scene.has_two_failures
        captions = ["what fails first"] * bool(is_apart) + [deep_caption(result), ""]
    set_title(first, literal(case.problem.title), *titles, captions[0])
    for panel in second:
        set_title(panel, captions[1])
    return first


def plot_input(case: Case, ax: Any, show: str, given: dict[str, Any]) -> Any:
    fields = case.problem.fields
    inputs = [statement(fields[name], value) for name, value in given.items() if name in fields]
    return plot_section(case, ax, show, None, ("the input, not solved", ", ".join(inputs)))


def draw_columns(ax: Any, profile: Record, y: str | None) -> Any:
    """A profile, or the tests of a series, against the first column."""
    x, second, *_ = profile.columns
    ax = make_axes(ax)
    ax.plot(profile[x], profile[y or second])
    ax.set(xlabel=axis_label(profile.fields[x]), ylabel=axis_label(profile.fields[y or second]))
    return ax


def draw_member_profile(ax: Any, profile: Record, y: str | None) -> Any:
    """A curve for each member: of the moment if any bends, and otherwise of the axial force."""
    y = y or ("moment" if profile["moment"].any() else "axial")
    ax = make_axes(ax)
    curves = [profile["member"] == member for member in np.unique(profile["member"])]
    lines = [ax.plot(profile["distance"][rows], profile[y][rows], marker="o" * int(rows.sum() == 1))
             for rows in curves]
    ax.set(xlabel=axis_label(profile.fields["distance"]), ylabel=axis_label(profile.fields[y]))
    if len(curves) <= MOST_NAMED:
        names = [literal(profile["name"][rows][0]) for rows in curves]
        legend = ax.legend([line for line, in lines], names, frameon=False, fontsize="small")
        for text in legend.get_texts():
            add_missing_fonts(text)
    return ax


def draw_member_bars(ax: Any, members: Record, y: str | None) -> Any:
    ax = make_axes(ax)
    ax.barh(range(members.shape[0]), members[y or "axial"],
            tick_label=[*map(literal, members["name"])])
    ax.set(xlabel=axis_label(members.fields[y or "axial"]))
    ax.invert_yaxis()
    for text in ax.get_yticklabels():
        add_missing_fonts(text)
    return ax


def draw_rows(ax: Any, rows: Record, y: str | None) -> Any:
    if rows.origin.is_study:
        return draw_many(ax, rows, y)
    if "fate" in rows.columns:
        return draw_member_bars(ax, rows, y)
    return (draw_member_profile if "member" in rows.columns else draw_columns)(ax, rows, y)


def plot_result(result: Record, case: Case | None, is_deep: bool, ax: Any, y: str | None,
                show: str) -> Any:
    if subject_named(show) != "failure" and (result.shape or case and not case.is_section):
        raise ValueError("show is for one case of a section")
    if result.shape:
        return draw_rows(ax, result, y)
    if not case:
        raise ValueError("a summary has no figure, and one of many cases must be solved alone")
    if y is not None:
        raise ValueError("y chooses a column of many cases, and this is a lone case")
    given = [statement(result.fields[name], result[name]) for name in result.origin.given
             if name in result.columns and not is_blank(result[name])]
    if case.is_section:
        return plot_section(case, ax, show, result, (conclusion(result), ", ".join(given)), is_deep)
    if not (paths := case.figure()):
        raise ValueError(f"this case of {case.problem.name} has no figure")
    ax = draw_figure(ax, paths, case.length_unit)
    set_title(ax, ", ".join([literal(case.problem.title), *given]), conclusion(result))
    return ax


# ---- Triaxial tests ----

class Fit(Protocol):
    """What is drawn of a series of tests."""
    c: float
    phi: float
    power_a: float
    power_b: float
    power_t: float
    sigma_ci: float
    mi: float
    each_test: Any
    readings: list[dict[str, Array]]


def curved_envelope(fit: Fit, reach: float) -> tuple[Array, Array, str]:
    """Normal and shear stresses, and a title. They are NaN if no curve was fitted."""
    steps = np.linspace(0, 1, 200)[1:]**2
    if np.isnan(fit.sigma_ci):
        return (reach * steps, fit.power_a * (reach * steps + fit.power_t)**fit.power_b,
                f"a = {fit.power_a:.4g}, b = {fit.power_b:.3g}, t = {fit.power_t:.4g} kPa")
    # Balmer's equations give the point that each Mohr circle touches.
    tension = fit.sigma_ci / fit.mi
    rise = (fit.each_test.sigma3.max() * 1.5 + tension) * steps
    diameter = np.sqrt(fit.mi * fit.sigma_ci * rise)
    rate = diameter / rise / 2
    return (rise - tension + diameter / (2 + rate), diameter * np.sqrt(1 + rate) / (2 + rate),
            f"σci = {fit.sigma_ci / 1000:.4g} MPa, mi = {fit.mi:.3g}")


def draw_circles(ax: Any, fit: Fit) -> None:
    tests, angles = fit.each_test, np.linspace(0, np.pi, 181)
    for sigma3, peak in zip(tests.sigma3, tests.peak_deviator):
        ax.plot(sigma3 + peak / 2 * (1 + np.cos(angles)), peak / 2 * np.sin(angles))
    stresses = np.array([0, (tests.sigma3 + 0.75 * tests.peak_deviator).max()])
    line, = ax.plot(stresses, fit.c + stresses * np.tan(np.radians(fit.phi)), color=INK)
    title = f"c = {fit.c:.4g} kPa, φ = {fit.phi:.4g}°"
    normal, shear, parameters = curved_envelope(fit, stresses[-1])
    if not np.isnan(shear).all():
        line.set(linestyle="--", linewidth=0.8)
        ax.plot(normal, shear, color=INK)
        title = parameters
    ax.set(xlabel="normal stress σ (kPa)", ylabel="shear stress τ (kPa)", aspect="equal",
           xlim=(0, None), ylim=(0, None))
    set_title(ax, title)


def draw_hyperbolas(ax: Any, fit: Fit) -> None:
    tests = fit.each_test
    for i, readings in enumerate(fit.readings):
        strain, deviator = readings["axial_strain"], readings["deviator"]
        ax.plot(100 * strain, deviator, ".", markersize=3, color=f"C{i}",
                label=statement(Field("σ₃", "kPa"), tests.sigma3[i]))
        strain = np.linspace(0, strain[deviator.argmax()], 200)
        softening = tests.test_rf[i] / tests.peak_deviator[i]
        ax.plot(100 * strain, strain / (1 / tests.ei[i] + strain * softening), color=f"C{i}")
    ax.set(xlabel="axial strain (%)", ylabel="deviator σ₁ − σ₃ (kPa)")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")


def plot_triaxial(fit: Fit, ax: Any, y: str | None) -> Any:
    if y not in (None, "deviator"):
        raise ValueError('y must be "deviator", or None for Mohr\'s circles')
    if y and np.isnan(fit.each_test.ei).all():
        raise ValueError("these tests have peak values alone, and so no curves")
    ax = make_axes(ax)
    (draw_hyperbolas if y else draw_circles)(ax, fit)
    return ax
