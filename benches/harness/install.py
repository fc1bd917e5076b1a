"""Installs peers into the cache, on first use."""

import os
import sys
from pathlib import Path

from harness.process import BENCHES, CACHE, Command, Failed, Missing, note, output_of


def install(name: str, command: Command, folder: Path) -> None:
    note(f"  preparing {name}")
    try:
        output_of(command, folder)
    except Failed as failure:
        raise Missing(f"{name} could not be installed: {failure}") from failure


def python_package(name: str, version: str) -> dict[str, str]:
    """The environment in which Python finds the package."""
    folder = CACHE / f"{name}-{version}"
    if not folder.exists():
        install(name, [sys.executable, "-m", "pip", "install", "--target", folder, f"{name}=={version}"], BENCHES)
    return {**os.environ, "PYTHONPATH": str(folder)}


def conda_package(name: str, version: str) -> Path:
    """The folder of the package's programs."""
    folder = CACHE / f"{name}-{version}"
    if not folder.exists():
        create = ["micromamba", "create", "--quiet", "--yes", "--channel", "conda-forge"]
        install(name, [*create, "--prefix", folder, f"{name}={version}"], BENCHES)
    return folder / "bin"


def rust_program(source: Path, program: str) -> Path:
    target = CACHE / program
    install(program, ["cargo", "build", "--release", "--locked", "--target-dir", target], source)
    return target / "release" / program
