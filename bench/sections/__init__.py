"""The sections of the benchmark. Each yields rows, and its docstring heads its table."""

from collections.abc import Callable, Iterator

from measure import Bench
from report import Row

from .forests import (
    conversions,
    families,
    hard,
    labels,
    limits,
    methods,
    peers,
    sage,
    scaling,
    threads,
    verify,
)
from .groups_and_jobs import assignment, groups, triangles
from .large_and_embedded import frames, geng, python, scale, spark
from .other_questions import backbones, cheapest, densest, densities, losses, questions
from .pipelines import backend, batches, starts
from .rigidity import pyrigi, rigidity

SECTIONS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    section.__name__: section
    for section in (
        *(peers, families, hard, limits, labels, verify, scaling, threads),
        *(densest, densities, cheapest, backbones, losses, groups, triangles, assignment),
        *(rigidity, pyrigi, batches, starts, backend),
        *(conversions, methods, questions, sage, python, frames, geng, scale, spark),
    )
}
