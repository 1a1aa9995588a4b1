"""Reads each pattern's name as a person would, and checks it against the printed table."""

import json
import math
import re
import statistics

from printed_table import NUMBER, number, output, parse_amount, rows_of

AMOUNT = rf"(?:over {NUMBER}|{NUMBER}(?:–{NUMBER})?)"
UNIT = r"(?:step|round|year|month|week|day)s?"
ANYTHING = (-math.inf, math.inf)


class Life:
    """Each measure is the least and the most that it can be.

    A rank may be a band, a life may be cut off, and incomplete steps may count or not.
    """

    def __init__(self, table, item, patterns):
        incomplete = {table.labels.index(label) for label in patterns["incomplete_steps"]}
        self.ranks = table.ranks[item]
        self.values = table.values[item]
        self.first, self.last = min(self.ranks), max(self.ranks)
        last_complete = max(set(table.listed_steps) - incomplete)
        self.is_cut_off = patterns["align"] != "calendar" and (
            self.first == table.listed_steps[0] or self.last >= last_complete
        )
        self.stay = (len(self.ranks), math.inf if self.is_cut_off else len(self.ranks))
        self.worst_rank = (max(self.ranks.values()), table.last_place(max(self.ranks.values())))
        complete = {step: rank for step, rank in self.ranks.items() if step not in incomplete} or self.ranks
        self.best_rank, self.change, self.swing, self.peak = (
            (min(one[0], other[0]), max(one[1], other[1]))
            for one, other in zip(self.measure(table, self.ranks), self.measure(table, complete), strict=True)
        )

    def measure(self, table, ranks):
        """The best rank, the change, the swing and the peak."""
        best, worst = min(ranks.values()), max(ranks.values())
        start, end = ranks[min(ranks)], ranks[max(ranks)]
        if self.is_cut_off:
            return (1, table.last_place(best)), ANYTHING, ANYTHING, ANYTHING
        return (
            (best, table.last_place(best)),
            (start - table.last_place(end), table.last_place(start) - end) if len(ranks) > 1 else (0, 0),
            (max(0, worst - table.last_place(best)), table.last_place(worst) - best),
            self.steps_of(min, ranks),
        )

    def steps_of(self, extreme, series):
        steps = [step for step, value in series.items() if value == extreme(series.values())]
        return ANYTHING if self.is_cut_off else (min(steps), max(steps))


def is_within(inner, outer):
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def parse_era(table, text):
    """Its first and its last step."""
    if found := re.fullmatch(r"between (.+) and (.+)", text) or re.fullmatch(r"in (\d+)–(\d+)", text):
        return table.steps_named(found[1])[0], table.steps_named(found[2])[-1]
    if found := re.fullmatch(r"from (.+) on", text):
        return table.steps_named(found[1])[0], math.inf
    word, name = text.split(" ", 1)
    assert word in ("by", "in", "on", "at"), text
    return 0 if word == "by" else table.steps_named(name)[0], table.steps_named(name)[-1]


def is_in_time(table, life, steps, text):
    ages = (steps[0] - life.first + 1, steps[1] - life.first + 1)
    if text == "on entry":
        return ages == (1, 1)
    if found := re.fullmatch(rf"within ({NUMBER}) {UNIT}", text):
        return ages[1] <= number(found[1])
    if found := re.fullmatch(rf"after their first ({NUMBER})? ?{UNIT}", text):
        return ages[0] > number(found[1] or "1")
    if found := re.fullmatch(rf"in {UNIT} ({AMOUNT}) of their stay", text):
        return is_within(ages, parse_amount(found[1]))
    return is_within(steps, parse_era(table, text))


def has_moved(life, verb, amount):
    low, high = parse_amount(amount or "over 0")
    return is_within(life.change, (low, high) if verb == "rose" else (-high, -low))


def parse_value(text):
    """Such as "1.5M" or "3:20"."""
    text = text.replace(",", "").replace("−", "-")
    if ":" in text:
        return sum(float(part) * 60**power for power, part in enumerate(reversed(text.split(":"))))
    return float(text.rstrip("kMBT")) * 1000 ** ("kMBT".find(text[-1]) + 1)


def has_mean(life, low, high):
    mean = statistics.fmean(life.values.values())
    slack = 1e-9 * abs(mean)
    return (not low or mean + slack > parse_value(low)) and (not high or mean - slack <= parse_value(high))


def clause_tests(table):
    """What each phrase means. A test takes a life, and what the phrase's groups matched."""
    steps = table.listed_steps

    def timed(steps_of):
        return lambda life, when: is_in_time(table, life, steps_of(life), when)

    return {
        r"mixed|no distinct patterns|listed at least once|like .+": lambda life: True,
        r"listed throughout": lambda life: len(life.ranks) == len(steps),
        rf"(?:listed for )?one {UNIT} only": lambda life: life.stay == (1, 1),
        rf"(?:listed for |stayed |brief stay \(|long stay \()({AMOUNT}) {UNIT}\)?": lambda life, amount: is_within(
            life.stay, parse_amount(amount)
        ),
        r"ended where they began": lambda life: life.change == (0, 0),
        rf"ended within ({NUMBER}) places? of where they began": lambda life, n: is_within(
            life.change, (-number(n), number(n))
        ),
        rf"(rose|fell)(?: ({AMOUNT}) places?)?": has_moved,
        r"never changed rank": lambda life: life.swing[1] == 0,
        rf"swung by ({AMOUNT}) places?": lambda life, amount: is_within(life.swing, parse_amount(amount)),
        rf"moved by at most ({NUMBER}) places?": lambda life, n: life.swing[1] <= number(n),
        rf"reached (?:first place|the top ({NUMBER}))": lambda life, n: life.best_rank[1] <= number(n or "1"),
        rf"never (?:first|in the top ({NUMBER}))": lambda life, n: life.best_rank[0] > number(n or "1"),
        rf"best rank ({AMOUNT})": lambda life, amount: is_within(life.best_rank, parse_amount(amount)),
        rf"always (?:first|in the top ({NUMBER}))": lambda life, n: (
            len(life.ranks) == len(steps) and life.worst_rank[1] <= number(n or "1")
        ),
        r"averaged (?:up|(\S+)) to (\S+)": has_mean,
        r"averaged over (\S+)": lambda life, low: has_mean(life, low, None),
        r"listed from the start": lambda life: life.first == steps[0],
        r"still listed at the end": lambda life: life.last == steps[-1],
        r"first listed (.+)": timed(lambda life: (life.first, life.first)),
        r"last listed (.+)": timed(lambda life: (life.last, life.last)),
        r"(?:peaked|ranked highest) (.+)": timed(lambda life: life.peak),
        r"ranked lowest (.+)": timed(lambda life: life.steps_of(max, life.ranks)),
        r"highest value (.+)": timed(lambda life: life.steps_of(max, life.values)),
        r"lowest value (.+)": timed(lambda life: life.steps_of(min, life.values)),
    }


def parse_name(table, name):
    """A test of a life. A clause that is not understood fails, so that no new wording goes unchecked."""
    tests = clause_tests(table)
    clauses = []
    for clause in re.sub(r", like .*", "", name[0].lower() + name[1:]).split(", "):
        meanings = [(test, found.groups()) for phrase, test in tests.items() if (found := re.fullmatch(phrase, clause))]
        assert len(meanings) == 1, f"what does “{clause}” mean?"
        clauses += meanings
    return lambda life: all(test(life, *groups) for test, groups in clauses)


def meets_claim(table, life, key, claim):
    # A claim that is open upwards ends at the most that the data could hold.
    longest = max(max(ranks) for ranks in table.lists if ranks)
    most = len(table.labels) if key == "stay" else longest
    low, high = getattr(life, key)
    return is_within((max(low, -most), min(high, most)), claim)


def check_pattern(table, pattern, lives):
    bears_out_name = parse_name(table, pattern["name"])
    named = pattern["notable"] + pattern["typical"]
    assert pattern["count"] == len(lives)
    assert pattern["claims"]
    assert pattern["notable"]
    for key, claim in pattern["claims"].items():
        meeting = {item for item, life in lives.items() if meets_claim(table, life, key, claim)}
        assert len(meeting) >= 0.8 * len(lives) - 1e-9, key
        assert meeting >= {*named, *(item for item, life in lives.items() if life.is_cut_off)}, key
    meeting = {item for item, life in lives.items() if bears_out_name(life)}
    assert meeting >= {*named, *(item for item, life in lives.items() if life.is_cut_off)}
    assert not meeting & set(pattern["exceptions"])
    assert math.isclose(pattern["true_share"], len(meeting) / len(lives))
    assert pattern["true_share"] >= 0.8 - 1e-9
    assert pattern["stability"] is None or 0 <= pattern["stability"] <= 1


def check_patterns(table, *options):
    """Returns what `patterns --json` printed."""
    patterns = json.loads(output("patterns", *table.arguments, *options, "--json"))
    members = {}
    for row in rows_of("patterns", *table.arguments, *options):
        life = Life(table, row["item"], patterns)
        members.setdefault(int(row["pattern"]), {})[row["item"]] = life
    assert sorted(item for lives in members.values() for item in lives) == sorted(table.shown)
    assert all(life.is_cut_off for life in members.get(0, {}).values())
    assert (patterns["cut_off"] or {"count": 0})["count"] == len(members.get(0, {}))
    names = [pattern["name"] for pattern in patterns["patterns"]]
    assert len(set(names)) == len(names)
    for pattern in patterns["patterns"]:
        try:
            check_pattern(table, pattern, members[pattern["pattern"]])
        except AssertionError as error:
            raise AssertionError(f"{pattern['name']} {pattern['claims']} {options}: {error}") from error
    return patterns
