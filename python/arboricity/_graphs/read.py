"""Graphs from files, with the options of the command line."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING

from .._inputs.files import File
from .._inputs.reading import Keywords, is_name, options_of
from .graph import Graph, from_file

if TYPE_CHECKING:
    from typing_extensions import Unpack


def read(
    path: str | os.PathLike[str], *, threads: int | None = None, **reading: Unpack[Keywords]
) -> Graph:
    """Read a file as the command does, with the keywords of `Graph`. Its labels are strings."""
    return Graph(os.fspath(path), threads=threads, **reading)


def read_all(
    path: str | os.PathLike[str], *, threads: int | None = None, **reading: Unpack[Keywords]
) -> Iterator[Graph]:
    """Every graph of a file, such as the output of `nauty-geng`, read as it is asked for."""
    if not is_name(reading.get("weight")):
        raise ValueError("weight= takes the name of a column or attribute here")
    file = File(os.fspath(path), options_of(reading))
    graphs = enumerate(file.all(threads))
    return (from_file(file._replace(number=number), loaded) for number, loaded in graphs)
