"""The commands, as functions."""

import json
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from . import _call, _inputs
from ._jvm import Refusals, texts
from ._mixtures import Mixtures, from_java, to_java
from ._paths import for_java
from ._results import Analysis, Fit, indexed, table


@contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="bundlemix") as folder, Refusals():
        yield Path(folder)


def _mixture_files(given: Any, manifold: str, folder: Path) -> list[str]:
    found = _inputs.paths(given)
    if found is not None:
        return found
    several = isinstance(given, (list, tuple)) and given and all(isinstance(each, (Fit, Mixtures)) for each in given)
    files = []
    for index, each in enumerate(given if several else [given]):
        own = each.mixtures if isinstance(each, Fit) else each
        named = own if isinstance(own, Mapping) else dict(enumerate(own))
        text = own.text if isinstance(own, Mixtures) else to_java(list(named.values()), manifold).text(texts(named))
        files.append(folder / f"mixtures{index + 1}.json")
        files[-1].write_text(str(text), encoding="utf-8")
    return [str(file) for file in files]


def _run(command: str, inputs: Sequence[str], options: dict[str, Any], folder: Path, given: Any = None) -> Any:
    # The command only checks its output, which is saved once it has ended.
    out = None if options.get("out") is None else for_java(options["out"])
    if out is None and command in ("analyze", "fit"):
        options["out"] = folder / "results"
    if options.get("like") is not None:
        options["like"] = _mixture_files(options["like"], "euclidean", folder)[0]
    call = _call.prepare(command, inputs, _inputs.sheet_options(options.pop("sheet", None), options, folder))
    if given is not None:
        call.give(given)
    _call.finish(call, depth=5)
    if out is not None:
        call.save(out)
    return call


def _on_observations(command: str, populations: Any, options: dict[str, Any]) -> Any:
    if _inputs.is_anndata(populations):
        populations, names = _inputs.anndata_table(populations, options.pop("obsm", None))
        options.setdefault("columns", names)
    files = _inputs.paths(populations)
    with _scratch() as folder:
        return _run(command, files or ["-"], options, folder, None if files else _inputs.observations(populations))


def _on_mixtures(command: str, mixtures: Any, manifold: str, options: dict[str, Any]) -> Any:
    with _scratch() as folder:
        return _run(command, _mixture_files(mixtures, manifold, folder), options, folder)


def _on_matrix(command: str, matrix: Any, options: dict[str, Any]) -> Any:
    with _scratch() as folder:
        return _run(command, [_inputs.matrix_file(matrix, folder)], options, folder)


def _json(call: Any) -> dict[str, Any]:
    return dict(json.loads(str(call.text("output"))))


def analyze(populations: Any, manifold: str | None = None, **options: Any) -> Analysis:
    """Fits and compares populations, and finds where a series changes or what differs by a design.

    The populations are a list or dict of arrays, a DataFrame, an AnnData with ``obsm=`` for its coordinates, or paths.
    A ``sheet=`` is a DataFrame or a path. The input is never changed.
    """
    return Analysis(_on_observations("analyze", populations, {"manifold": manifold, **options}))


def fit(populations: Any, manifold: str | None = None, **options: Any) -> Fit:
    """Fits a mixture to each population. ``like=`` takes an earlier result."""
    return Fit(_on_observations("fit", populations, {"manifold": manifold, **options}))


def pairwise(populations: Any, manifold: str | None = None, **options: Any) -> pd.DataFrame:
    """Returns the distances between all observations."""
    return indexed(str(_on_observations("pairwise", populations, {"manifold": manifold, **options}).text("output")))


def test(data: Any, manifold: str | None = None, **options: Any) -> dict[str, Any]:
    """Tests whether populations differ, by dealing out their observations again."""
    return _json(_on_observations("test", data, {"manifold": manifold, **options}))


def mw2(first: Any, second: Any, manifold: str = "euclidean") -> float:
    """Returns MW2 between two mixtures, each (weights, means, covariances) or a fitted GaussianMixture.

    The covariances are in the manifold's default frame at its origin. For fitted mixtures, use ``distance``.
    """
    with Refusals():
        return float(to_java([first, second], manifold).distances()[1])


def distance(mixtures: Any, manifold: str = "euclidean", **options: Any) -> pd.DataFrame:
    """Returns the matrix of MW2 among fitted mixtures, those of files, or a list or dict of what ``mw2`` takes."""
    stored = isinstance(mixtures, (Fit, Mixtures)) or _inputs.paths(mixtures) is not None
    if options or stored or any(isinstance(each, (Fit, Mixtures)) for each in mixtures):
        return indexed(str(_on_mixtures("distance", mixtures, manifold, options).text("output")))
    named = mixtures if isinstance(mixtures, Mapping) else dict(enumerate(mixtures))
    with Refusals():
        values = np.array(to_java(list(named.values()), manifold).distances())
    names = pd.Index([str(name) for name in named])
    return pd.DataFrame(values.reshape(len(names), -1), index=names, columns=names)


def plan(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: str = "euclidean", **options: Any) -> dict[str, Any]:
    """Returns the optimal plan between two named mixtures, with its costs and duals."""
    return _json(_on_mixtures("plan", mixtures, manifold, {"from_": from_, "to": to, **options}))


def interpolate(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: str = "euclidean", **options: Any) -> Mixtures:
    """Returns the mixtures ``at=`` some fractions of the way between two."""
    return from_java(_on_mixtures("interpolate", mixtures, manifold, {"from_": from_, "to": to, **options}), "output")


def barycenter(mixtures: Any, manifold: str = "euclidean", **options: Any) -> Mixtures:
    """Returns the barycentre of some mixtures."""
    return from_java(_on_mixtures("barycenter", mixtures, manifold, options), "output")


def sample(mixtures: Any, n: int, manifold: str = "euclidean", **options: Any) -> pd.DataFrame:
    """Draws so many observations from each mixture."""
    return table(str(_on_mixtures("sample", mixtures, manifold, {"n": n, **options}).text("output")))


def regress(mixtures: Any, manifold: str = "euclidean", **options: Any) -> dict[str, Any]:
    """Regresses mixtures on their names, their order or a sheet."""
    return _json(_on_mixtures("regress", mixtures, manifold, options))


def changepoints(matrix: Any, **options: Any) -> dict[str, Any]:
    """Returns the course and the change points of a series, from its distances."""
    return _json(_on_matrix("changepoints", matrix, options))


def anova(matrix: Any, sheet: Any, **options: Any) -> dict[str, Any]:
    """Tests the ``terms=`` of a design on any distances."""
    return _json(_on_matrix("anova", matrix, {"sheet": sheet, **options}))


def classify(matrix: Any, sheet: Any, class_: str, **options: Any) -> dict[str, Any]:
    """Predicts a column of a sheet from any distances."""
    return _json(_on_matrix("classify", matrix, {"sheet": sheet, "class_": class_, **options}))
