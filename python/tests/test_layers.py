"""Imports point downward, and no modules import each other in a circle."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import arboricity

LAYERS = ["_native", "_base", "_inputs", "_graphs", "_answers", "_ask", "_stored", "spark"]
ON_TOP = ["__init__", "__main__", "_networkx", "_submit"]
ROOT = Path(arboricity.__file__).parent


def imports(module, source):
    """The modules of the package that the `source` of a `module` names, for types too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            steps = tuple(node.module.split(".")) if node.module else ()
            if node.level or steps[0] == "arboricity":
                base = (*module[: -node.level], *steps) if node.level else steps[1:]
                yield from (resolved((*base, alias.name)) for alias in node.names)


def resolved(path):
    """The file that a name comes from."""
    for found in (path, (*path, "__init__"), path[:-1], (*path[:-1], "__init__")):
        if found and any(
            ROOT.joinpath(*found).with_suffix(end).exists() for end in (".py", ".pyi")
        ):
            return found
    raise AssertionError(path)


def faults(module, source):
    rank = (LAYERS + ON_TOP).index
    return [other for other in imports(module, source) if rank(other[0]) > rank(module[0])]


def test_imports_point_downward_and_form_no_circle():
    paths = ROOT.rglob("*.py")
    sources = {own.relative_to(ROOT).with_suffix("").parts: own.read_text("utf-8") for own in paths}
    assert len(sources) > 40
    assert {own: wrong for own, text in sources.items() if (wrong := faults(own, text))} == {}
    TopologicalSorter({own: set(imports(own, text)) for own, text in sources.items()}).prepare()


def test_a_wrong_import_is_seen():
    assert faults(("_graphs", "graph"), "from .._answers.result import Result")
    assert faults(("_base", "arrays"), "def late():\n    from .. import Graph")
    assert not faults(("_graphs", "graph"), "from .. import _native")
