"""Reads each finding as a person would, and checks it against the printed table.

Every sentence is matched whole, so that no new wording goes unchecked.
"""

import json
import math
import re
import statistics
from itertools import pairwise

from pattern_checker import Life, parse_name
from printed_table import NUMBER, number, output, rows_of

ORDINAL = rf"{NUMBER}(?:st|nd|rd|th)"
STANDING = rf"(?:(?:joint )?{ORDINAL}(?: or lower)?|the {NUMBER}–{NUMBER} band) (?:in|on|at) .+?"
NOUN = r"[\w ]+?"
OTHERS = rf"(?:No other {NOUN}|Only (?P<others>\d+) other {NOUN})(?P<shown> shown)?"
LENGTHS = rf"(?P<lengths> The (?:whole )?list had {NUMBER} {NOUN} (?:in|on|at) .+? and {NUMBER} (?:in|on|at) .+?\.)?"
RUN = r"(?P<run>(?:for|throughout,|at all) .+?)"
SPAN_TOLERANCE = 0.11  # of a usual interval: February is as long as March
DAYS = {"year": 365.25, "month": 30.44, "week": 7, "day": 1}


class Checker:
    def __init__(self, table, finding):
        self.table = table
        self.items = finding["items"]
        self.steps = [table.labels.index(label) for label in finding["steps"]]
        self.text = re.sub(r" Ranked by .*\.$", "", finding["text"])
        self.ranks = table.ranks[self.items[0]] if self.items else None
        self.name = re.escape(self.items[0]) if self.items else None

    def read(self, sentence):
        found = re.fullmatch(sentence, self.text)
        assert found, "it is not understood"
        if "shown" in found.groupdict():
            assert bool(found["shown"]) == (len(self.table.shown) < len(self.table.ranks))
        return found

    def check_period(self, first, last):
        assert [self.table.step_named(first), self.table.step_named(last)] == self.steps

    def check_standings(self, texts):
        assert self.steps == sorted(self.steps)
        for text, step in zip(texts, self.steps, strict=True):
            place, when = re.fullmatch(r"(.+?) (?:in|on|at) (.+)", text).groups()
            assert self.table.step_named(when) == step
            rank = self.ranks[step]
            last = self.table.bands.get(rank, rank)
            assert [number(each) for each in re.findall(NUMBER, place)] == sorted({rank, last} - {math.inf})
            assert place.endswith("or lower") == (last == math.inf)
            assert place.startswith("joint") == (last == rank and self.table.is_tied(self.items[0], step))

    def check_lengths(self, text):
        for length, when in re.findall(
            rf"(?:had|and) ({NUMBER})(?: {NOUN})?? (?:in|on|at) (.+?)(?= and |\.$)", text or ""
        ):
            assert self.table.length(self.table.step_named(when)) == number(length)

    def check_run(self, text, holds):
        first, last = self.steps
        assert (first, last) in self.table.runs(self.items[0], holds)
        amount = rf"(?P<bound>at least )?(?P<count>{NUMBER}) (?P<unit>[a-z]+?)s?"
        period = r"from (?P<first>.+) to (?P<last>.+?)(?P<edge>, where the data ends)?"
        uneven = re.fullmatch(rf"at all (?P<steps>{NUMBER}) steps {period}, a span of {amount}", text)
        found = uneven or re.fullmatch(rf"(?:throughout, )?for {amount}(?: running,)? {period}", text)
        self.check_period(found["first"], found["last"])
        ends = self.table.listed_steps[0], self.table.listed_steps[-1]
        assert found["bound"] or (first != ends[0] and last != ends[1])
        assert not found["edge"] or last == ends[1]
        assert not text.startswith("throughout") or (first, last) == ends
        assert number(found["steps"] if uneven else found["count"]) == last - first + 1
        if found["unit"] in DAYS:
            units = self.table.elapsed(first, last) / DAYS[found["unit"]]
            assert abs(units + (0 if uneven else 1) - number(found["count"])) < 0.5

    def compare_runs(self, runs):
        """How many of them are longer than the finding's, and how many as long. It goes by time."""
        steps = range(len(self.table.labels))
        interval = statistics.median_low(self.table.elapsed(*pair) for pair in pairwise(steps))
        is_even = all(abs(self.table.elapsed(*pair) / interval - 1) < SPAN_TOLERANCE for pair in pairwise(steps))

        def span(first, last):
            return last - first if is_even else self.table.elapsed(first, last) / interval

        leads = [span(*run) - span(*self.steps) for run in runs]
        return sum(lead >= SPAN_TOLERANCE for lead in leads), sum(abs(lead) < SPAN_TOLERANCE for lead in leads)

    def reign(self):
        found = self.read(
            rf"{self.name} (?P<verb>held first place|led those shown) {RUN}"
            rf"(?:(?P<always>, always in a tie)|, and was tied at (?P<tied>{NUMBER}) of those steps)?\."
            r"(?: (?:That is the longest reign|No reign) (?:in the data|among those shown)"
            r"(?: is longer, and (?P<equals>\d+) others? (?:is|are) as long)?\.)?"
        )
        table = self.table
        leads = {}
        for item in table.shown:
            for step, rank in table.ranks[item].items():
                leads[step] = min(rank, leads.get(step, rank))

        def is_leading(step, rank):
            return rank == leads[step]

        self.check_run(found["run"], is_leading)
        reigns = [run for item in table.shown for run in table.runs(item, is_leading)]
        assert self.compare_runs(reigns) == (0, 1 + number(found["equals"] or "0"))
        steps = range(self.steps[0], self.steps[1] + 1)
        tied = sum(table.is_tied(self.items[0], step) for step in steps)
        assert tied == (len(steps) if found["always"] else number(found["tied"] or "0"))
        assert ("first" in found["verb"]) == all(table.last_place(self.ranks[step]) == 1 for step in steps)

    def stay(self):
        found = self.read(
            rf"{self.name} stayed (?:on the list|in the top (?P<top>\d+)) {RUN}\. {OTHERS} had so long a run there in the data\."
        )

        def is_within(_step, rank):
            return not found["top"] or self.table.last_place(rank) <= int(found["top"])

        self.check_run(found["run"], is_within)
        matching = [item for item in self.table.shown if any(self.compare_runs(self.table.runs(item, is_within)))]
        assert len(matching) == 1 + number(found["others"] or "0")

    def check_others_through(self, found, is_high):
        """Those that were at least as high, and as low, by turns."""

        def matches(item):
            ranks = iter(self.table.ranks[item].values())
            return all(
                any(rank <= self.table.last_place(own) if (turn % 2 == 0) == is_high else rank >= own for rank in ranks)
                for turn, own in enumerate(self.ranks[step] for step in self.steps)
            )

        assert sum(map(matches, self.table.shown)) == 1 + number(found["others"] or "0")

    def one_way_move(self, verb, words):
        found = self.read(
            rf"{self.name} {verb} (?P<bound>at least )?(?P<places>{NUMBER}) places?, from (?P<a>{STANDING}) "
            rf"to (?P<b>{STANDING})\.{LENGTHS} {OTHERS} went from {words}\."
        )
        self.check_standings([found["a"], found["b"]])
        self.check_lengths(found["lengths"])
        high, low = (self.ranks[step] for step in (self.steps if verb == "fell" else reversed(self.steps)))
        assert number(found["places"]) == low - self.table.last_place(high) > 0
        assert bool(found["bound"]) == (high in self.table.bands or low in self.table.bands)
        self.check_others_through(found, verb == "fell")

    def climb(self):
        self.one_way_move("climbed", "so low to so high")

    def fall(self):
        self.one_way_move("fell", "so high to so low")

    def unranked_between(self, first, last):
        return sum(step not in self.ranks for step in range(first, last + 1))

    def comeback(self):
        found = self.read(
            rf"{self.name} sank from (?P<a>{STANDING}) to (?P<b>{STANDING}), and came back to (?P<c>{STANDING})"
            rf"(?:, with (?P<missed>{NUMBER}) steps? unranked on the way)?\.{LENGTHS} "
            rf"{OTHERS} went from so high to so low and as far back up\."
        )
        self.check_standings([found["a"], found["b"], found["c"]])
        self.check_lengths(found["lengths"])
        before, low, after = (self.ranks[step] for step in self.steps)
        assert low > self.table.last_place(max(before, after))
        assert number(found["missed"] or "0") == self.unranked_between(self.steps[0], self.steps[2])
        self.check_others_through(found, True)

    def rivalry(self):
        found = self.read(
            rf"{self.name} and {re.escape(self.items[1])} overtook each other ({NUMBER}) times from (.+) to (.+), "
            rf"while both ranked between ({ORDINAL}) and ({ORDINAL})\."
        )
        self.check_period(found[2], found[3])
        other = self.table.ranks[self.items[1]]
        pairs = [(self.ranks[step], other[step]) for step in range(self.steps[0], self.steps[1] + 1)]
        order = [a < b for a, b in pairs if a != b]
        assert number(found[1]) == sum(a != b for a, b in pairwise(order))
        assert number(found[4][:-2]) == min(map(min, pairs))
        assert number(found[5][:-2]) == self.table.last_place(max(map(max, pairs)))

    def upheaval(self):
        found = self.read(
            rf"Between (?P<before>.+) and (?P<step>.+), (?P<count>{NUMBER}) of the (?P<all>{NUMBER}) {NOUN} in the list"
            rf"(?P<shown> shown)? (?:changed rank|left it, and (?P<entered>{NUMBER}) entered)\. "
            r"The divergence of the two lists, (?P<divergence>[\d.]+), is (?P<highest>the highest of any step, and )?"
            r"well above the (?P<usual>[\d.]+) that is usual around then\."
        )
        (step,) = self.steps
        assert (self.table.step_named(found["before"]), self.table.step_named(found["step"])) == (step - 1, step)
        before, after = ({item for item in self.table.shown if at in self.table.ranks[item]} for at in (step - 1, step))
        moved = [item for item in before & after if self.table.ranks[item][step - 1] != self.table.ranks[item][step]]
        said = [number(found[part]) for part in ("count", "all", "entered") if found[part]]
        assert said == (
            [len(before - after), len(before), len(after - before)] if found["entered"] else [len(moved), len(after)]
        )
        divergences = [float(row["divergence"] or 0) for row in rows_of("dynamics", *self.table.arguments)]
        assert found["divergence"] == f"{divergences[step]:.3f}"
        assert not found["highest"] or divergences[step] == max(divergences)
        assert float(found["usual"]) < divergences[step] - 0.06

    def outlier(self):
        found = self.read(
            rf"Of the (?P<all>{NUMBER}) {NOUN}(?P<shown> shown)?(?P<some> that were most prominent)?, {self.name} had "
            rf"the most unusual history\. It ranged from (?P<a>{STANDING}) to (?P<b>{STANDING})"
            rf"(?:, and it had no rank in (?P<missed>{NUMBER}) of the (?P<life>{NUMBER}) \w+ from (.+) to (.+))?\."
        )
        self.check_standings([found["a"], found["b"]])
        best, worst = min(self.ranks.values()), max(self.ranks.values())
        assert sorted(self.ranks[step] for step in self.steps) == [best, worst]
        assert worst - best >= 8, "it is dull"
        assert (number(found["all"]) < len(self.table.shown)) == bool(found["some"])
        first, last = min(self.ranks), max(self.ranks)
        assert number(found["missed"] or "0") == self.unranked_between(first, last)
        assert not found["life"] or number(found["life"]) == last - first + 1

    def pattern(self):
        found = self.read(
            r"Of (?P<kinds>\d+) kinds of history, (?P<claim>.+?) is “(?P<name>.+)”\. "
            rf"It takes in (?P<count>{NUMBER}) of the (?P<all>{NUMBER}) {NOUN}(?P<shown> shown)? \((?P<share>[\d.]+)%\)"
            r"(?:, and that name is true of (?P<true>\d+)% of them)?(?:\. They include (?P<named>.+?))?"
            rf"(?:\. The start or the end of the data leaves (?P<cut_off>{NUMBER}) {NOUN} in no pattern)?\."
        )
        assert (found["named"] or "") == " and ".join(self.items)
        assert number(found["all"]) == len(self.table.shown)
        assert abs(float(found["share"]) - 100 * number(found["count"]) / len(self.table.shown)) <= 0.5
        if found["shown"]:
            return  # `patterns` selects among the patterns of all items, while the finding groups only those shown
        groups = {}
        for row in rows_of("patterns", *self.table.arguments):
            groups.setdefault(row["name"] if row["pattern"] != "0" else None, []).append(row["item"])
        assert number(found["cut_off"] or "0") == len(groups.pop(None, []))
        members = groups[found["name"]]
        assert (number(found["kinds"]), number(found["count"])) == (len(groups), len(members))
        sizes = sorted(map(len, groups.values()))
        assert "commonest" not in found["claim"] or len(members) == sizes[-1]
        assert found["claim"] != "the commonest" or sizes[-1] > sizes[-2]
        patterns = json.loads(output("patterns", *self.table.arguments, "--json"))
        is_true = parse_name(self.table, found["name"])
        meeting = [item for item in members if is_true(Life(self.table, item, patterns))]
        assert number(found["true"] or "100") == math.floor(100 * (len(meeting) / len(members)))
        assert set(self.items) <= set(meeting)

    def coverage(self):
        found = self.read(
            rf"The coverage changed: (.+?)(?:; and it changed at {NUMBER} other steps? too)?\. "
            r"That alone can move a rank, so moves that are mostly due to it are left out\."
        )
        table = self.table
        for index, part in enumerate(found[1].split("; ")):
            change = re.fullmatch(
                r"(?:from (?P<first>.+?) to|in|on|at) (?P<step>.+?)"
                rf"(?: the (?:whole )?list (?P<verb>grew|shrank) from (?P<was>{NUMBER}) {NOUN} to (?P<is>{NUMBER}))?"
                r"(?: (?:and )?\S+(?: and \S+| metrics)? (?:began|ceased) to count)*",
                part,
            )
            step = table.step_named(change["step"])
            assert step == self.steps[-1 if change["first"] else index]
            before = (
                table.step_named(change["first"]) if change["first"] else max(s for s in table.listed_steps if s < step)
            )
            if change["verb"]:
                assert (number(change["was"]), number(change["is"])) == (table.length(before), table.length(step))
                assert (change["verb"] == "grew") == (table.length(step) > table.length(before))


def check_findings(table):
    """Returns what `findings --json` printed."""
    findings = json.loads(output("findings", *table.arguments, "--count", 50, "--json"))
    for finding in findings:
        try:
            getattr(Checker(table, finding), finding["kind"])()
        except AssertionError as error:
            raise AssertionError(f"{finding['text']} {error}") from error
    named = [item for finding in findings for item in finding["items"]]
    assert len(set(named)) == len(named)
    assert set(named) <= set(table.shown)
    assert [finding["kind"] for finding in findings].count("coverage") <= 1
    return findings
