"""The reports have one shape, and imports run one way."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import tubeflow

PACKAGE = Path(tubeflow.__file__).parent
LAYERS = ("symbols", "equations", "numerics", "claims", "__init__")
CITES = {("tn3145", "tn2629")}


def imports(path):
    """The dotted names that a file imports, as lists of their parts."""
    package = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from ([*module.split("."), alias.name] for alias in node.names)


def layer(name):
    return LAYERS.index(name if name in LAYERS else "numerics")


def test_core_knows_no_report():
    ours = [n for path in PACKAGE.glob("core/*.py") for n in imports(path) if n[0] == "tubeflow"]
    assert {name[1] for name in ours} == {"core"}


@pytest.mark.parametrize("report", tubeflow.REPORTS)
def test_all_but_the_records_and_symbols_is_private(report):
    names = {path.stem for path in (PACKAGE / report).iterdir() if path.name[0] not in "._"}
    assert names == {"symbols", "equations", "claims"}
    assert names <= set(getattr(tubeflow, report).__all__)


@pytest.mark.parametrize("report", tubeflow.REPORTS)
def test_imports_run_one_way(report):
    for path in (PACKAGE / report).rglob("*.py"):
        here = layer(Path(path.relative_to(PACKAGE / report).parts[0]).stem)
        for top, *rest in imports(path):
            if top == "tubeflow" and rest[0] != "core":
                assert rest[0] == report or (report, rest[0]) in CITES, (path, rest)
                assert rest[0] != report or layer(rest[1]) <= here, (path, rest)
            if here <= layer("equations"):
                assert top not in ("numpy", "scipy"), path
