"""Values that are given by node or by edge, as attributes for a flag to name."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Mapping
from typing import Any

from netposter._errors import Error
from netposter._flags import Flag
from netposter._frames import values_of
from netposter._network import Network
from netposter._values import is_a

# Neither is called `y`, which some formats would turn upside down.
AXES = {"x": "pos_across", "y": "pos_up"}


def is_mapping_like(value: object) -> bool:
    """`dict(graph.degree)` is one; the view `graph.degree` itself is too, since it yields pairs."""
    is_degree_view = type(value).__module__ == "networkx.classes.reportviews"
    return isinstance(value, Mapping) or is_a(value, "pandas", "Series") or is_degree_view


def as_mapping(keyword: str, values: Any) -> dict[Any, Any]:
    if not is_a(values, "pandas", "Series"):
        try:
            return dict(values)
        except (TypeError, ValueError):
            raise Error(f"`{keyword}=` cannot be read as a value for each node", "give a dict") from None
    if not values.index.is_unique:
        raise Error(f"the index of `{keyword}=` has a duplicate label", "give one value for each label")
    return dict(zip(values.index, values_of(values)))


def attribute_name(flag: Flag, values: Any, taken: Collection[str]) -> str:
    """It is the legend's title: the name of a Series, or else of the channel, as in `color`."""
    name = values.name.strip() if isinstance(getattr(values, "name", None), str) else ""
    if not name:
        name = "value" if flag.name == "size-by" else flag.name.replace("-by", "").replace("-", " ")
    lowered = {other.lower() for other in taken}
    # A word that the flag lists, such as `file`, might not name an attribute.
    names = itertools.chain([name, name.capitalize()], (f"{name} ({number})" for number in itertools.count(2)))
    return next(name for name in names if name.lower() not in lowered and not flag.lists(name))


def node_values(keyword: str, values: Mapping[Any, Any], network: Network, warnings: list[str]) -> list[Any]:
    _check_keys(keyword, "node", values, [node for node in network.ids if node in values], warnings)
    return [values.get(node) for node in network.ids]


def edge_values(keyword: str, values: Mapping[Any, Any], network: Network, warnings: list[str]) -> list[Any]:
    def key(ends: tuple[Any, Any]) -> tuple[Any, Any]:
        return ends if network.is_directed or ends in values else ends[::-1]

    keys = [key(ends) for ends in zip(network.sources, network.targets)]
    _check_keys(keyword, "edge", values, [ends for ends in keys if ends in values], warnings)
    return [values.get(ends) for ends in keys]


def _check_keys(keyword: str, item: str, values: Mapping[Any, Any], used: list[Any], warnings: list[str]) -> None:
    if not used:
        keys = "the network's own nodes" if item == "node" else "pairs of nodes, as (source, target)"
        raise Error(f"no key of `{keyword}=` is {'a' if item == 'node' else 'an'} {item}", f"key the values by {keys}")
    found = set(used)
    unused = [key for key in values if key not in found]
    if unused:
        count = f"{len(unused):,} value{'s' * (len(unused) > 1)}"
        warnings.append(
            f"skipped {count} of `{keyword}=` whose {item} is not in the network, such as {unused[0]!r:.60}"
        )


def positions(pos: Any, network: Network | None) -> dict[Any, tuple[float, float]]:
    """From a mapping by node, or from a point for each node in turn, as igraph's layouts are."""
    hint = "give {node: (x, y)}"
    if is_mapping_like(pos):
        pos = as_mapping("pos", pos)
    elif network is not None and hasattr(pos, "__len__") and len(pos) == len(network.ids):
        pos = dict(zip(network.ids, pos))
    else:
        raise Error("`pos=` does not give a position for each node", hint)
    checked = {}
    for node, point in pos.items():
        try:
            x, y = map(float, point)
        except (TypeError, ValueError):
            x = y = math.nan
        if not (math.isfinite(x) and math.isfinite(y)):
            raise Error(f"the position of {node!r:.60} is {point!r:.60}, not two finite numbers", hint)
        checked[node] = (x, y)
    return checked
