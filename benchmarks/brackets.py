"""Times the finite-element bracket on one thread, in lean SciPy solves:

    brackets.py PATH/TO/ubopt [reference] [fine] [scaling] [surveys] [structures]
                              [water] [strength] [threads] [studies] [fields] [ecos]
"""
import csv
import json
import subprocess
import sys
import tempfile
from math import log
from pathlib import Path
from statistics import fmean, median

from real_ground import REAL_GROUND
from timing import BENCHMARKS, SECTIONS, Timing, lean_solve, time_in_turns, time_once, ubopt

with open(BENCHMARKS.parent / "data/sections.csv") as table:
    TOLERANCES = {row["section"]: row["tolerance"]
                  for row in csv.DictReader(line for line in table if line[0] != "#")}
SLOPES = ("acads-1a", "acads-1c", "acads-3", "acads-4", "arai-tagyo-3", "chen-slope",
          "griffiths-lane-3", "griffiths-lane-6", "loukidis-1", "sand-on-clay", "zhu-lee")
STRUCTURES = ("anchored-slope", "cantilever-wall", "clamped-wall", "geogrid-slope", "held-wall",
              "lined-landfill", "nailed-cut", "propped-wall")
STRENGTH = ("baker-3", "dike-on-peat", "dip-slope", "hammah", "li-45")
WATER = ("acads-5", "cored-dam", "drained-dam", "cut-off", "rectangular-dam")
REFERENCE = [name for name in TOLERANCES if name not in STRUCTURES + WATER + STRENGTH]


def bracket(name: str, flags: str, unit: float, folder: Path = SECTIONS, rounds: int = 1) -> Timing:
    (timing,) = time_in_turns(ubopt(f"section FILE {flags}", folder / f"{name}.json"),
                              rounds=rounds)
    (row,) = timing.rows
    print(f"{name:18} gap {float(row['gap']):<9.2g} {row['triangles']:>6} triangles "
          f"{timing.megabytes:5.0f} MB {timing.seconds:6.2f} s {timing.seconds / unit:7.0f} solves",
          flush=True)
    return timing


def summarise(timings: list[Timing], unit: float) -> None:
    costs = [timing.seconds / unit for timing in timings]
    print(f"median {median(costs):.0f}, worst {max(costs):.0f}\n")


def reference(unit: float) -> None:
    summarise([bracket(name, f"--tolerance {TOLERANCES[name]}", unit, rounds=3)
               for name in REFERENCE], unit)


def fine(unit: float) -> None:
    summarise([bracket(name, "--tolerance 0.001", unit) for name in SLOPES], unit)


def scaling(unit: float) -> None:
    small, large = (bracket("two-clays", f"--tolerance 1e-4 --max-triangles {count}", unit)
                    for count in (2000, 20000))
    print(f"{large.seconds / small.seconds:.1f} times the time, and "
          f"{large.megabytes / small.megabytes:.1f} times the memory\n")


def surveys(unit: float) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, section in REAL_GROUND.items():
            (Path(folder) / f"{name}.json").write_text(json.dumps(section))
        timings = {name: bracket(name, "", unit, Path(folder)) for name in REAL_GROUND}
    for few, many in ("bank-100", "bank-1000"), ("bank-450", "bank-4500"):
        print(f"{many} takes {timings[many].seconds / timings[few].seconds:.1f} times {few}")
    print()


def structures(unit: float) -> None:
    summarise([bracket(name, "", unit) for name in STRUCTURES], unit)
    section = json.loads((SECTIONS / "geogrid-slope.json").read_text())
    with tempfile.TemporaryDirectory() as folder:
        for count in 4, 40:
            levels = [6 * (k + 0.5) / count for k in range(count)]
            section["reinforcement"] = [{"along": [[y / 2, y], [y / 2 + 4.5, y]], "roughness": 0.7,
                                         "strength": 100 / count} for y in levels]
            (Path(folder) / f"sheets-{count}.json").write_text(json.dumps(section))
        few, many = (bracket(f"sheets-{count}", "", unit, Path(folder)) for count in (4, 40))
    print(f"forty sheets take {many.seconds / few.seconds:.1f} times four\n")


def flow(name: str, flags: str, unit: float) -> Timing:
    timing = time_once(ubopt(f"section FILE --find flow {flags}", SECTIONS / f"{name}.json"))
    print(f"{name:18} flow to {float(timing.rows[0]['flow_error']):<9.2g} {timing.seconds:6.2f} s "
          f"{timing.seconds / unit:7.0f} solves", flush=True)
    return timing


def water(unit: float) -> None:
    summarise([flow(name, "", unit) for name in WATER], unit)
    summarise([bracket(name, "", unit) for name in (*WATER[:3], "artesian")], unit)
    sizes = []
    with tempfile.TemporaryDirectory() as folder:
        fields = Path(folder) / "flow.vtu"
        for flags in "--tolerance 0.02", "--tolerance 0.001":
            time_once(ubopt(f"section FILE --find flow {flags} --fields {fields}",
                            SECTIONS / "cored-dam.json"))
            with fields.open("rb") as saved:
                cells = int(saved.read(2000).split(b'NumberOfCells="')[1].split(b'"')[0])
            sizes.append((cells, flow("cored-dam", flags, unit).seconds))
    (few, short), (many, long) = sizes
    print(f"from {few} to {many} triangles, ten times as many take "
          f"{10 ** log(long / short, many / few):.1f} times as long\n")


def strength(unit: float) -> None:
    summarise([*(bracket(name, "", unit) for name in STRENGTH),
               bracket("footing-on-rock", "--tolerance 0.02", unit)], unit)


def threads(_: float) -> None:
    """In elapsed time, so it needs two idle cores."""
    cases = {f"{TOLERANCES[name]} {name}" for name in REFERENCE}
    for group in cases, {f"0.001 {name}" for name in SLOPES}:
        ratios = []
        for tolerance, name in map(str.split, sorted(group)):
            one, two = time_in_turns(*(ubopt(f"section FILE --tolerance {tolerance}",
                                             SECTIONS / f"{name}.json", jobs=jobs)
                                       for jobs in (1, 2)), rounds=3, by="elapsed")
            if one.rows != two.rows:
                sys.exit(f"two threads change the result of {name}")
            ratios.append(one.elapsed / two.elapsed)
            print(f"{name:18} {one.elapsed:6.2f} s, and {two.elapsed:6.2f} s on two", flush=True)
        print(f"two threads: median {median(ratios):.2f} times the speed, "
              f"from {min(ratios):.2f} to {max(ratios):.2f}\n")


def distributions(name: str) -> str:
    """Each c is lognormal with a variation of 25 %, and each phi normal with one of 8 %."""
    materials = json.loads((SECTIONS / f"{name}.json").read_text())["materials"]
    return " ".join(f"--{soil.lower().replace(' ', '-')}-{key} {law}:{own[key]}:{own[key] * cov}"
                    for soil, own in materials.items()
                    for key, law, cov in (("c", "lognormal", 0.25), ("phi", "normal", 0.08))
                    if own.get(key))


def studies(unit: float) -> None:
    """Each study is set against some of its own samples, solved as lone commands."""
    ratios = []
    for name in SLOPES:
        path = SECTIONS / f"{name}.json"
        flags = distributions(name)
        study = time_once(ubopt(f"section FILE {flags} --samples 40", path))
        columns = [flag[2:].replace("-", "_") for flag in flags.split()[::2]]
        lone = fmean(time_once(ubopt("section FILE " + " ".join(f"--{c} {row[c]}" for c in columns),
                                     path)).seconds for row in study.rows[::2])
        ratios.append(study.per_row / lone)
        print(f"{name:18} a sample {study.per_row:5.3f} s {study.per_row / unit:5.0f} solves, "
              f"{ratios[-1]:.2f} of a lone bracket", flush=True)
    print(f"median {median(ratios):.2f}, worst {max(ratios):.2f}\n")


def fields(unit: float) -> None:
    timing = time_once(ubopt("section FILE --samples 100", SECTIONS / "cho-undrained.json"))
    print(f"a sample of cho-undrained takes {timing.per_row:.2f} s, "
          f"or {timing.per_row / unit:.0f} solves\n")


def words_of(*command: str | Path) -> list[list[str]]:
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return [line.split() for line in done.stdout.splitlines()]


def ecos(_: float) -> None:
    programs = Path(sys.argv[1]).parent / "benchmarks/cone-programs"
    ratios = []
    for name in ("chen-slope", "zhu-lee", "loukidis-1", "vertical-cut", "prandtl", "tunnel"):
        with tempfile.TemporaryDirectory() as folder:
            for bound, rows, steps, seconds, t in words_of(programs, SECTIONS / f"{name}.json",
                                                           folder):
                ((their_steps, their_seconds, their_t),) = words_of(
                    "Rscript", BENCHMARKS / "ecos.R", Path(folder) / bound)
                if abs(float(their_t) / float(t) - 1) > 1e-3:
                    sys.exit(f"{name}, {bound}: ECOS finds {their_t}, and ubopt {t}")
                ratios.append(float(their_seconds) / float(seconds))
                print(f"{name:14} {bound} {rows:>6} rows: {steps:>3} steps in {seconds} s; ECOS "
                      f"{their_steps:>3} in {their_seconds} s; {ratios[-1]:.1f} times", flush=True)
    print(f"median {median(ratios):.1f}, least {min(ratios):.1f}\n")


def main() -> None:
    parts = {part.__name__: part for part in (reference, fine, scaling, surveys, structures, water,
                                              strength, threads, studies, fields, ecos)}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(parts):
        sys.exit(__doc__)
    unit = lean_solve()
    for name in sys.argv[2:] or parts:
        parts[name](unit)


if __name__ == "__main__":
    main()
