"""What a suite is given."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path
from typing import TypeVar

from harness.inputs import Inputs
from harness.peers import Peers
from harness.process import Failed, Missing
from harness.product import Product
from harness.report import Report

Result = TypeVar("Result")


class PeerSet(IntEnum):
    """Each set holds the ones before it."""

    NONE = 0
    FOR_TARGETS = 1
    ALL = 2


@dataclass(frozen=True)
class Bench:
    ours: Product
    peers: Peers
    inputs: Inputs
    peer_set: PeerSet
    report: Report
    baseline: Path | None

    def peer(self, name: str, member_of: PeerSet, job: Callable[[], Result]) -> Result | None:
        """Runs a peer's job, or says why there is no result."""
        if member_of > self.peer_set:
            return None
        try:
            return job()
        except (Missing, Failed) as reason:
            self.report.notes.append(f"No result from {name}: {reason}.")
            return None
