"""Runs the examples of each page from top to bottom, in a folder that has only the bundled datasets."""

import contextlib
import io
import os
import subprocess
import warnings

import pytest

from pages import ROOT, all_pages, blocks_of, is_shown_in, name_of


class Reader:
    """Does what a page says, as a reader would."""

    def __init__(self, request):
        self.request = request
        self.names = {}
        self.printed = ""

    def follow(self, block):
        if block.mark == "output":
            assert is_shown_in(block.text, self.printed), f"it printed:\n{self.printed[:4000]}"
        elif "." in block.mark:
            with open(block.mark, "w", encoding="utf-8") as file:
                file.write(block.text)
        elif block.mark == "window":
            with self.request.getfixturevalue("desktop").closing_each_window():
                self.run(block)
        elif block.language in ("sh", "python") and block.mark != "slow":
            self.run(block)

    def run(self, block):
        if block.language == "sh":
            self.run_shell(block)
        else:
            self.run_python(block)

    def run_shell(self, block):
        if "cmake " in block.text:
            self.request.getfixturevalue("installed_library")
        command = ["bash", "-e", "-o", "pipefail", "-c", block.text]
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        done = subprocess.run(command, **streams, text=True, timeout=300, check=False)
        self.printed = done.stdout
        assert done.returncode in ((1, 2) if block.mark == "fails" else (0,)), self.printed

    def run_python(self, block):
        with contextlib.redirect_stdout(io.StringIO()) as printed, warnings.catch_warnings():
            warnings.simplefilter("error")
            exec(block.text, self.names)  # noqa: S102
        self.printed = printed.getvalue()


@pytest.fixture
def installed_library(tmp_path_factory, monkeypatch):
    if "CMAKE_PREFIX_PATH" not in os.environ:
        prefix = tmp_path_factory.mktemp("prefix")
        subprocess.run(["cmake", "--install", os.environ["RANKSCOPE_BUILD"], "--prefix", prefix], check=True)
        monkeypatch.setenv("CMAKE_PREFIX_PATH", str(prefix))


@pytest.mark.parametrize("page", all_pages(), ids=name_of)
def test_the_examples_do_what_the_page_says(page, tmp_path, request):
    (tmp_path / "datasets").symlink_to(ROOT / "datasets")
    reader = Reader(request)
    for block in blocks_of(page.read_text()):
        try:
            reader.follow(block)
        except Exception as error:
            error.add_note(f"{name_of(page)}, line {block.line}:\n{block.text}")
            raise


@pytest.mark.parametrize(
    ("expected", "is_shown"),
    [("a\nb\nc\n", True), ("a\n...\n", True), ("...\nb\n...\n", True), ("a\nc\n", False), ("a\nb\n", False)],
)
def test_a_wrong_output_would_be_noticed(expected, is_shown):
    assert is_shown_in(expected, "a\nb\nc\n") == is_shown
