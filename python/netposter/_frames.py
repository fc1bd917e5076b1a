"""pandas and polars frames of edges, or of scores between nodes."""

from __future__ import annotations

import json
from collections import Counter
from typing import Any

from netposter import _matrices
from netposter._errors import Error
from netposter._job import Job
from netposter._network import Network, of_ends
from netposter._tables import to_csv
from netposter._values import as_text, is_a, is_missing


def is_frame(data: object) -> bool:
    return is_a(data, "pandas", "DataFrame") or is_a(data, "polars", "DataFrame")


def values_of(series: Any) -> list[Any]:
    """Categories become texts, so that numbered ones are not drawn on a numeric scale."""
    values: list[Any] = series.to_list()
    if is_a(series.dtype, "pandas", "CategoricalDtype"):
        return [None if is_missing(value) else as_text(value) for value in values]
    return values


def series_of(frame: Any) -> dict[str, Any]:
    names = [as_text(name) for name in frame.columns]
    for name, count in Counter(names).items():
        if count > 1:
            raise Error(f"the frame has {count} columns named `{name}`", "give each column its own name")
    is_pandas = is_a(frame, "pandas", "DataFrame")
    return dict(zip(names, (series for _, series in frame.items()) if is_pandas else frame.get_columns()))


def network_of(frame: Any, source: Any, target: Any, is_directed: bool) -> Network:
    columns = series_of(frame)
    given = {flag: as_text(name) for flag, name in (("source", source), ("target", target)) if name is not None}
    is_pandas = is_a(frame, "pandas", "DataFrame")
    is_square = not given and len(frame) == len(columns) > 1 and all(map(_is_numeric, columns.values()))
    # Where the rows are named as the columns are, the items may have any name, even `source`.
    if is_square and is_pandas and sorted(map(as_text, frame.index)) == sorted(columns):
        return _of_labelled_square(frame, is_directed)
    # A polars frame has no labels on its rows. Symmetry tells a matrix whose items are named like ends.
    if is_square and not is_pandas and len(frame) > 2 and not _of_square(frame, is_directed=False).is_directed:
        return _of_square(frame, is_directed)
    # pandas numbers the columns of a frame that was made from pairs.
    if not given and list(frame.columns[:2]) == [0, 1]:
        given = {"source": "0", "target": "1"}
    found = _find_ends(list(columns), given)
    if found is None and is_square and not is_pandas:
        return _of_square(frame, is_directed)
    if found is None:
        raise Error(
            f"cannot find source and target columns in the frame; its columns are {list(frame.columns)!r:.200}",
            'name them, as in source="sender", target="receiver"; a matrix needs the same labels on rows and columns',
        )
    source_name, target_name, has_direction = found
    network = of_ends(columns.pop(source_name).to_list(), columns.pop(target_name).to_list())
    network.is_directed = has_direction
    network.edge_columns = {name: values_of(series) for name, series in columns.items()}
    _take_directions(network)
    return network


def _take_directions(network: Network) -> None:
    """Gephi's column `Type` gives the direction. If it mixes both kinds it stays an attribute."""
    for name in [name for name in network.edge_columns if name.lower() == "type"]:
        values = network.edge_columns[name]
        kind = str(values[0]).lower() if values else ""
        if kind in ("directed", "undirected") and all(str(value).lower() == kind for value in values):
            del network.edge_columns[name]
            network.is_directed = kind == "directed"


def _is_numeric(series: Any) -> bool:
    if is_a(series, "pandas", "Series"):
        return series.dtype.kind in "biuf"
    return bool(series.dtype.is_numeric())


def _of_square(frame: Any, is_directed: bool) -> Network:
    return _matrices.of_rows(frame.columns, frame.iter_rows(), is_directed)


def _of_labelled_square(frame: Any, is_directed: bool) -> Network:
    rows = dict(zip(map(as_text, frame.index), frame.to_numpy(dtype=float, na_value=float("nan"))))
    return _matrices.of_rows(list(frame.columns), (rows[as_text(name)].tolist() for name in frame.columns), is_directed)


def _find_ends(names: list[str], given: dict[str, str]) -> tuple[str, str, bool] | None:
    """The columns of the ends, and whether their names give a direction.

    The command is asked, with a table of one row, so that a frame and its file follow the same rules.
    """
    if len(names) < 2:
        return None
    cells = {f"cell{place}": name for place, name in enumerate(names)}
    arguments = ["--weight=none", "--delimiter=comma", "--set=input.header=true", "--no-system-fonts"]
    arguments += [f"--{flag}={name}" for flag, name in given.items()]
    header = to_csv({name: [cell] for cell, name in cells.items()})
    job = Job("layout", header, [*arguments, "--quiet"])
    saved = json.loads(job.read("ends.cyjs"))
    edges = saved["elements"]["edges"]
    is_guess = any("source=" in warning for warning in job.warnings)
    if len(edges) != 1 or is_guess or any(node["data"].get("parent") for node in saved["elements"]["nodes"]):
        return None
    edge = edges[0]["data"]
    return cells[edge["source"]], cells[edge["target"]], bool(saved["directed"])
