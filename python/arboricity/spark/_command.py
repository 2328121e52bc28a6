"""What the command does once its arguments are parsed."""

from __future__ import annotations

import json
import time
from argparse import Namespace

from pyspark.sql import SparkSession

from ._executor import DEFAULT_LOCAL_EDGES
from ._input import Input, open_input
from ._labels import Meaning
from ._output import require_apart, require_free, write_all
from ._session import local_edges, session
from ._solve import forests, orient
from ._storage import Place
from ._verify import verify

Summary = dict[str, object]


def run(arguments: Namespace, is_submitted: bool) -> int:
    """Print the summary, and return the exit status."""
    with session(is_submitted) as spark:
        if arguments.max_local_edges is None:
            fitting = DEFAULT_LOCAL_EDGES if is_submitted else local_edges(spark)
            arguments.max_local_edges = min(fitting, DEFAULT_LOCAL_EDGES)
        summary = (_verify if arguments.command == "verify" else _solve)(spark, arguments)
    print(json.dumps(summary, separators=(",", ":")))
    needed = "optimal" if getattr(arguments, "require_optimal", False) else "valid"
    return int(not summary.get(needed, True))


def _read(spark: SparkSession, arguments: Namespace) -> tuple[Input, Summary]:
    found = open_input(spark, arguments.input, arguments.columns, arguments.header)
    source, target = found.ends
    return found, {
        "format": found.format,
        "directed": False,
        "columns": {"source": source, "target": target},
    }


def _meaning(arguments: Namespace) -> Meaning:
    return Meaning(
        bipartite=arguments.bipartite, one_mode=arguments.one_mode, missing=arguments.missing
    )


def _solve(spark: SparkSession, arguments: Namespace) -> Summary:
    paths = {"edges": arguments.output, "witness": arguments.witness}
    outputs = {name: Place(spark, path) for name, path in paths.items() if path is not None}
    for output in outputs.values():
        require_free(output, arguments.overwrite)
    found, reading = _read(spark, arguments)
    require_apart(list(outputs.values()), Place(spark, arguments.input), found.files)
    beside = str(outputs["edges"].parent()) if "edges" in outputs else None
    with (forests if arguments.command == "forests" else orient)(
        found.rows,
        columns=found.ends,
        max_local_edges=arguments.max_local_edges,
        scratch=arguments.scratch or beside,
        progress=not arguments.quiet,
        **_meaning(arguments),
    ) as result:
        start = time.monotonic()
        tables = [(place, getattr(result, name)) for name, place in outputs.items()]
        write_all(tables, arguments.overwrite)
        seconds = {**result.seconds, "write": time.monotonic() - start}
    return {
        "vertices": result.vertex_count,
        "edges": result.edge_count,
        "loops_dropped": result.loops_dropped,
        "duplicates_merged": result.duplicates_merged,
        "nulls_dropped": result.nulls_dropped,
        **reading,
        "method": result.method,
        "value": result.value,
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "witness": {"edges": result.witness_edges, "vertices": result.witness_vertices},
        "rounds": result.rounds,
        "seconds": {step: round(taken, 3) for step, taken in seconds.items()},
    }


def _verify(spark: SparkSession, arguments: Namespace) -> Summary:
    found, reading = _read(spark, arguments)
    rows = spark.read.parquet(arguments.result)
    verdict = verify(
        found.rows,
        rows,
        witness=arguments.witness and spark.read.parquet(arguments.witness),
        columns=found.ends,
        max_local_edges=arguments.max_local_edges,
        scratch=arguments.scratch or str(Place(spark, arguments.result).parent()),
        **_meaning(arguments),
    )
    kind = "forests" if "forest" in rows.columns else "orientation"
    findings = {key: value for key, value in vars(verdict).items() if value is not None}
    return {**reading, "kind": kind, **findings}
