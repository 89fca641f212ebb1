"""Extracts the individual figures from an HTML report."""

import html
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

FIGURE = re.compile(r'<figure[^>]*? data-name="([^"]*)".*?(<svg.*?</svg>).*?<figcaption>(.*?)</figcaption>', re.DOTALL)
TITLE = re.compile(r"<title>(.*?)</title>", re.DOTALL)


@dataclass(frozen=True)
class Figure:
    """One figure of a report: a standalone SVG document, and its caption."""

    svg: str = field(repr=False)
    caption: str

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the figure to an SVG file, replacing any existing file. Raises ValueError for another extension."""
        if Path(file).suffix.lower() not in (".svg", ""):
            raise ValueError(f"cannot save to {os.fspath(file)}: figures are SVG, so use a file name ending in .svg")
        Path(file).expanduser().write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def figures_of(report: str) -> dict[str, Figure]:
    """Returns a report's figures, keyed by name. A figure with no caption gets its SVG title as the caption."""
    return {html.unescape(name): Figure(svg, html.unescape(caption or "".join(TITLE.findall(svg)[:1])).strip())
            for name, svg, caption in FIGURE.findall(report)}
