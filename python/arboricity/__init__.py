"""Split a graph's edges into the fewest forests, with a proof.

>>> import arboricity
>>> result = arboricity.forests([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
>>> result.value, result.optimal, arboricity.verify(result.graph, result).valid
(2, True, True)
"""

from . import _native
from ._graph import Graph, read
from ._results import Forests, Orientation
from ._solve import arboricity, forests, orient
from ._verify import Verdict, verify

__version__: str = _native.VERSION

__all__ = [
    "Forests",
    "Graph",
    "Orientation",
    "Verdict",
    "arboricity",
    "forests",
    "orient",
    "read",
    "verify",
]
