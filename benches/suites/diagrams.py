"""Layered drawings, beside Graphviz's dot."""

from functools import partial
from operator import attrgetter
from pathlib import Path
from statistics import geometric_mean

from harness import diagrams, generate
from harness.bench import Bench, PeerSet
from harness.peers import graphviz_program
from harness.process import Missing, Run, measure
from harness.report import MEGABYTE

LAYERED = ("--layout", "layered")
# With fewer crossings than this, a ratio says little.
MANY_CROSSINGS = 10
SMALL_DIAGRAMS = 500
wall_of = attrgetter("wall")


def quality(bench: Bench) -> None:
    """DOT files with `--layout layered`, and with `dot`. Times are from file to SVG."""
    pairs, speeds, slow_speeds = [], [], []
    for network in bench.inputs.all_in("dot"):
        ours = diagrams.of_scene(bench.ours.render(network, "json", *LAYERED)[1])
        if not ours.edges:
            continue
        run, own = bench.ours.render(network, "svg", *LAYERED)[0], diagrams.score(ours)
        bench.report.job(f"netposter, {network.stem}", run, own)
        svg, layout = bench.ours.scratch / "dot.svg", bench.ours.scratch / "dot.json"
        command = [str(graphviz_program("dot")), str(network), "-Tsvg", f"-o{svg}", "-Tjson0", f"-o{layout}"]
        if peer := bench.peer("dot", PeerSet.FOR_TARGETS, partial(measure, command, bench.ours.limit, svg)):
            pairs.append((own, diagrams.score(diagrams.of_dot(layout))))
            if peer.wall < 1:
                # The run above also wrote the layout.
                peer = min((measure(command[:4], bench.ours.limit, svg) for _ in range(bench.ours.runs)), key=wall_of)
            else:
                slow_speeds.append(run.wall / peer.wall)
            speeds.append(run.wall / peer.wall)
            bench.report.job(f"dot, {network.stem}", peer, pairs[-1][1])
    if not pairs:
        raise Missing("dot gave nothing to compare with")
    counts = [(own["crossings"], peer["crossings"]) for own, peer in pairs]
    ratios = [max(own, 1) / peer for own, peer in counts if peer >= MANY_CROSSINGS]
    target = bench.report.target
    target("crossings over dot's, where it has ten or more", geometric_mean(ratios) if ratios else None, "≤", 0.9)
    target(
        "crossings beyond dot's, on the others",
        sum(own - peer for own, peer in counts if peer < MANY_CROSSINGS),
        "≤",
        0,
    )
    target("graphs with crossings where dot has none", sum(own > 0 == peer for own, peer in counts), "≤", 0)
    target("edges through nodes, and overlaps", sum(own["faults"] for own, _ in pairs), "≤", 0)
    target(
        "most by which fewer edges point forward",
        max(peer["forward"] - own["forward"] for own, peer in pairs),
        "≤",
        0.03,
    )
    target("area over dot's", geometric_mean(own["area"] / peer["area"] for own, peer in pairs), "≤", 1)
    target("most time over dot's", max(speeds), "≤", 1)
    target("most time over dot's, where it takes over a second", max(slow_speeds, default=None), "≤", 0.1)


def scaling(bench: Bench) -> None:
    """Random dependencies with three edges for each node, from file to SVG."""
    small, large = (
        bench.ours.render(bench.inputs.dependencies(nodes), "svg", *LAYERED)[0] for nodes in (2_000, 20_000)
    )
    bench.report.job_by_stage("2,000 nodes", small)
    bench.report.job_by_stage("20,000 nodes", large)
    bench.report.target("2,000 nodes in layers, s", small.wall, "≤", 5)
    bench.report.target("2,000 nodes in layers, MB", small.memory / MEGABYTE, "≤", 500)
    bench.report.target("ten times that, over its time", large.wall / small.wall, "≤", 15)


def many(bench: Bench) -> None:
    """500 class diagrams, each drawn by a process of its own to a PNG and an image map, as Doxygen asks for them."""
    folder = bench.ours.scratch / "classes"
    folder.mkdir()
    for number in range(bench.inputs.scaled(SMALL_DIAGRAMS)):
        (folder / f"{number}.dot").write_text("\n".join(generate.class_diagram(number)), encoding="utf-8")
    each = 'for f in "$0"/*.dot; do "$@" "$f" -Tpng -o "$f.png" -Tcmapx -o "$f.map" || exit 1; done'

    def draw_all(*program: str | Path) -> Run:
        return min((measure(["sh", "-c", each, folder, *program], bench.ours.limit) for _ in range(2)), key=wall_of)

    ours = draw_all(bench.ours.binary, "dot")
    bench.report.job("netposter dot", ours)
    if peer := bench.peer("dot", PeerSet.FOR_TARGETS, lambda: draw_all(graphviz_program("dot"))):
        bench.report.job("dot", peer)
    bench.report.target("time over dot's", ours.wall / peer.wall if peer else None, "≤", 0.5)
