"""One face for pandas, Polars and Arrow tables, arrays, and lists of records."""

from __future__ import annotations

import importlib
import importlib.util
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from datetime import date, time
from itertools import chain
from numbers import Number
from operator import methodcaller
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Flags, objects
from .._base.messages import some
from .loaded import is_instance, is_missing


class Table(ABC):
    """Named columns of one length. A column is addressed by its position."""

    is_named = True

    def __init__(
        self, data: Any, names: Sequence[Hashable], levels: Sequence[Hashable] = ()
    ) -> None:
        self.data, self.names = data, [*names, *levels]
        self.width = len(names)
        """The number of its own columns. The levels of an index follow them."""

    def __len__(self) -> int:
        return len(self.data)

    def position(self, name: Hashable) -> int:
        """Where the column of this name is. As in a file, digits may be a position from 1."""
        found = [at for at, own in enumerate(self.names) if own == name]
        if len(found) > 1:
            raise ValueError(f"several columns are called {name!r}")
        if not found and name in [str(at + 1) for at in range(len(self.names))]:
            return int(str(name)) - 1
        if not found:
            raise ValueError(f"there is no column or attribute {name!r}, but: {some(self.names)}")
        return found[0]

    @abstractmethod
    def cells(self, column: int, limit: int | None = None) -> list[Any]:
        """The first cells of a column as Python objects, or all."""

    def values(self, column: int) -> NDArray[Any]:
        """A column as numbers where it has a numeric type and no gaps, and else as objects."""
        return objects(self.cells(column))

    def arrow_texts(self, columns: tuple[int, int]) -> object | None:
        """An Arrow table of the two columns, if they are strings that need no Python objects."""
        return None

    def is_time(self, column: int) -> bool:
        """Whether the column holds dates or times."""
        return any(isinstance(cell, date | time) for cell in self.cells(column, 100))

    def is_numeric(self, column: int) -> bool:
        """Whether the column holds numbers."""
        return all(isinstance(cell, Number) or is_missing(cell) for cell in self.cells(column, 100))


class Frame(Table):
    """A table that can be given an answer."""

    @abstractmethod
    def with_values(self, name: str, values: NDArray[Any], present: Flags) -> Frame:
        """A copy with a further column of integers, flags or strings, empty unless `present`."""

    @abstractmethod
    def with_choice(self, name: str, ends: tuple[int, int], second: Flags, present: Flags) -> Frame:
        """A copy with a further column, which repeats one of each row's two `ends`."""


class Array(Table):
    """An array of two dimensions. Without names, its columns go by their positions from 0."""

    def __init__(self, array: NDArray[Any], names: Sequence[Hashable] | None = None) -> None:
        super().__init__(array, range(array.shape[1]) if names is None else names)
        self.is_named = names is not None

    def cells(self, column: int, limit: int | None = None) -> list[Any]:
        # As Python objects, the finest times would be bare numbers.
        cells = self.data[:limit, column]
        return list(cells if cells.dtype.kind in "mM" else cells.tolist())

    def values(self, column: int) -> NDArray[Any]:
        return self.data[:, column] if self.data.dtype.kind in "iufO" else super().values(column)


class Pandas(Frame):
    def __init__(self, frame: Any) -> None:
        # The copy shares the cells, and stays as it is if the caller sorts or assigns to the frame.
        levels = list(frame.index.names)
        is_named = not {None, *frame.columns} & set(levels)
        has_levels = is_named or (len(levels) == 2 and len(frame.columns) < 2)
        super().__init__(frame.copy(deep=False), frame.columns, levels if has_levels else ())

    def _series(self, column: int) -> Any:
        if column < self.width:
            return self.data.iloc[:, column]
        return self.data.index.get_level_values(column - self.width).to_series()

    def cells(self, column: int, limit: int | None = None) -> list[Any]:
        return list(self._series(column).iloc[:limit].tolist())

    def values(self, column: int) -> NDArray[Any]:
        series = self._series(column)
        array: NDArray[Any] = np.asarray(series)
        # Whole numbers with a gap come as floats, which would round them.
        is_exact = array.dtype.kind in "iuO" or array.dtype.kind == series.dtype.kind == "f"
        return array if is_exact else super().values(column)

    def arrow_texts(self, columns: tuple[int, int]) -> object | None:
        arrays = [self._series(column).array for column in columns]
        if not all(is_instance(own, "pandas.arrays", "ArrowExtensionArray") for own in arrays):
            return None
        pyarrow = importlib.import_module("pyarrow")
        table = pyarrow.table([own.__arrow_array__() for own in arrays], names=["source", "target"])
        return Arrow(table).arrow_texts((0, 1))

    def with_values(self, name: str, values: NDArray[Any], present: Flags) -> Frame:
        column = importlib.import_module("pandas").array(values)
        column[~present] = None
        return self._with(name, column)

    def with_choice(self, name: str, ends: tuple[int, int], second: Flags, present: Flags) -> Frame:
        pandas, columns = importlib.import_module("pandas"), [self._series(end) for end in ends]
        both = pandas.concat(columns, ignore_index=True)
        if both.dtype.kind == "f" and all(own.dtype.kind in "iu" for own in columns):
            both = pandas.concat([own.astype(object) for own in columns], ignore_index=True)
        if both.dtype.kind in "iu":
            both = both.convert_dtypes()
        places = np.where(present, np.arange(len(self)) + second * len(self), -1)
        return self._with(name, both.array.take(places, allow_fill=True))

    def _with(self, name: str, column: object) -> Frame:
        copy = self.data.copy()
        copy[name] = column
        return Pandas(copy)


class Polars(Frame):
    def __init__(self, frame: Any) -> None:
        super().__init__(frame, frame.columns)
        self.polars = importlib.import_module("polars")

    def cells(self, column: int, limit: int | None = None) -> list[Any]:
        return list(self.data.to_series(column).slice(0, limit).to_list())

    def values(self, column: int) -> NDArray[Any]:
        series = self.data.to_series(column)
        is_plain = series.dtype.is_integer() and series.dtype != getattr(
            self.polars, "Int128", None
        )
        if is_plain and not series.null_count():
            return np.asarray(series.to_numpy())
        return super().values(column)

    def arrow_texts(self, columns: tuple[int, int]) -> object | None:
        polars, (source, target) = self.polars, map(self.data.to_series, columns)
        kinds = (polars.String, polars.Categorical, polars.Enum)
        if source.dtype not in kinds or target.dtype not in kinds:
            return None
        frame: object = polars.DataFrame({"source": source, "target": target}).cast(polars.String)
        return frame if hasattr(frame, "__arrow_c_stream__") else None

    def with_values(self, name: str, values: NDArray[Any], present: Flags) -> Frame:
        return self._with(
            name, self.polars.Series(values.tolist() if values.dtype == object else values), present
        )

    def with_choice(self, name: str, ends: tuple[int, int], second: Flags, present: Flags) -> Frame:
        source, target = map(self.data.to_series, ends)
        if source.dtype != target.dtype and not (
            source.dtype.is_numeric() and target.dtype.is_numeric()
        ):
            source, target = source.cast(self.polars.String), target.cast(self.polars.String)
        chosen = self.polars.when(self.polars.Series(second)).then(target).otherwise(source)
        return self._with(name, chosen, present)

    def _with(self, name: str, column: object, present: Flags) -> Frame:
        kept = self.polars.when(self.polars.Series(present)).then(column)
        return Polars(self.data.with_columns(kept.alias(name)))


class Arrow(Frame):
    def __init__(self, table: Any) -> None:
        super().__init__(table, table.schema.names)
        self.arrow = importlib.import_module("pyarrow")

    def cells(self, column: int, limit: int | None = None) -> list[Any]:
        return list(self.data.column(column).slice(0, limit).to_pylist())

    def values(self, column: int) -> NDArray[Any]:
        array, types = self._decoded(column), self.arrow.types
        if (types.is_integer(array.type) or types.is_floating(array.type)) and not array.null_count:
            return np.asarray(array)
        return super().values(column)

    def arrow_texts(self, columns: tuple[int, int]) -> object | None:
        arrays = [self._decoded(column) for column in columns]
        if any(str(own.type) not in ("string", "large_string", "string_view") for own in arrays):
            return None
        table: object = self.arrow.table(arrays, names=["source", "target"])
        return table if hasattr(table, "__arrow_c_stream__") else None

    def _decoded(self, column: int) -> Any:
        array = self.data.column(column)
        if not self.arrow.types.is_dictionary(array.type):
            return array
        kind = self.arrow.large_string() if "string" in str(array.type) else array.type.value_type
        chunks = getattr(array, "chunks", [array])
        return self.arrow.chunked_array(
            [own.dictionary.cast(kind).take(own.indices) for own in chunks], kind
        )

    def with_values(self, name: str, values: NDArray[Any], present: Flags) -> Frame:
        return Arrow(self.data.append_column(name, self.arrow.array(values, mask=~present)))

    def with_choice(self, name: str, ends: tuple[int, int], second: Flags, present: Flags) -> Frame:
        source, target = map(self._decoded, ends)
        if any("string" in str(own.type) for own in (source, target)) and (
            source.type != target.type or str(source.type) == "string_view"
        ):
            source, target = (own.cast(self.arrow.large_string()) for own in (source, target))
        kinds = {str(source.type), str(target.type)}
        if "uint64" in kinds and any(kind.startswith("int") for kind in kinds):
            source, target = (own.cast(self.arrow.decimal128(20)) for own in (source, target))
        if source.type == target.type:
            # Unlike a choice, this works for every type.
            chunks = [chunk for own in (source, target) for chunk in getattr(own, "chunks", [own])]
            places = self.arrow.array(np.arange(len(self)) + second * len(self), mask=~present)
            chosen = self.arrow.concat_arrays(chunks or [self.arrow.array([], source.type)]).take(
                places
            )
        else:
            is_second = self.arrow.array(second, mask=~present)
            chosen = importlib.import_module("pyarrow.compute").if_else(is_second, target, source)
        return Arrow(self.data.append_column(name, chosen))


class Records(Frame):
    """A mapping for each row. One that lacks a key has an empty cell."""

    def __init__(self, rows: Sequence[Mapping[Any, Any]]) -> None:
        super().__init__(rows, list(dict.fromkeys(chain.from_iterable(rows))))

    def cells(self, column: int, limit: int | None = None) -> list[Any]:
        return list(map(methodcaller("get", self.names[column]), self.data[:limit]))

    def with_values(self, name: str, values: NDArray[Any], present: Flags) -> Frame:
        cells = np.where(present, values.astype(object), np.array(None))
        return Records([{**row, name: cell} for row, cell in zip(self.data, cells, strict=True)])

    def with_choice(self, name: str, ends: tuple[int, int], second: Flags, present: Flags) -> Frame:
        source, target = (self.values(end) if self.data else np.empty(0) for end in ends)
        return self.with_values(name, np.where(second, target, source), present)


def as_table(data: Any) -> Frame | None:
    """The object as a table, if it is a data frame."""
    if is_instance(data, "pandas", "DataFrame"):
        return Pandas(data)
    if is_instance(data, "pandas", "Series") and data.index.nlevels > 1:
        return Pandas(data.to_frame("value" if data.name is None else data.name))
    if is_instance(data, "polars", "DataFrame"):
        return Polars(data)
    if is_instance(data, "polars", "LazyFrame"):
        return Polars(data.collect())
    if is_instance(data, "pyarrow", "Table", "RecordBatch"):
        return Arrow(data)
    kind = type(data)
    if not hasattr(kind, "__arrow_c_stream__") or not {"columns", "schema"} & set(dir(kind)):
        return None
    if importlib.util.find_spec("pyarrow"):
        return Arrow(importlib.import_module("pyarrow").table(data))
    if importlib.util.find_spec("polars"):
        return Polars(importlib.import_module("polars").DataFrame(data))
    raise TypeError(f"reading a {kind.__name__} needs pyarrow or Polars; install one of them")
