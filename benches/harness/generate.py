"""Seeded synthetic inputs of any size, each as the lines of its file."""

import json
import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from harness.graph import Indices

SHARE_BETWEEN_COMMUNITIES = 0.1
# How many places further round the ring of communities such an edge reaches, on average.
MEAN_REACH = 1 / 0.3
SCORE_DIMENSIONS = 4
TURNS = 10
VOCABULARY = 3_000
WORDS_IN_A_MESSAGE = (10, 40)
EDGES_PER_NODE = 5


def planted(nodes: int, edges: int) -> Iterator[str]:
    """Equal communities on a ring, each a random tree with more edges on top. Ids are COMMUNITY_MEMBER."""
    rng = np.random.default_rng(1)
    communities = max(2, round(math.sqrt(nodes) / 8))
    size = nodes // communities

    def favouring_hubs(below: ArrayLike, count: int) -> Indices:
        return np.asarray(np.square(rng.random(count)) * np.asarray(below), dtype=np.int64)

    owner, child = np.repeat(np.arange(communities), size - 1), np.tile(np.arange(1, size), communities)
    trees = np.column_stack([owner, child, owner, favouring_hubs(child, len(child))])

    extra = edges - len(trees)
    home = rng.integers(communities, size=extra)
    reach = (1 + rng.exponential(MEAN_REACH, extra).astype(np.int64)) * (rng.random(extra) < SHARE_BETWEEN_COMMUNITIES)
    away = (home + reach) % communities
    source, target = favouring_hubs(size, extra), favouring_hubs(size, extra)
    target = (target + ((home == away) & (source == target))) % size

    yield "source,target"
    for row in np.concatenate([trees, np.column_stack([home, source, away, target])]):
        yield "{}_{},{}_{}".format(*row.tolist())


def chance(nodes: int) -> Iterator[str]:
    """A random graph with a mean degree of six."""
    yield "source,target"
    for source, target in np.random.default_rng(1).integers(nodes, size=(3 * nodes, 2)).tolist():
        yield f"n{source},n{target}"


def keywords(rows: int) -> Iterator[str]:
    """Five keywords in each row, from a vocabulary of a twentieth as many, of which a few are common."""
    draws = np.random.default_rng(1).random((rows, 5))
    yield "year,keywords"
    for row, numbers in enumerate((draws**3 * (rows // 20)).astype(np.int64).tolist()):
        yield f"{2000 + row % 25},{';'.join(f'k{number}' for number in numbers)}"


def flows(nodes: int) -> Iterator[str]:
    """Five weighted edges for each node, with a long tail of weights. Ids are FOLDER/NUMBER."""
    rng = np.random.default_rng(1)
    ends = rng.integers(nodes, size=(EDGES_PER_NODE * nodes, 2)).tolist()
    weights = (1 + rng.pareto(1.2, len(ends))).astype(np.int64).tolist()
    yield "source,target,weight"
    for (source, target), weight in zip(ends, weights, strict=False):
        yield f"f{source % 100}/{source},f{target % 100}/{target},{weight}"


def dependencies(nodes: int) -> Iterator[str]:
    """Each node depends on three of those before it."""
    rng = np.random.default_rng(1)
    yield "digraph {\n"
    for node in range(1, nodes):
        yield "".join(f"m{node} -> m{rng.integers(node)}\n" for _ in range(3))
    yield "}\n"


def class_diagram(seed: int) -> Iterator[str]:
    """A tree of 2 to 15 classes with a few members between them, in the attributes that Doxygen writes."""
    rng = np.random.default_rng(seed)
    count = 2 + int(rng.random() ** 2 * 14)
    yield 'digraph "Class" { bgcolor="transparent"'
    yield "edge [fontname=Helvetica,fontsize=10]"
    yield "node [fontname=Helvetica,fontsize=10,shape=box,height=0.2,width=0.4]"
    for node in range(count):
        looks = 'color="gray40",fillcolor="white",style="filled"'
        yield f'Node{node} [label="app::Widget{seed}Part{node}",{looks},URL="$class{node}.html",tooltip=" "]'
    for node in range(1, count):
        yield f'Node{rng.integers(node)} -> Node{node} [dir="back",color="steelblue1",style="solid"]'
        if node % 4 == 0:
            yield f'Node{rng.integers(node)} -> Node{node} [dir="back",style="dashed",label=" m{node}"]'
    yield "}"


def scores(items: int) -> Iterator[str]:
    """Every pair of some random points, scored by their nearness, with noise."""
    rng = np.random.default_rng(1)
    points = rng.normal(size=(items, SCORE_DIMENSIONS))
    firsts, seconds = np.triu_indices(items, 1)
    nearness = rng.normal(1.03 - 0.09 * np.linalg.norm(points[firsts] - points[seconds], axis=1), 0.02)
    # An uneven ceiling keeps the best pairs from tying.
    values = np.clip(nearness, 0, rng.uniform(0.989999, 0.999999, len(nearness)))
    yield "source,target,weight"
    for first, second, value in zip(firsts.tolist(), seconds.tolist(), values.tolist(), strict=True):
        yield f"m{first},m{second},{value:.6f}"


def conversations(messages: int) -> Iterator[str]:
    """Conversations of made-up words, which are as unevenly frequent as real ones (Zipf's law)."""
    rng = np.random.default_rng(1)
    letters = list("abcdefghijklmnopqrstuvwxyz")
    words = ["".join(rng.choice(letters, rng.integers(3, 10))) for _ in range(VOCABULARY)]
    frequency = 1 / np.arange(1, VOCABULARY + 1)

    def message(turn: int) -> dict[str, str]:
        chosen = rng.choice(VOCABULARY, rng.integers(*WORDS_IN_A_MESSAGE), p=frequency / frequency.sum())
        text = " ".join(words[word] for word in chosen).capitalize() + "."
        return {"role": "assistant" if turn % 2 else "user", "content": text}

    for _ in range(messages // TURNS):
        yield json.dumps({"messages": [message(turn) for turn in range(TURNS)]})


# The files below have ids of one width, so that their size is proportional to their number of nodes.
def ids(nodes: int) -> Iterator[str]:
    return (f"n{node:07}" for node in range(nodes))


def links(nodes: int) -> list[tuple[str, str]]:
    names = list(ids(nodes))
    ends = np.random.default_rng(1).integers(nodes, size=(EDGES_PER_NODE * nodes, 2))
    return [(names[source], names[target]) for source, target in ends.tolist()]


def as_csv(nodes: int) -> Iterator[str]:
    yield "source,target,weight"
    yield from (f"{source},{target},2.5" for source, target in links(nodes))


def as_gexf(nodes: int) -> Iterator[str]:
    yield '<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>'
    yield '<attributes class="node"><attribute id="0" title="kind" type="string"/></attributes><nodes>'
    for node in ids(nodes):
        yield f'<node id="{node}" label="{node}"><attvalues><attvalue for="0" value="k{node[-1]}"/></attvalues></node>'
    yield "</nodes><edges>"
    yield from (f'<edge source="{source}" target="{target}" weight="2.5"/>' for source, target in links(nodes))
    yield "</edges></graph></gexf>"


def as_graphml(nodes: int) -> Iterator[str]:
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield '<key id="k" for="node" attr.name="kind" attr.type="string"/>'
    yield '<key id="w" for="edge" attr.name="weight" attr.type="double"/><graph edgedefault="undirected">'
    yield from (f'<node id="{node}"><data key="k">k{node[-1]}</data></node>' for node in ids(nodes))
    for source, target in links(nodes):
        yield f'<edge source="{source}" target="{target}"><data key="w">2.5</data></edge>'
    yield "</graph></graphml>"


def as_cytoscape(nodes: int) -> Iterator[str]:
    elements = {
        "nodes": [{"data": {"id": node, "kind": f"k{node[-1]}"}} for node in ids(nodes)],
        "edges": [{"data": {"source": source, "target": target, "weight": 2.5}} for source, target in links(nodes)],
    }
    yield json.dumps({"elements": elements})


FORMATS: dict[str, Callable[[int], Iterator[str]]] = {
    "csv": as_csv,
    "gexf": as_gexf,
    "graphml": as_graphml,
    "cyjs": as_cytoscape,
}
