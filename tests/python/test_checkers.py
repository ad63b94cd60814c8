import copy
import sqlite3

import numpy
import pytest

import dronetwin as dt


def knowledge(physical, digital):
    return numpy.linalg.norm(numpy.triu(physical.pheromones - digital.pheromones))


def updates(checker, **more):
    return list(dt.sweep(scene="scene4", checker=checker, thresholds=[0.37, 2.3, 7.1], seeds=2,
                         steps=120, **more).tables["runs"]["updates"])


@pytest.mark.parametrize("recall", ["nothing", "since_update", "whole_run", "outside"])
def test_knowledge_in_python_gives_the_built_in_updates(recall):
    dt.checker("mine", recall=recall)(knowledge)
    assert updates("mine") == updates("knowledge")
    ours, theirs = (dt.run("scene4", checker=name).tables["steps"]["updated"]
                    for name in (knowledge, "knowledge"))
    assert ours.sum() > 20 and (ours == theirs).all()


def test_a_sweep_assumes_that_a_checker_has_state():
    times = []

    @dt.checker("diary")
    def diary(physical, digital):
        times.append(physical.time)
        return 1

    updates("diary")
    assert times == list(range(2, 122)) * 6


def test_a_memory_is_emptied_by_an_update_and_copied_with_the_run():
    @dt.checker("clock", recall="since_update", bytes=3)
    def clock(physical, digital, memory):
        memory.setdefault("ticks", []).append(physical.time)
        return len(memory["ticks"])

    assert updates("clock") == updates("periodic")
    assert updates("clock", twin="learning") == updates("periodic")
    worlds = dt.Lockstep(checker="clock", threshold=9)
    worlds.step(4)
    fork = copy.copy(worlds)
    assert (worlds.step(6), fork.step(5), fork.step(1)) == (1, 0, 1)
    assert worlds.metrics["bytes_compared"] == 30


def test_an_exception_comes_out_as_itself():
    error = KeyError("mine")

    @dt.checker("failing")
    def failing(physical, digital):
        raise error

    worlds = dt.Lockstep(checker="failing")
    for work in (lambda: updates("failing"), lambda: dt.run(checker="failing"), worlds.step):
        with pytest.raises(KeyError) as caught:
            work()
        assert caught.value is error
    with pytest.raises(RuntimeError, match="make a new one"):
        worlds.step()
    assert sum(updates("knowledge")) > 0


@pytest.mark.parametrize("distance", [float("nan"), -1, None, "3", numpy.ones(2), 10**400])
def test_a_distance_must_be_a_number(distance):
    dt.checker("odd")(lambda physical, digital: distance)
    with pytest.raises(dt.InputError, match="the checker odd gave"):
        dt.run(checker="odd")


def test_a_checker_cannot_step_its_own_worlds():
    dt.checker("meddling")(lambda physical, digital: worlds.step())
    worlds = dt.Lockstep(checker="meddling")
    with pytest.raises(RuntimeError, match="middle of a step"):
        worlds.step()


@pytest.mark.parametrize("name", ["knowledge", "Two words", "", knowledge])
def test_a_name_must_be_free_and_plain(name):
    with pytest.raises(dt.InputError):
        dt.checker(name)(knowledge)


def test_a_run_that_changes_to_a_python_checker_is_not_done_again_for_its_tables():
    calls = []
    dt.checker("counting")(lambda physical, digital: calls.append(physical.time) or 0)
    result = dt.run("scene1", steps=20,
                    set={"changes": [{"after": 15, "set": {"manager.checker": "counting"}}]})
    assert len(result.tables["steps"]["time"]) == 20 and len(calls) == 5


def test_user_code_runs_on_the_calling_thread():
    connection = sqlite3.connect(":memory:")

    @dt.checker(name="asks-a-database", threshold=1)
    def asks_a_database(physical, digital):
        assert numpy.geterr()["under"] == "raise"
        return connection.execute("select 2").fetchone()[0]

    with numpy.errstate(under="raise"):
        assert dt.run(checker=asks_a_database, steps=5).summary["updates"] == 5
        dt.sweep(scene="pair", checker=asks_a_database, seeds=2, steps=5)
    connection.close()
