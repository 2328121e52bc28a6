"""Tables on storage that outlives any executor.

A plan that is not cut after each round grows without end. A local checkpoint would cut it too, but
is lost with the executor that holds it.
"""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

from pyspark.sql import DataFrame, SparkSession

from ._storage import Place, is_local, literal

Folder = str | os.PathLike[str] | None
"""Where the tables go: a path or a URL, or else a default."""


class Scratch:
    """A folder of our own, which goes when Spark's process ends if not before."""

    def __init__(self, spark: SparkSession, parent: Folder) -> None:
        self._spark, self._parent, self._numbers = spark, parent, count()
        self._folder: Place | None = None

    def keep(self, frame: DataFrame) -> DataFrame:
        """The same rows, written out and read back."""
        if self._folder is None:
            parent = Place(self._spark, os.fspath(self._parent or _shared_folder(self._spark)))
            self._folder = parent.temporary_folder()
        path = self._folder.child(str(next(self._numbers)))
        # Dictionaries cost more time than they save on a table that is read twice.
        frame.write.option("parquet.enable.dictionary", "false").parquet(str(path))
        return self._spark.read.schema(frame.schema).parquet(literal(str(path)))

    def remove(self) -> None:
        """Delete every table."""
        if self._folder is not None:
            self._folder.remove()

    @contextmanager
    def removed_on_failure(self) -> Iterator[None]:
        """Leave nothing behind after an error or an interrupt."""
        try:
            yield
        except BaseException:
            self.remove()
            raise


def _shared_folder(spark: SparkSession) -> str:
    if (folder := spark.sparkContext.getCheckpointDir()) is not None:
        return folder
    if is_local(spark):
        return f"file:{tempfile.gettempdir()}"
    raise ValueError(
        "on a cluster, name a folder that all executors can reach: pass scratch= or --scratch, "
        "or set Spark's checkpoint directory"
    )
