"""The figures of a report, one by one."""

import html
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

FIGURE = re.compile(r'<figure[^>]*? data-name="([^"]*)".*?(<svg.*?</svg>).*?<figcaption>(.*?)</figcaption>', re.DOTALL)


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
    """A name that repeats is numbered from 2."""
    figures: dict[str, Figure] = {}
    seen: list[str] = []
    for name, svg, caption in FIGURE.findall(report):
        seen.append(name)
        key = name if seen.count(name) == 1 else f"{name}-{seen.count(name)}"
        figures[html.unescape(key)] = Figure(svg, html.unescape(re.sub(r"<[^>]*>", "", caption)).strip())
    return figures
