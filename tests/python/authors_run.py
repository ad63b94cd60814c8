"""Feeds the run of scene 1 that the paper's authors recorded to a twin with each checker.

    scripts/python tests/python/authors_run.py FOLDER
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

import numpy

import dronetwin as dt

KINDS = {"rand": 0, "null": 0, "re": 1, "f": 2, "n": 3}


def groups(text):
    return [group.split("|") for group in re.findall("{(.*?)}", text)]


def observation(lines):
    drones, messages, actions = [], [], []
    listed = groups(lines["objs"][0])  # may leave out those that a drone saw
    for line in lines["cam"]:
        head, seen, inbox, act = re.split(",objs,|,msg,|,act,", line)
        (drone, x, y), = groups(head)
        drones.append((x, y))
        listed += groups(seen)
        messages += [(time, sender, drone, about) for time, sender, about in groups(inbox)]
        action, = groups(act)
        kind = KINDS[action[0]]
        actions.append((kind, action[-1] if kind else -1, action[1] if kind == 1 else -1))
    weights = numpy.zeros((len(drones), len(drones)))
    for a, b, weight in groups(lines["graph"][0]):
        weights[int(a), int(b)] = weights[int(b), int(a)] = weight
    objects = {int(id): (x, y) for id, x, y, *_ in listed}
    return dt.Observation(drones, [objects[id] for id in sorted(objects)], pheromones=weights,
                          messages=messages, actions=actions)


def read(path):
    ticks = defaultdict(lambda: defaultdict(list))
    for line in path.read_text().split():
        time, kind, rest = line.split(",", 2)
        ticks[time][kind].append(rest)
    return [observation(lines) for lines in ticks.values()]


def follow(scene, recording, **settings):
    twin = dt.Twin(scene, condition="none", **settings)
    for seen in recording[1:]:
        twin.step()
        if twin.wants_update(seen):
            twin.update(seen)
    return twin.metrics


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    recording = read(folder / "scene1-recorded.txt")
    for name in dt.checkers():
        twin = "ensemble" if name == "doubt" else None
        metrics = follow(folder / "scene1.xml", recording, checker=name, twin=twin)
        print(f"{name:12}{metrics['updates']:5}{metrics['deviation']:8.3f}"
              f"{metrics['forecast_deviation']:8.3f}")
