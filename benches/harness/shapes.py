"""Networks of extreme shapes, each with about as many edges as are asked for."""

import math
from collections.abc import Callable, Iterator
from itertools import combinations

import numpy as np

Pairs = list[tuple[int, int]]
KINDS = 8
YEARS = 6


def random(edges: int) -> Pairs:
    return [(a, b) for a, b in np.random.default_rng(1).integers(edges // 3, size=(edges, 2)).tolist()]


def star(edges: int) -> Pairs:
    return [(0, leaf) for leaf in range(1, edges + 1)]


def clique(edges: int) -> Pairs:
    return list(combinations(range(round(math.sqrt(2 * edges))), 2))


def path(edges: int) -> Pairs:
    return [(node, node + 1) for node in range(edges)]


def tree(edges: int) -> Pairs:
    return [((node - 1) // 3, node) for node in range(1, edges + 1)]


def components(edges: int) -> Pairs:
    """Rings of four nodes."""
    return [(node, node // 4 * 4 + (node + 1) % 4) for node in range(edges)]


SHAPES: dict[str, Callable[[int], Pairs]] = {
    shape.__name__: shape for shape in (random, star, clique, path, tree, components)
}


def edge_table(shape: str, edges: int) -> Iterator[str]:
    yield "source,target,weight,relation,year"
    for row, (source, target) in enumerate(SHAPES[shape](edges)):
        yield f"n{source},n{target},{1 + row * 7 % 5},r{row % KINDS},{2000 + row % YEARS}"


def node_table(shape: str, edges: int) -> Iterator[str]:
    nodes = sorted({end for pair in SHAPES[shape](edges) for end in pair})
    draws = np.random.default_rng(2).random((len(nodes), 3)).tolist()
    yield "id,kind,east,north,score"
    for node, (east, north, score) in zip(nodes, draws, strict=True):
        yield f"n{node},k{node % KINDS},{east * 40:.4f},{north * 40:.4f},{score:.4f}"


def two_mode_table(shape: str, edges: int) -> Iterator[str]:
    """Each edge as a paper by its two ends."""
    yield "paper,author"
    for row, pair in enumerate(SHAPES[shape](edges)):
        yield from (f"p{row},n{end}" for end in pair)


def pair_table(shape: str, edges: int) -> Iterator[str]:
    """Each edge as a row that lists its two ends."""
    yield "year,keywords"
    for row, (source, target) in enumerate(SHAPES[shape](edges)):
        yield f"{2000 + row % YEARS},n{source};n{target}"
