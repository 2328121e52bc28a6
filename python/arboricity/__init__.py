"""Split a graph's edges into the fewest forests, with a proof.

>>> import arboricity
>>> result = arboricity.forests([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
>>> result.value, result.optimal, arboricity.verify(result.graph, result).valid
(2, True, True)
"""

from . import _native
from ._answers.assignment import Assignment, Overfull
from ._answers.batch import Batch
from ._answers.edges import (
    Backbone,
    Capacitated,
    CheapestTrees,
    Directions,
    Forests,
    Orientation,
    Packing,
    RootedForest,
    WeightedOrientation,
)
from ._answers.groups import Group, Groups
from ._answers.sparsity import Rigidity, Sparse
from ._answers.verify import Verdict, verify
from ._answers.vertices import Densest, DensestBy, FractionalArboricity, Layers, Peeling
from ._ask import (
    arboricity,
    assign,
    convert,
    densest,
    forests,
    fractional_arboricity,
    groups,
    layers,
    orient,
    orient_weighted,
    orient_within,
    pack,
    peeling,
    rigid,
    sparse,
    two_linear_forests,
)
from ._graphs.graph import Graph
from ._graphs.read import read, read_all
from ._stored import load, restore

__version__: str = _native.VERSION

__all__ = [
    "Assignment",
    "Backbone",
    "Batch",
    "Capacitated",
    "CheapestTrees",
    "Densest",
    "DensestBy",
    "Directions",
    "Forests",
    "FractionalArboricity",
    "Graph",
    "Group",
    "Groups",
    "Layers",
    "Orientation",
    "Overfull",
    "Packing",
    "Peeling",
    "Rigidity",
    "RootedForest",
    "Sparse",
    "Verdict",
    "WeightedOrientation",
    "arboricity",
    "assign",
    "convert",
    "densest",
    "forests",
    "fractional_arboricity",
    "groups",
    "layers",
    "load",
    "orient",
    "orient_weighted",
    "orient_within",
    "pack",
    "peeling",
    "read",
    "read_all",
    "restore",
    "rigid",
    "sparse",
    "two_linear_forests",
    "verify",
]
