import inspect
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy
import pandas
import pytest

import dronetwin as dt
import endless

pytestmark = pytest.mark.filterwarnings("ignore::dronetwin.Note")

REAL = {"time": [0, 1, 2, 3, 4, 5], "heat": [20, 22, 25, 29, 34, 40.5]}
TWIN = {"time": [0, 1, 2, 3, 4, 5], "heat": [20, 20, 22.2, 25.1, 29, 34.3]}
DECISIONS = pandas.DataFrame(numpy.random.default_rng(1).normal(size=(40, 8)),
                             columns=["observed", *"abcdefg"])
CASES = {
    "run scene4 --condition II --checker state --threshold 3 --steps 80 --set model.range=8":
        lambda **more: dt.run("scene4", condition="II", checker="state", threshold=3, steps=80,
                              set={"model.range": 8}, **more),
    "sweep --scene scene1 --scene pair --checker knowledge --checker state --thresholds 1 "
    "--thresholds 4 --seeds 2 --steps 60 --set model.range=8,10":
        lambda **more: dt.sweep(scene=["scene1", "pair"], checker=["knowledge", "state"], seeds=2,
                                thresholds=numpy.array([1, 4]), steps=60,
                                set={"model.range": [8, 10]}, **more),
    "whatif scene4 --try range=8,12 --at 20 --horizon 20 --seeds 3":
        lambda **more: dt.whatif("scene4", try_={"range": (8, 12)}, at=20, horizon=20, seeds=3,
                                 **more),
    "schedule --trials 10 --p 0.5 --cost 2":
        lambda **more: dt.schedule(trials=10, p=0.5, cost=2, **more),
    "schedule --scene pair --cost 0.2 --steps 50 --seeds 2":
        lambda **more: dt.schedule(scene="pair", cost=0.2, steps=50, seeds=2, **more),
    "fidelity real.csv twin.csv --mad heat=1":
        lambda **more: dt.fidelity("real.csv", Path("twin.csv"), mad={"heat": 1}, **more),
    "audit decisions.csv": lambda **more: dt.audit("decisions.csv", **more),
    "audit --scene scene4 --decisions 30 --replications 9 --horizon 3":
        lambda **more: dt.audit(scene="scene4", decisions=30, replications=9, horizon=3, **more),
    "infer greenhouse --trace greenhouse":
        lambda **more: dt.infer("greenhouse", trace="greenhouse", **more),
}


@pytest.fixture(autouse=True)
def input_files(in_an_empty_folder):
    pandas.DataFrame(REAL).to_csv("real.csv", index=False)
    pandas.DataFrame(TWIN).to_csv("twin.csv", index=False)
    DECISIONS.to_csv("decisions.csv", index=False)


def files_in(folder):
    return {path.name: path.read_bytes() for path in Path(folder).glob("[!.]*")}


@pytest.mark.parametrize("line", CASES)
def test_a_function_gives_the_commands_json_files_and_tables(line, command_json):
    expected = command_json(line + " --out command")
    for name, result in {"memory": CASES[line](), "folder": CASES[line](out="given")}.items():
        assert result.summary == expected
        result.save(name)
        assert files_in(name) == files_in("command")
        assert set(result.tables) == {path.stem for path in Path("command").glob("*.csv")}
        for table, columns in result.tables.items():
            written = pandas.read_csv(f"command/{table}.csv", float_precision="round_trip",
                                      dtype={key: str for key in columns
                                             if columns[key].dtype == object})
            for key in written.columns[written.dtypes == object]:
                written[key] = written[key].fillna("")
            pandas.testing.assert_frame_equal(pandas.DataFrame(columns), written, check_dtype=False)
    assert files_in("given") == files_in("command")


def test_the_scene_commands(command_json):
    assert dt.scene.list().summary == command_json("scene list")
    assert dt.scene.check("pair").summary == command_json("scene check pair")
    assert dt.scene.convert("pair", "a.yaml").summary == command_json("scene convert pair a.yaml")
    assert (dt.scene.generate("a.yaml", drones=3, objects=4).summary
            == command_json("scene generate a.yaml --drones 3 --objects 4"))
    assert (dt.scene.import_("walkers", "a.yaml", from_=10).summary
            == command_json("scene import walkers a.yaml --from 10"))


@pytest.mark.parametrize("name", ["time", "t", "timestamp_s"])
def test_an_unnamed_index_is_not_taken_for_the_time(name, command_json):
    rows = "".join(f"{row},{row % 2},{row // 2 * 5},{row},{row * 2}\n" for row in range(40))
    Path("indexed.csv").write_text(f",id,{name},x,y\n{rows}")
    assert command_json("scene import indexed.csv a.yaml")["step"] == 5


@pytest.mark.parametrize("command", [
    "run", "sweep", "fronts", "whatif", "schedule", "fidelity", "audit", "infer", "scene check",
    "scene convert", "scene generate", "scene import"])
def test_every_flag_is_a_keyword(command, program):
    flags = set(re.findall(r"^  --([a-z-]+)", program(command + " --help").stdout, re.MULTILINE))
    name = command.split()[-1].replace("import", "import_")
    function = getattr(dt.scene if " " in command else dt, name)
    keywords = {keyword.rstrip("_").replace("_", "-")
                for keyword, parameter in inspect.signature(function).parameters.items()
                if parameter.kind == parameter.KEYWORD_ONLY}
    assert keywords - {"progress"} == flags - {"json"}


@pytest.mark.parametrize("order, first, year", [(1, 0, 2023), (-1, 0, 2023), (1, 12, 2024)])
def test_dates_without_a_year_take_the_nearest_one(program, order, first, year):
    hours = pandas.date_range("2023-12-31 12:00", periods=48, freq="60min")
    dated = pandas.DataFrame({"time": hours, "heat": numpy.sin(range(48))})
    dated[::order].to_csv("dated.csv", index=False)
    dated[first::2].to_csv("yearless.csv", index=False, date_format="%m/%d %H:%M:%S")
    notes = program("fidelity dated.csv yearless.csv --mad heat=1 --dates mdy").stderr
    assert f"taken to start in {year}" in notes
    assert "no time in common" not in notes


@pytest.mark.parametrize("dated, yearless", [
    (("2023-01-01", "2023-12-31"), ("2023-07-10", "2023-12-31")),
    (("2023-09-01", "2023-09-30"), ("2023-01-01", "2023-12-31")),
    (("2023-12-30", "2024-03-08"), ("2023-12-30", "2024-03-08"))])
def test_dates_without_a_year_are_judged_as_if_they_had_it(program, dated, yearless):
    def save(name, span, step, form=None):
        times = pandas.date_range(*span, freq=step)
        heat = (times - pandas.Timestamp("2023-01-01")) / pandas.Timedelta("1D")
        pandas.DataFrame({"time": times, "heat": heat}).to_csv(name, index=False, date_format=form)

    def verdict(form):
        save("twin.csv", yearless, "720min", form)
        report = program("fidelity real.csv twin.csv --mad heat=0.1 --by time --dates mdy").stdout
        return [line for line in report.splitlines() if "%" in line]

    save("real.csv", dated, "1D")
    assert verdict("%m/%d %H:%M:%S") == verdict("%Y-%m-%d %H:%M:%S") != []


def test_tables_and_scenes_in_memory_count_as_their_files():
    from_files = dt.fidelity("real.csv", "twin.csv", mad={"heat": 1})
    in_memory = dt.fidelity(pandas.DataFrame(REAL).set_index("time"), TWIN, mad={"heat": 1})
    assert in_memory.summary["matched_percent"] == from_files.summary["matched_percent"] < 100
    assert dt.audit(DECISIONS).summary["ad"] == dt.audit("decisions.csv").summary["ad"]
    scene = {"drones": [{"x": 10, "y": 10}, {"x": numpy.float32(14), "y": 10}],
             "objects": [{"x": 12, "y": 12, "heading": 0, "speed": 0}]}
    assert dt.run(scene, steps=1).summary["utility_physical"] == 1
    results = dt.sweep(scene=[scene, scene], checker="goal", seeds=1, steps=5).summary["results"]
    assert [result["scene"] for result in results] == ["scene-1", "scene-2"]


def test_bad_input_has_the_commands_message(program):
    with pytest.raises(ValueError) as caught:
        dt.run("scene4", twin="replika")
    assert isinstance(caught.value, dt.InputError)
    assert f"dronetwin: --{caught.value}\n" == program("run scene4 --twin replika").stderr


@pytest.mark.parametrize("call, message", [
    (lambda: dt.scene.import_("walkers", "a.yaml", max_gap=-1), "^max_gap: found"),
    (lambda: dt.scene.import_("walkers", "a.yaml", from_=1e6), "`from_` and `to`"),
    (lambda: dt.audit(DECISIONS, horizon=3), "^horizon goes only with `scene`"),
    (lambda: dt.scene.import_(None, "a.yaml"), "^file is required"),
    (lambda: dt.schedule(cost=1), "expected `trials` and `p`, or `scene`$"),
    (lambda: dt.Lockstep(window=0), "^window: found"),
    (lambda: dt.run(steps="--seed"), '^steps: found "--seed"')])
def test_an_error_names_the_keyword(call, message):
    with pytest.raises(dt.InputError, match=message):
        call()


@pytest.mark.parametrize("call", [
    lambda: dt.run(threshold=float("nan")), lambda: dt.run(threshold=[1, 2]),
    lambda: dt.run(object()), lambda: dt.run("a\0b"), lambda: dt.run("\ud800"),
    lambda: dt.run({"drones": 3}), lambda: dt.sweep(scene=[]), lambda: dt.sweep(bound="no"),
    lambda: dt.fidelity({"a": [1, 2], "b": [1]}, REAL, mad={"a": 1}),
    lambda: dt.fidelity(numpy.zeros(3), REAL), lambda: dt.scene.list().save("a")])
def test_bad_input_raises(call):
    with pytest.raises(dt.InputError):
        call()


def test_a_note_is_a_warning():
    with pytest.warns(dt.Note, match="missing|empty|left out"):
        dt.fidelity({**REAL, "heat": numpy.ma.masked_equal([20, -1, 25, 29, 34, 40], -1)}, TWIN,
                    mad={"heat": 1}, skip_missing=True)


@pytest.mark.parametrize("make", [endless.run, endless.sweep, endless.lockstep])
def test_another_thread_runs_and_its_ctrl_c_stops_the_work(make):
    work, wait_until_under_way = make()
    was_under_way = threading.Event()

    def interrupt():
        try:
            wait_until_under_way()
            was_under_way.set()
        finally:
            os.kill(os.getpid(), signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Thread(target=interrupt, daemon=True).start()
        work()
    signal.signal(signal.SIGINT, before)
    assert was_under_way.is_set()
    assert dt.run(steps=10).summary["steps"] == 10


def test_a_result_does_not_read_a_folder_that_was_replaced():
    first = dt.run(steps=20, out="r")
    dt.run(steps=40, out="r", force=True)
    with pytest.raises(dt.InputError, match="no longer"):
        first.tables


def test_pickling_is_refused():
    for value in (dt.run(steps=1), dt.Lockstep(), dt.Lockstep().physical):
        with pytest.raises(TypeError):
            pickle.dumps(value, 0)
    with pytest.raises(TypeError):
        dt.State.__new__(dt.State)


def test_the_interpreter_ends_well_while_daemons_work():
    ended = subprocess.run([sys.executable, "-B", endless.__file__], capture_output=True, text=True,
                           timeout=60)
    assert (ended.returncode, ended.stdout) == (0, "both are under way\n"), ended.stderr


def test_tables_have_the_same_types_with_a_folder_and_without():
    scene = {"name": "007", "drones": [{"x": 1, "y": 1}], "objects": [{"x": 2, "y": 2}]}
    swept = dict(scene=scene, thresholds=[1, 2], seeds=1, steps=9, set={"model.range": [8, 9]},
                 target_rate=0.5)
    for study, keywords in [(dt.run, dict(scene=scene, steps=9)), (dt.sweep, swept)]:
        held, read = (study(**keywords, out=out).tables for out in (None, study.__name__))
        for table, columns in held.items():
            assert ({name: column.dtype for name, column in columns.items()}
                    == {name: column.dtype for name, column in read[table].items()})
    assert (read["runs"]["scene"][0], read["runs"]["model.range"][0]) == ("007", 8)


def test_a_spreadsheets_days_are_read_as_dates():
    levels = [1, 5, 2, 7]
    days = {"date": [45658, 45658.5, 45659, 45659.5], "level": levels}
    dates = {"date": ["2025-01-01 00:00", "2025-01-01 12:00", "2025-01-02 00:00",
                      "2025-01-02 12:00"], "level": levels}
    with pytest.warns(dt.Note) as notes:
        result = dt.fidelity(days, dates, mad={"level": 0.1})
    assert ["spreadsheet's days" in str(note.message) for note in notes] == [True]
    assert result.summary["physical_rows"] == 4
