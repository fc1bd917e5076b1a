"""Every layout, chart and transform on every extreme shape, at two sizes."""

from harness import shapes
from harness.bench import Bench
from harness.process import Command, Refused, Run, measure

EDGES = 5_000
MAX_RATIO = 15
LAYOUTS = [
    "auto",
    "tsne",
    "forceatlas2",
    "tfdp",
    "stress",
    "layered",
    "radial",
    "bipartite",
    "circle",
    "molecular",
    "grid",
]
CHARTS = [
    "diagram",
    "knowledge",
    "molecular",
    "matrix",
    "chord",
    "relationships",
    "ego",
    "affinity",
    "histogram",
    "icicle",
    "multiples",
]
JOBS = [
    *(f"--layout {layout}" for layout in LAYOUTS),
    "--layout keep --x east --y north",
    "--layout geo --x east --y north",
    *(f"--preset {chart}" for chart in CHARTS),
    "--bundle",
    "--edge-label-by relation",
    "--group-by kind",
    "--facet-by year",
    "--size-by betweenness",
    "--select n0 --gray",
    "--co-occur keywords",
    "--link-by east --link-by north --link-by score",
    "--project author",
    "--collapse kind",
    "--backbone",
    "--reduce --directed",
    "--top 100",
    "--largest-component",
    "--where degree>=1 --edges-where weight>1",
    "--during 2001..2003",
]


def inputs(bench: Bench, job: str, shape: str, edges: int) -> Command:
    edges = bench.inputs.scaled(edges)
    nodes = bench.inputs.file(f"{shape}-{edges}-nodes.csv", shapes.node_table(shape, edges))
    if job.startswith("--link-by"):
        return [nodes]
    if job.startswith("--project"):
        return [bench.inputs.file(f"{shape}-{edges}-modes.csv", shapes.two_mode_table(shape, edges))]
    if job.startswith("--co-occur"):
        return [bench.inputs.file(f"{shape}-{edges}-pairs.csv", shapes.pair_table(shape, edges))]
    return [bench.inputs.file(f"{shape}-{edges}.csv", shapes.edge_table(shape, edges)), "--nodes", nodes]


def draw(bench: Bench, job: str, shape: str, edges: int) -> Run:
    """The picture has few pixels, so that painting the page does not hide the rest. The scene measures the output."""
    scene, picture = bench.ours.scratch / "swept.json", bench.ours.scratch / "swept.png"
    command = [bench.ours.binary, "render", *inputs(bench, job, shape, edges), *job.split()]
    return measure([*command, "-o", scene, "-o", picture, "--dpi", "50"], bench.ours.limit, scene)


def sweep(bench: Bench) -> None:
    """Each job at 5,000 edges and at 50,000. The ratio is of times, for ten times the input and the output."""
    worst = 0.0
    for job in JOBS:
        row = {"Job": f"`{job}`"}
        for shape in shapes.SHAPES:
            try:
                small, large = (draw(bench, job, shape, edges) for edges in (EDGES, 10 * EDGES))
            except Refused:
                row[shape] = "refused"
                continue
            growth = max((large.file_size or 1) / (small.file_size or 1), 10)
            ratio = large.wall / small.wall * 10 / growth
            row[shape] = f"{large.wall:.2f} s, {ratio:.1f}"
            worst = max(worst, ratio)
            if ratio > MAX_RATIO:
                bench.report.target(f"`{job}` on {shape}: ratio", ratio, "≤", MAX_RATIO)
        bench.report.jobs.append(row)
    bench.report.target("the worst ratio", worst, "≤", MAX_RATIO)


def crowded_labels(bench: Bench) -> None:
    """Labels on the edges of a clique of 100 nodes, and of a star of 5,000."""
    for shape in ("clique", "star"):
        network = bench.inputs.file(
            f"{shape}-{bench.inputs.scaled(EDGES)}.csv", shapes.edge_table(shape, bench.inputs.scaled(EDGES))
        )
        run = bench.ours.poster(network, "--edge-label-by", "relation")
        bench.report.job_by_stage(shape, run)
        bench.report.target(f"{shape}, s", run.wall, "<", 1)
