"""Lays out a network with graph-tool, and draws it if given a drawing's description and a picture's name."""

import json
import sys
import time
from pathlib import Path

import graph_tool
import graph_tool.draw
import numpy as np

# The power by which repulsion falls. See benches/README.md for how it was chosen.
SETTINGS = {"p": 1.0}


def draw(graph: graph_tool.Graph, places: graph_tool.VertexPropertyMap, description: Path, picture: str) -> None:
    drawing = json.loads(description.read_text(encoding="utf-8"))
    labels = graph.new_vertex_property("string")
    for node, text in drawing["labels"]:
        labels[node] = text
    graph_tool.draw.graph_draw(
        graph,
        places,
        output=picture,
        output_size=drawing["pixels"],
        adjust_aspect=False,
        bg_color="white",
        vertex_size=drawing["dot_px"],
        vertex_text=labels,
        vertex_text_position=0,
        vertex_text_color="black",
        vertex_font_size=drawing["label_px"],
        edge_pen_width=drawing["edge_px"],
    )


def main(edges: str, positions: str, *drawing: str) -> None:
    node_count, *ends = map(int, Path(edges).read_text().split())
    graph = graph_tool.Graph(node_count, directed=False)
    graph.add_edge_list(np.reshape(ends, (-1, 2)))
    graph_tool.seed_rng(1)
    began = time.perf_counter()
    places = graph_tool.draw.sfdp_layout(graph, **SETTINGS)
    print(f"timing: layout {time.perf_counter() - began:.6f} s", file=sys.stderr)
    np.savetxt(positions, places.get_2d_array([0, 1]).T)
    if drawing:
        began = time.perf_counter()
        draw(graph, places, Path(drawing[0]), drawing[1])
        print(f"timing: paint {time.perf_counter() - began:.6f} s", file=sys.stderr)


if __name__ == "__main__":
    main(*sys.argv[1:])
