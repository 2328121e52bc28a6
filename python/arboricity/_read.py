"""Graphs from files, with the options of the command line."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

from ._graph import Graph, from_file
from ._inputs.files import file_of


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    multi: bool = False,
    multiplicity: str | None = None,
    header: bool | None = None,
    columns: tuple[str, str] | None = None,
    bipartite: bool = False,
    numeric_ids: bool = False,
    member: str | None = None,
    sheet: str | None = None,
    threads: int | None = None,
) -> Graph:
    """Read a file with the options of the command line. Its labels are strings.

    Where the file could have been read in another way, a `UserWarning` says so.
    """
    file = file_of(
        path,
        format=format,
        multi=multi,
        multiplicity=multiplicity,
        header=header,
        columns=columns,
        bipartite=bipartite,
        numeric_ids=numeric_ids,
        member=member,
        sheet=sheet,
    )
    return from_file(file, file.only(threads))


def read_all(
    path: str | os.PathLike[str], *, threads: int | None = None, **options: Any
) -> Iterator[Graph]:
    """Every graph of a file, such as the output of `nauty-geng`, read as it is asked for.

    The options are those of `read`.
    """
    if unknown := options.keys() - (read.__kwdefaults__ or {}).keys():
        raise TypeError(f"read_all() got an unexpected keyword argument {min(unknown)!r}")
    file = file_of(path, **{"multi": False, "columns": None, **options})
    graphs = enumerate(file.all(threads))
    return (from_file(file._replace(number=number), loaded) for number, loaded in graphs)
