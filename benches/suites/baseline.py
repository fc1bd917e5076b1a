"""This build beside an earlier one, in turns, so that both meet the same machine."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from harness.bench import Bench
from harness.generate import FORMATS
from harness.process import Command, Missing, Run, measure
from harness.report import MEGABYTE

# The width in pixels at which a vector file is opened.
VIEW = 2_000


def in_turns(bench: Bench, name: str, job: Callable[[Path], Run], turns: int) -> tuple[Run, Run]:
    """The best run of the baseline, and that of this build."""
    if bench.baseline is None:
        raise Missing("name an earlier build with --baseline")
    pairs = [(job(bench.baseline), job(bench.ours.binary)) for _ in range(turns)]
    before, now = (min(runs, key=lambda run: run.wall) for runs in zip(*pairs, strict=True))
    bench.report.job_by_stage(f"{name}, baseline", before)
    bench.report.job_by_stage(name, now)
    return before, now


def render(bench: Bench, network: Path, output: Path) -> Callable[[Path], Run]:
    return lambda binary: measure([binary, "render", network, "-o", output, "--timings"], bench.ours.limit, output)


def inspect(bench: Bench, network: Path) -> Callable[[Path], Run]:
    return lambda binary: measure([binary, "inspect", network, "--timings"], bench.ours.limit)


def million(bench: Bench) -> None:
    """A million nodes, from the file to a poster, beside the baseline."""
    job = render(bench, bench.inputs.planted(1_000_000), bench.ours.scratch / "million.png")
    before, now = in_turns(bench, "1,000,000 nodes", job, bench.ours.runs)
    bench.report.target("times as fast", before.wall / now.wall, "≥", 2)
    bench.report.target("memory over the baseline's", now.memory / before.memory, "≤", 1)


def reading(bench: Bench) -> None:
    """`inspect`, beside the baseline."""
    others = [(bench.inputs.in_format(extension, 100_000), 1.5) for extension in FORMATS if extension != "csv"]
    for network, target in [(bench.inputs.planted(1_000_000), 2), *others]:
        name = f"{network.name}, {network.stat().st_size / MEGABYTE:.0f} MB"
        before, now = in_turns(bench, name, inspect(bench, network), 2 * bench.ours.runs)
        bench.report.target(f"{network.name}: times as fast", before.wall / now.wall, "≥", target)


def poster(bench: Bench) -> None:
    """Airlines, from the file to a PNG, beside the baseline."""
    job = render(bench, bench.inputs.real("airlines"), bench.ours.scratch / "airlines.png")
    before, now = in_turns(bench, "airlines", job, 4 * bench.ours.runs)
    bench.report.target("times as fast", before.wall / now.wall, "≥", 1.25)
    bench.report.target("file size over the baseline's", (now.file_size or 0) / (before.file_size or 1), "≤", 1)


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
        bench.report.target(f"{name}: times as fast", before.wall / now.wall, "≥", 2.5)
