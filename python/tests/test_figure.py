"""Saving, showing, warnings and interruption."""

import base64
import html.parser
import io
import os
import pickle
import pty
import signal
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import networkx as nx
import pandas as pd
import pytest
from conftest import BINARY, ROOT, blocks, ids, script
from PIL import Image

import netposter

PAIRS = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]


def picture(data):
    return Image.open(io.BytesIO(base64.b64decode(data["image/png"])))


def test_three_formats_are_laid_out_once(karate, capsys):
    netposter.draw(karate, timings=True, dpi=60).save("a.pdf", Path("a.png"), "a.svg")
    assert capsys.readouterr().err.count("timing: layout ") == 1
    assert [Path(f"a.{end}").read_bytes()[:4] for end in ("pdf", "png")] == [b"%PDF", b"\x89PNG"]
    assert "<svg" in Path("a.svg").read_text()


def test_a_failed_save_leaves_old_files_and_the_input_whole():
    Path("edges.csv").write_text("source,target\na,b\n")
    Path("old.png").write_text("old")
    figure = netposter.draw("edges.csv")
    for other, told in (("a.bmp", "bmp"), ("gone/a.pdf", "create the folder"), ("edges.csv", "overwrite an input")):
        with pytest.raises(netposter.Error, match=told):
            figure.save("old.png", other)
    with pytest.raises(netposter.Error, match="file paths"):
        figure.save()
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "old.png": "old",
        "edges.csv": "source,target\na,b\n",
    }


def test_a_figure_is_of_the_data_as_it_was_at_the_call(monkeypatch):
    graph = nx.Graph(PAIRS)
    Path("edges.csv").write_text("source,target\na,b\n")
    of_graph, of_file, of_old_file = netposter.draw(graph), netposter.draw("edges.csv"), netposter.draw("edges.csv")
    graph.add_node("later")
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    assert ids(pickle.loads(pickle.dumps(of_graph))) == ["a", "b", "c", "d"]
    of_file.save("here.svg")
    assert Path("here.svg").exists()
    Path("../edges.csv").write_text("source,target\nother,data\n")
    with pytest.raises(netposter.Error, match="has changed since"):
        of_old_file.save("here.svg")


def test_a_figure_may_be_saved_over_the_scene_that_it_starts_from(karate):
    netposter.draw(karate, seed=5).save("scene.json")
    figure = netposter.draw(karate, start_from="scene.json")
    figure.save("scene.json")
    figure.save("again.json")
    assert Path("again.json").read_text() == Path("scene.json").read_text()
    assert figure.scene != netposter.draw(karate).scene


def test_the_report_and_the_check(karate):
    figure = netposter.draw(karate, dpi=100, check=True, report="report.json", set={"check.smallest_type": 99})
    assert [criterion["number"] for criterion in figure.report["criteria"] if not criterion["passed"]] == [10]
    assert list(Path().iterdir()) == []
    with pytest.raises(netposter.Error, match="check=True: "):
        figure.save("a.svg")
    assert sorted(path.name for path in Path().iterdir()) == ["a.svg", "report.json"]


def test_a_warning_is_given_once_and_at_the_callers_line():
    Path("edges.csv").write_text("source,target\na,b\nc,\n")
    with pytest.warns(netposter.Warning) as caught:
        figure = netposter.draw("edges.csv")
        figure.save("a.svg")
    assert [(str(warning.message), warning.filename) for warning in caught] == [(figure.warnings[0], __file__)]
    assert "line 3" in figure.warnings[0]
    assert netposter.draw("edges.csv", quiet=True).warnings == figure.warnings
    with pytest.raises(netposter.Error, match="strict=True: 1 warning"):
        netposter.draw("edges.csv", strict=True, quiet=True)


def test_warnings_include_those_that_only_the_layout_shows():
    figure = netposter.draw(PAIRS, pos={"a": (0, 0), "b": (0, 0), "c": (1, 0), "d": (1, 1)})
    with pytest.warns(netposter.Warning, match='overlap.*set={"layout.separate": True}'):
        assert len(figure.warnings) == 1


def test_the_explanation_is_keywords_that_give_the_same_picture(karate, capsys):
    figure = netposter.draw(karate, explain=True)
    figure.save("a.svg")
    told = capsys.readouterr().err
    assert told.count("Methods:") == 1
    decisions = [eval(f"dict({line}\n)") for line in told.split("Methods:")[0].splitlines() if line.startswith("  ")]
    keywords = {keyword: value for decision in decisions for keyword, value in decision.items()}
    keywords["set"] = {key: value for decision in decisions for key, value in decision.get("set", {}).items()}
    assert keywords["color_by"] == "club"
    assert netposter.draw(karate, **keywords).scene == figure.scene


@pytest.mark.parametrize(
    ("keywords", "pixels", "shown"),
    [
        ({"size": "1000x500mm"}, (1400, 700), (700, 350)),
        ({"size": "1000x500mm", "crop": "0,0,200,400"}, (700, 1400), (350, 700)),
        ({"size": "1600x800px"}, (1600, 800), (700, 350)),
        ({"size": "4x2in", "dpi": 100}, (400, 200), (400, 200)),
    ],
)
def test_a_figure_shows_at_screen_size(keywords, pixels, shown):
    data, metadata = netposter.draw(PAIRS, **keywords)._repr_mimebundle_(include=None, exclude=None)
    assert picture(data).size == pixels
    assert metadata == {"image/png": {"width": shown[0], "height": shown[1]}}


def test_the_preview_of_a_journal_figure_breaks_no_rule(karate):
    figure = netposter.draw(karate, journal="nature:1", strict=True)
    assert picture(figure._repr_mimebundle_()[0]).format == "PNG"
    assert figure.warnings == []


def test_the_viewer_stays_inside_its_frame():
    hostile = '"></iframe><script>alert(1)</script>&amp;'
    page = netposter.draw([(hostile, "b")], title=hostile).html()
    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(page._repr_html_())
    assert [tag for tag, _ in tags] == ["div", "iframe"]
    assert (tags[1][1]["srcdoc"], tags[1][1]["sandbox"]) == (page, "allow-scripts")
    assert page.lower().startswith("<!doctype html>")


def test_the_example_notebook_shows_its_figures():
    notebook = nbformat.read(ROOT / "python/example.ipynb", as_version=4)
    nbclient.execute(notebook, kernel_name="python3", timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert "Warning" not in "".join(output.text for output in outputs if output.output_type == "stream")
    pictures = [picture(output.data) for output in outputs if "image/png" in output.get("data", {})]
    assert len(pictures) == 2
    assert all(max(image.size) == 1400 and len(image.getcolors(2**24)) > 100 for image in pictures)
    assert sum("<iframe" in output.get("data", {}).get("text/html", "") for output in outputs) == 1
    assert Path("karate.pdf").exists()


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_python_runs(page):
    scope = {}
    for block in blocks(page, "python"):
        exec(block, scope)
    assert any(path.suffix in (".pdf", ".svg") for path in Path().iterdir())


def test_no_other_package_is_imported():
    program = "import sys, netposter; netposter.draw([(1, 2)]).save('a.svg'); print(*sys.modules)"
    imported = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "pandas", "polars", "networkx", "igraph", "scipy"} & set(imported.split())


def test_long_work_shows_progress_and_stops_on_an_interrupt(monkeypatch):
    # The command waits for ever to read this pipe, with its output open.
    os.mkfifo("endless.csv")
    Path("old.png").write_text("old")
    Path("scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(Path("scratch").absolute()))
    stalling = f'case "$*" in *old.png*) echo $$ >pid; exec {BINARY} render -v endless.csv -o old.png;; esac'
    monkeypatch.setenv("NETPOSTER", str(script("stalling", f'{stalling}\nexec {BINARY} "$@"')))
    terminal, other_end = pty.openpty()
    # A job that a shell starts in the background would ignore the signal.
    program = "import netposter, signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    program += "; netposter.draw([(1, 2)]).save('old.png')"
    with subprocess.Popen([sys.executable, "-c", program], stderr=other_end) as python:
        os.close(other_end)
        shown = b""
        while b"netposter: read, " not in shown or not list(Path().glob(".netposter-*")):
            shown += os.read(terminal, 1000)
        python.send_signal(signal.SIGINT)
    os.close(terminal)
    assert python.returncode == -signal.SIGINT
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("pid").read_text()), 0)
    assert Path("old.png").read_text() == "old"
    assert [*Path().glob(".netposter-*"), *Path("scratch").iterdir()] == []


def test_a_list_of_graphs_gives_panels_and_diff_takes_a_graph():
    old, new = nx.path_graph("abc"), nx.path_graph("abd")
    assert sorted(node["panel"] for node in netposter.draw([old, new]).scene["nodes"]) == [0, 0, 0, 1, 1, 1]
    groups = {node["id"]: node["group"] for node in netposter.draw(new, diff=old).scene["nodes"]}
    assert groups == {"a": "kept", "b": "kept", "c": "removed", "d": "added"}


def test_source_and_target_apply_to_every_frame():
    old, new = (pd.DataFrame({"year": [1, 2], "who": ["a", "b"], "whom": ["b", last]}) for last in "cd")
    ends = {"source": "who", "target": "whom"}
    assert sorted(node["id"] for node in netposter.draw([old, new], **ends).scene["nodes"]) == list("aabbcd")
    groups = {node["id"]: node["group"] for node in netposter.draw(new, diff=old, **ends).scene["nodes"]}
    assert groups == {"a": "kept", "b": "kept", "c": "removed", "d": "added"}


def test_a_list_of_matrices_gives_panels():
    matrices = [nx.to_numpy_array(graph) for graph in (nx.path_graph(3), nx.cycle_graph(3))]
    assert sorted(node["panel"] for node in netposter.draw(matrices).scene["nodes"]) == [0, 0, 0, 1, 1, 1]
