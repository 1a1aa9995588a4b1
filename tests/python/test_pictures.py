import os
import subprocess

import nbclient
import nbformat
import pytest

import rankscope
from support import LIGA, ROOT, command, run_python


@pytest.fixture(scope="module")
def league():
    return rankscope.example("liga-2013-14")


def test_a_figure_is_the_commands_picture(league, tmp_path):
    figure = league.plot(view="colorslope", theme="dark", size=(640, 400), highlight=["Sevilla"])
    flags = ["--view=colorslope", "--theme=dark", "--size=640x400", "--highlight=Sevilla"]
    command("render", LIGA, *flags, "--out=command.png")
    figure.save(tmp_path / "saved.png")
    assert figure.size == (640, 400)
    assert figure.png == (tmp_path / "command.png").read_bytes() == (tmp_path / "saved.png").read_bytes()


def test_a_figure_saves_its_text_as_text(league):
    league.plot(title="<Mine> & yours").save("figure.pdf")
    assert "<Mine> & yours" in subprocess.check_output(["pdftotext", "figure.pdf", "-"], text=True)
    assert "Inter" in subprocess.check_output(["pdffonts", "figure.pdf"], text=True)


def test_the_view_suits_the_data_unless_one_is_implied(league, tmp_path):
    def shows_patterns(figure):
        figure.save("figure.svg")
        return "kinds of history" in (tmp_path / "figure.svg").read_text()

    countries = rankscope.example("gapminder")
    assert shows_patterns(countries.plot(size="800x500"))
    assert not shows_patterns(league.plot(size="800x500"))
    assert not shows_patterns(countries.with_options(view="heatmap").plot(size="800x500"))


def test_the_package_brings_its_font_to_a_system_without_fontconfig():
    code = "import rankscope; rankscope.example('liga-2013-14').render('chart.pdf')"
    done = run_python(code, env={**os.environ, "FONTCONFIG_FILE": "none.conf"})
    assert (done.returncode, done.stderr) == (0, "")
    assert "Inter" in subprocess.check_output(["pdffonts", "chart.pdf"], text=True)


def test_a_video_asks_for_ffmpeg_if_that_is_missing(league, monkeypatch):
    with monkeypatch.context() as bare:
        bare.setenv("PATH", os.getcwd())
        with pytest.raises(ValueError, match="apt install ffmpeg"):
            league.render("race.mp4")
    league.render("race.mp4", view="table", size=(320, 200), fps=10, duration=0.5)
    probe = ["ffprobe", "-v", "error", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of", "csv=p=0"]
    assert subprocess.check_output([*probe, "race.mp4"], text=True).strip() == "5"


def run_notebook(notebook):
    nbclient.NotebookClient(notebook, timeout=200, resources={"metadata": {"path": "."}}).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_example_notebook_goes_from_a_frame_to_a_figure(tmp_path):
    outputs = run_notebook(nbformat.read(ROOT / "examples/first_look.ipynb", 4))
    assert len([output for output in outputs if "image/png" in output.get("data", {})]) == 2
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    assert (tmp_path / "life-expectancy.pdf").read_bytes().startswith(b"%PDF")


def test_a_notebook_shows_progress_and_then_takes_it_away():
    code = "import rankscope; rankscope._tasks._QUIET_SECONDS = rankscope._tasks._TICK_SECONDS = 0.001\n"
    code += "rankscope.generate(items=1000, steps=20).project();"
    outputs = run_notebook(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]))
    assert {output["data"]["text/plain"] for output in outputs} == {""}


def test_saving_says_what_is_inside_and_loses_no_snapshot():
    countries = rankscope.example("gapminder")
    assert "holds 185 items" in countries.with_snapshot("One").save("talk.rankscope")
    oceania = countries.with_snapshot("Two", where={"continent": "Oceania"}, top=2)
    with pytest.raises(ValueError, match='would be lost: "One"'):
        oceania.save("talk.rankscope")
    assert "holds 3 items" in oceania.save("talk.rankscope", force=True, shown_only=True)
    saved = rankscope.load("talk.rankscope")
    # New Zealand has no GDP in the early years, so a third country is in the top two for a while.
    assert saved.items == ["Australia", "New Zealand", "Papua New Guinea"]
    assert list(saved.table()["rank"]) == list(oceania.table()["rank"])
