"""Files and folders on whatever storage Spark can reach."""

from __future__ import annotations

import re
from typing import Any

from pyspark.sql import SparkSession


def literal(path: str) -> str:
    """The path for Spark's readers, which would expand the brackets and stars in it."""
    return re.sub(r"[][{}*?\\]", r"\\\g<0>", path)


class Place:
    """A path of Hadoop's file system API, for which PySpark has no face of its own."""

    def __init__(self, spark: SparkSession, path: str) -> None:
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

    def holds(self, other: Place) -> bool:
        """Whether `other` is this, or lies in it."""
        return f"{other}/".startswith(f"{str(self).rstrip('/')}/")

    def create_for_this_process(self) -> None:
        """Make the folder, and have it removed when Spark's process ends."""
        if not self._system.mkdirs(self._path):
            raise OSError(f"cannot create {self}")
        self._system.deleteOnExit(self._path)

    def move_to(self, other: Place) -> None:
        """Rename it. `other` must not exist."""
        if other.exists() or not self._system.rename(self._path, other._path):
            raise OSError(f"cannot move {self} to {other}")

    def remove(self) -> None:
        """Delete it, with all that it holds."""
        self._system.delete(self._path, True)
