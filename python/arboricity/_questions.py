"""The module in which pickles of release 0.1.0 look for these results."""

from ._density import Densest, FractionalArboricity
from ._pack import Packing
from ._peeling import Peeling

__all__ = ["Densest", "FractionalArboricity", "Packing", "Peeling"]
