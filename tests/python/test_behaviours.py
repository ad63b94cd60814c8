import copy
import threading

import numpy
import pytest

import dronetwin as dt
from conftest import feed

TWO = {"model": {"object_speed": 0, "unimportant_for": 0}, "threats": "none",
       "drones": [{"id": 3, "x": 10, "y": 10}, {"id": 8, "x": 40, "y": 10}],
       "objects": [{"id": 4, "x": 16, "y": 10}, {"id": 9, "x": 10, "y": 12}]}


def solo(drone):
    return drone.follow(drone.targets[0]) if drone.targets else drone.explore()


def runs(behaviour, **more):
    table = dt.sweep(scene="scene4", behaviour=behaviour, checker=["knowledge", "action-fine"],
                     thresholds=[0.2, 3], seeds=2, steps=60, **more).tables["runs"]
    return [list(table[key]) for key in ("updates", "deviation", "bytes_sent", "calls")]


def test_solo_in_python_gives_the_built_in_runs():
    dt.behaviour("alone")(solo)
    assert runs(solo) == runs("solo") != runs("pheromone")
    assert dt.behaviours()["alone"] == "Written in Python"


def test_broadcast_in_python_gives_the_built_in_world():
    @dt.behaviour("shout")
    def shout(drone):
        if drone.targets:
            target = drone.targets[0]
            blind = [other.id for other in drone.neighbours
                     if numpy.linalg.norm(other.position - target.position) >= 10]
            return drone.follow(target, call=blind if target.viewers < drone.model.team else [])
        if drone.calls:
            return drone.answer(min(
                drone.calls, key=lambda call: numpy.linalg.norm(call.position - drone.position)))
        return drone.explore()

    # With one object, the nearest target is also the one picked at random.
    ours, theirs = (dt.Lockstep("scene4", behaviour=name, set={
        "objects": [{"x": 20, "y": 20, "heading": 30}], "model.radio": 25})
        for name in ("shout", "broadcast"))
    ours.step(300)
    theirs.step(300)
    assert ours.metrics["calls"] == theirs.metrics["calls"] > 0
    assert (ours.physical.drones == theirs.physical.drones).all()


def test_a_drone_sees_its_own_part_of_the_world():
    seen = {}

    @dt.behaviour("look", memory=1)
    def look(drone):
        seen[drone.id, drone.time] = (
            [(it.id, *it.position, it.viewers) for it in drone.objects], drone.links,
            [(call.caller, call.object, call.time) for call in drone.calls], drone.memory[0])
        drone.memory += 1
        if drone.id == 3:
            return drone.follow(drone.targets.pop(), call=[8, 8])
        return drone.move(0, 9)

    worlds = dt.Lockstep(TWO, behaviour="look")
    worlds.step(2)
    assert seen[3, 2] == ([(9, 10, 12, 1), (4, 16, 10, 1)], {8: 0}, [], 0)
    assert seen[8, 3] == ([], {3: 0}, [(3, 4, 2)], 1)
    state = worlds.physical
    assert state.drones.tolist() == [[12, 10], [40, 20]] and state.memory.tolist() == [[2], [2]]
    assert [dt.ACTIONS[kind] for kind in state.actions[:, 0]] == ["notify-and-follow", "move"]
    assert state.moves.tolist() == [[0, 0], [0, 5]]


@dt.behaviour("dice", memory=2)
def dice(drone):
    drone.memory = drone.random(), drone.random()
    return drone.move(*(drone.memory - 0.5))


def test_only_t3_gives_the_twin_other_draws():
    for condition, differs in (("none", False), ("II", False), ("I", True)):
        worlds = dt.Lockstep("scene4", behaviour=dice, condition=condition, checker="none")
        worlds.step(3)
        assert ((worlds.physical.memory != worlds.digital.memory) == differs).all()
    assert len(set(worlds.physical.memory.flat)) == 20
    fork = copy.copy(worlds)
    fork.step()
    worlds.step()
    assert (fork.physical.memory == worlds.physical.memory).all()


@pytest.mark.parametrize("checker", ["memory", "action-fine"])
def test_the_twin_of_another_system_agrees_with_a_lockstep(checker):
    settings = {"behaviour": "patrol", "condition": "III", "checker": checker}
    system = dt.Lockstep("scene4", **settings)
    twin = dt.Twin("scene4", **settings)
    for _ in range(100):
        feed(twin, system)
    for key in ("updates", "deviation", "bytes_sent"):
        assert twin.metrics[key] == system.metrics[key] > 0


def test_a_study_inside_a_behaviour_leaves_the_outer_run_alone():
    dt.checker("never", recall="nothing")(lambda physical, digital: 0.0)

    def utility(inner):
        @dt.behaviour("outer")
        def outer(drone):
            targets, neighbours = drone.targets, drone.neighbours
            inner()
            if targets:
                return drone.follow(targets[0], call=[other.id for other in neighbours[:2]])
            return drone.answer(drone.calls[0]) if drone.calls else drone.explore()

        return dt.run("scene4", behaviour="outer", steps=8).summary["utility_physical"]

    assert utility(lambda: None) == utility(
        lambda: dt.run("scene4", behaviour="broadcast", checker="never", steps=8, seed=3))


def test_an_observed_memory_counts_where_the_scene_expects_none():
    fleet = {"drones.0.behaviour": "patrol"}
    system = dt.Lockstep("scene4", checker="memory",
                         set={**fleet, "threats.hidden.behaviour": "patrol"})
    twin = dt.Twin("scene4", checker="memory", set=fleet)
    for _ in range(60):
        feed(twin, system)
    assert twin.metrics["updates"] == system.metrics["updates"] > 0


def test_the_checker_memory_needs_an_observation_of_it():
    twin = dt.Twin("scene4", behaviour="patrol", checker="memory")
    twin.step()
    with pytest.raises(dt.InputError, match="compares memory"):
        twin.wants_update(dt.Observation(twin.digital.drones, twin.digital.objects))


@pytest.mark.parametrize("study", [
    lambda: dt.run("scene4", behaviour="failing"),
    lambda: dt.run("scene4", set={"threats.hidden.behaviour": "failing"}),
    lambda: dt.sweep(scene="scene4", behaviour=["solo", "failing"], steps=20, seeds=1),
    lambda: dt.whatif("scene4", try_={"behaviour": ["failing"]}),
    lambda: dt.audit(scene="scene4", behaviour="failing"),
    lambda: dt.schedule(scene="scene4", cost=1, behaviour="failing"),
    lambda: dt.Twin("scene4", behaviour="failing").step(5),
])
def test_what_it_raises_comes_out_as_itself(study):
    dt.behaviour("failing")(lambda drone: 1 // 0)
    with pytest.raises(ZeroDivisionError):
        study()


def leave_nan(drone):
    drone.memory[0] = numpy.nan
    return drone.stay()


@pytest.mark.parametrize("function, message", [
    (lambda drone: None, "the behaviour bad gave None for drone 8 at time 2; expected what drone"),
    (lambda drone: drone.stay, "gave <bound method"),
    (lambda drone: drone.follow(4), "told to follow 4; expected one of drone.objects"),
    (lambda drone: drone.answer(None), "expected one of drone.calls"),
    (lambda drone: drone.move(numpy.inf, 0), "expected two finite numbers"),
    (lambda drone: drone.move("1", 0), "expected two finite numbers"),
    (lambda drone: drone.follow(drone.objects[0], call=[3]) if drone.objects else drone.stay(),
     "drone 3 at time 2 was told to call 3; expected the id of another drone"),
    (leave_nan, "left nan in the memory of drone 8"),
])
def test_a_bad_answer_gets_a_clear_error(function, message):
    dt.behaviour("bad", memory=1)(function)
    with pytest.raises(dt.InputError, match=message):
        dt.run(TWO, behaviour="bad")


def test_a_drone_and_its_action_do_not_outlast_their_call():
    kept = []

    @dt.behaviour("hoard")
    def hoard(drone):
        kept.append((drone, drone.stay()))
        return kept[0][1]

    with pytest.raises(dt.InputError, match="an action of an earlier call"):
        dt.run(TWO, behaviour=hoard)
    with pytest.raises(RuntimeError, match="only during the call"):
        kept[0][0].targets
    with pytest.raises(AttributeError):
        kept[0][0].position = (0, 0)
    other = dt.Lockstep(TWO)
    dt.behaviour("nested")(lambda drone: other.step())
    with pytest.raises(RuntimeError, match="cannot step"):
        dt.Lockstep(TWO, behaviour="nested").step()


def test_a_behaviour_that_runs_another_world_leaves_a_late_update_alone():
    def positions(aside):
        @dt.behaviour("busy")
        def busy(drone):
            aside()
            return drone.explore()

        worlds = dt.Lockstep("scene4", behaviour=busy, manager="per-drone", checker="state",
                             threshold=0.1, condition="III", set={"threats.delay": 3})
        assert worlds.step(10) > 0
        return worlds.digital.drones.tolist()

    plain = positions(lambda: None)
    assert positions(lambda: dt.Lockstep(TWO)) == plain
    assert positions(lambda: dt.run(TWO, steps=2)) == plain


def test_bad_names_and_sizes_are_refused():
    for name, memory in (("solo", 0), ("none", 0), ("My own", 0), (solo, 0), ("x", -1), ("x", 1.5)):
        with pytest.raises(dt.InputError):
            dt.behaviour(name, memory=memory)(solo)
    with pytest.raises(dt.InputError, match="pheromone, solo, .* dice"):
        dt.run("scene4", behaviour="absent")


def test_a_behaviour_inside_a_swept_mapping_runs_on_the_calling_thread():
    threads = set()

    @dt.behaviour(name="notes-its-thread")
    def notes_its_thread(drone):
        threads.add(threading.get_ident())
        return drone.explore()

    dt.sweep(scene="pair", checker="state", seeds=2, steps=5,
             set={"threats.hidden": [{"range": 8}, {"behaviour": "notes-its-thread"}]})
    assert threads == {threading.get_ident()}
