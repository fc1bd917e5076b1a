"""Square matrices as edges, by the rules that the command has for a matrix in a file."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from netposter._errors import Error
from netposter._network import Network, ids_of
from netposter._values import is_missing

# Zeros are scores, rather than gaps, where under one cell in this many is zero.
CELLS_PER_ZERO = 10
DIAGONAL_TOLERANCE = 1e-6
# The rows of a table of probabilities add up to 1, within this.
PROBABILITY_TOLERANCE = 0.02


def of_array(array: Any, is_directed: bool) -> Network:
    _require_square(array)
    # `numpy.matrix` keeps two dimensions in each row.
    rows = (row.reshape(1, -1).tolist()[0] for row in array)
    return of_rows(range(len(array)), rows, is_directed)


def of_sparse(matrix: Any, is_directed: bool) -> Network:
    _require_square(matrix)
    stored = matrix.tocoo(copy=True)
    stored.sum_duplicates()
    cells = zip(stored.row.tolist(), stored.col.tolist(), stored.data.astype(float).tolist())
    scores = {(row, column): score for row, column, score in cells if abs(score) > 0}
    return _of_scores(range(matrix.shape[0]), scores, is_directed)


def of_rows(nodes: Sequence[Any], rows: Iterable[Sequence[Any]], is_directed: bool) -> Network:
    """None and NaN are no edges."""
    scores: dict[tuple[int, int], float] = {}
    diagonal: dict[tuple[int, int], float] = {}
    zeros = 0
    for row, cells in enumerate(rows):
        # Once zeros are too many for any count of gaps, they are no longer kept.
        keeps_zeros = zeros * CELLS_PER_ZERO < len(nodes) ** 2
        zeros += cells.count(0) - (cells[row] == 0)
        if not is_missing(cells[row]):
            diagonal[row, row] = float(cells[row])
        for column, score in enumerate(cells):
            if (score or keeps_zeros) and score is not None and score == score and column != row:
                scores[row, column] = float(score)
    nonzero = {ends: score for ends, score in scores.items() if score}
    kept = scores if zeros * CELLS_PER_ZERO < zeros + len(nonzero) else nonzero
    return _of_scores(nodes, kept | diagonal, is_directed)


def _require_square(matrix: Any) -> None:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Error(
            f"an array of shape {matrix.shape} is not a network",
            "give a square matrix, an array of pairs with two columns, or a frame of edges",
        )
    if matrix.dtype.kind not in "biuf":
        raise Error(f"the matrix contains {matrix.dtype}, not real numbers", "give matrix.astype(float)")


def _loops(size: int, scores: dict[tuple[int, int], float], is_symmetric: bool) -> list[tuple[int, int]]:
    """The diagonal's cells, unless they only compare each node with itself. As `has_loops` in read/matrix.rs."""
    diagonal = {cell: score for cell, score in scores.items() if cell[0] == cell[1]}
    if not diagonal:
        return []
    first, largest = next(iter(diagonal.values())), max(map(abs, scores.values()))
    has_fractions = not all(score.is_integer() for score in scores.values())
    is_constant = (2 * len(diagonal) > size or (first == largest == 1 and has_fractions)) and all(
        abs(score - first) <= DIAGONAL_TOLERANCE * largest for score in diagonal.values()
    )
    are_probabilities = abs(sum(scores.values()) / size - 1) <= PROBABILITY_TOLERANCE
    is_complete = is_symmetric and len(scores) - len(diagonal) == size * (size - 1)
    are_similarities = is_complete and largest <= 1 and has_fractions and not are_probabilities
    return [] if is_constant or are_similarities else sorted(cell for cell, score in diagonal.items() if score)


def _of_scores(nodes: Sequence[Any], scores: dict[tuple[int, int], float], is_directed: bool) -> Network:
    """One undirected edge for each pair if the matrix is symmetric, else a directed one for each cell."""
    is_symmetric = all(
        math.isclose(score, scores.get((column, row), math.nan)) for (row, column), score in scores.items()
    )
    is_directed = is_directed or not is_symmetric
    pairs = (cell for cell in scores if cell[0] < cell[1] or (is_directed and cell[0] > cell[1]))
    cells = sorted(pairs, key=lambda cell: (sorted(cell), cell)) + _loops(len(nodes), scores, is_symmetric)
    return Network(
        ids_of(nodes),
        sources=[nodes[row] for row, _ in cells],
        targets=[nodes[column] for _, column in cells],
        is_directed=is_directed,
        edge_columns={"weight": [scores[cell] for cell in cells]},
    )
