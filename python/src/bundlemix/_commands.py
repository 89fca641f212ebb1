"""The commands as Python functions. The public versions, which list every option, are generated from these."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from . import _images, _inputs
from ._mixtures import Mixtures, to_java
from ._results import Analysis, Fit, indexed, table
from ._running import for_every_point, load, on_matrix, on_mixtures, on_observations, under_mixtures


def analyze(populations: Any, manifold: Any = None, **options: Any) -> Analysis:
    """Fits and compares populations, to find where a series changes or which terms of a design have an effect.

    ``populations`` is a list or dict of arrays, a DataFrame, an AnnData (choose its coordinates with ``obsm=`` or
    ``layer=``), or file paths. The sample sheet, ``sheet=``, is a DataFrame, a Series or a path, and its rows are
    matched to the populations by name. The input is never modified.
    """
    return Analysis(*on_observations("analyze", populations, manifold, options))


def fit(populations: Any, manifold: Any = None, **options: Any) -> Fit:
    """Fits a Gaussian mixture to each population.

    Pass an earlier result as ``like=`` to fit in the same frame, so that the two results can be compared.
    """
    return Fit(*on_observations("fit", populations, manifold, options))


def pairwise(populations: Any, manifold: Any = None, **options: Any) -> pd.DataFrame:
    """Returns the square matrix of distances on the manifold between all pairs of individual observations."""
    return indexed(on_observations("pairwise", populations, manifold, options).text())


def test(data: Any, manifold: Any = None, **options: Any) -> dict[str, Any]:
    """Tests whether populations have the same distribution, by permuting their observations among them."""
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
    """Returns the mixture Wasserstein distance (MW2) between two Gaussian mixtures.

    Each mixture is one taken from a bundlemix result, a fitted scikit-learn GaussianMixture, or a tuple of arrays
    (weights, means, covariances). A mixture from a result carries its own manifold, frame and plugins.

    Covariances given as plain arrays are read as coordinates in ``frame``, built at the point ``reference``; the
    default is the manifold's default frame at its origin. A mixture from a result that is compared with such arrays is
    converted to that frame. Two mixtures that were fitted separately, in different frames, are converted to the frame
    at their pooled mean, with a warning.
    """
    options = {"frame": frame, "reference": reference, "plugin": plugin}
    loaded = load(manifold, options, first, second)
    with loaded:
        return float(to_java([first, second], manifold, loaded, options).distances()[1])


def distance(mixtures: Any, manifold: Any = "euclidean", **options: Any) -> pd.DataFrame:
    """Returns the matrix of mixture Wasserstein distances (MW2) between all pairs of mixtures.

    ``mixtures`` is a result of ``fit``, paths of mixture files, or a list or dict of mixtures in any form that ``mw2``
    accepts.
    """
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
    """Returns each observation's most probable component, component probabilities and log-density under a mixture.

    ``mixtures`` is a single mixture in any form that ``mw2`` accepts, or else a result or a file, from which ``name``
    selects one. If ``points`` is a DataFrame, the rows of the returned table keep its order and its index.
    """
    ended = under_mixtures("predict", points, mixtures, manifold, {"name": name, **options})
    return _images.in_order_of(points, table(ended.text(), names=2), ended.call.rows())


def map(
    points: Any, mixtures: Any, from_: Any = 0, to: Any = 1, manifold: Any = "euclidean", **options: Any
) -> pd.DataFrame:
    """Returns a table of the points' images under the optimal transport map from mixture ``from_`` to ``to``."""
    ended = under_mixtures("map", points, mixtures, manifold, {"from_": from_, "to": to, **options})
    return _images.in_order_of(points, table(ended.text(), names=2), ended.call.rows())


def transport(points: Any, first: Any, second: Any, manifold: Any = "euclidean", **options: Any) -> Any:
    """Maps points from one mixture to another by optimal transport, and returns their images in the input's form.

    ``points`` is an array, a list of shapes, a dict of either, a DataFrame or a SciPy Rotation. ``first`` and
    ``second`` are mixtures in any form that ``mw2`` accepts. They must share one frame, which is the one that
    ``frame=`` and ``reference=`` specify if either is given.

    Each pair of components that the transport plan couples gives a point one image. The weighted mean of those images
    is returned or, with ``random=True``, one of them drawn at random.
    """
    if options.get("skip_invalid"):
        raise ValueError("transport cannot skip invalid points, as it returns an image for each; use map to skip them")
    pair = {"first": first, "second": second}
    ended = for_every_point("map", points, pair, manifold, {"from_": "first", "to": "second", **options})
    images = _images.like(points, ended.call.rows())
    return table(ended.text(), names=2) if images is None else images


def plan(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: Any = "euclidean", **options: Any) -> dict[str, Any]:
    """Returns the optimal transport plan from mixture ``from_`` to mixture ``to``, with its costs and dual solution."""
    return on_mixtures("plan", mixtures, manifold, {"from_": from_, "to": to, **options}).json()


def interpolate(mixtures: Any, from_: Any = 0, to: Any = 1, manifold: Any = "euclidean", **options: Any) -> Mixtures:
    """Returns the mixtures at the fractions ``at=`` along the MW2 geodesic from mixture ``from_`` to mixture ``to``."""
    return on_mixtures("interpolate", mixtures, manifold, {"from_": from_, "to": to, **options}).mixtures()


def barycenter(mixtures: Any, manifold: Any = "euclidean", **options: Any) -> Mixtures:
    """Returns the barycentre of the given mixtures under the mixture Wasserstein distance (MW2)."""
    return on_mixtures("barycenter", mixtures, manifold, options).mixtures()


def sample(mixtures: Any, n: int, manifold: Any = "euclidean", **options: Any) -> pd.DataFrame:
    """Draws ``n`` random observations from each mixture, and returns them as one table."""
    return table(on_mixtures("sample", mixtures, manifold, {"n": n, **options}).text())


def regress(mixtures: Any, manifold: Any = "euclidean", **options: Any) -> dict[str, Any]:
    """Regresses mixtures on covariates, which come from their names, their order or a sample sheet."""
    return on_mixtures("regress", mixtures, manifold, options).json()


def changepoints(matrix: Any, **options: Any) -> dict[str, Any]:
    """Returns the segmented trend (the "course") and the change points of a series, from its distance matrix."""
    return on_matrix("changepoints", matrix, options).json()


def anova(matrix: Any, sheet: Any, **options: Any) -> dict[str, Any]:
    """Tests the ``terms=`` of a design by PERMANOVA, given any distance matrix and a sample sheet."""
    return on_matrix("anova", matrix, {"sheet": sheet, **options}).json()


def classify(matrix: Any, sheet: Any, class_: str, **options: Any) -> dict[str, Any]:
    """Predicts the column ``class_`` of a sample sheet from any distance matrix, and reports the held-out accuracy."""
    return on_matrix("classify", matrix, {"sheet": sheet, "class_": class_, **options}).json()
