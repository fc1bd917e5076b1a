"""Layered drawings, beside Graphviz's dot."""

from functools import partial
from statistics import geometric_mean

from harness import diagrams
from harness.bench import Bench, PeerSet
from harness.peers import graphviz_program
from harness.process import Missing, measure
from harness.report import MEGABYTE

LAYERED = ("--layout", "layered")
# With fewer crossings than this, a ratio says little.
MANY_CROSSINGS = 10


def quality(bench: Bench) -> None:
    """DOT files with `--layout layered`, and with `dot`. Times are from file to SVG."""
    pairs, speeds = [], []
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
            bench.report.job(f"dot, {network.stem}", peer, pairs[-1][1])
            speeds += [run.wall / peer.wall] if peer.wall > 1 else []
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
    target("most time over dot's, where it takes over a second", max(speeds, default=None), "≤", 0.1)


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
