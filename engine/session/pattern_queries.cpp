#include "engine/session/pattern_queries.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/charts/parts/view_patterns.h"
#include "engine/model/pattern_titles.h"
#include "engine/session/queries.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

using PatternJson = nlohmann::ordered_json;

// With the digits that a float has. A hole is null.
PatternJson json_of_curve(std::span<const float> curve) {
  PatternJson json = PatternJson::array();
  for (const float value : curve)
    json.push_back(is_hole(value) ? PatternJson() : PatternJson::parse(fmt::format("{}", value)));
  return json;
}

PatternJson json_of_pattern(const Dataset& dataset, const ShownPatterns& shown, std::uint32_t number) {
  const Pattern& pattern = shown.patterns->numbered(number);
  const Sequences& sequences = *shown.patterns->sequences;
  const auto names = [&](const std::vector<ItemIndex>& items) {
    PatternJson json = PatternJson::array();
    for (const ItemIndex item : items) json.push_back(dataset.item_names[item]);
    return json;
  };
  const Bands& bands = pattern.bands;
  PatternJson json = {
      {"pattern", number},
      {"name", shown.titles[number]},
      {"count", pattern.members.size()},
      {"share", static_cast<double>(pattern.members.size()) / static_cast<double>(shown.patterns->item_count)},
      {"notable", names(pattern.notable)}};
  if (number == 0) return json;
  json["typical"] = names(pattern.typical);
  for (const ClaimRange& claim : pattern.claims) json["claims"][std::string(claim.key)] = {claim.low, claim.high};
  json["true_share"] = pattern.true_share;
  json["exceptions"] = names(pattern.exceptions);
  json["stability"] = pattern.stability;
  json["median"] = json_of_curve(bands.median);
  json["bands"] = {{"inner", {{"low", json_of_curve(bands.inner_low)}, {"high", json_of_curve(bands.inner_high)}}},
                   {"outer", {{"low", json_of_curve(bands.outer_low)}, {"high", json_of_curve(bands.outer_high)}}}};
  if (sequences.match() == MatchRule::path) {
    std::vector<float> ranks = bands.median;
    for (float& value : ranks)
      value = static_cast<float>(value > 0 ? std::round(10 * sequences.heights().rank_at(value)) / 10 : hole);
    json["median_rank"] = json_of_curve(ranks);
  }
  return json;
}

}  // namespace

void prepare_patterns(Session& session, const ViewState& view, Progress& progress) {
  if (needs_patterns(session.model, view)) patterns_of(session.model, grouping_in(view), progress);
}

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

std::vector<std::string> timeline_labels(const Dataset& dataset, const Patterns& patterns) {
  std::vector<std::string> labels;
  for (Step& step : steps_of_timeline(dataset, patterns.sequences->timeline())) labels.push_back(std::move(step.label));
  return labels;
}

void write_pattern_rows(const Dataset& dataset, const ShownPatterns& shown, CsvWriter& csv) {
  csv.text("item").text("pattern").text("name").text("distance").end_row();
  for (const ItemIndex item : shown.items) {
    const std::uint32_t number = shown.patterns->number_of[item];
    csv.text(dataset.item_names[item])
        .integer(number)
        .text(shown.patterns->of_item(item) != nullptr ? shown.titles[number] : std::string_view());
    csv.number(shown.patterns->distance[item]).end_row();
  }
}

std::vector<std::string> incomplete_labels(const Dataset& dataset, const Patterns& patterns) {
  std::vector<std::string> labels(patterns.incomplete_steps.size());
  std::ranges::transform(patterns.incomplete_steps, labels.begin(),
                         [&](StepIndex step) { return dataset.steps[step].label; });
  return labels;
}

std::string patterns_json(const Dataset& dataset, const ShownPatterns& shown) {
  const Sequences& sequences = *shown.patterns->sequences;
  PatternJson json = {{"match", match_rule_names[static_cast<std::size_t>(sequences.match())]},
                      {"align", alignment_names[static_cast<std::size_t>(sequences.timeline().alignment)]},
                      {"explained", shown.patterns->explained},
                      {"held_out", shown.patterns->held_out.explained},
                      {"has_structure", shown.patterns->held_out.beats_chance},
                      {"timeline", timeline_labels(dataset, *shown.patterns)},
                      {"incomplete_steps", incomplete_labels(dataset, *shown.patterns)},
                      {"patterns", PatternJson::array()}};
  for (const std::uint32_t number : shown.numbers) {
    if (number > 0) json["patterns"].push_back(json_of_pattern(dataset, shown, number));
  }
  json["cut_off"] = std::ranges::count(shown.numbers, 0) > 0 ? json_of_pattern(dataset, shown, 0) : PatternJson();
  return json.dump(2, ' ', false, PatternJson::error_handler_t::replace) + '\n';
}

}  // namespace rankscope
