"""The figures of a report, one by one."""

import html
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

FIGURE = re.compile(r'<figure[^>]*? data-name="([^"]*)".*?(<svg.*?</svg>).*?<figcaption>(.*?)</figcaption>', re.DOTALL)
TITLE = re.compile(r"<title>(.*?)</title>", re.DOTALL)


@dataclass(frozen=True)
class Figure:
    """A whole SVG document, and its caption."""

    svg: str = field(repr=False)
    caption: str

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the SVG, in place of any file that is there."""
        if Path(file).suffix.lower() not in (".svg", ""):
            raise ValueError(f"a figure is saved as SVG, and {os.fspath(file)} is named as something else")
        Path(file).expanduser().write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def figures_of(report: str) -> dict[str, Figure]:
    """A figure that has no caption, since it says all inside, is described by its title."""
    return {html.unescape(name): Figure(svg, html.unescape(caption or "".join(TITLE.findall(svg)[:1])).strip())
            for name, svg, caption in FIGURE.findall(report)}
