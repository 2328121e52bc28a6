"""Files and folders on whatever storage Spark can reach."""

from __future__ import annotations

import os
import re
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyspark.sql import SparkSession


def literal(path: str) -> str:
    """The path for Spark's readers, which would expand the brackets and stars in it."""
    return re.sub(r"[][{}*?\\]", r"\\\g<0>", path)


def is_connect(spark: SparkSession) -> bool:
    """Whether this is a client of Spark Connect, which reaches no file system."""
    return not hasattr(spark, "_jvm")


def is_local(spark: SparkSession) -> bool:
    """Whether all executors are on this machine."""
    return str(spark.sparkContext.master).startswith("local")


def executors_see(spark: SparkSession, path: str) -> bool:
    """Whether a folder of this machine's is there for a task on each core of the cluster."""

    def if_missing(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        return (batch for batch in batches if not Path(path).is_dir())

    tasks = spark.range(spark.sparkContext.defaultParallelism)
    return tasks.mapInArrow(if_missing, tasks.schema).count() == 0


def _on_disk(path: str) -> str | None:
    return path.removeprefix("file:") if path.startswith("file:") else None


def _resolved(path: str) -> str:
    """With a closing slash, and on disk with no links."""
    own = _on_disk(path)
    return (os.path.realpath("/" + own.lstrip("/")) if own else path).rstrip("/") + "/"


class Place:
    """A path of Hadoop's file system API, for which PySpark has no face of its own."""

    def __init__(self, spark: SparkSession, path: str) -> None:
        if is_connect(spark):
            raise ValueError("Spark Connect cannot move files; call arboricity.spark from Python")
        context: Any = spark.sparkContext
        given = context._jvm.org.apache.hadoop.fs.Path(path)
        self._spark, self._system = spark, given.getFileSystem(context._jsc.hadoopConfiguration())
        self._path = self._system.makeQualified(given)

    def __str__(self) -> str:
        return str(self._path.toString())

    def child(self, name: str) -> Place:
        """The entry of this folder."""
        return Place(self._spark, f"{self}/{name}")

    def parent(self) -> Place:
        """The folder that it lies in."""
        return self.child("..")

    def exists(self) -> bool:
        """Whether it is a file or a folder."""
        return bool(self._system.exists(self._path))

    def holds(self, paths: Iterable[str]) -> bool:
        """Whether one of these full `paths` is this, or lies in it."""
        own = _resolved(str(self))
        return any(_resolved(path).startswith(own) for path in paths)

    def new_child(self) -> Place:
        """An entry of this folder that nothing else uses."""
        return self.child(f"arboricity-{uuid.uuid4().hex}")

    def temporary_folder(self) -> Place:
        """Make a folder in this one, which is removed when Spark's process ends."""
        folder = self.new_child()
        if not self._system.mkdirs(folder._path):
            raise OSError(f"cannot create a folder in {self}")
        self._system.deleteOnExit(folder._path)
        # Executors would write to disks of their own, and the tables would read back as empty.
        path = _on_disk(str(folder))
        if path and not is_local(self._spark) and not executors_see(self._spark, path):
            raise OSError(f"{self} is not on storage that the executors share")
        return folder

    def move_to(self, other: Place) -> None:
        """Rename it. `other` must not exist."""
        if other.exists() or not self._system.rename(self._path, other._path):
            raise OSError(f"cannot move {self} to {other}")

    def remove(self) -> None:
        """Delete it, with all that it holds."""
        self._system.delete(self._path, True)
