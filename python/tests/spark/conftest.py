"""Two real executor processes on the loopback address, and a Connect server in front of them."""

import os
from pathlib import Path

import pytest

SETTINGS = {
    "spark.sql.shuffle.partitions": "3",
    "spark.connect.grpc.binding.address": "127.0.0.1",
    "spark.connect.grpc.binding.port": "0",
}


@pytest.fixture(scope="session")
def spark():
    pyspark = pytest.importorskip("pyspark")
    from arboricity.spark._session import on_this_machine

    os.environ.update(SPARK_HOME=str(Path(pyspark.__file__).parent), SPARK_SCALA_VERSION="2.13")
    session = on_this_machine("local-cluster[2,1,1024]", SETTINGS)
    yield session
    session.stop()


@pytest.fixture(scope="session")
def server(spark):
    """The address on which the Connect server listens."""
    pytest.importorskip("grpc")
    package = spark._jvm.org.apache.spark.sql.connect.service
    service = getattr(getattr(package, "SparkConnectService$"), "MODULE$")
    service.start(spark._jsc.sc())
    address = service.bindingAddress()
    yield f"{address.getAddress().getHostAddress()}:{address.getPort()}"
    service.stop(spark._jvm.scala.Option.empty(), spark._jvm.scala.Option.empty())


@pytest.fixture(scope="session")
def client(server):
    from pyspark.sql.connect.session import SparkSession

    session = SparkSession(f"sc://{server}")
    yield session
    session.stop()


@pytest.fixture
def connect(client, monkeypatch):
    """A Connect session. The variable makes PySpark's functions build their columns for one."""
    monkeypatch.setenv("SPARK_CONNECT_MODE_ENABLED", "1")
    return client
