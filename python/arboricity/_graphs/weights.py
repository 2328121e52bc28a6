"""The weight of each edge of a graph, from a column, an attribute or the caller's numbers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from numbers import Number
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._base.arrays import Floats, Ids, Places, as_ends, counts
from .._base.messages import as_keywords, in_keywords
from .._inputs.frames import choose_weights
from .._inputs.ids import as_array
from .._inputs.loaded import is_instance, is_missing
from .._inputs.reading import OF_WEIGHTS, Options, filters, for_reader, is_name, without
from .store import Store


class Given(NamedTuple):
    """Numbers for a graph's edges. Each has a direction, and the place of its edge or -1."""

    values: Floats
    ends: Ids
    places: Places


def weigh(graph: Store, options: Options, may_drop: bool, threads: int | None) -> Floats:
    """The weights of the edges. With `may_drop` the graph loses those that the options rule out."""
    weight = options.get("weight")
    if graph._file is not None and is_name(weight):
        return _from_file(graph, options, may_drop, threads)
    if options.get("repeats") == "count":
        given = _by_position(graph, np.ones(len(graph.edge_of_row)))
    elif is_name(weight):
        # As in NetworkX, an edge of a graph object weighs 1 unless it says otherwise.
        options = options if graph._columns else {"missing_weight": 1, **options}
        given = _by_position(graph, _column(graph, weight, options))
    elif isinstance(weight, Mapping):
        given = _by_pair(graph, weight.items())
    elif is_instance(weight, "pandas", "Series"):
        given = _by_index(graph, weight)
    else:
        given = _by_position(graph, as_array(weight).astype(np.float64))
    values, ends, places = _filled(graph, given, options.get("missing_weight"))
    kept = np.bincount(places + 1, minlength=graph._core.edge_count() + 1)[1:] > 0
    ranks = np.append(np.cumsum(kept) - 1, -1)[places].astype(np.uint32)
    job = _native.Job(None, threads, None)
    weights, note = _native.merge(ends, values, ranks, for_reader(options), job)
    if len(weights) < (places >= 0).sum():
        graph.notes = [*graph.notes, as_keywords(note)]
    is_heavy = weights >= options.get("min_weight", -np.inf)
    kept[kept] = is_heavy
    if not kept.all():
        graph._keep(kept, threads)
        graph.notes = [*graph.notes, f"edges that were left out: {int((~kept).sum())}"]
    return np.asarray(weights[is_heavy])


def copies(graph: Store, options: Options) -> Ids:
    """For how many parallel edges each row stands."""
    numbers = _column(graph, options["multiplicity"], options)
    if (fill := options.get("missing_weight")) is not None:
        numbers[np.isnan(numbers)] = 0 if fill == "skip" else fill
    is_whole = (numbers.clip(0, 2**31).round() == numbers).all() and numbers.sum() < 2**31
    return counts(numbers.astype(np.int64) if is_whole else numbers, "the multiplicity")


def _from_file(graph: Store, options: Options, may_drop: bool, threads: int | None) -> Floats:
    assert graph._file is not None
    # Edges that were merged, in reading or since, stay merged.
    multi = graph.multi and bool(graph._file.flags.get("multi"))
    flags = {**graph._file.flags, **options, "multi": multi, "weighted": True}
    loaded = graph._file._replace(flags=flags).only(threads)
    if may_drop:
        graph._load(graph._file._replace(flags=without(flags, "cheapest")), loaded)
    elif not np.array_equal(loaded.graph.edges(), graph._ends):
        cause = (
            "has lost edges by another weight"
            if filters(flags)
            else "has changed since it was read"
        )
        raise ValueError(f"{graph._file.path} {cause}")
    return np.asarray(loaded.weights)


def _column(graph: Store, name: Hashable, options: Options) -> Floats:
    """The numbers of this name, or the plain weights, with NaN for a missing one."""
    if graph._fields is None:
        raise ValueError(
            f"the graph has no column or attribute {name or 'weight'!r}; pass the weights"
        )
    if len(table := graph._fields()) == 0:
        return np.empty(0)
    if name is None and graph._columns is not None:
        source, target = map(table.position, graph._columns)
        column = choose_weights(table, (source, target), without(options, *OF_WEIGHTS))
    else:
        column = table.position("weight" if name is None else name)
    cells = table.values(column)
    if cells.dtype != object or all(issubclass(kind, Number) for kind in set(map(type, cells))):
        numbers = cells.astype(np.float64)
        marks = [float(mark) for mark in options.get("missing", ()) if mark.lstrip("-").isdigit()]
        return np.where(np.isin(numbers, marks), np.nan, numbers)
    texts = [
        ""
        if is_missing(cell)
        else f"{float(cell):.17e}"
        if isinstance(cell, float | bool)
        else str(cell)
        for cell in cells
    ]
    try:
        with in_keywords():
            return _native.amounts(texts, for_reader(options))
    except ValueError as error:
        raise ValueError(
            f"the weights {table.names[column]!r} are not all numbers: {error}"
        ) from None


def _filled(graph: Store, given: Given, fill: Any) -> Given:
    """With a number for each that is missing, or else with no edge for it."""
    gaps = np.isnan(given.values) & (given.places >= 0)
    if fill == "skip":
        return given._replace(places=np.where(gaps, -1, given.places))
    if fill is None and gaps.any():
        edge = tuple(graph.edges[given.places[gaps][0]].tolist())
        raise ValueError(
            f"the edge {edge!r} has no weight; pass missing_weight='skip', or a number"
        )
    return given._replace(values=np.where(gaps, float(fill or 0), given.values))


def _by_index(graph: Store, series: Any) -> Given:
    """A Series is matched to the rows of a frame by its index, or to the edges by their ends."""
    index = graph._frame_index()
    if series.index.nlevels > 1 and not series.index.equals(index):
        return _by_pair(graph, series.items())
    if index is not None and not series.index.equals(index):
        if not (series.index.is_unique and index.isin(series.index).all()):
            raise ValueError(
                "the index of the weights is not that of the frame; "
                "pass their `to_numpy()` to match them by position"
            )
        series = series.loc[index]
    return _by_position(graph, series.to_numpy(dtype=np.float64, na_value=np.nan))


def _by_position(graph: Store, numbers: Floats) -> Given:
    if numbers.ndim != 1:
        raise ValueError(f"weights must be a flat list, not of shape {numbers.shape}")
    if len(numbers) == graph._core.edge_count():
        return Given(numbers, graph._ends, np.arange(len(numbers)))
    if len(numbers) != len(graph.edge_of_row):
        raise ValueError(
            f"there are {len(numbers)} weights for {graph._core.edge_count()} edges, which come "
            f"from {len(graph.edge_of_row)} rows; give one for each edge, or for each row"
        )
    return Given(numbers, graph._all_rows, graph.edge_of_row)


def _by_pair(graph: Store, items: Iterable[tuple[Any, Any]]) -> Given:
    """The keys are pairs in either order, and merge as rows do.

    Parallel edges take in turn the keys that have a third part, or that a Series repeats.
    """
    given: dict[frozenset[Hashable], list[tuple[Hashable, Any]]] = defaultdict(list)
    is_keyed, seen = False, set()
    for key, weight in items:
        if not isinstance(key, tuple | frozenset):
            raise ValueError(f"a mapping of weights needs pairs of vertices as keys, not {key!r}")
        pair = list(map(graph._spelling, tuple(key)[:2]))
        if graph._has_sides and not str(pair[0]).startswith(("L:", "R:")):
            pair = [f"{side}:{label}" for side, label in zip("LR", pair, strict=True)]
        given[frozenset(pair)].append((pair[0], weight))
        is_keyed |= graph.multi and (len(key) > 2 or key in seen)
        seen.add(key)
    rows = []
    for place, (u, v) in enumerate(graph.edges.tolist()):
        own = given[frozenset((u, v))] or [(u, np.nan)]
        rows += [
            (weight, first != u, place) for first, weight in ([own.pop(0)] if is_keyed else own)
        ]
    values, is_turned, places = np.array(rows, dtype=np.float64).reshape(-1, 3).T
    ends = as_ends(np.column_stack([is_turned, 1 - is_turned]))
    return Given(values, ends, places.astype(np.int64))
