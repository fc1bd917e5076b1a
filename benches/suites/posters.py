"""Whole jobs, from a file to a PNG."""

from dataclasses import replace

from harness.bench import Bench, PeerSet
from harness.graph import Graph, read_graph
from harness.peers import Pixels
from harness.process import Failed, Run
from harness.report import MEGABYTE

WALL_PIXELS = 37_000


def pixels_of(run: Run) -> Pixels:
    if run.pixels is None:
        raise Failed("the job wrote no PNG")
    return run.pixels


def graphviz_poster(bench: Bench, graph: Graph, pixels: Pixels) -> Run:
    layout, places = bench.peers.sfdp(graph, for_picture=True)
    drawing = bench.peers.neato(graph, places, pixels)
    return replace(
        drawing,
        wall=layout.wall + drawing.wall,
        cpu=layout.cpu + drawing.cpu,
        memory=max(layout.memory, drawing.memory),
        stages={"layout": layout.wall, "paint": drawing.wall},
    )


def poster(bench: Bench) -> None:
    """Airlines, from the file to a one-metre PNG."""
    airlines, report = bench.inputs.real("airlines"), bench.report
    ours, graph = bench.ours.poster(airlines), read_graph(airlines)
    report.job_by_stage("netposter", ours)
    speed_up = size_ratio = None
    if graphviz := bench.peer("Graphviz", PeerSet.FOR_TARGETS, lambda: graphviz_poster(bench, graph, pixels_of(ours))):
        report.job_by_stage("sfdp, then neato -n2", graphviz)
        speed_up = graphviz.wall / ours.wall
        size_ratio = ours.file_size / graphviz.file_size if ours.file_size and graphviz.file_size else None
    if drawn := bench.peer("graph-tool", PeerSet.ALL, lambda: bench.peers.graph_tool_picture(graph, pixels_of(ours))):
        report.job_by_stage("sfdp_layout, then graph_draw", drawn)
    report.job("netposter --max-file-size 45MB", bench.ours.poster(airlines, "--max-file-size", "45MB"))
    report.target("times as fast as Graphviz", speed_up, "≥", 6)
    report.target("peak memory, MB", ours.memory / MEGABYTE, "<", 200)
    report.target("file size over Graphviz's", size_ratio, "<", 2)


def small(bench: Bench) -> None:
    """Les Misérables, from the file to a PNG."""
    novel = bench.inputs.real("miserables")
    # The file has positions, and keeping them would spare us the work that sfdp does.
    ours = bench.ours.poster(novel, "--layout", "forceatlas2")
    bench.report.job_by_stage("netposter", ours)

    def best_of_sfdp() -> Run:
        runs = [bench.peers.sfdp_picture(read_graph(novel), pixels_of(ours)) for _ in range(bench.ours.runs)]
        return min(runs, key=lambda run: run.wall)

    if sfdp := bench.peer("sfdp", PeerSet.FOR_TARGETS, best_of_sfdp):
        bench.report.job("sfdp -Tpng", sfdp)
    bench.report.target("times as fast as sfdp -Tpng", sfdp.wall / ours.wall if sfdp else None, "≥", 1)


def threads(bench: Bench) -> None:
    """The posters of airlines and of a million nodes, on one thread and on two."""
    for name, network in [("airlines", bench.inputs.real("airlines")), ("a million", bench.inputs.planted(1_000_000))]:
        one, two = (bench.ours.poster(network, "--threads", count) for count in ("1", "2"))
        bench.report.job_by_stage(f"{name}, one thread", one)
        bench.report.job_by_stage(f"{name}, two threads", two)
        bench.report.target(f"{name}: times as fast on two threads", one.wall / two.wall, "≥", 1.8)


def wall(bench: Bench) -> None:
    """Airlines at 10 times the pixels."""
    airlines = bench.inputs.real("airlines")
    usual = bench.ours.poster(airlines)
    large = bench.ours.poster(airlines, "--size", f"{bench.inputs.scaled(WALL_PIXELS)}px")
    bench.report.job_by_stage("poster", usual)
    bench.report.job_by_stage("wall", large)
    bench.report.target("time over the poster's", large.wall / usual.wall, "≤", 11)
    bench.report.target("memory over the poster's", large.memory / usual.memory, "≤", 2)


def tenfold(bench: Bench, nodes: int, smaller: str, *, max_ratio: int, max_megabytes: int) -> None:
    """Posters of so many nodes and of a tenth as many, which the report calls `smaller`."""
    tenth, whole = (bench.ours.poster(bench.inputs.planted(count)) for count in (nodes // 10, nodes))
    bench.report.job_by_stage(f"{nodes // 10:,} nodes", tenth)
    bench.report.job_by_stage(f"{nodes:,} nodes", whole)
    bench.report.target(f"time over that of {smaller}", whole.wall / tenth.wall, "≤", max_ratio)
    bench.report.target("peak memory, MB", whole.memory / MEGABYTE, "<", max_megabytes)


def million(bench: Bench) -> None:
    """Planted communities of 100,000 and 1,000,000 nodes, from the file to a poster."""
    tenfold(bench, 1_000_000, "100,000 nodes", max_ratio=14, max_megabytes=2_000)


def ten_million(bench: Bench) -> None:
    """Ten million nodes, beside one million."""
    tenfold(bench, 10_000_000, "a million nodes", max_ratio=11, max_megabytes=8_000)
