"""Collects the hypothesis tests in result.json into one table."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

NUMBERS = ["df", "rSquared", "f", "statistic", "pValue", "adjustedPValue"]


def tests_of(result: dict[str, Any]) -> pd.DataFrame:
    """Returns one row for each test, labelled by its key in result.json. The test behind the headline comes first."""
    rows = [{"test": key, "of": subject, **own} for key, subject, own in _tests(result) if "pValue" in own]
    return pd.DataFrame(rows, columns=["test", "of", *NUMBERS]).astype(dict.fromkeys(NUMBERS, float))


def _tests(result: dict[str, Any]) -> Iterator[tuple[str, str, dict[str, Any]]]:
    for term in result.get("findings", []):
        yield "findings", term["term"], term
    for term in result.get("findings", []):
        for contrast in term.get("contrasts", []):
            yield "findings.contrasts", _pair(term["term"], contrast["levels"]), contrast
    course = result.get("course") or {}
    if "wanderingPValue" in course:
        yield "course", "the series", {"pValue": course["wanderingPValue"]}
    yield "order", "the series", result.get("order") or {}
    differences = result.get("differences") or {}
    yield "differences", "all populations", differences
    for pair in differences.get("pairs", []):
        yield "differences.pairs", " against ".join(pair["populations"]), pair
    for key in ("terms", "dispersions", "changePoints"):
        for test in result.get(key, []):
            yield key, test["name"], test
    for contrast in result.get("contrasts", []):
        yield "contrasts", _pair(contrast["term"], contrast["levels"]), contrast
    for baseline in result.get("baselines", []):
        for term in baseline["terms"]:
            yield f"baselines.{baseline['name']}", term["name"], term


def _pair(term: str, levels: list[str]) -> str:
    return f"{term}: {' against '.join(levels)}"
