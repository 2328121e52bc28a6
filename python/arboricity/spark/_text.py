"""Has Spark read a text table as the native reader would.

That reader judges the start of one file. Spark gets the separator, the header and the columns under
which that start has the very same edges. A later row that does not fit them is an error.
"""

from __future__ import annotations

import csv
import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from pathlib import Path, PurePosixPath

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as sql

from .._graphs.graph import Graph
from .._graphs.read import read
from ._labels import Meaning

SAMPLE_LINES = 5000
_FORMATS = {",": "csv", "\t": "tsv", ";": "csv", "|": "csv", " ": "edgelist"}
_MOST_HEADINGS = 10
_MARKED, _COMMENT = r"^[#%]", r"^[#%](\s|$)"
"""A first cell that makes a comment of a row of another length, and one that does so of any row."""
_AS_WRITTEN: Meaning = {"one_mode": True, "text_ids": True, "missing": []}
"""What the labels mean is judged later, from all rows."""

Row = list[str]


@dataclass(frozen=True)
class Layout:
    """How the rows of a table are edges."""

    separator: str
    width: int
    headings: list[Row]
    """The rows that are left out wherever they stand. The last is the header."""
    ends: tuple[int, int]
    has_hashtags: bool
    """Whether a row that begins with `#` or `%` has been seen to be an edge."""

    @staticmethod
    def of(file: str, lines: list[str], columns: list[str] | None, header: bool | None) -> Layout:
        """The layout in which the first `lines` of `file` have the native reader's edges."""
        graph = _read_natively(file, lines, columns, header)
        edges, chosen = graph.edges.tolist(), columns or graph._columns
        for layout, rows in _layouts(lines):
            if layout._has_ends(chosen) and layout._has_edges(rows, edges):
                return layout
        raise ValueError(
            f"{file} is not a table with a row for each edge, all of one length; "
            "save it as Parquet or CSV"
        )

    @property
    def format(self) -> str:
        """The native reader's name for it."""
        return _FORMATS[self.separator]

    @property
    def end_names(self) -> tuple[str, str]:
        """The ends by their names, or else their positions from 1."""
        names = [self.headings[-1][end] for end in self.ends] if self.headings else ["", ""]
        is_usable = all(names) and names[0].lower() != names[1].lower()
        source, target = names if is_usable else (str(end + 1) for end in self.ends)
        return source, target

    def read(self, spark: SparkSession, path: str) -> DataFrame:
        """The two ends of each row of all files at `path`."""
        # Otherwise a row with too many or too few fields would pass.
        spark.conf.set("spark.sql.csv.parser.columnPruning.enabled", "false")
        table = spark.read.csv(
            path,
            schema=", ".join(f"c{at} string" for at in range(self.width + 1)),
            columnNameOfCorruptRecord=f"c{self.width}",
            sep=self.separator,
            escape='"',
            ignoreLeadingWhiteSpace=True,
            ignoreTrailingWhiteSpace=True,
            recursiveFileLookup=True,
        )
        cells = [sql.coalesce(table[at], sql.lit("")) for at in range(self.width)]
        ends = table.where(self._is_edge(cells, table[self.width]))
        return ends.select([table[end] for end in self.ends]).toDF(*self.end_names)

    def _is_edge(self, cells: list[Column], misfit: Column) -> Column:
        def refuse(fault: str) -> Column:
            line = sql.coalesce(misfit, sql.concat_ws(self.separator, *cells))
            return sql.raise_error(sql.concat(sql.lit(f"{fault}: "), line))

        row, is_marked = sql.array(*cells), cells[0].rlike(_MARKED)
        verdict = sql.when(cells[0].rlike(_COMMENT) | (is_marked & misfit.isNotNull()), False)
        verdict = verdict.when(
            misfit.isNotNull(), refuse(f"a row does not have {self.width} fields")
        )
        for heading in self.headings:
            verdict = verdict.when(row == sql.lit(heading), False)
        for header in self.headings[-1:]:
            is_shuffled = cells[0].isin(header) & (sql.sort_array(row) == sql.lit(sorted(header)))
            verdict = verdict.when(is_shuffled, refuse("a part has its columns in another order"))
        if not self.has_hashtags:
            verdict = verdict.when(is_marked, refuse("a row could be an edge or a comment"))
        # Spark replaces each byte that is not UTF-8 by one mark, which could merge two labels.
        source, target = (cells[end].contains("\ufffd") for end in self.ends)
        return verdict.when(source | target, refuse("the input must be UTF-8")).otherwise(True)

    def _has_ends(self, names: Sequence[object] | None) -> bool:
        header = self.headings[-1] if self.headings else [""] * self.width
        return names is None or all(
            str(name).lower()
            in (header[end].lstrip("#% ").lower(), header[end].lower(), str(end + 1))
            for name, end in zip(names, self.ends, strict=True)
        )

    def _has_edges(self, rows: list[Row], edges: list[Row]) -> bool:
        """Whether the `rows` are these `edges`, apart from loops and empty ends."""
        ends = ([row[end] for end in self.ends] for row in rows if row not in self.headings)
        pairs = ([u, v] for u, v in ends if u and v and u != v)
        return all(next(pairs, None) == edge for edge in edges) and next(pairs, None) is None


def _layouts(lines: list[str]) -> Iterator[tuple[Layout, list[Row]]]:
    """Each layout that the `lines` could have, with their rows."""
    for separator in _FORMATS:
        rows = [_split(line, separator) for line in lines if line.strip()]
        rows = [row for row in rows if not re.match(_COMMENT, row[0])]
        plain = [row for row in rows if not re.match(_MARKED, row[0])] or rows
        if len({len(row) for row in plain}) != 1:
            continue
        width = len(plain[0])
        rows = [row for row in rows if len(row) == width]
        for count in range(min(len(rows), _MOST_HEADINGS) + 1):
            has_hashtags = any(re.match(_MARKED, row[0]) for row in rows[count:])
            for source, target in permutations(range(width), 2):
                yield Layout(separator, width, rows[:count], (source, target), has_hashtags), rows


def _split(line: str, separator: str) -> Row:
    try:
        return [cell.strip(" \t") for cell in next(csv.reader([line], delimiter=separator))]
    except csv.Error:
        return [line]


def _read_natively(file: str, lines: list[str], columns: Row | None, header: bool | None) -> Graph:
    name = PurePosixPath(file)
    suffix = name.with_suffix("").suffix if name.suffix in (".gz", ".bz2") else name.suffix
    with tempfile.TemporaryDirectory() as folder:
        sample = Path(folder, f"sample{suffix}")
        sample.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        ends = None if columns is None else (columns[0], columns[1])
        try:
            return read(sample, multi=True, header=header, columns=ends, **_AS_WRITTEN)
        except ValueError as error:
            # The reader's own message speaks of flags, as the command should.
            cause = str(error.__context__ or error).replace(str(sample), file)
            if len(lines) == SAMPLE_LINES:
                start = f"the first {SAMPLE_LINES:,} lines alone"
                cause = f"only tables of edges are read, and {start} are none: {cause}"
            raise ValueError(cause) from None
