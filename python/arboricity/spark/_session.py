"""The command's Spark session, and Spark's failures in one line."""

from __future__ import annotations

import logging
import os
import re
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from py4j.protocol import Py4JError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

_BYTES_PER_EDGE = 160
"""The peak of a task that solves a triangulation, whose core is all of it."""
_LOOPBACK = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}


@contextmanager
def session(is_submitted: bool) -> Iterator[SparkSession]:
    """The session of `spark-submit`, or else one in local mode. Spark's errors become `OSError`."""
    if "SPARK_REMOTE" in os.environ:
        raise ValueError(
            "the command moves files, which Spark Connect cannot; "
            "unset SPARK_REMOTE, or call arboricity.spark from Python"
        )
    # PySpark would log each error as JSON before it raises it.
    logging.disable()
    try:
        spark = _builder().getOrCreate() if is_submitted else _local()
        # PySpark's own handler calls into Java in the middle of another call, which garbles both.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            yield spark
        finally:
            spark.stop()
    except (PySparkException, Py4JError) as error:
        raise OSError(_cause(str(error))) from None


def _builder() -> SparkSession.Builder:
    return SparkSession.Builder().appName("arboricity")


def _local() -> SparkSession:
    """All cores and half the memory, which leaves the rest to the native solver."""
    return on_this_machine("local[*]", {"spark.driver.memory": f"{_memory() >> 21}m"})


def local_edges(spark: SparkSession) -> int:
    """In local mode, how many edges each core's task may hold in the other half of the memory."""
    return _memory() // (2 * _BYTES_PER_EDGE * spark.sparkContext.defaultParallelism)


def _memory() -> int:
    """In bytes: the machine's, or a container's share of it."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with suppress(OSError, ValueError):
        memory = min(memory, int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return memory


def on_this_machine(master: str, settings: dict[str, str]) -> SparkSession:
    """A session that no other machine can reach, and that keeps its log to itself."""
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    builder = _builder().master(master).config(map={**_LOOPBACK, **settings})
    # Java inherits a file for its log, in place of our standard error.
    own = os.dup(2)
    with tempfile.TemporaryFile("w+") as log:
        os.dup2(log.fileno(), 2)
        try:
            return builder.getOrCreate()
        except PySparkException:
            log.seek(0)
            raise OSError(f"Spark did not start: {_cause(log.read())}") from None
        finally:
            os.dup2(own, 2)
            os.close(own)


def _cause(trace: str) -> str:
    """The innermost message of a Java or Python trace."""
    causes = re.findall(r"(?m)^(?:Caused by: |: )?[\w.$]*(?:Exception|Error): (.+)$", trace)
    line = causes[-1] if causes else trace.strip().partition("\n")[0]
    return re.sub(r"^\[[A-Z_.]+\] |\s+SQLSTATE.*", "", line)
