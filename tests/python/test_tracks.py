import datetime
import pathlib
import types

import numpy
import pandas
import pytest

import dronetwin as dt


@pytest.fixture
def tracks():
    return pandas.DataFrame([(time, id, time / 10, 7.5 * id + time / 20)
                             for id in (1, 2) for time in range(0, 130, 10)],
                            columns=["time", "id", "x", "y"])


def counts(table, **keywords):
    summary = dt.scene.import_(table, "out.yaml", **keywords).summary
    return summary["tracks"], summary["fixes"], summary["steps"]


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_made_up_labels_and_a_repeated_index_are_no_data(tracks):
    assert counts(tracks) == (2, 26, 12)
    assert counts(pandas.DataFrame(tracks.to_numpy().astype(int))) == (2, 26, 12)
    for index in (0, 1):
        unlabelled = pandas.DataFrame(tracks.to_numpy().astype(int)).set_index(index)
        assert counts(unlabelled) == (2, 26, 12)
    assert counts(tracks.set_index("time", drop=False)) == (2, 26, 12)
    assert counts(tracks.set_index("id", drop=False).set_index("time", append=True)) == (2, 26, 12)


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
@pytest.mark.parametrize("seconds", [
    lambda n: numpy.timedelta64(n * 10**9, "ns"), lambda n: pandas.Timedelta(seconds=n),
    lambda n: datetime.timedelta(seconds=n)])
def test_a_timedelta_counts_seconds(tracks, seconds):
    assert counts(tracks, step=seconds(20), from_=seconds(40))[2] == 4
    holed = tracks[(tracks.time < 40) | (tracks.time > 70)]
    for longest, is_absent in ((49, True), (50, False)):
        notes = dt.scene.import_(holed, "a.yaml", max_gap=seconds(longest)).notes
        assert ("absent in 2 gaps" in " ".join(notes)) == is_absent


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_a_timedelta_of_pandas_keeps_its_nanoseconds(tracks):
    tracks["time"] *= 100
    assert counts(tracks, time_unit="ns", step=pandas.Timedelta(1500, "ns"))[2] == 8


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_an_index_of_durations_knows_no_midnight():
    hours = numpy.array([0, 1, 2, 21, 22, 23])
    real = pandas.DataFrame({"level": hours}, index=pandas.to_timedelta(hours, unit="h"))
    twin = pandas.DataFrame({"time": 3600 * hours, "level": hours})
    assert dt.fidelity(real, twin, mad={"level": 0.1}).summary["matched_percent"] == 100


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_where_takes_a_list_of_values(tracks):
    four = pandas.concat([tracks, tracks.assign(id=tracks.id + 2, y=tracks.y + 15)])
    assert counts(four, where={"id": 3}) == (1, 13, 12)
    assert counts(four, where={"id": [1, 3, 4]}) == (3, 39, 12)
    with pytest.raises(dt.InputError, match="where: found an empty list"):
        counts(four, where={"id": []})


class LikePolars:
    """Debian has no polars. This has the few parts of its frames that the package uses."""

    def __init__(self, columns):
        self._columns = columns

    def get_columns(self):
        return self._columns

    def write_csv(self):
        return pandas.DataFrame({column.name: column.cells for column in self._columns}).to_csv(
            index=False)


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_a_frame_of_polars_is_a_table_and_a_scene(tracks):
    flat = types.SimpleNamespace(is_nested=lambda: False)
    frame = LikePolars([types.SimpleNamespace(name=name, cells=tracks[name], dtype=flat)
                        for name in tracks])
    assert counts(frame) == (2, 26, 12)
    assert dt.run(frame).summary == dt.run(tracks).summary


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_a_question_gives_keywords_that_work(tracks):
    runs = pandas.concat([tracks.assign(run=1), tracks.assign(run=2, x=tracks.x + 40)])
    for table, keywords in ((tracks.drop(columns="time"), "row_per_frame=True"),
                            (runs, 'where={"run": "1"}')):
        with pytest.raises(dt.InputError) as asked:
            counts(table)
        assert str(asked.value).endswith(", add " + keywords)
        assert counts(table, **eval(f"dict({keywords})")) == (2, 26, 12)


def test_a_step_that_no_drone_can_follow_is_warned_of():
    fast = pandas.DataFrame({"time": range(41), "x": range(0, 410, 10), "y": [0] * 40 + [1]})
    with pytest.warns(dt.Note) as notes:
        counts(fast, step=1)
    assert [note.category for note in notes].count(dt.DataWarning) == 1


def test_a_study_takes_a_dataframe_as_its_scene(tracks, command_json):
    tracks.to_csv("tracks.csv")
    with pytest.warns(dt.Note, match="imported with"):
        summary = dt.run(tracks, condition="III").summary
    expected = command_json("run tracks.csv --condition III")
    assert {**summary, "notes": []} == {**expected, "notes": []}


def test_an_import_names_what_it_leaves_out_and_shows_the_tracks(tracks):
    tracks.loc[5, "x"] = 1e5
    with pytest.warns(dt.Note, match="row 6"):
        result = dt.scene.import_(tracks, "out.yaml", picture="out.svg")
    with open("out.svg", encoding="utf-8") as picture:
        assert result.figures == {"tracks.svg": picture.read()}
    assert "<img" in result._repr_html_()


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
def test_an_encoding_is_for_files_and_leaves_a_dataframe_alone(tracks):
    tracks["tür"] = "geöffnet"
    tracks.to_csv("wide.csv", index=False, encoding="utf-16")
    with pytest.raises(dt.InputError, match="wide.csv:1: .*`encoding` utf-16"):
        counts("wide.csv")
    assert counts("wide.csv", encoding="utf-16") == counts(tracks)
    assert dt.Lockstep("wide.csv", encoding="utf-16").physical.objects.shape == (2, 2)
    same = dt.fidelity(tracks, "wide.csv", exact="tür", by="rows", encoding="utf-16")
    assert same.summary["matched_percent"] == 100


@pytest.mark.parametrize("name", ["latin-1", "cp1252", "utf-8-sig", "utf-16-be"])
def test_an_encoding_can_have_pythons_name(name):
    scene = "name: größe\ndrones: []\nobjects: [{x: 1, y: 1}]\n"
    pathlib.Path("s.yaml").write_text(scene, encoding=name)
    dt.scene.convert("s.yaml", "out.yaml", encoding=name)
    assert 'name: "größe"' in pathlib.Path("out.yaml").read_text(encoding="utf-8")
