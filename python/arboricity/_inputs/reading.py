"""The keywords that say how a graph is read. They are the flags of the command."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from .. import _native
from .._base.messages import in_keywords

Columns: TypeAlias = Sequence[Hashable] | None
"""The names of the columns that hold the sources and the targets."""
Weight: TypeAlias = str | ArrayLike | Mapping[Any, float] | None
"""A column or attribute, a number for each row or each edge, or a mapping from pairs of labels."""


class Reading(TypedDict, total=False):
    """All the keywords but `weight`. `Graph` describes them."""

    format: str | None
    encoding: str | None
    member: str | None
    sheet: str | None
    header: bool | None
    columns: Columns
    by: Hashable
    num_nodes: int | None
    batch: ArrayLike | None
    bipartite: bool
    one_mode: bool
    numeric_ids: bool
    text_ids: bool
    missing: str | Iterable[object] | None
    multi: bool | None
    multiplicity: Hashable
    loops: bool
    weighted: bool | None
    repeats: Literal["sum", "min", "max", "mean", "first", "last", "count"] | None
    missing_weight: Literal["skip"] | float | None
    min_weight: float | None
    decimal: Literal["point", "comma"] | None


class Keywords(Reading, total=False):
    """All the keywords."""

    weight: Weight


Options: TypeAlias = dict[str, Any]
"""The keywords that were given, checked."""

OF_FILES = ("encoding", "member", "sheet")
OF_LABELS = ("bipartite", "one_mode", "numeric_ids", "text_ids", "missing")
OF_TABLES = ("format", "header", "columns", "by")
OF_IDS = ("num_nodes", "batch")
OF_WEIGHTS = ("weight", "weighted", "repeats", "missing_weight", "min_weight")


def options_of(keywords: Mapping[str, Any]) -> Options:
    """The keywords that are not None, unless some are unknown or contradict each other."""
    if unknown := keywords.keys() - Keywords.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    options = {name: value for name, value in keywords.items() if value is not None}
    if isinstance(marks := options.get("missing"), str):
        options["missing"] = [mark.strip() for mark in marks.split(",") if mark.strip()]
    elif marks is not None:
        options["missing"] = list(map(str, marks if isinstance(marks, Iterable) else [marks]))
    if options:
        with in_keywords():
            _native.check_reading(for_reader(options))
    return options


def is_name(weight: object) -> bool:
    """Whether the weights are those of a column or attribute, which may be left to be found."""
    return weight is None or isinstance(weight, str | int)


def gives_weights(options: Options) -> bool:
    """Whether the edges are to have weights."""
    return bool(options.get("weighted")) or "weight" in options or "repeats" in options


def filters(options: Options) -> bool:
    """Whether weights decide which edges there are."""
    return "min_weight" in options or options.get("missing_weight") == "skip"


def uses_weights(options: Options) -> bool:
    """Whether weights are read at all."""
    return gives_weights(options) or (filters(options) and "multiplicity" not in options)


def without(options: Options, *names: str) -> Options:
    """The other options."""
    return {name: value for name, value in options.items() if name not in names}


def for_reader(options: Options) -> Options:
    """The options for the native reader, without those that hold the caller's objects."""
    return {
        **without(options, "columns", "weight", "by", *OF_IDS),
        "weighted": gives_weights(options),
    }


def refuse(options: Options, names: Iterable[str], data: object) -> None:
    """Stop at an option that has no meaning for this kind of data, unless it changes nothing."""
    for name in names:
        is_idle = name in ("one_mode", "text_ids") or options.get(name) is False
        if name in options and not is_idle and (name != "missing" or options[name]):
            use = (
                "files" if name in OF_FILES else "arrays" if name in OF_IDS else "tables and files"
            )
            raise ValueError(f"{name}= is for {use}, not for a {type(data).__name__}")
