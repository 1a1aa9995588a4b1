"""Checks what the pages say outside their examples."""

import re
import subprocess

import pytest

from pages import ROOT, all_pages, anchors_of, blocks_of, name_of, prose_of

each_page = pytest.mark.parametrize("page", all_pages(), ids=name_of)


def help_of(*words):
    return subprocess.run(["rankscope", *words, "--help"], capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def commands():
    names = re.findall(r"(?m)^  ([a-z]+)  ", help_of().partition("Commands")[2].partition("\n\n")[0])
    assert "render" in names
    return names


@pytest.fixture(scope="module")
def known_flags(commands):
    scripts = [path for pattern in ("scripts/*", "bench/*.py", "bench/*/*.py") for path in ROOT.glob(pattern)]
    texts = [help_of(), *map(help_of, commands), *(path.read_text() for path in scripts if path.is_file())]
    return set(re.findall(r"--[a-z][a-z-]*", "".join(texts)))


def inline_code_of(page):
    return [" ".join(code.split()) for code in re.findall(r"`([^`]+)`", prose_of(page.read_text()))]


@each_page
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose_of(page.read_text())):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_of(target.read_text()), link


@each_page
def test_no_command_escapes_the_examples(page, commands):
    text = page.read_text()
    assert not re.search(r"\n\n {4,}\S", prose_of(text)), "an indented block is never run: use a fenced one"
    for block in blocks_of(text):
        marks = {"sh": ("", "fails", "window", "slow"), "python": ("", "window"), "text": ("", "output")}
        assert block.language not in ("", "bash", "shell", "console"), f"line {block.line}"
        assert "." in block.mark or block.mark in marks.get(block.language, ("",)), f"line {block.line}"
    for code in inline_code_of(page):
        if found := re.match(r"rankscope ([a-z]+)( |$)", code):
            assert found[1] in commands, code
        assert not re.search(r"(^|\| )rankscope .*\b[a-z][\w-]*\.[a-z]{2,}", code), f"put it in a block: {code}"


@each_page
def test_the_options_and_scripts_that_are_named_exist(page, known_flags):
    added_by_an_example = {f"--{name}" for name in re.findall(r'\.name = "(.*?)"', page.read_text())}
    for code in inline_code_of(page):
        if code.startswith(("--", "rankscope ")):
            assert set(re.findall(r"--[a-z][a-z-]*", code)) <= known_flags | added_by_an_example, code
        if re.match(r"(scripts|bench|engine|app|tests|python)/", code) and "podium" not in code:
            assert (ROOT / code.split()[0]).exists(), code


@each_page
def test_a_page_starts_by_saying_what_it_is_for(page):
    heading, paragraph = page.read_text().split("\n\n")[:2]
    assert heading.startswith("# ")
    assert paragraph[0] not in "#|`!-"
    assert paragraph.rstrip("*").endswith((".", "?", ":"))


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text()
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []
