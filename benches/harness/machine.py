"""Describes the hardware and the programs."""

import os
import platform
import re
from pathlib import Path

from harness.peers import GRAPH_TOOL_VERSION, GRAPHVIZ_VERSION
from harness.process import Command, Failed, Missing, output_of


def processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"^model name\s*: (.+)$", info.read_text(), re.MULTILINE) if info.exists() else None
    return f"{model[1] if model else platform.processor()} ({platform.machine()})"


def version(command: Command) -> str:
    try:
        return output_of(command).strip()
    except (Missing, Failed):
        return "not installed"


def describe(binary: Path) -> str:
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{processor()}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}; "
        f"load {os.getloadavg()[0]:.1f} at the start.\n"
        f"{version([binary, '--version'])}; Graphviz {GRAPHVIZ_VERSION}; graph-tool {GRAPH_TOOL_VERSION}; "
        f"Python {platform.python_version()}."
    )
