"""Times whole commands, and measures their peak memory. It needs GNU time.

    python3 tests/bench/commands_bench.py build/bin/dronetwin [OTHER_DRONETWIN]

With a second program, such as that of a release, the two take turns, and it adds their ratios.
"""

import argparse
import math
import re
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Callable, NamedTuple

SWEEP = "sweep paper --checker knowledge,state,action,goal --threads 1 --out o"
KEEP = f"{SWEEP} --update keep"
# This has as many runs as the benchmark sweep.
CHOSEN = ("sweep paper --coding compact --update keep --threads 1 --out o "
          "--checker {} --thresholds {}:122:log")
LATE = f"{SWEEP} --set threats.delay=2"
RADIO = ("--set link.rate=120 --set link.header=8 --set threats.delay=2 --set threats.loss=0.1 "
         "--set link.burst=10")


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(program: Path, command: str, folder: Path) -> Cost:
    # A child of this interpreter would start from its peak, which is above the program's.
    measured = ["/usr/bin/time", "--format=%M", "--output=peak"]
    start = time.perf_counter()
    subprocess.run([*measured, str(program), *command.split()], cwd=folder, check=True,
                   capture_output=True)
    return Cost(time.perf_counter() - start, int((folder / "peak").read_text()) / 1024)


Preparation = Callable[[Path, Path], object]


def swarm(drones: int, more: str = "") -> Preparation:
    command = f"scene generate s.yaml --drones {drones} --objects {2 * drones} {more}"
    return lambda program, folder: run(program, command, folder)


def stalling_trace(_program: Path, folder: Path) -> None:
    (folder / "t.up").write_text("".join(f"{ms}\n" for ms in range(7, 60_000, 7)
                                         if ms % 15_000 > 3000))


def waves(_program: Path, folder: Path) -> None:
    for lag, name in enumerate(["a.csv", "b.csv"]):
        (folder / name).write_text("time,x\n" + "".join(
            f"{t},{math.sin(t / 20 + lag * math.sin(t / 150)):.4f}\n" for t in range(50_000)))


def walkers(_program: Path, folder: Path) -> None:
    (folder / "tracks.csv").write_text("id,time,x,y\n" + "".join(
        f"{i},{2 * i + t},{50 + (t - 50) * math.cos(i):.3f},{50 + (t - 50) * math.sin(i):.3f}\n"
        for i in range(10_000) for t in range(100)))


class Case(NamedTuple):
    name: str
    command: str
    prepare: Preparation = lambda program, folder: None
    # The other programs run this in place of a command that release 1.2.0 does not know.
    yardstick: str = ""


CASES = [
    Case("paper sweep, one thread", "sweep paper --threads 1 --out o"),
    Case("paper sweep, two threads", "sweep paper --threads 2 --out o"),
    Case("benchmark sweep", SWEEP),
    Case("benchmark sweep, learning twin", f"{SWEEP} --twin learning"),
    Case("benchmark sweep, delay 2", LATE),
    Case("benchmark sweep, loss 0.1", f"{SWEEP} --set threats.loss=0.1"),
    Case("benchmark sweep, slow radio", f"{SWEEP} {RADIO}", yardstick=LATE),
    Case("benchmark sweep, radio, sender", f"{SWEEP} {RADIO} --site sender", yardstick=LATE),
    Case("benchmark sweep, trace, jitter",
         f"{SWEEP} --set link.trace=t.up --set threats.delay=1 --set link.jitter=3",
         stalling_trace, LATE),
    Case("benchmark sweep, keep, delay 2", f"{SWEEP} --update keep --set threats.delay=2"),
    Case("benchmark sweep, keep", KEEP),
    Case("benchmark sweep, compact", f"{SWEEP} --coding compact", yardstick=KEEP),
    Case("benchmark sweep, compact, keep", f"{KEEP} --coding compact", yardstick=KEEP),
    Case("sweep of priority", CHOSEN.format("priority", "0.0005:1"), yardstick=KEEP),
    Case("sweep of dead reckoning", CHOSEN.format("dead-reckoning", "0.5:50"), yardstick=KEEP),
    Case("benchmark sweep, per drone", f"{SWEEP} --manager per-drone"),
    Case("1,000 drones", "run s.yaml --condition I --steps 1000", swarm(1000)),
    Case("1,000 drones, priority", "run s.yaml --condition I --steps 1000 --checker priority "
         "--coding compact --update keep", swarm(1000), "run s.yaml --condition I --steps 1000"),
    Case("4,096 drones", "run s.yaml --condition I --steps 400", swarm(4096)),
    Case("500 drones, crowded", "run s.yaml --condition I --steps 200", swarm(500, "--size 60")),
    Case("long run", "run scene4 --steps 500000"),
    Case("run --out", "run scene4 --steps 30000 --out o"),
    Case("bound", "sweep --scene scene5 --checker knowledge --thresholds 5 --bound --threads 1 "
                  "--out o"),
    Case("fidelity, 50,000 rows", "fidelity a.csv b.csv --mad x=0.1", waves),
    Case("import, a million fixes", "scene import tracks.csv s.yaml", walkers),
    Case("audit --scene", "audit --scene scene4 --decisions 400 --threads 1"),
    Case("whatif", "whatif scene4 --seeds 500 --threads 1"),
    Case("infer, search", "infer --scene scene4 --steps 20000 "
                          "--set threats.hidden.important_for=41"),
    Case("infer, ppo", "infer greenhouse --trace greenhouse --method ppo --evaluations 30000"),
]


def best_costs(case: Case, programs: list[Path], repeats: int) -> list[Cost]:
    costs: list[list[Cost]] = [[] for _ in programs]
    for repeat in range(repeats):
        # Each goes first in turn, so that a busy spell hits both alike.
        for turn in range(len(programs)):
            i = (repeat + turn) % len(programs)
            with tempfile.TemporaryDirectory() as folder:
                case.prepare(programs[i], Path(folder))
                command = case.yardstick if i > 0 and case.yardstick else case.command
                costs[i].append(run(programs[i], command, Path(folder)))
    return [min(own) for own in costs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("programs", type=Path, nargs="+")
    parser.add_argument("--cases", default="", help="only those whose name matches this pattern")
    parser.add_argument("--repeats", type=int, default=5, help="the best of so many is shown")
    given = parser.parse_args()
    programs = [program.resolve() for program in given.programs]
    for case in CASES:
        if not re.search(given.cases, case.name):
            continue
        first, *others = costs = best_costs(case, programs, given.repeats)
        print(f"{case.name:32}",
              *(f"{cost.seconds:7.3f} s {cost.megabytes:6.1f} MB" for cost in costs),
              *(f"  {first.seconds / other.seconds:.2f} times as long" for other in others),
              flush=True)


if __name__ == "__main__":
    main()
