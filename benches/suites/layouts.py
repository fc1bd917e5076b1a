"""Layout alone: its time and its quality. Every program ignores the weights."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from statistics import fmean

from harness import quality
from harness.bench import Bench, PeerSet
from harness.graph import Floats, Graph, read_graph
from harness.peers import Layout
from harness.product import LAYOUT_STAGES, Scene, read_scene

Measures = dict[str, float]
SECONDS = "Layout, s"


@dataclass(frozen=True)
class Contest:
    """Layouts of one network, each entered in the report as it is made."""

    bench: Bench
    network: Path
    planted: bool = False

    @property
    def graph(self) -> Graph:
        return read_graph(self.network)

    def measures(self, seconds: float, places: Floats) -> Measures:
        purity = {"purity": quality.purity(self.graph, places)} if self.planted else {}
        return {SECONDS: seconds, **asdict(quality.score(self.graph, places)), **purity}

    def ours(self, *flags: str) -> tuple[Measures, Scene]:
        run, output = self.bench.ours.render(self.network, "json", "--weight", "none", *flags)
        scene = read_scene(output, self.graph)
        measures = self.measures(run.time_in(*LAYOUT_STAGES), scene.places)
        measures["clusters"] = self.bench.ours.clusters(self.network, "--weight", "none", *flags)
        self.bench.report.job_by_stage(" ".join(["netposter", *flags]), run, measures)
        return measures, scene

    def peer(self, name: str, member_of: PeerSet, lay_out: Callable[[Graph], Layout]) -> float | None:
        """The seconds that the peer took, if it ran."""
        layout = self.bench.peer(name, member_of, lambda: lay_out(self.graph))
        if layout is None:
            return None
        run, places = layout
        measures = self.measures(run.time_in("layout"), places)
        measures["clusters"] = self.bench.ours.clusters_at(self.network, self.graph, places)
        self.bench.report.job(name, run, measures)
        return run.time_in("layout")

    def sfdp(self, member_of: PeerSet) -> float | None:
        return self.peer("sfdp", member_of, self.bench.peers.sfdp)

    def open_tsne(self, member_of: PeerSet = PeerSet.FOR_TARGETS) -> float | None:
        return self.peer("openTSNE", member_of, self.bench.peers.open_tsne)

    def graph_tool(self) -> None:
        self.peer("graph-tool", PeerSet.ALL, self.bench.peers.graph_tool)


def speed_up(ours: Measures, peer_seconds: float | None) -> float | None:
    return None if peer_seconds is None else peer_seconds / ours[SECONDS]


def airlines(bench: Bench) -> None:
    """The layout of airlines."""
    contest, target = Contest(bench, bench.inputs.real("airlines")), bench.report.target
    ours, scene = contest.ours()
    unparted, _ = contest.ours("--set", "layout.separate=false")
    contest.sfdp(PeerSet.ALL)
    contest.graph_tool()
    target("times as fast as openTSNE", speed_up(ours, contest.open_tsne()), "≥", 10)
    target("neighbourhood, with layout.separate=false", unparted["neighbourhood"], "≥", 0.24)
    target("neighbourhood", ours["neighbourhood"], "≥", 0.19)
    target("edge_length", ours["edge_length"], "≤", 0.22)
    target("closeness", ours["closeness"], "≥", 0.72)
    target("overlapping dots", quality.overlapping_dots(scene.places, scene.radii), "≤", 0)
    target("labels shown", scene.node_labels, "≥", 1_000)


def facebook(bench: Bench) -> None:
    """The layout of the Facebook pages."""
    contest, target = Contest(bench, bench.inputs.real("facebook")), bench.report.target
    ours, _ = contest.ours()
    sfdp = contest.sfdp(PeerSet.FOR_TARGETS)
    contest.graph_tool()
    target("times as fast as sfdp", speed_up(ours, sfdp), "≥", 8)
    target("times as fast as openTSNE", speed_up(ours, contest.open_tsne()), "≥", 10)
    target("clusters", ours["clusters"], "≥", 0.85)
    target("neighbourhood", ours["neighbourhood"], "≥", 0.32)
    target("closeness", ours["closeness"], "≥", 0.65)


def planted(bench: Bench) -> None:
    """The layout of 100,000 nodes in planted communities."""
    contest = Contest(bench, bench.inputs.planted(100_000), planted=True)
    ours, _ = contest.ours()
    bench.report.target("times as fast as sfdp", speed_up(ours, contest.sfdp(PeerSet.FOR_TARGETS)), "≥", 15)
    bench.report.target("communities lie apart: purity", ours["purity"], "≥", 0.9)
    contest.open_tsne(PeerSet.ALL)


def million(bench: Bench) -> None:
    """The layout of a million nodes in planted communities."""
    contest = Contest(bench, bench.inputs.planted(1_000_000), planted=True)
    ours, _ = contest.ours()
    bench.report.target("communities lie apart: purity", ours["purity"], "≥", 0.9)
    contest.open_tsne(PeerSet.ALL)


def clusters(bench: Bench) -> None:
    """Real networks with communities, which should show, and random ones, which should show none."""
    rows = []
    for network in bench.inputs.all_in("clusters"):
        graph = read_graph(network)
        run, output = bench.ours.render(network, "json")
        scene = read_scene(output, graph)
        row = {
            "clusters": bench.ours.clusters(network),
            "neighbourhood": quality.score(graph, scene.places).neighbourhood,
            "overlaps": quality.overlapping_dots(scene.places, scene.radii),
            "labels": scene.node_labels,
        }
        bench.report.job(network.name.split(".")[0], run, row)
        rows.append(row)
    target = bench.report.target
    target("clusters, mean", fmean(row["clusters"] for row in rows), "≥", 0.9)
    target("clusters, least", min(row["clusters"] for row in rows), "≥", 0.7)
    target("neighbourhood, mean", fmean(row["neighbourhood"] for row in rows), "≥", 0.45)
    target("overlapping dots", sum(row["overlaps"] for row in rows), "≤", 0)
    by_chance = [bench.ours.clusters(bench.inputs.random(nodes)) for nodes in (150, 500, 1_500, 5_000)]
    target("clusters in random graphs, most", max(by_chance), "≤", 0.2)


def kinds(bench: Bench) -> None:
    """The graphs that t-FDP was published with: meshes, grids, trees and social networks."""
    rows = []
    for network in bench.inputs.all_in("layout"):
        graph, name = read_graph(network), network.name.split(".")[0]
        row: Measures = {}
        for method in ("auto", "tfdp", "stress"):
            flags = () if method == "auto" else ("--layout", method, "--set", "layout.separate=false")
            run, output = bench.ours.render(network, "json", *flags)
            scene = read_scene(output, graph)
            row[method] = (
                quality.stress(graph, scene.places)
                if method == "stress"
                else quality.score(graph, scene.places).neighbourhood
            )
            row.setdefault("overlaps", quality.overlapping_dots(scene.places, scene.radii))
        row[SECONDS] = run.time_in(*LAYOUT_STAGES)
        if peer := bench.peer("s_gd2", PeerSet.FOR_TARGETS, partial(bench.peers.stress_sgd2, graph)):
            row |= {"s_gd2": quality.stress(graph, peer[1]), "s_gd2, s": peer[0].time_in("layout")}
        bench.report.job(name, run, row)
        rows.append(row)
    means = {key: fmean(row[key] for row in rows) for key in rows[0] if all(key in row for row in rows)}
    bench.report.target("neighbourhood, t-FDP", means["tfdp"], "≥", 0.63)
    bench.report.target("neighbourhood, no flags", means["auto"], "≥", 0.60)
    bench.report.target("overlapping dots, no flags", means["overlaps"], "≤", 0)
    has_peer = "s_gd2" in means
    bench.report.target("stress over s_gd2's", means["stress"] / means["s_gd2"] if has_peer else None, "≤", 1.02)
    bench.report.target("its time over s_gd2's", means[SECONDS] / means["s_gd2, s"] if has_peer else None, "≤", 1)
