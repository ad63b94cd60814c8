import numpy
import pandas
import pytest

import dronetwin as dt
from conftest import feed


@dt.measure("by-hand")
def by_hand(physical, digital):
    return numpy.linalg.norm(physical.drones - digital.drones, axis=1).mean()


def test_a_measure_of_ones_own_equals_the_built_in_one():
    given = dict(scene="scene1", checker="state", thresholds=[2, 8], seeds=2, steps=60,
                 twin=["replica", "learning"], set={"threats.delay": [0, 2]})
    own, built_in = (dt.sweep(measure=measure, **given).tables["runs"]
                     for measure in (by_hand, "position"))
    assert set(own["measure"]) == {"by-hand"}
    assert own["error"] == pytest.approx(built_in["error"], abs=1e-12)
    alone = dt.run("scene1", checker="state", threshold=2, steps=60, measure="by-hand")
    assert alone.summary["error"] == own["error"][0] > 0
    assert alone.tables["steps"]["error"].mean() == pytest.approx(own["error"][0])
    assert "by-hand" in dt.measures()


@pytest.mark.parametrize("value", [-1, float("nan"), "1", None, 1e11, [1, 2]])
def test_a_bad_error_is_refused(value):
    dt.measure("odd")(lambda physical, digital: value)
    with pytest.raises(dt.InputError, match="the measure odd gave"):
        dt.run(measure="odd", steps=3)


def test_what_a_measure_raises_comes_out_as_itself():
    dt.measure("failing")(lambda physical, digital: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        dt.sweep(measure="failing", steps=3)
    with pytest.raises(dt.InputError, match="taken"):
        dt.measure("ahead")(by_hand)


@pytest.mark.parametrize("measure", ["forecast", "ahead", "position"])
def test_an_outside_twin_is_judged_as_a_simulated_one(measure):
    given = dict(condition="III", checker="regret", measure=measure, set={"threats.delay": 2})
    worlds, twin = dt.Lockstep("scene4", **given), dt.Twin("scene4", **given)
    assert twin.metrics["error"] is None
    for _ in range(80):
        feed(twin, worlds)
    for key in ["updates", "error"] + ["persistence_error"] * (measure != "position"):
        assert twin.metrics[key] == pytest.approx(worlds.metrics[key], abs=1e-9)


def test_actions_that_were_not_observed_are_no_evidence():
    def metrics(actions):
        system = dt.Lockstep("scene4", checker="none")
        twin = dt.Twin("scene4", twin="ensemble", checker="regret")
        for _ in range(200):
            system.step()
            twin.step()
            now = system.physical
            seen = dt.Observation(now.drones, now.objects, now.velocities, now.pheromones,
                                  now.messages, sees=now.sees, actions=actions(now))
            if twin.wants_update(seen):
                twin.update(seen)
        return twin.metrics

    # Answering a call shows nothing of a drone's draws, and one unseen object nothing of its range.
    def answering(now):
        unseen = now.object_ids[now.sees.sum(axis=0).argmin()]
        return [[dt.ACTIONS.index("respond-and-follow"), unseen, 0]] * len(now.drones)

    absent, silent = metrics(lambda now: None), metrics(answering)
    assert (absent["updates"], absent["deviation"]) == (silent["updates"], silent["deviation"])
    assert absent["bytes_sent"] < silent["bytes_sent"]


def test_no_part_of_an_observation_can_be_written():
    now = dt.Lockstep("scene4").physical
    seen = dt.Observation(now.drones, now.objects, actions=now.actions, sees=now.sees)
    for part in (seen.drones, seen.actions, seen.sees):
        with pytest.raises(ValueError, match="read-only"):
            part[0, 0] = 1


def test_a_twin_is_not_charged_for_messages_that_were_not_observed():
    system, twin = dt.Lockstep("scene4", checker="none"), dt.Twin("scene4")
    own_messages = 0
    for _ in range(30):
        system.step()
        twin.step()
        own_messages += len(twin.digital.messages)
        twin.update(dt.Observation(system.physical.drones, system.physical.objects))
    assert own_messages > 0
    assert twin.metrics["bytes_sent"] == 30 * (10 * 16 + 20 * 24)


def test_an_update_without_messages_loads_none_that_the_check_was_shown():
    system, twin = dt.Lockstep("scene4", checker="none"), dt.Twin("scene4")
    system.step(60)
    twin.step(60)
    own = twin.digital.messages
    assert not numpy.array_equal(own, system.physical.messages)
    twin.wants_update(system.physical)
    twin.update(dt.Observation(system.physical.drones, system.physical.objects))
    assert numpy.array_equal(twin.digital.messages, own)


@pytest.mark.parametrize("seeds, expected", [
    (2, [1, 2]), ([7], [7]), (range(6, 9), [6, 7, 8]), ("6-7", [6, 7]), (numpy.array([4]), [4])])
def test_seeds_are_a_count_or_a_list(seeds, expected):
    assert list(dt.sweep(checker="none", steps=5, seeds=seeds).tables["runs"]["seed"]) == expected


def test_fronts_of_a_data_frame_are_those_of_the_sweep():
    sweep = dt.sweep(checker=["none", "state", "periodic"], steps=150, seeds=3)
    runs = pandas.DataFrame(sweep.tables["runs"])
    fronts = dt.fronts(runs[["checker", "threshold", "seed", "updates", "deviation"]])
    found, expected = (result.summary["cheapest"][0]["by_updates"] for result in (fronts, sweep))
    for key in ("checker", "threshold", "lead", "lead_ci95", "clear"):
        assert found[key] == expected[key]
    assert "verdict.svg" in fronts.figures


def test_fronts_leaves_out_a_seed_with_a_missing_value_and_says_so():
    runs = {"checker": ["a"] * 3, "threshold": [1] * 3, "seed": [1, 2, 3], "updates": [10, 20, 90],
            "error": [1, 1, numpy.nan]}
    with pytest.warns(dt.Note, match="left out 1 row"):
        result = dt.fronts(runs, max_error=1)
    assert result.summary["cheapest"][0]["by_updates"]["cost"] == 15
    with pytest.raises(dt.InputError, match="a second measure"):
        dt.fronts({**runs, "error": [1] * 3, "measure": ["x", "x", "y"]}, max_error=1)


def test_fronts_asks_in_keywords_and_splits_by_a_column():
    runs = pandas.DataFrame(
        dict(checker="a", threshold=1, updates=size + repeat, error=1, size=size)
        for size in (10, 100) for repeat in (1, 2, 3))
    runs = pandas.concat([runs, runs.assign(threshold=2, error=2, updates=runs["updates"] // 2)])
    with pytest.raises(dt.InputError, match='add by="size"'):
        dt.fronts(runs, max_error=1)
    with pytest.warns(dt.Note, match="unpaired"):
        result = dt.fronts(runs, max_error=1, by="size")
    assert [one["by_updates"]["cost"] for one in result.summary["cheapest"]] == [12, 102]


def test_a_measure_cannot_take_the_name_of_a_result():
    with pytest.raises(dt.InputError, match="forecast_deviation"):
        dt.measure("forecast_deviation")(lambda physical, digital: 0)
