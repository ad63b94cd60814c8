"""A sweep's folder never hands back the rows of a function that may have changed."""

import warnings

import pytest

import dronetwin as dt

SMALL = dict(scene="pair", thresholds=[0.5], seeds=2, steps=20)


def own_checker(value, calls, **version):
    dt.checker("edited", bytes=8, **version)(lambda physical, digital: calls.append(1) or value)
    return dict(checker="edited")


def own_measure(value, calls, **version):
    dt.measure("edited", **version)(lambda physical, digital: calls.append(1) or value)
    return dict(checker="periodic", measure="edited")


def own_behaviour(value, calls, **version):
    dt.behaviour("edited", **version)(lambda drone: calls.append(1) or drone.move(5 * value, 0))
    return dict(checker="periodic", behaviour=["solo", "edited"])


def rows_of(**keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", dt.Note)
        return {name: list(cells)
                for name, cells in dt.sweep(**SMALL, **keywords).tables["runs"].items()}


KINDS = [own_checker, own_measure, own_behaviour]


@pytest.mark.parametrize("register", KINDS)
@pytest.mark.parametrize("before, after", [(None, None), (1, 2), (1, None), (None, "a")])
def test_an_edited_function_is_run_again(register, before, after, tmp_path):
    old = rows_of(out=tmp_path, **register(0, [], version=before))
    old_file = (tmp_path / "runs.csv").read_bytes()
    keywords = register(1, [], version=after)
    assert rows_of(out=tmp_path, **keywords) == rows_of(**keywords) != old
    assert (tmp_path / "old-1-runs.csv").read_bytes() == old_file


@pytest.mark.parametrize("register", KINDS)
def test_rows_are_reused_under_the_same_version(register, tmp_path):
    dt.sweep(**SMALL, **register(1, [], version="a\nb")).save(tmp_path)
    calls = []
    result = dt.sweep(out=tmp_path, **SMALL, **register(1, calls, version="a\nb"))
    assert (calls, result.notes) == ([], [])


def test_other_bytes_are_another_version(tmp_path):
    for size in (8, 80):
        dt.checker("edited", bytes=size, version=1)(lambda physical, digital: 0)
        assert rows_of(out=tmp_path, checker="edited")["bytes_compared"] == [20 * size] * 2


def test_repeating_a_sweep_leaves_no_copies(tmp_path):
    for _ in range(3):
        result = dt.sweep(out=tmp_path, **SMALL, **own_checker(1, []))
    assert (result.notes, list(tmp_path.glob("old-*"))) == ([], [])


def test_a_checker_of_unknown_cost_is_not_ranked_by_bytes(tmp_path):
    dt.checker("silent")(lambda physical, digital: abs(physical.utility - digital.utility))
    keywords = dict(scene="scene4", thresholds=[0, 0.1, 3], seeds=3, steps=100)
    swept = dt.sweep(checker=["silent", "periodic"], target_rate=0.2, out=tmp_path, **keywords)
    for result in (swept, dt.fronts(tmp_path / "runs.csv")):
        verdict = result.summary["cheapest"][0]
        assert "silent" in [entry["checker"] for entry in verdict["by_updates"]["ranking"]]
        assert [entry["checker"] for entry in verdict["by_bytes"]["ranking"]] == ["periodic"]
        assert result.summary["results"][0]["bytes_at_target"] is None
        assert "The verdict by bytes leaves out silent" in " ".join(verdict["caveats"])
        assert "silent" not in result.tables["bytes-fronts"]["checker"]
    alone = dt.sweep(checker="silent", behaviour=["solo", "pheromone"], **keywords)
    assert "no checker's bytes are known" in alone.text
    assert alone.figures
