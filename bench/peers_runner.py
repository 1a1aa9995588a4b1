"""Runs Rankscope for bench/peers, on data that it generates."""

import csv
import io
import json
import os
import statistics
import subprocess
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from peers_quality import Array

# Free warping of whole histories, which is what the peers compute.
BY_SHAPE = ("--match", "shape")


@dataclass(frozen=True)
class Result:
    ours_seconds: float
    peer_seconds: float
    agrees: bool
    evidence: str


@dataclass(frozen=True)
class Bench:
    program: Path
    threads: int
    folder: Path

    def helper(self, name: str) -> Path:
        """One of the programs that the build makes from bench/."""
        return self.program.parent / "bench" / name

    def run(self, *words: object) -> str:
        command = [str(word) for word in (self.program, *words, "--threads", self.threads)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    def seconds(self, *words: object) -> float:
        # A virtual machine may have given its idle memory away, and the first run then waits to get it back.
        self.run(*words)
        times = []
        for _ in range(3):
            start = time.perf_counter()
            self.run(*words)
            times.append(time.perf_counter() - start)
        return statistics.median(times)

    def seconds_and_mib(self, *words: object) -> tuple[float, float]:
        """Of one run: its time and its peak resident memory."""
        start = time.perf_counter()
        with subprocess.Popen([str(word) for word in (self.program, *words, "--threads", self.threads)]) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            raise subprocess.CalledProcessError(process.returncode, process.args)
        return time.perf_counter() - start, usage.ru_maxrss / 1024

    def tour(self, *words: object) -> dict[str, Any]:
        report: dict[str, Any] = json.loads(self.run("bench", *words, "--json"))
        return report

    def generate(self, items: int, steps: int, metrics: int = 3) -> Path:
        path = self.folder / f"{items}x{steps}x{metrics}.csv"
        if not path.exists():
            self.run("generate", "--items", items, "--steps", steps, "--metrics", metrics, "--out", path)
        return path

    def generate_ragged(self, items: int, steps: int) -> Path:
        """Each item is present for one stretch, of 5 steps up to all of them."""
        header, *rows = self.generate(items, steps).read_text().splitlines()
        random = np.random.default_rng(1)
        kept = [header]
        for item in range(items):
            length = int(random.integers(5, steps + 1))
            first = item * steps + int(random.integers(0, steps - length + 1))
            kept += rows[first : first + length]
        path = self.folder / "ragged.csv"
        path.write_text("\n".join(kept) + "\n")
        return path

    def trajectories(self, data: Path) -> list[Array]:
        """From the mean ranks. Generated names sort in item order."""
        rows = list(csv.DictReader(io.StringIO(self.run("table", data, "--at", "all"))))
        present = Counter(row["step"] for row in rows)
        levels = defaultdict(list)
        for row in rows:
            levels[row["item"]].append((float(row["value"]) - 1) / max(1, present[row["step"]] - 1))
        return [np.array(levels[item]) - min(levels[item]) for item in sorted(levels)]
