"""Compare populations of data that live on manifolds.

Each function is a command of the ``bundlemix`` program, and takes that command's options as keywords:
``--skip-invalid`` is ``skip_invalid=True``. ``bundlemix COMMAND --help`` lists them.
"""

from ._call import BundlemixWarning
from ._commands import (
    analyze,
    anova,
    barycenter,
    changepoints,
    classify,
    distance,
    fit,
    interpolate,
    mw2,
    pairwise,
    plan,
    regress,
    sample,
    test,
)
from ._compare import Comparison, compare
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
    "classify",
    "compare",
    "distance",
    "fit",
    "interpolate",
    "mw2",
    "pairwise",
    "plan",
    "regress",
    "sample",
    "test",
]
