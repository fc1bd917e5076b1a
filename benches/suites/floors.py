"""How near the stages come to the least that the machine allows."""

import hashlib
import struct
import time
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from harness import install
from harness.bench import Bench
from harness.process import BENCHES, output_of
from harness.report import MEGABYTE, figure

PNG_SIGNATURE_BYTES = 8
CHUNK_HEAD = struct.Struct(">I4s")
CHUNK_CHECKSUM_BYTES = 4
# What a million nodes take: steps of the layout, of the expansion, and Leiden's sweeps; and the scene's records.
LAYOUT_STEPS = 36
EXPANSION_STEPS = 8
LEIDEN_SWEEPS = 3
NODE_BYTES = 112
EDGE_BYTES = 52


def filtered_rows(png: Path) -> Iterator[bytes]:
    """The bytes that the encoder handed to deflate."""
    inflater = zlib.decompressobj()
    with png.open("rb") as file:
        file.seek(PNG_SIGNATURE_BYTES)
        while head := file.read(CHUNK_HEAD.size):
            length, kind = CHUNK_HEAD.unpack(head)
            body = file.read(length + CHUNK_CHECKSUM_BYTES)[:length]
            if kind == b"IDAT":
                yield inflater.decompress(body)


def floors(bench: Bench) -> None:
    """The airlines poster's paint stage, beside copying and deflating its rows on every core."""
    program = install.rust_program(BENCHES / "floors", "floors")
    run, png = bench.ours.render(bench.inputs.real("airlines"), "png")
    rows = bench.ours.scratch / "rows"
    with rows.open("wb") as file:
        file.writelines(filtered_rows(png))
    row_bytes, paint = rows.stat().st_size, run.time_in("paint")

    results: dict[str, list[tuple[float, int]]] = {"netposter, painting and encoding": [(paint, png.stat().st_size)]}
    for _ in range(bench.ours.runs):
        for line in output_of([program, rows]).splitlines():
            name, took, size = line.split("\t")
            results.setdefault(name, []).append((float(took), int(size)))
    rows.unlink()

    for name, attempts in results.items():
        seconds, made = min(attempts)
        bench.report.jobs.append(
            {
                "Job": name,
                "Wall, s": figure(seconds),
                "Rows, MB/s": figure(row_bytes / MEGABYTE / seconds),
                "Result, MB": figure(made / MEGABYTE),
                "Share of our time": f"{seconds / paint:.0%}",
            }
        )


def seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        began = time.perf_counter()
        work()
        return time.perf_counter() - began

    return min(once() for _ in range(3))


def million(bench: Bench) -> None:
    """Each stage of the million-node poster, beside the bare memory traffic that it needs, on one thread."""
    network, nodes = bench.inputs.planted(1_000_000), bench.inputs.scaled(1_000_000)
    run, png = bench.ours.render(network, "png")
    random, edges = np.random.default_rng(1), nodes * 5
    places, neighbors = random.random(nodes), random.integers(0, nodes, 2 * edges)
    sweep, sort = seconds(lambda: places.take(neighbors)), seconds(places.argsort)
    width, height = run.pixels or (0, 0)
    content, copy = png.read_bytes(), bench.ours.scratch / "copy.png"
    stages = {
        "read": (
            "hashing the file, and a lookup for each endpoint",
            seconds(lambda: hashlib.sha256(network.read_bytes())) + sweep,
        ),
        "group": (f"{LEIDEN_SWEEPS} sweeps over the edges", LEIDEN_SWEEPS * sweep),
        "layout": (f"{LAYOUT_STEPS} sweeps over the edges", LAYOUT_STEPS * sweep),
        "arrange": (f"{EXPANSION_STEPS} sorts of the nodes", EXPANSION_STEPS * sort),
        "figure": (
            "filling the scene's memory",
            seconds(lambda: np.ones(nodes * NODE_BYTES + edges * EDGE_BYTES, np.uint8)),
        ),
        "labels": ("one sort of the nodes", sort),
        "paint": (
            "filling the pixels, and writing the file",
            seconds(lambda: np.ones(width * height * 3, np.uint8)) + seconds(lambda: copy.write_bytes(content)),
        ),
    }
    for stage, (work, floor) in stages.items():
        ours = run.time_in(stage)
        row = {"Ours, s": ours, "Floor, s": floor, "Ratio": ours / floor}
        bench.report.jobs.append({"Stage": stage, "Floor": work} | {name: figure(value) for name, value in row.items()})
