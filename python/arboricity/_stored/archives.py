"""Opens the zip file that `save` and the command write."""

from __future__ import annotations

import json
import os
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import _native
from .._answers.positions import PathLike
from .._answers.result import plain, result
from .._graphs.graph import Graph, GraphLike, from_file, open_graph
from .._graphs.members import memberships, table_of
from .._graphs.values import with_weights
from .._inputs.files import File
from .._inputs.libraries import as_library, is_edge_view
from .._inputs.reading import (
    OF_FILES,
    OF_LABELS,
    OF_TABLES,
    OF_WEIGHTS,
    Keywords,
    Options,
    filters,
    options_of,
    without,
)
from .._inputs.sequences import as_records
from .._inputs.tables import as_table

if TYPE_CHECKING:
    from typing_extensions import Unpack


def load(
    path: PathLike, graph: GraphLike, *, threads: int | None = None, **reading: Unpack[Keywords]
) -> Any:
    """The result in a zip file, once the checker has confirmed it for the `graph`.

    The graph is read as it was for that answer, unless keywords say otherwise. A `ValueError` says
    how it differs from the answer's own, or what is wrong with the file. The fractional arboricity
    has no proof of its upper bound, and so does not come back as `optimal`.

    >>> import arboricity, pathlib, tempfile
    >>> triangle = [("a", "b"), ("b", "c"), ("c", "a")]
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     arboricity.forests(triangle, k=1, weight=[4, 1, 2]).save(f"{folder}/answer.zip")
    ...     load(f"{folder}/answer.zip", triangle)
    Backbone(value=1, covered_edges=2, weight=6.0, optimal=True)
    """
    archive = _native.Archive(path)
    question, known = json.loads(archive.heading())
    number, is_read = known.pop("graph", None), question.get("weights") == "graph"
    if not is_read and not filters(known):
        known = without(known, *OF_WEIGHTS)
    if number is not None and isinstance(graph, str | os.PathLike):
        file = File(os.fspath(graph), options_of(without(known, *OF_WEIGHTS)), number)
        graph = from_file(file, file.only(threads))
    noun = "job" if question["goal"] == "assignment" else question.get("counted")
    options = {} if noun in ("job", "set") else {**_fitted(known, graph), **options_of(reading)}
    if question["goal"] == "sparse" and question["l"] < question["k"]:
        options["loops"] = True
    if noun in ("job", "set"):
        if not isinstance(graph, str | os.PathLike):
            named = ("columns", "choices", "job") if table_of(graph) is not None else ()
            known = {key: known[key] for key in named if key in known}
        built, weights = memberships(graph, noun, {**known, **reading}, threads), None
    elif is_read:
        is_cheapest = question["goal"].endswith("trees")
        built, weights, question["weight_name"] = with_weights(
            graph, options.get("weight"), options, threads, is_cheapest
        )
    else:
        built, weights = open_graph(graph, options, threads), None
    given = {"goal": question["goal"], "weights": weights, "loops": built._loops}
    try:
        answer = archive.answer(
            built._core, built._named(), given, _native.Job(None, threads, None)
        )
    except _native.Rejected as rejection:
        raise ValueError(f"{path}: {rejection}") from None
    question["weights"], question["capacities"], question["grouping"] = answer.numbers()
    found = plain(answer, question)
    if question["goal"] == "fractional-arboricity":
        # Its upper bound is only what the file says.
        found["summary"]["optimal"] = False
    return result(built, found)


def _fitted(known: Options, data: GraphLike) -> Options:
    """Those of the options of an answer that bear on this kind of data."""
    if isinstance(data, str | os.PathLike):
        return known
    known = without(known, *OF_FILES)
    if isinstance(data, Graph):
        known = without(known, *OF_TABLES, *OF_LABELS, "multi", "multiplicity")
        is_own = data._weights is not None and known.get("weight") == data._reading.get("weight")
        if is_own and known.get("repeats") == data._reading.get("repeats"):
            return {}
        return without(known, "min_weight") if filters(data._reading) else known
    if (library := as_library(data)) is not None or is_edge_view(data):
        # Opposite arcs of a multigraph pair off only by default.
        is_default = library is not None and library.listing().multi == known.get("multi", False)
        known = without(known, *OF_TABLES, *OF_LABELS, "multi") | (
            {} if is_default else {"multi": known.get("multi", False)}
        )
    elif (
        table := as_table(data) or (as_records(data) if isinstance(data, list) and data else None)
    ) is not None:
        # The command counts the columns from 1.
        names = dict(enumerate(table.names, 1)) | {name: name for name in table.names}
        by_text = {str(key): name for key, name in names.items()}
        known = without(
            known, "header", *["format"] * (known.get("format") not in ("matrix", "edgelist"))
        )
        known |= {
            key: by_text.get(known[key], known[key])
            for key in ("weight", "multiplicity")
            if key in known
        }
        if "columns" in known:
            known["columns"] = [by_text.get(name, name) for name in known["columns"]]
    elif isinstance(data, np.ndarray):
        known |= {
            key: np.array(known[key], dtype=int).tolist()
            for key in ("columns", "weight", "multiplicity")
            if key in known
        }
    return known
