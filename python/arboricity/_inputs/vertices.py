"""Numbers two columns of labels, and has the reader of files settle which are the vertices."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._base.arrays import NO_VERTEX, Labels, objects
from .._base.messages import in_keywords
from .listing import Decisions, Listing, from_ends, from_numbers, whole
from .loaded import gaps_in, is_missing
from .reading import Options, for_reader


def spelled(label: Hashable) -> str:
    """The label as a file would have it."""
    is_whole = isinstance(label, float | np.floating) and float(label).is_integer()
    return f"{label:.0f}" if is_whole else str(label)


def from_texts(found: tuple[list[str], Any, _native.Labels]) -> Listing:
    """What the reader has numbered."""
    return Listing(objects(found[0]), found[1], texts=found[2])


def from_columns(sources: NDArray[Any], targets: NDArray[Any], threads: int | None) -> Listing:
    """The rows that have both ends. Numbers ascend, and other labels come as they appear."""
    columns = (sources, targets)
    kinds = {column.dtype.kind for column in columns}
    if kinds == {"O"} and (
        found := _native.number_strings(*columns, _native.Job(None, threads, None))
    ):
        return from_texts(found)
    if any(map(_has_gaps, columns)):
        present = ~(gaps_in(sources) | gaps_in(targets))
        return from_columns(sources[present], targets[present], threads)._replace(present=present)
    if kinds in ({"f"}, {"f", "i"}):
        sources, targets = (whole(own) if own.dtype.kind == "f" else own for own in columns)
        return from_numbers(np.column_stack([sources, targets]))
    if kinds in ({"i"}, {"u"}):
        return from_numbers(np.column_stack(columns))
    # A common type for two different columns could round or rewrite the labels.
    return from_ends(np.column_stack([own.astype(object) for own in columns]).ravel().tolist())


def _has_gaps(cells: NDArray[Any]) -> bool:
    if cells.dtype == object:
        return any(map(is_missing, set(cells.tolist())))
    return cells.dtype.kind == "f" and bool(np.isnan(cells).any())


def _distinct_texts(labels: list[Hashable]) -> Iterator[str]:
    """A text for each label. The number 1 beside the string "1" is another spelling of it."""
    taken = {label for label in labels if isinstance(label, str)}
    for label in labels:
        text = spelled(label)
        text = text.strip() if text.strip().isdigit() else text
        while text in taken and text != label:
            text += "0" if "." in text else ".0"
        taken.add(text)
        yield text.encode(errors="backslashreplace").decode()


def _texts(labels: Labels) -> _native.Labels:
    if labels.dtype.kind not in "iu":
        return _native.Labels(list(_distinct_texts(labels.tolist())))
    is_small = labels[0] >= 0 and labels[-1] < NO_VERTEX
    return _native.Labels(labels.astype(np.uint32) if is_small else list(map(str, labels.tolist())))


def settled(
    listed: Listing, table: tuple[bool, list[str] | None], options: Options, threads: int | None
) -> Listing:
    """The listing without missing ends, with spellings joined and with two modes kept apart.

    Unless the rows are a `table`, with these names for its ends, only the options decide that.
    """
    if len(listed.ends) == 0:
        return listed
    job, texts = _native.Job(None, threads, None), listed.texts or _texts(listed.labels)
    with in_keywords():
        changed, found = _native.settle(texts, listed.ends, table, for_reader(options), job)
    decisions = Decisions(*found)
    if listed.present is not None:
        note = f"rows with a missing end were skipped: {int((~listed.present).sum())}"
        decisions = decisions._replace(notes=[note, *decisions.notes])
    if changed is None:
        return listed._replace(decisions=decisions)
    labels, kept = objects(changed[0]), changed[1][:, 0] != NO_VERTEX
    ends = changed[1][kept]
    if not decisions.has_sides:
        # The caller's objects come back, except strings that were respelt.
        before, after = listed.ends[kept].ravel(), ends.ravel()
        if decisions.numeric_ids:
            is_own = np.array([not isinstance(label, str) for label in listed.labels])[before]
            before, after = before[is_own], after[is_own]
        labels[after] = listed.labels[before]
        labels = labels.astype(listed.labels.dtype)
    present = listed.spread(changed[1])[:, 0] != NO_VERTEX
    return Listing(
        labels, ends, listed.multi, fields=listed.fields, present=present, decisions=decisions
    )
