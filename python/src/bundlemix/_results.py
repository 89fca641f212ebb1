"""What a command found, as dicts and data frames. Each is made when it is first asked for."""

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
    """Our CSV puts an apostrophe before what a spreadsheet would take for a formula."""
    return name[1:] if name.startswith("'") and name.lstrip("'")[:1] in tuple("=+-@\t\r") else name


def table(text: str, names: int = 1) -> pd.DataFrame:
    """Reads one of our tables, whose first columns are names and stay text."""
    header = [unguarded(name) for name in next(csv.reader(io.StringIO(text)))]
    converters = dict.fromkeys(range(names), unguarded)
    frame = pd.read_csv(io.StringIO(text), float_precision="round_trip", converters=converters)
    frame.columns = header
    return frame


def indexed(text: str) -> pd.DataFrame:
    frame = table(text)
    return frame.iloc[:, 1:].set_axis(pd.Index(frame.iloc[:, 0].to_numpy(), name=frame.columns[0] or None))


class Fit:
    """A mixture and a profile for each population."""

    def __init__(self, call: Any, loaded: Loaded) -> None:
        self._files: Files | HeldFiles = Files(call, loaded)
        self._plugins = loaded.plugins

    def __getstate__(self) -> dict[str, Any]:
        """A copy has the text of every file, and needs Java only to save them."""
        return {"_files": self._files.held(), "_plugins": self._plugins, "mixtures": self.mixtures}

    def _text(self, name: str) -> str:
        if name not in self._files.names:
            raise AttributeError(f"this result has no {name}")
        return self._files.text(name)

    @cached_property
    def mixtures(self) -> Mixtures:
        """Each population's weights, means and covariances, by its name."""
        assert isinstance(self._files, Files), "a copy has its mixtures already"
        return from_text(self._text("mixtures.json"), self._files.loaded)

    @cached_property
    def profiles(self) -> pd.DataFrame:
        """One row of named numbers for each population or specimen."""
        return indexed(self._text("profiles.csv"))

    @cached_property
    def labels(self) -> pd.DataFrame:
        """Each observation's population, id and component."""
        return table(self._text("labels.csv"), names=2)

    @cached_property
    def traits(self) -> pd.DataFrame:
        """Each observation's population, id and traits, unless those are the input's own columns."""
        return table(self._text("traits.csv"), names=2)

    @cached_property
    def found_types(self) -> pd.DataFrame:
        """Each observation's population, id and type, if several types were found."""
        return table(self._text("found-types.csv"), names=3)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the files that the command would. It replaces an earlier run's results, and no other file."""
        self._files.save(for_java(folder))

    def __repr__(self) -> str:
        return f"Fit({len(self.mixtures)} populations)"


class Analysis(Fit):
    """All that ``analyze`` found. Its repr is the headline, and a notebook shows the report."""

    @cached_property
    def result(self) -> dict[str, Any]:
        """result.json."""
        return dict(json.loads(self._text("result.json")))

    @cached_property
    def distances(self) -> pd.DataFrame:
        """The distances between the populations, or the specimens."""
        return indexed(self._text("distances.csv"))

    @cached_property
    def coordinates(self) -> pd.DataFrame:
        """Each specimen, aligned, with its principal components."""
        return indexed(self._text("coordinates.csv"))

    @property
    def headline(self) -> str:
        """What was found, in a few sentences."""
        return str(self.result["headline"])

    @cached_property
    def effects(self) -> pd.DataFrame:
        """findings.csv: each difference in the input's own terms, with the headline's first."""
        frame = table(self._text("findings.csv"), names=7)
        return frame.assign(sentence=frame["sentence"].map(unguarded))

    @cached_property
    def findings(self) -> pd.DataFrame:
        """One row for each difference, strongest first, by each term and contrast or at each break, with its test."""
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
        """One row for each test in result.json: which it is, what it is of, any statistic, and its p-values."""
        return tests_of(self.result)

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """The report's figures by name, but for those that its menus draw. Each shows in a notebook."""
        return figures_of(self.report)

    @cached_property
    def report(self) -> str:
        """report.html."""
        return self._text("report.html")

    def __repr__(self) -> str:
        return self._files.printed

    def _repr_html_(self) -> str:
        frame = 'sandbox="allow-scripts allow-downloads" style="width: 100%; height: 720px; border: 0"'
        return f'<iframe {frame} srcdoc="{html.escape(self.report)}"></iframe>'
