"""Forests, orientations and densest sets, with their proof, for edge lists that lie in Spark.

    result = arboricity.spark.forests(dataframe, columns=("source", "target"))
    result.value, result.lower_bound, result.optimal
    result.edges, result.witness

This needs the extra `spark`, and Java 17 or later or a server of Spark Connect.
"""

from importlib.util import find_spec

if _missing := [name for name in ("pyspark", "pyarrow") if find_spec(name) is None]:
    raise ModuleNotFoundError(
        f"{_missing[0]} is not installed; install this package with its extra 'spark'",
        name=_missing[0],
    )

from ._result import Densest, Result
from ._solve import densest, forests, orient
from ._verify import Verdict, verify

__all__ = ["Densest", "Result", "Verdict", "densest", "forests", "orient", "verify"]
