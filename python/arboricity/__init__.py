"""Split a graph's edges into the fewest forests, with a proof.

>>> import arboricity
>>> result = arboricity.forests([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
>>> result.value, result.optimal, arboricity.verify(result.graph, result).valid
(2, True, True)
"""

from . import _native
from ._backbone import Backbone, CheapestTrees
from ._convert import convert, two_linear_forests
from ._density import Densest, FractionalArboricity, Layers, densest, fractional_arboricity, layers
from ._graph import Graph
from ._loads import Capacitated, WeightedOrientation, orient_weighted, orient_within
from ._pack import Packing, pack
from ._peeling import Peeling, peeling
from ._read import read, read_all
from ._results import Directions, Forests, Orientation, RootedForest
from ._solve import arboricity, forests, orient
from ._verify import Verdict, verify

__version__: str = _native.VERSION

__all__ = [
    "Backbone",
    "Capacitated",
    "CheapestTrees",
    "Densest",
    "Directions",
    "Forests",
    "FractionalArboricity",
    "Graph",
    "Layers",
    "Orientation",
    "Packing",
    "Peeling",
    "RootedForest",
    "Verdict",
    "WeightedOrientation",
    "arboricity",
    "convert",
    "densest",
    "forests",
    "fractional_arboricity",
    "layers",
    "orient",
    "orient_weighted",
    "orient_within",
    "pack",
    "peeling",
    "read",
    "read_all",
    "two_linear_forests",
    "verify",
]
