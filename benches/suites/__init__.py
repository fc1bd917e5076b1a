"""The suites, by name. The results describe each with its docstring."""

from collections.abc import Callable

from harness.bench import Bench
from suites import baseline, dense, diagrams, features, floors, layouts, posters, sweep

SUITES: dict[str, Callable[[Bench], None]] = {
    "poster": posters.poster,
    "small": posters.small,
    "threads": posters.threads,
    "wall": posters.wall,
    "million": posters.million,
    "ten-million": posters.ten_million,
    "panels": features.panels,
    "layout-airlines": layouts.airlines,
    "layout-facebook": layouts.facebook,
    "layout-planted": layouts.planted,
    "layout-million": layouts.million,
    "layout-clusters": layouts.clusters,
    "layout-quality": layouts.kinds,
    "diagrams": diagrams.quality,
    "diagrams-many": diagrams.many,
    "diagrams-large": diagrams.scaling,
    "reading": features.reading,
    "transforms": features.transforms,
    "matrix-order": dense.order,
    "matrix-large": dense.large,
    "presets": features.presets,
    "molecules": features.molecules,
    "bundling": features.bundling,
    "viewer": features.viewer,
    "topics": features.topics,
    "grid": features.grid,
    "edge-labels": sweep.crowded_labels,
    "sweep": sweep.sweep,
    "floors": floors.floors,
    "floors-million": floors.million,
    "baseline-million": baseline.million,
    "baseline-reading": baseline.reading,
    "baseline-poster": baseline.poster,
    "baseline-labels": baseline.labels,
    "baseline-opening": baseline.opening,
}
