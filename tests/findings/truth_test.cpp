// Reads each sentence as a person would, and checks what it says against ranks that are counted from the values.

#include <regex>
#include <set>

#include <gmock/gmock.h>

#include "tests/findings/finding_support.h"

namespace rankscope {
namespace {

using testing::Grid;

class FactChecker {
 public:
  FactChecker(const Grid& grid, std::vector<ItemIndex> shown)
      : names_(testing::dataset_of({grid}).item_names),
        shown_(std::move(shown)),
        steps_(static_cast<int>(grid[0].size())),
        ranks_(grid.size(), std::vector<int>(steps_)) {
    for (std::size_t item = 0; item < grid.size(); ++item) {
      for (int step = 0; step < steps_; ++step) {
        const auto is_better = [&](const std::vector<double>& row) { return row[step] > grid[item][step]; };
        if (!is_hole(grid[item][step])) ranks_[item][step] = 1 + std::ranges::count_if(grid, is_better);
      }
    }
  }

  void check(const Finding& finding) {
    SCOPED_TRACE(finding.text);
    finding_ = &finding;
    for (const ItemIndex item : finding.items) {
      EXPECT_THAT(shown_, ::testing::Contains(item));
      EXPECT_TRUE(says("\\b" + names_[item] + "\\b"));
    }
    const bool compares_items =
        finding.kind != FindingKind::rivalry && !says("^\\w+ held first place throughout[^.]*\\.$");
    EXPECT_EQ(says("shown"), compares_items && shown_.size() < ranks_.size());
    switch (finding.kind) {
      case FindingKind::reign:
        return check_reign();
      case FindingKind::stay:
        return check_stay();
      case FindingKind::rivalry:
        return check_rivalry();
      case FindingKind::upheaval:
        return check_upheaval();
      case FindingKind::outlier:
        return check_outlier();
      case FindingKind::pattern:
        return check_pattern();
      default:
        return check_move();
    }
  }

 private:
  using Test = std::function<bool(ItemIndex, int)>;

  bool says(const std::string& pattern) const { return std::regex_search(finding_->text, std::regex(pattern)); }

  // 0 if the sentence has no such part.
  int number(const std::string& pattern) const {
    std::smatch match;
    return std::regex_search(finding_->text, match, std::regex(pattern)) ? std::stoi(match[1]) : 0;
  }

  int count_shown(const std::function<bool(ItemIndex)>& holds) const { return std::ranges::count_if(shown_, holds); }
  ItemIndex subject() const { return finding_->items.at(0); }

  bool is_tied(int step) const {
    return std::ranges::count(ranks_, ranks_[subject()][step], [&](const auto& row) { return row[step]; }) > 1;
  }

  std::pair<int, int> period() const {
    const int first = number("from (\\d{4}) to") - 2001;
    const int last = number("from \\d{4} to (\\d{4})") - 2001;
    EXPECT_THAT(finding_->steps, ::testing::ElementsAre(first, last));
    return {first, last};
  }

  // Every "joint 3rd in 2005" of the sentence, as ranks.
  std::vector<int> checked_standings() const {
    const std::regex standing(R"((joint )?(\d+)\w\w in (\d{4}))");
    std::vector<int> ranks;
    std::vector<StepIndex> steps;
    for (std::sregex_iterator at(finding_->text.begin(), finding_->text.end(), standing), end; at != end; ++at) {
      ranks.push_back(std::stoi((*at)[2]));
      steps.push_back(std::stoi((*at)[3]) - 2001);
      EXPECT_EQ(ranks_[subject()].at(steps.back()), ranks.back());
      EXPECT_EQ((*at)[1].matched, is_tied(steps.back()));
    }
    EXPECT_EQ(steps, finding_->steps);
    EXPECT_TRUE(std::ranges::is_sorted(steps));
    return ranks;
  }

  int count_runs(ItemIndex item, int length, const Test& holds) const {
    int count = 0;
    for (int first = 0; first + length <= steps_; ++first) {
      bool is_run = true;
      for (int step = first; step < first + length; ++step) is_run &= holds(item, step);
      count += is_run;
    }
    return count;
  }

  // Returns its length.
  int check_run(const Test& holds) const {
    const auto [first, last] = period();
    for (int step = std::max(0, first - 1); step < std::min(steps_, last + 2); ++step)
      EXPECT_EQ(holds(subject(), step), step >= first && step <= last) << step;
    EXPECT_EQ(number("for (\\d+) years"), last - first + 1);
    EXPECT_EQ(says("throughout|where the data ends"), last + 1 == steps_);
    return last - first + 1;
  }

  void check_reign() const {
    const Test leads = [&](ItemIndex item, int step) {
      const auto is_ahead = [&](ItemIndex other) {
        return ranks_[other][step] > 0 && ranks_[other][step] < ranks_[item][step];
      };
      return ranks_[item][step] > 0 && count_shown(is_ahead) == 0;
    };
    const int length = check_run(leads);
    int as_long = 0;
    for (const ItemIndex item : shown_) {
      EXPECT_EQ(count_runs(item, length + 1, leads), 0);
      as_long += count_runs(item, length, leads);
    }
    EXPECT_EQ(number("and (\\d+) others? (is|are) as long"), as_long - 1);
    EXPECT_FALSE(as_long > 1 && says("the longest"));
    int tied = 0;
    bool is_first = true;
    for (int step = period().first; step <= period().second; ++step) {
      tied += is_tied(step);
      is_first &= ranks_[subject()][step] == 1;
    }
    EXPECT_EQ(says("always in a tie") ? length : number("tied in (\\d+)"), tied);
    EXPECT_EQ(says("first place"), is_first);
  }

  void check_stay() const {
    const int top = says("on the list") ? static_cast<int>(ranks_.size()) : number("top (\\d+)");
    const Test is_within = [&](ItemIndex item, int step) {
      return ranks_[item][step] > 0 && ranks_[item][step] <= top;
    };
    const int length = check_run(is_within);
    EXPECT_EQ(number("Only (\\d+)"),
              count_shown([&](ItemIndex item) { return count_runs(item, length, is_within) > 0; }) - 1);
  }

  // Whether from `step` on it is at least as high, and as low, by turns.
  bool matches(ItemIndex item, std::span<const int> ranks, bool is_high, int step) const {
    if (ranks.empty()) return true;
    for (; step < steps_; ++step) {
      const int own = ranks_[item][step];
      const bool is_as_far = own > 0 && (is_high ? own <= ranks[0] : own >= ranks[0]);
      if (is_as_far && matches(item, ranks.subspan(1), !is_high, step + 1)) return true;
    }
    return false;
  }

  int unranked_steps(int first, int last) const {
    return std::count(ranks_[subject()].begin() + first, ranks_[subject()].begin() + last + 1, 0);
  }

  void check_move() const {
    const std::vector<int> ranks = checked_standings();
    const bool is_climb = finding_->kind == FindingKind::climb;
    if (finding_->kind == FindingKind::comeback) {
      EXPECT_GT(ranks.at(1), std::max(ranks.at(0), ranks.at(2)));
      EXPECT_EQ(number("with (\\d+) steps? unranked"), unranked_steps(finding_->steps[0], finding_->steps[2]));
    } else {
      EXPECT_EQ(is_climb ? -number("climbed (\\d+)") : number("fell (\\d+)"), ranks.at(1) - ranks.at(0));
    }
    EXPECT_EQ(number("Only (\\d+)"),
              count_shown([&](ItemIndex item) { return matches(item, ranks, !is_climb, 0); }) - 1);
  }

  void check_rivalry() const {
    const auto [first, last] = period();
    std::set<int> ranks;
    std::vector<bool> order;
    for (int step = first; step <= last; ++step) {
      const int one = ranks_[subject()][step];
      const int other = ranks_[finding_->items.at(1)][step];
      ranks.insert({one, other});
      if (one != other && (order.empty() || order.back() != (one < other))) order.push_back(one < other);
    }
    EXPECT_EQ(number("(\\d+) times"), std::ssize(order) - 1);
    EXPECT_EQ(number("between (\\d+)"), *ranks.begin());
    EXPECT_EQ(number("and (\\d+)\\w\\w\\.$"), *ranks.rbegin());
  }

  void check_upheaval() const {
    const int step = number("Between \\d+ and (\\d+)") - 2001;
    EXPECT_THAT(finding_->steps, ::testing::ElementsAre(step));
    const auto count = [&](auto holds) {
      return count_shown([&](ItemIndex item) { return holds(ranks_[item][step - 1], ranks_[item][step]); });
    };
    if (says("changed rank")) {
      EXPECT_EQ(number("(\\d+) of the"), count([](int was, int is) { return was > 0 && is > 0 && was != is; }));
      EXPECT_EQ(number("of the (\\d+)"), count([](int, int is) { return is > 0; }));
    } else {
      EXPECT_EQ(number("(\\d+) of the"), count([](int was, int is) { return was > 0 && is == 0; }));
      EXPECT_EQ(number("of the (\\d+)") + number("which had (\\d+)"), count([](int was, int) { return was > 0; }));
      EXPECT_EQ(number("(\\d+) (items? )?entered"), count([](int was, int is) { return was == 0 && is > 0; }));
    }
  }

  void check_outlier() const {
    const std::vector<int>& own = ranks_[subject()];
    std::set<int> ranks(own.begin(), own.end());
    ranks.erase(0);
    EXPECT_THAT(checked_standings(), ::testing::UnorderedElementsAre(*ranks.begin(), *ranks.rbegin()));
    EXPECT_EQ(number("Of the (\\d+)"), std::ssize(shown_));
    const auto is_ranked = [](int rank) { return rank > 0; };
    const int first = std::ranges::find_if(own, is_ranked) - own.begin();
    const int last = own.rend() - std::find_if(own.rbegin(), own.rend(), is_ranked) - 1;
    EXPECT_EQ(number("no rank in (\\d+)"), unranked_steps(first, last));
  }

  void check_pattern() const {
    const std::vector<ItemIndex>& members = *finding_->view.filters.lasso;
    EXPECT_EQ(number("takes in (\\d+)"), std::ssize(members));
    EXPECT_EQ(number("of the (\\d+) items"), std::ssize(shown_));
    EXPECT_THAT(finding_->items, ::testing::IsSubsetOf(members));
  }

  std::vector<std::string> names_;
  std::vector<ItemIndex> shown_;
  int steps_;
  std::vector<std::vector<int>> ranks_;  // by item and step; 0 for none
  const Finding* finding_ = nullptr;
};

// Walks with ties, holes, and one step at which they may leap.
Grid random_walks(Random& random) {
  const double hole_share = random.below(2) == 0 ? 0 : 0.2 * random.uniform();
  Grid grid = testing::random_grid(random, 4 + random.below(50), 2 + random.below(30), 1, hole_share);
  const double stride = random.below(2) == 0 ? 1 : 20;
  const std::size_t leap = random.below(2 * grid[0].size());
  for (std::vector<double>& row : grid) {
    double level = 3 * random.normal();
    for (std::size_t step = 0; step < row.size(); ++step) {
      level += random.normal() * (step == leap ? 6 : 1);
      row[step] += std::round(stride * level);
    }
  }
  return grid;
}

TEST(Sentences, AreTrueOfRandomDataAndNameNoItemTwice) {
  Random random(7);
  std::set<FindingKind> kinds;
  for (int round = 0; round < 250 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const Grid grid = random_walks(random);
    std::vector<ItemIndex> shown = all_items(testing::dataset_of({grid}));
    const bool is_filtered = round % 3 == 0;
    if (is_filtered) std::erase_if(shown, [&](ItemIndex item) { return item == 1 || random.below(4) == 0; });
    FactChecker checker(grid, shown);
    const Findings findings = testing::findings_in(grid, is_filtered ? Filters{.lasso = shown} : Filters());
    std::set<ItemIndex> named;
    for (const Finding& finding : findings) {
      checker.check(finding);
      kinds.insert(finding.kind);
      EXPECT_TRUE(std::isfinite(finding.strength)) << finding.text;
      for (const ItemIndex item : finding.items) EXPECT_TRUE(named.insert(item).second) << finding.text;
    }
  }
  EXPECT_EQ(kinds.size(), finding_kind_names.size()) << "some kind was never checked";
}

}  // namespace
}  // namespace rankscope
