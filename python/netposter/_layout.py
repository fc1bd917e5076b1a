"""`layout`: positions without a figure."""

from __future__ import annotations

import csv
import io
from typing import Any

from netposter._request import prepare
from netposter._tables import unguarded


def layout(network: Any, *, nodes: Any = None, pos: Any = None, **keywords: Any) -> dict[Any, tuple[float, float]]:
    """Returns `{node: (x, y)}` as `draw` would place them, with y pointing up, as in NetworkX's `pos`.

    The keys are the network's own nodes, or the ids of a file. The arguments are those of `draw`, with the flags of
    `netposter layout` as keywords.

    Raises:
        Error: For invalid data, or an invalid keyword, attribute or id.
    """
    job, known = prepare("layout", network, nodes, pos, keywords)
    table = job.read("layout.csv").decode()
    node_of = {text: node for node, text in known.ids.items()} if known else {}
    # An attribute may be longer than the reader allows a cell to be.
    limit = csv.field_size_limit(max(len(table), csv.field_size_limit()))
    try:
        rows = [(unguarded(row[0]), row[1], row[2]) for row in csv.reader(io.StringIO(table, newline=""))]
    finally:
        csv.field_size_limit(limit)
    return {node_of.get(text, text): (float(x), float(y)) for text, x, y in rows[1:]}
