"""What the command does once its arguments are parsed."""

from __future__ import annotations

import json
import re
import time
from argparse import Namespace
from collections.abc import Callable
from fractions import Fraction

from pyspark.sql import SparkSession

from ._executor import DEFAULT_LOCAL_EDGES
from ._input import Input, open_input
from ._labels import Meaning
from ._output import require_apart, require_free, write_all
from ._result import Densest, Result
from ._session import local_edges, session
from ._solve import densest, forests, orient
from ._storage import Place
from ._verify import kind_of, verify

Summary = dict[str, object]

_SOLVERS: dict[str, Callable[..., Result | Densest]] = {
    "forests": forests,
    "orient": orient,
    "densest": densest,
}
_SWITCH = re.compile(r"\b(bipartite|one_mode|numeric_ids|text_ids)=True")


def run(arguments: Namespace, is_submitted: bool) -> int:
    """Print the summary, and return the exit status."""
    with session(is_submitted) as spark:
        if arguments.max_local_edges is None:
            fitting = DEFAULT_LOCAL_EDGES if is_submitted else local_edges(spark)
            arguments.max_local_edges = min(fitting, DEFAULT_LOCAL_EDGES)
        try:
            summary = (_verify if arguments.command == "verify" else _solve)(spark, arguments)
        except ValueError as error:
            flagged = _SWITCH.sub(lambda found: "--" + found[1].replace("_", "-"), str(error))
            raise ValueError(flagged) from None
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
        bipartite=arguments.bipartite,
        one_mode=arguments.one_mode,
        numeric_ids=arguments.numeric_ids,
        text_ids=arguments.text_ids,
        missing=arguments.missing,
    )


def _figures(figures: Summary) -> Summary:
    """Those that are known. A fraction is a float, and also its numerator and denominator."""
    found: Summary = {}
    for name, figure in figures.items():
        if isinstance(figure, Fraction):
            start = "upper_" if name == "upper_bound" else ""
            found[name] = float(figure)
            found[f"{start}numerator"], found[f"{start}denominator"] = figure.as_integer_ratio()
        elif figure is not None:
            found[name] = figure
    return found


def _bounds(result: Result | Densest) -> Summary:
    if isinstance(result, Result):
        return {"value": result.value, "lower_bound": result.lower_bound}
    value, upper = result.value, result.upper_bound
    return _figures({"value": value, "lower_bound": float(value), "upper_bound": upper})


def _solve(spark: SparkSession, arguments: Namespace) -> Summary:
    paths = [("edges", arguments.output), ("witness", arguments.witness)]
    if arguments.command == "densest":
        paths = [("witness", arguments.output), paths[1], ("shares", arguments.certificate)]
    outputs = [(name, Place(spark, path)) for name, path in paths if path is not None]
    places = [place for _, place in outputs]
    for output in places:
        require_free(output, arguments.overwrite)
    found, reading = _read(spark, arguments)
    require_apart(places, Place(spark, arguments.input), found.files)
    beside = None if arguments.output is None else str(places[0].parent())
    with _SOLVERS[arguments.command](
        found.rows,
        columns=found.ends,
        max_local_edges=arguments.max_local_edges,
        scratch=arguments.scratch or beside,
        progress=not arguments.quiet,
        **_meaning(arguments),
    ) as result:
        start = time.monotonic()
        tables = [(place, getattr(result, name)) for name, place in outputs]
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
        **_bounds(result),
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
        shares=arguments.certificate and spark.read.parquet(arguments.certificate),
        columns=found.ends,
        max_local_edges=arguments.max_local_edges,
        scratch=arguments.scratch or str(Place(spark, arguments.result).parent()),
        **_meaning(arguments),
    )
    return {**reading, "kind": kind_of(rows), **_figures(vars(verdict))}
