#include "engine/model/patterns/patterns.h"

#include <fmt/format.h>

#include "engine/model/patterns/pattern_titles.h"
#include "engine/questions/question.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

struct ShownPatterns {
  std::shared_ptr<const Patterns> patterns;
  std::vector<std::string> titles;     // by number, from pattern 0
  std::vector<std::uint32_t> numbers;  // of those that are shown
  std::vector<ItemIndex> items;        // their members and, without filters, the items that are never ranked
};

// If the shown items are whole patterns, as after --pattern, those keep their numbers.
ShownPatterns patterns_of_shown(Session& session, Progress& progress) {
  const ViewState& view = session.view();
  require_one_metric_for_values(view);
  ShownPatterns shown{.items = shown_items(session, progress)->items};
  Grouping grouping = grouping_of(view);
  shown.patterns = patterns_of(session.model, grouping, progress);
  std::erase_if(shown.items, [&](ItemIndex item) { return shown.patterns->of_item(item) == nullptr; });
  shown.numbers = shown.patterns->numbers_with(shown.items);
  if (shown.numbers.empty()) {
    grouping.filters.lasso = shown.items;
    shown.patterns = patterns_of(session.model, grouping, progress);
    shown.numbers = shown.patterns->numbers_with(shown.items);
  }
  shown.titles = pattern_titles(*shown.patterns, view.patterns.names);
  shown.titles.insert(shown.titles.begin(), cut_off_title(*shown.patterns, view.patterns.names));
  if (const std::size_t found = shown.patterns->all.size(); found > 0 && found < grouping.count) {
    session.warn(
        fmt::format("{} patterns were asked for, but the number of different histories is {}", grouping.count, found));
  }
  if (const std::size_t all = session.dataset().item_count();
      view.filters == Filters() && !view.patterns.among && shown.items.size() < all) {
    session.warn(fmt::format("{} of {} items are in no pattern: no value under the active metrics",
                             all - shown.items.size(), all));
    shown.items = all_items(session.dataset());
  }
  return shown;
}

Json describe_pattern(const Dataset& dataset, const ShownPatterns& shown, std::uint32_t number) {
  const Pattern& pattern = shown.patterns->numbered(number);
  const Sequences& sequences = *shown.patterns->sequences;
  const auto curve = [](const std::vector<float>& values) { return mapped(values, json_of); };
  const Bands& bands = pattern.bands;
  Json json = {{"pattern", number},
               {"name", shown.titles[number]},
               {"count", pattern.members.size()},
               {"share", static_cast<double>(pattern.members.size()) / static_cast<double>(shown.patterns->item_count)},
               {"notable", picked(dataset.item_names, pattern.notable)}};
  if (number == 0) return json;
  json["typical"] = picked(dataset.item_names, pattern.typical);
  for (const ClaimRange& claim : pattern.claims) json["claims"][std::string(claim.key)] = {claim.low, claim.high};
  json["true_share"] = pattern.true_share;
  json["exceptions"] = picked(dataset.item_names, pattern.exceptions);
  json["stability"] = pattern.stability;
  json["median"] = curve(bands.median);
  json["bands"] = {{"inner", {{"low", curve(bands.inner_low)}, {"high", curve(bands.inner_high)}}},
                   {"outer", {{"low", curve(bands.outer_low)}, {"high", curve(bands.outer_high)}}}};
  if (sequences.match() == MatchRule::path) {
    json["median_rank"] = curve(mapped(bands.median, [&](float height) {
      return static_cast<float>(height > 0 ? std::round(10 * sequences.heights().rank_at(height)) / 10 : hole);
    }));
  }
  return json;
}

Json describe_patterns(const Dataset& dataset, const ShownPatterns& shown) {
  const Patterns& patterns = *shown.patterns;
  const Sequences& sequences = *patterns.sequences;
  Json json = {{"match", match_rule_names[static_cast<std::size_t>(sequences.match())]},
               {"align", alignment_names[static_cast<std::size_t>(sequences.timeline().alignment)]},
               {"explained", patterns.explained},
               {"held_out", patterns.held_out.explained},
               {"has_structure", patterns.held_out.beats_chance},
               {"timeline", mapped(steps_of_timeline(dataset, sequences.timeline()), &Step::label)},
               {"incomplete_steps", picked(dataset.step_labels(), patterns.incomplete_steps)},
               {"patterns", Json::array()}};
  for (const std::uint32_t number : shown.numbers) {
    if (number > 0) json["patterns"].push_back(describe_pattern(dataset, shown, number));
  }
  json["cut_off"] = contains(shown.numbers, 0U) ? describe_pattern(dataset, shown, 0) : Json();
  return json;
}

Frame answer_patterns(Session& session, Progress& progress) {
  require_order(session.dataset(), "histories to find patterns in");
  const ShownPatterns shown = patterns_of_shown(session, progress);
  const Patterns& patterns = *shown.patterns;
  Frame frame{.summary = describe_patterns(session.dataset(), shown), .rows_key = ""};
  frame.method = fmt::format(
      "their histories (matched by {}) were grouped into {} by k-means, and each was named by claims that hold for at "
      "least 80% of its members",
      frame.summary["match"].get<std::string>(), format_count(patterns.all.size(), "pattern"));
  frame.add_items("item", session.model.shared_dataset(), shown.items);
  frame.add("pattern", shown.items, [&](ItemIndex item) { return patterns.number_of[item]; });
  frame.add("name", shown.items, [&](ItemIndex item) {
    return patterns.of_item(item) != nullptr ? shown.titles[patterns.number_of[item]] : std::string_view();
  });
  frame.add("distance", shown.items, [&](ItemIndex item) { return patterns.distance[item]; });
  return frame;
}

}  // namespace

Question patterns_question() {
  return {.name = "patterns",
          .summary = "Group the items into kinds of history, and name each kind",
          .result =
              "The columns are item, pattern, name and distance. The JSON, which is a data frame's `attrs`, describes "
              "each pattern, with its median history and its typical members.",
          .examples =
              "rankscope patterns results.csv --out patterns.csv\n"
              "rankscope patterns results.csv --pattern-count 6 --where region=Asia --json",
          .answering = answer_patterns};
}

}  // namespace rankscope
