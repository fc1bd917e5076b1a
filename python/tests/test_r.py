"""The manual's R function."""

import json
import re
import subprocess
from pathlib import Path

from conftest import blocks, scene_of_file
from PIL import Image

FUNCTION, EXAMPLE = blocks("docs/python.md", "r")


def rscript(program):
    Path("program.R").write_text(program)
    return subprocess.run(["Rscript", "program.R"], capture_output=True, text=True, check=False)


def test_the_example_shows_its_figures_in_r_markdown():
    Path("paper.Rmd").write_text(f"```{{r}}\n{FUNCTION}{EXAMPLE}```\n")
    run = rscript('knitr::opts_chunk$set(error = FALSE); knitr::knit("paper.Rmd")')
    assert run.returncode == 0, run.stderr
    shown = re.findall(r"!\[.*?\]\((.*?)\)", Path("paper.md").read_text())
    assert [Image.open(path).mode for path in shown] == ["RGB", "L"]
    assert Path("karate.pdf").read_bytes().startswith(b"%PDF")


def test_it_gives_the_commands_scene():
    run = rscript(f"""{FUNCTION}
        edges <- data.frame(from = c("Ada", "B & n", "Cé"), to = c("B & n", "Cé", "Dee"), weight = c(0.123456, 2, 3))
        nodes <- data.frame(name = c("Ada", "B & n", "Cé", "Dee"), team = c("x", NA, "x", "y"))
        netposter(igraph::graph_from_data_frame(edges, vertices = nodes), "my scene.json", color_by = "team",
                  title = "It's $HOME", where = c("degree>=1", "id!=Dee"), select = "Ada", bundle = FALSE, font = NULL,
                  directed = TRUE)
    """)
    assert run.returncode == 0, run.stderr
    Path("edges.csv").write_text("from,to,weight\nAda,B & n,0.123456\nB & n,Cé,2\nCé,Dee,3\n")
    Path("nodes.csv").write_text("id,team\nAda,x\nB & n,\nCé,x\nDee,y\n")
    flags = ["--nodes", "nodes.csv", "--directed", "--color-by", "team", "--title", "It's $HOME", "--select", "Ada"]
    expected = scene_of_file("edges.csv", *flags, "--where", "degree>=1", "--where", "id!=Dee")
    assert json.loads(Path("my scene.json").read_text()) == expected


def test_a_failure_stops_r_with_the_commands_message():
    run = rscript(f'{FUNCTION}\nnetposter(igraph::make_ring(3), "a.png", color_by = "nothing")')
    assert run.returncode == 1
    assert "`nothing`" in run.stderr
