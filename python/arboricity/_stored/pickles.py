"""A pickle holds a format version and plain values, and names only `arboricity.restore`."""

from __future__ import annotations

import copyreg
from typing import Any

from .. import _native
from .._answers import assignment, edges, groups, sparsity, vertices
from .._answers.batch import Batch
from .._answers.result import Result, result
from .._base.arrays import as_ends
from .._graphs.graph import Graph
from .._graphs.parts import Parts
from .._inputs.files import File

FORMAT_VERSION = 3
"""That of pickles. Zip files count theirs apart."""
_DERIVED = ("edges", "edge_of_row", "_core", "_fields", "_library")


def restore(state: dict[str, Any]) -> Any:
    """The result or the `Graph` that a pickle holds. `pickle.load` calls this."""
    if state["format_version"] > FORMAT_VERSION:
        raise ValueError(
            f"the pickle has format version {state['format_version']}, and this release reads "
            f"up to version {FORMAT_VERSION}; upgrade arboricity"
        )
    if "answers" in state:
        return Batch(state["graph"], state["question"], state["answers"])
    if "answer" in state:
        return result(state["graph"], state["answer"])
    graph, own = Graph.__new__(Graph), state["attributes"]
    job = _native.Job(None, None, None)
    vars(graph).update(own, _file=own.get("_file") and File(*own["_file"]))
    graph._parts = own.get("_parts") and Parts(*own["_parts"])
    edges, loops = as_ends(state["edges"]), graph._keeps_loops
    graph._core = _native.Graph(len(graph.vertices), edges, graph.multi, job, loops)
    return graph


def _reduce(kept: Graph | Result | Batch) -> tuple[Any, ...]:
    state: dict[str, Any] = {"format_version": FORMAT_VERSION}
    if isinstance(kept, Batch):
        parts = {"graph": kept.graph, "question": kept._question, "answers": kept._plain()}
        return restore, ({**state, **parts},)
    if isinstance(kept, Result):
        return restore, ({**state, "graph": kept.graph, "answer": kept._plain()},)
    own = {name: value for name, value in vars(kept).items() if name not in _DERIVED}
    own["_file"] = kept._file and tuple(kept._file)
    own["_parts"] = kept._parts and tuple(kept._parts)
    return restore, ({**state, "edges": kept._ends, "attributes": own},)


restore.__module__ = "arboricity"
copyreg.pickle(Batch, _reduce)
for _kind in (
    own
    for module in (assignment, edges, groups, sparsity, vertices)
    for own in vars(module).values()
):
    if isinstance(_kind, type) and issubclass(_kind, Graph | Result):
        copyreg.pickle(_kind, _reduce)
