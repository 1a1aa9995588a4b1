#include "engine/model/look/item_colors.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "engine/core/ranges.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// Past this many items, separate colours no longer tell them apart.
constexpr std::size_t most_items_to_tell_apart = 300;

// With `shows_only_leaders`, it avoids the average rank, by which they would all look alike.
std::string choose_coloring(const Dataset& dataset, const Summary& summary, bool shows_only_leaders,
                            const Theme& theme) {
  for (const Attribute& attribute : dataset.attributes) {
    if (holds_colors(attribute)) return attribute.name;
  }
  const std::size_t items = summary.best_first.size();
  if (items <= theme.categories.size()) return name_of(ColorRule::item);
  if (!dataset.matches.empty()) return name_of(ColorRule::zone);
  // The time of the peak shows generations, if items come and go but live long enough to overlap.
  const bool has_generations =
      summary.presence > 0.3 && summary.presence < 0.8 && dataset.step_count() >= 20 && !dataset.steps_are_conditions;
  if (items > most_items_to_tell_apart)
    return name_of(has_generations ? ColorRule::peak : shows_only_leaders ? ColorRule::item : ColorRule::average);
  for (const Attribute& attribute : dataset.attributes) {
    if (items > 30 && attribute.values.size() >= 3 && attribute.values.size() <= theme.categories.size())
      return attribute.name;
  }
  return name_of(ColorRule::item);
}

struct Colorist {
  const Dataset& dataset;
  const Ranking& ranking;
  const Summary& summary;
  const Theme& theme;
  std::vector<Color>& colors;
  Legend& legend;

  void by_attribute(const Attribute& attribute) {
    std::vector<std::uint32_t> codes(dataset.item_count());
    std::vector<std::size_t> counts(attribute.values.size());
    for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
      codes[item] = usual_code(dataset, attribute, item);
      if (codes[item] != Attribute::missing) ++counts[codes[item]];
    }
    const auto own_color = [](const std::string& text) { return *parse_color(text); };
    const std::vector<Color> palette =
        holds_colors(attribute) ? mapped(attribute.values, own_color) : category_colors(attribute, counts);
    for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
      if (codes[item] != Attribute::missing) colors[item] = palette[codes[item]];
    }
    if (!legend.is_empty() && contains(colors, theme.neutral)) legend.swatches.push_back({"other", theme.neutral});
  }

  // In the order of the last standings, so that neighbours there differ.
  void by_item() {
    std::vector<ItemIndex> items = summary.best_first;
    const auto farewell = [&](ItemIndex item) {
      const EntryIndex last = summary.items[item].last;
      return std::pair(-std::int64_t{dataset.entry_step[last]}, ranking.position[last]);
    };
    std::ranges::sort(items, {}, farewell);
    for (std::size_t index = 0; index < items.size(); ++index) colors[items[index]] = theme.category(index);
  }

  void by_zone(const ColorOptions& options) {
    StepIndex step = dataset.step_count() - 1;
    while (step > 0 && ranking.standings(step).empty()) --step;
    const std::span<const EntryIndex> standings = ranking.standings(step);
    const std::size_t length = ranking.whole_count(step);
    const std::size_t top_size = std::min<std::size_t>(options.top_zone, length);
    const std::size_t bottom_size = std::min<std::size_t>(options.bottom_zone, length - top_size);
    const auto count_within = [&](std::size_t places) -> std::size_t {
      return std::ranges::count_if(standings,
                                   [&](EntryIndex entry) { return ranking.place_in_whole(entry) <= places; });
    };
    const std::size_t top = count_within(top_size);
    const std::size_t bottom = standings.size() - count_within(length - bottom_size);
    // Shades of one hue keep the members of a zone apart where they cross.
    const auto fill = [&](std::span<const EntryIndex> zone, Color strongest, Color palest) {
      for (std::size_t index = 0; index < zone.size(); ++index) {
        colors[dataset.entry_item[zone[index]]] =
            mix(strongest, palest, zone.size() > 1 ? index / (zone.size() - 1.0F) : 0.5F);
      }
    };
    const auto darker = [](Color color) { return mix(color, rgb(0x101828), 0.28F); };
    const auto lighter = [](Color color) { return mix(color, rgb(0xffffff), 0.36F); };
    fill(standings.first(top), darker(theme.top_zone), lighter(theme.top_zone));
    fill(standings.last(bottom), lighter(theme.bottom_zone), darker(theme.bottom_zone));
    for (std::size_t index = top; index + bottom < standings.size(); ++index) {
      colors[dataset.entry_item[standings[index]]] = std::array{theme.neutral, mix(theme.neutral, theme.page, 0.38F),
                                                                mix(theme.neutral, theme.ink, 0.12F)}[index % 3];
    }
    legend.title = "At the end";
    if (top > 0) legend.swatches.push_back({fmt::format("top {}", top_size), theme.top_zone});
    if (bottom > 0) legend.swatches.push_back({fmt::format("bottom {}", bottom_size), theme.bottom_zone});
    legend.swatches.push_back({"the rest", theme.neutral});
  }

  void by_average_rank() {
    if (summary.best_first.empty()) return;
    const double worst = std::max(2.0F, summary.items[summary.best_first.back()].average_rank);
    for (const ItemIndex item : summary.best_first) {
      colors[item] = theme.rank.at((summary.items[item].average_rank - 1) / (worst - 1));
    }
    legend = {.title = "Average rank", .ramp = theme.rank};
    for (const double rank : rank_ticks(1, worst, 5)) {
      legend.ticks.push_back({format_count(rank), static_cast<float>((rank - 1) / (worst - 1))});
    }
  }

  void by_peak() {
    const StepIndex last = dataset.step_count() - 1;
    const auto share = [&](StepIndex step) {
      return static_cast<float>(step) / static_cast<float>(std::max(1U, last));
    };
    for (const ItemIndex item : summary.best_first) {
      colors[item] = theme.time.at(share(dataset.entry_step[summary.items[item].best]));
    }
    legend = {.title = "Ranked best in", .ramp = theme.time};
    for (const StepIndex step : {0U, last, last / 2}) legend.ticks.push_back({dataset.steps[step].label, share(step)});
  }

 private:
  std::vector<Color> category_colors(const Attribute& attribute, const std::vector<std::size_t>& counts) {
    std::vector<std::uint32_t> commonest = index_list(counts.size());
    std::ranges::stable_sort(commonest, std::greater(), [&](std::uint32_t code) { return counts[code]; });
    commonest.resize(std::min(commonest.size(), 3 * theme.categories.size()));
    std::vector<Color> palette(counts.size(), theme.neutral);
    legend.title = attribute.name;
    for (const std::uint32_t code : commonest) {
      if (counts[code] == 0) break;
      palette[code] = theme.category(legend.swatches.size());
      legend.swatches.push_back({attribute.values[code], palette[code]});
    }
    return palette;
  }
};

ItemColors color_items(const Dataset& dataset, const Ranking& ranking, const Summary& summary,
                       const ColorOptions& options, bool shows_only_leaders, const Theme& theme) {
  ItemColors result{options.by.empty() ? choose_coloring(dataset, summary, shows_only_leaders, theme) : options.by,
                    std::vector(dataset.item_count(), theme.neutral)};
  Colorist colorist{dataset, ranking, summary, theme, result.colors, result.legend};
  if (const auto column = ColorOptions{.by = result.by, .is_rule = options.is_rule}.column_in(dataset)) {
    colorist.by_attribute(dataset.attributes[*column]);
  } else if (result.by == name_of(ColorRule::item)) {
    colorist.by_item();
  } else if (result.by == name_of(ColorRule::zone)) {
    colorist.by_zone(options);
  } else if (result.by == name_of(ColorRule::average)) {
    colorist.by_average_rank();
  } else if (result.by == name_of(ColorRule::peak)) {
    colorist.by_peak();
  }
  return result;
}

}  // namespace

bool holds_colors(const Attribute& attribute) {
  return !attribute.values.empty() &&
         std::ranges::all_of(attribute.values, [](const std::string& text) { return parse_color(text).has_value(); });
}

std::uint32_t usual_code(const Dataset& dataset, const Attribute& attribute, ItemIndex item) {
  const auto own = std::span(attribute.codes)
                       .subspan(dataset.item_begin[item], dataset.item_begin[item + 1] - dataset.item_begin[item]);
  if (!own.empty() && std::ranges::count(own, own.front()) == std::ssize(own)) return own.front();
  std::map<std::uint32_t, std::uint32_t> counts;
  std::uint32_t usual = Attribute::missing;
  std::uint32_t most = 0;
  for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
    const std::uint32_t code = attribute.codes[entry];
    if (code == Attribute::missing || ++counts[code] < most) continue;
    usual = code;
    most = counts[code];
  }
  return usual;
}

std::shared_ptr<const ItemColors> colors_of(Model& model, const ViewState& view) {
  static constexpr Memo<std::tuple<RankingOptions, ColorOptions, bool, ThemeName>, ItemColors> memo{3};
  const bool shows_only_leaders = view.filters.top > 0 && view.filters.top <= 100;
  return model.memos().get(memo, {view.ranking, view.colors, shows_only_leaders, view.theme}, [&] {
    return color_items(model.dataset(), *model.ranking(view.ranking), *model.summary(view.ranking), view.colors,
                       shows_only_leaders, theme_of(view.theme));
  });
}

std::shared_ptr<const ItemColors> pattern_colors_of(Model& model, const std::shared_ptr<const Patterns>& patterns,
                                                    const ViewState& view) {
  static constexpr Memo<std::tuple<std::shared_ptr<const Patterns>, std::vector<PatternName>, ThemeName>, ItemColors>
      memo{2};
  return model.memos().get(memo, {patterns, view.patterns.names, view.theme}, [&] {
    const Theme& theme = theme_of(view.theme);
    ItemColors result{
        name_of(ColorRule::pattern), std::vector(model.dataset().item_count(), theme.neutral), {}, patterns};
    const std::vector<std::string>& titles = result.titles = pattern_titles(*patterns, view.patterns.names);
    for (std::size_t index = 0; index < titles.size(); ++index) {
      const Color color = theme.category(patterns->all[index].color);
      for (const ItemIndex item : patterns->all[index].members) result.colors[item] = color;
      result.legend.swatches.push_back({fmt::format("{}  {}", index + 1, titles[index]), color});
    }
    if (!patterns->cut_off.members.empty())
      result.legend.swatches.push_back({"0  " + cut_off_title(*patterns, view.patterns.names), theme.neutral});
    return result;
  });
}

}  // namespace rankscope
