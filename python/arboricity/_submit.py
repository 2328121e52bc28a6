"""The command `arboricity-spark`, and the script for `spark-submit`.

It lies outside `arboricity.spark`, so that it can say in one line that PySpark or Java is missing.
"""

from __future__ import annotations

import argparse
import os
import re
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

_OLDEST_JAVA = 17
_FAILED, _INTERRUPTED = 2, 130
_EXAMPLES = """examples:
  arboricity-spark forests edges.parquet -o forests --witness witness
  arboricity-spark verify edges.parquet forests --witness witness
  arboricity-spark densest edges.parquet -o set --certificate shares
  spark-submit --master yarn "$(arboricity-spark --script)" orient edges.csv -o arcs"""


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "arboricity-spark",
        description="Forests, orientations and densest sets beyond one machine, summed up in JSON.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawTextHelpFormatter,
    )
    script = str(Path(__file__).resolve()).replace("%", "%%")
    parser.add_argument(
        "--script", action="version", version=script, help="print the file for spark-submit"
    )
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose in (
        ("forests", "split the edges into few forests"),
        ("orient", "direct the edges so that the largest indegree is small"),
        ("densest", "find the set with the most edges per vertex"),
        ("verify", "check a result, and whether it is proved optimal"),
    ):
        add = commands.add_parser(name, help=purpose, description=purpose).add_argument
        add("input", metavar="FILE", help="the edges: a Parquet or CSV file, or a folder of parts")
        if name == "verify":
            add("result", metavar="RESULT", help="the forests, the arcs or the set, as Parquet")
            add("--witness", metavar="W", help="the vertex set, as Parquet")
            add("--certificate", metavar="C", help="the shares that go with a set, as Parquet")
            add("--require-optimal", action="store_true", help="exit 1 unless it is proved")
        else:
            add("-o", "--output", metavar="OUT", help="write the result, as a Parquet folder")
            add("--witness", metavar="OUT", help="write the vertex set that proves the bound")
            if name == "densest":
                add("--certificate", metavar="OUT", help="write the shares that prove it")
            add("--overwrite", action="store_true", help="replace earlier outputs, on success")
        add("--columns", metavar="A,B", help="the ends: names, or positions from 1")
        add("--header", action="store_true", default=None, help="the first row is no edge")
        add("--no-header", dest="header", action="store_false", help="the first row is an edge")
        add("--bipartite", action="store_true", help="the two ends are separate vertex sets")
        add("--one-mode", action="store_true", help="the two ends are one vertex set")
        add("--numeric-ids", action="store_true", help="2 and 2.0 are one vertex")
        add("--text-ids", action="store_true", help="2 and 2.0 are two vertices")
        add("--missing", metavar="MARKS", help="the cells that mean no value, between commas")
        add("--max-local-edges", metavar="N", type=int, help="the most that one process holds")
        add(
            "--scratch", metavar="FOLDER", help="for tables between rounds [default: by the result]"
        )
        add("--json", action="store_true", help="changes nothing: the summary is always JSON")
        add("-q", "--quiet", action="store_true", help="print no progress and no warnings")
    return parser


def _require_java() -> None:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    needed = f"Spark needs Java {_OLDEST_JAVA} or later"
    if java is None:
        where = f"under JAVA_HOME ({home})" if home else "on the PATH"
        raise OSError(f"{needed}, and there is none {where}; install it, or set JAVA_HOME")
    banner = subprocess.run([java, "-version"], capture_output=True, text=True).stderr
    if (version := re.search(r'version "((\d+)[^"]*)"', banner)) and int(version[2]) < _OLDEST_JAVA:
        raise OSError(f"{needed}, but {java} is {version[1]}; set JAVA_HOME to a later one")


def main() -> None:
    """Run the command, and exit with its status."""
    arguments = _parser().parse_args()
    is_submitted = "PYSPARK_GATEWAY_PORT" in os.environ
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    warnings.simplefilter("ignore", Warning if arguments.quiet else FutureWarning)
    try:
        from arboricity.spark._command import run

        if not is_submitted:
            _require_java()
        sys.exit(run(arguments, is_submitted))
    except (ImportError, OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(_FAILED)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)


if __name__ == "__main__":
    main()
