"""Times ubopt against the SciPy baseline, in one run: speed.py PATH/TO/ubopt

Each time is that of a whole process that writes CSV to a file, and the best of several rounds. The
baseline's start-up is subtracted, and ubopt's is not.
"""
import csv
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

ROUNDS = 5
BASELINE = [sys.executable, str(Path(__file__).with_name("baseline.py"))]
CUT = "vertical-cut --phi 5:50:0.0005"
SLOPES = "slope --phi 10:40:1 --beta 20:80:2 --c 15 --gamma 19 --height 10"
CONTACT = "--phi 20:40:0.1 --c 5 --gamma 18 --surcharge 18"
SWEEPS = {
    "vertical cut": CUT,
    "slope, factor of safety": SLOPES,
    "the same with ru = 0.3": SLOPES + " --ru 0.3",
    "the same with a firm base": SLOPES + " --depth-factor 1.5",
    "footing, rough": f"footing {CONTACT} --width 2",
    "wall, passive": f"wall {CONTACT} --height 5 --delta 15 --side passive",
    "N-gamma, rough, 10 to 50 deg": "footing --phi 10:50:2 --gamma 2 --width 1",
    "N-gamma, rough, 1 deg": "footing --phi 1 --gamma 2 --width 1",
}


@dataclass
class Timing:
    seconds: float
    rows: list[dict[str, str]]

    @property
    def per_row(self) -> float:
        return self.seconds / len(self.rows)


def time_once(command: list[str]) -> Timing:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        subprocess.run(command, stdout=output, check=True)
        seconds = time.perf_counter() - start
        output.seek(0)
        return Timing(seconds, list(csv.DictReader(output)))


def time_in_turns(*commands: list[str], rounds: int = ROUNDS) -> list[Timing]:
    """Taking turns lets a busy spell on the machine slow all commands alike."""
    runs = [[time_once(command) for command in commands] for _ in range(rounds)]
    return [min(timings, key=attrgetter("seconds")) for timings in zip(*runs)]


def ubopt(arguments: str, jobs: int = 1) -> list[str]:
    return [sys.argv[1], *arguments.split(), "--format", "csv", "--jobs", str(jobs)]


def baseline_solve(*options: str) -> float:
    few, many, ours = time_in_turns([*BASELINE, "2", *options], [*BASELINE, "901", *options],
                                    ubopt("vertical-cut --phi 5:50:0.05"))
    for theirs, own in zip(many.rows, ours.rows, strict=True):
        if abs(float(theirs["ns"]) / float(own["ns"]) - 1) > 1e-8:
            sys.exit(f"the baseline and ubopt disagree at phi = {own['phi']}")
    return (many.seconds - few.seconds) / (len(many.rows) - len(few.rows))


def main() -> None:
    baselines = baseline_solve(), baseline_solve("--lean")
    print(f"{'one thread':30} {'ms per case':>12} {'x baseline':>12} {'x lean':>12}")
    costs = {"baseline": baselines[0], "lean baseline": baselines[1]}
    timings = time_in_turns(*map(ubopt, SWEEPS.values()))
    costs |= {name: timing.per_row for name, timing in zip(SWEEPS, timings)}
    for name, cost in costs.items():
        print(f"{name:30} {1e3 * cost:12.3g}", *(f"{base / cost:12.3g}" for base in baselines))
    one, two = time_in_turns(ubopt(CUT), ubopt(CUT, jobs=2))
    print(f"\ntwo threads over one: {one.seconds / two.seconds:.2f}")
    (single,) = time_in_turns(ubopt("vertical-cut --phi 20"), rounds=50)
    print(f"a single command: {1e3 * single.seconds:.2f} ms")


if __name__ == "__main__":
    main()
