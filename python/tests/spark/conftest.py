"""Two real executor processes on the loopback address."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def spark():
    pyspark = pytest.importorskip("pyspark")
    from arboricity.spark._session import on_this_machine

    os.environ.update(SPARK_HOME=str(Path(pyspark.__file__).parent), SPARK_SCALA_VERSION="2.13")
    session = on_this_machine("local-cluster[2,1,1024]", {"spark.sql.shuffle.partitions": "3"})
    yield session
    session.stop()
