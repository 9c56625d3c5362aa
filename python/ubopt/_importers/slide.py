"""Slide's .slim: the model in a .sli file, and its results in a .s01 file."""
from __future__ import annotations

import functools
import math
import re
from typing import Any

from . import actions
from .archive import MOST_TREE_BYTES, Archive, decode
from .draft import Analysis, Draft, is_blank, number
from .ground import Ground
from .lines import rightward
from .slide_materials import UNDRAINED, add_material
from .slide_text import Blocks, pairs
from .strengths import add_gradient
from .water import add_water_lines

READ_SETTINGS = {"units", "seismic", "seismicv", "water", "direction", "gammaw"}
READ_BLOCKS = {"model description", "material types", "material properties", "strength functions",
               "material gen. hoek-brown", "vertices", "cells", "anchor types", "anchors",
               "water table", "piezos", "tension crack", "tension crack properties", "forces"}
# These steer the search, the slices or a sampling, repeat what is read, or act only by a setting.
IDLE_SETTINGS = re.compile(
    r"version|methods|tolerance|maxiter|malpha|tensile .*|corpeng_.*|correct.*|check_.*|min_.*|"
    r"max_.*|discard_.*|init_trial_fs|steffensen|(use)?maxnegporepressure|mode|(circular)?search|"
    r"datamode|nummaterials|numanchors|discretized|fea mesh exists|probability_analysis|random_.*|"
    r"sensitivity analysis|with_ru|singlesource|time_units|permeability_units_.*|slices_type|"
    r"apply_support_to_interslice|use_date_for_stages|stage_names|advanced_options_.*")
IDLE_BLOCKS = re.compile(
    r".* search|search focus|(non)?circular analysis|slope|slope limits|exterior|grids|centers|"
    r"surfaces|optimize surfaces|side force function|geometry .*|dist load group|stats .*|.* stats|"
    r".* random vars?|materials mc correlation|probability settings|design standard array|"
    r"gwmesh .*|fea analysis|back analysis of support|drawdown line|pore pressures")
FORCE = {"type", "x1", "y1", "x2", "y2", "angle", "load", "load2", "design_standard_option",
         "unique_id"}
END_ANCHORED, TIEBACK, GEOSYNTHETIC = "1", "2", "4"
SUPPORT = {END_ANCHORED: {"sp", "cap"}, TIEBACK: {"sp", "cap", "pc", "bs", "bt", "bl"},
           GEOSYNTHETIC: {"ts", "cov_perc", "anch", "conn_strength", "po_type", "po_adh",
                          "po_fric"}}
END_SHARE = 0.2  # of an end-anchored bar, over which its force passes to the soil


def check_contents(draft: Draft, blocks: Blocks) -> None:
    settings = {key: item for key, item in blocks.settings.items()
                if not IDLE_SETTINGS.fullmatch(key)}
    draft.lose_unknown("the model", settings, READ_SETTINGS)
    contents = {heading: [re.findall(r":\s*(\S*)", line) or line.split() for line in lines]
                for heading, lines in blocks.lines.items() if not IDLE_BLOCKS.fullmatch(heading)}
    draft.lose_unknown("the model", contents, READ_BLOCKS)


def read_water(draft: Draft, blocks: Blocks, ground: Ground,
               rows: dict[str, dict[str, str]]) -> None:
    """`wtable` is 0 in a dry soil, 1 for the table, and counts on through the piezometric lines."""
    draft.keys["water"] = {"gamma": number(blocks.settings["gammaw"])}
    method = blocks.settings.get("water", "")
    if method not in ("hu", "ru") and not is_blank(method):
        draft.lose("pore-pressures", f"they come from '{method}', so the ground would be dry")
        return
    tables = [rightward(blocks.line(row)) for row in blocks.rows("water table").values()]
    table = tables[0] if tables else None
    piezos = {int(key) + 1: rightward(blocks.line(row))
              for key, row in blocks.rows("piezos").items()}
    chosen = {name: int(row.get("wtable", 0)) for name, row in rows.items()}
    lines = {name: line for name, key in chosen.items()
             if key and (line := table if key == 1 else piezos[key])}
    for name in lines:
        if rows[name].get("hutype", "0") not in ("0", "1") or rows[name].get("water", "1") != "1":
            draft.lose("hu", f"{name} has a rule for its pressures that is not understood, and "
                       "they would be hydrostatic")
    for name, row in rows.items():
        material = draft.keys["materials"][name]
        if method == "ru" and "ru" not in row and number(row.get("water", 1)) not in (0, 1):
            draft.lose("ru", f"{name} has a coefficient for its pressures that is not understood")
        # Slide's saturated weight goes by the table, and a section's by the soil's own pressures.
        if (material.get("gamma_sat", material["gamma"]) != material["gamma"]
                and ("ru" in material or lines.get(name) != table)):
            draft.lose("saturated-weight", f"{name} is saturated below the water table, and would "
                       "be so where it has a pore pressure of its own")
    add_water_lines(draft, ground, lines, table,
                    [name for name in lines if rows[name].get("hutype") == "1"])


def read_force(draft: Draft, blocks: Blocks, ground: Ground, row: dict[str, str]) -> None:
    draft.lose_unknown("a load", row, FORCE)
    if row["type"] == "0":
        sizes = [number(row["load"]), number(row.get("load2", row["load"]))]
        actions.add_traction(draft, ground, (blocks.point(row, "1"), blocks.point(row, "2")), sizes,
                             number(row["angle"]))
    elif row["type"] == "1":
        actions.add_line_load(draft, ground, blocks.point(row, "1"), number(row["load"]),
                              number(row["angle"]))
    else:
        draft.lose("load", f"a load is of type {row['type']}")


def read_support(draft: Draft, blocks: Blocks, ground: Ground, row: dict[str, str]) -> bool:
    """Returns whether its head is fastened to the face. A passive force is one that is reduced."""
    own = blocks.rows("anchor types")[row["material"]]
    kind, ends = own["type"], [blocks.point(row, "1"), blocks.point(row, "2")]
    if kind not in SUPPORT or own.get("bt", "1") != "1" or own.get("po_type", "1") != "1":
        draft.lose("reinforcement", f"{row['material']} is of a kind that is not understood")
        return False
    draft.lose_unknown(row["material"], own, SUPPORT[kind] | {"type", "fa", "fo_flag", "guid"})
    member: dict[str, Any] = {"reduced": own.get("fa") == "1"}
    full = number(own["ts" if kind == GEOSYNTHETIC else "cap"])
    is_held = own.get("anch") != "0"
    if is_held and number(own.get("pc", own.get("conn_strength", full))) < full:
        draft.lose("plate-capacity", f"the head of {row['material']} is weaker than the rest of it")
    if kind == GEOSYNTHETIC:
        cover = number(own.get("cov_perc", 100)) / 100
        friction = cover * math.tan(math.radians(number(own["po_fric"])))
        actions.add_sheet(draft, ground, ends, friction, {"strength": cover * full, **member})
        return is_held
    bonded = math.dist(*ends) * (number(own["bl"]) / 100 if kind == TIEBACK else END_SHARE)
    if kind == END_ANCHORED:
        draft.remark(f"An end-anchored bar is bonded over its last {100 * END_SHARE:g} %.")
    member.update(strength=full, spacing=number(own["sp"]),
                  bond=number(own["bs"]) if kind == TIEBACK else full / bonded)
    actions.add_anchor(draft, ground, ends, bonded, member)
    return True


def read_crack(draft: Draft, blocks: Blocks, ground: Ground) -> None:
    properties = pairs(" ".join(blocks.block("tension crack properties")))
    if not is_blank(properties.get("angle_flag")):
        draft.lose("tension-crack", "the tension crack is given by an angle, not by a line")
    for row in blocks.rows("tension crack").values():
        if properties.get("type") not in ("dry", "filled"):
            draft.lose("crack-water", "the tension crack is partly filled, and would be full")
        actions.add_crack(draft, ground, rightward(blocks.line(row)),
                          properties.get("type") != "dry")


def fill(blocks: Blocks, slip: list[float], draft: Draft) -> None:
    check_contents(draft, blocks)
    settings = blocks.settings
    draft.keys["units"] = {"metric": "si", "imperial": "us"}[settings["units"]]
    actions.remark_on_slip(draft, slip)
    cells, materials = blocks.rows("cells").values(), blocks.rows("material types")
    used = {cell["material"] for cell in cells}
    names = {key: add_material(draft, blocks, key, row)
             for key, row in materials.items() if key in used}
    ground = Ground([(names[cell["material"]], blocks.line(cell)) for cell in cells])
    actions.add_ground(draft, ground)
    rows = {name: materials[key] for key, name in names.items()}
    for name, row in rows.items():
        if row["type"] == UNDRAINED and row.get("ctype") == "1":
            add_gradient(draft, ground, name, number(row["dc"]))
    read_water(draft, blocks, ground, rows)
    for line in blocks.block("forces"):
        read_force(draft, blocks, ground, pairs(line))
    held = [draft.keys["reinforcement"][-1] for line in blocks.block("anchors")
            if read_support(draft, blocks, ground, pairs(line))]
    actions.add_plates(draft, ground, held)
    read_crack(draft, blocks, ground)
    actions.add_earthquake(draft, number(settings["seismic"]), number(settings["seismicv"]),
                           {"left to right": True, "right to left": False}[settings["direction"]])


def read_results(results: str) -> tuple[dict[str, float], list[float]]:
    """Each method has a line whose last number is its factor, and whose words are its name. Also
    returns the x of the ends of the first method's circle."""
    heading, _, block = results.partition("* Global Minimum FS")[2].partition("\n")
    factors: dict[str, float] = {}
    slip: list[float] = []
    for words in map(str.split, block.partition("\n*")[0].splitlines()):
        count = next((i for i, word in enumerate(words) if word[0].isalpha()), 0)
        if count and number(words[count - 1]) > 0:
            if not factors:
                slip = [number(word) for key, word in zip(heading.split(","), words[:count])
                        if key in ("x1", "x2")]
            factors[" ".join(words[count:]).capitalize()] = number(words[count - 1])
    return factors, slip


def analyses(archive: Archive) -> list[Analysis]:
    files = {name.lower().rpartition(".")[2]: name for name in archive.members}
    if "sli" not in files:
        raise ValueError("it has no .sli file, and so is not a model of Slide's")
    blocks = Blocks(decode(archive.read(files["sli"], MOST_TREE_BYTES)))
    # This block follows all else that is read, so a file that was cut short lacks it.
    if "material properties" not in blocks.lines:
        raise ValueError(f"{files['sli']} ends early")
    factors, slip = read_results(decode(archive.read(files["s01"])) if "s01" in files else "")
    return [Analysis(files["sli"][:-4], factors, functools.partial(fill, blocks, slip))]
