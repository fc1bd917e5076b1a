"""This build beside release b84966e, in turns, so that both meet the same machine."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from harness.bench import Bench
from harness.generate import FORMATS
from harness.graph import read_graph
from harness.process import Command, Missing, Run, measure
from harness.product import read_scene
from harness.report import MEGABYTE

# The width in pixels at which a vector file is opened.
VIEW = 2_000


def baseline_of(bench: Bench) -> Path:
    if bench.baseline is None:
        raise Missing("name an earlier build with --baseline")
    return bench.baseline


def in_turns(bench: Bench, name: str, job: Callable[[Path], Run], turns: int) -> tuple[Run, Run]:
    """The best run of the baseline, and that of this build."""
    pairs = [(job(baseline_of(bench)), job(bench.ours.binary)) for _ in range(turns)]
    before, now = (min(runs, key=lambda run: run.wall) for runs in zip(*pairs, strict=True))
    bench.report.job_by_stage(f"{name}, baseline", before)
    bench.report.job_by_stage(name, now)
    return before, now


def render(bench: Bench, network: Path, output: Path) -> Callable[[Path], Run]:
    return lambda binary: measure([binary, "render", network, "-o", output, "--timings"], bench.ours.limit, output)


def inspect(bench: Bench, network: Path) -> Callable[[Path], Run]:
    return lambda binary: measure([binary, "inspect", network, "--timings"], bench.ours.limit)


def to_png(bench: Bench, name: str, network: Path, turns: int, *, max_time: float, max_memory: float) -> None:
    before, now = in_turns(bench, name, render(bench, network, bench.ours.scratch / "poster.png"), turns)
    bench.report.target(f"{name}: time over the baseline's", now.wall / before.wall, "≤", max_time)
    bench.report.target(f"{name}: memory over the baseline's", now.memory / before.memory, "≤", max_memory)


def million(bench: Bench) -> None:
    """A million nodes, from the file to a poster, beside the baseline."""
    to_png(bench, "1,000,000 nodes", bench.inputs.planted(1_000_000), bench.ours.runs, max_time=0.67, max_memory=1)


def reading(bench: Bench) -> None:
    """`inspect`, beside the baseline."""
    others = [bench.inputs.in_format(extension, 100_000) for extension in FORMATS if extension != "csv"]
    for network in [bench.inputs.planted(1_000_000), *others]:
        name = f"{network.name}, {network.stat().st_size / MEGABYTE:.0f} MB"
        before, now = in_turns(bench, name, inspect(bench, network), 2 * bench.ours.runs)
        bench.report.target(f"{network.name}: time over the baseline's", now.wall / before.wall, "≤", 1.05)


def poster(bench: Bench) -> None:
    """Airlines and the Facebook pages, from the file to a PNG, beside the baseline."""
    for name in ("airlines", "facebook"):
        to_png(bench, name, bench.inputs.real(name), 2 * bench.ours.runs, max_time=1, max_memory=1.25)


def labels(bench: Bench) -> None:
    """The labels that fit on maps of clusters, beside the baseline."""
    output = bench.ours.scratch / "labelled.json"

    def count(binary: Path, network: Path) -> int:
        render(bench, network, output)(binary)
        return read_scene(output, read_graph(network)).node_labels

    networks = bench.inputs.all_in("clusters")
    shares = [count(bench.ours.binary, network) / count(baseline_of(bench), network) for network in networks]
    bench.report.target("labels over the baseline's, mean", fmean(shares), "≥", 0.8)


def opening(bench: Bench) -> None:
    """Opening the airlines PDF and SVG, 2,000 px wide, beside the baseline's files."""
    scratch = bench.ours.scratch
    pdf, svg, page, shown = (scratch / name for name in ("figure.pdf", "figure.svg", "page.html", "shown.png"))
    page.write_text(f'<body style="margin:0"><object data="{svg.name}" width={VIEW} height={VIEW}></object>')
    chromium = ["chromium", "--headless", "--no-sandbox", "--disable-gpu", f"--window-size={VIEW},{VIEW}"]
    viewers: list[tuple[str, Path, Command]] = [
        ("poppler", pdf, ["pdftoppm", "-scale-to", str(VIEW), pdf, scratch / "shown"]),
        ("librsvg", svg, ["rsvg-convert", "-w", str(VIEW), svg, "-o", shown]),
        ("Chromium", svg, [*chromium, f"--screenshot={shown}", page.as_uri()]),
    ]
    for name, figure, command in viewers:

        def opened(binary: Path, figure: Path = figure, command: Command = command) -> Run:
            render(bench, bench.inputs.real("airlines"), figure)(binary)
            return replace(measure(command, bench.ours.limit), file_size=figure.stat().st_size)

        before, now = in_turns(bench, name, opened, bench.ours.runs)
        bench.report.target(f"{name}: time over the baseline's", now.wall / before.wall, "≤", 1.05)
