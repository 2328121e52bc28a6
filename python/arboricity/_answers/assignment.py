"""Jobs on machines."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from .._base.arrays import Flags, Ids, Labels, read_only
from .._graphs.members import job_column, table_of
from .._inputs.tables import Frame
from .result import Result


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Placement(Result):
    """What both outcomes of `assign` have."""

    _TITLE = "Assignment"

    k: int = 1
    """The copies of each job."""
    capacities: Ids | None = None
    _witness: Ids
    witness_edges: int
    """The copies of jobs that have no choice outside the witness."""

    @property
    def jobs(self) -> Labels:
        """Their labels."""
        return self.graph.vertices[: self.graph._jobs]

    @property
    def machines(self) -> Labels:
        """Their labels."""
        return self.graph.vertices[self.graph._jobs :]

    @property
    def witness(self) -> Labels:
        """The machines that cannot do better, or that are overfull."""
        return self.graph.vertices[self._witness]


class Overfull(Placement):
    """Capacities that cannot be met: the `witness` has more jobs than room."""

    _GOAL, _SOLUTION, _SHOWN = "overfull", ("_witness",), ("feasible", "machines=_witness")
    feasible: ClassVar[bool] = False


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Assignment(Placement):
    """A machine for each job. `value` is the largest load, and none is below `lower_bound`."""

    _GOAL, _SOLUTION, _PROOF = "assignment", ("_is_idle",), ("_witness",)
    _SHOWN = ("value", "lower_bound", "optimal", "egalitarian")

    value: int
    lower_bound: int
    egalitarian: bool
    """Whether the loads are as even as they can be."""
    feasible: bool | None = True
    """None if the search was stopped, so that a load may be above its capacity."""
    _is_idle: Flags

    @cached_property
    def _chosen(self) -> Ids:
        """A row for each job, with the vertices of its machines."""
        pairs = self.graph._ends[~self._is_idle]
        machines: Ids = pairs[np.argsort(pairs[:, 0], kind="stable"), 1]
        return machines.reshape(-1, self.k)

    @cached_property
    def machine(self) -> Labels:
        """The machine of each of `jobs`; with several copies, a row of them."""
        return read_only(self.graph.vertices[self._chosen[:, 0] if self.k == 1 else self._chosen])

    @cached_property
    def loads(self) -> dict[Any, int]:
        """The load of each machine, by its label."""
        counts = np.bincount(self._chosen.ravel(), minlength=len(self.graph.vertices))
        return dict(zip(self.machines.tolist(), counts[self.graph._jobs :].tolist(), strict=True))

    def to_dict(self) -> dict[Any, Any]:
        """The machine of each job, or the list of its machines."""
        return dict(zip(self.jobs.tolist(), self.machine.tolist(), strict=True))

    def annotate(self, data: Any, name: str = "machine") -> Any:
        """A copy of a table with the machine of each row's job.

        Further copies, and a name that the table has, get a number: `machine_2`.
        """
        graph, shared, table = self.graph, self.graph._shared(), table_of(data)
        if not isinstance(table, Frame):
            raise TypeError("only a data frame or a list of records takes an assignment")
        if (column := job_column(table, graph._reading, "job")) is not None:
            index = {label: at for at, label in enumerate(shared.vertices[: shared._jobs].tolist())}
            try:
                rows = np.array([index[graph._spelling(own)] for own in table.cells(column)], int)
            except KeyError as error:
                raise ValueError(f"{error} is not a job of the result") from None
        elif len(table) == shared._jobs:
            rows = np.arange(len(table))
        else:
            raise ValueError("the jobs have no names, so all rows are needed, in their order")
        if graph._parts is not None:
            rows = graph._parts.find(rows.astype(np.uint32), graph._parts.of_rows(table))
            if (rows >= graph._jobs).any():
                raise ValueError(f"row {rows.argmax()} has no job of the result")
        numbered = [name, *(f"{name}_{at}" for at in range(2, len(table.names) + self.k + 1))]
        free = [own for own in numbered if own not in table.names]
        for own, machines in zip(free, self._chosen[rows].T, strict=False):
            table = table.with_values(own, graph.vertices[machines], np.ones(len(rows), bool))
        return table.data
