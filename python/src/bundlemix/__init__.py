"""Gaussian mixtures on manifolds: fit them, compare them, and transport points between them.

Most functions run the command of the same name in the ``bundlemix`` program, and take that command's options as keyword
arguments: ``--skip-invalid`` becomes ``skip_invalid=True``. Each function's help lists its options. The scikit-learn
estimators are in ``bundlemix.sklearn``.
"""

from ._call import BundlemixWarning
from ._commands import mw2
from ._compare import Comparison
from ._functions import (
    analyze,
    anova,
    barycenter,
    changepoints,
    classify,
    compare,
    distance,
    fit,
    interpolate,
    pairwise,
    plan,
    predict,
    regress,
    sample,
    test,
    transport,
)
from ._functions import map as map  # noqa: F401 - left out of __all__, so that a star import keeps the built-in
from ._gradient import mw2_gradient
from ._laws import check_manifold
from ._mixtures import Mixture
from ._results import Analysis, Fit

__all__ = [
    "Analysis",
    "BundlemixWarning",
    "Comparison",
    "Fit",
    "Mixture",
    "analyze",
    "anova",
    "barycenter",
    "changepoints",
    "check_manifold",
    "classify",
    "compare",
    "distance",
    "fit",
    "interpolate",
    "mw2",
    "mw2_gradient",
    "pairwise",
    "plan",
    "predict",
    "regress",
    "sample",
    "test",
    "transport",
]
