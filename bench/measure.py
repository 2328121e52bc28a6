"""Runs and times other processes.

A child's peak memory counts its parent's, so the driver imports nothing large: whatever needs
NumPy is a task of `tasks.py` and runs in a process of its own.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

BENCH = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Run:
    """A finished process and the JSON object that it printed last."""

    summary: dict[str, Any]
    wall: float
    peak_bytes: int

    @property
    def solve(self) -> float:
        """The seconds of the solve phase, by the process's own clock."""
        return float(self.summary["seconds"]["solve"])


def build(*target: str) -> Path:
    """Build the command, or another `target`."""
    cargo = ["cargo", "build", "--release", "-p", "arboricity-cli", "--message-format=json"]
    messages = subprocess.check_output([*cargo, *target], cwd=BENCH.parent).splitlines()
    return Path(next(filter(None, (json.loads(line).get("executable") for line in messages))))


def run(
    *command: object, timeout: float = threading.TIMEOUT_MAX, feed: Sequence[object] = ()
) -> Run | None:
    """Run a command, on the output of `feed` if that is given.

    The result is None if it ran out of time; any other failure is an error.
    """
    words = [str(word) for word in command]
    with ExitStack() as stack:
        out, pipe = stack.enter_context(tempfile.TemporaryFile("w+")), None
        if feed:
            feeder = subprocess.Popen(list(map(str, feed)), stdout=subprocess.PIPE)
            pipe = stack.enter_context(feeder).stdout
        start = time.perf_counter()
        process = subprocess.Popen(words, stdin=pipe, stdout=out)
        timer = threading.Timer(timeout, process.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        output = out.read()
    if process.returncode and wall >= timeout:
        return None
    if process.returncode:
        raise RuntimeError(f"{' '.join(words)} ended with {process.returncode}\n{output}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Run(json.loads(output.splitlines()[-1]), wall, usage.ru_maxrss * unit)


def _same_answer(first: Run, second: Run) -> None:
    if any(first.summary[key] != second.summary[key] for key in ("value", "lower_bound")):
        raise RuntimeError(f"two runs disagree:\n{first.summary}\n{second.summary}")


@dataclass(frozen=True)
class Bench:
    """The settings of a benchmark, and the measurements that depend on them."""

    binary: Path
    cache: Path
    folders: list[Path]
    families: list[str]
    vertices: int
    min_edges: int
    repeats: int
    timeout: float

    def ours(self, *arguments: object) -> Run | None:
        """The fastest of the repeated runs of one of our commands."""
        runs = []
        for _ in range(self.repeats):
            result = run(self.binary, *arguments, "--json", "--quiet", timeout=self.timeout)
            if result is None:
                return None
            runs.append(result)
        return min(runs, key=lambda result: result.wall)

    def verified(self, command: str, graph: Path, *flags: object) -> Run | None:
        """Time a command, then let it write its result and have the checker accept that."""
        timed = self.ours(command, graph, *flags)
        if timed is None:
            return None
        written, _ = self.proved(command, graph, *flags)
        _same_answer(timed, written)
        return timed

    def certified(self, command: str, graph: Path, *flags: object) -> Run | None:
        """Time `densest` or `layers`, then have the checker find its written answer optimal."""
        return self._optimal(command, graph, flags, "--certificate", "value")

    def chosen(self, command: str, graph: Path, k: int = 3, weighted: bool = True) -> Run | None:
        """The same for `k` forests or trees."""
        flags = ["-k", k, *["--weighted"] * weighted]
        return self._optimal(command, graph, flags, "--witness", "weight")

    def _optimal(
        self, command: str, graph: Path, flags: Sequence[object], proof: str, key: str
    ) -> Run | None:
        timed = self.ours(command, graph, *flags)
        if timed is None:
            return None
        with tempfile.TemporaryDirectory(dir=self.cache) as folder:
            result = Path(folder, "result.tsv")
            rest = [*flags, proof, Path(folder, "proof.tsv"), "--json", "--quiet"]
            run(self.binary, command, graph, "-o", result, *rest)
            verdict = run(self.binary, "verify", graph, result, *rest, "--require-optimal")
        if verdict is None or verdict.summary[key] != timed.summary[key]:
            raise RuntimeError(f"{command} {graph}: the checker has not confirmed the {key}")
        return timed

    def proved(
        self, command: str, graph: Path, *flags: object, feed: Sequence[object] = ()
    ) -> tuple[Run, Run]:
        """One run that writes its result and witness, and the checker's run that accepts them."""
        with tempfile.TemporaryDirectory(dir=self.cache) as folder:
            result, witness = Path(folder, "result.tsv"), Path(folder, "witness.txt")
            proof = ["--witness", witness, "--json", "--quiet"]
            written = run(self.binary, command, graph, *flags, "-o", result, *proof, feed=feed)
            reading = [flag for flag in flags if flag == "--multi"]
            verdict = run(self.binary, "verify", graph, result, *reading, *proof, feed=feed)
        if written is None or verdict is None:
            raise RuntimeError(f"{command} {graph}: the proof did not finish")
        _same_answer(written, verdict)
        return written, verdict

    def piped(self, *commands: Sequence[object]) -> float:
        """The fewest seconds in which a pipeline writes its output to nowhere."""
        line = " | ".join(shlex.join(map(str, command)) for command in commands)
        seconds = []
        for _ in range(self.repeats):
            start = time.perf_counter()
            shell = ["bash", "-o", "pipefail", "-c", line]
            subprocess.run(shell, stdout=subprocess.DEVNULL, check=True)
            seconds.append(time.perf_counter() - start)
        return min(seconds)

    def peer(self, name: str, *arguments: object) -> dict[str, Any]:
        """The least of each figure over the repeats of a task; nothing if it ran out of time."""
        results = []
        for _ in range(self.repeats):
            result = run(sys.executable, BENCH / "tasks.py", name, *arguments, timeout=self.timeout)
            if result is None:
                return {}
            results.append(result.summary)
        return {key: min(result[key] for result in results) for key in results[0]}

    def generated(self, family: str, vertices: int) -> Path:
        """The file of a seeded graph, built on first use."""
        return self.cached(f"{family}-{vertices}", "generate", family, vertices)

    def cached(self, name: str, *maker: object, suffix: str = "txt") -> Path:
        """The file that the task `maker` writes on first use."""
        path = self.cache / f"{name}.{suffix}"
        if not path.exists():
            task(*maker, path)
        return path

    def given(self, min_edges: int = 0) -> dict[str, Path]:
        """The graphs of the folders, as plain edge lists numbered from 0 that every peer reads."""
        graphs = {}
        for source in sorted(p for folder in self.folders for p in folder.iterdir() if p.is_file()):
            stat = source.stat()
            path = self.cache / f"{source.name}-{stat.st_size}-{stat.st_mtime_ns}.txt"
            if not path.exists():
                table = path.with_suffix(".tsv")
                run(self.binary, source, "--method", "greedy", "-o", table, "--json", "--quiet")
                task("renumber", table, path)
                table.unlink()
            with path.open("rb") as lines:
                if any(count >= min_edges for count, _ in enumerate(lines, 1)):
                    name = source.name.split(".")[0]
                    graphs[source.name if name in graphs else name] = path
        return graphs


def task(*words: object) -> dict[str, Any]:
    """Run a task once and with no time limit, for what it writes or prints."""
    finished = run(sys.executable, BENCH / "tasks.py", *words)
    return finished.summary if finished else {}


def install(*packages: object) -> None:
    """Install what only one section needs."""
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", *map(str, packages)], check=True)
