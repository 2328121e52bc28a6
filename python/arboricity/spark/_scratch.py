"""The tables between rounds. A plan that is not cut after each round grows without end.

They are files where that can be, since those outlive any executor. A client of Spark Connect could
write files but never delete them, so there they are local checkpoints.
"""

from __future__ import annotations

import os
import tempfile
import uuid
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from types import SimpleNamespace
from typing import Any

from pyspark import StorageLevel
from pyspark.sql import DataFrame, SparkSession

from ._storage import Place, is_connect, is_local, literal

Folder = str | os.PathLike[str] | None
"""Where the tables go: a path or a URL, or else a default."""

_ESTIMATED = 6
"""So many checkpoints may inherit Spark's estimate of their size."""


class Scratch(ABC):
    """The tables of one run."""

    @abstractmethod
    def keep(self, frame: DataFrame) -> DataFrame:
        """The same rows, computed now and with no plan behind them."""

    @abstractmethod
    def remove(self) -> None:
        """Give up every table."""

    @contextmanager
    def removed_on_failure(self) -> Iterator[None]:
        """Leave nothing behind after an error or an interrupt."""
        try:
            yield
        except BaseException:
            # Where Spark is gone, the first error tells why.
            with suppress(Exception):
                self.remove()
            raise


def open_scratch(spark: SparkSession, parent: Folder) -> Scratch:
    """The kind that this session can have."""
    if not is_connect(spark):
        return _Files(spark, parent)
    if parent is not None:
        raise ValueError(
            "scratch= does not work over Spark Connect, which cannot delete the server's files; "
            "leave it out, and the executors keep the tables"
        )
    return _Checkpoints(spark)


class _Files(Scratch):
    """A folder of our own, which goes when Spark's process ends if not before."""

    def __init__(self, spark: SparkSession, parent: Folder) -> None:
        self._spark, self._parent, self._numbers = spark, parent, count()
        self._folder: Place | None = None

    def keep(self, frame: DataFrame) -> DataFrame:
        if self._folder is None:
            parent = Place(self._spark, os.fspath(self._parent or _shared_folder(self._spark)))
            self._folder = parent.temporary_folder()
        path = self._folder.child(str(next(self._numbers)))
        # Dictionaries cost more time than they save on a table that is read twice.
        frame.write.option("parquet.enable.dictionary", "false").parquet(str(path))
        return self._spark.read.schema(frame.schema).parquet(literal(str(path)))

    def remove(self) -> None:
        if self._folder is not None:
            self._folder.remove()


class _Checkpoints(Scratch):
    """Blocks on the disks of two executors, which go with the session if not before.

    Only a temporary view holds each, because a checkpoint itself has no call that releases it.
    """

    def __init__(self, spark: SparkSession) -> None:
        self._spark = spark
        self._views: list[str] = []

    def keep(self, frame: DataFrame) -> DataFrame:
        kept = _checkpoint(frame)
        if len(self._views) >= _ESTIMATED:
            kept = _measured(kept)
        self._views.append(name := f"arboricity_{uuid.uuid4().hex}")
        kept.createTempView(name)
        return self._spark.table(name)

    def remove(self) -> None:
        while self._views and not getattr(self._spark, "is_stopped", False):
            self._spark.catalog.dropTempView(self._views.pop())


def _checkpoint(frame: DataFrame) -> DataFrame:
    # PySpark ties a checkpoint to the thread's active session, which need not be the frame's.
    active: Any = getattr(frame.sparkSession, "_active_session", SimpleNamespace())
    before, active.session = getattr(active, "session", None), frame.sparkSession
    try:
        return frame.localCheckpoint(eager=True, storageLevel=StorageLevel.DISK_ONLY_2)
    finally:
        active.session = before


def _measured(kept: DataFrame) -> DataFrame:
    """A copy of a checkpoint that knows its true size, as a cached table does.

    Joins multiply the estimates, whose digits would triple in each round until planning stalls.
    """
    kept.persist(StorageLevel.DISK_ONLY)
    try:
        kept.count()
        return _checkpoint(kept.select("*"))
    finally:
        kept.unpersist()


def _shared_folder(spark: SparkSession) -> str:
    if (folder := spark.sparkContext.getCheckpointDir()) is not None:
        return folder
    if is_local(spark):
        return f"file:{tempfile.gettempdir()}"
    raise ValueError(
        "on a cluster, name a folder that all executors can reach: pass scratch= or --scratch, "
        "or set Spark's checkpoint directory"
    )
