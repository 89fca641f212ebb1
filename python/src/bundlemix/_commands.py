"""The commands, as functions. The public ones, with every option spelled out, are generated from these."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _images, _inputs
from ._mixtures import Mixtures, to_java
from ._results import Analysis, Fit, indexed, table
from ._running import for_every_point, load, on_matrix, on_mixtures, on_observations, under_mixtures


def analyze(populations: Any, manifold: Any = None, **options: Any) -> Analysis:
    """Fits and compares populations, and finds where a series changes or what differs by a design.

    The populations are a list or dict of arrays, a DataFrame, an AnnData with ``obsm=`` or ``layer=``, or paths.
    A ``sheet=`` is a DataFrame, a Series or a path, and is matched by name. The input is never changed.
    """
    return Analysis(*on_observations("analyze", populations, manifold, options))


def fit(populations: Any, manifold: Any = None, **options: Any) -> Fit:
    """Fits a mixture to each population. ``like=`` takes an earlier result."""
    return Fit(*on_observations("fit", populations, manifold, options))


def pairwise(populations: Any, manifold: Any = None, **options: Any) -> pd.DataFrame:
    """Returns the distances between all observations."""
    return indexed(on_observations("pairwise", populations, manifold, options).text())


def test(data: Any, manifold: Any = None, **options: Any) -> dict[str, Any]:
    """Tests whether populations differ, by dealing out their observations again."""
    return on_observations("test", data, manifold, options).json()


def mw2(
    first: Any,
    second: Any,
    manifold: Any = "euclidean",
    *,
    frame: str | None = None,
    reference: Any = None,
    plugin: Any = None,
) -> float:
    """Returns MW2 between two mixtures: a result's, fitted GaussianMixtures, or (weights, means, covariances).

    A result's mixture brings its manifold, frame and plugins. The covariances of plain arrays are in ``frame`` at
    ``reference``, by default the manifold's own frame at its origin, and a result's mixture is then rewritten in that.
    Two that were fitted apart are rewritten in the frame at their pooled mean, with a warning.
    """
    options = {"frame": frame, "reference": reference, "plugin": plugin}
    loaded = load(manifold, options, first, second)
    with loaded:
        return float(to_java([first, second], manifold, loaded, options).distances()[1])


def distance(mixtures: Any, manifold: Any = "euclidean", **options: Any) -> pd.DataFrame:
    """Returns the matrix of MW2 among fitted mixtures, those of files, or a list or dict of what ``mw2`` takes."""
    stored = isinstance(mixtures, (Fit, Mixtures)) or _inputs.paths(mixtures) is not None
    if options or stored or any(isinstance(each, (Fit, Mixtures)) for each in mixtures):
        return indexed(on_mixtures("distance", mixtures, manifold, options).text())
    named = mixtures if isinstance(mixtures, Mapping) else dict(enumerate(mixtures))
    loaded = load(manifold, options, named)
    with loaded:
        values = np.array(to_java(list(named.values()), manifold, loaded, options).distances())
    names = pd.Index([str(name) for name in named])
    return pd.DataFrame(values.reshape(len(names), -1), index=names, columns=names)


def predict(points: Any, mixtures: Any, name: Any = None, manifold: Any = "euclidean", **options: Any) -> pd.DataFrame:
    """Returns each observation's component, its probabilities and its log-density under one mixture.

    That is one that ``mw2`` takes, or the one with a ``name`` in a result or a file. The rows of a DataFrame keep their
    order and their index.
    """
    ended = under_mixtures("predict", points, mixtures, manifold, {"name": name, **options})
    return _images.in_order_of(points, table(ended.text(), names=2), ended.call.rows())


def map(
    points: Any, mixtures: Any, from_: Any = 0, to: Any = 1, manifold: Any = "euclidean", **options: Any
) -> pd.DataFrame:
    """Returns a table of the observations' images under the transport map between two named mixtures."""
    ended = under_mixtures("map", points, mixtures, manifold, {"from_": from_, "to": to, **options})
    return _images.in_order_of(points, table(ended.text(), names=2), ended.call.rows())


def transport(points: Any, first: Any, second: Any, manifold: Any = "euclidean", **options: Any) -> Any:
    """Carries points from one mixture to another by optimal transport, and returns their images in the same form.

    The points are an array, a list of shapes, a dict of those, a DataFrame or SciPy's Rotation. The mixtures are any
    that ``mw2`` takes, in one frame: that of ``frame=`` and ``reference=``, if either is given. Each image is the mean
    of the point's images under the pairs of components that the plan joins, or with ``random=True`` one of them.
    """
    if options.get("skip_invalid"):
        raise ValueError("transport returns an image for every point; map takes skip_invalid")
    pair = {"first": first, "second": second}
    ended = for_every_point("map", points, pair, manifold, {"from_": "first", "to": "second", **options})
    images = _images.like(points, ended.call.rows())
    return table(ended.text(), names=2) if images is None else images


def plan(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: Any = "euclidean", **options: Any) -> dict[str, Any]:
    """Returns the optimal plan between two named mixtures, with its costs and duals."""
    return on_mixtures("plan", mixtures, manifold, {"from_": from_, "to": to, **options}).json()


def interpolate(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: Any = "euclidean", **options: Any) -> Mixtures:
    """Returns the mixtures ``at=`` some fractions of the way between two."""
    return on_mixtures("interpolate", mixtures, manifold, {"from_": from_, "to": to, **options}).mixtures()


def barycenter(mixtures: Any, manifold: Any = "euclidean", **options: Any) -> Mixtures:
    """Returns the barycentre of some mixtures."""
    return on_mixtures("barycenter", mixtures, manifold, options).mixtures()


def sample(mixtures: Any, n: int, manifold: Any = "euclidean", **options: Any) -> pd.DataFrame:
    """Draws so many observations from each mixture."""
    return table(on_mixtures("sample", mixtures, manifold, {"n": n, **options}).text())


def regress(mixtures: Any, manifold: Any = "euclidean", **options: Any) -> dict[str, Any]:
    """Regresses mixtures on their names, their order or a sheet."""
    return on_mixtures("regress", mixtures, manifold, options).json()


def changepoints(matrix: Any, **options: Any) -> dict[str, Any]:
    """Returns the course and the change points of a series, from its distances."""
    return on_matrix("changepoints", matrix, options).json()


def anova(matrix: Any, sheet: Any, **options: Any) -> dict[str, Any]:
    """Tests the ``terms=`` of a design on any distances."""
    return on_matrix("anova", matrix, {"sheet": sheet, **options}).json()


def classify(matrix: Any, sheet: Any, class_: str, **options: Any) -> dict[str, Any]:
    """Predicts a column of a sheet from any distances."""
    return on_matrix("classify", matrix, {"sheet": sheet, "class_": class_, **options}).json()
