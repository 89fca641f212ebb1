"""Writes the package's public functions, with a typed keyword and a line of help for each option that Java declares."""

import ast
import subprocess
import textwrap
from pathlib import Path
from typing import NamedTuple

WIDTH = 116
HEAD = '''"""The commands, with their options spelled out. The build generates this file."""

import os
from collections.abc import Sequence
from typing import Any, Literal

import pandas as pd

from . import _call, _commands, _compare
from ._compare import Comparison
from ._mixtures import Mixtures
from ._results import Analysis, Fit
'''
TYPES = {"bool": "bool", "int": "int", "float": "float", "str": "str | float", "path": "str | os.PathLike[str]"}
COMMANDS = {"transport": "map"}
# A function settles these options itself.
SETTLED = {"compare": {"estimator"}, "transport": {"mixtures", "from_", "to", "out", "skip_invalid"}}


class Keyword(NamedTuple):
    name: str
    annotation: str
    description: str


# These take more in Python than on the command line.
WIDER = {"sheet": "a DataFrame or a Series", "like": "an earlier result", "vary": "a dict", "reference": "an array"}
ANNDATA = [
    Keyword("obsm", "str", "For an AnnData, the key in obsm that holds the coordinates."),
    Keyword("layer", "str", "For an AnnData, the layer that holds the coordinates (default: X)."),
]
FRAME = [
    Keyword("frame", "str", "The frame of mixtures that are plain arrays (default: the manifold's own)."),
    Keyword("reference", "Any", "That frame's reference point (default: the origin)."),
]


def keyword(name: str, kind: str, count: str, description: str) -> Keyword:
    if name in WIDER:
        return Keyword(name, "Any", f"{description} It may be {WIDER[name]}.")
    one = TYPES.get(kind) or f"Literal[{', '.join(repr(word) for word in kind.split('|'))}]"
    if name in ("estimator", "frame", "terms", "transform"):
        one = "str"
    many = f"Sequence[{one}]" if kind in ("int", "float", "path") else "Sequence[Any]"
    return Keyword(name, f"{one} | {many}" if count == "many" else one, description)


def wrapped(text: str, indent: int) -> str:
    return textwrap.fill(text, WIDTH, initial_indent=" " * indent, subsequent_indent=" " * (indent + 4))


def providers(title: str, lines: list[list[str]]) -> list[str]:
    entries = [f"{name}: {about}." + (f" Options: {options}." if options else "") for _, name, about, options in lines]
    return ["", f"    {title}", *(wrapped(entry, 8) for entry in entries)]


def function(source: ast.FunctionDef, module: str, declared: list[list[str]]) -> str:
    own = source.args.args
    names = [argument.arg for argument in own]
    command = COMMANDS.get(source.name, source.name)
    options = [keyword(*line[2:]) for line in declared if line[:2] == ["option", command]]
    options += ANNDATA if names[0] in ("populations", "data", "points") else []
    options += FRAME if names[0] == "points" else []
    options = [each for each in options if each.name not in {*names, *SETTLED.get(source.name, ())}]
    options = [each._replace(annotation="Manifold") if each.name == "manifold" else each for each in options]
    defaults = [""] * (len(own) - len(source.args.defaults)) + [f" = {ast.unparse(d)}" for d in source.args.defaults]
    lines = [f"def {source.name}("]
    for argument, default in zip(own, defaults):
        annotation = "Manifold" if argument.arg == "manifold" else ast.unparse(argument.annotation or ast.Name("Any"))
        lines.append(f"    {argument.arg}: {annotation}{default},")
    lines += ["    *,", *(f"    {each.name}: {each.annotation} | None = None," for each in options)]
    lines += ["    **options: Any,", f") -> {ast.unparse(source.returns or ast.Name('Any'))}:"]
    lines += [textwrap.indent(f'"""{ast.get_docstring(source)}', "    "), "", "    Options:"]
    lines += [wrapped(f"{each.name} ({each.annotation}): {each.description}", 8) for each in options]
    taken = {*names, *(each.name for each in options)}
    if "manifold" in taken:
        title = "Manifolds, as 'name' or 'name:option=value,option=value'; for an object, see check_manifold:"
        lines += providers(title, [line for line in declared if line[0] == "manifold"])
    if taken & {"estimator", "estimators"}:
        lines += providers("Estimators, in the same form:", [line for line in declared if line[0] == "estimator"])
    return "\n".join([*lines, '    """', f"    return {module}.{source.name}(**_call.given(locals(), {len(own)}))"])


def write(package: Path, java: str) -> None:
    command = [java, "-cp", str(package / "bundlemix.jar"), "org.bundlemix.cli.internal.bridge.Declarations"]
    printed = subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout
    declared = [line.split("\t") for line in printed.splitlines()]
    names = "".join(f"    {line[1]!r},\n" for line in declared if line[0] == "manifold")
    remark = "# Any spec and any geometry will do; an editor offers the names."
    parts = [f"{HEAD}\n{remark}\nManifold = Literal[\n{names}] | Any"]
    for module in ("_commands", "_compare"):
        for node in ast.parse((package / f"{module}.py").read_text(encoding="utf-8")).body:
            if isinstance(node, ast.FunctionDef) and node.args.kwarg is not None:
                parts.append(function(node, module, declared))
    (package / "_functions.py").write_text("\n\n\n".join(parts) + "\n", encoding="utf-8")
