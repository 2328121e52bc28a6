"""Results and graphs that are kept for later: in a zip file, or as a pickle."""

from . import released
from .archives import load
from .pickles import restore

__all__ = ["load", "released", "restore"]
