"""Reads the manual's pages. CONTRIBUTING.md says what the first line of a fenced block means."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^( *)```(\S*) *(\S*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    language: str
    mark: str
    text: str
    line: int


def all_pages():
    """The README first, since its commands make the build that the others use."""
    pages = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "datasets/README.md"])
    return sorted(pages, key=lambda page: page != ROOT / "README.md")


def name_of(page):
    return str(page.relative_to(ROOT))


def blocks_of(text):
    return [
        Block(
            found[2],
            found[3],
            re.sub(f"(?m)^{found[1]}", "", found[4]),
            text.count("\n", 0, found.start()) + 1,
        )
        for found in FENCE.finditer(text)
    ]


def prose_of(text):
    return FENCE.sub("", text)


def anchors_of(text):
    """As GitHub makes them."""
    headings = re.findall(r"(?m)^#+ (.*)$", prose_of(text))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_shown_in(expected, printed):
    """Whether the lines are those printed. A line `...` stands for any lines."""
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + r" *\n" for line in expected.splitlines()
    )
    return re.fullmatch(pattern, printed.rstrip("\n") + "\n") is not None


if __name__ == "__main__":
    # The slow examples of the pages that are named, for scripts/try-docs.
    for page in [Path(name).resolve() for name in sys.argv[1:]] or all_pages():
        for block in blocks_of(page.read_text()):
            if block.mark == "slow":
                print(f"# {name_of(page)}, line {block.line}\n{block.text}", end="\0")
