import re

import nbclient
import nbformat
import numpy

import authors_run
from conftest import ROOT


def test_the_notebook_runs_and_draws():
    notebook = nbformat.read(ROOT / "python/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    kinds = [kind for cell in notebook.cells for output in cell.get("outputs", [])
             for kind in output.get("data", {})]
    assert kinds.count("image/png") == 2 and "text/html" in kinds


def test_the_docs_run():
    blocks = [block for page in ("README.md", "docs/python.md", "docs/behaviours.md")
              for block in re.findall("```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)]
    assert len(blocks) > 4
    names = {}
    for block in blocks:
        exec(block, names)


def test_the_edge_servers_give_the_verdict_of_their_page(capsys):
    page = (ROOT / "docs/fronts.md").read_text()
    exec(re.search("```python\n(.*?)```", page, re.DOTALL)[1], {})
    verdict = re.search("^    Cheapest.*?\n\n", page, re.DOTALL | re.MULTILINE)[0]
    assert " ".join(verdict.split()) in " ".join(capsys.readouterr().out.split())


def test_a_twin_follows_the_authors_own_run(authors_data):
    recording = authors_run.read(authors_data / "scene1-recorded.txt")
    free, led = (authors_run.follow(authors_data / "scene1.xml", recording, checker=name)
                 for name in ("none", "knowledge"))
    covered = [((numpy.linalg.norm(before.drones[:, None] - now.objects, axis=2) < 10).sum(0) >= 2)
               for before, now in zip(recording[1:], recording[2:])]
    assert abs(led["utility_physical"] - numpy.mean(covered)) < 0.001
    assert free["updates"] == 0 < led["updates"] and led["deviation"] < free["deviation"] / 2
