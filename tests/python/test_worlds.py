import copy
import gc

import numpy
import pytest

import dronetwin as dt

METRICS = ["updates", "deviation", "forecast_deviation", "utility_physical", "utility_digital",
           "bytes_compared", "bytes_sent"]


def test_a_lockstep_is_a_run_and_forks():
    worlds = dt.Lockstep("scene4", condition="I")
    worlds.step(100)
    fork = copy.copy(worlds)
    worlds.step(900)
    assert worlds.metrics == dt.run("scene4", condition="I").summary
    assert fork.ticks == 100
    fork.step(900)
    assert fork.metrics == worlds.metrics
    worlds.update_now()
    assert (worlds.digital.drones == worlds.physical.drones).all()
    assert worlds.metrics["updates"] == fork.metrics["updates"] + 1


def test_a_state_by_hand_outlasts_its_worlds():
    worlds = dt.Lockstep({
        "drones": [{"id": 7, "x": 10, "y": 10}, {"id": 3, "x": 16, "y": 10}],
        "objects": [{"id": 2, "x": 13, "y": 13, "heading": 90},
                    {"id": 4, "x": 40, "y": 40, "heading": 0}]}, condition="none")
    worlds.step()
    state = worlds.physical
    drones = state.drones
    worlds.step(50)
    del worlds
    gc.collect()
    numpy.testing.assert_allclose(drones, [[15.4, 10.8], [10.6, 10.8]])
    assert (state.time, state.utility, list(state.drone_ids)) == (2, 0.5, [3, 7])
    assert state.objects.tolist() == [[13, 14], [41, 40]]
    assert state.sees.tolist() == [[True, False], [True, False]]
    assert state.pheromones.tolist() == [[0, 1], [1, 0]]
    assert state.actions.tolist() == [[dt.ACTIONS.index("follow"), 2, -1]] * 2
    assert not drones.flags.writeable


def five_parts(state):
    return dt.Observation(state.drones, state.objects, state.velocities, state.pheromones,
                          state.messages)


@pytest.mark.parametrize("scene, settings, observe", [
    ("scene4", {"condition": "I"}, five_parts),
    ("scene4", {"condition": "II", "checker": "state"}, five_parts),
    ("scene5", {"checker": "goal", "twin": "learning"}, lambda state: state),
    ("scene1", {"checker": "state", "manager": "per-drone"}, five_parts),
    ("scene4", {"checker": "time", "set": {"threats.delay": 2, "threats.loss": 0.3}}, five_parts),
    ("scene4", {"checker": "action-fine", "interval": 3}, lambda state: state),
    ("scene4", {"checker": "regret", "twin": "ensemble"}, lambda state: state),
    ("scene4", {"checker": "state", "update": "keep"},
     lambda state: dt.Observation(state.drones, state.objects, messages=state.messages)),
    ("walkers", {"checker": "goal"}, lambda state: state),
])
def test_a_twin_fed_from_a_lockstep_makes_its_updates(scene, settings, observe):
    worlds, twin = dt.Lockstep(scene, **settings), dt.Twin(scene, **settings)
    for _ in range(240):
        updated = worlds.step() == 1
        twin.step()
        seen = observe(worlds.physical)
        assert twin.wants_update(seen) == twin.wants_update(seen) == updated
        if updated:
            twin.update(seen)
    assert twin.metrics["updates"] >= 5
    assert [twin.metrics[key] for key in METRICS] == [worlds.metrics[key] for key in METRICS]


def test_a_perfect_twin_that_is_seldom_observed_stays_perfect():
    worlds, twin = (kind("scene4", condition="none", checker="stimulus")
                    for kind in (dt.Lockstep, dt.Twin))
    assert twin.metrics["deviation"] is None
    for _ in range(50):
        worlds.step(3)
        twin.step(3)
        assert not twin.wants_update(worlds.physical)
    assert twin.metrics["deviation"] == 0
    twin.step()
    with pytest.raises(dt.InputError, match="State of time"):
        twin.update(worlds.physical)


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_a_twin_takes_velocities_that_the_scene_does_not_know():
    twin = dt.Twin("scene4", checker="state", condition="I")
    twin.step(3)
    objects = numpy.full_like(twin.digital.objects, 20)
    twin.update(dt.Observation(twin.digital.drones, objects, objects * 0 + [0.25, -2]))
    twin.step()
    assert (twin.digital.objects == [20.25, 18]).all()
    assert (twin.metrics["steps"], twin.metrics["observed"]) == (4, 1)


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
@pytest.mark.parametrize("part, spoil", [
    ("drones", lambda a: a[1:]), ("drones", lambda a: a.T), ("objects", lambda a: a * numpy.nan),
    ("objects", lambda a: a + 100), ("velocities", lambda a: a[:2]), ("objects", lambda a: "far"),
    ("pheromones", lambda a: a - 1), ("pheromones", numpy.triu), ("pheromones", lambda a: None),
    ("pheromones", lambda a: a[1:]), ("messages", lambda a: [[2, 0, 999, 0]]),
    ("messages", lambda a: [[2, 0, 1, -5]]), ("messages", lambda a: [[99, 0, 1, 0]]),
    ("actions", lambda a: a + 9), ("object_ids", lambda a: a[::-1]),
])
def test_a_bad_observation_is_named_and_changes_nothing(part, spoil):
    worlds, twin = dt.Lockstep("scene4", checker="none"), dt.Twin("scene4")
    worlds.step(5)
    twin.step(5)
    state = worlds.physical
    parts = {name: getattr(state, name) for name in ("drones", "objects", "pheromones")}
    with pytest.raises(dt.InputError, match=part):
        twin.wants_update(dt.Observation(**{**parts, part: spoil(getattr(state, part))}))
    assert twin.metrics["observed"] == 0
    twin.update(state)
    assert (twin.digital.drones == state.drones).all()


def test_a_lockstep_shows_its_distances_and_its_forecast():
    worlds = dt.Lockstep("scene4", checker="periodic", threshold=99)
    worlds.step(7)
    assert list(worlds.distances) == [7]
    assert worlds.forecast.utility == worlds.digital.utility
    assert "periodic" in dt.checkers()


def test_a_perfect_twin_has_no_error_when_it_is_observed_only_now_and_then():
    system = dt.Lockstep("scene4", condition="none", checker="none")
    twin = dt.Twin("scene4", condition="none", checker="goal", threshold=0)
    with pytest.warns(dt.Note, match="a guess at the drones' last move"):
        for _ in range(100):
            system.step(2)
            twin.step()
            twin.step()
            seen = dt.Observation(drones=system.physical.drones, objects=system.physical.objects)
            assert not twin.wants_update(seen)
    assert twin.metrics["deviation"] == 0


def test_a_trace_is_given_by_any_path_and_cleared_by_none(tmp_path):
    trace = tmp_path / "lte 12:30, [run] 1.up"
    trace.write_text("900\n")
    assert dt.run("scene4", steps=50, set={"link.trace": trace}).summary["latency"] > 0
    rows = dt.sweep(scene="scene4", steps=50, seeds=1, checker="periodic", thresholds=4,
                    site="sender", set={"link.trace": [None, trace]}).tables["runs"]
    assert list(rows["link.trace"]) == ["none", trace.name]
    assert rows["latency"][0] == 0 < rows["latency"][1]
