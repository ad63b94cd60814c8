import numpy
import pytest

import dronetwin as dt

COMPACT = {"condition": "III", "coding": "compact", "update": "keep"}


def nothing_of(state):
    return numpy.zeros(len(state.drones)), numpy.zeros(len(state.objects))


def test_only_the_chosen_records_reach_the_twin():
    @dt.checker("third", records=True, recall="nothing")
    def third(physical, digital):
        return (numpy.arange(len(physical.drones)) == 2,
                numpy.where(numpy.arange(len(physical.objects)) == 4, 6, 5))

    worlds = dt.Lockstep("scene4", condition="III", checker="third", update="keep")
    worlds.step(40)
    for part, row in [("drones", 2), ("objects", 4)]:
        agrees = (getattr(worlds.physical, part) == getattr(worlds.digital, part)).all(axis=1)
        assert list(numpy.flatnonzero(agrees)) == [row]
    assert worlds.metrics["updates"] == 40 and worlds.metrics["bytes_compared"] == 0


def test_chosen_records_cost_what_the_manual_says():
    dt.checker("first", records=True)(
        lambda physical, digital: (nothing_of(physical)[0], physical.object_ids == 0))
    ids = dt.Lockstep("scene4").physical.object_ids
    assert ids[0] == 0 and len(ids) == 20
    # An object and its id.
    assert dt.run("scene4", checker="first", steps=10).summary["bytes_sent"] == 10 * (24 + 4)
    # The kind takes 1 bit, the lists 1 and 3 + 4, the position 16 and the heading 3.
    assert dt.run("scene4", checker="first", steps=10, **COMPACT).summary["bytes_sent"] == 10 * 4


def misses(physical, digital):
    own = dict(zip(digital.object_ids, digital.objects))
    return (numpy.linalg.norm(physical.drones - digital.drones, axis=1),
            [numpy.linalg.norm(at - own[id]) if id in own else numpy.inf
             for id, at in zip(physical.object_ids, physical.objects)])


@pytest.mark.parametrize("scene", ["scene4", "walkers"])
@pytest.mark.parametrize("link", [{}, {"threats.delay": 2, "threats.seen_only": True}])
def test_a_sweep_of_such_a_checker_equals_its_runs(scene, link):
    dt.checker("misses", records=True, recall="nothing")(misses)
    settings = {"checker": "misses", "steps": 60, "set": link, **COMPACT}
    runs = dt.sweep(scene=scene, thresholds=[2, 9], target_bytes=[6], seeds=1,
                    **settings).tables["runs"]
    alone = [dt.run(scene, **rule, **settings).summary
             for rule in [{"threshold": 2}, {"threshold": 9}, {"target_bytes": 6}]]
    for key in ["bytes_total", "forecast_deviation"]:
        assert list(runs[key]) == [summary[key] for summary in alone]
    assert alone[0]["bytes_total"] > alone[1]["bytes_total"] > 0
    assert 0 < alone[2]["bytes_total"] <= 6 * (60 + 20)


def test_an_update_also_says_who_has_left():
    dt.checker("misses", records=True)(misses)
    worlds = dt.Lockstep("walkers", checker="misses", threshold=0, **COMPACT)
    ever = set()
    for _ in range(150):
        worlds.step()
        ever |= set(worlds.physical.object_ids)
        assert list(worlds.digital.object_ids) == list(worlds.physical.object_ids)
    assert len(ever) > len(worlds.physical.object_ids)


@pytest.mark.parametrize("records", [False, True])
def test_a_checker_finds_unseen_objects_where_the_twin_has_them(records):
    gaps = []

    @dt.checker("spy", records=records)
    def spy(physical, digital):
        gap = abs(physical.objects - digital.objects).sum(axis=1)
        gaps.append([gap[seen].sum() for seen in (physical.sees.any(0), ~physical.sees.any(0))])
        return nothing_of(physical) if records else 0

    for seen_only in [False, True]:
        gaps.clear()
        dt.run("scene4", checker="spy", steps=30, set={"threats.seen_only": seen_only})
        of_seen, of_unseen = numpy.sum(gaps, axis=0)
        assert of_seen > 0 and (of_unseen == 0) == seen_only


def test_the_twin_of_another_system_takes_chosen_records():
    system = dt.Lockstep("scene4", checker="none", **COMPACT)
    both = dt.Lockstep("scene4", checker="priority", target_bytes=8, **COMPACT)
    twin = dt.Twin("scene4", checker="priority", target_bytes=8, **COMPACT)
    for _ in range(80):
        for each in (system, both, twin):
            each.step()
        if twin.wants_update(system.physical):
            twin.update(system.physical)
    assert twin.metrics["bytes_total"] == both.metrics["bytes_total"] > 400


@pytest.mark.parametrize("answer, words", [
    (lambda drones, objects: 3.0, "gave 3.0"),
    (lambda drones, objects: (objects, drones), r"the shapes \(20,\) and \(10,\)"),
    (lambda drones, objects: (drones - 1, objects), "negative or no number"),
    (lambda drones, objects: (drones, objects * numpy.nan), "negative or no number"),
    (lambda drones, objects: (drones.astype(str), objects), "negative or no number")])
def test_bad_scores_are_refused(answer, words):
    dt.checker("bad", records=True)(lambda physical, digital: answer(*nothing_of(physical)))
    with pytest.raises(dt.InputError, match=words):
        dt.run("scene4", checker="bad")
