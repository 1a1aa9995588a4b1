"""The table of bench/peers for daily data, whose histories have thousands of steps."""

import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
from peers_runner import Bench


def days_from_2010(count: int) -> list[str]:
    return [str(day) for day in np.datetime64("2010-01-01") + np.arange(count)]


def write_chart(path: Path) -> Path:
    """A top 200 on 3,000 days. Ten songs come out each day, and fade with a half-life of some weeks."""
    random = np.random.default_rng(1)
    days = days_from_2010(3000)
    release = np.arange(-600, 10 * len(days)) / 10
    opening = random.lognormal(14, 0.6, len(release))
    half_life = random.lognormal(2.8, 0.8, len(release))
    with path.open("w") as file:
        file.write("day,song,plays\n")
        for today, day in enumerate(days):
            out = np.searchsorted(release, today, side="right")
            plays = opening[:out] * 0.5 ** ((today - release[:out]) / half_life[:out]) * random.lognormal(0, 0.04, out)
            file.writelines(f"{day},Song {song},{plays[song]:.0f}\n" for song in np.argsort(-plays)[:200])
    return path


def write_prices(path: Path) -> Path:
    """300 random walks of 4,000 days."""
    random = np.random.default_rng(1)
    days = days_from_2010(4000)
    with path.open("w") as file:
        file.write("firm,day,price\n")
        for firm in range(300):
            prices = random.lognormal(5, 1) * np.cumprod(random.lognormal(0, 0.011, len(days)))
            file.writelines(f"Firm {firm},{day},{price:.2f}\n" for day, price in zip(days, prices, strict=True))
    return path


def daily_files(bench: Bench) -> list[Path]:
    return [write_chart(bench.folder / "chart.csv"), write_prices(bench.folder / "prices.csv")]


def report_daily(bench: Bench, files: list[Path], earlier: Path | None) -> None:
    """In brackets is the time relative to `patterns`, which is that of the earlier build if there is one."""
    print("| Data | patterns | save | project | outliers | True neighbours found |\n|---|---|---|---|---|---|")
    for data in files or daily_files(bench):
        base = (replace(bench, program=earlier.resolve()) if earlier else bench).seconds("patterns", data)
        times = [
            bench.seconds("save", data, "--out", bench.folder / "daily.rankscope", "--force"),
            bench.seconds("project", data, "--out", bench.folder / "layout.csv"),
            bench.seconds("outliers", data),
        ]
        search = [str(bench.helper("recall")), str(data), "--search", "auto"]
        found = float(subprocess.run(search, check=True, stdout=subprocess.PIPE).stdout)
        cells = " | ".join(f"{seconds:.2f} s ({seconds / base:.1f})" for seconds in times)
        print(f"| {data.name} | {base:.2f} s | {cells} | {found:.1%} |", flush=True)
