"""Runs programs, and measures them."""

import re
import shutil
import struct
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
ROOT = BENCHES.parent
CACHE = ROOT / "target" / "bench"

Command = Sequence[str | Path]
TIMING = re.compile(r"^timing: (\S+) +([\d.]+) s$", re.MULTILINE)


class Missing(Exception):
    """Something that a measurement needs is not on this machine."""


class Failed(Exception):
    """A program ended with an error, or ran out of time."""


class Refused(Failed):
    """A program declined its input, and said why."""


@dataclass(frozen=True)
class Run:
    """What a job took, in seconds and bytes, and what it made."""

    wall: float
    cpu: float
    memory: float
    stages: dict[str, float] = field(default_factory=dict)
    file_size: int | None = None
    pixels: tuple[int, int] | None = None

    def time_in(self, *names: str) -> float:
        if not any(name in self.stages for name in names):
            raise Failed(f"the program timed no stage named {' or '.join(names)}")
        return sum(self.stages.get(name, 0.0) for name in names)


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def require(program: str | Path) -> None:
    if shutil.which(program) is None:
        raise Missing(f"{program} is not installed")


def last_words(errors: str) -> str:
    lines = [line.strip() for line in errors.splitlines() if line.strip() and not TIMING.match(line)]
    return next((line for line in lines if line.lower().startswith("error")), lines[-1] if lines else "no message")


def output_of(command: Command, folder: Path = ROOT) -> str:
    """Runs a command that is not measured."""
    require(command[0])
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        raise Failed(f"{Path(command[0]).name} failed: {last_words(done.stderr)}")
    return done.stdout or done.stderr


def png_pixels(path: Path) -> tuple[int, int]:
    with path.open("rb") as file:
        width, height = struct.unpack(">16xII", file.read(24))
    return width, height


def measure(command: Command, limit: int, output: Path | None = None, env: Mapping[str, str] | None = None) -> Run:
    """Runs a command once, for at most `limit` seconds. `output` is the file that it must write."""
    require(command[0])
    name = Path(command[0]).name
    note("  " + " ".join(word.name if isinstance(word, Path) else word for word in command))
    if output:
        output.unlink(missing_ok=True)
    with tempfile.NamedTemporaryFile("r") as result:
        stopwatch: Command = [sys.executable, "-I", "-S", BENCHES / "harness" / "stopwatch.py", result.name, str(limit)]
        errors = subprocess.run(
            [*stopwatch, *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=env, check=False
        ).stderr.decode(errors="replace")
        figures = result.read().split()
    if not figures:
        raise Failed(f"{name} did not start: {last_words(errors)}")
    code, wall, cpu, memory = map(float, figures)
    if wall >= limit:
        raise Failed(f"{name} was stopped after {limit} s")
    if code in (1, 2) and last_words(errors).startswith("error: "):
        raise Refused(f"{name} refused: {last_words(errors)}")
    if code != 0 or (output and not output.exists()):
        raise Failed(f"{name} failed with code {code:.0f}: {last_words(errors)}")
    return Run(
        wall,
        cpu,
        memory,
        stages={stage: float(seconds) for stage, seconds in TIMING.findall(errors)},
        file_size=output.stat().st_size if output else None,
        pixels=png_pixels(output) if output and output.suffix == ".png" else None,
    )
