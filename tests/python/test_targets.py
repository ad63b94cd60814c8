import copy

import numpy
import pytest

import dronetwin as dt
from conftest import feed


@pytest.mark.parametrize("target", [{"target_deviation": 0.02}, {"target_rate": 0.05}])
@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_a_checker_of_any_scale_is_tuned_to_use_its_allowance(target, unit):
    @dt.checker("scaled", recall="nothing")
    def scaled(physical, digital):
        return unit * numpy.linalg.norm(physical.drones - digital.drones)

    tuning = dt.run("scene4", checker=scaled, **target).summary["tuning"]
    assert 0.85 * tuning["allowance"] < tuning["spent"] <= tuning["allowance"]
    assert tuning["ticks_over"] == 0 and 0.1 < tuning["threshold"] / unit < 1000


@pytest.mark.parametrize("target", [{"target_deviation": 0.02}, {"target_rate": 0.05}])
def test_a_twin_tunes_itself_as_a_lockstep_does(target):
    system = dt.Lockstep("scene4", condition="III", **target)
    twin = dt.Twin("scene4", condition="III", **target)
    for _ in range(300):
        system, twin = copy.copy(system), copy.copy(twin)
        feed(twin, system)
        assert twin.threshold == system.threshold
    assert twin.metrics["tuning"] == system.metrics["tuning"] and twin.metrics["target_met"]


def test_a_rate_counts_every_tick_and_a_deviation_the_observed_ones():
    system = dt.Lockstep("scene4", checker="none")
    twins = [dt.Twin("scene4", target_rate=0.05), dt.Twin("scene4", target_deviation=0.02)]
    for _ in range(50):
        system.step(4)
        for twin in twins:
            twin.step(4)
            if twin.wants_update(system.physical):
                twin.update(system.physical)
    assert [twin.metrics["tuning"]["allowance"] for twin in twins] == pytest.approx([13, 1.4])
    assert all(twin.metrics["tuning"]["ticks_over"] == 0 for twin in twins)


def test_ticks_without_a_check_count_when_the_rate_is_exceeded():
    system = dt.Lockstep("scene4", checker="none")
    twin = dt.Twin("scene4", target_rate=0.001)
    for _ in range(10):
        system.step()
        twin.step()
        twin.update(system.physical)
    assert twin.metrics["tuning"]["ticks_over"] == 7


def test_both_targets_are_refused_and_a_void_promise_is_noted():
    with pytest.raises(dt.InputError, match="expected one target"):
        dt.Lockstep("scene4", target_deviation=0.02, target_rate=0.1)
    with pytest.warns(dt.Note, match="cannot promise"):
        dt.Twin("scene4", target_deviation=0.02, interval=2)
