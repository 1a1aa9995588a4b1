"""What a reader can learn from `rankscope table`, with none of the program's own reasoning."""

import csv
import datetime
import io
import json
import math
import re
from collections import Counter

from support import command

NUMBER = r"\d[\d,]*"


def number(text):
    return int(text.replace(",", ""))


def output(*words):
    done = command(*words)
    assert done.returncode == 0, done.stderr
    return done.stdout


def rows_of(*words):
    return list(csv.DictReader(io.StringIO(output(*words))))


class PrintedTable:
    """`bands` gives the last place of each band by its first. `only` names the items that a filter shows."""

    def __init__(self, arguments, bands=None, only=()):
        self.labels = json.loads(output("info", *arguments, "--json"))["step_labels"]
        self.bands = bands or {}
        self.ranks = {}  # by item, and then by step in the order of time
        self.values = {}
        self.lists = [Counter() for _ in self.labels]  # by step: how many items have each rank
        step_of = {label: step for step, label in enumerate(self.labels)}
        for row in rows_of("table", *arguments, "--at", "all"):
            step = step_of[row["step"]]
            self.ranks.setdefault(row["item"], {})[step] = int(row["rank"])
            self.values.setdefault(row["item"], {})[step] = float(row["value"])
            self.lists[step][int(row["rank"])] += 1
        self.listed_steps = [step for step, ranks in enumerate(self.lists) if ranks]
        self.shown = [item for item in self.ranks if not only or item in only]
        self.arguments = [*arguments, *(word for item in only for word in ("--only", item))]

    def last_place(self, rank):
        return len(self.ranks) if self.bands.get(rank) == math.inf else self.bands.get(rank, rank)

    def length(self, step):
        return self.lists[step].total()

    def is_tied(self, item, step):
        return self.lists[step][self.ranks[item][step]] > 1

    def steps_named(self, name):
        """Those that "1995", "Mar 1995" or "round 12" stands for."""
        if name in self.labels:
            return [self.labels.index(name)]
        if counted := re.fullmatch(r"(?:step|round|year|month|week|day) (\d+)", name):
            return [self.labels.index(counted[1])]
        if re.fullmatch(r"[A-Z][a-z]{2} \d{4}", name):
            name = datetime.datetime.strptime(name + " +0000", "%b %Y %z").strftime("%Y-%m")
        steps = [step for step, label in enumerate(self.labels) if label == name or label.startswith(name + "-")]
        assert steps, f"no step is called {name}"
        return steps

    def step_named(self, name):
        (step,) = self.steps_named(name)
        return step

    def days(self, step):
        """None unless its label is a year or a date."""
        label = self.labels[step]
        if re.fullmatch(r"[12]\d{3}", label):
            return int(label) * 365.25
        date = re.fullmatch(r"(\d{4})-(\d\d)(?:-(\d\d))?", label)
        return date and datetime.date(int(date[1]), int(date[2]), int(date[3] or 1)).toordinal()

    def elapsed(self, first, last):
        """In days, or where the labels are no times, in steps."""
        return last - first if self.days(first) is None else self.days(last) - self.days(first)

    def runs(self, item, holds):
        """The first and the last step of each unbroken run at which `holds(step, rank)`."""
        runs = []
        for step, rank in self.ranks[item].items():
            if holds(step, rank):
                runs.append((runs.pop()[0] if runs and runs[-1][1] == step - 1 else step, step))
        return runs


def parse_amount(text):
    """The closed range that "over 10", "1–3" or "6" stands for."""
    if text.startswith("over "):
        return number(text.removeprefix("over ")) + 1, math.inf
    low, _, high = text.partition("–")
    return number(low), number(high or low)
