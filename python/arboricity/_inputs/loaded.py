"""Tells the objects of optional libraries without importing those.

An object can only come from a library that is loaded already.
"""

from __future__ import annotations

import sys

import numpy as np

from .._base.arrays import Flags, Labels


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Whether the value belongs to one of these classes of the module."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def is_missing(value: object) -> bool:
    """Whether the value is None, NaN, or one of pandas' marks for an empty cell."""
    if value is None or value is getattr(sys.modules.get("pandas"), "NA", None):
        return True
    differs = value != value
    return getattr(differs, "ndim", 0) == 0 and bool(differs)


def gaps_in(cells: Labels) -> Flags:
    """Which of the cells are missing."""
    return np.fromiter(map(is_missing, cells), bool) if cells.dtype == object else np.isnan(cells)
