"""The package against the command, and a checker and two behaviours in Python.

    scripts/python tests/bench/python_bench.py build/bin/dronetwin
"""

import subprocess
import sys
import tempfile
import time
from typing import Callable

import numpy

import dronetwin as dt


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(line: str, function: Callable[[], object]) -> None:
    def command() -> None:
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([sys.argv[1], *line.format(folder).split()], capture_output=True,
                           check=True)

    # By turns, so that a busy spell hits both alike.
    pairs = [(seconds(command), seconds(function)) for _ in range(5)]
    theirs, ours = (min(pair[side] for pair in pairs) for side in (0, 1))
    print(f"{line.split()[0]:8}command {theirs:.3f} s, Python {ours:.3f} s: {ours / theirs:.2f}")


@dt.checker("farthest", threshold=3)
def farthest(physical: dt.State, digital: dt.State) -> float:
    return float(numpy.linalg.norm(physical.drones - digital.drones, axis=1).max())


compare("run scene4 --steps 300000", lambda: dt.run("scene4", steps=300_000, progress=False))
compare("sweep paper --out {}", lambda: dt.sweep("paper", progress=False))
TICKS = 20_000
best = min(seconds(lambda: dt.run("scene4", checker="farthest", steps=TICKS, progress=False))
           for _ in range(3))
print(f"a checker in NumPy: {TICKS / best:,.0f} ticks a second")


@dt.behaviour("alone")
def alone(drone: dt.Drone) -> dt.Action:
    return drone.follow(drone.targets[0]) if drone.targets else drone.explore()


@dt.behaviour("homing", memory=2)
def homing(drone: dt.Drone) -> dt.Action:
    if drone.targets:
        drone.memory[:] = drone.position
        return drone.follow(drone.targets[0])
    if drone.memory.any():
        return drone.move(*(drone.memory - drone.position) / 10)
    return drone.explore()


STEPS = 3_000
for name in ("alone", "homing"):
    best = min(seconds(lambda: dt.run("scene4", behaviour=name, steps=STEPS, progress=False))
               for _ in range(3))
    # Each of the two worlds has ten drones.
    print(f"the behaviour {name}: {20 * STEPS / best:,.0f} decisions a second")
