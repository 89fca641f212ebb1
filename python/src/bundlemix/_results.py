"""The results of ``fit`` and ``analyze``, as dicts and data frames that are built on first use."""

import csv
import html
import io
import json
import os
from functools import cached_property
from typing import Any

import pandas as pd

from ._figures import Figure, figures_of
from ._files import Files, HeldFiles
from ._mixtures import Mixtures, from_text
from ._paths import for_java
from ._plugins import Loaded
from ._tests import tests_of

DIFFERENCE = ["kind", "type", "coordinate", "level", "against", "effect", "lower", "upper", "adjustedPValue"]
TOLD = ["statistic", "measure", "unit", "from", "to", "scale", "change", "changeLower", "changeUpper", "sentence"]


def unguarded(name: str) -> str:
    """Removes the apostrophe that bundlemix's CSV files put before text that a spreadsheet would read as a formula."""
    return name[1:] if name.startswith("'") and name.lstrip("'")[:1] in tuple("=+-@\t\r") else name


def table(text: str, names: int = 1) -> pd.DataFrame:
    """Parses a CSV table written by bundlemix. The first ``names`` columns hold names, and are kept as text."""
    header = [unguarded(name) for name in next(csv.reader(io.StringIO(text)))]
    converters = dict.fromkeys(range(names), unguarded)
    frame = pd.read_csv(io.StringIO(text), float_precision="round_trip", converters=converters)
    frame.columns = header
    return frame


def indexed(text: str) -> pd.DataFrame:
    frame = table(text)
    return frame.iloc[:, 1:].set_axis(pd.Index(frame.iloc[:, 0].to_numpy(), name=frame.columns[0] or None))


class Fit:
    """The result of ``fit``: a Gaussian mixture and a profile (a row of features) for each population."""

    def __init__(self, call: Any, loaded: Loaded) -> None:
        self._files: Files | HeldFiles = Files(call, loaded)
        self._plugins = loaded.plugins

    def __getstate__(self) -> dict[str, Any]:
        """Returns the state to pickle. It holds the text of every output file, so a copy needs Java only for ``save``.
        """
        return {"_files": self._files.held(), "_plugins": self._plugins, "mixtures": self.mixtures}

    def _text(self, name: str) -> str:
        if name not in self._files.names:
            raise AttributeError(f"this result has no {name}, because the run did not produce that file")
        return self._files.text(name)

    @cached_property
    def mixtures(self) -> Mixtures:
        """Each population's fitted mixture (weights, means and covariances), keyed by the population's name."""
        assert isinstance(self._files, Files), "a copy has its mixtures already"
        return from_text(self._text("mixtures.json"), self._files.loaded)

    @cached_property
    def profiles(self) -> pd.DataFrame:
        """The table of features, with one row for each population or specimen and one named column for each feature."""
        return indexed(self._text("profiles.csv"))

    @cached_property
    def labels(self) -> pd.DataFrame:
        """A table of each observation's population, id and assigned mixture component."""
        return table(self._text("labels.csv"), names=2)

    @cached_property
    def traits(self) -> pd.DataFrame:
        """A table of each observation's population, id and traits (named measurements, such as an aspect ratio).

        It is not available if the traits are simply the input's own columns.
        """
        return table(self._text("traits.csv"), names=2)

    @cached_property
    def found_types(self) -> pd.DataFrame:
        """A table of each observation's population, id and type (cluster). It exists only if several types were found.
        """
        return table(self._text("found-types.csv"), names=3)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the same files as the command line to ``folder``. Only an earlier run's results are overwritten."""
        self._files.save(for_java(folder))

    def __repr__(self) -> str:
        return f"Fit({len(self.mixtures)} populations)"


class Analysis(Fit):
    """The result of ``analyze``. Its repr is the headline, and a notebook displays it as the HTML report."""

    @cached_property
    def result(self) -> dict[str, Any]:
        """The complete machine-readable result (result.json), as a dict."""
        return dict(json.loads(self._text("result.json")))

    @cached_property
    def distances(self) -> pd.DataFrame:
        """The square matrix of distances between the populations, or between the specimens."""
        return indexed(self._text("distances.csv"))

    @cached_property
    def coordinates(self) -> pd.DataFrame:
        """A table of each specimen's aligned coordinates and principal component scores."""
        return indexed(self._text("coordinates.csv"))

    @property
    def headline(self) -> str:
        """The main findings of the analysis, in a few sentences."""
        return str(self.result["headline"])

    @cached_property
    def effects(self) -> pd.DataFrame:
        """A table of the effects in the input's own units (findings.csv), starting with those in the headline."""
        frame = table(self._text("findings.csv"), names=7)
        return frame.assign(sentence=frame["sentence"].map(unguarded))

    @cached_property
    def findings(self) -> pd.DataFrame:
        """A table with one row for each difference found, and the p-value of the test that it belongs to.

        Rows are grouped by term and contrast or, for a series, by change point, with the strongest difference first.
        """
        course = self.result.get("course")
        if course is not None:
            places = [(at["name"], at["differences"]) for at in course["breaks"]] + [("", course.get("drift", []))]
            p_value = course["wanderingPValue"]
            rows = [{"break": name, "pValue": p_value, **each} for name, found in places for each in found]
            return pd.DataFrame(rows, columns=["break", "pValue", *DIFFERENCE, *TOLD])
        tests = [test for term in self.result.get("findings", []) for test in (term, *term.get("contrasts", []))]
        rows = [
            {"term": test["term"], "contrast": "levels" in test, "pValue": test["pValue"], **each}
            for test in tests
            for each in test["differences"] or [{}]
        ]
        return pd.DataFrame(rows, columns=["term", "contrast", "pValue", *DIFFERENCE, *TOLD])

    @cached_property
    def tests(self) -> pd.DataFrame:
        """A table with one row for each hypothesis test: its kind, what it tests, any statistic, and its p-values."""
        return tests_of(self.result)

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """The report's figures, keyed by name, except those drawn by its interactive menus. A notebook displays each.
        """
        return figures_of(self.report)

    @cached_property
    def report(self) -> str:
        """The HTML report (report.html), as a string."""
        return self._text("report.html")

    def __repr__(self) -> str:
        return self._files.printed

    def _repr_html_(self) -> str:
        frame = 'sandbox="allow-scripts allow-downloads" style="width: 100%; height: 720px; border: 0"'
        return f'<iframe {frame} srcdoc="{html.escape(self.report)}"></iframe>'
