#!/usr/bin/env python3
"""Checks the manual's links, and runs its shell commands as they are written, in a copy of the checkout.

A page is run from top to bottom, and each starts with no out folder. These parts of a page have a meaning:

    ```sh                          Commands, which must succeed.
    ```output                      What the commands before it print on standard output.
    <!-- file: PATH -->            The next block is saved as that file, as the page tells its reader to.
    <!-- not run: REASON -->       The next block is left out.
    <!-- figure: PATH [NAME] -->   The next image is that SVG file, or the figure of that name in that HTML page.

Commands that read ../shared/data are left out where that folder is absent.
"""

import argparse
import html
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FENCED = re.compile(r"^```.*?^```$", re.DOTALL | re.MULTILINE)
LINK = re.compile(r"\]\(([^)\s]+)\)")
PART = re.compile(
    r"^(?:<!-- (?P<mark>file|not run|figure): (?P<argument>[^\n]*) -->\n)?"
    r"(?:```(?P<language>\w*)\n(?P<body>.*?)^```$|!\[[^\]]*\]\((?P<image>[^)]+)\))",
    re.DOTALL | re.MULTILINE,
)
FIGURE = re.compile(r'<figure[^>]*? data-name="([^"]*)".*?(<svg.*?</svg>)', re.DOTALL)


class Fault(Exception):
    """A page does not do what it says."""


def anchors(page: Path) -> set[str]:
    """Returns the anchors that GitHub gives a page's headings."""
    headings = re.findall(r"^#+ (.*)", FENCED.sub("", page.read_text(encoding="utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> Iterator[tuple[Path, str]]:
    """Yields the file and the anchor of each link within the project."""
    for link in LINK.findall(FENCED.sub("", page.read_text(encoding="utf-8"))):
        path, _, anchor = link.partition("#")
        if "://" not in path:
            yield (page.parent / path).resolve() if path else page, anchor


def faults_of_links(pages: list[Path]) -> Iterator[str]:
    indexed = {target for target, _ in links(ROOT / "docs" / "README.md")}
    for page in pages:
        if page.name != "README.md" and page not in indexed:
            yield f"{page.relative_to(ROOT)}: the index does not list it"
        for target, anchor in links(page):
            if not target.exists() or (anchor and anchor not in anchors(target)):
                yield f"{page.relative_to(ROOT)}: there is no {target.name}#{anchor}"


def copy_checkout(folder: Path) -> Path:
    listed = subprocess.check_output(["git", "ls-files", "-zco", "--exclude-standard"], cwd=ROOT, text=True)
    copy = folder / "checkout"
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, copy / name)
    if (ROOT.parent / "shared").is_dir() and not (folder / "shared").exists():
        (folder / "shared").symlink_to(ROOT.parent / "shared")
    return copy


def printed_by(commands: str, checkout: Path) -> str:
    done = subprocess.run(["bash", "-euo", "pipefail", "-c", commands], cwd=checkout, stdin=subprocess.DEVNULL,
                          capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise Fault(f"exit {done.returncode} from\n{commands}{done.stdout[-2000:]}{done.stderr[-2000:]}")
    # Maven ends its output with a terminal's reset code.
    return done.stdout.replace("\x1b[0m", "")


def figure(argument: str, checkout: Path) -> str:
    path, _, name = argument.partition(" ")
    text = (checkout / path).read_text(encoding="utf-8")
    figures = {html.unescape(key): svg for key, svg in FIGURE.findall(text)} if name else {"": text}
    if name not in figures:
        raise Fault(f"{path} has no figure '{name}', but has {list(figures)}")
    return str(figures[name])


def run(page: Path, checkout: Path, update: bool) -> None:
    """Runs one page. Its outputs and figures are rewritten if update is set, and otherwise its outputs must match."""
    shutil.rmtree(checkout / "out", ignore_errors=True)
    printed = ""

    def visit(part: re.Match[str]) -> str:
        nonlocal printed
        mark, argument, language, body = part["mark"], part["argument"], part["language"], part["body"]
        if mark == "file":
            (checkout / argument).parent.mkdir(parents=True, exist_ok=True)
            (checkout / argument).write_text(body, encoding="utf-8")
        elif mark == "figure":
            svg = figure(argument, checkout)
            if update:
                (page.parent / part["image"]).write_text(svg, encoding="utf-8")
        elif language == "sh" and not mark:
            if "../shared/data" not in body or (checkout.parent / "shared" / "data").is_dir():
                printed = printed_by(body, checkout)
        elif language == "output":
            if not update and body != printed:
                raise Fault(f"the page shows\n{body}but its commands print\n{printed}")
            return f"```output\n{printed}```"
        return part[0]

    text = PART.sub(visit, page.read_text(encoding="utf-8"))
    if update:
        page.write_text(text, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pages", nargs="*", type=Path, help="the pages to run (default: all)")
    parser.add_argument("--update", action="store_true", help="rewrite the pages' outputs, and redraw their figures")
    parser.add_argument("--links", action="store_true", help="check the links, and run nothing")
    arguments = parser.parse_args()
    everything = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
    faults = []
    if not arguments.links:
        with tempfile.TemporaryDirectory() as folder:
            checkout = copy_checkout(Path(folder))
            for page in [page.resolve() for page in arguments.pages] or everything:
                print(page.relative_to(ROOT), flush=True)
                try:
                    run(page, checkout, arguments.update)
                except Fault as fault:
                    faults.append(f"{page.relative_to(ROOT)}: {fault}")
    for message in (faults := faults + list(faults_of_links(everything))):
        print(message, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
