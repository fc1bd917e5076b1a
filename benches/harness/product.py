"""Runs netposter."""

import csv
import json
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from harness.graph import Floats, Graph
from harness.process import Command, Run, measure, note, output_of

LAYOUT_STAGES = ("layout", "arrange")
# A job that takes longer is run once: noise is a small part of its time.
SHORT_SECONDS = 5


@dataclass(frozen=True)
class Scene:
    """What the measures need of a scene, with its nodes in the graph's order."""

    places: Floats
    radii: Floats
    node_labels: int


def build() -> Path:
    note("building netposter")
    output_of(["cargo", "build", "--release", "--locked"])
    metadata = json.loads(output_of(["cargo", "metadata", "--no-deps", "--format-version", "1"]))
    return Path(metadata["target_directory"], "release", "netposter")


def read_scene(path: Path, graph: Graph) -> Scene:
    scene = json.loads(path.read_bytes())
    dots = {node["id"]: (node["x"], node["y"], node["radius"]) for node in scene["nodes"]}
    table = np.array([dots[node] for node in graph.ids], dtype=np.float64)
    return Scene(table[:, :2], table[:, 2], sum(label["node"] is not None for label in scene["labels"]))


@dataclass
class Product:
    binary: Path
    scratch: Path
    runs: int
    limit: int
    finished: dict[tuple[str, ...], tuple[Run, Path]] = field(default_factory=dict)

    def best(self, arguments: Command, output: Path | None = None) -> Run:
        command: Command = [self.binary, *arguments, "--timings"]
        runs = [measure(command, self.limit, output)]
        if runs[0].wall < SHORT_SECONDS:
            runs += [measure(command, self.limit, output) for _ in range(self.runs - 1)]
        return min(runs, key=lambda run: run.wall)

    def render(self, network: Path, extension: str, *flags: str) -> tuple[Run, Path]:
        """The best run and its file. Suites that ask for the same job share one measurement."""
        job = (str(network), extension, *flags)
        if job not in self.finished:
            output = self.scratch / f"figure-{len(self.finished)}.{extension}"
            self.finished[job] = self.best(["render", network, "-o", output, *flags], output), output
        return self.finished[job]

    def poster(self, network: Path, *flags: str) -> Run:
        return self.render(network, "png", *flags)[0]

    def scene(self, network: Path, *flags: str) -> Run:
        return self.render(network, "json", *flags)[0]

    def clusters(self, network: Path, *flags: str) -> float:
        """The report's measure of how much of the community structure shows in the dots."""
        report, picture = self.scratch / "report.json", self.scratch / "reported.png"
        measure([self.binary, "render", network, "-o", picture, "--report", report, "--dpi", "40", *flags], self.limit)
        return float(json.loads(report.read_bytes())["layout"]["clusters"])

    def clusters_at(self, network: Path, graph: Graph, places: Floats) -> float:
        """The same measure, of another program's layout."""
        table = self.scratch / "places.csv"
        with table.open("w", newline="", encoding="utf-8") as file:
            rows = ((node, *place) for node, place in zip(graph.ids, places.tolist(), strict=True))
            csv.writer(file).writerows([("id", "peer_x", "peer_y"), *rows])
        kept = ["--layout", "keep", "--x", "peer_x", "--y", "peer_y", "--set", "layout.separate=false"]
        return self.clusters(network, "--weight", "none", "--nodes", str(table), *kept)

    def presets(self) -> list[str]:
        return [line.split()[0] for line in output_of([self.binary, "presets"]).splitlines() if line.strip()]
