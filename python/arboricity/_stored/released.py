"""Opens the pickles of format versions 1 and 2, which releases 0.1.0 and 0.2.0 wrote.

Those name the modules and classes of their time, and hold the attributes of an object. Each such
class is a stand-in here, which turns into today's object when it gets its attributes.
"""

from __future__ import annotations

import sys
from types import ModuleType
from typing import Any

import numpy as np

from .._answers.result import KINDS
from .._graphs.graph import Graph
from .._inputs.reading import options_of, without
from .pickles import restore

_MODULES = {
    "_graph": ["Graph"],
    "_results": ["Forests", "Directions", "Orientation"],
    "_questions": ["Densest", "FractionalArboricity", "Packing", "Peeling"],
    "_density": ["Densest", "FractionalArboricity", "Layers"],
    "_pack": ["Packing"],
    "_peeling": ["Peeling"],
    "_loads": ["Capacitated", "WeightedOrientation"],
    "_backbone": ["Backbone", "CheapestTrees"],
}


def _graph(state: dict[str, Any]) -> Any:
    """Says in today's options how the release has read the graph."""
    file = state.get("_file")
    flags = without(file.flags, "may_be_empty") if file else {}
    literal = {
        "one_mode": not state.get("_has_sides") and not flags.get("bipartite"),
        "text_ids": not flags.get("numeric_ids"),
        "missing": [],
    }
    reading = options_of({**flags, **literal})
    own = {
        **without(state, "_core"),
        "_reading": reading,
        "_file": file and file._replace(flags=reading),
        "_kept_first": True,
        "_numeric_ids": bool(flags.get("numeric_ids")),
    }
    return restore({"format_version": 2, "edges": state["_core"], "attributes": own})


def _bare(labels: Any) -> Graph:
    """The vertices that a result of release 0.1.0 has named, where it did not hold its graph."""
    sizes = {"loops_dropped": 0, "duplicates_merged": 0}
    graph: Graph = _graph(
        {"vertices": labels, "multi": False, "_core": [], "_is_bare": True, **sizes}
    )
    return graph


def _result(name: str, state: dict[str, Any]) -> Any:
    """The attributes have kept their names, but for those that held labels or were derived."""
    kind = next(kind for kind in KINDS.values() if kind.__name__ == name)
    own = without(state, "edges", "pseudoforest", "densities", "density")
    if name == "Peeling":
        graph = own["graph"] = own.get("graph") or _bare(own["order"])
        own |= {"value": own.pop("degeneracy"), "_order": graph._find(own.pop("order"))}
    elif name == "Capacitated":
        arcs, labels = own.pop("orientation"), own.pop("witness")
        graph = own["graph"] = own.get("graph") or (arcs.graph if arcs else _bare(labels))
        own |= {"_found": arcs.reversed if arcs else graph._find(labels)}
        own |= {"minimize": arcs.minimize if arcs else "in", "stopped": own["feasible"] is None}
        own.setdefault("capacities", None)
        return kind(**own)
    elif name == "WeightedOrientation":
        inside, weights = own["graph"]._find(own.pop("witness")), own.get("weights")
        heaviest = 0.0 if weights is None else float(weights.max(initial=0))
        edges = int(np.isin(own["graph"]._ends, inside).all(axis=1).sum())
        own |= {"_witness": inside, "witness_edges": edges, "heaviest_edge": heaviest}
        own["optimal"] = own["value"] <= max(own["lower_bound"], heaviest)
    is_open = own.get("rounded") or (name == "Layers" and own["stopped"])
    bound = own.get("lower_bound", own.get("upper_bound", own.get("value")))
    return kind(
        **{"optimal": name != "Directions" and own.get("value") == bound and not is_open, **own}
    )


class _StandIn:
    def __setstate__(self, state: dict[str, Any]) -> None:
        name = type(self).__name__
        today = _graph(state) if name == "Graph" else _result(name, state)
        vars(self).update(vars(today))
        self.__class__ = type(today)


for _name, _classes in _MODULES.items():
    _module = sys.modules[f"arboricity.{_name}"] = ModuleType(f"arboricity.{_name}")
    vars(_module).update({own: type(own, (_StandIn,), {}) for own in _classes})
