"""Uses every part of an installed wheel, on a system that has only Python and Mesa. scripts/try-wheel runs it."""

import re
import shutil
import subprocess
import warnings
import zlib
from pathlib import Path

import pandas as pd

import rankscope

warnings.simplefilter("error")
assert not shutil.which("ffmpeg")
assert not Path("/etc/fonts").exists()

rankscope.example("gapminder").export("countries.csv")
frame = pd.read_csv("countries.csv").rename(columns={"item": "name", "step": "year", "gdp": "points"})
frame.to_parquet("countries.parquet")
r = rankscope.load(frame, item="name", time="year", metrics=["points"])
assert r.table(at="all").equals(rankscope.load("countries.parquet", metrics="points").table(at="all"))
assert r.patterns(pattern_count=8)["pattern"].max() == 8
assert len(r.project()) == len(r.distances(match="path")) == 185
for answer in (r.similar(to="Japan"), r.outliers(), r.dynamics(), r.flow(), r.shift(from_="1968"), r.findings()):
    assert len(answer) > 1
assert rankscope.dtw_matrix([[1, 2], [1, 5]], window=5)[0, 1] == 3
assert len(rankscope.example("baseball").items) == 3428

figure = r.plot(view="patterns", theme="dark")
figure.save("figure.pdf")
figure.save("figure.png")
assert figure.size == (2000, 1200)
pdf = Path("figure.pdf").read_bytes()
# A newer Cairo packs the fonts' names into streams.
packed = re.findall(rb"/ObjStm.*?stream\n(.*?)endstream", pdf, re.DOTALL)
assert b"+Inter-" in pdf + b"".join(zlib.decompressobj().decompress(stream) for stream in packed)
refusal = ""
try:
    r.render("race.mp4", view="table", duration=2)
except ValueError as error:
    refusal = str(error)
assert "apt install ffmpeg" in refusal
assert r.explore(view="table") == ["United States"]

# The program, with its own datasets and font, and nothing to complain of.
drawn = subprocess.run(["rankscope", "render", "--size=800x500", "--out=program.png"], capture_output=True, check=True)
assert drawn.stderr == b"", drawn.stderr
rankscope.example().render("module.png", size="800x500")
assert Path("module.png").read_bytes() == Path("program.png").read_bytes()
