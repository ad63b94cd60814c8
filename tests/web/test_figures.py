"""The page must give the very figures of the desktop program."""

import json
import zipfile

from page import BUILD, native

SCENES = sorted(path.stem for path in (BUILD.parent / "scenes").glob("*.yaml"))
BEHAVIOURS = sorted({path.stem for path in (BUILD.parent / "agents/behaviours").glob("*.cpp")} -
                    {"common"})
TWINS = ["replica", "hold", "learning", "ensemble"]


def test_of_each_scene_twin_and_behaviour(open_page):
    assert len(SCENES) >= 9 and len(BEHAVIOURS) >= 8
    runs = [{"scene": scene} for scene in SCENES]
    for scene in ("scene4", "walkers"):
        for condition in ("II", "III"):
            base = {"scene": scene, "condition": condition}
            runs += [{**base, "twin": twin} for twin in TWINS]
            runs += [{**base, "behaviour": behaviour} for behaviour in BEHAVIOURS]
    runs += [{"scene": "scene4", "target-rate": 0.1},
             {"scene": "scene4", "target-deviation": 0.02, "checker": "regret"},
             {"scene": "scene4", "measure": "ahead", "manager": "per-drone"}]
    page = open_page()
    for run in runs:
        link = "&".join(f"{key}={value}" for key, value in run.items())
        flags = [f"--{key}={value}" for key, value in run.items() if key != "scene"]
        found = json.loads(page.js(f"dronetwin.program.runLink('{link}')"))
        expected = native("run", run["scene"], *flags)
        assert {**found, "notes": expected["notes"]} == expected


def test_on_the_screen(open_page):
    summary = open_page("scene=scene2&checker=goal&seed=7&tick=1000").idle()["summary"]
    expected = native("run", "scene2", "--checker=goal", "--seed=7")
    assert summary["updates"] == expected["updates"] > 0
    assert summary["deviation"] == expected["deviation"]


def test_of_a_sweep_and_of_its_export(open_page, tmp_path):
    page = open_page("scene=scene1&steps=200&tick=0&view=pareto")
    page.click("and the bound", "Sweep")
    found = page.until(lambda screen: screen["hypervolumes"])["hypervolumes"]
    page.click("Export…")
    zipfile.ZipFile(page.download("scene1-sweep.zip")).extractall(tmp_path)
    exported = json.loads((tmp_path / "scene1-sweep/summary.json").read_text())
    expected = native("sweep", tmp_path / "scene1-sweep/experiment.yaml", "--out", tmp_path / "new")
    for summary in (exported, expected):
        assert found == {entry["checker"]: entry["hypervolume_mean"]
                         for entry in summary["results"]}
    assert (tmp_path / "scene1-sweep/runs.csv").read_text() == (
        tmp_path / "new/runs.csv").read_text()
    assert len(found) == 6 and "<svg" in (tmp_path / "scene1-sweep/report.html").read_text()


def test_of_an_audit(open_page):
    found = open_page("scene=pair&tick=100&view=trust").until(lambda screen: screen["audit_p"])
    assert found["audit_p"] == native("audit", "--scene=pair")["ad"]["p"]


def test_of_an_exported_run(open_page, tmp_path):
    page = open_page("scene=scene4&tick=150")
    page.idle()
    page.click("File", "Export the run and its report…")
    exported = zipfile.ZipFile(page.download("scene4-run.zip"))
    native("run", "scene4", "--steps=150", "--out", tmp_path / "run")
    assert {name: exported.read(name) for name in exported.namelist()} == {
        "scene4-run/" + file.name: file.read_bytes() for file in (tmp_path / "run").iterdir()}
